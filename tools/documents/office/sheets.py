"""A spreadsheet's cells as a document, whichever program saved them."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from ...text.words import MONTHS, long_date
from ..document import Papers
from ..layout.tables import is_date_heading, table_text
from ..limits import EMPTY, MAX_CELLS, UnreadableError, check_characters
from ..text import text_document
from ..unread import Unread
from .date_order import check_not_swapped, resolve_date_order

Cell = str | date
# Only the cells that hold something, by column.
Row = dict[int, Cell]

EPOCH = date(1899, 12, 30)
# 1954 to 2091. Any other number in a date column is a year, a count or a slip.
_SERIAL = re.compile(r"([2-6]\d{4})(?:[.,]\d+)?")
_COMPACT = re.compile(r"((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)")
_ERROR = re.compile(r"#{3,}|#(?:REF!|VALUE!|NAME\?|NUM!|DIV/0!)|Err:\d{3}")


class Workbook:
    """Gathers sheets within the limits, and what could not be read in them."""

    def __init__(self, name: str, epoch: date = EPOCH) -> None:
        self._name = name
        self.epoch = epoch
        self._texts: list[str] = []
        self._problems: list[str] = []
        self._cells = self._characters = 0

    def count(self, cell: Cell, copies: int = 1) -> None:
        """Count a cell against the limits, before keeping or repeating it."""
        self._cells += copies
        self._characters += copies * len(str(cell))
        check_characters(self._characters)
        _check_cells(self._cells)

    def report(self, problem: str) -> None:
        if problem not in self._problems:
            self._problems.append(problem)

    def skip_hidden(self, title: str) -> None:
        self.report(f"the sheet {title!r} is hidden; unhide it if it should be read")

    def add_sheet(self, rows: Iterable[Row]) -> None:
        rows = [row for row in rows if row]
        columns = sorted({column for row in rows for column in row})
        _check_cells(len(rows) * len(columns) // 10)
        check_not_swapped(rows)
        dated: set[int] = set()
        table = [[self._shown(row.get(at, ""), at, dated) for at in columns] for row in rows]
        table, doubt = resolve_date_order(_with_parts_joined(table))
        if doubt:
            self.report(doubt)
        if text := table_text(table):
            self._texts.append(text + "\n")

    def papers(self) -> Papers:
        if not self._texts:
            raise UnreadableError(self._problems[0] if self._problems else EMPTY)
        # Each sheet is cited as a page.
        text = "\n\f".join(self._texts)
        check_characters(len(text))
        unread = [Unread(document=self._name, reason=problem) for problem in self._problems]
        return Papers([text_document(self._name, text)], unread)

    def _shown(self, cell: Cell, column: int, dated: set[int]) -> str:
        """`dated` gathers the columns that have a date or a date's heading above this cell."""
        if isinstance(cell, date):
            dated.add(column)
            return long_date(cell)
        cell = cell.replace("\f", " ").strip()
        if _ERROR.fullmatch(cell):
            self.report(f"a cell shows {cell} in place of its value; mend it and save the file again")
        elif is_date_heading(cell.replace("_", " ")) and (len(cell.split()) < 5 or "(" in cell):
            dated.add(column)
        elif column in dated and (serial := _SERIAL.fullmatch(cell)):
            return long_date(self.epoch + timedelta(int(serial[1])))
        elif column in dated and (compact := _COMPACT.fullmatch(cell)):
            return "-".join(compact.groups())
        return cell


def date_cell(day: date, *, shows_day: bool) -> Cell:
    """Return the date, or only its month if the cell hides the day: typing "July 2025" stores the 1st."""
    return day if shows_day or day.day != 1 else f"{MONTHS[day.month - 1]} {day.year}"


def _with_parts_joined(table: list[list[str]]) -> list[list[str]]:
    """Columns headed Day, Month and Year become one date."""
    for number, row in enumerate(table[:10]):
        headings = [cell.lower() for cell in row]
        if {"day", "month", "year"} <= set(headings):
            day, month, year = (headings.index(part) for part in ("day", "month", "year"))
            row[day], row[month], row[year] = "Date", "", ""
            names = {f"{at:0{width}}": name for at, name in enumerate(MONTHS, 1) for width in (1, 2)}
            for below in table[number + 1 :]:
                joined = f"{below[day]} {names.get(below[month], below[month])} {below[year]}"
                below[day], below[month], below[year] = joined.strip(), "", ""
            break
    return table


def _check_cells(cells: int) -> None:
    if cells > MAX_CELLS:
        raise UnreadableError(f"it is over the limit of {MAX_CELLS:,} cells; save the chronology on its own")
