"""The measures that every set of deadlines shares. An error of the run is in none of their totals."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from statistics import fmean
from typing import get_args

from pydantic import BaseModel

from ...tools.engine.answer import Answer
from .counts import Share, share
from .layers import Layer

_EDGES = (0.0, 0.8, 0.9, 0.95, 1.0)


class Band(BaseModel):
    """Answers with a confidence from `low` up to `high`."""

    low: float
    high: float
    answered: int
    right: int
    mean_confidence: float


def by_confidence(results: Iterable[tuple[float, bool]]) -> list[Band]:
    """The bands that hold any answer, from each answer's confidence and whether it was right."""
    results = list(results)
    bands = []
    for low, high in pairwise(_EDGES):
        held = [(sure, right) for sure, right in results if low <= sure < high or sure == high == 1]
        if held:
            mean = round(sum(sure for sure, _ in held) / len(held), 3)
            right = sum(right for _, right in held)
            bands.append(Band(low=low, high=high, answered=len(held), right=right, mean_confidence=mean))
    return bands


@dataclass(frozen=True)
class JudgedAnswer:
    """An answer beside the truth, as far as that is known."""

    case: str
    answer: Answer
    answered: bool
    right: bool
    anchor: date | None
    deadline: date | None
    verdict: str | None
    layer: Layer | None


class Threshold(BaseModel):
    """What is left when only answers of at least this confidence are accepted."""

    confidence: float
    coverage: float
    accuracy: float


class Measures(BaseModel):
    """Coverage, accuracy and error over a set of answers."""

    coverage: Share
    accuracy_when_answering: Share
    verdicts: Share
    exact_deadlines: Share
    # Early and late alike count as distance.
    mean_error_days: float | None
    # Of the right verdicts, those that rest on a wrong anchor.
    right_by_margin: Share
    # Of the verdicts with working, those that their own dates or day count contradict.
    divergence: Share
    layers: dict[Layer, int]
    thresholds: list[Threshold]


def measures_of(judged: Sequence[JudgedAnswer]) -> Measures:
    """Work out the measures from judged answers."""
    answered = [item for item in judged if item.answered]
    ruled = [item for item in judged if item.verdict]
    dated = [(item.case, item.answer.deadline, item.deadline) for item in judged if item.deadline]
    gaps = [abs((given - true).days) for _, given, true in dated if given]
    layers = Counter(item.layer for item in judged)
    return Measures(
        coverage=share((item.case, item.answered) for item in judged),
        accuracy_when_answering=share((item.case, item.right) for item in answered),
        verdicts=share((item.case, item.answer.verdict == item.verdict) for item in ruled),
        exact_deadlines=share((case, given == true) for case, given, true in dated),
        mean_error_days=round(fmean(gaps), 2) if gaps else None,
        right_by_margin=share(
            (item.case, item.answer.anchor != item.anchor)
            for item in ruled
            if item.anchor and item.answer.anchor and item.answer.verdict == item.verdict
        ),
        divergence=share(
            (item.case, apart) for item in judged if (apart := diverges(item.answer)) is not None
        ),
        layers={layer: layers[layer] for layer in get_args(Layer)},
        thresholds=_thresholds(answered, len(judged)),
    )


def diverges(answer: Answer) -> bool | None:
    """Whether an answer's own dates contradict its verdict. None if it lacks either."""
    late = [] if answer.days_late is None else [answer.days_late > 0]
    if answer.presented and answer.deadline:
        late.append(answer.presented > answer.deadline)
    return any(is_late != (answer.verdict == "late") for is_late in late) if late and answer.verdict else None


def _thresholds(answered: list[JudgedAnswer], total: int) -> list[Threshold]:
    rows = []
    for least in sorted({judged.answer.confidence for judged in answered}, reverse=True):
        kept = [judged.right for judged in answered if judged.answer.confidence >= least]
        rows.append(
            Threshold(confidence=least, coverage=round(len(kept) / total, 4), accuracy=round(fmean(kept), 4))
        )
    return rows
