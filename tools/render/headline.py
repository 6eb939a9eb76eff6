"""The first line of an answer: the date, its weekday, and days left or late."""

from datetime import date, time

from ..engine.answer import Answer
from ..engine.times import clock_words
from ..text.words import count, weekday_date

_LACKING = {"no_anchor": "the starting date is missing", "no_period": "the period is missing"}


def headline(answer: Answer) -> str:
    if answer.deadline is None:
        return _abstention(answer)
    day, service = due(answer, answer.deadline), conciliator(answer)
    if answer.verdict:
        line = f"{day} was the last day: {_verdict(answer)}."
    elif answer.paused:
        line = f"{day} or later: {_paused(answer)}."
    elif answer.presented:
        line = f"{day} or later: no verdict until both {service} dates are known."
    elif has_passed(answer) and any(note.kind == "missing_start" for note in answer.notes):
        line = f"{day} or later: it depends on when {service} was contacted."
    else:
        line = _still_to_file(answer, day)
    # Doubt matters up front once it could overturn a verdict or a date that has gone by.
    return f"Provisional: {line}" if answer.provisional and (answer.verdict or has_passed(answer)) else line


def due(answer: Answer, day: date) -> str:
    """The day, with the cut-off where the rule has one."""
    hour = f" ({clock_words(time.fromisoformat(answer.cutoff))})" if answer.cutoff else ""
    return weekday_date(day) + hour


def conciliator(answer: Answer) -> str:
    return answer.pause_service or "conciliation"


def has_passed(answer: Answer) -> bool:
    """The date to act by has gone, with no claim presented and no pause still running."""
    return not answer.paused and answer.days_left is not None and answer.days_left < 0


def _days_left(days: int) -> str:
    return "that is today" if days == 0 else f"{count(days, 'day')} left"


def _verdict(answer: Answer) -> str:
    days, done = answer.days_late or 0, answer.action.done
    if answer.verdict == "late":
        return f"{done} {count(days, 'day')} late"
    return f"{done} in time, {count(-days, 'day')} early" if days else f"{done} in time, on the day"


def _paused(answer: Answer) -> str:
    if answer.days_left is not None and answer.days_left > 0:
        return f"paused for {conciliator(answer)}, at least {_days_left(answer.days_left)}"
    return f"paused for {conciliator(answer)} until the certificate's date"


def _still_to_file(answer: Answer, day: str) -> str:
    to_contact = any(note.kind == "contact_by" for note in answer.notes)
    step = f"contact {conciliator(answer)}" if to_contact else answer.action.verb
    if answer.days_left is None:
        return f"{day} is the last day to {step}."
    if answer.days_left < 0:
        return f"{day} was the last day to {step}: {count(-answer.days_left, 'day')} ago."
    return f"{day} is the last day to {step}: {_days_left(answer.days_left)}."


def _abstention(answer: Answer) -> str:
    if answer.cause == "no_rule":
        return "No deadline: Actby has no rule for this claim in that place."
    if answer.act_by is None:
        lacking = _LACKING.get(answer.cause or "", "the dates do not fit")
        return f"No deadline yet: {lacking}."
    day = due(answer, answer.act_by)
    if answer.presented or answer.days_left is None:
        return f"Not certain: the earliest deadline is {day}{_on_every_reading(answer)}."
    if answer.days_left < 0:
        return f"Not certain, so act now: the safe date, {day}, was {count(-answer.days_left, 'day')} ago."
    return f"Not certain, so act by {day}: {_days_left(answer.days_left)}."


def _on_every_reading(answer: Answer) -> str:
    verdicts = {other.verdict for other in answer.alternatives}
    if verdicts == {"in_time"}:
        return f"; {answer.action.done} in time on every reading"
    if verdicts == {"late"} and not any(other.provisional for other in answer.alternatives):
        return f"; {answer.action.done} late on every reading"
    return ""
