"""What the temporal scanner finds in a text."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from ...periods import Period

# How much of the value the words themselves state.
Basis = Literal[
    "written",  # in full: "8 July 2024", "July 2024", or a range's shared month or year
    "year_inferred",  # "8 July", "in September"
    "month_inferred",  # "the 20th"
    "from_today",  # "yesterday", "two weeks ago", "last Friday": counted from the document's own date
    "from_mention",  # "the next day", "three days later", "the latter date": counted from `base`
]


@dataclass(slots=True)
class DateMention:
    """A date in the text. `start` and `end` leave out a leading "on", "in" or "the"."""

    start: int
    end: int
    # ISO day, month or year. None when it cannot be placed: `problem` then says why.
    value: str | None
    basis: Basis = "written"
    # For `from_mention`: the mention it counts from, and by how much.
    base: "DateMention | None" = None
    offset: Period | None = None
    # Other ISO days that the words could mean: a weekday that contradicts its date, an open
    # day-month order, or the two ends of a loose "about three weeks ago".
    other_readings: tuple[str, ...] = ()
    # One sentence for the user, such as "31 June 2025 is not a date: June has 30 days."
    problem: str | None = None


@dataclass(slots=True)
class DurationMention:
    start: int
    end: int
    period: Period
    # Whether `period.days` counts working or clear days rather than calendar days.
    day_kind: Literal["calendar", "working", "clear"] = "calendar"


@dataclass(slots=True)
class Scan:
    """Dates and durations in order of position. No two overlap."""

    dates: list[DateMention] = field(default_factory=list)
    durations: list[DurationMention] = field(default_factory=list)
    # The document's own date, and the mention that states it, if one does.
    written: date | None = None
    dateline: DateMention | None = None
    # `written` is a decision's hearing or sign-off date: it bounds the story and dates no event in it.
    is_decision: bool = False
