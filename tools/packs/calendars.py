"""Which days are not working days, by jurisdiction and by place within it."""

from functools import cache
from typing import Literal

from pydantic import Field

from .parts import Day, Part, Words, shipped_toml

Weekday = Literal["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]


class HolidayRegion(Part):
    """One set of public holidays, under the codes of the `holidays` library."""

    name: Words
    country: Words
    subdivision: Words | None = None
    category: Words = "public"
    # What else a user may type for this place.
    aliases: tuple[Words, ...] = ()


class Calendar(Part):
    """A jurisdiction's weekend, holiday regions and other closed days."""

    weekend: tuple[Weekday, ...] = Field(default=("Saturday", "Sunday"), max_length=6)
    # What a holiday is called here.
    holiday: Words = "public holiday"
    places: dict[str, HolidayRegion] = Field(default_factory=dict)
    closed: tuple[Day, ...] = ()


@cache
def _shipped() -> dict[str, Calendar]:
    data = shipped_toml("calendars.toml")
    return {
        name: Calendar.model_validate(
            entry | {"places": {key: data["places"][key] for key in entry["places"]}}
        )
        for name, entry in data["jurisdictions"].items()
    }


def calendar_of(jurisdiction: str) -> Calendar:
    """Return a jurisdiction's calendar. An unknown one has weekends and no holidays."""
    return _shipped().get(jurisdiction) or Calendar()
