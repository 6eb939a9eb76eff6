"""The file of results. It is made from the journal, and replaced only while it holds nothing else."""

import codecs
import hashlib
import json
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from ...tools.disk import owner_only, temporary_file
from ...tools.errors import UsageError
from .journal import Journal
from .results import Record
from .sheets import COLUMNS, csv_lines, rows_of, write_workbook

FORMATS = (".jsonl", ".csv", ".xlsx")


class Output:
    """Writes the results as JSONL, CSV or a workbook, and never overwrites a user's edits."""

    def __init__(self, path: Path, journal: Journal) -> None:
        self._path, self._journal = path, journal
        self._format = path.suffix.lower()
        # Without the byte order mark, Excel reads UTF-8 as the machine's old code page.
        self._heading = codecs.BOM_UTF8 + csv_lines([COLUMNS]) if self._format == ".csv" else b""

    def start(self, kept: Iterable[Record]) -> None:
        """A workbook cannot be added to, so it waits for the end."""
        if self._format == ".xlsx":
            self._require_ours()
        else:
            self.replace(kept)

    def append(self, record: Record) -> None:
        if self._format != ".xlsx":
            with open(self._path, "ab", opener=owner_only) as file:
                file.write(self._lines(record))

    def replace(self, records: Iterable[Record]) -> None:
        # One name, so that the next run clears away what a killed one left.
        draft = self._path.with_name(f".{self._path.name}.actby-part")
        draft.unlink(missing_ok=True)
        with temporary_file(draft, lambda file: self._write(file, records)):
            if self._format == ".xlsx":
                self._journal.add_workbook(_digest(draft))
            self._require_ours()
            draft.replace(self._path)

    def _write(self, file: BinaryIO, records: Iterable[Record]) -> None:
        if self._format == ".xlsx":
            write_workbook(file, records)
        else:
            file.writelines(chain([self._heading], map(self._lines, records)))

    def _lines(self, record: Record) -> bytes:
        return csv_lines(rows_of(record)) if self._format == ".csv" else json.dumps(record).encode() + b"\n"

    def _require_ours(self) -> None:
        if not self._path.exists():
            return
        if not (
            _digest(self._path) in self._journal.workbooks if self._format == ".xlsx" else self._is_ours()
        ):
            raise UsageError(
                f"{self._path} has been changed since the batch wrote it, so it is left alone. "
                "Move or rename it, and run the same command again: no result is lost."
            )

    def _is_ours(self) -> bool:
        """Every line comes from the journal, though a kill may have cut the last one short."""
        unknown: set[int] = set()
        torn = b""
        with self._path.open("rb") as file:
            for line in file:
                if line.endswith(b"\n"):
                    unknown.add(hash(line))
                else:
                    torn = line
        for line in self._every_line():
            unknown.discard(hash(line))
            if line.startswith(torn):
                torn = b""
            if not unknown and not torn:
                return True
        return False

    def _every_line(self) -> Iterator[bytes]:
        yield self._heading
        for record in self._journal.every_record():
            yield from self._lines(record).splitlines(keepends=True)


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
