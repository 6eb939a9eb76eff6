"""The answer to "when is the last day?", with its working as data."""

import datetime as dt
from typing import Literal

from pydantic import BaseModel, Field

from ..citation import Citation
from ..packs.schema import Action

# The four dates that a computation takes. They key `citations` and fill `missing`.
Input = Literal["anchor", "day_a", "day_b", "presented"]
KeyName = Literal["anchor", "day_a", "day_b", "presented", "place"]
Cause = Literal[
    "no_anchor",
    "conflicting_anchors",
    "imprecise_anchor",
    "conflicting_inputs",
    "impossible_dates",
    "readers_disagree",
    "no_period",
    "no_rule",
]

# Abstentions that the user can settle by choosing among candidates.
CONFLICTS = ("conflicting_anchors", "conflicting_inputs", "imprecise_anchor", "readers_disagree")


class Step(BaseModel):
    """One line of the working: a whole sentence, the date it yields and its authority."""

    kind: str
    text: str
    date: dt.date | None = None
    source: str | None = None
    # The input that this step introduces, whose citations belong under it.
    input: Input | None = None


class Note(BaseModel):
    """Something the user must know beside the date. `kind` is stable; `text` is for people."""

    kind: str
    text: str


class KeyFact(BaseModel):
    """One of the few facts that an answer rests on, and where it came from."""

    name: KeyName
    # What a confirmation records it under: an event's id, or "place".
    event: str
    label: str
    # An ISO day, or the id of each place. None if it is missing or not settled.
    value: str | None = None
    words: str = ""
    source: Literal["quoted", "given", "assumed", "missing"]
    citation: Citation | None = None


class Answer(BaseModel):
    """One rule's answer. When indeterminate, `alternatives` holds one answer for each candidate."""

    rule: str
    title: str = ""
    # Whose answer this is, when the papers concern more than one matter.
    matter: str | None = None
    # A further limit that the same facts start, which no one asked about.
    secondary: bool = False
    status: Literal["determined", "indeterminate"]
    cause: Cause | None = None
    anchor: dt.date | None = None
    day_a: dt.date | None = None
    day_b: dt.date | None = None
    presented: dt.date | None = None
    # When the step was really taken, if a time was given. After a cut-off, `presented` is the next day.
    received: dt.datetime | None = None
    # The day on which a document sent on `anchor` counts as served. Time then runs from this.
    served: dt.date | None = None
    place: str | None = None
    # The limit that applies to this anchor, as an ISO period.
    period: str | None = None
    primary_deadline: dt.date | None = None
    pause_days: int = 0
    branch: Literal["none", "pause", "floor"] = "none"
    deadline: dt.date | None = None
    # The local time on the last day by which to act, as "16:00". None means midnight.
    cutoff: str | None = None
    # The closed day on which the limit would have ended, when `deadline` has moved off it.
    rolled_from: dt.date | None = None
    arguable_until: dt.date | None = None
    act_by: dt.date | None = None
    # Conciliation began in time and its end is unknown, so the real deadline is later than `deadline`.
    paused: bool = False
    verdict: Literal["in_time", "late"] | None = None
    days_late: int | None = None
    boundary: dt.date | None = None
    today: dt.date | None = None
    # From `today` to `act_by`: negative once it has passed, None once the claim is presented.
    days_left: int | None = None
    provisional: bool = False
    missing: list[Input] = Field(default_factory=list)
    confidence: float = 1.0
    # When indeterminate: what is missing or in conflict, and the one question that would settle it.
    reason: str | None = None
    question: str | None = None
    # In an alternative: what makes it a candidate, such as "the day the letter was read".
    label: str | None = None
    alternatives: list["Answer"] = Field(default_factory=list)
    # In a series, each earlier act's own deadline.
    earlier_acts: list["Answer"] = Field(default_factory=list)
    # The rule's own words for the step to take, and the body whose conciliation pauses the clock.
    action: Action = Action()
    pause_service: str | None = None
    working: list[Step] = Field(default_factory=list)
    notes: list[Note] = Field(default_factory=list)
    citations: dict[Input, list[Citation]] = Field(default_factory=dict)
    # Empty when the dates were entered directly, which counts as confirming them.
    key_facts: list[KeyFact] = Field(default_factory=list)
    confirmed: bool = False
    # `presented` is only said to have happened, or is still to come, so reminders go on.
    filing_unproved: bool = False

    @property
    def is_filed(self) -> bool:
        """Whether the step is known to have been taken, so that reminders can end."""
        return self.presented is not None and not self.filing_unproved

    @property
    def still_to_come(self) -> list[Input]:
        """The steps that are dated after today, and so cannot have happened yet."""
        days: dict[Input, dt.date | None] = {"day_a": self.day_a, "day_b": self.day_b}
        days = days if self.pause_service else {}
        days["presented"] = self.received.date() if self.received else self.presented
        return [name for name, day in days.items() if day and self.today and day > self.today]
