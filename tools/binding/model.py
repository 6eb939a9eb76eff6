"""What binding decides: which dates a rule's computation takes, or why it cannot say."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from enum import IntEnum

from pydantic import BaseModel

from ..engine.answer import Cause, Note
from ..packs.schema import Pack
from ..tdg.model import Fact, Graph
from .no_rule import Beyond

# Longer than any notice during which a claim is likely to be made.
CLAIM_TOO_EARLY = timedelta(days=200)


class Rank(IntEnum):
    """Lower is shown first."""

    NAMED = 1
    # Opened by an event, and its subject is what the text is about.
    HINTED = 2
    # A secondary claim that the user brings up.
    ASKED = 3
    OPENED = 4
    # A secondary claim that no one has asked about.
    ASIDE = 5


class Candidate(BaseModel):
    """One day, and every fact that gives it."""

    day: date
    facts: list[Fact]
    label: str | None = None


class AnchorChoice(BaseModel):
    """The starting event: one candidate if `cause` is None, and otherwise all that stay open."""

    candidates: list[Candidate] = []
    cause: Cause | None = None
    reason: str | None = None
    question: str | None = None
    earlier_acts: list[Candidate] = []
    # Earlier dates that no reader explains, and that nothing ties to the starting event.
    unexplained: list[Candidate] = []
    notes: list[Note] = []


class Unproved(BaseModel):
    """A filing or a step in conciliation that is left out of the sum, and why."""

    fact: Fact
    why: str


class Binding(BaseModel):
    rule: str
    anchor: AnchorChoice
    # More than one when the papers disagree on when the first conciliation began.
    day_a: list[Candidate] = []
    day_b: Candidate | None = None
    presented: Candidate | None = None
    # Deadlines that the papers give. They are only ever compared with ours.
    stated_deadlines: list[date] = []
    later_event: Candidate | None = None
    unproved: list[Unproved] = []
    # Whose holidays apply, if the papers show it.
    place: str | None = None
    notes: list[Note] = []


@dataclass
class Claim:
    """One rule, bound to one matter's papers. `matter` is None when there is only one."""

    matter: str | None
    pack: Pack
    binding: Binding
    graphs: list[Graph]
    unplaced: list[Graph]
    rank: Rank = Rank.NAMED
    # Why this rule was chosen over another.
    notes: list[Note] = field(default_factory=list)
    # Set when no rule covers the matter, and `pack` is only a stand-in.
    beyond: Beyond | None = None

    @property
    def is_settled(self) -> bool:
        """Whether the gate bound one starting date."""
        return self.binding.anchor.cause is None
