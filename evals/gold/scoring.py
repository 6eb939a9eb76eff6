"""Scoring any system on the paper's seven appeals, or on labelled texts."""

from datetime import date

from pydantic import BaseModel

from ...tools.engine.answer import Answer
from ..datasets.gold import Appeal, GoldCase, load_gold_set
from ..datasets.labelled import LabelledCase
from ..reference import true_deadline, true_verdict
from ..runs.model import Attempt, Run
from ..scorers.counts import Result, Tally, tally, verdict_outcome
from ..scorers.deadlines import (
    Dates,
    DeadlineItem,
    DeadlineReport,
    expected_dates,
    report_deadlines,
    score_deadline,
)
from ..scorers.layers import Layer, layer_of
from ..scorers.measures import Band, JudgedAnswer, Measures, by_confidence, measures_of
from ..systems.response import Response


class Score(BaseModel):
    """How many were right, of how many."""

    right: int
    total: int


class VerdictItem(BaseModel):
    """One appeal's outcome, with what the court held and the answer given."""

    id: str
    outcome: Result
    expected: GoldCase
    got: Answer | None = None
    # Also set when the verdict is right and the deadline is not.
    layer: Layer | None = None
    error: str | None = None


class VerdictReport(Tally):
    """The results on the seven appeals."""

    credit: str
    system: str
    # What the system was given: the paper's dates, or narratives written for Actby.
    data: str
    verdicts: Score
    # Against those that the judgments state.
    deadlines: Score
    boundaries: Score
    by_confidence: list[Band]
    measures: Measures
    items: list[VerdictItem]


def agreement(items: list[VerdictItem], field: str) -> Score:
    """Count the answers that match the court on one field, where the judgment states it."""
    stated = [item for item in items if item.got and getattr(item.expected, field) is not None]
    right = sum(getattr(item.expected, field) == getattr(item.got, field) for item in stated)
    return Score(right=right, total=len(stated))


def require_scorable(cases: list[LabelledCase]) -> None:
    """Raises ActbyError for a label that cannot be scored, before a model is paid for the run."""
    for case in cases:
        expected_dates(case)


def score_appeals(run: Run[Appeal, Response]) -> VerdictReport:
    """Score answers against what the court held. A provisional verdict counts as given."""
    items, judged = [], []
    for appeal, attempt in run:
        held = appeal.held
        if attempt.output is None:
            items.append(VerdictItem(id=appeal.id, outcome="failed", expected=held, error=_error(attempt)))
            continue
        answer = attempt.output.answer
        outcome = verdict_outcome(held.verdict, answer.verdict)
        deadline = true_deadline(held.anchor, held.day_a, held.day_b)
        follows = true_verdict(deadline, held.presented)
        if answer.deadline == deadline and answer.verdict in (follows, held.verdict):
            layer = None if outcome == "right" else "record"
        else:
            layer = layer_of(appeal, attempt.output)
        items.append(VerdictItem(id=appeal.id, outcome=outcome, expected=held, got=answer, layer=layer))
        answered, right = outcome != "abstained", outcome == "right"
        judged.append(
            JudgedAnswer(held.citation, answer, answered, right, held.anchor, deadline, held.verdict, layer)
        )
    return VerdictReport(
        **tally(item.outcome for item in items),
        credit=load_gold_set().credit,
        system=run.manifest.system,
        data="dates" if run.manifest.system in ("engine", "naive") else "narratives written for Actby",
        verdicts=agreement(items, "verdict"),
        deadlines=agreement(items, "deadline"),
        boundaries=agreement(items, "boundary"),
        by_confidence=by_confidence((one.answer.confidence, one.right) for one in judged if one.answered),
        measures=measures_of(judged),
        items=items,
    )


def score_labelled(run: Run[LabelledCase, Response]) -> DeadlineReport:
    """Score answers against a user's labels."""
    items, judged = [], []
    for case, attempt in run:
        if attempt.output is None:
            labels = case.model_dump(include={"id", "rule", "hard"})
            expected, error = expected_dates(case), _error(attempt)
            items.append(DeadlineItem(**labels, outcome="failed", expected=expected, error=error))
            continue
        answer = attempt.output.answer
        item = score_deadline(case, answer)
        if attempt.output.overlooked:
            item.outcome, item.error = "abstained", answer.reason
        true, right = item.expected, item.outcome == "right"
        true.verdict = true.verdict or _true_verdict(case, true.deadline)
        answered = answer.status == "determined"
        if not right or (answered and true.verdict and true.verdict != answer.verdict):
            item.layer = layer_of(case, attempt.output)
        items.append(item)
        # An abstention that the labels allow is not held against the verdicts or the deadlines.
        owed = Dates() if right and not answered else true
        cluster = case.case or case.id
        judged.append(
            JudgedAnswer(
                cluster, answer, answered, right, owed.anchor, owed.deadline, owed.verdict, item.layer
            )
        )
    return report_deadlines(items, measures_of(judged))


def _true_verdict(case: LabelledCase, deadline: date | None) -> str | None:
    if not (deadline and case.presented):
        return None
    if case.presented <= deadline:
        return "in_time"
    # Conciliation that began in time, and whose end is unknown, leaves the verdict open.
    return None if case.day_a and not case.day_b and case.day_a <= deadline else "late"


def _error(attempt: Attempt[Response]) -> str:
    return attempt.error.message if attempt.error else ""
