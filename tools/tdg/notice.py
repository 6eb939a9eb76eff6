"""Notice expiry: the day on which notice of a given length runs out."""

from dataclasses import replace
from datetime import date
from typing import NamedTuple

from ..periods import Period
from ..text.words import long_date


class Expiry(NamedTuple):
    """The last day of notice, its distance from the day that notice was given, and the working."""

    day: date
    offset: Period
    working: str


def notice_expiry(given: date, length: Period, *, first_day_counts: bool = False) -> Expiry | None:
    """Return when notice runs out, or None if that is off the calendar.

    Notice runs from the day after it is received (Wang v University of Keele), unless the paper names the
    day on which it starts.
    """
    if not length.fits(given):
        return None
    offset = replace(length, weeks=0, days=length.weeks * 7 + length.days - 1) if first_day_counts else length
    counted = "counted from that day" if first_day_counts else "counted from the next day"
    return Expiry(offset.after(given), offset, f"notice of {length.words} on {long_date(given)}, {counted}")
