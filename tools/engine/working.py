"""The working: each step from the anchor to the verdict, as a sentence with its authority."""

from datetime import date

from ..packs.parts import period_words
from ..packs.schema import Pack, Pause, Version
from ..text.words import count
from .answer import Answer, Step
from .days import DAY
from .limit import Limit
from .terms import Terms
from .times import format_time, long_date, weekday_date


def working_for(pack: Pack, answer: Answer, anchor: date, terms: Terms, limit: Limit) -> list[Step]:
    """Return the steps of an answer's working, in order."""
    source = pack.anchor.midnight_source if terms.from_midnight else None
    steps = [
        *_start(pack, answer, anchor, terms, limit),
        Step(kind="period", text=_period(pack, limit.version), source=limit.version.source),
        Step(kind="primary", text=_primary(pack, terms, limit), date=limit.primary, source=source),
    ]
    if pack.pause:
        steps += _pause_dates(pack.pause, answer)
        steps += _pause_effect(pack.pause, answer, limit.start, limit)
    if limit.closed_because:
        steps.append(Step(kind="roll", text=_roll(limit), date=limit.deadline, source=pack.roll.source))
    lead = "The last day is no earlier than" if limit.open_ended else "The last day is"
    if answer.missing and not limit.open_ended:
        lead = "On the dates given, the last day is"
    hour, source = (
        (f", by {format_time(pack.cutoff.time)}", pack.cutoff.source) if pack.cutoff else ("", None)
    )
    text = f"{lead} {weekday_date(limit.deadline)}{hour}."
    steps.append(Step(kind="deadline", text=text, date=limit.deadline, source=source))
    if answer.presented:
        text = f"{_taken(pack, answer, answer.presented)}{_margin(answer.days_late)}."
        steps.append(Step(kind="presented", text=text, date=answer.presented, input="presented"))
    if answer.boundary:
        text = (
            f"On these dates, the earliest starting day for which this {pack.action.noun} is in time "
            f"is {long_date(answer.boundary)}."
        )
        steps.append(Step(kind="boundary", text=text, date=answer.boundary))
    return steps


def _start(pack: Pack, answer: Answer, anchor: date, terms: Terms, limit: Limit) -> list[Step]:
    rule, day, source = pack.anchor.or_later, long_date(limit.start), pack.anchor.source
    if rule and limit.start == terms.later_event:
        than = f", because that is later than {pack.anchor.plain}, {long_date(anchor)}"
        text = f"Time runs from {rule.plain}, {day}{than if anchor < limit.start else ''}."
        return [Step(kind="anchor", text=text, date=limit.start, source=source, input="anchor")]
    verb = "is counted back" if limit.version.direction == "before" else "runs"
    text = f"Time {verb} from {pack.anchor.plain}, {day} (in law, the {pack.anchor.name})."
    if not (method := terms.service):
        return [Step(kind="anchor", text=text, date=anchor, source=source, input="anchor")]
    sent = f"The document was {method.plain} on {weekday_date(anchor)}, so it counts as served on {day}."
    return [
        Step(kind="anchor", text=sent, date=anchor, source=method.source, input="anchor"),
        Step(kind="served", text=text, date=answer.served, source=source),
    ]


def _period(pack: Pack, version: Version) -> str:
    text, since = f"The limit is {version.words}", version.in_force_from
    for other in pack.versions:
        if other.in_force_from and other.in_force_from > (since or date.min):
            return f"{text}, because that day is before {long_date(other.in_force_from)}."
    if since and len(pack.versions) > 1:
        return f"{text}, because that day is on or after {long_date(since)}."
    return f"{text}."


_FIRST_DAY = {
    "inclusive": "itself counts as the first day",
    "exclusive": "itself is not counted",
    "clear": "itself is not counted, nor is the day of the step",
}


def _primary(pack: Pack, terms: Terms, limit: Limit) -> str:
    how = _FIRST_DAY[limit.version.counting]
    if terms.from_midnight and limit.version.counting == "inclusive":
        how += ", because time began at its very start"
    if limit.version.days == "working":
        how += f". Weekends, {pack.working_calendar.holiday}s and closed days are skipped"
    return f"{long_date(limit.start)} {how}, so the basic limit ends on {long_date(limit.primary)}."


