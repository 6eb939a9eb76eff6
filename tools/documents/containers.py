"""Files inside files: ZIP archives, and the limits that they share with email attachments."""

import io
import zipfile
import zlib
from collections.abc import Generator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import PurePosixPath

from . import limits
from .document import FileReader, Papers
from .limits import UnreadableError, check_bytes
from .paths import UniqueNames, is_system_name, printable

ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, KeyError, OSError, NotImplementedError)
ENCRYPTED_FLAG = 0x1
# Python can bound the output of these two methods only.
BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_HIGHEST_RATIO = 200
_HARMLESS_BYTES = 30_000_000


@dataclass
class UnpackBudget:
    """What has been unpacked so far. One budget covers everything under the outermost container."""

    depth: int = 0
    files: int = 0
    size: int = 0

    def spend(self, size: int, files: int = 1) -> None:
        """Count files against the limits, before unpacking them. Raises UnreadableError past a limit."""
        if self.files + files > limits.MAX_FILES:
            raise UnreadableError(f"it holds over {limits.MAX_FILES:,} files; give only those that matter")
        if self.size + size > limits.MAX_UNPACKED_BYTES:
            raise UnreadableError(
                f"unpacked, it would be over the limit of {limits.MAX_UNPACKED_BYTES // 1_000_000:,} MB;"
                " give only the files that matter"
            )
        self.files += files
        self.size += size


_BUDGET: ContextVar[UnpackBudget | None] = ContextVar("budget", default=None)


@contextmanager
def enter_container() -> Generator[UnpackBudget]:
    """Go one level into an archive or an email, and yield the shared budget."""
    budget = _BUDGET.get() or UnpackBudget()
    if budget.depth > limits.MAX_NESTING:
        raise UnreadableError(
            f"it is packed more than {limits.MAX_NESTING} levels deep; save it as a file of its own"
        )
    token = _BUDGET.set(budget)
    budget.depth += 1
    try:
        yield budget
    finally:
        budget.depth -= 1
        _BUDGET.reset(token)


class PartNames(UniqueNames):
    """A different name for each part of one container."""

    def __init__(self, container: str) -> None:
        super().__init__()
        self._container = container

    def next(self, given: str) -> str:
        given = printable(given)[-200:]
        stem, dot, suffix = given.rpartition(".") if "." in given else (given, "", "")
        return f"{self._container}/{self.take(stem, dot + suffix)}"


def is_zip(data: bytes) -> bool:
    """Whether the bytes start as a ZIP archive does."""
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def read_zip(name: str, data: bytes, load: FileReader) -> Papers:
    """Unpack a ZIP archive in memory, and read each file in it with `load`."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except ZIP_ERRORS as error:
        raise UnreadableError("the ZIP archive is damaged or cut short; download or make it again") from error
    with archive, enter_container() as budget:
        members = sorted(
            filter(_is_user_file, archive.infolist()), key=lambda zip_info: zip_info.filename.casefold()
        )
        if not members:
            raise UnreadableError("the ZIP archive has no files in it; make it again")
        size = sum(member.file_size for member in members)
        if size > max(_HARMLESS_BYTES, _HIGHEST_RATIO * len(data)):
            raise UnreadableError(
                f"the ZIP archive would unpack to over {_HIGHEST_RATIO} times its size, which papers"
                " do not; ask the sender for the files themselves"
            )
        budget.spend(size, len(members))
        papers, names = Papers(), PartNames(name)
        for member in members:
            part = names.next("/".join(_path(member)))
            try:
                papers.extend(load(part, _unpack(archive, member)))
            except UnreadableError as error:
                papers.report(part, str(error))
        return papers


def _path(member: zipfile.ZipInfo) -> list[str]:
    return [part for part in PurePosixPath(member.filename.replace("\\", "/")).parts if part.strip("./")]


def _is_user_file(member: zipfile.ZipInfo) -> bool:
    return not member.filename.endswith(("/", "\\")) and not any(map(is_system_name, _path(member)))


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.flag_bits & ENCRYPTED_FLAG:
        raise UnreadableError("it is locked with a password; unpack the archive and give the file itself")
    if member.compress_type not in BOUNDED_METHODS:
        raise UnreadableError("it is packed in an unusual way; unpack the archive and give the file itself")
    check_bytes(member.file_size)
    try:
        with archive.open(member) as stream:
            # With no size, a member that understates its own would be expanded whole.
            return stream.read(member.file_size + 1)
    except ZIP_ERRORS as error:
        raise UnreadableError("it is damaged in the archive; download or make the archive again") from error
