"""Routes that need no matter."""

from datetime import date
from urllib.parse import urlsplit

from fastapi import APIRouter
from pydantic import BaseModel, Field

from ...agent.llm.settings import ModelSettings
from ...tools import clock
from ...tools.case import typed_dates
from ...tools.case.typed_dates import Rules, TypedDates
from ...tools.packs.catalogue import get_pack
from ...tools.packs.schema import Pack
from ...tools.packs.vocabulary import vocabulary
from ...tools.render.disclaimer import NOT_LEGAL_ADVICE
from ...tools.render.exports.formats import FORMATS
from . import guards, uploads
from .workbench.views import Shown

router = APIRouter(tags=["rules"])


class About(BaseModel):
    """The server's date, model and limits."""

    today: date
    disclaimer: str
    model: str | None = Field(description="The model in use. If null, nothing leaves this machine.")
    model_host: str | None = Field(description="Where messages and papers are sent.")
    max_upload_bytes: int
    max_upload_files: int
    formats: dict[str, str] = Field(description="Each export format, and what it holds.")
    events: dict[str, str] = Field(description="Each event's id and label, for corrections.")


class Answers(BaseModel):
    """The deadlines that were worked out."""

    answers: list[Shown]


@router.get("/about")
def about() -> About:
    """Today's date, the model if there is one, and what the other routes accept."""
    settings = ModelSettings.from_env()
    return About(
        today=clock.today(),
        disclaimer=NOT_LEGAL_ADVICE,
        model=settings.model if settings else None,
        model_host=urlsplit(settings.base_url).hostname if settings else None,
        max_upload_bytes=guards.MAX_UPLOAD_BYTES,
        max_upload_files=uploads.MAX_FILES,
        formats={name: other.description for name, other in FORMATS.items()},
        events={name: event.label for name, event in vocabulary().events.items()},
    )


@router.get("/rules")
def list_rules() -> Rules:
    """The time limits, by jurisdiction."""
    return typed_dates.list_rules()


@router.get("/rules/{rule}")
def show_rule(rule: str) -> Pack:
    """One time limit in full, with its sources and examples."""
    return get_pack(rule)


@router.post("/deadline")
def compute_deadline(dates: TypedDates) -> Answers:
    """The last day, from dates that are known. Nothing is stored."""
    return Answers(answers=[Shown.of(typed_dates.deadline_from(dates, clock.today()))])
