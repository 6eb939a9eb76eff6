"""A system's verdicts along each sweep, and two systems on the same items."""

from collections import Counter, defaultdict
from datetime import date
from math import comb
from typing import Literal

from pydantic import BaseModel

from ..runs.model import Run
from ..scorers.counts import Result, Share, Tally, share, tally, verdict_outcome
from ..systems.response import Response
from .sweep import LeftOut, SweepItem, count_flips

SweepRun = Run[SweepItem, Response]


class ScoredSweepItem(BaseModel):
    """One item's outcome, with the true values and those given."""

    id: str
    case: str
    cluster: str
    k: int
    outcome: Result
    expected: Literal["in_time", "late"]
    got: Literal["in_time", "late"] | None
    anchor: date
    got_anchor: date | None
    deadline: date
    got_deadline: date | None
    bare_year_flags: int
    lacks_acas_date: bool

    @property
    def is_answered(self) -> bool:
        return self.got is not None


class CaseResult(Tally):
    """One case's outcomes, and how often its verdict flips."""

    case: str
    flips: int
    # Fewer than one only where the items around the boundary were dropped.
    true_flips: int
    lacks_acas_date: bool


class SweepFigures(Tally):
    """The measures over a set of items. Errors are left out of every share."""

    coverage: Share
    accuracy_when_answering: Share
    accuracy: Share
    exact_deadlines: Share
    right_on_wrong_anchor: int
    cases: int
    flips: int
    cases_with_one_flip: int


class PairedComparison(BaseModel):
    """Two systems, on the items that the first answered. An abstention by the second is a miss."""

    first: str
    second: str
    first_right: Share
    second_right: Share
    only_first_right: int
    only_second_right: int
    mcnemar_p: float
    # Items of one case are alike, so the same test is also made with one vote a case.
    cases_first_better: int
    cases_second_better: int
    by_case_p: float
    second_overall: SweepFigures


class SweepReport(SweepFigures):
    """A sweep's results. Cases with one Acas date count only under `without_acas_date`."""

    system: str
    is_gold_set: bool
    without_acas_date: SweepFigures | None
    by_case: list[CaseResult]
    bare_year_items: int
    left_out: list[LeftOut]
    comparison: PairedComparison | None = None
    items: list[ScoredSweepItem]


def score(run: SweepRun) -> SweepReport:
    """Grade each item, and total the outcomes overall and by case."""
    items = _scored(run)
    apart = [item for item in items if item.lacks_acas_date]
    return SweepReport(
        **dict(_figures([item for item in items if not item.lacks_acas_date])),
        system=run.manifest.system,
        is_gold_set=run.manifest.context.get("is_gold_set", False),
        without_acas_date=_figures(apart) if apart else None,
        by_case=_by_case(items),
        bare_year_items=sum(item.bare_year_flags > 0 for item in items),
        left_out=run.manifest.context.get("left_out", []),
        items=items,
    )


def compare(first: SweepRun, second: SweepRun) -> PairedComparison:
    """Compare two runs over the same items, by McNemar's test."""
    both = [pair for pair in zip(_scored(first), _scored(second), strict=True) if not pair[0].lacks_acas_date]
    pairs = [
        (a.cluster, a.outcome == "right", b.outcome == "right")
        for a, b in both
        if a.is_answered and b.outcome != "failed"
    ]
    only_first = Counter(case for case, a, b in pairs if a and not b)
    only_second = Counter(case for case, a, b in pairs if b and not a)
    won, lost = len(only_first - only_second), len(only_second - only_first)
    return PairedComparison(
        first=first.manifest.system,
        second=second.manifest.system,
        first_right=share((case, a) for case, a, _ in pairs),
        second_right=share((case, b) for case, _, b in pairs),
        only_first_right=only_first.total(),
        only_second_right=only_second.total(),
        mcnemar_p=mcnemar(only_first.total(), only_second.total()),
        cases_first_better=won,
        cases_second_better=lost,
        by_case_p=mcnemar(won, lost),
        second_overall=_figures([b for _, b in both]),
    )


def mcnemar(only_first: int, only_second: int) -> float:
    """The exact two-sided test: how often fair coins would split at least so unevenly."""
    tosses = only_first + only_second
    tail = sum(comb(tosses, heads) for heads in range(min(only_first, only_second) + 1))
    return min(1.0, 2 * tail / 2**tosses)


def _scored(run: SweepRun) -> list[ScoredSweepItem]:
    items = []
    for item, attempt in run:
        answer = attempt.output.answer if attempt.output else None
        items.append(
            ScoredSweepItem(
                **item.model_dump(include={"id", "case", "cluster", "k", "anchor", "bare_year_flags"}),
                outcome=verdict_outcome(item.verdict, answer.verdict) if answer else "failed",
                expected=item.verdict,
                got=answer.verdict if answer else None,
                got_anchor=answer.anchor if answer else None,
                deadline=item.effective_deadline,
                got_deadline=answer.deadline if answer else None,
                lacks_acas_date=item.lacks_acas_date,
            )
        )
    return items


def _figures(items: list[ScoredSweepItem]) -> SweepFigures:
    ran = [item for item in items if item.outcome != "failed"]
    answered, cases = [item for item in items if item.is_answered], _by_case(items)
    return SweepFigures(
        **tally(item.outcome for item in items),
        coverage=share((item.cluster, item.is_answered) for item in ran),
        accuracy_when_answering=share((item.cluster, item.outcome == "right") for item in answered),
        accuracy=share((item.cluster, item.outcome == "right") for item in ran),
        exact_deadlines=share((item.cluster, item.got_deadline == item.deadline) for item in answered),
        right_on_wrong_anchor=sum(
            item.outcome == "right" and item.got_anchor not in (None, item.anchor) for item in answered
        ),
        cases=len(cases),
        flips=sum(result.flips for result in cases),
        cases_with_one_flip=sum(result.flips == 1 for result in cases),
    )


def _by_case(items: list[ScoredSweepItem]) -> list[CaseResult]:
    sweeps: dict[str, list[ScoredSweepItem]] = defaultdict(list)
    for item in items:
        sweeps[item.case].append(item)
    return [
        CaseResult(
            **tally(item.outcome for item in sweep),
            case=case,
            flips=count_flips(item.got for item in sweep),
            true_flips=count_flips(item.expected for item in sweep),
            lacks_acas_date=sweep[0].lacks_acas_date,
        )
        for case, sweep in sweeps.items()
    ]
