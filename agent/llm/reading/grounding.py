"""A model's reply to facts: each quote is located, and each value is read again by the scanner."""

from dataclasses import dataclass, field
from enum import StrEnum

from ....tools.documents.locate import locate
from ....tools.extraction.temporal.mentions import DateMention
from ....tools.packs.vocabulary import vocabulary
from ....tools.tdg.model import Edge, Fact
from .authority import happened, keep_supported_labels
from .reply import QuotedFact, events
from .scanned import ScannedDocument, Span, overlapping

_WRITTEN, _INFERRED, _DOUBTFUL = 0.9, 0.8, 0.45


class DropReason(StrEnum):
    """Why a fact was dropped. The model is told, and so is the user."""

    NO_QUOTE = "the quotation is not in the document"
    NO_DATE = "the quotation holds no such date"
    WRONG_VALUE = "the date is not what the quoted words say"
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
    """The fact for a date that the document writes out. Its value is always the scanner's."""
    spans = quoted_spans(source, quoted, part)
    if quoted.date_words:
        words = spans_of(source, quoted.date_words, part)
        spans = [span for span in words if any(span[0] < end and span[1] > start for start, end in spans)]
    mentions = [mention for span in spans for mention in overlapping(source.scan.dates, span)]
    if not mentions:
        raise UngroundedError(DropReason.NO_DATE)
    if quoted.value:
        mentions = [mention for mention in mentions if _may_mean(mention, quoted.value)]
    if not mentions:
        raise UngroundedError(DropReason.WRONG_VALUE)
    # Words that recur are taken where the rule reader sees the same event, if it does.
    typed = [m for m in mentions if any(fact.event == quoted.event for fact in source.rules_at(m.start))]
    if len({mention.value for mention in typed or mentions}) > 1:
        raise UngroundedError(DropReason.NO_DATE)
    mention = (typed or mentions)[0]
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


def _may_mean(mention: DateMention, value: str) -> bool:
    """A date that cannot be placed is kept with its problem, whatever the model made of it."""
    return mention.value in (None, value) or value in mention.other_readings


def fact_at(source: ScannedDocument, quoted: QuotedFact, span: Span, **fields: object) -> Fact:
    """Build the fact at a span. Its name comes from the vocabulary or the rule reader, never the model."""
    fact = Fact.model_validate(
        source.place(span)
        | quoted.model_dump(include={"event", "stance", "party", "tags"})
        | {
            "id": f"{span[0]}:{quoted.event}:{fields.get('value')}",
            "entity": vocabulary().label(quoted.event).lower(),
            "reader": "model",
        }
        | fields
    )
    twin = source.twin(fact)
    return keep_supported_labels(source, fact.model_copy(update={"entity": twin.entity}) if twin else fact)
