"""Files and folders to documents. A bad file is reported, and the rest goes on."""

import hashlib
import stat
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from ..errors import ActbyError
from ..text.words import count
from . import limits
from .document import Document, FileFormat, Papers
from .formats import builtin_formats, reader_for
from .limits import UnreadableError
from .mail.message import is_quoted
from .paths import UniqueNames, find_files, printable
from .text import text_document
from .unread import Unread

__all__ = ["Loader", "distinct", "file_contents", "text_document", "why_nothing_was_read"]


class Loader:
    """Reads files in the built-in formats, after trying any that the caller adds."""

    def __init__(self, *extra_formats: FileFormat) -> None:
        self._formats = (*extra_formats, *builtin_formats(self.load_bytes))

    def load_paths(self, paths: Sequence[Path]) -> Papers:
        """Read one matter. Raises ActbyError if a path does not exist or nothing can be read."""
        files = find_files(paths)
        papers = Papers()
        digests: set[bytes] = set()
        for name, path in files[: limits.MAX_FILES]:
            try:
                data = file_contents(path)
            except UnreadableError as error:
                papers.report(name, str(error))
                continue
            if (digest := hashlib.sha256(data).digest()) not in digests:
                loaded = self.load_bytes(name, data)
                papers.extend(loaded)
                if loaded.documents:
                    digests.add(digest)
        if beyond := files[limits.MAX_FILES :]:
            reason = (
                f"the matter is over the limit of {limits.MAX_FILES:,} files, which leaves out"
                f" {count(len(beyond), 'file')} from this one on; give fewer files"
            )
            papers.report(beyond[0].name, reason)
        if not papers.documents:
            raise ActbyError(why_nothing_was_read(paths, papers.unread))
        return replace(papers, documents=distinct(papers.documents))

    def load_bytes(self, name: str, data: bytes) -> Papers:
        """Read one file's contents. A bad file comes back in `unread`, so this never raises for one."""
        try:
            limits.check_bytes(len(data))
            return reader_for(name, data, self._formats)(name, data)
        except Exception as error:  # Parsers raise every kind for a damaged file.
            return Papers(unread=[Unread(document=name, reason=limits.why_unreadable(error))])


def distinct(documents: list[Document]) -> list[Document]:
    """Drop repeated texts, such as quoted replies, and give each that is left a unique name."""
    kept: dict[tuple[date | None, str], Document] = {}
    names = UniqueNames()
    for document in documents:
        key = document.written, " ".join(document.text.split())
        if key not in kept:
            kept[key] = replace(document, name=names.take(document.name))
    # A quoted copy has a different heading from the message itself, so it is known by its day and body.
    bodies: set[tuple[date | None, str]] = set()
    for key, document in sorted(kept.items(), key=lambda item: is_quoted(item[1])):
        body = document.written, " ".join(document.text.partition("\n\n")[2].split())
        if is_quoted(document) and document.written and body in bodies:
            del kept[key]
        bodies.add(body)
    return list(kept.values())


def file_contents(path: Path) -> bytes:
    """Read a file's bytes. Raises UnreadableError unless it is an ordinary file within the size limit."""
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise UnreadableError("the folder cannot be opened; check its permissions")
        if not stat.S_ISREG(status.st_mode):
            raise UnreadableError("it is a pipe, socket or device; save its text to an ordinary file")
        limits.check_bytes(status.st_size)
        return path.read_bytes()
    except MemoryError as error:
        raise UnreadableError(limits.OUT_OF_MEMORY) from error
    except PermissionError as error:
        raise UnreadableError("permission to open it was denied; check its permissions") from error
    except FileNotFoundError as error:
        raise UnreadableError("it points to a file that is gone; add the file itself") from error
    except OSError as error:
        raise UnreadableError(f"it cannot be opened ({error.strerror}); copy it again") from error


def why_nothing_was_read(paths: Sequence[Path], unread: list[Unread]) -> str:
    """Return the error message for a matter in which no file could be read."""
    if not unread:
        place = printable(", ".join(map(str, paths))) or "what was given"
        return f"There are no files in {place}; give a letter, email, form or scan, or a folder of them."
    others = f" {count(len(unread) - 1, 'other file')} could not be read either." if unread[1:] else ""
    return f"Cannot read {unread[0].document}: {unread[0].reason}.{others}"
