"""Routes that start, list, show and change matters."""

from contextlib import AbstractContextManager, nullcontext
from typing import Annotated

from fastapi import APIRouter, Depends, Request
from pydantic import BaseModel, ConfigDict, Field

from ...agent import matters
from ...agent.matters import Overview
from ...agent.nodes.intake import LONGEST_MESSAGE
from ...agent.stored_matter import StoredMatter
from ...tools import clock
from ...tools.case.correcting import Change
from ...tools.case.store import log
from ...tools.case.store.files import Original
from ...tools.case.store.matters import Matter, get_matter, rename_matter
from . import streams, uploads
from .streams import Lines, News, Tell, Work, streamed
from .workbench import changes
from .workbench.changes import Choice
from .workbench.matter_view import view_of
from .workbench.views import MatterView

router = APIRouter(tags=["matters"])


def _work(request: Request) -> Work:
    return request.app.state.work


Stored = Annotated[Matter, Depends(get_matter)]
Jobs = Annotated[Work, Depends(_work)]
Uploads = Annotated[list[Original], Depends(uploads.uploaded)]


class Matters(BaseModel):
    matters: list[Overview]


class Name(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: str = Field(max_length=1000)


class Words(BaseModel):
    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)

    text: str = Field(min_length=1, max_length=LONGEST_MESSAGE)


class Deleted(BaseModel):
    deleted: Matter


@router.get("/matters")
def list_matters() -> Matters:
    """Every matter, the nearest deadline first."""
    return Matters(matters=matters.overviews(clock.today()))


@router.post("/messages", response_class=Lines, responses=streams.DOCUMENTED)
async def start_with_message(words: Words, work: Jobs) -> Lines:
    """Start a matter with a first question."""
    return _saying(changes.new_matter(words.text), words.text, work)


@router.post("/files", response_class=Lines, responses=streams.DOCUMENTED, openapi_extra=uploads.DOCUMENTED)
async def start_with_files(files: Uploads, work: Jobs) -> Lines:
    """Start a matter with papers. If none can be read, no matter is kept."""
    return _adding(changes.new_matter(changes.name_for(files)), files, work)


@router.get("/matters/{matter}")
def show_matter(found: Stored, work: Jobs) -> MatterView:
    """A matter's deadlines, papers, corrections and conversation."""
    # Asked first, so that a view that is not busy never predates the work.
    busy = work.is_busy(found.id)
    return view_of(found.id).model_copy(update={"busy": busy})


@router.patch("/matters/{matter}")
def rename(found: Stored, new: Name, work: Jobs) -> MatterView:
    """Give a matter another name."""
    return show_matter(rename_matter(found.id, new.name), work)


@router.delete("/matters/{matter}")
def delete(found: Stored) -> Deleted:
    """Erase a matter, with its papers, corrections and conversations."""
    return Deleted(deleted=matters.delete_matter(found.id))


@router.post("/matters/{matter}/messages", response_class=Lines, responses=streams.DOCUMENTED)
async def say(found: Stored, words: Words, work: Jobs) -> Lines:
    """Take a turn in the matter's conversation. A message is only ever words, never a command or a path."""
    return _saying(nullcontext(found), words.text, work)


@router.post(
    "/matters/{matter}/files",
    response_class=Lines,
    responses=streams.DOCUMENTED,
    openapi_extra=uploads.DOCUMENTED,
)
async def add_files(found: Stored, files: Uploads, work: Jobs) -> Lines:
    """Add papers. A different file with the same name is kept beside the first."""
    return _adding(nullcontext(found), files, work)


@router.delete("/matters/{matter}/files")
def remove_file(found: Stored, name: str, work: Jobs) -> MatterView:
    """Take a file or a message out of the matter."""
    matters.remove_file(found.id, name)
    return show_matter(found, work)


@router.post("/matters/{matter}/choice")
def choose(found: Stored, choice: Choice, work: Jobs) -> MatterView:
    """Settle a conflict by choosing a candidate. It is logged as a correction."""
    changes.choose(found.id, choice)
    return show_matter(found, work)


@router.post("/matters/{matter}/corrections")
def correct(found: Stored, change: Change, work: Jobs) -> MatterView:
    """Correct or add a fact, choose the day that time runs from, or raise or drop a claim."""
    changes.correct(found.id, change)
    return show_matter(found, work)


@router.post("/matters/{matter}/corrections/{number}/undo")
def undo(found: Stored, number: int, work: Jobs) -> MatterView:
    """Undo a correction. The log keeps both."""
    log.undo_correction(found.id, number)
    return show_matter(found, work)


def _saying(opening: AbstractContextManager[Matter], text: str, work: Work) -> Lines:
    def job(tell: Tell) -> News:
        with opening as matter, work.on(matter.id):
            outcome = StoredMatter(matter.id).tell(text, lambda event: tell(News.model_validate(event)))
        return News(kind="done", outcome=outcome, view=show_matter(matter, work))

    return streamed(job)


def _adding(opening: AbstractContextManager[Matter], files: list[Original], work: Work) -> Lines:
    def job(tell: Tell) -> News:
        with opening as matter, work.on(matter.id):
            added = changes.add_uploads(matter.id, files, lambda text: tell(News(kind="progress", text=text)))
        return News(kind="done", added=added, view=show_matter(matter, work))

    return streamed(job)
