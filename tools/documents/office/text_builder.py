"""Build a document's text from paragraphs and tables, alike for every office format."""

import re

from ..document import Papers
from ..layout.tables import table_text
from ..limits import UnreadableError, check_cells, check_characters
from ..scans.embedded import read_all_embedded
from ..text import text_document

_WIDEST_SPAN = 64
_NO_TEXT = "it has no text, or only pictures with no writing; add any scan in it as a file of its own"
EMBEDDED_FILE = "another file is embedded in it, and was not read; open that and save it as a file of its own"
LINKED_PICTURE = "a picture in it is only a link, and was not read; if it has writing, add the picture itself"
_AUTOMATIC_DATE = (
    "a date in it updates itself whenever the file is saved, so it was left out;"
    " if it matters, give the date on the copy that was sent"
)


class TextBuilder:
    """Collects text, paragraphs and tables in reading order. It forgives misplaced rows and cells."""

    def __init__(self) -> None:
        self.has_automatic_date = False
        self.pictures: list[bytes] = []
        # What else in the file could not be read.
        self.problems: list[str] = []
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

    def papers(self, name: str, if_empty: str = _NO_TEXT) -> Papers:
        """The text as one document, and each picture that has writing as another."""
        text = self.text()
        papers = Papers([text_document(name, text + "\n")] if text else [])
        papers.extend(read_all_embedded(name, self.pictures))
        for problem in dict.fromkeys([*self.problems, *[_AUTOMATIC_DATE] * self.has_automatic_date]):
            papers.report(name, problem)
        if not papers.documents and not papers.unread:
            raise UnreadableError(if_empty)
        return papers


def without_mark(raised: str) -> str:
    """Return raised text, or a space if it is a footnote mark, which must not join a date's figures."""
    return " " if re.fullmatch(r"\s*[\[(]?\d{1,3}(?:, ?\d{1,3})*[\])]?\s*", raised[:99]) else raised


def is_automatic_date(instruction: str) -> bool:
    """Whether a Word field shows the day the file was last open, rather than the day it was written."""
    return re.match(r"\s*(?:DATE|TIME|SAVEDATE|PRINTDATE)\b", instruction, re.IGNORECASE) is not None


def parse_int(text: str | None, default: int = 1) -> int:
    """Parse a small whole number, or return the default."""
    return int(text) if text and text.isascii() and text.isdecimal() and len(text) < 10 else default


def _tidied(pieces: list[str]) -> str:
    lines = (re.sub(" +", " ", line).strip() for line in "".join(pieces).replace("\xad", "").split("\n"))
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip()
