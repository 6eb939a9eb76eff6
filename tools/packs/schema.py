"""The format of a rule pack: one time limit, as data."""

import datetime as dt
from typing import Annotated, Any, Literal, Self

from pydantic import Field, StrictBool, StrictInt, model_validator

from .calendars import Calendar, calendar_of
from .events import Event
from .includes import with_includes
from .parts import (
    DatedPart,
    Day,
    Length,
    Part,
    Time,
    Words,
    in_force,
    period_after,
    period_words,
    require_date_order,
)
from .scope import Scope

# Inclusive: the starting day is day one ("beginning with"). Exclusive: it is left out ("after").
# Clear: the day of the step is left out as well, so that the whole period lies between the two.
Counting = Literal["inclusive", "exclusive", "clear"]
Days = Literal["calendar", "working"]


class LaterEvent(Part):
    """A second event, from which time runs instead if it comes later."""

    plain: Words
    events: tuple[Words, ...] = Field(min_length=1)
    # Completes "only if ...". Dates cannot show that it is met, so the later count is then only arguable.
    only_if: Words | None = None


class Anchor(Part):
    """The event that starts time running."""

    name: Words
    plain: Words
    events: tuple[Words, ...] = Field(min_length=1)
    aliases: tuple[Words, ...] = ()
    # Time runs from the last of several linked events.
    series: StrictBool = False
    question: Words
    source: Words
    # When a claim made before this event is nevertheless valid.
    early_claim: Words | None = None
    or_later: LaterEvent | None = None
    # The authority for counting the first day when the event came at its very start.
    midnight_source: Words | None = None


class RaisedBy(Part):
    """The vocabulary's topics and events that bring this limit into play."""

    topics: tuple[Words, ...] = ()
    events: tuple[Words, ...] = ()
    # Offered briefly, after the main answer.
    secondary: StrictBool = False
    # Topics that do not name the claim but point to it. They raise a secondary one, briefly.
    hints: tuple[Words, ...] = ()
    # Topics that name the claim between them: every topic of any one list.
    together: tuple[tuple[Words, ...], ...] = ()
    # Topics too loose to name the claim. They raise it only when nothing else is raised.
    suggested_by: tuple[Words, ...] = ()
    # It is raised only with a topic from each list in `needs`, and never with one in `unless`.
    needs: tuple[tuple[Words, ...], ...] = ()
    unless: tuple[Words, ...] = ()
    # Its field of law, such as "employment". It gives way to a field that the papers are more plainly about.
    field: Words | None = None
    # "always" for a step in a case that is under way. "if_sooner" puts it first when it is asked about.
    leads: Literal["always", "if_sooner"] | None = None
    # For a longer limit: the shorter rule that it replaces when one of its `topics` is raised.
    instead_of: Words | None = None
    # Completes "If ..., the last day is".
    only_if: Words = "the longer limit applies"


class Version(DatedPart):
    """The period for anchors on or after a date."""

    # None only with `period_from_user`, for a rule of counting that has no period of its own.
    period: Length | None = None
    period_from_user: StrictBool = False
    counting: Counting
    days: Days = "calendar"
    # "before" counts backwards, as from a hearing.
    direction: Literal["after", "before"] = "after"
    source: Words

    @model_validator(mode="after")
    def _countable(self) -> Self:
        if (self.period is None) != self.period_from_user:
            raise ValueError('give either a period, such as period = "P3M", or period_from_user = true')
        period = self.period
        if self.days == "working" and period and (period.years or period.months or period.weeks):
            raise ValueError('write a period of working days in days, such as "P5D"')
        return self

    @property
    def words(self) -> str:
        """The period as it reads in a sentence: "3 clear working days"."""
        if self.period is None:
            return "the period given"
        kind = ("clear " if self.counting == "clear" else "") + ("working " if self.days == "working" else "")
        first, rest = period_words(self.period).split(" ", 1)
        return f"{first} {kind}{rest}"


class Roll(Part):
    """What happens when the last day is a weekend, a holiday or another closed day."""

    # "arguable" leaves the deadline where it is, and gives the next open day as `arguable_until`.
    rule: Literal["none", "next_open", "arguable"]
    source: Words
    # Days closed every year under this rule, beyond the calendar's, as "12-27".
    closed_yearly: tuple[Annotated[str, Field(pattern=r"^(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$")], ...] = ()


class CutOff(Part):
    """The time on the last day after which the step counts as taken on a later day."""

    time: Time
    source: Words


class ServiceMethod(Part):
    """When a document that was sent in one way counts as served."""

    # The tag on a fact that shows this way of sending. Of several that share one, the earliest is used.
    tag: Words | None = None
    # Completes "It was sent ... on 1 May": "by first class post".
    plain: Words
    after: StrictInt = Field(ge=0, le=366)
    days: Days = "calendar"
    # Service on a closed day counts on the next open one.
    next_open: StrictBool = False
    source: Words
    caution: Words | None = None


