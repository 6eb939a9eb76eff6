"""A model's reply to facts: each quote is located, and each value is read again if the scanner can."""

import re
from dataclasses import dataclass, field
from enum import StrEnum

from ....tools.documents.locate import locate
from ....tools.extraction.temporal.mentions import DateMention
from ....tools.packs.vocabulary import vocabulary
from ....tools.periods import bounds_of
from ....tools.tdg.model import Edge, Fact
from ....tools.tdg.tags import Tag
from ....tools.text.words import long_date
from .authority import happened, keep_supported_labels, relief_events
from .reply import QuotedFact, events
from .scanned import ScannedDocument, Span, overlapping

_WRITTEN, _INFERRED, _DOUBTFUL = 0.9, 0.8, 0.45
_ISO_DATE = re.compile(r"(?:19|20)\d\d(?:-\d\d){0,2}")
_WHY_NOT_THE_WORKERS = {
    "someone_else": "the model reads it as someone else's",
    "another_matter": "the model reads it as part of another job or case",
    "instruction": "it stands in an instruction to the reader",
}


class DropReason(StrEnum):
    """Why a fact was dropped. The model is told, and so is the user."""

    NO_QUOTE = "the quotation is not in the document"
    NO_DATE = "the quotation holds no such date"
    NO_EVENT = "the event is not a known one"
    NO_LINK = "it has no date, and no quoted period or letter dates it"


class UngroundedError(Exception):
    """The document does not support a fact that the model gave."""

    def __init__(self, reason: DropReason) -> None:
        self.reason = reason


@dataclass
class Grounded:
    """Facts by id. An id is made of place, event and value, so a fact read twice is held once."""

    facts: dict[str, Fact] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    dropped: list[tuple[QuotedFact, DropReason]] = field(default_factory=list)

    def add(self, fact: Fact) -> Fact:
        held = self.facts.get(fact.id)
        # Where two parts differ, a date that may bind is never lost to one that may not.
        if held is None or not happened(held):
            self.facts[fact.id] = fact
        return self.facts[fact.id]


def spans_of(source: ScannedDocument, quote: str, within: Span) -> list[Span]:
    """Return each occurrence of a quotation that overlaps `within`."""
    found = locate(quote, source.document)
    return [span for span in found if span[0] < within[1] and span[1] > within[0]]


def quoted_spans(source: ScannedDocument, quoted: QuotedFact, part: Span) -> list[Span]:
    """Locate a fact's quotation. Raises UngroundedError if it is absent or the event is unknown."""
    if quoted.event not in events():
        raise UngroundedError(DropReason.NO_EVENT)
    if not (spans := spans_of(source, quoted.quote, part)):
        raise UngroundedError(DropReason.NO_QUOTE)
    return spans


def dated_fact(source: ScannedDocument, quoted: QuotedFact, part: Span) -> Fact:
    """Return the fact for a date that the document gives in words. Where code can read them, it does."""
    spans, value = quoted_spans(source, quoted, part), _date_or_none(quoted.value)
    words = spans_of(source, quoted.date_words, part) if quoted.date_words else []
    inside = [span for span in words if any(span[0] < end and span[1] > start for start, end in spans)]
    # Words that are miscopied leave the quotation's own dates, if one of them is the model's.
    mentions = [mention for span in inside or spans for mention in overlapping(source.scan.dates, span)]
    agreeing = [mention for mention in mentions if value in (None, mention.value, *mention.other_readings)]
    if quoted.date_words and not inside and not value:
        raise UngroundedError(DropReason.NO_DATE)
    # Words that recur are taken where the rule reader sees the same event, if it does.
    likely = agreeing or mentions
    likely = [m for m in likely if any(f.event == quoted.event for f in source.rules_at(m.start))] or likely
    mention = likely[0] if len({each.value for each in likely}) == 1 else None
    span = (inside or spans)[0]
    if mention and value and _is_other_year(quoted, mention):
        return _unconfirmed_fact(source, quoted, span, value, mention)
    if mention and (agreeing or _says_it_all(source, mention, span if inside else None)):
        return _scanned_fact(source, quoted, mention)
    if value is None:
        raise UngroundedError(DropReason.NO_DATE)
    return _unconfirmed_fact(source, quoted, span, value, mention)


