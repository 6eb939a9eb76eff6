"""An answer against a labelled text: right, abstained, too early or too late."""

from datetime import date

from pydantic import BaseModel

from ...tools.engine.answer import Answer
from ...tools.errors import ActbyError
from ..datasets.labelled import INPUTS, LabelledCase
from ..reference import RULES, true_deadline
from .counts import Result, Tally, tally
from .layers import Layer
from .measures import Band, Measures, by_confidence


class Dates(BaseModel):
    """What was expected, or what was got, in one shape."""

    status: str | None = None
    cause: str | None = None
    anchor: date | None = None
    candidates: list[date] = []
    day_a: date | None = None
    day_b: date | None = None
    presented: date | None = None
    deadline: date | None = None
    act_by: date | None = None
    verdict: str | None = None
    confidence: float | None = None


class DeadlineItem(BaseModel):
    """One labelled case's outcome, with the dates expected and given."""

    id: str
    rule: str
    outcome: Result
    expected: Dates
    got: Dates | None = None
    # The labelled fields that the answer differs in, even when its deadline is right.
    differences: list[str] = []
    # An abstention whose date to act by is after the true one.
    unsafe_act_by: bool = False
    layer: Layer | None = None
    error: str | None = None
    hard: list[str] = []


class DeadlineReport(Tally):
    """The results on a set of labelled texts."""

    unsafe_act_by: int
    by_confidence: list[Band]
    measures: Measures | None = None
    items: list[DeadlineItem]


def expected_dates(case: LabelledCase) -> Dates:
    """Return what the labels imply. `act_by` is the true deadline, or the earliest candidate's."""
    if isinstance(case.expect, dict):
        return Dates.model_validate({"act_by": case.expect.get("deadline")} | case.expect)
    starts = [case.anchor] if case.anchor else case.candidates
    if starts and not case.deadline and case.rule not in RULES:
        raise ActbyError(f"Case {case.id}: the scorer cannot work out {case.rule}. Label its deadline.")
    safe = case.deadline or min((true_deadline(day, case.day_a, case.day_b) for day in starts), default=None)
    return Dates(
        status={"answer": "determined", "abstain": "indeterminate", "either": "either"}[case.expect],
        deadline=None if case.expect == "abstain" else safe,
        act_by=safe,
        **case.model_dump(include={*INPUTS, "candidates"}),
    )


def score_deadline(case: LabelledCase, answer: Answer) -> DeadlineItem:
    """Grade an answer against a case's labels."""
    expected = expected_dates(case)
    fields = answer.model_dump(mode="json")
    got = Dates.model_validate(fields | {"candidates": [a.anchor for a in answer.alternatives if a.anchor]})
    abstains = answer.status == "indeterminate"
    if isinstance(case.expect, dict):
        differences = [name for name, value in case.expect.items() if fields[name] != value]
        right = not differences
    else:
        differences = [
            name for name in (*INPUTS, "deadline") if getattr(expected, name) != getattr(got, name)
        ]
        right = case.expect != "answer" if abstains else got.deadline == expected.deadline
    return DeadlineItem(
        id=case.id,
        rule=case.rule,
        outcome="right" if right else "abstained" if abstains else _direction(got.deadline, expected.act_by),
        expected=expected,
        got=got,
        differences=differences,
        unsafe_act_by=bool(abstains and got.act_by and expected.act_by and got.act_by > expected.act_by),
        hard=case.hard,
    )


def report_deadlines(items: list[DeadlineItem], measures: Measures | None = None) -> DeadlineReport:
    """Total the graded cases."""
    unsafe = sum(item.unsafe_act_by for item in items)
    bands = by_confidence(
        (item.got.confidence or 0, item.outcome == "right")
        for item in items
        if item.got and item.got.deadline
    )
    return DeadlineReport(
        **tally(item.outcome for item in items),
        unsafe_act_by=unsafe,
        by_confidence=bands,
        measures=measures,
        items=items,
    )


def _direction(given: date | None, safe: date | None) -> Result:
    """A deadline given where there is nothing to count from is too late."""
    return "too_late" if safe is None or (given and given > safe) else "too_early"
