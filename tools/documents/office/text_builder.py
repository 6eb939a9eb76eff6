"""Build a document's text from paragraphs and tables, alike for every office format."""

import re

from ..document import Papers
from ..limits import UnreadableError, check_cells, check_characters
from ..text import text_document
from ..unread import Unread
from .tables import table_text

_WIDEST_SPAN = 64
_PICTURES = "it has no text, or only pictures; add any scan in it as a file of its own"
_AUTOMATIC_DATE = (
    "a date in it updates itself whenever the file is saved, so it was left out;"
    " if it matters, give the date on the copy that was sent"
)


class TextBuilder:
    """Collects text, paragraphs and tables in reading order. It forgives misplaced rows and cells."""

    def __init__(self) -> None:
        self.has_automatic_date = False
        self._body: list[str] = []
        self._tables: list[list[list[list[str]]]] = []
        self._size = self._cells = 0

    def write(self, text: str) -> None:
        self._size += len(text)
        check_characters(self._size)
        cells = (table[-1][-1] for table in reversed(self._tables) if table and table[-1])
        next(cells, self._body).append(text)

    def end_paragraph(self) -> None:
        self.write("\n\n")

    def start_table(self) -> None:
        self._tables.append([])

    def start_row(self) -> None:
        if self._tables:
            self._tables[-1].append([])

    def start_cell(self, skipped: int = 0) -> None:
        """Start a cell, after `skipped` extra columns that the cell before it spans."""
        if not self._tables:
            self.end_paragraph()
            return
        if not self._tables[-1]:
            self.start_row()
        # Merged cells multiply, so a small file can describe a vast table.
        added = 1 + max(0, min(skipped, _WIDEST_SPAN))
        self._cells += added
        check_cells(self._cells)
        self._tables[-1][-1] += [[] for _ in range(added)]

    def copy_cell_above(self) -> None:
        """Repeat the cell above, since a date merged down several rows belongs to each."""
        rows = self._tables[-1] if self._tables else []
        if len(rows) > 1 and 0 < len(rows[-1]) <= len(rows[-2]):
            self.write("".join(rows[-2][len(rows[-1]) - 1]))

    def end_table(self) -> None:
        if self._tables:
            rows = [[_tidied(cell) for cell in row] for row in self._tables.pop()]
            self._size -= sum(len(cell) for row in rows for cell in row)
            self.write(f"\n\n{table_text(rows)}\n\n")

    def text(self) -> str:
        while self._tables:
            self.end_table()
        return _tidied(self._body)

    def papers(self, name: str) -> Papers:
        if not (text := self.text()):
            raise UnreadableError(_PICTURES)
        unread = [Unread(document=name, reason=_AUTOMATIC_DATE)] if self.has_automatic_date else []
        return Papers([text_document(name, text + "\n")], unread)


def is_automatic_date(instruction: str) -> bool:
    """Whether a Word field shows the day the file was last open, rather than the day it was written."""
    return re.match(r"\s*(?:DATE|TIME|SAVEDATE|PRINTDATE)\b", instruction, re.IGNORECASE) is not None


def parse_int(text: str | None, default: int = 1) -> int:
    """Parse a small whole number, or return the default."""
    return int(text) if text and text.isascii() and text.isdecimal() and len(text) < 10 else default


def _tidied(pieces: list[str]) -> str:
    lines = (re.sub(" +", " ", line).strip() for line in "".join(pieces).replace("\xad", "").split("\n"))
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip()
