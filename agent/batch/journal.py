"""The record of a run, from which the output is made. It is only ever appended to.

The first line gives the version and the options. Each later line is one matter's result, or the digest of
a workbook that was written. The last result for a matter stands.
"""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from ...tools.disk import owner_only
from ...tools.errors import ActbyError, UsageError
from .results import Record

SUFFIX = ".actby-journal"
VERSION = 1
_OPENING = b'{"actby_batch_journal": '
_LONGEST_HEADER = 100_000
_OPTION_NAMES = {
    "folder": "the folder",
    "rule": "--rule",
    "reader": "--reader",
    "model": "ACTBY_MODEL",
    "version": "Actby",
}

Options = dict[str, str | None]


class JournalEntry(NamedTuple):
    """Where a matter's latest result is in the journal, and whether it can be reused."""

    fingerprint: str
    retry: bool
    offset: int


class Journal:
    """An append-only file of results, from which a batch resumes."""

    def __init__(self, path: Path, file: BinaryIO) -> None:
        self.path, self._file = path, file
        self.entries: dict[str, JournalEntry] = {}
        self.workbooks: set[str] = set()

    def begin(self, options: Options, today: date) -> date:
        """Start the run or take it up again, and give the day on which it started."""
        self._file.seek(0)
        first = self._file.readline(_LONGEST_HEADER)
        if not first.endswith(b"\n") and _OPENING.startswith(first[: len(_OPENING)]):
            self._file.truncate(0)
            self._append({"actby_batch_journal": VERSION, "today": today.isoformat(), "options": options})
            return today
        began = self._check(first, options)
        for offset, line in self._lines():
            if "workbook" in line:
                self.workbooks.add(line["workbook"])
            else:
                self.entries[line["name"]] = JournalEntry(line["fingerprint"], line["retry"], offset)
        return began

    def add(self, name: str, fingerprint: str, retry: bool, record: Record) -> None:
        offset = self._append({"name": name, "fingerprint": fingerprint, "retry": retry, "result": record})
        self.entries[name] = JournalEntry(fingerprint, retry, offset)

    def add_workbook(self, digest: str) -> None:
        self._append({"workbook": digest})
        self.workbooks.add(digest)

    def record(self, name: str) -> Record:
        self._file.seek(self.entries[name].offset)
        return json.loads(self._file.readline())["result"]

    def every_record(self) -> Iterator[Record]:
        """Yield every result ever written, including those since replaced."""
        return (line["result"] for _, line in self._lines() if "result" in line)

    def _append(self, line: dict[str, Any]) -> int:
        offset = self._file.seek(0, os.SEEK_END)
        self._file.write(json.dumps(line).encode() + b"\n")
        self._file.flush()
        # On disk before it reaches the output, so that even a power cut leaves the two in step.
        os.fsync(self._file.fileno())
        return offset

    def _lines(self) -> Iterator[tuple[int, dict[str, Any]]]:
        """A torn last line is cut off and a damaged one passed over, so that its matter is done again."""
        self._file.seek(0)
        offset = len(self._file.readline())
        while raw := self._file.readline():
            if not raw.endswith(b"\n"):
                self._file.truncate(offset)
                return
            line = _parsed(raw)
            if line.keys() in ({"name", "fingerprint", "retry", "result"}, {"workbook"}):
                yield offset, line
            offset += len(raw)

    def _check(self, first: bytes, options: Options) -> date:
        header = _parsed(first)
        afresh = f"choose another --out, or delete {self.path.name.removesuffix(SUFFIX)} and {self.path.name}"
        if header.get("actby_batch_journal", VERSION) != VERSION:
            raise UsageError(f"{self.path} is from another version of Actby. Upgrade Actby, {afresh}.")
        try:
            began, before = date.fromisoformat(header["today"]), dict(header["options"])
        except (KeyError, TypeError, ValueError):
            raise UsageError(
                f"{self.path} is not a batch's journal, or is damaged. Move it, or choose another --out."
            ) from None
        changes = [
            f"{_OPTION_NAMES[name]} was {before.get(name) or 'not set'} and is now {value or 'not set'}"
            if name in _OPTION_NAMES
            else "the rule packs have changed"
            for name, value in options.items()
            if before.get(name) != value
        ]
        if changes:
            raise UsageError(
                f"This batch began differently: {'; '.join(changes)}. "
                f"To resume, run it as before. To start afresh, {afresh}."
            )
        return began


@contextmanager
def open_journal(out: Path) -> Iterator[Journal]:
    """Open the journal beside `out`, locked until the block is left or the process dies."""
    path = out.with_name(out.name + SUFFIX)
    if path.is_symlink() or (path.exists() and not path.is_file()):
        raise UsageError(f"{path} is not a batch's journal. Move it, or choose another --out.")
    if out.exists() and not (path.exists() and path.stat().st_size):
        raise UsageError(
            f"{out} already exists, and there is no {path.name} to show that a batch wrote it. "
            "Move it, or choose another --out."
        )
    file = open(path, "a+b", opener=owner_only)  # noqa: SIM115
    try:
        _lock(file, out)
        yield Journal(path, file)
    finally:
        # After a full disk, closing tries the failed write again.
        with suppress(OSError):
            file.close()


def _parsed(raw: bytes) -> dict[str, Any]:
    try:
        line = json.loads(raw)
    except (ValueError, RecursionError):
        return {}
    return line if isinstance(line, dict) else {}


def _lock(file: BinaryIO, out: Path) -> None:
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek(0)
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        raise ActbyError(f"Another batch is writing {out}. Let it finish, or choose another --out.") from None
