"""The chronology as rows, worded once for the spreadsheets, the Word file and the report."""

from dataclasses import dataclass
from datetime import date

from ...case.chronology.model import Event, Source, Timeline
from ...periods import precision_of, value_in_words
from ...text.quoting import clipped, excerpt, one_line, place
from ...text.words import listed
from .wording import STATUSES, shift_in_words, source_says

_LONGEST_NAME = 200


@dataclass(frozen=True)
class Quotation:
    """What one document says of an event, and where."""

    says: str
    place: str
    quote: str


@dataclass(frozen=True)
class Row:
    """One event of the chronology, in words."""

    # Only for one exact, undisputed day: a month or a dispute must not pass for one.
    day: date | None
    when: str
    event: str
    matter: str
    status: str
    disputed: bool
    effects: list[str]
    sources: list[Quotation]


def rows_of(timeline: Timeline) -> list[Row]:
    """Return a row for each event."""
    return [_row(event) for event in timeline.events]


def quotation(source: Source) -> Quotation:
    """Word one source of an event."""
    return Quotation(
        one_line(source_says(source)),
        place(source.citation),
        excerpt(source.citation.quote, _day(source.value)),
    )


def _row(event: Event) -> Row:
    disputed = event.status == "disputed" and not event.date
    values = [event.date] if event.date else event.values
    label = clipped(event.label, _LONGEST_NAME)
    return Row(
        day=_day(event.date),
        when=listed([value_in_words(value, "No date") for value in values], "or") or "Undated",
        event=label[:1].upper() + label[1:],
        matter=clipped(event.matter or "", _LONGEST_NAME),
        status="Corrected" if event.corrected else STATUSES[event.status],
        disputed=disputed,
        effects=[one_line(shift_in_words(shift)) for shift in event.shifts],
        sources=list(dict.fromkeys(map(quotation, event.sources))),
    )


def _day(value: str | None) -> date | None:
    return date.fromisoformat(value) if value and precision_of(value) == "day" else None
