"""What a model is asked to return. None of it is trusted until it is grounded."""

from typing import Literal

from pydantic import BaseModel, Field

from ....tools.packs.vocabulary import vocabulary
from ....tools.tdg.model import Stance

# Stands for the document's own date, which may be in an email's header or in another part.
DOCUMENT = "document"

About = Literal["worker", "someone_else", "another_matter", "instruction"]
Verdict = Literal["yes", "no", "unsure"]


def events() -> dict[str, str]:
    """The events that a date can belong to, with their labels."""
    return {name: event.label for name, event in vocabulary().events.items() if event.role != "DURATION"}


# A schema's names and docstrings are sent to the model, and are part of the cache key.
class QuotedFact(BaseModel):
    id: str
    quote: str
    date_words: str | None = None
    value: str | None = None
    # An unknown name costs one fact, not the whole reply.
    event: str = Field(json_schema_extra={"enum": [*events()]})
    about: About = "worker"
    stance: Stance = "stated"
    sure: bool = True
    party: Literal["claimant", "respondent"] | None = None
    tags: list[str] = []


class QuotedLink(BaseModel):
    from_id: str
    to_id: str
    kind: Literal["additive", "same_day", "ordering", "interval"]
    trigger: str = ""


class Reading(BaseModel):
    """The dated events of a document, each with the words that give it."""

    facts: list[QuotedFact]
    links: list[QuotedLink] = []


class NumberedVerdict(BaseModel):
    number: int
    answer: Verdict


class Verdicts(BaseModel):
    """The answer to each numbered question."""

    answers: list[NumberedVerdict]
