"""Deadlines as all-day calendar events. Citations stay out, since calendars are often shared."""

import uuid
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta

from icalendar import Alarm, Calendar, Event

from ...engine.answer import Answer
from ...errors import ActbyError
from ...text.quoting import one_line
from ...text.words import long_date
from ..candidates import consequence, starting_point
from ..disclaimer import NOT_LEGAL_ADVICE
from ..headline import has_passed, headline, is_sure, next_open
from ..key_facts import key_facts_line
from ..secondary import brief, main_sharing_its_date
from .contents import Contents
from .wording import earlier_act_name, has_no_event, ranked_name, standing, undated, warnings

# Changing either would make every calendar duplicate, or ignore, the events that it already has.
_NAMESPACE = uuid.UUID("6f0c1d52-93a4-4b7e-8d35-c2e7a1b04f69")
_EPOCH = datetime(2025, 1, 1, tzinfo=UTC)
# Some calendars keep only the first reminder.
_DAYS_BEFORE = (7, 28, 14, 1, 0)
_MORNING = timedelta(hours=9)


def write(contents: Contents) -> bytes:
    """Return the iCalendar file. Raises ActbyError if there is no deadline."""
    calendar = Calendar()
    calendar.add("prodid", "-//Actby//Deadlines//EN")
    calendar.add("version", "2.0")
    calendar.add("calscale", "GREGORIAN")
    calendar.add("method", "PUBLISH")
    entries = list(_entries(contents))
    if not entries:
        why = " ".join(filter(None, (part for a in contents.answers[:1] for part in (a.reason, a.question))))
        raise ActbyError(f"There is no deadline to put in a calendar yet. {why}".strip())
    for identity, name, answer in entries:
        calendar.add_component(_event(contents, identity, name, answer))
    return calendar.to_ical()


def _entries(contents: Contents) -> Iterator[tuple[list[str], str, Answer]]:
    """A claim's identity holds no date and no status, so its event moves when either changes."""
    for answer in contents.answers:
        if has_no_event(answer, contents.answers):
            continue
        identity = [contents.key, answer.matter or "", answer.rule]
        if answer.act_by:
            yield identity, ranked_name(answer), answer
        if following := next_open(answer):
            # The earliest date has gone, and an event in the past reminds no one.
            name = f"{ranked_name(answer)}, only if time runs from {starting_point(following)}"
            yield [*identity, "next"], name, following
        for act in answer.earlier_acts:
            if act.anchor and act.act_by:
                yield [*identity, act.anchor.isoformat()], earlier_act_name(answer, act.anchor), act


def _event(contents: Contents, identity: list[str], name: str, answer: Answer) -> Event:
    day = answer.act_by or date.min
    summary = one_line(f"{standing(answer)}: {name} ({contents.name})")
    event = Event()
    event.add("uid", f"{uuid.uuid5(_NAMESPACE, ascii(identity))}@actby")
    event.add("dtstamp", contents.now)
    event.add("last-modified", contents.now)
    # Nothing records earlier exports, so the clock is what makes each one outrank the last.
    event.add("sequence", max(0, int((contents.now - _EPOCH).total_seconds())))
    event.add("dtstart", day)
    event.add("dtend", day + timedelta(days=1))
    event.add("summary", summary)
    event.add("description", "\n\n".join(map(one_line, _paragraphs(contents, answer))))
    event.add("status", "CONFIRMED" if is_sure(answer) else "TENTATIVE")
    event.add("transp", "TRANSPARENT")
    event.add("class", "PRIVATE")
    for days in () if answer.is_filed else _DAYS_BEFORE:
        if (day - contents.today).days >= days:
            alarm = Alarm()
            alarm.add("action", "DISPLAY")
            alarm.add("description", f"{long_date(day)}. {summary}")
            alarm.add("trigger", _MORNING - timedelta(days=days))
            event.add_component(alarm)
    return event


def _paragraphs(contents: Contents, answer: Answer) -> Iterator[str]:
    yield headline(answer if has_passed(answer) else undated(answer))
    yield from filter(None, [key_facts_line(answer)])
    if answer.reason:
        yield answer.reason
    for alternative in answer.alternatives:
        yield f"Counting from {starting_point(alternative)}: {consequence(undated(alternative))}."
    if answer.question:
        yield f"To settle it: {answer.question}"
    for other in contents.answers:
        if main_sharing_its_date(other, contents.answers) is answer:
            yield f"May also apply. {brief(other, contents.answers)}"
    yield from warnings(contents)
    yield f"As worked out by Actby on {long_date(contents.today)}:"
    yield from (step.text for step in answer.working if step.kind != "confidence")
    yield from (note.text for note in answer.notes)
    yield NOT_LEGAL_ADVICE
