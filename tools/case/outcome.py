"""What a review or a question returns."""

from typing import Any, Literal

from pydantic import BaseModel

from ..citation import Citation
from ..documents.unread import Unread
from ..engine.answer import Answer


class Usage(BaseModel):
    """What one turn asked of the model."""

    model: str
    calls: int = 0
    input_tokens: int = 0
    output_tokens: int = 0


class ToolStep(BaseModel):
    """A tool that ran, and in one line what came of it."""

    tool: str
    arguments: dict[str, Any] = {}
    summary: str


class Outcome(BaseModel):
    """One answer for each rule that applies, the earliest open deadline first."""

    answers: list[Answer]
    # The answer in plain words, for a question, and who worded it.
    reply: str | None = None
    # The paragraphs of the reply that say more than the answers and passages do.
    remarks: list[str] = []
    worded_by: Literal["template", "model"] = "template"
    # What the question asked for: "deadline", "what_if", "why", "search", "arithmetic", "rules",
    # "guidance" or "other".
    intent: str = "deadline"
    # For a what-if: the answers on the supposed dates. `answers` stays as things really stand.
    supposed: list[Answer] = []
    # For a search: what was found in the papers.
    passages: list[Citation] = []
    steps: list[ToolStep] = []
    usage: Usage | None = None
    # The names of the documents read, who read them, and what was left out.
    documents: list[str] = []
    reader: str | None = None
    unread: list[Unread] = []
    # What concerns the whole run rather than one answer.
    notices: list[str] = []
