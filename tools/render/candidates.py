"""One of several dates that time might run from, and where it leads."""

from ..engine.answer import Answer
from ..text.words import count, long_date
from .headline import conciliator, due


def starting_point(candidate: Answer) -> str:
    """The candidate's date, with what makes it one."""
    day = long_date(candidate.anchor) if candidate.anchor else "an unknown date"
    return f"{day} ({candidate.label})" if candidate.label else day


def consequence(candidate: Answer) -> str:
    """The deadline that the candidate gives, and how the claim stands against it."""
    deadline, standing = consequence_parts(candidate)
    return f"{deadline} ({standing})" if standing else deadline


def consequence_parts(candidate: Answer) -> tuple[str, str]:
    """Return the two halves of `consequence`. The second may be empty."""
    if candidate.deadline is None:
        return (candidate.reason or "no deadline can be worked out").rstrip("."), ""
    day, done = due(candidate, candidate.deadline), candidate.action.done
    done = f"would be {done}" if candidate.still_to_come else done
    doubt = ", provisionally" if candidate.provisional else ""
    if candidate.verdict == "in_time":
        return day, f"{done} in time"
    if candidate.verdict == "late":
        return day, f"{done} {count(candidate.days_late or 0, 'day')} late{doubt}"
    if candidate.paused:
        return f"{day} or later", f"paused for {conciliator(candidate)}"
    if candidate.presented:
        return f"{day} or later", f"one {conciliator(candidate)} date is missing"
    if candidate.days_left is None:
        return day, ""
    if candidate.days_left < 0:
        return day, f"{count(-candidate.days_left, 'day')} ago{doubt}"
    return day, f"{count(candidate.days_left, 'day')} left" if candidate.days_left else "today"
