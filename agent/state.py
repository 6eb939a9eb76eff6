"""The graph's state: what a caller gives, what a conversation keeps, and what one turn works with."""

from dataclasses import dataclass, field
from datetime import date
from typing import Annotated, Any, TypedDict, TypeVar

from langgraph.channels import UntrackedValue

from ..tools.binding.model import Claim
from ..tools.case.case import Case
from ..tools.case.outcome import ToolStep
from ..tools.citation import Citation
from ..tools.engine.answer import Answer
from ..tools.render.reply import Paragraph
from .intents.plan import Plan
from .readers import Reader

_T = TypeVar("_T")
# A value that lasts for one turn and is never checkpointed, so no key or client reaches the store.
ThisTurn = Annotated[_T, UntrackedValue]
# What a node returns: the fields of `State` that it changes.
Update = dict[str, Any]


class InputState(TypedDict, total=False):
    """`paths` and `question` hold for one turn; the rest until changed. `today` is an ISO date."""

    paths: list[str]
    question: str | None
    # A stored matter, by name or id. Any `paths` are added to it.
    matter: str | None
    # Answer for this rule alone, until the user turns to another claim.
    rule: str | None
    # Where the matter arises, as a country, state or large town.
    place: str | None
    reader: str | None
    today: str | None
    # Stop at a conflict to ask which date applies. It needs a checkpointer.
    interactive: bool


class OutputState(InputState, total=False):
    """Plain JSON values only, so that a stored conversation names no class and outlives any."""

    outcome: dict[str, Any]
    turns: list[dict[str, str]]
    # The case, unless it is a stored matter's.
    record: dict[str, Any]
    # The rule last discussed, which "it" and "that date" refer to.
    focus: str | None


@dataclass(frozen=True)
class State:
    """What a node reads: the fields of `OutputState`, and then the turn's own."""

    paths: list[str] = field(default_factory=list)
    question: str | None = None
    matter: str | None = None
    rule: str | None = None
    place: str | None = None
    reader: str | None = None
    today: str | None = None
    interactive: bool = False
    outcome: dict[str, Any] = field(default_factory=dict)
    turns: list[dict[str, str]] = field(default_factory=list)
    record: dict[str, Any] = field(default_factory=dict)
    focus: str | None = None

    as_of: ThisTurn[date] = date.min
    message: ThisTurn[str] = ""
    in_conversation: ThisTurn[bool] = False
    reading: ThisTurn[Reader] = field(default_factory=Reader)
    # The case before and after the user's message.
    opened: ThisTurn[Case] = field(default_factory=Case)
    case: ThisTurn[Case] = field(default_factory=Case)
    plan: ThisTurn[Plan] = field(default_factory=Plan)
    claims: ThisTurn[list[Claim]] = field(default_factory=list)
    abstentions: ThisTurn[list[Answer]] = field(default_factory=list)
    computed: ThisTurn[list[Answer]] = field(default_factory=list)
    answers: ThisTurn[list[Answer]] = field(default_factory=list)
    supposed: ThisTurn[list[Answer]] = field(default_factory=list)
    passages: ThisTurn[list[Citation]] = field(default_factory=list)
    # Cited guidance that the reply gives word for word.
    guidance: ThisTurn[list[str]] = field(default_factory=list)
    steps: ThisTurn[list[ToolStep]] = field(default_factory=list)
    notices: ThisTurn[list[str]] = field(default_factory=list)
    # What the message changed, and the other dates that move with it.
    acknowledgement: ThisTurn[str] = ""
    knock_on: ThisTurn[str] = ""
    # The exchange with the model, a `Dialogue`. None if no model is taking part.
    dialogue: ThisTurn[Any] = None
    reply: ThisTurn[list[Paragraph]] = field(default_factory=list)
    model_worded: ThisTurn[bool] = False
    model_failed: ThisTurn[bool] = False
