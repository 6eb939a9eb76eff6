"""The results of a what-if, an interval and a search for unread dates, as data."""

import datetime as dt
from typing import Literal

from pydantic import BaseModel

from ...citation import Citation
from ...documents.unread import Unread
from ...engine.answer import Answer


class Change(BaseModel):
    """One event's date, before and after. Several values are several possibilities."""

    event_id: str
    event: str
    label: str
    # The papers' own words for it.
    entity: str = ""
    cause: Literal["moved", "supposed", "corrected", "follows"]
    # ISO days, months or years. `before` is empty for an undated event, and `after` for one in a circle.
    before: list[str]
    after: list[dt.date]
    days: int | None = None
    # For a date that follows: each link, such as "14 days after “notice deadline”", and its sentence.
    because: list[str] = []
    citations: list[Citation] = []


class Stale(BaseModel):
    """A date written in the papers that no longer fits."""

    label: str
    kind: Literal["mention", "dependent", "stated_deadline"]
    stated: str
    now: list[dt.date]
    citation: Citation


class DeadlineChange(BaseModel):
    """One rule's answer on each side. `days` is how far the date to act by moves."""

    rule: str
    title: str
    before: Answer | None
    after: Answer
    days: int | None = None


class Cascade(BaseModel):
    """All that moves with a date. `supposed` is false when the changes are the user's real corrections."""

    supposed: bool
    changes: list[Change] = []
    deadlines: list[DeadlineChange] = []
    stale: list[Stale] = []
    # The events in each circle of dates counted from one another.
    cycles: list[list[str]] = []
    notices: list[str] = []
    unread: list[Unread] = []


class Endpoint(BaseModel):
    """One of the two events that are compared, with each date that it may have."""

    event_id: str
    label: str
    values: list[str]
    citations: list[Citation] = []


Order = Literal["a_first", "b_first", "same_day", "unknown"]


class Gap(BaseModel):
    """From one value of A to one of B, in days: negative if B is earlier, a range if either is partial."""

    a: str
    b: str
    least: int
    most: int
    order: Order


class Interval(BaseModel):
    """The order of two events, and the time between them."""

    a: Endpoint
    b: Endpoint
    order: Order | Literal["disputed"]
    basis: Literal["dates", "wording", "none"]
    gaps: list[Gap] = []
    # An ISO period from A to B, where the papers count one from the other and date neither.
    period: str | None = None
    # The answer in words, a sentence each.
    sentences: list[str]
    # The sentences that put the two in order, where their dates do not.
    citations: list[Citation] = []
    unread: list[Unread] = []


class UnreadDate(BaseModel):
    """Words that look like a date, and that gave no usable one. The citation is the text around them."""

    text: str
    kind: Literal["unplaced", "garbled", "foreign", "partial", "named", "vague", "skipped"]
    reason: str
    start: int
    end: int
    citation: Citation


class UnreadDates(BaseModel):
    """All that was not read in a case: date-like text, and whole files."""

    dates: list[UnreadDate]
    # Whole files that were not read, and papers whose text is not at hand.
    unread: list[Unread] = []
    without_text: list[str] = []
