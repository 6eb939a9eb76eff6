"""The arithmetic of a time limit: dates in, dates out, no words."""

from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from ..errors import UsageError
from ..packs.schema import Counting, Pack, Pause, Version
from ..periods import Period
from ..text.words import long_date
from .days import DAY, OpenDays
from .terms import Terms

# How conciliation bears on a limit.
Effect = Literal[
    "not_applicable",  # the rule has no pause, or had none at the time
    "no_dates",
    "after_expiry",  # it began when time had already run out
    "before_anchor",  # it ended before time began to run
    "running",  # it began in time, and its end is unknown
    "probably_before_anchor",  # its end is unknown, but it began too early to be still running
    "start_unknown",  # it ended on a day that could have extended time
    "probably_after_expiry",  # its start is unknown, but it ended too late to have begun in time
    "applied",
]


class Limit(NamedTuple):
    """A limit on one reading of the law."""

    version: Version
    period: Period
    # The day that time runs from: the anchor, the day of deemed service, or a later event.
    start: date
    primary: date
    effect: Effect
    # Before any move off a closed day.
    unrolled: date
    deadline: date
    pause_days: int = 0
    floor: date | None = None
    # Why `unrolled` is not a working day, under a rule for which that matters.
    closed_because: str | None = None

    @property
    def branch(self) -> Literal["none", "pause", "floor"]:
        if self.effect != "applied":
            return "none"
        return "floor" if self.unrolled > self.primary + self.pause_days * DAY else "pause"

    @property
    def open_ended(self) -> bool:
        """Conciliation may well have extended time, by an amount that is not known."""
        return self.effect in ("running", "start_unknown")


class LimitReadings(NamedTuple):
    """The safe limit, and the others that the user may need to hear of."""

    safe: Limit
    # With each open point of law taken the other way.
    later: Limit
    # When the place is unknown: each place whose holidays give a later deadline.
    elsewhere: dict[str, date]
    # The last day on any reading in any place.
    latest: date
    # When a later event started time: the deadline without it.
    from_first_event: date | None = None


@lru_cache(maxsize=1 << 15)
def last_day(period: Period, counting: Counting, start: date, later_reading: bool = False) -> date:
    """The last day of a period.

    An inclusive period is counted from the day before it starts. The later reading ends it on the day
    before the matching date instead, which differs only from the first of a month that follows a short one.
    """
    if counting != "inclusive":
        return period.after(start) + (counting == "clear") * DAY
    end = period.after(start - DAY)
    return max(end, period.after(start) - DAY) if later_reading else end


def _counted(version: Version, period: Period, start: date, days: OpenDays, later_reading: bool) -> date:
    backwards = version.direction == "before"
    if version.days == "calendar" and not backwards:
        return last_day(period, version.counting, start, later_reading)
    step = -DAY if backwards else DAY
    origin = start - step if version.counting == "inclusive" else start
    end = days.counted(origin, period.days, step) if version.days == "working" else (-period).after(origin)
    if version.counting != "clear":
        return end
    return days.counted(end, 1, step) if backwards and version.days == "working" else end + step


def _start(pack: Pack, anchor: date, terms: Terms, days: OpenDays, later_reading: bool) -> date:
    if method := terms.service:
        anchor = (
            days.counted(anchor, method.after) if method.days == "working" else anchor + method.after * DAY
        )
        anchor = days.nearest(anchor) if method.next_open else anchor
    rule = pack.anchor.or_later
    if rule and terms.later_event and (later_reading or not rule.only_if):
        return max(anchor, terms.later_event)
    return anchor