def _date_or_none(value: str | None) -> str | None:
    try:
        return value if value and _ISO_DATE.fullmatch(value) and bounds_of(value) else None
    except ValueError:
        return None


def _says_it_all(source: ScannedDocument, mention: DateMention, words: Span | None) -> bool:
    """Whether the scanner read a date written in full, and not just the year of "3 de mayo de 2025"."""
    if mention.basis != "written":
        return False
    start, end = words or (mention.start, mention.end)
    text = source.document.text
    rest = f"{text[start : mention.start]} {text[mention.end : end]}".lower().split()
    return set(rest) <= {"on", "in", "the", "of", "from", "by", "dated"}


def _scanned_fact(source: ScannedDocument, quoted: QuotedFact, mention: DateMention) -> Fact:
    doubtful = mention.problem or mention.other_readings
    evidence = ["the model quoted it, and the date was read again from those words"]
    if mention.basis != "written":
        evidence.append("part of the date is inferred from its context")
    return fact_at(
        source,
        quoted,
        (mention.start, mention.end),
        value=mention.value,
        other_readings=mention.other_readings,
        problem=mention.problem,
        confidence=_DOUBTFUL if doubtful else _WRITTEN if mention.basis == "written" else _INFERRED,
        evidence=evidence,
    )


def _unconfirmed_fact(
    source: ScannedDocument, quoted: QuotedFact, span: Span, value: str, mention: DateMention | None
) -> Fact:
    """The model's own value, as a candidate to confirm. What code makes of the words stays beside it."""
    first, last = bounds_of(value)
    words = " ".join(source.document.text[span[0] : span[1]].split())
    meaning = long_date(first) if first == last else f"a day from {long_date(first)} to {long_date(last)}"
    others = list(mention.other_readings) if mention else []
    also = ""
    if mention and mention.value and _is_other_year(quoted, mention):
        # Code only guessed the year, from a date nearby, and the model has read the whole story.
        others, also = [], f" It could also be in {mention.value[:4]}."
    elif mention and mention.value:
        opens, closes = bounds_of(mention.value)
        # "The end of May" may be before the model's day. The year alone of a longer phrase says nothing.
        if opens == closes or len(mention.value) > len("2000"):
            others.append(opens.isoformat())
    is_relief = quoted.event in relief_events()
    fact = fact_at(
        source,
        quoted,
        span,
        # Without its value, a doubtful filing cannot serve as a stand-in either.
        value=None if is_relief else value,
        other_readings=[] if is_relief else [day for day in others if day != value],
        problem=f"The model takes “{words}” to mean {meaning}, which code cannot check.{also} "
        "Please confirm the date.",
        confidence=_DOUBTFUL,
        evidence=["the model quoted it, and gave the date itself"],
    )
    return fact.model_copy(update={"tags": (*fact.tags, Tag.READERS_DISAGREE)})


def _is_other_year(quoted: QuotedFact, mention: DateMention) -> bool:
    ours, theirs = mention.value or "", quoted.value or ""
    return quoted.sure and mention.basis == "year_inferred" and ours != theirs and ours[4:] == theirs[4:]


def fact_at(source: ScannedDocument, quoted: QuotedFact, span: Span, **fields: object) -> Fact:
    """Build the fact at a span. Its name comes from the vocabulary or the rule reader, never the model."""
    reason = _WHY_NOT_THE_WORKERS.get("instruction" if source.is_instruction(span[0]) else quoted.about)
    event = "other" if reason else quoted.event
    if event == "other":
        reason = (reason or "the model reads it as no event that time runs from") if quoted.sure else None
    fact = Fact.model_validate(
        source.place(span)
        | quoted.model_dump(include={"stance", "party"})
        | {
            "id": f"{span[0]}:{event}:{fields.get('value')}",
            "event": event,
            "entity": vocabulary().label(event).lower(),
            "tags": quoted.tags if quoted.sure else [*quoted.tags, Tag.UNDECIDED],
            "reason": reason,
            "reader": "model",
        }
        | fields
    )
    twin = source.twin(fact)
    return keep_supported_labels(source, fact.model_copy(update={"entity": twin.entity}) if twin else fact)
