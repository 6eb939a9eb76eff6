"""What a user changes in the workbench: starting a matter, adding papers, choosing and correcting."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from itertools import count
from pathlib import PurePosixPath
from threading import Lock
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from ....agent.intents.choices import asked_about
from ....agent.matters import Added, Progress, add_bytes, delete_matter
from ....tools.case import correcting
from ....tools.case.correction import Correction
from ....tools.case.store import files, log, matters
from ....tools.case.store.files import Original
from ....tools.case.store.matters import Matter
from ....tools.documents.paths import printable
from ....tools.errors import UsageError
from ....tools.text.quoting import one_line
from ....tools.text.words import long_date
from .standing import Opened, open_matter
from .talk import said_about
from .views import candidates

_NAME_LENGTH = 60
_NAMING = Lock()


class Choice(BaseModel):
    """One of an answer's `candidates`."""

    model_config = ConfigDict(extra="forbid")

    rule: str
    date: date
    matter: str | None = Field(None, description="The answer's `matter`, if the papers concern several.")


class Change(BaseModel):
    """A correction as a user gives it."""

    model_config = ConfigDict(extra="forbid")

    kind: Literal["accept", "reject", "change", "merge", "split", "add", "anchor"]
    facts: list[str] = Field([], description="Each as a citation's `document`, a colon and its `fact_id`.")
    date: str | None = Field(None, description="For change, add and anchor: any UK spelling, or a period.")
    event: str | None = Field(None, description="For change and add: an event's id or label.")
    rule: str | None = Field(None, description="For anchor, if claims run from different events.")
    reason: str = Field("", max_length=2000)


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
        if not files.list_files(matter.id) and not said_about(matter.id).turns:
            delete_matter(matter.id)
        raise


def name_for(uploads: Sequence[Original]) -> str:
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
    opened = open_matter(matter)
    for answer in opened.answers():
        is_meant = (answer.rule, answer.matter) == (choice.rule, choice.matter)
        for candidate in candidates(answer) if is_meant else ():
            if candidate.date == choice.date:
                # With several people in the papers, the name in the reason says whose date this is.
                whose = f" for {answer.matter}" if answer.matter else ""
                reason = f"I chose {long_date(choice.date)}{whose}."
                made = Correction(event=asked_about(answer)[1], day=choice.date, reason=reason)
                log.append_corrections(opened.matter.id, [made])
                return
    raise UsageError(f"{long_date(choice.date)} is not one of the dates in question now. Reload the matter.")


def correct(matter: str, change: Change) -> None:
    opened = open_matter(matter)
    log.append_corrections(opened.matter.id, [_correction(opened, change)])


def _correction(opened: Opened, change: Change) -> Correction:
    case, today, reason = opened.case, opened.today, change.reason
    match change:
        case Change(kind="accept" | "reject" | "merge" | "split" as kind):
            return correcting.on_facts(case, kind, change.facts, reason)
        case Change(kind="change", facts=[fact]):
            return correcting.change(case, fact, today, value=change.date, event=change.event, reason=reason)
        case Change(kind="add", event=str(event), date=str(day)):
            return correcting.add(event, day, today, reason)
        case (
            Change(kind="anchor", facts=[which], date=None) | Change(kind="anchor", facts=[], date=str(which))
        ):
            return correcting.anchor(case, which, change.rule, today, reason)
        case _:
            needs = {"change": "exactly one fact", "add": "an event and a date"}
            raise UsageError(
                f"That correction is incomplete. Give {needs.get(change.kind, 'a fact or a date')}."
            )


def _bare(name: str) -> str:
    return name.replace("\\", "/").rpartition("/")[2]
