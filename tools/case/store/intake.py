"""From paths or bytes to a matter's files. Reading happens outside any transaction, so it blocks nobody."""

import hashlib
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ...documents import limits
from ...documents.document import Document
from ...documents.failures import Readings
from ...documents.finding import find_files, printable
from ...documents.limits import UnreadableError
from ...documents.loading import file_contents, load_bytes, why_nothing_was_read
from ...documents.unread import Unread
from ...errors import ActbyError, UsageError
from ..correction import brought_by
from .files import Addition, Original, Reading, already_held, get_original, list_files, save_readings
from .matters import get_matter, note_texts

# Gives what it read, and the name of the reader that it used.
Read = Callable[[Sequence[Document]], tuple[Readings, str]]


def add_paths(matter: str, paths: Sequence[Path], read: Read) -> list[Addition]:
    """A file is known by its full path, so a namesake from another folder never displaces it."""
    matter = get_matter(matter).id
    files = find_files(paths)
    if not files:
        raise ActbyError(why_nothing_was_read(paths, []))
    if len(files) > limits.MAX_FILES:
        raise UsageError(f"That is over the limit of {limits.MAX_FILES:,} files. Give fewer at a time.")

    def reading_of(name: str, path: Path) -> Reading | Addition:
        origin = printable(os.path.realpath(path))
        try:
            original = Original(name, file_contents(path), origin)
        except UnreadableError as error:
            return Reading(Original(name, b"", origin), unread=[Unread(document=name, reason=str(error))])
        return already_held(matter, original) or _read(matter, original, read)

    return _saved(matter, (reading_of(*file) for file in files))


def add_originals(matter: str, originals: Iterable[Original], read: Read) -> list[Addition]:
    matter = get_matter(matter).id
    named = (replace(each, name=printable(each.name).strip()[-200:] or "untitled") for each in originals)
    return _saved(matter, (already_held(matter, each) or _read(matter, each, read) for each in named))


def read_again(matter: str, names: Sequence[str], read: Read) -> list[Addition]:
    """From the stored bytes: these files, or else all of them."""
    matter = get_matter(matter).id
    originals = [get_original(matter, name) for name in names or [each.name for each in list_files(matter)]]
    # A file that could not be opened left no bytes to read.
    return save_readings(matter, [_read(matter, each, read) for each in originals if each.data], again=True)


def text_digest(document: Document) -> str:
    return hashlib.sha256(document.text.encode("utf-8", "replace")).hexdigest()


def _read(matter: str, original: Original, read: Read) -> Reading:
    papers = load_bytes(original.name, original.data)
    corrections = brought_by(papers)
    note_texts(matter, [text_digest(each) for each in papers.documents])
    (documents, graphs, failed), reader = read(papers.documents)
    return Reading(original, reader, documents, graphs, [*papers.unread, *failed], corrections, papers.place)


def _saved(matter: str, results: Iterable[Reading | Addition]) -> list[Addition]:
    results = list(results)
    readings = [each for each in results if isinstance(each, Reading)]
    if readings and len(readings) == len(results) and not any(each.documents for each in readings):
        raise ActbyError(why_nothing_was_read([], [unread for each in readings for unread in each.unread]))
    saved = iter(save_readings(matter, readings) if readings else [])
    return [next(saved) if isinstance(each, Reading) else each for each in results]
