"""What a user may add to a count besides its dates, checked against the rule."""

import re
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from ..errors import UsageError
from ..packs.calendars import HolidayRegion
from ..packs.schema import Pack, ServiceMethod
from ..periods import Period
from ..text.words import listed

_IN_WORDS = re.compile(r"(\d{1,4}) ?(?:(working|business) |calendar )?([dwmy])(?:ay|eek|onth|ear)?s?")
_LONGEST = Period(years=200).after(date.min)


class Terms(NamedTuple):
    """The validated options of one computation."""

    place: HolidayRegion | None = None
    closed: frozenset[date] = frozenset()
    period: Period | None = None
    working_days: bool = False
    service: ServiceMethod | None = None
    from_midnight: bool = False
    later_event: date | None = None


def terms_for(
    pack: Pack,
    place: str | None,
    closed: Iterable[date],
    period: Period | str | None,
    served_by: str | None,
    from_midnight: bool,
    later_event: date | None,
) -> Terms:
    """Validate the options against the rule. Raises UsageError for one that it cannot use."""
    if pack.draft:
        raise UsageError(
            f"The rule {pack.id} is a draft. Check its period and its counting against the law, then remove "
            "'draft = true' from its file."
        )
    if from_midnight and not pack.anchor.midnight_source:
        raise UsageError(
            f"The rule {pack.id} does not count differently from midnight. Drop --from-midnight."
        )
    if later_event and not pack.anchor.or_later:
        raise UsageError(f"The rule {pack.id} runs from one event only. Drop --later-event.")
    if period is not None and not any(version.period_from_user for version in pack.versions):
        raise UsageError(f"The rule {pack.id} has its own period. Drop --period.")
    length, working = (None, False) if period is None else _period(period)
    return Terms(
        None if place is None else _place(pack, place),
        frozenset(closed),
        length,
        working,
        None if served_by is None else _service(pack, served_by),
        from_midnight,
        later_event,
    )


def _key(text: str) -> str:
    return "-".join(word for word in re.findall(r"[^\W_]+", text.lower()) if word not in ("the", "and"))


def place_named(pack: Pack, text: str) -> HolidayRegion | None:
    """Return the rule's holiday region with this name or alias, if there is one."""
    for name, place in pack.working_calendar.places.items():
        if _key(text) in map(_key, (name, place.name, *place.aliases)):
            return place
    return None


def _place(pack: Pack, text: str) -> HolidayRegion:
    if place := place_named(pack, text):
        return place
    names = list(pack.working_calendar.places)
    fix = f"Use {listed(names, 'or')}, or another rule." if names else "Drop --place."
    raise UsageError(f"The rule {pack.id} does not cover the place {text[:60]!r}. {fix}")


def _service(pack: Pack, text: str) -> ServiceMethod:
    for name, method in pack.service.items():
        if _key(name) == _key(text):
            return method
    if not pack.service:
        raise UsageError(
            f"The rule {pack.id} has no deemed service. Drop --served-by, and give {pack.anchor.plain}."
        )
    raise UsageError(f"--served-by is {text[:60]!r}. Use {listed(list(pack.service), 'or')}.")


def _period(given: Period | str) -> tuple[Period, bool]:
    """The period, and whether it is in working days."""
    text = given.iso if isinstance(given, Period) else " ".join(given.split())
    match = _IN_WORDS.fullmatch(text.lower())
    try:
        period = Period.from_iso(f"P{match[1]}{match[3]}".upper() if match else text.upper())
        usable = "-" not in period.iso and date.min < period.after(date.min) <= _LONGEST
    except (ValueError, OverflowError):
        period, usable = Period(), False
    working = bool(match and match[2])
    if not usable or (working and not period.days):
        raise UsageError(
            f"--period is {text[:60]!r}. Give from one day to 200 years, such as '2 months', "
            "'10 working days' or P14D."
        )
    return period, working
