"""Which days are closed in one place, and counting past them."""

from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from ..errors import UsageError
from ..packs.calendars import HolidayRegion
from ..packs.schema import Pack
from ..text.words import WEEKDAYS

DAY = timedelta(days=1)
_LONGEST_CLOSURE = 366


@lru_cache(maxsize=1 << 12)
def _holidays(name: str, country: str, subdivision: str | None, category: str, year: int) -> frozenset[date]:
    import holidays

    try:
        days = holidays.country_holidays(country, subdivision, categories=(category,))
    except (NotImplementedError, ValueError) as error:
        raise UsageError(
            f"The holidays of {name} are not known ({error}). Mend the pack's calendar."
        ) from None
    # Outside these years the library has no holidays and raises nothing.
    if not days.start_year <= year <= days.end_year:
        raise UsageError(
            f"The holidays of {name} are known only from {days.start_year} to {days.end_year}, and this "
            f"count needs {year}. Check the year and the place."
        )
    # Asking about a day fills in its year. A holiday can be observed in the year before its own.
    for filled in (year, year + 1):
        days.get(date(filled, 1, 1))
    return frozenset(day for day in days if day.year == year)


class OpenDays(NamedTuple):
    """A rule's working days in one place."""

    pack: Pack
    place: HolidayRegion | None
    closed: frozenset[date]

    def why_closed(self, day: date) -> str | None:
        """Completes "That day is ...". None for a working day."""
        calendar, place = self.pack.working_calendar, self.place
        holidays = (
            _holidays(place.name, place.country, place.subdivision, place.category, day.year) if place else ()
        )
        if WEEKDAYS[day.weekday()] in calendar.weekend:
            return f"a {WEEKDAYS[day.weekday()]}"
        if day in holidays:
            return f"a {calendar.holiday}"
        if day in self.closed:
            return "given as closed"
        yearly = self.pack.roll.closed_yearly
        if day in calendar.closed or day in self.pack.closed or (yearly and day.isoformat()[5:10] in yearly):
            return "not a working day under this rule"
        return None

    def nearest(self, day: date, step: timedelta = DAY) -> date:
        """This day if it is open, or else the first open one in the direction of `step`."""
        for _ in range(_LONGEST_CLOSURE):
            if not self.why_closed(day):
                return day
            day += step
        raise UsageError(f"The rule {self.pack.id} has no working day for a year. Check its closed days.")

    def counted(self, start: date, days: int, step: timedelta = DAY) -> date:
        """The day reached after that many working days, leaving out `start`."""
        for _ in range(days):
            start = self.nearest(start + step, step)
        return start
