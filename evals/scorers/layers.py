"""Which layer a failure comes from: the first, in the pipeline's order, that went wrong."""

from datetime import date
from typing import Literal

from ...tools.packs.catalogue import get_pack
from ..datasets.labelled import INPUTS, LabelledCase
from ..reference import RULES, true_deadline
from ..systems.response import ReadDate, Response

# "record" is no fault of the system: the labelled dates do not themselves lead to what the court held.
Layer = Literal["reading", "binding", "arithmetic", "record"]


def layer_of(case: LabelledCase, response: Response) -> Layer | None:
    """Return the layer that caused a miss, or None if the labels give no dates to trace it by."""
    answer, read = response.answer, response.read
    if response.overlooked:
        return "binding"
    if case.anchor is None and case.expect != "answer" and not isinstance(case.expect, dict):
        return _choice(case, "anchor", case.candidates, read)
    labelled = _labelled_inputs(case)
    wrong = [name for name, day in labelled.items() if getattr(answer, name) != day]
    if not wrong:
        gated = read is not None and answer.status == "indeterminate"
        return None if "anchor" not in labelled else "binding" if gated else "arithmetic"
    if _bad_sum_on_good_dates(case, response):
        return "arithmetic"
    day = labelled[wrong[0]]
    return _choice(case, wrong[0], [day] if day else [], read)


def _labelled_inputs(case: LabelledCase) -> dict[str, date | None]:
    if not isinstance(case.expect, dict):
        return {name: getattr(case, name) for name in INPUTS} if case.anchor else {}
    named = {name: case.expect[name] for name in INPUTS if name in case.expect}
    return {name: date.fromisoformat(value) if value else None for name, value in named.items()}


def _bad_sum_on_good_dates(case: LabelledCase, response: Response) -> bool:
    """The dates differ only in ways that leave the deadline alone, and yet the deadline is wrong."""
    answer = response.answer
    if case.rule not in RULES or not (case.anchor and answer.anchor and answer.deadline):
        return False
    true = true_deadline(case.anchor, case.day_a, case.day_b)
    return true_deadline(answer.anchor, answer.day_a, answer.day_b) == true != answer.deadline


def _choice(case: LabelledCase, name: str, days: list[date], read: list[ReadDate] | None) -> Layer:
    """Binding, if the reader gave every true date its event and the binder still went another way."""
    pack = get_pack(case.rule)
    events = {
        "anchor": pack.anchor.events,
        "day_a": [pack.pause.start_event] if pack.pause else [],
        "day_b": [pack.pause.end_event] if pack.pause else [],
        "presented": [pack.presentation_event],
    }[name]
    offered = {
        found.day
        for found in read or []
        if found.event in events and found.stance not in ("rejected", "hypothetical")
    }
    return "binding" if days and offered.issuperset(days) else "reading"
