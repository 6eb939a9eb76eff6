"""A spreadsheet's cells, in CSV and in Excel. Text stays text, and never becomes a formula or a link."""

import unicodedata
from datetime import date, datetime, time
from typing import TYPE_CHECKING

from ...text.quoting import one_line
from ...text.words import long_date

if TYPE_CHECKING:
    from xlsxwriter.format import Format
    from xlsxwriter.worksheet import Worksheet

Cell = str | date | None
# Excel holds 32,767 UTF-16 units in a cell, and a character can take two.
_LONGEST_CELL = 16_000
_CUT = "… [cut short]"
_FORMULA_STARTS = ("=", "+", "-", "@")
# Excel miscounts the days before this one.
_FIRST_DATE = date(1900, 3, 1)
BODY = {
    "font_name": "Arial",
    "font_size": 10,
    "valign": "top",
    "align": "left",
    "indent": 1,
    "text_wrap": True,
}
HEADING = {**BODY, "bold": True, "font_color": "#FFFFFF", "bg_color": "#24476B", "valign": "vcenter"}
TEXT_FORMAT, DATE_FORMAT = "@", "d mmm yyyy"


def text(*lines: str | None) -> str:
    """One cell, a line for each part."""
    joined = "\n".join(one_line(line) for line in lines if line)
    return joined if len(joined) <= _LONGEST_CELL else joined[: _LONGEST_CELL - len(_CUT)] + _CUT


def csv_text(words: str) -> str:
    """Put text on one line, escaped so that it cannot run as a formula."""
    line = words.replace("\n", " | ")
    is_formula = unicodedata.normalize("NFKC", line.lstrip()[:1]).startswith(_FORMULA_STARTS)
    return f"'{line}" if is_formula else line


def write_cell(
    sheet: "Worksheet", row: int, column: int, cell: str | date, as_text: "Format", as_date: "Format"
) -> None:
    """Write a date or literal text to a cell."""
    if isinstance(cell, date) and cell >= _FIRST_DATE:
        sheet.write_datetime(row, column, datetime.combine(cell, time()), as_date)
    else:
        # Never `write`, which would take "=…" for a formula and an address for a link.
        words = long_date(cell) if isinstance(cell, date) else _not_rich_text(cell)
        sheet.write_string(row, column, words, as_text)


def write_headings(sheet: "Worksheet", columns: dict[str, int], look: "Format") -> None:
    """Write the heading row, and set each column's width."""
    for column, (name, width) in enumerate(columns.items()):
        sheet.set_column(column, column, width)
        sheet.write_string(0, column, name, look)


def _not_rich_text(words: str) -> str:
    """The library copies a string of this shape into the file as XML, unescaped."""
    return f"{words} " if words.startswith("<r>") and words.endswith("</r>") else words
