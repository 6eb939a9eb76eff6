"""Tools that read stored matters. They are offered only with `actby mcp --matters`, and change nothing."""

from typing import Annotated

from pydantic import BaseModel, Field

from ...agent import api, matters
from ...tools import clock
from ...tools.case.chronology.build import build_timeline
from ...tools.case.chronology.model import Timeline
from .papers import Review, reviewed

Name = Annotated[str, Field(description="A stored matter's name or id, from list_matters.")]


class Listed(BaseModel):
    """A stored matter in brief."""

    id: str
    name: str
    headline: str | None = Field(description="Its leading deadline. Null if it holds nothing yet.")
    urgent_notes: list[str] = Field(description="Warnings to give with the headline.")
    sooner_headline: str | None = Field(description="A further limit that ends sooner, if it applies.")
    problem: str | None = Field(description="Why it cannot be opened.")


class Matters(BaseModel):
    """The stored matters, the nearest deadline first."""

    matters: list[Listed]


def list_matters() -> Matters:
    """List the user's stored matters, the nearest deadline first."""
    overviews = matters.overviews(clock.today())
    return Matters(matters=[Listed(**dict(overview), **dict(overview.matter)) for overview in overviews])


def review_matter(matter: Name, rule: str | None = None) -> Review:
    """Give a stored matter's deadlines, from its papers, its corrections and all that the user has said."""
    return reviewed(api.review(matter=matter, rule=rule, reader="rules"))


def ask_matter(matter: Name, question: str) -> Review:
    """Answer the user's own words about a stored matter. Nothing that they say here is stored."""
    return reviewed(api.ask(question, matter=matter, reader="rules"))


def matter_timeline(matter: Name) -> Timeline:
    """Give a stored matter's chronology, with quotations, and show where its papers disagree."""
    return build_timeline(matters.stored_case(matter), clock.today())


TOOLS = (list_matters, review_matter, ask_matter, matter_timeline)
