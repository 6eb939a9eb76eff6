"""An event type, as the vocabulary or a rule pack defines it."""

from typing import Literal

from pydantic import Field

from .parts import Part

# The part that a date plays in an event.
Role = Literal["START", "END", "DURATION", "CONTAINS"]


class WhyNot(Part):
    """Why an event does not start time, for a user who asks about it in the words of `asked`."""

    asked: str
    text: str
    source: str | None = None
    # The starting events for which this holds. Empty for all.
    anchors: tuple[str, ...] = ()


class Event(Part):
    """One type of event. The head of rulepacks/events.toml explains the fields."""

    label: str
    role: Role = "CONTAINS"
    once: bool = False
    procedural: bool = False
    setting: bool = False
    stand_ins: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()
    verbs: tuple[str, ...] = ()
    nouns: tuple[str, ...] = ()
    frames: tuple[str, ...] = ()
    phases: dict[str, str] = Field(default_factory=dict)
    why_not: tuple[WhyNot, ...] = ()
    refines: tuple[str, ...] = ()
    paper: str | None = None