def _version(pack: Pack, start: date, terms: Terms) -> tuple[Version, Period]:
    version = pack.version_for(start)
    if version is None:
        first = pack.versions[0].in_force_from or start
        raise UsageError(
            f"The rule {pack.id} covers dates from {long_date(first)}, and {long_date(start)} is earlier."
        )
    if version.period and not terms.from_midnight:
        return version, version.period
    if version.period is None and terms.period:
        days = "working" if terms.working_days else version.days
        if days == "working" and terms.period != Period(days=terms.period.days):
            raise UsageError(f"The rule {pack.id} counts working days. Give --period in days.")
        version = version.model_copy(update={"period": terms.period, "days": days})
    if version.period is None:
        raise UsageError(
            f"The rule {pack.id} has no period of its own. Give one, such as --period '2 months'."
        )
    period = version.period
    if terms.from_midnight and start != terms.later_event:
        version = version.model_copy(update={"counting": "inclusive"})
    return version, period


def limit_for(
    pack: Pack,
    anchor: date,
    day_a: date | None,
    day_b: date | None,
    terms: Terms,
    later_reading: bool = False,
) -> Limit:
    """The limit on the safe reading or, with `later_reading`, with each open point taken the other way."""
    days, roll = OpenDays(pack, terms.place, terms.closed), pack.roll.rule
    start = _start(pack, anchor, terms, days, later_reading) if terms.service or terms.later_event else anchor
    version, period = _version(pack, start, terms)
    end = primary = _counted(version, period, start, days, later_reading)
    effect = _effect(pack.pause, start, primary, day_a, day_b)
    pause_days, floor = 0, None
    if effect == "applied" and pack.pause and day_a and day_b:
        first_day_paused = later_reading and version.counting == "inclusive"
        pause = day_b - max(day_a, start - DAY if first_day_paused else start)
        floor = last_day(pack.pause.floor, "exclusive", day_b)
        end, pause_days = max(primary + pause, floor), pause.days
    deadline, why = end, None if roll == "none" else days.why_closed(end)
    if why:
        backwards = version.direction == "before"
        # Counted backwards, a roll shortens time, so it is the safe reading that takes a doubtful one.
        if roll == "next_open" or later_reading != backwards:
            deadline = days.nearest(end, -DAY if backwards else DAY)
    return Limit(version, period, start, primary, effect, end, deadline, pause_days, floor, why)


def _limits_in(
    pack: Pack, anchor: date, day_a: date | None, day_b: date | None, places: list[Terms], later_reading: bool
) -> list[Limit]:
    """The limit in each place. One that meets no closed day anywhere is counted only once."""
    first = limit_for(pack, anchor, day_a, day_b, places[0], later_reading)
    limits = [first]
    if len(places) == 1:
        return limits
    by_holidays = places[0].service or first.version.days == "working"
    counted_again = by_holidays or first.closed_because or pack.roll.rule == "none"
    for terms in places[1:]:
        if counted_again or OpenDays(pack, terms.place, terms.closed).why_closed(first.unrolled):
            limits.append(limit_for(pack, anchor, day_a, day_b, terms, later_reading))
        else:
            limits.append(first)
    return limits


def _uses_holidays(pack: Pack, terms: Terms) -> bool:
    if pack.roll.rule != "none" or terms.service or terms.working_days:
        return True
    return "working" in [version.days for version in pack.versions]


def _each_place(pack: Pack, terms: Terms) -> list[Terms]:
    """The terms once for each place that the count could be in, if holidays can change it."""
    if terms.place or not _uses_holidays(pack, terms):
        return [terms]
    return [Terms(place, *terms[1:]) for place in pack.working_calendar.places.values()] or [terms]


def _may_read_two_ways(pack: Pack, limit: Limit, day_a: date | None, terms: Terms) -> bool:
    if pack.roll.rule == "arguable" or terms.later_event or terms.service:
        return True
    return limit.start.day == 1 or (day_a is not None and day_a < limit.start)


