"""Check a case file against its originals: each hash, and that each fact's offsets give its value."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, computed_field

from ...documents import limits
from ...documents.document import Document, Papers
from ...documents.paths import find_files
from ...documents.unread import Unread
from ...errors import ActbyError, UsageError
from ...extraction.reader import read_document
from ...extraction.temporal.documents import scan_document
from ...packs.vocabulary import vocabulary
from ...periods import value_in_words
from ...tdg.model import Fact, Graph
from ...tdg.propagation import day_along
from ...tdg.tags import Tag
from .graphs import WITHHELD, restore_wording, text_sha256
from .loading import load_paths
from .reading import detect_kind, parse_case_file, parse_tdg


class Checked(BaseModel):
    """The result for one document. `no_original` means that no text given has its hash."""

    document: str
    status: Literal["match", "mismatch", "no_original", "user_given"]
    original: str | None = None
    facts: int
    problems: list[str] = []
    # Where the rule reader takes a date for another event. That is a judgement, so it fails nothing.
    remarks: list[str] = []


class Verification(BaseModel):
    """The result of checking a case file against its originals."""

    documents: list[Checked]
    # Originals that the case file does not hold, and the corrections that no original can bear out.
    not_in_case_file: list[str]
    corrections: int
    unread: list[Unread]

    @computed_field
    @property
    def ok(self) -> bool:
        statuses = {checked.status for checked in self.documents}
        return "match" in statuses and statuses <= {"match", "user_given"}


def verify(case_file: Path, originals: Sequence[Path]) -> Verification:
    """Check each document and fact in a case file against the original papers."""
    try:
        if case_file.exists() and not case_file.is_file():
            raise UsageError(f"{case_file} is not a file. Give the case file first, then the originals.")
        limits.check_bytes(case_file.stat().st_size)
        data = case_file.read_bytes()
        file = parse_case_file(case_file.name, data)
    except OSError as error:
        raise ActbyError(f"Cannot open {case_file} ({error.strerror}); check the name.") from error
    except limits.UnreadableError as error:
        raise ActbyError(f"Cannot read {case_file.name}: {error}.") from error
    papers = _originals(originals)
    texts = {text_sha256(document.text): document for document in papers.documents}
    checked: list[Checked] = []
    for paper in file.documents:
        graph = restore_wording(paper) if file.hash_only else paper.graph
        if detect_kind(data) == "tdg":
            graph = _with_own_offsets(graph, data)
        original = texts.get(graph.source_text_sha256)
        given = paper.is_question or graph.source_text_sha256 == text_sha256("")
        status = "user_given" if given else "no_original"
        checked.append(
            _against(graph, original)
            if original
            else Checked(document=graph.document, status=status, facts=len(graph.facts))
        )
    used = {other.original for other in checked}
    return Verification(
        documents=checked,
        not_in_case_file=[document.name for document in papers.documents if document.name not in used],
        corrections=len(file.corrections),
        unread=papers.unread,
    )


def _originals(paths: Sequence[Path]) -> Papers:
    # A case file among the originals would vouch for itself.
    files = [found.path for found in find_files(paths) if found.path.suffix.lower() != ".json"]
    if not files:
        raise UsageError(
            "There are no originals to check against. Give the papers that the file was made from."
        )
    papers = load_paths(files)
    return Papers([document for document in papers.documents if document.graph is None], papers.unread)


def _with_own_offsets(graph: Graph, data: bytes) -> Graph:
    """Restore the file's own offsets, which loading adjusts, since they are what is to be checked."""
    facts = [
        fact.model_copy(update={"start": source.start_char or 0, "end": source.end_char})
        if source.end_char
        else fact
        for fact, source in zip(graph.facts, parse_tdg(data).facts, strict=True)
    ]
    return graph.model_copy(update={"facts": facts})


def _against(graph: Graph, original: Document) -> Checked:
    found = scan_document(original)
    again = read_document(original).facts
    spans: dict[str | None, list[tuple[int, int]]] = {}
    for mention in (*found.dates, *again):
        for value in (mention.value, *mention.other_readings):
            spans.setdefault(value, []).append((mention.start, mention.end))
    for duration in found.durations:
        spans.setdefault(duration.period.iso, []).append((duration.start, duration.end))
    # A date that is worked out is right if its link leads to it; the link's start is checked in its turn.
    days = {fact.id: fact.day for fact in graph.facts}
    reached = {
        (edge.to_id, day_along(edge, start)) for edge in graph.dependencies if (start := days[edge.from_id])
    }
    events: dict[tuple[int, str | None], set[str]] = {}
    for fact in again:
        events.setdefault((fact.start, fact.value), set()).add(fact.event)
    problems: list[str] = []
    remarks: list[str] = []
    for fact in graph.facts:
        label = f"{fact.id} ({value_in_words(fact.value)})"
        written = any(start < fact.end and fact.start < end for start, end in spans.get(fact.value, ()))
        follows = fact.derived and fact.day is not None and (fact.id, fact.day) in reached
        if not fact.start <= fact.end <= len(original.text):
            problems.append(f"{label} lies beyond the original's text.")
        elif {Tag.CORRECTION, Tag.REVIEWED} & set(fact.tags) and not written:
            remarks.append(f"{label} is the user's correction, not the original's date.")
        elif fact.value and not written and not follows:
            words = " ".join(original.text[fact.start : fact.end].split())[:80]
            problems.append(f"{label} is not what the original gives at its offsets: “{words}”.")
        elif _misquotes(fact, original):
            problems.append(f"{label} quotes a sentence that is not at its offsets.")
        elif fact.event not in events.get((fact.start, fact.value), {fact.event}):
            remarks.append(
                f"{label} is given as “{vocabulary().label(fact.event)}”; the rule reader differs."
            )
    return Checked(
        document=graph.document,
        status="mismatch" if problems else "match",
        original=original.name,
        facts=len(graph.facts),
        problems=problems,
        remarks=remarks,
    )


def _misquotes(fact: Fact, original: Document) -> bool:
    there = original.text[fact.sentence_start : fact.sentence_end]
    return fact.sentence not in ("", WITHHELD) and fact.sentence.split() != there.split()
