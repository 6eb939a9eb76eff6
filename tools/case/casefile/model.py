"""The case file's format, and its published schema."""

from datetime import date
from typing import Any, Literal

from pydantic import BaseModel, Field, NonNegativeInt

from ...documents.unread import Unread
from ...tdg.model import Graph
from ..correction import Correction

FORMAT = "actby-case"
FORMAT_VERSION = 1


class Paper(BaseModel):
    """One document. Offsets count Unicode code points in its text, whose UTF-8 digest the graph holds."""

    graph: Graph
    text: str | None = Field(default=None, description="Null when the text is not included.")
    page_starts: tuple[NonNegativeInt, ...] = (0,)
    furniture: tuple[tuple[NonNegativeInt, NonNegativeInt], ...] = Field(
        default=(), description="The spans of headers and footers, which readers skip."
    )
    written: date | None = Field(default=None, description="The date that its container gives it.")
    is_question: bool = Field(default=False, description="True for the user's own words.")
    first_day_counts: tuple[NonNegativeInt, ...] = Field(
        default=(), description="In a hash-only file: the dependencies, by place, that count their first day."
    )


class CaseFile(BaseModel):
    """A matter's documents, the facts as they were read, and the corrections to apply in order."""

    format: Literal["actby-case"]
    format_version: Literal[1]
    hash_only: bool = Field(default=False, description="True when the file holds no document's words.")
    documents: list[Paper]
    corrections: list[Correction] = []
    unread: list[Unread] = []
    place: str | None = Field(default=None, description="Where the user says that the matter arises.")


def json_schema() -> dict[str, Any]:
    """Return the JSON Schema of the case file."""
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **CaseFile.model_json_schema(),
        "title": f"Actby case file, version {FORMAT_VERSION}",
    }