def _roll(limit: Limit) -> str:
    closed = f"{long_date(limit.unrolled)} is {limit.closed_because}"
    if limit.deadline == limit.unrolled:
        return f"{closed}, but it is not certain that this moves the limit, so it is left there."
    way = "on to the next" if limit.deadline > limit.unrolled else "back to the previous"
    return f"{closed}, so the limit moves {way} working day, {long_date(limit.deadline)}."


def _taken(pack: Pack, answer: Answer, presented: date) -> str:
    tense = "would be" if "presented" in answer.still_to_come else "was"
    text = f"The {pack.action.noun} {tense} {pack.action.taken} on "
    if not answer.received:
        return text + weekday_date(presented)
    text += f"{weekday_date(answer.received.date())} at {format_time(answer.received.time())}"
    if answer.received.date() == presented:
        return text
    return f"{text}. That is after the cut-off, so it counts as no earlier than {weekday_date(presented)}"


def _pause_dates(pause: Pause, answer: Answer) -> list[Step]:
    steps = []
    if answer.day_a:
        text = f"{pause.service} was contacted on {long_date(answer.day_a)} ({pause.start_name})."
        steps.append(Step(kind="day_a", text=text, date=answer.day_a, input="day_a"))
    if answer.day_b:
        text = (
            f"The {pause.service} certificate counts as received on {long_date(answer.day_b)} "
            f"({pause.end_name}). Only the first certificate for a matter can add time."
        )
        source = pause.sources.first_certificate
        steps.append(Step(kind="day_b", text=text, date=answer.day_b, source=source, input="day_b"))
    return steps


def _pause_effect(pause: Pause, answer: Answer, anchor: date, limit: Limit) -> list[Step]:
    sources, source = pause.sources, pause.sources.statute
    if limit.floor and answer.day_a and answer.day_b:
        return [_paused_days(pause, answer.day_a, anchor, limit), _floor(pause, limit, limit.floor)]
    if not (answer.day_a or answer.day_b):
        return []
    if limit.effect == "after_expiry":
        text = f"{pause.start_name} is after the basic limit had ended, so no time is added."
        source = sources.after_expiry
    elif limit.effect == "before_anchor":
        text = f"{pause.end_name} is before time began to run, so no time is added."
        source = sources.before_anchor
    elif limit.effect == "not_applicable":
        text = f"Contacting {pause.service} did not pause the clock at that time, so no time is added."
    else:
        unknown = pause.end_name if answer.day_a else pause.start_name
        text = f"{unknown} is not known, so no time has been added for conciliation."
    return [Step(kind="no_pause", text=text, source=source)]


def _paused_days(pause: Pause, day_a: date, anchor: date, limit: Limit) -> Step:
    moved, source = limit.primary + limit.pause_days * DAY, pause.sources.statute
    if day_a < anchor:
        text = f"Conciliation began before time started, so only its days after {long_date(anchor)} are added"
        source = f"{source}; {pause.sources.overlap}"
    else:
        text = f"The days after {pause.start_name}, up to and including {pause.end_name}, are added"
    text += f": {count(limit.pause_days, 'day')}, which gives {long_date(moved)}."
    return Step(kind="pause", text=text, date=moved, source=source)


def _floor(pause: Pause, limit: Limit, floor: date) -> Step:
    result = "That is later, so it applies." if limit.branch == "floor" else "That adds nothing here."
    text = (
        f"The limit cannot end sooner than {period_words(pause.floor)} after {pause.end_name}, "
        f"which is {long_date(floor)}. {result}"
    )
    return Step(kind="floor", text=text, date=floor, source=f"{pause.sources.statute}; {pause.sources.floor}")


def _margin(days_late: int | None) -> str:
    if days_late is None:
        return ". Whether that was in time depends on the missing date"
    if days_late > 0:
        return f", {count(days_late, 'day')} after the last day"
    return f", in time with {count(-days_late, 'day')} to spare" if days_late else ", in time on the last day"
