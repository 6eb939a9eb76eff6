"""A deadline from dates as a person types them, and the rules with the options that each takes."""

from datetime import date

from pydantic import BaseModel, ConfigDict, Field

from ..engine.answer import Answer
from ..engine.compute import compute
from ..engine.times import split_time
from ..errors import ActbyError, UsageError
from ..extraction.temporal.typed import parse_date
from ..packs.catalogue import all_packs, get_pack
from ..packs.listing import by_jurisdiction, periods_of


class FieldError(UsageError):
    """One named input is wrong."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


class TypedDates(BaseModel):
    """Dates in any UK spelling: 11/07/2025, "11 July 2025", 2025-07-11. An empty one is not given."""

    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True, str_max_length=200)

    rule: str = Field(description="The time limit's id.")
    anchor: str = Field(description="The day that time runs from, such as the day employment ended.")
    day_a: str | None = Field(None, description="The day that Acas (or the LRA) was notified.")
    day_b: str | None = Field(None, description="The day that its certificate was received.")
    presented: str | None = Field(None, description="The day that the claim arrived. A time may follow.")
    place: str | None = Field(None, description="Whose holidays apply, such as scotland.")
    closed: list[str] = Field([], max_length=400, description="Other days on which the office is shut.")
    served_by: str | None = Field(None, description="Such as post. `anchor` is then the day it was sent.")
    later_event: str | None = Field(None, description="The second event, if time runs from the later of two.")
    from_midnight: bool = Field(False, description="The cause arose at the very start of the `anchor` day.")
    period: str | None = Field(None, description="For a rule with no period of its own, such as 2 months.")


class Rule(BaseModel):
    """A time limit in brief, and the options that it takes."""

    id: str
    title: str
    jurisdiction: str
    provision: str
    period: str
    runs_from: str
    question: str
    pause_service: str | None = Field(
        description="Who conciliates. If null, `day_a` and `day_b` do not apply."
    )
    places: dict[str, str]
    served_by: dict[str, str]
    later_event: str | None
    takes_period: bool
    takes_from_midnight: bool


class Rules(BaseModel):
    """Every time limit that can be used."""

    rules: list[Rule]


def list_rules() -> Rules:
    """List the time limits by jurisdiction, leaving out drafts."""
    rules = [
        Rule(
            id=pack.id,
            title=pack.title,
            jurisdiction=jurisdiction,
            provision=pack.provision,
            period=periods_of(pack),
            runs_from=pack.anchor.plain,
            question=pack.anchor.question,
            pause_service=pack.pause.service if pack.pause else None,
            places={name: place.name for name, place in pack.working_calendar.places.items()},
            served_by={name: method.plain for name, method in pack.service.items()},
            later_event=pack.anchor.or_later.plain if pack.anchor.or_later else None,
            takes_period=any(version.period_from_user for version in pack.versions),
            takes_from_midnight=bool(pack.anchor.midnight_source),
        )
        for jurisdiction, packs in by_jurisdiction(all_packs()).items()
        for pack in packs
        if not pack.draft
    ]
    return Rules(rules=rules)


def deadline_from(typed: TypedDates, today: date) -> Answer:
    """Parse typed dates and compute their deadline. Raises FieldError for a date that cannot be read."""

    def day(field: str, text: str) -> date:
        try:
            return parse_date(text, today=today)
        except ActbyError as error:
            raise FieldError(field, str(error)) from None

    pack, anchor = get_pack(typed.rule), day("anchor", typed.anchor)
    presented, hour = split_time(typed.presented) if typed.presented else (None, None)
    return compute(
        pack,
        anchor,
        day("day_a", typed.day_a) if typed.day_a else None,
        day("day_b", typed.day_b) if typed.day_b else None,
        None if presented is None else day("presented", presented),
        today=today,
        presented_time=hour,
        later_event=day("later_event", typed.later_event) if typed.later_event else None,
        period=typed.period or None,
        place=typed.place or None,
        closed=[day("closed", text) for text in typed.closed],
        served_by=typed.served_by or None,
        from_midnight=typed.from_midnight,
    )
