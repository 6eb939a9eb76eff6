"""From paths or bytes to a matter's files. Reading happens outside any transaction, so it blocks nobody."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, Protocol, TypeVar, runtime_checkable

from ...documents import limits
from ...documents.document import Document, Papers
from ...documents.failures import Readings
from ...documents.limits import UnreadableError
from ...documents.loading import file_contents, text_document, why_nothing_was_read
from ...documents.paths import find_files, printable
from ...documents.unread import Unread
from ...errors import ActbyError, UsageError
from ..casefile.graphs import text_sha256
from ..casefile.loading import load_bytes
from ..correction import brought_by
from .files import Addition, FileReading, Original, already_held, get_original, list_files, save_readings
from .matters import get_matter, note_texts

# Gives what it read, and the name of the reader that it used.
Read = Callable[[Sequence[Document]], tuple[Readings, str]]
_Other = TypeVar("_Other")


@runtime_checkable
class _ReadsAhead(Protocol):
    """A reader that is quicker when it knows of every document from the start."""

    def __call__(self, documents: Sequence[Document], /) -> tuple[Readings, str]: ...

    def read_ahead(self, documents: Sequence[Document]) -> None: ...


class _Loaded(NamedTuple):
    original: Original
    papers: Papers


def add_paths(matter: str, paths: Sequence[Path], read: Read) -> list[Addition]:
    """Add files and folders. A file is known by its full path, so a namesake never displaces it."""
    matter = get_matter(matter).id
    files = find_files(paths)
    if not files:
        raise ActbyError(why_nothing_was_read(paths, []))
    if len(files) > limits.MAX_FILES:
        raise UsageError(f"That is over the limit of {limits.MAX_FILES:,} files. Give fewer at a time.")

    def reading_of(name: str, path: Path) -> _Loaded | FileReading | Addition:
        origin = printable(os.path.realpath(path))
        try:
            original = Original(name, file_contents(path), origin)
        except UnreadableError as error:
            return FileReading(Original(name, b"", origin), unread=[Unread(document=name, reason=str(error))])
        return already_held(matter, original) or _load(original)

    return _saved(matter, _read_all(matter, [reading_of(*file) for file in files], read))


def add_originals(matter: str, originals: Iterable[Original], read: Read) -> list[Addition]:
    """Add files given as bytes, reading only what is new or changed."""
    matter = get_matter(matter).id
    named = (
        replace(original, name=printable(original.name).strip()[-200:] or "untitled")
        for original in originals
    )
    loaded = [already_held(matter, original) or _load(original) for original in named]
    return _saved(matter, _read_all(matter, loaded, read))


def read_again(matter: str, names: Sequence[str], read: Read) -> list[Addition]:
    """Read the named files, or else all of them, again from their stored bytes."""
    matter = get_matter(matter).id
    originals = [get_original(matter, name) for name in names or [file.name for file in list_files(matter)]]
    # A file that could not be opened left no bytes to read.
    loaded = [_load(original) for original in originals if original.data]
    return save_readings(matter, _read_all(matter, loaded, read), again=True)


def text_digest(document: Document) -> str:
    """Return the SHA-256 of a document's text, by which caches know it."""
    return text_sha256(document.text)


def _load(original: Original) -> _Loaded:
    if original.told:
        message = text_document(
            original.name, original.data.decode(), written=original.told, is_question=True
        )
        papers = Papers([message])
    else:
        papers = load_bytes(original.name, original.data)
    return _Loaded(original, papers)


def _read_all(matter: str, files: Sequence[_Loaded | _Other], read: Read) -> list[FileReading | _Other]:
    documents = [each for file in files if isinstance(file, _Loaded) for each in file.papers.documents]
    if documents:
        note_texts(matter, [text_digest(document) for document in documents])
    if isinstance(read, _ReadsAhead):
        read.read_ahead(documents)
    return [_read(*file, read) if isinstance(file, _Loaded) else file for file in files]


def _read(original: Original, papers: Papers, read: Read) -> FileReading:
    corrections = brought_by(papers)
    (documents, graphs, failed), reader = read(papers.documents)
    return FileReading(
        original, reader, documents, graphs, [*papers.unread, *failed], corrections, papers.place
    )


def _saved(matter: str, results: Iterable[FileReading | Addition]) -> list[Addition]:
    results = list(results)
    readings = [reading for reading in results if isinstance(reading, FileReading)]
    if readings and len(readings) == len(results) and not any(reading.documents for reading in readings):
        raise ActbyError(
            why_nothing_was_read([], [unread for reading in readings for unread in reading.unread])
        )
    saved = iter(save_readings(matter, readings) if readings else [])
    return [next(saved) if isinstance(reading, FileReading) else reading for reading in results]
