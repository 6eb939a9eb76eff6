"""The temporal dependency graph: what one document says about time."""

from datetime import date
from typing import Literal

from pydantic import BaseModel, ConfigDict, computed_field

from ..citation import Citation
from ..packs.events import Role
from ..periods import Precision, bounds_of, precision_of

FORMAT_VERSION = 1

Stance = Literal["found", "agreed", "stated", "contended", "rejected", "hypothetical"]
DocumentType = Literal[
    "decision", "letter", "certificate", "claim_form", "response", "account", "instrument", "other"
]


class Fact(BaseModel):
    """One date or period, the event it belongs to, and the sentence that says so."""

    model_config = ConfigDict(frozen=True)

    id: str
    document: str
    # The event in the document's own words, and its type from the vocabulary in rulepacks/.
    entity: str
    event: str = "other"
    role: Role = "CONTAINS"
    # An ISO day, month, year or period. None when undated, or when `problem` says why not.
    value: str | None = None
    stance: Stance = "stated"
    # Who contends it.
    party: str | None = None
    # The words that give the value, and the sentence around them, with their offsets.
    raw_text: str = ""
    start: int = 0
    end: int = 0
    sentence: str = ""
    sentence_start: int = 0
    sentence_end: int = 0
    page: int | None = None
    confidence: float = 1.0
    # Why the confidence is what it is, in short phrases for the working.
    evidence: tuple[str, ...] = ()
    reader: str = "rules"
    # Worked out along an additive edge, not written in the document.
    derived: bool = False
    # Values of `Tag`. Text, since a user's own pack may add to them.
    tags: tuple[str, ...] = ()
    # Other ISO days that the same words could mean.
    other_readings: tuple[str, ...] = ()
    problem: str | None = None
    # Why the date was set aside.
    reason: str | None = None
    # Set by the user's merge or split: facts with one label are one event, and no other joins them.
    occasion: str | None = None
    # The encoder's probability for each likely event, and for "else" (it is another person's) and "not" (it
    # did not happen). None if the encoder did not read this date.
    beliefs: tuple[tuple[str, float], ...] | None = None

    def belief(self, *events: str) -> float | None:
        """The encoder's probability that this is the claimant's own date for one of the events."""
        return (
            None if self.beliefs is None else sum(belief for name, belief in self.beliefs if name in events)
        )

    @computed_field
    @property
    def precision(self) -> Precision:
        return precision_of(self.value)

    @property
    def bounds(self) -> tuple[date, date] | None:
        """The first and last day that the value can mean, if it is a date."""
        return bounds_of(self.value) if self.value and self.precision != "none" else None

    @property
    def day(self) -> date | None:
        return date.fromisoformat(self.value) if self.value and self.precision == "day" else None

    @property
    def citation(self) -> Citation:
        return Citation(
            document=self.document,
            page=self.page,
            start=self.sentence_start,
            end=self.sentence_end,
            quote=self.sentence,
            fact_id=self.id,
        )


class Edge(BaseModel):
    """`to_id` depends on `from_id`: a period after it, later than it, or closing its interval."""

    model_config = ConfigDict(frozen=True)

    from_id: str
    to_id: str
    kind: Literal["additive", "ordering", "interval"]
    # For an additive edge: an ISO period, negative for "before".
    period: str | None = None
    day_kind: Literal["calendar", "working", "clear"] = "calendar"
    # The words that make the link, such as "within 30 days after".
    trigger: str = ""
    confidence: float = 1.0


class Party(BaseModel):
    model_config = ConfigDict(frozen=True)

    name: str
    role: Literal["claimant", "respondent", "party"] = "party"


class Graph(BaseModel):
    """The facts of one document. Fact ids are unique within it."""

    format_version: int = FORMAT_VERSION
    document: str
    document_type: DocumentType = "other"
    written: date | None = None
    source_text_sha256: str
    # What tells one matter from another: a declared name, the people concerned, and case numbers.
    matter: str | None = None
    parties: list[Party] = []
    references: list[str] = []
    facts: list[Fact] = []
    dependencies: list[Edge] = []
    # The undated subjects that the text raises, such as "discrimination", and how often.
    topics: dict[str, int] = {}
    # What the reader dropped or doubted, one sentence each.
    notes: list[str] = []
