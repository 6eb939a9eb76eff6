"""A document in overlapping parts, and what is said to the model about each."""

import hashlib
import json
import re
from functools import cache
from importlib.resources import files
from typing import Any

from .... import prompts
from ....prompts import prompt
from .reply import events
from .scanned import ScannedDocument, Span

# Dates and names take more tokens than plain prose.
_CHARACTERS_A_TOKEN = 3
# Models miss dates in long passages well before their context is full.
_SHORTEST_PART, _LONGEST_PART = 1200, 10_000
_FEW_WORDS = 4


def examples() -> list[dict[str, Any]]:
    """Return the prompt's worked examples."""
    return json.loads(files(prompts).joinpath("read-examples.json").read_text(encoding="utf-8"))


@cache
def instructions() -> str:
    """Return the system prompt, with the events and examples filled in."""
    names = "\n".join(
        name if label.lower() == name.replace("_", " ") else f"{name}: {label}"
        for name, label in events().items()
    )
    worked = "\n\n".join(
        f"Document:\n{example['text']}\nReply:\n{json.dumps(example['reply'], separators=(',', ':'))}"
        for example in examples()
    )
    return prompt("read").replace("{events}", names).replace("{examples}", worked)


def part_size(context_tokens: int) -> int:
    """Return the characters in one part: a quarter of the context that the instructions leave free."""
    room = context_tokens * _CHARACTERS_A_TOKEN - len(instructions())
    return max(_SHORTEST_PART, min(_LONGEST_PART, room // 4))


def split_into_parts(source: ScannedDocument, size: int) -> list[Span]:
    """Split a document into overlapping runs of whole sentences."""
    sentences = source.sentences
    if _is_only_talk(source):
        return []
    spans: list[Span] = []
    first = unread = 0
    while unread < len(sentences):
        last = unread
        while last + 1 < len(sentences) and sentences[last + 1].end - sentences[first].start <= size:
            last += 1
        span = sentences[first].start, sentences[last].end
        # Even with no date that the scanner knows: the model may know one.
        spans.append(span)
        opening, first, unread = first, last + 1, last + 1
        while first - 1 > opening and span[1] - sentences[first - 1].start <= size // 4:
            first -= 1
    return spans


def _is_only_talk(source: ScannedDocument) -> bool:
    """Whether it is a short message with no sign of a date or an event, such as "what is my deadline?"."""
    text, found = source.document.prose.strip(), source.scan
    if not source.document.is_question or found.dates or found.durations or re.search(r"\d", text):
        return False
    return len(text.split()) <= _FEW_WORDS or (len(source.sentences) == 1 and text.endswith("?"))


def part_request(source: ScannedDocument, part: Span) -> str:
    """Return the message that asks the model to read one part."""
    text = re.sub(r"[ \t]{3,}", "  ", source.document.prose[part[0] : part[1]])
    whole = part == (source.sentences[0].start, source.sentences[-1].end)
    written = source.scan.written
    return prompt("read-part").format(
        extent="a whole document" if whole else "one part of a longer document",
        kind=source.rules.document_type.replace("_", " "),
        written=written.isoformat() if written and not source.scan.is_decision else "not known",
        # A text cannot hold its own digest, so it cannot close the fence.
        fence="document-" + hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:16],
        text=text,
    )


def repair_request(faults: list[str]) -> str:
    """Return the message that asks the model to correct these faults."""
    return prompt("repair").format(faults="\n".join(f"- {fault}" for fault in faults[:20]))
