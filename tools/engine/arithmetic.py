"""Date arithmetic, with its working."""

from datetime import date

from pydantic import BaseModel

from ..errors import UsageError
from ..periods import Period
from ..text.words import WEEKDAYS, count, long_date, weekday_date


class Sum(BaseModel):
    """A sum, in words, with the dates and counts in it. It is never a filing deadline."""

    text: str
    given: list[date]
    period: str | None = None
    result: date | None = None
    days: int | None = None


def add_period(start: date, period: Period) -> Sum:
    """Add a period to a date. Raises UsageError if the result is off the calendar."""
    try:
        end = period.after(start)
    except (OverflowError, ValueError):
        raise UsageError(f"{period.words} from {long_date(start)} is off the calendar.") from None
    text = f"{period.words} {'before' if end < start else 'after'} {long_date(start)} is {weekday_date(end)}."
    return Sum(text=text, given=[start], period=period.iso, result=end, days=(end - start).days)


def days_between(first: date, second: date) -> Sum:
    """Count the days from one date to another."""
    days = (second - first).days
    text = (
        f"{long_date(second)} is {count(abs(days), 'day')} {'before' if days < 0 else 'after'} "
        f"{long_date(first)}."
    )
    return Sum(text=text, given=[first, second], days=days)


def weekday(day: date) -> Sum:
    """Name a date's day of the week."""
    return Sum(text=f"{long_date(day)} is a {WEEKDAYS[day.weekday()]}.", given=[day])
