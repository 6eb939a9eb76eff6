"""The two systems that are given the true dates: the engine, and a naive calendar of 30-day months."""

from datetime import timedelta

from ...tools.engine.answer import Answer
from ...tools.engine.compute import compute
from ...tools.errors import ActbyError
from ...tools.packs.catalogue import get_pack
from ...tools.periods import Period
from ..datasets.labelled import INPUTS, LabelledCase


def answer_from_facts(case: LabelledCase) -> Answer:
    """Compute the answer with the engine, from a case's labelled dates."""
    if case.anchor is None:
        return without_anchor(case)
    return compute(get_pack(case.rule), case.anchor, case.day_a, case.day_b, case.presented)


def without_anchor(case: LabelledCase) -> Answer:
    """Return the abstention for a case that has no single anchor."""
    cause = "conflicting_anchors" if case.candidates else "no_anchor"
    return Answer(rule=case.rule, status="indeterminate", cause=cause)


def naive_length(period: Period) -> timedelta:
    """Return a period's length at 30 days to a month and 365 to a year."""
    return timedelta(days=period.years * 365 + period.months * 30 + period.days, weeks=period.weeks)


def answer_naively(case: LabelledCase) -> Answer:
    """Compute the answer from a case's labelled dates, with 30 days to a month."""
    anchor = case.anchor
    if anchor is None:
        return without_anchor(case)
    pack = get_pack(case.rule)
    version = pack.version_for(anchor)
    if not version or not version.period:
        raise ActbyError(f"{case.rule} has no period for the naive calendar to count. Use another system.")
    length = naive_length(version.period) - timedelta(days=version.counting == "inclusive")
    deadline = anchor - length if version.direction == "before" else anchor + length
    if pack.pause and case.day_a and case.day_b and case.day_a <= deadline and case.day_b >= anchor:
        paused = deadline + (case.day_b - max(case.day_a, anchor))
        deadline = max(paused, case.day_b + naive_length(pack.pause.floor))
    late = (case.presented - deadline).days if case.presented else None
    return Answer(
        rule=case.rule,
        status="determined",
        deadline=deadline,
        act_by=deadline,
        days_late=late,
        verdict=None if late is None else "late" if late > 0 else "in_time",
        **case.model_dump(include=set(INPUTS)),
    )