class Action(Part):
    """The step to be taken in time, in the words that an answer uses."""

    # "The claim was presented on ...", "the last day to file", "filed 2 days late".
    noun: Words = "claim"
    taken: Words = "presented"
    verb: Words = "file"
    done: Words = "filed"


class UsualLength(DatedPart):
    """The longest that a pause starting on or after a date should last. It never changes a deadline."""

    period: Length


class PauseSources(Part):
    """The authority for each part of the rule on pausing."""

    statute: Words
    after_expiry: Words
    before_anchor: Words
    overlap: Words
    overlap_second_reading: Words
    floor: Words
    first_certificate: Words


class Pause(Part):
    """Compulsory conciliation, which stops the clock from its start to its certificate."""

    service: Words
    start_event: Words
    end_event: Words
    start_name: Words
    end_name: Words
    in_force_from: Day | None = None
    # The least time left after the certificate.
    floor: Length
    usual_lengths: tuple[UsualLength, ...] = ()
    sources: PauseSources

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        require_date_order(self.usual_lengths, "usual_lengths")
        return self

    def covers(self, day: dt.date) -> bool:
        return self.in_force_from is None or day >= self.in_force_from

    def usual_end(self, start: dt.date) -> dt.date | None:
        """The day by which a pause that began on `start` should have ended."""
        length = in_force(self.usual_lengths, start)
        return period_after(length.period, start) if length else None


class Extension(Part):
    """A discretion to accept a late claim. It is named, never computed."""

    name: Words
    # Completes "It can do so if ...".
    test: Words
    source: Words


class LegalSource(Part):
    """An authority that a pack relies on."""

    cite: Words
    supports: Words
    # False when the text itself, or a report of it, has not been checked.
    confirmed: StrictBool = True
    # The answers that rest on this source, and so are told when it is not confirmed.
    bears_on: Literal["all", "pause", "closed_day", "service", "later_event", "late"] = "all"


class Example(Part):
    """Dates with a known result. Every expected field that is given must be reproduced."""

    name: Words
    anchor: Day
    day_a: Day | None = None
    day_b: Day | None = None
    presented: Day | None = None
    presented_time: Time | None = None
    later_event: Day | None = None
    period: Length | None = None
    place: Words | None = None
    closed: tuple[Day, ...] = ()
    served_by: Words | None = None
    from_midnight: StrictBool = False
    deadline: Day
    primary_deadline: Day | None = None
    arguable_until: Day | None = None
    verdict: Literal["in_time", "late"] | None = None
    boundary: Day | None = None


class Pack(Part):
    """One time limit."""

    format_version: Literal[1]
    id: str = Field(pattern=r"^[a-z0-9]+(-[a-z0-9]+)*$")
    # Shared blocks from rulepacks/includes/. The pack's own keys win.
    include: tuple[Words, ...] = ()
    # A draft refuses to compute until a person has confirmed it.
    draft: StrictBool = False
    title: Words
    provision: Words
    jurisdiction: Words
    # Who receives the claim, as it reads in a sentence: "the tribunal".
    forum: Words
    # Lower is shown first.
    priority: StrictInt
    law_checked: Day
    presentation_event: Words
    anchor: Anchor
    action: Action = Action()
    raised_by: RaisedBy = RaisedBy()
    scope: Scope = Scope()
    # The pack's own vocabulary, in the shape of events.toml, and the words that signal its jurisdiction.
    events: dict[str, Event] = Field(default_factory=dict)
    topics: dict[str, tuple[Words, ...]] = Field(default_factory=dict)
    places: tuple[Words, ...] = ()
    versions: tuple[Version, ...] = Field(min_length=1)
    roll: Roll
    # In place of the jurisdiction's calendar in calendars.toml.
    calendar: Calendar | None = None
    # Days closed under this rule, beyond the calendar's.
    closed: tuple[Day, ...] = ()
    cutoff: CutOff | None = None
    service: dict[str, ServiceMethod] = Field(default_factory=dict)
    # What every user of this rule must be told, such as a duty to act promptly.
    cautions: tuple[Words, ...] = ()
    pause: Pause | None = None
    extension: Extension | None = None
    sources: tuple[LegalSource, ...] = Field(min_length=1)
    examples: tuple[Example, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _included(cls, data: Any) -> Any:
        return with_includes(data) if isinstance(data, dict) else data

    @model_validator(mode="after")
    def _whole(self) -> Self:
        require_date_order(self.versions, "versions")
        if not (self.examples or self.draft):
            raise ValueError("add at least one [[examples]] table, with a name, an anchor and a deadline")
        if self.pause and any(version.direction == "before" for version in self.versions):
            raise ValueError("a limit that is counted backwards cannot be paused: remove [pause]")
        return self

    @property
    def working_calendar(self) -> Calendar:
        return self.calendar or calendar_of(self.jurisdiction)

    def version_for(self, anchor: dt.date) -> Version | None:
        """The anchor alone picks the version. None when it is before the first."""
        return in_force(self.versions, anchor)
