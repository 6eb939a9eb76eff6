"""Stored matters: adding papers, analysing, listing, and erasing everything that holds their text."""

from collections.abc import Iterable, Sequence
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import BaseModel, Field

from ..tools.binding.ordering import is_open, urgency
from ..tools.case.analysis import analyse
from ..tools.case.case import Case
from ..tools.case.correction import Correction
from ..tools.case.store import edits, files, intake, log, matters
from ..tools.case.store.files import Addition, Original
from ..tools.case.store.matters import Matter
from ..tools.engine.answer import Answer
from ..tools.errors import ActbyError, UsageError
from ..tools.render.headline import Tone, headline, tone, urgent_notes
from ..tools.render.key_facts import key_facts_line
from .readers import Progress, Reader, reconciled, resolve_reader

if TYPE_CHECKING:
    from ..tools.render.exports.formats import File
    from .history.store import Summary

Paths = Sequence[str | PathLike[str]]


class Added(BaseModel):
    """What became of each file that was added or read again."""

    files: list[Addition]
    notices: list[str] = []


class Overview(BaseModel):
    """A matter as every list shows it, with its leading answer or the reason it cannot be opened."""

    matter: Matter
    documents: int = 0
    messages: int = 0
    unread: int = 0
    corrections: int = 0
    answer: Answer | None = None
    headline: str | None = None
    key_facts_line: str | None = None
    tone: Tone | None = None
    urgent_notes: list[str] = []
    # A limit that no one asked about, if it is still open and more pressing.
    sooner: Answer | None = None
    sooner_headline: str | None = None
    problem: str | None = None


class MatterStatus(BaseModel):
    """A stored matter's analysis. An empty matter has no answers."""

    matter: Matter
    case: Case = Field(exclude=True)
    answers: list[Answer] = []
    notices: list[str] = []
    unmatched: list[Correction] = []


def start_matter(name: str, paths: Paths = (), reader: str | None = None) -> tuple[Matter, Added]:
    """Create a matter with its papers. If they cannot be added, the name is left free."""
    matter = matters.create_matter(name)
    try:
        return matter, add_paths(matter.id, paths, reader) if paths else Added(files=[])
    except (ActbyError, KeyboardInterrupt):
        if not files.list_files(matter.id) and not log.read_log(matter.id):
            delete_matter(matter.id)
        raise


def add_paths(
    matter: str,
    paths: Paths,
    reader: str | None = None,
    progress: Progress | None = None,
) -> Added:
    """Add files and folders to a matter. Only what is new or changed is read."""
    read = resolve_reader(reader, progress)
    return _added(intake.add_paths(matter, [Path(path) for path in paths], read), read)


def add_bytes(
    matter: str, originals: Iterable[Original], reader: str | None = None, progress: Progress | None = None
) -> Added:
    """Add files that are held in memory to a matter."""
    read = resolve_reader(reader, progress)
    return _added(intake.add_originals(matter, originals, read), read)


def reread(
    matter: str, names: Sequence[str] = (), reader: str | None = None, progress: Progress | None = None
) -> Added:
    """Read the named stored files again, or all of them."""
    read = resolve_reader(reader, progress)
    return _added(intake.read_again(matter, names, read), read)


def stored_case(matter: str) -> Case:
    """Load everything known about a matter: its papers, messages, corrections and place."""
    lost = []
    if edits.awaits_import(matter):
        from .history.upgrade import import_conversations

        lost = import_conversations(matters.get_matter(matter).id)
    case = files.load_case(matter)
    case.unread += lost
    return reconciled(case) if any(file.reader != "rules" for file in files.list_files(matter)) else case


def matter_status(matter: str, today: date) -> MatterStatus:
    """Analyse a stored matter."""
    found = matters.get_matter(matter)
    case = stored_case(found.id)
    if case.is_empty:
        return MatterStatus(matter=found, case=case)
    analysis = analyse(case, today)
    return MatterStatus(
        matter=found,
        case=case,
        answers=analysis.answers,
        notices=analysis.notices,
        unmatched=analysis.unmatched,
    )


def overviews(today: date) -> list[Overview]:
    """List every matter: the nearest deadline first, then those that have passed, then the rest."""
    listed = [_overview(matter, today) for matter in matters.list_matters()]
    return sorted(listed, key=lambda overview: urgency(overview.sooner or overview.answer))


def record_correction(status: MatterStatus, correction: Correction) -> log.Entry:
    """Log a correction that was made with `status` in view."""
    stamped = status.case.with_corrections([correction]).corrections[-1:]
    return log.append_corrections(status.matter.id, stamped)[0]


def export_matter(matter: str, file_format: str) -> "File":
    """Render a stored matter as a calendar, a chronology or a report."""
    from ..tools.render.exports.contents import gather, matter_key
    from ..tools.render.exports.formats import render

    found = matters.get_matter(matter)
    if (case := stored_case(found.id)).is_empty:
        raise UsageError("There is nothing to export yet. Add papers, or say what happened and when.")
    return render(gather(case, name=found.name, key=matter_key(found.id)), file_format)


def conversations_of(matter: str) -> "list[Summary]":
    """List a matter's conversations, newest first."""
    from .history.store import summaries

    return summaries(matters.get_matter(matter).id)


def remove_file(matter: str, name: str) -> str:
    """Remove a file. Corrections that name its facts stay in the log, and no longer apply."""
    from .llm.reading.cache import forget_document

    matter = matters.get_matter(matter).id
    if edits.awaits_import(matter):
        stored_case(matter)
    name = files.drop_file(matter, name)
    held = {intake.text_digest(document) for document in files.load_case(matter).documents}
    for digest in set(matters.noted_texts(matter)) - held:
        forget_document(digest)
    return name


def delete_matter(matter: str) -> Matter:
    """Erase a matter. It goes last, so that a deletion that is cut short can be run again."""
    from .history.store import delete_conversation, summaries
    from .llm.reading.cache import forget_document

    found = matters.get_matter(matter)
    for conversation in summaries(found.id):
        delete_conversation(conversation.id)
    for digest in matters.noted_texts(found.id):
        forget_document(digest)
    matters.drop_matter(found.id)
    # A chat in another window may have saved its first turn meanwhile.
    for conversation in summaries(found.id):
        delete_conversation(conversation.id)
    return found


def _overview(matter: Matter, today: date) -> Overview:
    try:
        status = matter_status(matter.id, today)
    except ActbyError as error:
        return Overview(matter=matter, problem=str(error))
    case, answer = status.case, next(iter(status.answers), None)
    nearest = min(filter(is_open, status.answers), key=urgency, default=None)
    sooner = nearest if nearest and urgency(nearest) < urgency(answer) else None
    return Overview(
        matter=status.matter,
        documents=len(case.papers),
        messages=len(case.documents) - len(case.papers),
        unread=len(case.unread),
        corrections=len(case.corrections),
        answer=answer,
        headline=answer and headline(answer),
        key_facts_line=answer and key_facts_line(answer),
        tone=answer and tone(answer),
        urgent_notes=urgent_notes(answer) if answer else [],
        sooner=sooner,
        sooner_headline=sooner and headline(sooner),
    )


def _added(additions: list[Addition], reader: Reader) -> Added:
    notices = [f"{notice} 'actby matter reread' tries the model again." for notice in reader.notices]
    return Added(files=additions, notices=notices)
