"""Lengths of time: "3-month", "thirty (30) days", "a year and a day", "ten working days"."""

import re
from fractions import Fraction

from ...periods import Period
from ...text.patterns import lazy
from .mentions import DurationMention
from .source import ScanText
from .vocabulary import CARDINAL, UNIT, number_of

_KIND = r"(?:working|business|clear|calendar|consecutive|full|whole|complete|further|more)"
_COUNT = lazy(
    r"(?<![\w£$€])(?<!\d[.,/:])(?:(?P<half>half\s(?:of\s)?an?|(?:a\s)?half)|(?P<quarter>(?:a\s)?quarter\sof\sa)|"
    rf"(?P<count>\d{{1,2}},\d{{3}}|\d{{1,4}}(?:\.\d\d?)?|{CARDINAL}|an?)(?:\s?\((?:\d{{1,4}}|{CARDINAL})\))?"
    r"(?P<plus>[-\s]and[-\s](?:a[-\s])?half|\s?½|\s1/2)?)"
    rf"(?P<kind>(?:[-\s]{_KIND}){{0,2}})[-\s]{{0,2}}\Z"
)
_HALF_AFTER = lazy(r"\sand\sa\shalf\b")
_POSSESSIVE = lazy(r"'s\b|(?<=s)'")
_AGE_AFTER = lazy(r"[-\s](?:old|olds|of\sage)\b")
_AGE_BEFORE = lazy(r"\b(?:aged?|age\sof)\s\Z")
_RATE_BEFORE = lazy(
    rf"(?:\b(?:hours?|hrs|{UNIT}|times|once|twice|shifts?|nights?|pounds)|[£$€][\d,.]{{1,10}}k?)\s\Z"
)
_AND = lazy(r",?\sand\s|,?\s")
_YEAR_NUMBER = lazy(r"(?:19|20)\d\d")


def read_duration(source: ScanText, start: int, end: int, floor: int) -> DurationMention | None:
    """Parse the duration whose unit is at `start`. Its offsets are into `ScanText.text`."""
    text = source.text
    unit = text[start]
    match = _COUNT.search(text, max(floor, start - 52), start) if floor <= start else None
    if not match:
        is_fortnight = unit == "f" and text[end - 1] == "t"
        return DurationMention(start, end, Period(weeks=2)) if is_fortnight else None
    count = match["count"] or ""
    if _AGE_AFTER.match(text, end) or source.before(_AGE_BEFORE, match.start(), 8):
        return None
    if count in ("a", "an") and (
        match.end("count") == start or source.before(_RATE_BEFORE, match.start(), 14)
    ):
        return None
    if _YEAR_NUMBER.fullmatch(count) and text[start:end] != "days":
        return None
    amount = _amount(match)
    if half := _HALF_AFTER.match(text, end):
        amount, end = amount + Fraction(1, 2), half.end()
    elif possessive := _POSSESSIVE.match(text, end):
        end = possessive.end()
    period = _period(amount, unit)
    if period is None:
        return None
    kind = match["kind"] if unit == "d" else ""
    day_kind = (
        "working" if "working" in kind or "business" in kind else "clear" if "clear" in kind else "calendar"
    )
    return DurationMention(match.start(), end, period, day_kind)


def _amount(match: re.Match[str]) -> Fraction:
    count = match["count"]
    if not count:
        return Fraction(1, 2 if match["half"] else 4)
    whole = Fraction(count.replace(",", "")) if count[0].isdigit() else Fraction(number_of(count) or 1)
    return whole + Fraction(1, 2) if match["plus"] else whole


def _period(amount: Fraction, unit: str) -> Period | None:
    """A part of a unit goes into the next one down, rounded down. Half a month is 15 days."""
    if unit == "f":
        amount, unit = amount * 2, "w"
    whole, part = int(amount), amount % 1
    if unit == "y":
        period = Period(years=whole, months=int(part * 12))
    elif unit == "m":
        period = Period(months=whole, days=int(part * 30))
    elif unit == "w":
        period = Period(weeks=whole, days=int(part * 7))
    else:
        period = Period(days=whole)
    return None if period == Period() else period


def join_compound(source: ScanText, first: DurationMention, second: DurationMention) -> bool:
    """Fold "two days" into the "three months and" before it. Units must fall: "3 and 6 months" is two."""
    if not _AND.fullmatch(source.text, first.end, second.start) or second.day_kind != "calendar":
        return False
    larger, smaller = (
        (period.years, period.months, period.weeks, period.days) for period in (first.period, second.period)
    )
    if max(i for i, n in enumerate(larger) if n) >= min(i for i, n in enumerate(smaller) if n):
        return False
    first.period = Period(*(a + b for a, b in zip(larger, smaller, strict=True)))
    first.end = second.end
    return True
