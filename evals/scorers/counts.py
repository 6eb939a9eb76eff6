"""Counts of outcomes, and shares with 95% intervals that allow for items from the same case."""

from collections import Counter
from collections.abc import Iterable
from math import sqrt
from typing import Literal, get_args

from pydantic import BaseModel

from ..report.sheet import CoveragePoint

Result = Literal["right", "abstained", "too_early", "too_late", "failed"]


class Tally(BaseModel):
    """The count of each outcome. They add up to `total`."""

    total: int
    right: int
    abstained: int
    too_early: int
    too_late: int
    failed: int


def tally(results: Iterable[Result]) -> dict[str, int]:
    """Count outcomes, as the fields of a `Tally`."""
    counts = Counter(results)
    return {"total": counts.total()} | {result: counts[result] for result in get_args(Result)}


_Z = 1.959964


class Share(BaseModel):
    """`count` of `total`, from so many `cases`. With no items there is no value."""

    count: int
    total: int
    cases: int
    value: float | None = None
    low: float | None = None
    high: float | None = None

    @property
    def fraction(self) -> str:
        return f"{self.count}/{self.total}"

    def percent(self, if_empty: str = "none to score") -> str:
        return if_empty if self.value is None else f"{self.value:.1%}"

    def __str__(self) -> str:
        if self.value is None:
            return "none to score"
        return f"{self.fraction} ({self.value:.1%}; {self.low:.0%} to {self.high:.0%})"


def share(results: Iterable[tuple[str, bool]]) -> Share:
    """From each item's case and whether it counts: Wilson's interval at the effective sample size.

    That size comes from the variance between cases. Where nothing varies, nothing shows that a case's items
    are independent, so each case counts once.
    """
    results = list(results)
    sizes, hits = Counter(case for case, _ in results), Counter(case for case, hit in results if hit)
    total, cases = sizes.total(), len(sizes)
    if not total:
        return Share(count=0, total=0, cases=0)
    value = hits.total() / total
    spread = sum((hits[case] - value * size) ** 2 for case, size in sizes.items()) / total**2
    size = cases
    if cases < total and cases > 1 and spread > 1e-12:
        size = min(total, max(cases, value * (1 - value) / (spread * cases / (cases - 1))))
    centre = (value + _Z**2 / (2 * size)) / (1 + _Z**2 / size)
    half = _Z * sqrt(value * (1 - value) / size + _Z**2 / (4 * size**2)) / (1 + _Z**2 / size)
    low, high = round(max(0.0, centre - half), 4), round(min(1.0, centre + half), 4)
    return Share(count=hits.total(), total=total, cases=cases, value=round(value, 4), low=low, high=high)


def verdict_outcome(held: str, given: str | None) -> Result:
    """Grade a verdict. Calling a late claim in time is "too_late", the harmful error."""
    if given is None:
        return "abstained"
    return "right" if given == held else "too_late" if given == "in_time" else "too_early"


def coverage_point(label: str, coverage: Share, accuracy: Share) -> list[CoveragePoint]:
    """Return a system's point on the coverage plot, or no point if it answered nothing."""
    if not coverage.value or accuracy.value is None:
        return []
    return [CoveragePoint(label, coverage.value, accuracy.value)]
