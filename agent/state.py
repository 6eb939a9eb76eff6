"""What a caller gives the graph, what a conversation keeps, and what one turn works with."""

from dataclasses import dataclass, field
from datetime import date
from typing import TYPE_CHECKING, Annotated, Any, TypedDict

from langgraph.channels import UntrackedValue

from ..tools.binding.claim_answers import Claim
from ..tools.case.case import Case
from ..tools.case.correction import Correction
from ..tools.case.outcome import ToolStep
from ..tools.citation import Citation
from ..tools.documents.document import Document
from ..tools.engine.answer import Answer
from .intents.plan import Plan

if TYPE_CHECKING:
    from .llm.client import ModelClient
    from .reply.dialogue import Dialogue

# Abstentions that the user can settle by choosing among candidates.
CONFLICTS = ("conflicting_anchors", "conflicting_inputs", "imprecise_anchor", "readers_disagree")


@dataclass
class Turn:
    """One turn's working. It is never checkpointed, so no key or client reaches the store."""

    case: Case
    today: date
    message: str | None
    reader: str
    client: "ModelClient | None"
    # The id of the stored matter, if there is one.
    matter: str | None = None
    unread_documents: list[Document] = field(default_factory=list)
    plan: Plan = field(default_factory=Plan)
    # The corrections that this turn takes back, and what to say of an undo.
    undone: list[Correction] = field(default_factory=list)
    undo_words: str = ""
    # Set when this turn says where the matter arises, and a stored matter should keep it.
    new_place: str | None = None
    claims: list[Claim] = field(default_factory=list)
    answers: list[Answer] = field(default_factory=list)
    supposed: list[Answer] = field(default_factory=list)
    passages: list[Citation] = field(default_factory=list)
    steps: list[ToolStep] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    dialogue: "Dialogue | None" = None
    # Set once the endpoint has failed, so that the turn asks no more of it.
    model_failed: bool = False
    reply: str | None = None
    model_worded: bool = False

    @property
    def in_conflict(self) -> bool:
        return bool(self.answers) and self.answers[0].cause in CONFLICTS


class Request(TypedDict, total=False):
    """`paths` and `question` hold for one turn; the rest until changed. `today` is an ISO date."""

    paths: list[str]
    question: str | None
    # A stored matter, by name or id. Any `paths` are added to it.
    matter: str | None
    rule: str | None
    # Where the matter arises, as a country, state or large town.
    place: str | None
    reader: str | None
    today: str | None
    # Stop at a conflict to ask which date applies. It needs a checkpointer.
    interactive: bool


class Kept(Request, total=False):
    """Plain JSON values only, so that a stored conversation names no class and outlives any."""

    outcome: dict[str, Any]
    turns: list[dict[str, str]]
    record: dict[str, Any]


class State(Kept, total=False):
    turn: Annotated[Any, UntrackedValue]


def turn_of(state: State) -> Turn:
    return state["turn"]  # pyright: ignore[reportTypedDictNotRequiredAccess]
