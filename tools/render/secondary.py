"""Limits that no one asked about, worded so that they never compete with the main answer."""

from collections.abc import Sequence

from ..engine.answer import Answer
from .headline import claim_name, deadline_line, urgent_notes

HEADING = "Other limits that may apply"


def main_sharing_its_date(answer: Answer, answers: Sequence[Answer]) -> Answer | None:
    """For a secondary answer: the first of its matter, if both have one day to act by and stand alike."""
    main = next((other for other in answers if other.matter == answer.matter and not other.secondary), None)
    return main if answer.secondary and main and answer.act_by and _state(main) == _state(answer) else None


def one_liner(answer: Answer, answers: Sequence[Answer]) -> str:
    main = main_sharing_its_date(answer, answers)
    said = "the same date as the main claim." if main else deadline_line(answer)
    # Where the papers settle no place, every limit says so, and once is enough.
    given = {note.text for note in answers[0].notes if main or note.kind == "earlier_elsewhere"}
    urgent = [text for text in urgent_notes(answer) if answer is answers[0] or text not in given]
    return " ".join([f"{claim_name(answer)}: {said}", *urgent])


def brief(answer: Answer, answers: Sequence[Answer]) -> str:
    """Its date, and the first thing to know about who can use it."""
    cautions = [note.text for note in answer.notes if note.kind == "caution"]
    return " ".join([one_liner(answer, answers), *cautions[:1]])


def briefs(answers: Sequence[Answer]) -> list[str]:
    return [brief(answer, answers) for answer in answers if answer.secondary]


def _state(answer: Answer) -> tuple[object, ...]:
    return answer.act_by, answer.cutoff, answer.status, answer.paused, answer.presented, answer.verdict
