"""Calendar periods, and dates that are known only to the month or year."""

import calendar
import re
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal, Self

from dateutil.relativedelta import relativedelta

from .text.words import count, iso_in_words

Precision = Literal["day", "month", "year", "none"]
WORKABLE_YEARS = range(1000, 9000)

# A part may carry its own sign, as in P1M-1D: a month less a day.
_ISO_PERIOD = re.compile(r"(-)?P(?:(\d{1,4})Y)?(?:(-?\d{1,5})M)?(?:(-?\d{1,5})W)?(?:(-?\d{1,6})D)?")


@dataclass(frozen=True, slots=True)
class Period:
    """A calendar duration. Three months is never a count of days."""

    years: int = 0
    months: int = 0
    weeks: int = 0
    days: int = 0

    @classmethod
    def from_iso(cls, text: str) -> Self:
        match = _ISO_PERIOD.fullmatch(text)
        if not match or not any(match.groups()[1:]):
            raise ValueError(f"{text!r} is not an ISO period such as P3M or P14D")
        sign = -1 if match[1] else 1
        return cls(*(sign * int(part or 0) for part in match.groups()[1:]))

    def __neg__(self) -> Self:
        return type(self)(-self.years, -self.months, -self.weeks, -self.days)

    @property
    def _parts(self) -> list[tuple[int, str]]:
        parts = [(self.years, "year"), (self.months, "month"), (self.weeks, "week"), (self.days, "day")]
        return [(n, unit) for n, unit in parts if n] or [(0, "day")]

    @property
    def iso(self) -> str:
        if self._parts[0][0] < 0:
            return "-" + (-self).iso
        return "P" + "".join(f"{n}{unit[0].upper()}" for n, unit in self._parts)

    @property
    def words(self) -> str:
        (first, unit), *rest = self._parts
        links = (f" {'and' if n * first > 0 else 'less'} {count(abs(n), name)}" for n, name in rest)
        return count(abs(first), unit) + "".join(links)

    def after(self, start: date) -> date:
        """Add years and months together, stop at the month's last day, then add the days."""
        months = self.years * 12 + self.months
        moved = start + relativedelta(months=months) if months else start
        return moved + timedelta(weeks=self.weeks, days=self.days)

    def fits(self, start: date) -> bool:
        """Whether it ends in a year that a matter could concern, which leaves room for any further sum."""
        try:
            return self.after(start).year in WORKABLE_YEARS
        except (ValueError, OverflowError):
            return False


def precision_of(value: str | None) -> Precision:
    """How exact an ISO value is: 2025-07-11, 2025-07, 2025, or a period."""
    if not value or not value[0].isdigit():
        return "none"
    return "day" if len(value) == 10 else "month" if len(value) == 7 else "year"


def bounds_of(value: str) -> tuple[date, date]:
    """The first and last day that an ISO day, month or year can mean."""
    if len(value) == 10:
        day = date.fromisoformat(value)
        return day, day
    year = int(value[:4])
    if len(value) == 4:
        return date(year, 1, 1), date(year, 12, 31)
    month = int(value[5:])
    return date(year, month, 1), date(year, month, calendar.monthrange(year, month)[1])


def value_in_words(value: str | None, missing: str = "undated") -> str:
    """Format an ISO date or period for people, or return `missing` if there is none."""
    if not value:
        return missing
    try:
        return Period.from_iso(value).words if precision_of(value) == "none" else iso_in_words(value)
    except ValueError:
        return value
