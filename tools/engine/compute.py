"""From a rule pack and dates to an answer."""

from collections.abc import Iterable
from datetime import date, datetime, time
from functools import lru_cache

from ..errors import UsageError
from ..packs.schema import Example, Pack
from ..periods import Period
from ..text.words import long_date
from .answer import Answer, Input
from .days import DAY
from .limit import Effect, LimitReadings, boundary_for, readings_for
from .notes import notes_for
from .shape_notes import hour_unknown
from .terms import terms_for
from .working import working_for

FIRST_YEAR, LAST_YEAR = 1900, 2199

# The dates that could still move the deadline.
_MISSING: dict[Effect, tuple[Input, ...]] = {
    "no_dates": ("day_a", "day_b"),
    "running": ("day_b",),
    "probably_before_anchor": ("day_b",),
    "start_unknown": ("day_a",),
    "probably_after_expiry": ("day_a",),
}
_EXPECTED = ("deadline", "primary_deadline", "arguable_until", "verdict", "boundary")


def compute(
    pack: Pack,
    anchor: date,
    day_a: date | None = None,
    day_b: date | None = None,
    presented: date | None = None,
    *,
    today: date | None = None,
    presented_time: time | None = None,
    later_event: date | None = None,
    period: Period | str | None = None,
    place: str | None = None,
    closed: Iterable[date] = (),
    served_by: str | None = None,
    from_midnight: bool = False,
) -> Answer:
    """The last day under `pack`, with the working. `today` affects only `days_left` and the notes.

    The other keywords are the options of `actby deadline`. With `served_by`, `anchor` is the day of sending.
    """
    terms = terms_for(pack, place, closed, period, served_by, from_midnight, later_event)
    _refuse_impossible(pack, day_a, day_b, anchor, presented, later_event)
    readings = readings_for(pack, anchor, day_a, day_b, terms)
    limit, later = readings.safe, readings.later
    received = (
        datetime.combine(presented, presented_time) if presented and presented_time is not None else None
    )
    too_late_in_the_day = received and pack.cutoff and received.time() > pack.cutoff.time
    if presented and too_late_in_the_day and presented in (limit.deadline, readings.latest):
        presented += DAY
    missing = list(_MISSING.get(limit.effect) or _MISSING.get(later.effect, ()))

    verdict = days_late = boundary = None
    if presented and not (limit.open_ended and presented > limit.deadline):
        days_late = (presented - limit.deadline).days
        verdict = "late" if days_late > 0 else "in_time"
        boundary = boundary_for(pack, day_a, day_b, presented, terms)

    answer = Answer(
        rule=pack.id,
        title=pack.title,
        status="determined",
        anchor=limit.start if limit.start == later_event else anchor,
        day_a=day_a,
        day_b=day_b,
        presented=presented,
        received=received,
        served=limit.start if terms.service and limit.start != later_event else None,
        place=terms.place.name if terms.place else None,
        period=_iso(limit.period),
        primary_deadline=limit.primary,
        pause_days=limit.pause_days,
        branch=limit.branch,
        deadline=limit.deadline,
        cutoff=cutoff_of(pack),
        rolled_from=limit.unrolled if limit.unrolled != limit.deadline else None,
        arguable_until=later.deadline if later.deadline > limit.deadline else None,
        act_by=limit.deadline,
        paused=limit.effect == "running",
        verdict=verdict,
        days_late=days_late,
        boundary=boundary,
        today=today,
        days_left=(limit.deadline - today).days if today and not presented else None,
        provisional=False,
        missing=missing,
        action=pack.action,
        pause_service=pack.pause.service if pack.pause else None,
        working=[],
        notes=[],
        confirmed=True,
    )
    if presented and "presented" in answer.still_to_come:
        answer.filing_unproved = True
    if _is_provisional(answer, readings):
        answer.provisional = True
    answer.working.extend(working_for(pack, answer, anchor, terms, limit))
    answer.notes.extend(notes_for(pack, answer, terms, readings))
    return answer


@lru_cache(maxsize=256)
def _iso(period: Period) -> str:
    return period.iso


def cutoff_of(pack: Pack) -> str | None:
    """Return the rule's time of day on the last day, as "16:00", or None for midnight."""
    return pack.cutoff.time.isoformat()[:5] if pack.cutoff else None


def _is_provisional(answer: Answer, readings: LimitReadings) -> bool:
    if answer.presented is None:
        return readings.safe.open_ended
    # Missing dates, second readings and holidays only ever add time, so they cannot upset "in time".
    if answer.presented <= readings.safe.deadline:
        return hour_unknown(answer)
    return bool(answer.missing) or answer.presented <= readings.latest


def _refuse_impossible(pack: Pack, day_a: date | None, day_b: date | None, *others: date | None) -> None:
    for day in (*others, day_a, day_b):
        if day and not FIRST_YEAR <= day.year <= LAST_YEAR:
            raise UsageError(
                f"{long_date(day)} is outside the years {FIRST_YEAR} to {LAST_YEAR}. Check the year."
            )
    if day_a and day_b and day_b < day_a:
        start, end = (pack.pause.start_name, pack.pause.end_name) if pack.pause else ("Day A", "Day B")
        raise UsageError(
            f"{end} ({long_date(day_b)}) is before {start} ({long_date(day_a)}). "
            "Check both dates on the certificate."
        )


def example_faults(pack: Pack, example: Example) -> list[str]:
    """Each expected field of a pack's example that the engine does not reproduce."""
    given = {field: getattr(example, field) for field in Example.model_fields if field != "name"}
    expected = {field: given.pop(field) for field in _EXPECTED}
    answer = compute(pack, **given)
    return [
        f"{field} should be {value} but is {getattr(answer, field)}"
        for field, value in expected.items()
        if value is not None and getattr(answer, field) != value
    ]
