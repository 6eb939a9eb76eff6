"""Routes that look into a matter and change nothing. A document's name is only ever a key in the store."""

import json
from typing import Any

from fastapi import APIRouter, Response
from pydantic import BaseModel, ConfigDict, Field

from ...agent.matters import export_matter, stored_case
from ...tools import clock
from ...tools.case.chronology.build import build_timeline
from ...tools.case.chronology.model import Timeline
from ...tools.case.date_uses import DateUses, date_uses
from ...tools.case.whatif import unread, whatif
from ...tools.case.whatif.model import Cascade, UnreadDates
from ...tools.render.exports.formats import FORMATS
from .matter_routes import Stored
from .workbench import sources
from .workbench.sources import DocumentText, Highlights
from .workbench.views import Shown

router = APIRouter(prefix="/matters/{matter}", tags=["papers"])
_MOST_NOTICES = 5


class Move(BaseModel):
    """An event, and the date to suppose for it."""

    model_config = ConfigDict(extra="forbid", str_max_length=400)

    event: str = Field(description="An event's name, or a fact as `document:fact_id`.")
    to: str = Field(description="A date in any UK spelling, or a shift such as +3d.")


class Moves(BaseModel):
    """The dates to suppose, and optionally the one rule to answer for."""

    model_config = ConfigDict(extra="forbid")

    moves: list[Move] = Field(max_length=20, description="With none, shows what the corrections moved.")
    rule: str | None = None


class WhatIf(Cascade):
    """Every date and deadline that would move."""

    answers: list[Shown] = Field(description="Each deadline's `after`, with its headline and picture.")


def _bytes_of(*media_types: str) -> dict[int | str, dict[str, Any]]:
    return {200: {"content": {media_type: {} for media_type in media_types}}}


@router.get("/timeline")
def timeline(found: Stored) -> Timeline:
    """One chronology across the papers, and where they disagree."""
    return build_timeline(stored_case(found.id), clock.today())


@router.post("/whatif")
def what_if(found: Stored, asked: Moves) -> WhatIf:
    """Suppose other dates, and see everything that moves. Nothing is stored."""
    case, today = stored_case(found.id), clock.today()
    if moves := [(move.event, move.to) for move in asked.moves]:
        cascade = whatif.what_if(case, moves, today, asked.rule)
    else:
        cascade = whatif.after_corrections(case, today, asked.rule)
    return WhatIf(**dict(cascade), answers=[Shown.of(change.after) for change in cascade.deadlines])


@router.get("/dates")
def dates(found: Stored, rule: str | None = None) -> DateUses:
    """What became of every date in the papers, and why."""
    return date_uses(stored_case(found.id), clock.today(), rule)


@router.get("/unread")
def unread_dates(found: Stored) -> UnreadDates:
    """Text that looks like a date but was not read as one."""
    return unread.unread_dates(stored_case(found.id))


@router.get("/document")
def document_text(found: Stored, name: str) -> DocumentText:
    """The text that a citation's offsets point into."""
    return sources.text_of(found.id, name)


@router.get("/document/page", response_class=Response, responses=_bytes_of("image/png"))
def page_image(found: Stored, name: str, page: int) -> Response:
    """One page of a PDF or a scan, counting from 1."""
    return Response(sources.page_image(found.id, name, page), media_type="image/png")


@router.get("/document/highlights")
def highlights(found: Stored, name: str, start: int, end: int) -> Highlights:
    """Where a citation stands on the page images."""
    return sources.highlights(found.id, name, start, end)


@router.get(
    "/exports/{format}",
    response_class=Response,
    responses=_bytes_of(*(other.media_type for other in FORMATS.values())),
)
def export(found: Stored, format: str) -> Response:
    """A file: ics, xlsx, csv, docx or html. The header Actby-Notices has any warnings, as a JSON list."""
    file = export_matter(found.id, format)
    headers = {
        "Content-Disposition": f'attachment; filename="{file.filename}"',
        "Actby-Notices": json.dumps([notice[:400] for notice in file.notices[:_MOST_NOTICES]]),
    }
    return Response(file.data, media_type=file.media_type, headers=headers)
