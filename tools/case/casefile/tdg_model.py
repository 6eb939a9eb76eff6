"""The tdg-v1 format, as far as Actby reads it. The `actby` fields hold what the format has no place for."""

from datetime import date
from typing import Any, Literal

from pydantic import BaseModel, Field, NonNegativeInt

ACTBY_FACT_FIELDS = (
    "event", "stance", "party", "sentence_start", "sentence_end", "page", "evidence", "reader", "derived",
    "tags", "other_readings", "problem", "occasion", "reason", "beliefs",
)  # fmt: skip


class TdgFact(BaseModel):
    """A date or duration in a tdg-v1 file."""

    id: str = Field(min_length=1)
    entity: str
    role: Literal["START", "END", "DURATION", "CONTAINS", "UNKNOWN"]
    value: str | None = None
    raw_text: str | None = None
    sentence: str | None = None
    date_parsed: date | None = None
    duration_days: int | None = Field(default=None, ge=-999_999, le=999_999)
    start_char: NonNegativeInt | None = None
    end_char: NonNegativeInt | None = None
    confidence: float = Field(default=1.0, ge=0, le=1)
    actby: dict[str, Any] | None = None


class ActbyLinkFields(BaseModel):
    """What Actby adds to a dependency that it writes."""

    period: str | None = None
    day_kind: Literal["calendar", "working", "clear"] = "calendar"
    first_day_counts: bool = False


class TdgDependency(BaseModel):
    """A constraint between two facts in a tdg-v1 file."""

    from_id: str
    to_id: str
    constraint_type: Literal["additive", "ordering", "interval", "periodic"]
    constraint_expr: str | None = None
    delta_days: int | None = Field(default=None, ge=-999_999, le=999_999)
    confidence: float = Field(default=1.0, ge=0, le=1)
    allen_relation: str | None = None
    actby: ActbyLinkFields | None = None


class TdgDocument(BaseModel):
    """A whole tdg-v1 file: one document's facts and dependencies."""

    document_id: str = Field(min_length=1)
    facts: list[TdgFact]
    dependencies: list[TdgDependency]
    source_text: str | None = None
    source_text_sha256: str | None = Field(default=None, pattern="^[0-9a-f]{64}$")
    matter: str | None = None
    parties: list[str] | None = None
    actby: dict[str, Any] | None = None