def readings_for(
    pack: Pack, anchor: date, day_a: date | None, day_b: date | None, terms: Terms
) -> LimitReadings:
    """Return the safe limit and its alternatives. With no place given, the earliest anywhere is safe."""
    places = _each_place(pack, terms)
    limits = _limits_in(pack, anchor, day_a, day_b, places, False)
    laters = limits
    if _may_read_two_ways(pack, limits[0], day_a, terms):
        laters = _limits_in(pack, anchor, day_a, day_b, places, True)
    safe, later, elsewhere, latest = limits[0], laters[0], {}, laters[0].deadline
    if len(places) > 1:
        safe = min(limits, key=lambda limit: limit.deadline)
        later = min(laters, key=lambda limit: limit.deadline)
        latest = max(limit.deadline for limit in laters)
        elsewhere = {
            other.place.name: limit.deadline
            for other, limit in zip(places, limits, strict=True)
            if other.place and limit.deadline > safe.deadline
        }
    first = None
    if safe.start == terms.later_event != anchor and pack.version_for(anchor):
        first = readings_for(pack, anchor, day_a, day_b, terms._replace(later_event=None)).safe.deadline
    return LimitReadings(safe, later, elsewhere, latest, first)


def _effect(
    pause: Pause | None, anchor: date, primary: date, day_a: date | None, day_b: date | None
) -> Effect:
    if pause is None or not pause.covers(min(primary, day_a or day_b or primary)):
        return "not_applicable"
    if day_a and day_a > primary:
        return "after_expiry"
    if day_b and day_b < anchor:
        return "before_anchor"
    if day_a and day_b:
        return "applied"
    if day_a:
        usual_end = pause.usual_end(day_a)
        return "probably_before_anchor" if usual_end and usual_end < anchor else "running"
    if day_b:
        usual_end = pause.usual_end(primary)
        return "probably_after_expiry" if usual_end and usual_end < day_b else "start_unknown"
    return "no_dates"


def boundary_for(
    pack: Pack, day_a: date | None, day_b: date | None, presented: date, terms: Terms
) -> date | None:
    """The earliest starting day for which this presentation is in time.

    The deadline can dip as the anchor advances, so each day is tried in turn, and never by bisection.
    """
    if terms.service or terms.later_event:
        terms = terms._replace(service=None, later_event=None)
    places, uses_holidays = _each_place(pack, terms), _uses_holidays(pack, terms)

    def in_time(start: date) -> bool:
        if len(places) == 1:
            return limit_for(pack, start, day_a, day_b, places[0]).deadline >= presented
        limits = _limits_in(pack, start, day_a, day_b, places, False)
        return min([limit.deadline for limit in limits]) >= presented

    needed = _least_primary(pack.pause, day_a, day_b, presented)
    ends = [later.in_force_from or date.min for later in pack.versions[1:]] + [date.max]
    for version, end in zip(pack.versions, ends, strict=True):
        period, first = version.period or terms.period, version.in_force_from or date.min
        if period is None or version.direction == "before" or first > presented:
            continue
        candidate = max(min(_earliest_start(period, needed), end - DAY), first)
        # Closed days and clear days stretch a period, so an earlier start may reach as far.
        stretched = uses_holidays or version.counting == "clear"
        while stretched and candidate > first and in_time(candidate - DAY):
            candidate -= DAY
        while candidate < end and candidate <= presented:
            may_reach = stretched or last_day(period, version.counting, candidate, False) >= needed
            if may_reach and in_time(candidate):
                return candidate
            candidate += DAY
    return None


def _least_primary(pause: Pause | None, day_a: date | None, day_b: date | None, presented: date) -> date:
    """No anchor whose primary limit is before this day can be in time."""
    if not (pause and day_a and day_b):
        return presented
    if last_day(pause.floor, "exclusive", day_b) >= presented:
        return min(presented, day_a)
    return presented - (day_b - day_a)


@lru_cache(maxsize=1 << 14)
def _earliest_start(period: Period, end: date) -> date:
    """No period that starts before this day reaches `end`."""
    without_days = end - timedelta(weeks=period.weeks, days=period.days)
    return Period(-period.years, -period.months).after(without_days)
