"""The date in a heading or a time stamp, and which way round its figures go."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from itertools import pairwise

from ...text.patterns import lazy
from ...text.words import MONTHS
from ..patterns import DAY, MONTH

_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\.?,? )?"
# For patterns that ignore case.
DATE = (
    rf"{_WEEKDAY}(?:\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{{4}}|\d\d)|"
    rf"{DAY}[ -](?:of )?{MONTH}\.?,?[ -](?:\d{{4}}|\d\d(?![:\d]))|{MONTH}\.? {DAY},? \d{{4}})(?!\d)"
)
YEARLESS = (
    rf"{_WEEKDAY}(?:{DAY} {MONTH}|{MONTH} {DAY}|\d\d?/\d\d?)|"
    r"(?:mon|tues|wednes|thurs|fri|satur|sun|to|yester)day"
)
TIME = r"\d\d?[:.]\d\d(?:[:.]\d\d)?(?:\s?[ap]\.?\s?m\b\.?)?"

_NAMED = [
    lazy(pattern, re.IGNORECASE)
    for pattern in (
        rf"\b(?P<day>\d\d?)(?:st|nd|rd|th)?\.?[ -](?:of )?(?P<month>{MONTH})\.?,?[ -](?P<year>\d{{4}}|"
        r"\d\d(?![:.]?\d))",
        rf"\b(?P<month>{MONTH})\.? (?P<day>\d\d?)(?:st|nd|rd|th)?,? (?P<year>\d{{4}})",
    )
]
_ISO = lazy(r"\b(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)")
_FIGURES = lazy(r"\b(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)\b")
_TWELVE_HOUR = lazy(r"\d\s?[ap]m\b", re.IGNORECASE)
_MONTH_NUMBERS = {month[:3].lower(): number for number, month in enumerate(MONTHS, 1)}


def days_in(stamp: str, latest: date | None = None) -> tuple[date, ...]:
    """The days that a heading's date can mean, earliest first. None is after `latest`."""
    day_first, month_first = _readings(stamp, latest)
    # A twelve-hour clock suggests American settings, which put the month first.
    if day_first and not _TWELVE_HOUR.search(stamp):
        return (day_first,)
    return tuple(sorted({day for day in (day_first, month_first) if day}))


def days_in_export(stamps: Sequence[str], latest: date | None) -> list[tuple[date, ...]]:
    """The days that each stamp of one export can mean. One device wrote them all, in one order."""
    readings = [_readings(stamp, latest) for stamp in stamps]
    dated = [pair for pair in readings if any(pair)]
    orders = [order for order in (0, 1) if all(pair[order] for pair in dated)]
    if not orders:
        return [days_in(stamp, latest) for stamp in stamps]
    in_sequence = [order for order in orders if _ascends([pair[order] or date.min for pair in dated])]
    is_british = not any(map(_looks_american, stamps))
    # Pasted extracts may be out of sequence, so sequence alone never overrules a British stamp.
    orders = [0] if is_british and 0 in orders and in_sequence != [1] else orders
    orders = orders if is_british else in_sequence or orders
    return [tuple(sorted({day for order in orders if (day := pair[order])})) for pair in readings]


def _ascends(days: list[date]) -> bool:
    return all(first <= second for first, second in pairwise(days))


def _looks_american(stamp: str) -> bool:
    """American phones write "7/8/25, 9:02 AM", and British ones "08/07/2025, 09:02" or "9:02 am"."""
    figures = _FIGURES.search(stamp)
    if not figures or figures[2] == ".":
        return False
    return min(len(figures[1]), len(figures[3])) == 1 or bool(re.search(r"\d\s?[AP]M\b", stamp))


def _readings(stamp: str, latest: date | None) -> tuple[date | None, date | None]:
    """The day if the figures are day first, and if they are month first."""
    stamp = " ".join(stamp.split())
    for pattern in _NAMED:
        if match := pattern.search(stamp):
            day = _day(match["year"], _MONTH_NUMBERS[match["month"][:3].lower()], int(match["day"]), None)
            return day, day
    if match := _ISO.search(stamp):
        day = _day(match[1], int(match[2]), int(match[3]), None)
        return day, day
    if match := _FIGURES.search(stamp):
        first, second = int(match[1]), int(match[3])
        return _day(match[4], second, first, latest), _day(match[4], first, second, latest)
    return None, None


def _day(year: str, month: int, day: int, latest: date | None) -> date | None:
    with suppress(ValueError):
        found = date(int(year) + 2000 * (len(year) == 2), month, day)
        return found if found <= (latest or found) else None
    return None
