"""Stored matters with a reader: adding, re-reading, and erasing everything that holds their text."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import BaseModel, Field

from ..tools.case.case import Case
from ..tools.case.corrections import Correction, unmatched
from ..tools.case.store import files, intake, log, matters
from ..tools.case.store.files import Addition, Original
from ..tools.case.store.matters import Matter
from ..tools.documents.document import Document
from ..tools.documents.failures import Readings
from ..tools.engine.answer import Answer
from ..tools.errors import ActbyError
from .llm.errors import ModelError

if TYPE_CHECKING:
    from .conversation.store import Summary
    from .llm.client import ModelClient

Progress = Callable[[str], None]


class Added(BaseModel):
    files: list[Addition]
    notices: list[str] = []


class Overview(BaseModel):
    """A matter as a list shows it, with its most pressing answer or why there is none."""

    matter: Matter
    documents: int = 0
    unread: int = 0
    corrections: int = 0
    answer: Answer | None = None
    # A limit that no one asked about, if it is still open and more pressing.
    sooner: Answer | None = None
    problem: str | None = None


class Standing(BaseModel):
    """A matter's answers today, and any corrections that no longer match its papers."""

    matter: Matter
    case: Case = Field(exclude=True)
    answers: list[Answer]
    unmatched: list[Correction]


class Reader:
    """Reads with the chosen reader, and with the rule reader from the moment that a model fails."""

    def __init__(self, name: str, client: "ModelClient | None", progress: Progress | None = None) -> None:
        self.name, self._client, self._progress = name, client, progress or (lambda _: None)
        self.notices: list[str] = []

    def __call__(self, documents: Sequence[Document]) -> tuple[Readings, str]:
        from .readers import read_readable

        try:
            return read_readable(documents, self.name, self._client, self._progress), self.name
        except ModelError as error:
            self.name, self._client = "rules", None
            self.notices.append(
                f"The model failed, so the rule reader read from there on. {error} "
                "'actby matter reread' tries the model again."
            )
            return self(documents)


def start_matter(
    name: str, paths: Sequence[str | PathLike[str]] = (), reader: str | None = None
) -> tuple[Matter, Added]:
    """If the papers cannot be added, the name is left free."""
    matter = matters.create_matter(name)
    try:
        return matter, add_paths(matter.id, paths, reader) if paths else Added(files=[])
    except (ActbyError, KeyboardInterrupt):
        if not files.list_files(matter.id) and not log.read_log(matter.id):
            delete_matter(matter.id)
        raise


def add_paths(
    matter: str,
    paths: Sequence[str | PathLike[str]],
    reader: str | None = None,
    progress: Progress | None = None,
) -> Added:
    """Only what is new or changed is read."""
    read = _reader(reader, progress)
    return Added(files=intake.add_paths(matter, [Path(path) for path in paths], read), notices=read.notices)


def add_bytes(
    matter: str, originals: Iterable[Original], reader: str | None = None, progress: Progress | None = None
) -> Added:
    read = _reader(reader, progress)
    return Added(files=intake.add_originals(matter, originals, read), notices=read.notices)


def reread(
    matter: str, names: Sequence[str] = (), reader: str | None = None, progress: Progress | None = None
) -> Added:
    read = _reader(reader, progress)
    return Added(files=intake.read_again(matter, names, read), notices=read.notices)


def stored_case(matter: str) -> Case:
    case = files.load_case(matter)
    if len(case.documents) > 1 and any(file.reader != "rules" for file in files.list_files(matter)):
        from .llm.reading.disputes import reconcile

        case.graphs = reconcile(case.documents, case.graphs)
    return case


def overviews(today: date) -> list[Overview]:
    """The nearest deadline first, then those that have passed, then the rest."""
    listed = [_overview(matter, today) for matter in matters.list_matters()]
    return sorted(listed, key=lambda overview: urgency(overview.sooner or overview.answer))


def standing_of(matter: str, today: date) -> Standing:
    found = matters.get_matter(matter)
    case = stored_case(found.id)
    answers = case.answers(today) if case.documents or case.corrections else []
    return Standing(
        matter=found, case=case, answers=answers, unmatched=unmatched(case.graphs, case.corrections)
    )


def urgency(answer: Answer | None) -> tuple[int, int]:
    """A key to sort by: open limits, then those that have passed, then the undated, then those presented."""
    if answer is None or answer.act_by is None:
        return 2, 0
    if answer.presented:
        return 3, 0
    days = answer.days_left or 0
    return (1, -days) if days < 0 and not answer.paused else (0, days)


def conversations_of(matter: str) -> "list[Summary]":
    """Newest first."""
    return _conversations(matters.get_matter(matter).id)


def remove_file(matter: str, name: str) -> str:
    """Corrections that name its facts stay in the log, and are reported as no longer applying."""
    from .llm.reading.cache import forget_document

    matter = matters.get_matter(matter).id
    name = files.drop_file(matter, name)
    held = {intake.text_digest(document) for document in files.load_case(matter).documents}
    for digest in set(matters.noted_texts(matter)) - held:
        forget_document(digest)
    return name


def delete_matter(matter: str) -> Matter:
    """The matter itself goes last, so that a deletion that is cut short can be run again."""
    from .conversation.session import delete_conversation
    from .llm.reading.cache import forget_document

    found = matters.get_matter(matter)
    for conversation in _conversations(found.id):
        delete_conversation(conversation.id)
    for digest in matters.noted_texts(found.id):
        forget_document(digest)
    matters.drop_matter(found.id)
    # A chat in another window may have saved its first turn meanwhile.
    for conversation in _conversations(found.id):
        delete_conversation(conversation.id)
    return found


def _conversations(matter_id: str) -> "list[Summary]":
    from .conversation.store import summaries

    return [summary for summary in summaries() if summary.matter == matter_id]


def _overview(matter: Matter, today: date) -> Overview:
    try:
        standing = standing_of(matter.id, today)
    except ActbyError as error:
        return Overview(matter=matter, problem=str(error))
    case = standing.case
    answer = min((answer for answer in standing.answers if not answer.secondary), key=urgency, default=None)
    nearest = min(standing.answers, key=urgency, default=None)
    is_sooner = nearest and urgency(nearest) < min(urgency(answer), (1, 0))
    return Overview(
        matter=matter,
        documents=len(case.documents),
        unread=len(case.unread),
        corrections=len(case.corrections),
        answer=answer,
        sooner=nearest if is_sooner else None,
    )


def _reader(name: str | None, progress: Progress | None) -> Reader:
    from .readers import connect

    return Reader(*connect(name), progress)
