"""A date as its words give it, before context supplies the rest."""

import calendar
from dataclasses import dataclass
from datetime import date
from typing import Literal

from ...periods import Period
from ...text.words import MONTHS, WEEKDAYS, long_date

Kind = Literal[
    "calendar",  # some of day, month and year
    "from_today",  # `offset` from the document's own date
    "from_mention",  # `offset` from an earlier mention
    "weekday",  # "last Friday"
    "easter",  # `offset` from an Easter Sunday
    "span",  # "last week", "the following month", "last summer": `unit` names it
]


@dataclass(slots=True)
class Draft:
    """Offsets are into `Source.text`."""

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
    # The event in "the same day as the certificate".
    names: str = ""
    # A relative phrase in apposition: "a day later, on the 11th".
    gloss: "Draft | None" = None


def day_or_none(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day)
    except ValueError:
        return None


def day_within(year: int, month: int, position: int, weekday: int | None) -> int:
    days = range(1, calendar.monthrange(year, month)[1] + 1)
    return [day for day in days if weekday in (None, calendar.weekday(year, month, day))][position]


def why_impossible(words: str, year: int | None, month: int, day: int) -> str:
    if not 1 <= month <= 12:
        return f"{words} is not a date: there is no month {month}."
    if day < 1:
        return f"{words} is not a date: there is no day 0."
    name = f"February {year}" if month == 2 and year else MONTHS[month - 1]
    return f"{words} is not a date: {name} has {calendar.monthrange(year or 2000, month)[1]} days."


def why_wrong_weekday(day: date, weekday: int) -> str:
    return f"{long_date(day)} is a {WEEKDAYS[day.weekday()]}, not a {WEEKDAYS[weekday]}."
