"""What the picture of a computation shows: one labelled lane for each step."""

from datetime import date, timedelta
from typing import Literal, NamedTuple

from ...engine.answer import Answer
from ...periods import Period
from ...text.words import MONTHS, count
from ..headline import tone

LaneStyle = Literal["limit", "pause", "added", "floor", "unused", "plain", "today", "good", "doubt", "late"]
_MOST_CANDIDATES = 5


class Lane(NamedTuple):
    """A day or, with `end`, a period."""

    name: str
    detail: str
    style: LaneStyle
    start: date
    end: date | None = None
    # The period has not ended, and `end` is only as far as it is drawn.
    running: bool = False


def short_date(day: date) -> str:
    """Format a date as "3 Nov 2026"."""
    return f"{day.day} {MONTHS[day.month - 1][:3]} {day.year}"


def lanes_of(answer: Answer) -> list[Lane]:
    """Return the lanes of an answer's picture, from top to bottom."""
    if answer.act_by is None:
        return []
    steps = _candidates(answer) if answer.alternatives else _steps(answer)
    days = [_last_day(answer, answer.act_by), *_presented(answer), *_today(answer)]
    return [*steps, *sorted(days, key=lambda lane: lane.start)]


def _steps(answer: Answer) -> list[Lane]:
    anchor, primary = answer.served or answer.anchor, answer.primary_deadline
    if not (anchor and primary):
        return []
    length = f" of {Period.from_iso(answer.period).words}" if answer.period else ""
    lanes = [
        Lane("Time starts", short_date(anchor), "plain", anchor),
        Lane(
            f"Limit{length}", f"to {short_date(primary)}", "limit", min(anchor, primary), max(anchor, primary)
        ),
        *_conciliation(answer, pauses=answer.branch != "none" or answer.paused),
    ]
    if answer.pause_days:
        moved = primary + timedelta(days=answer.pause_days)
        name = f"{count(answer.pause_days, 'day')} added"
        lanes.append(Lane(name, f"to {short_date(moved)}", "added", primary, moved))
    floor = next((step.date for step in answer.working if step.kind == "floor"), None)
    if floor and answer.day_b:
        name = "One-month floor" if Period(months=1).after(answer.day_b) == floor else "Floor after the pause"
        applies = answer.branch == "floor"
        detail = f"to {short_date(floor)}, {'which applies' if applies else 'adds nothing'}"
        lanes.append(Lane(name, detail, "floor" if applies else "unused", answer.day_b, floor))
    return lanes


def _conciliation(answer: Answer, *, pauses: bool) -> list[Lane]:
    start, end, service = answer.day_a, answer.day_b, answer.pause_service or "Conciliation"
    if start and end and start <= end:
        dates = f"{short_date(start)} to {short_date(end)}"
        if pauses:
            return [Lane(f"{service} pause", dates, "pause", start, end)]
        return [Lane(f"{service}, no time added", dates, "unused", start, end)]
    if start and pauses and not end:
        so_far = max(start, answer.presented or answer.today or start)
        return [
            Lane(f"{service} pause", f"from {short_date(start)}, end not known", "pause", start, so_far, True)
        ]
    named = ((f"{service} contacted", start), (f"{service} certificate", end))
    return [Lane(name, short_date(day), "plain", day) for name, day in named if day]


def _candidates(answer: Answer) -> list[Lane]:
    dated = [
        (alternative, alternative.anchor, alternative.deadline)
        for alternative in answer.alternatives
        if alternative.anchor and alternative.deadline
    ]
    shown = dated if len(dated) <= _MOST_CANDIDATES else [*dated[: _MOST_CANDIDATES - 1], dated[-1]]
    by_acas = len({alternative.day_a for alternative in answer.alternatives}) > 1
    lanes = []
    for other, anchor, deadline in shown:
        name, detail = f"If from {short_date(anchor)}", f"to {short_date(deadline)}"
        if other.paused:
            detail += " or later"
        if by_acas and other.day_a:
            name += f", {other.pause_service} {short_date(other.day_a)}"
        if len(shown) < len(dated) and other is dated[-1][0]:
            detail += f", latest of {len(dated)}"
        lanes.append(Lane(name, detail, "limit", anchor, deadline))
    pauses = any(alternative.branch != "none" or alternative.paused for alternative in answer.alternatives)
    return [*lanes, *_conciliation(answer, pauses=pauses)]


def _last_day(answer: Answer, day: date) -> Lane:
    when = short_date(day)
    if answer.status == "indeterminate":
        return Lane(
            "Earliest last day" if answer.presented else "Act by", f"{when}, not certain", "doubt", day
        )
    if answer.paused:
        return Lane("Last day", f"{when} or later", "doubt", day)
    if answer.provisional:
        return Lane("Last day", f"{when}, provisional", "doubt", day)
    return Lane("Last day", when, tone(answer), day)


def _presented(answer: Answer) -> list[Lane]:
    if not answer.presented:
        return []
    detail = short_date(answer.presented)
    if "presented" in answer.still_to_come:
        detail += ", still to come"
    elif answer.verdict == "late":
        detail += (
            ", late on these dates" if answer.provisional else f", {count(answer.days_late or 0, 'day')} late"
        )
    elif answer.verdict:
        detail += ", in time"
    return [
        Lane(f"{answer.action.noun.capitalize()} {answer.action.taken}", detail, "plain", answer.presented)
    ]


def _today(answer: Answer) -> list[Lane]:
    if not answer.today:
        return []
    detail = short_date(answer.today)
    if answer.days_left and answer.days_left > 0:
        detail += f", {'at least ' if answer.paused else ''}{count(answer.days_left, 'day')} left"
    return [Lane("Today", detail, "today", answer.today)]
