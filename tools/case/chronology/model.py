"""A chronology as data: merged events, the source of each value, and the disputes."""

import datetime as dt
from typing import Literal

from pydantic import BaseModel

from ...citation import Citation
from ...documents.unread import Unread
from ...tdg.model import Stance

Status = Literal["agreed", "disputed", "single_source", "derived"]


class Source(BaseModel):
    """What one document says of an event. Its citation names the document and the fact."""

    # An ISO day, month, year or period. None when the document gives no date.
    value: str | None
    stance: Stance = "stated"
    party: str | None = None
    confidence: float = 1.0
    derived: bool = False
    citation: Citation


class Shift(BaseModel):
    """How far a dispute moves one rule's deadline."""

    rule: str
    title: str
    earliest: dt.date
    latest: dt.date
    days: int


class Event(BaseModel):
    """One thing that happened, or one period, however many documents tell of it."""

    id: str
    # The type from the vocabulary, its label, and the papers' own words for it.
    event: str
    label: str
    entity: str = ""
    # An ISO day, month or year. None when disputed or undated, and for a period.
    date: str | None = None
    # Each different ISO date or period that is given, earliest or shortest first.
    values: list[str] = []
    documents: list[str] = []
    status: Status
    confidence: float = 1.0
    sources: list[Source] = []
    shifts: list[Shift] = []
    # The user's correction decided its date.
    corrected: bool = False
    # What decided the date over any other in `values`.
    settled_by: Literal["correction", "finding"] | None = None
    is_period: bool = False
    # Whose matter it belongs to, when the papers hold more than one.
    matter: str | None = None


class Contradiction(BaseModel):
    """Dates or periods that cannot all be right, or events each said to follow the other."""

    kind: Literal["date", "period", "cycle"]
    event_id: str | None = None
    event: str
    text: str
    values: list[str] = []
    documents: list[str] = []
    sources: list[Source] = []
    shifts: list[Shift] = []


class Timeline(BaseModel):
    """Events in date order, with periods and undated events last."""

    events: list[Event]
    contradictions: list[Contradiction]
    unread: list[Unread] = []
    notices: list[str] = []
