"""What a user's message asks for."""

from typing import Literal

from pydantic import BaseModel

from ...tools.case.corrections import Correction

Intent = Literal[
    "deadline",  # work out, or work out again, the last day
    "what_if",  # the same, supposing other dates, and changing nothing
    "why",  # why this date and not another
    "search",  # what the papers say about something
    "arithmetic",  # a sum on dates
    "rules",  # what a rule says, or which there are
    "chronology",  # the timeline, the disputes, an interval, or the stale or unread dates
    "guidance",  # how things work, or what to do next
    "other",  # a greeting, thanks, "I don't know", or something not understood
]


class Lookup(BaseModel):
    """One of the tools that review the bundle, with the user's own words as its arguments."""

    tool: str
    arguments: dict[str, str] = {}


class Plan(BaseModel):
    intent: Intent = "deadline"
    # The claim that the message turns to, as a pack id.
    rule: str | None = None
    # The message tells of events, so it is read as one more document.
    tells_facts: bool = False
    # What to keep in place of the message, where it leans on an earlier one.
    told: str | None = None
    # What to say of how the message was taken.
    remark: str = ""
    # Dates that the user settles, which are kept, and dates only supposed, which are not.
    corrections: list[Correction] = []
    supposing: list[Correction] = []
    # What to ask back when the message gives a date that cannot safely be used.
    question: str | None = None
    lookup: Lookup | None = None
    # For guidance: the question as a model put it, in English.
    topic: str | None = None
    # The user takes back their last change.
    undo: bool = False
    # The user says that the key facts, as last shown, are right.
    confirm: bool = False
    # The claim that the user gives up, as a pack id.
    drop: str | None = None
