"""Routes that start, list, show and change matters."""

from contextlib import AbstractContextManager, nullcontext
from functools import partial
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
from .streams import Emit, JsonLines, MatterLocks, StreamEvent, stream_job
from .workbench import changes
from .workbench.changes import CheckedFacts, Choice
from .workbench.matter_view import view_of
from .workbench.views import MatterView

router = APIRouter(tags=["matters"])
_streaming_post = partial(router.post, response_class=JsonLines, responses=streams.DOCUMENTED)


def _locks(request: Request) -> MatterLocks:
    return request.app.state.locks


Stored = Annotated[Matter, Depends(get_matter)]
Locks = Annotated[MatterLocks, Depends(_locks)]
Uploads = Annotated[list[Original], Depends(uploads.read_uploads)]


class Matters(BaseModel):
    """The stored matters, the nearest deadline first."""

    matters: list[Overview]


class NewName(BaseModel):
    """A matter's new name."""

    model_config = ConfigDict(extra="forbid")

    name: str = Field(max_length=1000)


class MessageText(BaseModel):
    """A message from the user."""

    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)

    text: str = Field(min_length=1, max_length=LONGEST_MESSAGE)


class Deleted(BaseModel):
    """The matter that was erased."""

    deleted: Matter


@router.get("/matters")
def list_matters() -> Matters:
    """Every matter, the nearest deadline first."""
    return Matters(matters=matters.overviews(clock.today()))


@_streaming_post("/messages")
async def start_with_message(words: MessageText, locks: Locks) -> JsonLines:
    """Start a matter with a first question."""
    return _stream_turn(changes.new_matter(words.text), words.text, locks)


@_streaming_post("/files", openapi_extra=uploads.DOCUMENTED)
async def start_with_files(files: Uploads, locks: Locks) -> JsonLines:
    """Start a matter with papers. If none can be read, no matter is kept."""
    return _stream_upload(changes.new_matter(changes.name_for(files)), files, locks)


@router.get("/matters/{matter}")
def show_matter(found: Stored, locks: Locks) -> MatterView:
    """A matter's deadlines, papers, corrections and conversation."""
    # Asked first, so that a view that is not busy never predates the work.
    busy = locks.is_busy(found.id)
    return view_of(found.id).model_copy(update={"busy": busy})


@router.patch("/matters/{matter}")
def rename(found: Stored, new: NewName, locks: Locks) -> MatterView:
    """Give a matter another name."""
    return show_matter(rename_matter(found.id, new.name), locks)


@router.delete("/matters/{matter}")
def delete(found: Stored) -> Deleted:
    """Erase a matter, with its papers, corrections and conversations."""
    return Deleted(deleted=matters.delete_matter(found.id))


@_streaming_post("/matters/{matter}/messages")
async def say(found: Stored, words: MessageText, locks: Locks) -> JsonLines:
    """Take a turn in the matter's conversation. A message is only ever words, never a command or a path."""
    return _stream_turn(nullcontext(found), words.text, locks)


@_streaming_post("/matters/{matter}/files", openapi_extra=uploads.DOCUMENTED)
async def add_files(found: Stored, files: Uploads, locks: Locks) -> JsonLines:
    """Add papers. A different file with the same name is kept beside the first."""
    return _stream_upload(nullcontext(found), files, locks)


@router.delete("/matters/{matter}/files")
def remove_file(found: Stored, name: str, locks: Locks) -> MatterView:
    """Take a file or a message out of the matter."""
    matters.remove_file(found.id, name)
    return show_matter(found, locks)


@router.post("/matters/{matter}/choice")
def choose(found: Stored, choice: Choice, locks: Locks) -> MatterView:
    """Settle a conflict by choosing a candidate. It is logged as a correction."""
    changes.choose(found.id, choice)
    return show_matter(found, locks)


@router.post("/matters/{matter}/key-facts")
def check_facts(found: Stored, checked: CheckedFacts, locks: Locks) -> MatterView:
    """Confirm an answer's key facts, with any changes to them."""
    changes.check_facts(found.id, checked)
    return show_matter(found, locks)


@router.post("/matters/{matter}/corrections")
def correct(found: Stored, change: Change, locks: Locks) -> MatterView:
    """Correct or add a fact, choose the day that time runs from, or raise or drop a claim."""
    changes.correct(found.id, change)
    return show_matter(found, locks)


@router.post("/matters/{matter}/corrections/{number}/undo")
def undo(found: Stored, number: int, locks: Locks) -> MatterView:
    """Undo a correction. The log keeps both."""
    log.undo_correction(found.id, number)
    return show_matter(found, locks)


def _stream_turn(opening: AbstractContextManager[Matter], text: str, locks: MatterLocks) -> JsonLines:
    def job(emit: Emit) -> StreamEvent:
        with opening as matter, locks.hold(matter.id):
            outcome = StoredMatter(matter.id).tell(
                text, lambda event: emit(StreamEvent.model_validate(event))
            )
        return StreamEvent(kind="done", outcome=outcome, view=show_matter(matter, locks))

    return stream_job(job)


def _stream_upload(
    opening: AbstractContextManager[Matter], files: list[Original], locks: MatterLocks
) -> JsonLines:
    def job(emit: Emit) -> StreamEvent:
        with opening as matter, locks.hold(matter.id):
            added = changes.add_uploads(
                matter.id, files, lambda text: emit(StreamEvent(kind="progress", text=text))
            )
        return StreamEvent(kind="done", added=added, view=show_matter(matter, locks))

    return stream_job(job)
