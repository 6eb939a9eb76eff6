"""Notes on closed days, the time of day, a later event, and how far the law can be trusted."""

from collections.abc import Iterator
from datetime import date

from ..packs.schema import Pack
from ..periods import Period
from ..text.words import WEEKDAYS, listed
from .answer import Answer
from .limit import LimitReadings
from .terms import Terms
from .times import format_time, long_date

_FRESH_FOR = Period(years=1)
_PLACES_NAMED = 3


def has_passed(answer: Answer) -> bool:
    """Whether the date to act by is before today."""
    return answer.days_left is not None and answer.days_left < 0


def hour_unknown(answer: Answer) -> bool:
    """The step was taken on the last day, and the verdict turns on a time that was not given."""
    return bool(answer.cutoff) and answer.days_late == 0 and answer.received is None


def shape_notes(
    pack: Pack, answer: Answer, terms: Terms, readings: LimitReadings
) -> Iterator[tuple[str, str | None]]:
    """Yield the kind and text of each of these notes. The text is None if it does not apply."""
    yield "cutoff", _cutoff(pack, answer)
    yield "place", _place(pack, readings)
    yield "later_event", _later_event(pack, answer, terms, readings)
    yield "weekend", _weekend(pack, answer, terms)
    if terms.service:
        yield "service", terms.service.caution
    for caution in pack.cautions:
        yield "caution", caution
    yield "unconfirmed", _unconfirmed(pack, answer, terms, readings)
    yield "stale", stale_warning(pack, answer.today)


def _cutoff(pack: Pack, answer: Answer) -> str | None:
    if not pack.cutoff or answer.presented or has_passed(answer):
        return None
    return (
        f"The {pack.action.noun} must reach {pack.forum} by {format_time(pack.cutoff.time)}, local time, "
        f"on the last day ({pack.cutoff.source})."
    )


def _place(pack: Pack, readings: LimitReadings) -> str | None:
    if not readings.elsewhere:
        return None
    groups = []
    for day in sorted(set(readings.elsewhere.values())):
        names = [name for name, other in readings.elsewhere.items() if other == day]
        where = listed(names) if len(names) <= _PLACES_NAMED else f"{names[0]} and several other places"
        groups.append(f"In {where} it is {long_date(day)}.")
    return (
        f"The place is not known, and {pack.working_calendar.holiday}s differ, so this is the earliest "
        f"date in any place that the rule covers. {' '.join(groups)}"
    )


def _later_event(pack: Pack, answer: Answer, terms: Terms, readings: LimitReadings) -> str | None:
    rule = pack.anchor.or_later
    if rule is None:
        return None
    if readings.from_first_event:
        return (
            f"This relies on {rule.plain}. Counted from {pack.anchor.plain}, the last day would be "
            f"{long_date(readings.from_first_event)}."
        )
    if terms.later_event or answer.verdict == "in_time":
        return None
    condition = f", but only if {rule.only_if}" if rule.only_if else ""
    return f"Time runs instead from {rule.plain} if that is later{condition}."


def _weekend(pack: Pack, answer: Answer, terms: Terms) -> str | None:
    if pack.roll.rule != "none" or not answer.deadline:
        return None
    calendar = pack.working_calendar
    days = f"weekend, {calendar.holiday} or closed day" if terms.closed else f"weekend or {calendar.holiday}"
    rule = f"A {days} does not extend the limit"
    day = WEEKDAYS[answer.deadline.weekday()]
    if day in calendar.weekend and answer.verdict != "in_time":
        return f"{long_date(answer.deadline)} is a {day}. {rule} ({pack.roll.source})."
    return f"{rule}." if terms.closed or not (answer.presented or has_passed(answer)) else None


def _unconfirmed(pack: Pack, answer: Answer, terms: Terms, readings: LimitReadings) -> str | None:
    doubts = [source for source in pack.sources if not source.confirmed]
    if not doubts:
        return None
    limit, later = readings.safe, readings.later
    used = {
        "all": True,
        "pause": answer.day_a or answer.day_b,
        "closed_day": limit.closed_because or later.closed_because or pack.roll.rule == "none",
        "service": terms.service,
        "later_event": terms.later_event,
        "late": answer.verdict == "late" or has_passed(answer),
    }
    points = [f"{source.supports} ({source.cite})." for source in doubts if used[source.bears_on]]
    return (
        f"Not confirmed from a source, so check before relying on it: {' '.join(points)}" if points else None
    )


def stale_warning(pack: Pack, today: date | None) -> str | None:
    """Return a warning if the pack was last checked against the law over a year ago."""
    if not today or today.year <= pack.law_checked.year or today <= _FRESH_FOR.after(pack.law_checked):
        return None
    return (
        f"This rule was last checked against the law on {long_date(pack.law_checked)}, over a year ago. "
        "The law may have changed since."
    )
