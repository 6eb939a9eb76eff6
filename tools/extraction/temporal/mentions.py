"""The scanner's data types, and checks on calendar dates."""

import calendar
from bisect import bisect_right
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from ...documents.parts.part import PartKind
from ...periods import Period
from ...text.words import MONTHS, WEEKDAYS, long_date

# How much of the value the words themselves state.
Basis = Literal[
    "written",  # in full: "8 July 2024", "July 2024", or a range's shared month or year
    "year_inferred",  # "8 July", "in September"
    "month_inferred",  # "the 20th"
    "from_today",  # "yesterday", "two weeks ago", "last Friday": counted from the document's own date
    "from_mention",  # "the next day", "three days later", "the latter date": counted from `base`
]

Kind = Literal[
    "calendar",  # some of day, month and year
    "from_today",  # `offset` from the document's own date
    "from_mention",  # `offset` from an earlier mention
    "weekday",  # "last Friday"
    "easter",  # `offset` from an Easter Sunday
    "span",  # "last week", "the following month", "last summer": `unit` names it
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
    """A length of time in the text."""

    start: int
    end: int
    period: Period
    # Whether `period.days` counts working or clear days rather than calendar days.
    day_kind: Literal["calendar", "working", "clear"] = "calendar"


@dataclass(slots=True)
class ScannedPart:
    """A letter or message inside a document, with its own date."""

    start: int
    end: int
    kind: PartKind
    # The days on which it may have been written, earliest first. None or several: unclear.
    days: tuple[date, ...]
    dateline: DateMention | None = None
    is_decision: bool = False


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
    # The letters and messages that were written on days of their own, in order.
    parts: list[ScannedPart] = field(default_factory=list)

    def part_at(self, offset: int) -> ScannedPart | None:
        """The part that holds an offset. None in the document's own words."""
        after = bisect_right(self.parts, offset, key=lambda part: part.start)
        return self.parts[after - 1] if after and offset < self.parts[after - 1].end else None

    def written_at(self, offset: int) -> date | None:
        """The day on which the words at an offset were written, if that is clear."""
        part = self.part_at(offset)
        return self.written if part is None else part.days[0] if len(part.days) == 1 else None

    def dateline_at(self, offset: int) -> DateMention | None:
        """The mention that says when the words at an offset were written."""
        part = self.part_at(offset)
        return part.dateline if part else self.dateline


@dataclass(slots=True)
class DatePhrase:
    """A date as written, before context fills in the rest. Offsets are into `ScanText.text`."""

    start: int
    end: int
    kind: Kind = "calendar"
    day: int | None = None
    month: int | None = None
    year: int | None = None
    weekday: int | None = None
    # A second (day, month) that the same words could mean, and why.
    rival: tuple[int, int] | None = None
    problem: str | None = None
    # The year has a digit too many or too few, so no value is given.
    is_mistyped: bool = False
    # Written in figures, with day and month first in either order.
    is_numeric: bool = False
    # Where the date ends if its two-digit year is really a margin number.
    end_without_year: int | None = None
    # "last", "next", "following", "former" and the like.
    pointer: str = ""
    unit: str = ""
    offset: Period | None = None
    # The nearest and furthest that a loose offset can mean.
    loose: tuple[Period, Period] | None = None
    # `offset` counts Mondays to Fridays.
    is_working: bool = False
    # "The first Monday in", "the last day of": which one, from 0 or -1 for the last, and its weekday.
    within: tuple[int, int | None] | None = None
    # "The Friday before Halloween": the weekday to go on to from the first day that it could be.
    on_to: int | None = None
    # How many days after that first day the words could also mean.
    spread: int = 0
    # The event in "the same day as the certificate".
    names: str = ""
    # A relative phrase in apposition: "a day later, on the 11th".
    gloss: "DatePhrase | None" = None

    @property
    def full_date(self) -> date | None:
        return day_or_none(self.year or 0, self.month or 0, self.day or 0)


def day_or_none(year: int, month: int, day: int) -> date | None:
    """Return the date, or None if there is no such day."""
    try:
        return date(year, month, day)
    except ValueError:
        return None


def day_within(year: int, month: int, position: int, weekday: int | None) -> int:
    """Return the month's nth day, or its nth `weekday`. `position` counts from 0, or is -1 for the last."""
    days = range(1, calendar.monthrange(year, month)[1] + 1)
    return [day for day in days if weekday in (None, calendar.weekday(year, month, day))][position]


def why_impossible(words: str, year: int | None, month: int, day: int) -> str:
    """Explain to the user why the numbers are not a date."""
    if not 1 <= month <= 12:
        return f"{words} is not a date: there is no month {month}."
    if day < 1:
        return f"{words} is not a date: there is no day 0."
    name = f"February {year}" if month == 2 and year else MONTHS[month - 1]
    return f"{words} is not a date: {name} has {calendar.monthrange(year or 2000, month)[1]} days."


def why_wrong_weekday(day: date, weekday: int) -> str:
    """Explain to the user that a date falls on another weekday."""
    return f"{long_date(day)} is a {WEEKDAYS[day.weekday()]}, not a {WEEKDAYS[weekday]}."
