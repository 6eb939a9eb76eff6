"""A time axis that leaves out most of a long wait, so that a short limit still shows."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import pairwise

# Percentages of the width, which leave room for a marker at either end.
_LEFT, _RIGHT = 2.5, 97.5
_SHORTENED_TO = 0.22
_LEAST_SHORTENED = 14
_MOST_TICKS = 30


class Axis:
    def __init__(self, days: Iterable[date], periods: Sequence[tuple[date, date]]) -> None:
        """Time within `periods` is always to scale."""
        self._days = sorted(set(days))
        longest = max([1, *((end - start).days for start, end in periods)])
        self._shortened: list[tuple[date, date]] = []
        self._offsets = [0.0]
        for start, end in pairwise(self._days):
            length: float = (end - start).days
            within = any(first <= start and end <= last for first, last in periods)
            if length > max(longest, _LEAST_SHORTENED) and not within:
                self._shortened.append((start, end))
                length = longest * _SHORTENED_TO
            self._offsets.append(self._offsets[-1] + length)
        self.first, self.last = self._days[0], self._days[-1]

    def at(self, day: date) -> float:
        for (start, end), (near, far) in zip(pairwise(self._days), pairwise(self._offsets), strict=True):
            if start <= day <= end:
                offset = near + (far - near) * ((day - start) / (end - start))
                return _LEFT + (_RIGHT - _LEFT) * offset / self._offsets[-1]
        return 50.0

    @property
    def breaks(self) -> list[float]:
        return [(self.at(start) + self.at(end)) / 2 for start, end in self._shortened]

    @property
    def month_starts(self) -> list[float]:
        months = range(self.first.year * 12 + self.first.month, self.last.year * 12 + self.last.month)
        days = (date(month // 12, month % 12 + 1, 1) for month in months)
        shown = [day for day in days if not any(start < day < end for start, end in self._shortened)]
        return [self.at(day) for day in shown] if len(shown) <= _MOST_TICKS else []
