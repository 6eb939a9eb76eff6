"""The true deadline for labelled dates. It shares no code or data with the engine, which it judges."""

from calendar import monthrange
from datetime import date, timedelta
from typing import Literal

RULES = frozenset({"unfair-dismissal", "discrimination", "detriment", "wages"})
_SIX_MONTHS_FROM = date(2026, 10, 1)
_CONCILIATION_FROM = date(2014, 4, 6)


def true_primary(anchor: date) -> date:
    """The earlier reading of the limit, before any pause."""
    return period_after(anchor - timedelta(days=1), months=6 if anchor >= _SIX_MONTHS_FROM else 3)


def true_deadline(anchor: date, day_a: date | None = None, day_b: date | None = None) -> date:
    """The earlier reading of the limit, extended only when both Acas dates are known."""
    primary = true_primary(anchor)
    if not (day_a and day_b) or day_a < _CONCILIATION_FROM or day_a > primary or day_b < anchor:
        return primary
    return max(primary + (day_b - max(day_a, anchor)), period_after(day_b, months=1))


def true_verdict(deadline: date, presented: date) -> Literal["in_time", "late"]:
    """Return whether a claim presented on this day is in time or late."""
    return "in_time" if presented <= deadline else "late"


def period_after(day: date, *, years: int = 0, months: int = 0, days: int = 0) -> date:
    """Years and months together, held to the last day of a shorter month, and then days."""
    year, index = divmod((day.year + years) * 12 + day.month - 1 + months, 12)
    return date(year, index + 1, min(day.day, monthrange(year, index + 1)[1])) + timedelta(days=days)
