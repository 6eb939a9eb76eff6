"""The headline: the claim, its last day with the weekday, and the days left or late."""

from datetime import date, time
from typing import Literal

from pydantic import BaseModel

from ..binding.evidence import END_OF_SPAN
from ..engine.answer import Answer
from ..engine.times import format_time
from ..packs.no_rule import NO_RULE
from ..text.words import count, weekday_date

Tone = Literal["good", "doubt", "late"]

_LACKING = {"no_anchor": "the starting date is missing", "no_period": "the period is missing"}
# Notes that name a date earlier than the headline's, or one still to come, and so stand beside it.
_URGENT_NOTES = (
    "possible_start",
    "disputed_choice",
    "earlier_elsewhere",
    "earlier_date_given",
    "future_date",
    "future_filing",
)


class HeadlineParts(BaseModel):
    """The sentence in pieces, for a face that sets the date apart. Joined in order, they give it whole."""

    lead: str = ""
    day: str = ""
    link: str = ""
    words: str = ""
    count: str = ""


def headline(answer: Answer) -> str:
    """Return the first line of an answer, which names its claim."""
    return f"{claim_name(answer)}: {deadline_line(answer)}"


def claim_name(answer: Answer) -> str:
    """Return the claim's title, which names the claimant if there are several."""
    return answer.title or answer.rule


def deadline_line(answer: Answer, *, supposed: bool = False) -> str:
    """Return the headline without its claim, for use under a heading that names it."""
    parts = headline_parts(answer, supposed=supposed)
    return f"{parts.lead}{parts.day}{parts.link}{parts.words}{parts.count and f': {parts.count}'}."


def headline_parts(answer: Answer, *, supposed: bool = False) -> HeadlineParts:
    """Word an answer's date. With `supposed`, a filing is one that would be made, not one that was."""
    if answer.deadline is None:
        return _abstention(answer)
    service, days = conciliator(answer), ""
    if answer.verdict:
        supposed = supposed or bool(answer.still_to_come)
        step = f"would be the last day: the {answer.action.noun} would be"
        words = f"{step if supposed else f'was the last day: {answer.action.done}'} {_verdict(answer)}"
    elif answer.paused:
        words = f"or later: {_paused(answer)}"
    elif answer.presented:
        words = f"or later: no verdict until both {service} dates are known"
    elif has_passed(answer) and any(note.kind == "missing_start" for note in answer.notes):
        words = f"or later: it depends on when {service} was contacted"
    else:
        to_contact = any(note.kind == "contact_by" for note in answer.notes)
        step = f"contact {service}" if to_contact else answer.action.verb
        tense = "was" if has_passed(answer) else "would be" if answer.still_to_come else "is"
        words, days = f"{tense} the last day to {step}", _days(answer.days_left)
    # Doubt matters up front once it could overturn a verdict or a date that has gone by.
    lead = "Provisional: " if answer.provisional and (answer.verdict or has_passed(answer)) else ""
    return HeadlineParts(lead=lead, day=due(answer, answer.deadline), link=" ", words=words, count=days)


def urgent_notes(answer: Answer) -> list[str]:
    """Return the notes that every face shows beside the headline."""
    return [note.text for note in answer.notes if note.kind in _URGENT_NOTES]


def is_sure(answer: Answer) -> bool:
    """Whether the date is settled, and rests on facts that have happened and that the user has confirmed."""
    return is_settled(answer) and answer.confirmed and not answer.still_to_come


def is_settled(answer: Answer) -> bool:
    """Whether the date is settled, with nothing missing, running or disputed."""
    is_disputed = any(note.kind == "disputed_choice" for note in answer.notes)
    return answer.status == "determined" and not (answer.paused or answer.provisional or is_disputed)


def tone(answer: Answer) -> Tone:
    """Say whether the date is safe, in doubt, or missed. Every face colours by this."""
    if is_settled(answer) and is_missed(answer):
        return "late"
    return "good" if is_sure(answer) else "doubt"


