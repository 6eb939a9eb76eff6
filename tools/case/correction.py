"""One thing that the user says is so, whatever the papers say."""

from datetime import date, datetime
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from ..documents.document import Papers
from ..errors import ActbyError
from ..packs.catalogue import all_packs
from ..packs.vocabulary import vocabulary
from ..periods import WORKABLE_YEARS, Period, bounds_of, precision_of, value_in_words
from ..text.words import listed, long_date
from .references import FactRef, fact_name

Kind = Literal[
    "settle", "accept", "reject", "change", "merge", "split", "add", "anchor", "raise", "drop", "confirm"
]
# The one key of a confirmation's values that is not an event.
PLACE = "place"


class Correction(BaseModel):
    """One change that the user makes to a case.

    `settle`, `add` and `anchor` give an `event` and its `day`. `raise` and `drop` name a `rule`. `confirm`
    records `values`. `anchor` and the rest name `facts`.
    """

    model_config = ConfigDict(frozen=True)

    kind: Kind = "settle"
    event: str = ""
    day: date | None = None
    facts: tuple[FactRef, ...] = ()
    # For a change: the right ISO date or period, the right event, or both.
    to_value: str | None = None
    to_event: str | None = None
    rule: str | None = None
    # For a confirmation: the place, and each event's ISO day, or None where the user agreed that it has none.
    values: dict[str, str | None] = {}
    # A short digest of each document that the case held then. None if that was not recorded.
    seen: tuple[str, ...] | None = None
    # The user's own words for it.
    reason: str = ""
    # Its place in a stored matter's log, and when it was made.
    number: int | None = None
    time: datetime | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        dated = self.kind in ("settle", "add", "anchor")
        if (bool(self.event), bool(self.day)) != (dated, dated):
            raise ValueError(f"{self.kind} takes {'an event and a day' if dated else 'no event or day'}")
        if (self.kind in ("raise", "drop")) != bool(self.rule):
            raise ValueError("raise and drop, and only those, take a rule")
        if (self.kind == "confirm") != bool(self.values):
            raise ValueError("a confirmation, and only a confirmation, takes values")
        least = {"settle": 0, "add": 0, "raise": 0, "drop": 0, "confirm": 0, "merge": 2}.get(self.kind, 1)
        if len(set(self.facts)) < least:
            raise ValueError(f"{self.kind} needs {'two different facts' if least > 1 else 'a fact'}")
        if (self.kind == "change") != bool(self.to_value or self.to_event):
            raise ValueError("a change, and only a change, takes a new value or a new event")
        if self.time and self.time.year not in WORKABLE_YEARS:
            raise ValueError(f"it cannot have been made in the year {self.time.year}")
        values = [self.to_value, *(fact_ref.value for fact_ref in self.facts), *self._days_confirmed.values()]
        for value in filter(None, values):
            (Period.from_iso if precision_of(value) == "none" else bounds_of)(value)
        return self

    @property
    def _days_confirmed(self) -> dict[str, str]:
        return {event: value for event, value in self.values.items() if value and event != PLACE}

    @property
    def changes_facts(self) -> bool:
        """False if it only chooses a claim, or confirms what was read."""
        return self.kind not in ("raise", "drop", "confirm")

    @property
    def words(self) -> str:
        """What it does, as one sentence without its reason."""
        named = listed(
            [f"{fact_name(fact_ref)} ({_said(fact_ref.event, fact_ref.value)})" for fact_ref in self.facts]
        )
        given = _said(self.event, self.day.isoformat()) if self.day else ""
        new = [
            *([vocabulary().label(self.to_event)] if self.to_event else []),
            *([value_in_words(self.to_value)] if self.to_value else []),
        ]
        claim = next((pack.title for pack in all_packs() if pack.id == self.rule), self.rule)
        confirmed = "; ".join(_said(event, value) for event, value in self._days_confirmed.items())
        return {
            "confirm": f"Confirmed the key facts ({confirmed}).",
            "raise": f"Raised a claim ({claim}).",
            "drop": f"Dropped a claim ({claim}).",
            "settle": f"Settled the date ({given}).",
            "add": f"Added a fact ({given}).",
            "accept": f"Accepted {named}.",
            "reject": f"Rejected {named}.",
            "change": f"Changed {named} to {', '.join(new)}.",
            "merge": f"Merged {named} as one event.",
            "split": f"Split off {named}, {'each ' if self.facts[1:] else ''}as an event of its own.",
            "anchor": f"Chose {named} as the starting date ({given}).",
        }[self.kind]

    @property
    def events(self) -> set[str]:
        """The events for which it decides a date."""
        if self.kind in ("accept", "change"):
            return {self.to_event or fact.event for fact in self.facts}
        return {self.event} - {""}

    @property
    def title(self) -> str:
        numbered = f"Your correction {self.number}" if self.number else "Your correction"
        return f"{numbered} of {long_date(self.time.astimezone().date())}" if self.time else numbered


def brought_by(papers: Papers) -> list[Correction]:
    """A case file's corrections. Leaving a bad one out could change the answer, so it is an error."""
    try:
        return [Correction.model_validate(correction) for correction in papers.corrections]
    except ValidationError as error:
        why = error.errors()[0]["msg"]
        raise ActbyError(f"A correction in the case file is damaged ({why}). Export it again.") from error


def _said(event: str, value: str | None) -> str:
    when = value_in_words(value)
    return when if event == "other" else f"{vocabulary().label(event)}, {when}"
