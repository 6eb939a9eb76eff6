"""What a user changes in the workbench: starting a matter, adding papers, choosing and correcting."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from itertools import count
from pathlib import PurePosixPath
from threading import Lock

from pydantic import BaseModel, ConfigDict, Field

from ....agent.intents.choices import asked_about
from ....agent.matters import (
    Added,
    add_bytes,
    conversations_of,
    delete_matter,
    matter_status,
    record_correction,
    stored_case,
)
from ....agent.readers import Progress
from ....tools import clock
from ....tools.case.confirming import with_checked_facts
from ....tools.case.correcting import Change, correction_from
from ....tools.case.correction import Correction
from ....tools.case.store import edits, files, matters
from ....tools.case.store.files import Original
from ....tools.case.store.matters import Matter
from ....tools.documents.paths import printable
from ....tools.engine.answer import KeyName
from ....tools.errors import UsageError
from ....tools.text.quoting import one_line
from ....tools.text.words import long_date
from .views import candidates

_NAME_LENGTH = 60
_NAMING = Lock()


class Choice(BaseModel):
    """One of an answer's `candidates`."""

    model_config = ConfigDict(extra="forbid")

    rule: str
    date: date
    matter: str | None = Field(None, description="The answer's `matter`, if the papers concern several.")


class CheckedFacts(BaseModel):
    """An answer's key facts as the user saw them, and any that they typed afresh."""

    model_config = ConfigDict(extra="forbid", str_max_length=200)

    rule: str
    matter: str | None = Field(None, description="The answer's `matter`, if the papers concern several.")
    shown: dict[str, str | None] = Field(description="Each key fact's `value`, by its `event`.")
    changes: dict[KeyName, str] = Field({}, description="By `name`. An empty one removes the fact.")


@contextmanager
def new_matter(about: str) -> Iterator[Matter]:
    """Named after a question or a file. If the first step fails, no empty matter is left behind."""
    name = one_line(printable(" ".join(about.split()))) or "New matter"
    name = name if len(name) <= _NAME_LENGTH else f"{name[: _NAME_LENGTH - 1].rstrip()}…"
    with _NAMING:
        taken = {matters._key(matter.name) for matter in matters.list_matters()}
        names = (f"{name} ({copy})" if copy > 1 else name for copy in count(1))
        matter = matters.create_matter(next(name for name in names if matters._key(name) not in taken))
    try:
        yield matter
    except BaseException:
        if not files.list_files(matter.id) and not conversations_of(matter.id):
            delete_matter(matter.id)
        raise


def name_for(uploads: Sequence[Original]) -> str:
    """Suggest a matter's name from its first files."""
    first = PurePosixPath(_bare(uploads[0].name)).stem
    return f"{first[:40]} and {len(uploads) - 1} more" if uploads[1:] else first


def add_uploads(matter: str, uploads: Sequence[Original], progress: Progress | None = None) -> Added:
    """A browser gives no folder, so a file is known by its bytes: a namesake never displaces another."""

    def opening() -> Iterator[Original]:
        for number, original in enumerate(uploads, 1):
            name = _bare(original.name)
            if progress:
                progress(f"Opening {printable(name)[-200:]} ({number} of {len(uploads)})")
            yield replace(original, name=name, origin=f"upload:{original.sha256}")

    return add_bytes(matter, opening(), progress=progress)


def choose(matter: str, choice: Choice) -> None:
    """Log the choice of a candidate as a correction. Raises UsageError if it is no longer one."""
    status = matter_status(matter, clock.today())
    for answer in status.answers:
        is_meant = (answer.rule, answer.matter) == (choice.rule, choice.matter)
        for candidate in candidates(answer) if is_meant else ():
            if candidate.date == choice.date:
                # With several people in the papers, the name in the reason says whose date this is.
                whose = f" for {answer.matter}" if answer.matter else ""
                reason = f"I chose {long_date(choice.date)}{whose}."
                made = Correction(event=asked_about(answer)[1], day=choice.date, reason=reason)
                record_correction(status, made)
                return
    raise UsageError(f"{long_date(choice.date)} is not one of the dates in question now. Reload the matter.")


def correct(matter: str, change: Change) -> None:
    """Log a correction."""
    status = matter_status(matter, clock.today())
    record_correction(status, correction_from(status.case, change, clock.today()))


def check_facts(matter: str, checked: CheckedFacts) -> None:
    """Save any changes to the key facts, and confirm them."""
    before = stored_case(matter)
    after = with_checked_facts(
        before, clock.today(), checked.rule, checked.matter, checked.shown, checked.changes
    )
    edits.save_changes(matter, before, after, "")


def _bare(name: str) -> str:
    return name.replace("\\", "/").rpartition("/")[2]