def is_missed(answer: Answer) -> bool:
    """Whether the step was taken late, or its day has gone by."""
    return answer.verdict == "late" or has_passed(answer)


def next_open(answer: Answer) -> Answer | None:
    """Return the candidate that leads once an abstention's earliest deadline has passed, if one does."""
    later = _still_open(answer)
    # A rough date could be any day in its span, so its last deadline is not one to count down to.
    is_rough = answer.cause == "imprecise_anchor" or any(
        (each.label or "").startswith(END_OF_SPAN) for each in later[:1]
    )
    return later[0] if later and not is_rough else None


def _still_open(answer: Answer) -> list[Answer]:
    later = [each for each in answer.alternatives if each.days_left is not None and each.days_left >= 0]
    return later if has_passed(answer) else []


def due(answer: Answer, day: date) -> str:
    """The day, with the cut-off where the rule has one."""
    hour = f" ({format_time(time.fromisoformat(answer.cutoff))})" if answer.cutoff else ""
    return weekday_date(day) + hour


def conciliator(answer: Answer) -> str:
    return answer.pause_service or "conciliation"


def has_passed(answer: Answer) -> bool:
    """The date to act by has gone, with no claim presented and no pause still running."""
    return not answer.paused and answer.days_left is not None and answer.days_left < 0


def _days(left: int | None) -> str:
    if left is None:
        return ""
    return f"{count(abs(left), 'day')} {'left' if left > 0 else 'ago'}" if left else "that is today"


def _verdict(answer: Answer) -> str:
    days = answer.days_late or 0
    if answer.verdict == "late":
        return f"{count(days, 'day')} late"
    return f"in time, {count(-days, 'day')} early" if days else "in time, on the day"


def _paused(answer: Answer) -> str:
    if "day_a" in answer.still_to_come:
        return f"it would be paused once {conciliator(answer)} is contacted"
    if answer.days_left is not None and answer.days_left > 0:
        return f"paused for {conciliator(answer)}, at least {_days(answer.days_left)}"
    return f"paused for {conciliator(answer)} until the certificate's date"


def _abstention(answer: Answer) -> HeadlineParts:
    if answer.cause == "no_rule":
        return HeadlineParts(words="No deadline: Actby has no rule for this, so get advice now")
    if answer.rule == NO_RULE:
        return HeadlineParts(words="No deadline yet: say what happened, and when")
    if answer.act_by is None:
        return HeadlineParts(
            words=f"No deadline yet: {_LACKING.get(answer.cause or '', 'the dates do not fit')}"
        )
    day, days = due(answer, answer.act_by), _days(answer.days_left)
    if answer.presented or answer.days_left is None:
        words = _on_every_reading(answer)
        return HeadlineParts(
            lead="Not certain: the earliest deadline is ", day=day, link=words and "; ", words=words
        )
    if (following := next_open(answer)) and following.deadline:
        left = f"in {count(following.days_left, 'day')}" if following.days_left else "which is today"
        return HeadlineParts(
            lead="Not certain, so act now: the next date still open is ",
            day=due(answer, following.deadline),
            link=", ",
            words=f"{left}, but the earliest, {day}, was {days}",
        )
    if answer.days_left < 0:
        words = f"was {days}" + (", but there may still be time" if _still_open(answer) else "")
        return HeadlineParts(lead="Not certain, so act now: the safe date, ", day=day, link=", ", words=words)
    return HeadlineParts(lead="Not certain, so act by ", day=day, count=days)


def _on_every_reading(answer: Answer) -> str:
    verdicts = {other.verdict for other in answer.alternatives}
    done = f"the {answer.action.noun} would be" if answer.still_to_come else answer.action.done
    if verdicts == {"in_time"}:
        return f"{done} in time on every reading"
    if verdicts == {"late"} and not any(other.provisional for other in answer.alternatives):
        return f"{done} late on every reading"
    return ""
