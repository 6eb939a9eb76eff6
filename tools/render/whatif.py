"""Each result as lines of plain words. A line is one sentence, true even if it is repeated alone."""

from datetime import date

from ..case.chronology.model import Contradiction, Event, Shift
from ..case.whatif.model import Cascade, Change, DeadlineChange, Stale, UnreadDate, UnreadDates
from ..case.whatif.naming import values_in_words
from ..engine.answer import Answer
from ..packs.vocabulary import vocabulary
from ..periods import value_in_words
from ..text.quoting import one_line, place
from ..text.words import count, iso_in_words, listed, long_date, weekday_date
from .headline import conciliator

NOTHING_STORED = "Nothing has been changed."
NO_STALE_DATES = "No date written in the papers is made stale."
_STATUS = {"agreed": "agreed", "disputed": "disputed", "single_source": "one source", "derived": "worked out"}


def days_in_words(days: list[date]) -> str:
    """Format possible dates as "A or B"."""
    return listed([long_date(day) for day in days], "or") or "no settled date"


def distance(days: int | None) -> str:
    """Format a shift as "3 days later", or "" if there is none."""
    return f"{count(abs(days), 'day')} {'later' if days > 0 else 'earlier'}" if days else ""


def change_line(change: Change, supposed: bool) -> str:
    """Say how one date moves."""
    after, before = days_in_words(change.after), values_in_words(change.before)
    because = f", being {listed(change.because)}" if change.because else ""
    if not change.before:
        return f"{change.label} {'would be' if supposed else 'is now'} {after}{because}."
    return f"{change.label} {'would move' if supposed else 'moves'} from {before} to {after}{because}."


def deadline_line(change: DeadlineChange, supposed: bool) -> str:
    """Say how one deadline moves, or that it stays."""
    before, after = _standing(change.before), _standing(change.after)
    if before == after or (change.days == 0 and change.before and not change.before.verdict):
        return f"{change.title}: the day to act by {'would stay' if supposed else 'stays'} {after}."
    far = f", {distance(change.days)}" if change.days else ""
    verb = "would move" if supposed else "has moved"
    return f"{change.title}: the day to act by {verb} from {before} to {after}{far}."


def _standing(answer: Answer | None) -> str:
    if answer is None or answer.act_by is None:
        return "unknown"
    late = f"{answer.action.noun} {count(answer.days_late or 0, 'day')} late"
    remarks = [
        "not certain" if answer.status == "indeterminate" else "provisional" if answer.provisional else "",
        f"or later, paused for {conciliator(answer)}" if answer.paused else "",
        {"late": late, "in_time": f"{answer.action.noun} in time", None: ""}[answer.verdict],
    ]
    said = ", ".join(filter(None, remarks))
    return weekday_date(answer.act_by) + (f" ({said})" if said else "")


def stale_line(stale: Stale, supposed: bool) -> str:
    """Say that a written date no longer agrees with the dates it follows from."""
    return (
        f"{stale.label} is given as {iso_in_words(stale.stated)} in {place(stale.citation)}, "
        f"but {'would be' if supposed else 'now works out as'} {days_in_words(stale.now)}."
    )


def cascade_lines(cascade: Cascade) -> list[str]:
    """Return a line for each deadline, notice, moved date and stale date."""
    return [
        *(deadline_line(change, cascade.supposed) for change in cascade.deadlines),
        *cascade.notices,
        *(change_line(change, cascade.supposed) for change in cascade.changes),
        *(stale_line(stale, cascade.supposed) for stale in cascade.stale),
    ]


def event_line(event: Event) -> str:
    """Describe an event's date, status and sources."""
    when = listed([value_in_words(value) for value in ([event.date] if event.date else event.values)], "or")
    name = _name(event.event, event.label)
    status = "your correction" if event.corrected else _STATUS[event.status]
    more = [f"{len(event.documents) - 3} more"] if len(event.documents) > 3 else []
    papers = listed([*map(one_line, event.documents[:3]), *more])
    whose = f", for {event.matter}" if event.matter else ""
    return f"{when or 'Undated'}: {name}{whose} ({status}; {papers}){_moves(event.shifts)}."


def contradiction_line(found: Contradiction) -> str:
    """Describe a dispute and the deadlines that it moves."""
    if found.kind == "cycle":
        return f"Events in {listed([*map(one_line, found.documents)])} are each said to follow the other."
    papers: dict[str | None, list[str]] = {}
    for source in found.sources:
        if source.value and source.stance != "rejected":
            papers.setdefault(source.value, []).append(one_line(source.citation.document))
    sides = [f"{value_in_words(v)} in {listed(list(dict.fromkeys(names)))}" for v, names in papers.items()]
    label = _name(found.event, found.text.rpartition(": ")[0].partition(": ")[0])
    return f"{label} is given as {', but '.join(sides)}{_moves(found.shifts) or ', which moves no deadline'}."


def _name(event: str, label: str) -> str:
    """The papers' own words stand in quotation marks, so that they are never taken for ours."""
    ours = vocabulary().label(event)
    return ours if label in ("", ours) else f"“{one_line(label)}”"


def _moves(shifts: list[Shift]) -> str:
    moved = [
        f"the {shift.title.lower()} deadline by {count(shift.days, 'day')}" for shift in shifts if shift.days
    ]
    return f", which moves {listed(moved)}" if moved else ""


def unread_dates_summary(found: UnreadDates) -> str:
    """Say how much date-like text gave no usable date."""
    if not found.dates:
        return "I found no date-like text that was left unread."
    return f"{count(len(found.dates), 'piece')} of date-like text gave no usable date."


def unread_date_line(found: UnreadDate) -> str:
    """Quote date-like text that gave no date, with its place."""
    return f"“{one_line(found.text)[:60]}” in {place(found.citation)} gave no usable date."
