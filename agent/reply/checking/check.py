"""Is a model's reply safe to show? Its slots must stand whole, and what it says outside them must match."""

import re
import unicodedata
from collections.abc import Iterator

from ..grounds import Grounds
from ..slots import SLOT
from . import cues
from .prose import Sentence, plain, sentences, wording
from .sources import Sources
from .times import time_faults
from .verdicts import standing_faults, verdict_faults

_LONGEST_REPLY, _MOST_FAULTS = 8_000, 12
_OFFICIAL = re.compile(r"(?<![\w./@-])(?:www\.)?(?:acas\.org|gov|citizensadvice\.org)\.uk(?![\w/-]|\.\w)")
_MARKUP = re.compile(r"://|\bwww\.|\]\(|\w@\w|\w\.(?:com|org|net|uk|io|co)\b|<[a-z/!]|&#?\w{2,8};|~~")
_QUOTATION = re.compile(r"\"([^\"]+)\"|(?<![\w'])'(\w[^\n]*?)'(?!\w)|^> ?(.+)", re.MULTILINE)
# A slot may follow a full stop, a colon or a conjunction, but is never the object of a verb.
_LEAD = re.compile(r"(?:^|[.!?:,;—(-]|\b(?:so|but|and|because|that|que|pero)) *$")
_QUALIFIED = re.compile(
    r",? (?!so\b|and\b|but\b|which\b|because\b)[a-z]|"
    r"\W*(?i:(?:but )?(?:that|this|which) (?:date )?is (?:wrong|incorrect|not (?:right|true|correct)))"
)


def check_reply(text: str, grounds: Grounds) -> list[str]:
    """Return one sentence for each fault, for the model to mend. With none, the reply may be shown."""
    if not 0 < len(text.strip()) <= _LONGEST_REPLY:
        return ["The reply is empty or far too long; answer in a few short paragraphs."]
    sources = Sources(grounds)
    found = [*_disguises(text), *_slot_faults(text, sources), *_quotation_faults(plain(text), sources)]
    parts = sentences(SLOT.sub("\n\n", text))
    for number, words in enumerate(parts):
        if not sources.is_ours(words, " ".join(parts[:number])):
            sentence = Sentence(words, "".join(parts[number + 1 : number + 2]))
            for faults in (time_faults, verdict_faults, standing_faults):
                found += faults(sentence, sources)
    return [f"“{words.strip()}” {fault}." for words, fault in dict.fromkeys(found)][:_MOST_FAULTS]


def _disguises(text: str) -> Iterator[tuple[str, str]]:
    """Whatever could make the reader see something other than what is checked."""
    if any(unicodedata.category(each)[0] == "C" and each not in "\n\r\t\u200c" for each in text):
        yield text[:20], "begins a reply with invisible characters; write plain text"
    if match := _MARKUP.search(_OFFICIAL.sub("", plain(text).lower())):
        yield match[0], "is part of a link or of markup; write plain text"
    if match := re.search(r"[a-zA-Z][\u0370-\u04ff]|[\u0370-\u04ff][a-zA-Z]|[a-zA-Z]\u200c", text):
        yield match[0], "mixes alphabets in one word"


def _slot_faults(text: str, sources: Sources) -> Iterator[tuple[str, str]]:
    if match := re.search(r"[{}][^{}\n]{0,30}", SLOT.sub("", text)):
        yield match[0], "is not a slot; copy the slot's name exactly"
    # Each slot ends a sentence, so the words that lead to the next begin after it.
    start = 0
    for match in SLOT.finditer(text):
        line, start = plain(text[start : match.start()]).split("\n")[-1], match.end()
        lead = "" if re.search(r'[.!?。]["\')]? *$', line) else "".join(sentences(line)[-1:])
        is_denied = re.search(r"(?:not true|wrong|false|ignore)[\w ]*\W*$", lead)
        if match[1] not in sources.slots:
            yield match[0], f"is not a slot here; the slots are {', '.join(sources.slots)}"
        elif is_denied or not _LEAD.search(lead) or _QUALIFIED.match(plain(text[start:])):
            yield match[0], "is a whole sentence, so must stand alone and unqualified"


def _quotation_faults(text: str, sources: Sources) -> Iterator[tuple[str, str]]:
    """Quoted words that are put in no one's mouth, such as a script for a call, are only prose."""
    for match in _QUOTATION.finditer(text):
        quoted = match[1] or match[2] or match[3]
        lead = "".join(sentences(text[: match.start()] + " x")[-1:])
        is_attributed = match[3] or cues.SAID.search(re.sub(r"\bsay\b", "", lead))
        if is_attributed and wording(quoted) not in sources.quotable:
            yield quoted[:60], "is not word for word in the papers"
