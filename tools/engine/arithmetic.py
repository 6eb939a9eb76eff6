"""Date arithmetic, with its working."""

from datetime import date

from pydantic import BaseModel

from ..errors import UsageError
from ..packs.catalogue import all_packs
from ..periods import Period
from ..text.words import WEEKDAYS, count, long_date, weekday_date
from .days import DAY, OpenDays

_USUAL_PLACE = "england-wales"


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


def add_working_days(start: date, days: int, place: str | None = None) -> Sum:
    """Count working days on from a date, or back if `days` is negative. The date itself is left out."""
    calendar = _open_days(place)
    end = calendar.counted(start, abs(days), DAY if days > 0 else -DAY)
    text = (
        f"{count(abs(days), 'working day')} {'before' if days < 0 else 'after'} {long_date(start)} is "
        f"{weekday_date(end)}, {_left_out(calendar)}."
    )
    return Sum(text=text, given=[start], period=Period(days=days).iso, result=end, days=(end - start).days)


def working_days_between(first: date, second: date, place: str | None = None) -> Sum:
    """Count the working days after the earlier date, up to and including the later."""
    calendar, (start, end) = _open_days(place), sorted((first, second))
    days = sum(not calendar.why_closed(start + DAY * step) for step in range(1, (end - start).days + 1))
    text = (
        f"After {long_date(start)}, up to and including {long_date(end)}, there "
        f"{'is' if days == 1 else 'are'} {count(days, 'working day')}, {_left_out(calendar)}."
    )
    return Sum(text=text, given=[first, second], days=days)


def _open_days(place: str | None) -> OpenDays:
    """The place's own holidays if any rule knows them, with no day that only one court closes on."""
    return next(
        OpenDays(pack, pack.working_calendar.places[name], frozenset())
        for name in (place, _USUAL_PLACE)
        for pack in all_packs()
        if name and name in pack.working_calendar.places
        if not (pack.calendar or pack.closed or pack.roll.closed_yearly)
    )


def _left_out(calendar: OpenDays) -> str:
    where = f" in {calendar.place.name}" if calendar.place else ""
    return f"leaving out weekends and {calendar.pack.working_calendar.holiday}s{where}"
