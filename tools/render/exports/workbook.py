"""The chronology and the deadlines as an Excel workbook."""

import io
import textwrap

from xlsxwriter import Workbook

from ...text.quoting import clipped
from ..disclaimer import NOT_LEGAL_ADVICE
from ..unread import unread_line
from .cells import BODY, DATE_FORMAT, HEADING, TEXT_FORMAT, Cell, text, write_cell, write_headings
from .contents import Contents
from .tables import Spreadsheet, chronology_table, deadlines_table
from .wording import warnings

_LINE_POINTS, _TALLEST_ROW = 13.5, 409
_A4 = 9
_RULED = {**BODY, "border": 1, "border_color": "#D5DAE0"}


def write(contents: Contents) -> bytes:
    """Return the Excel workbook."""
    file = io.BytesIO()
    # In memory, or the library would leave the papers' text in temporary files.
    with Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": clipped(f"Chronology: {contents.name}", 200), "created": contents.now})
        for table in (chronology_table(contents), deadlines_table(contents), _about(contents)):
            _add_sheet(book, table)
    return file.getvalue()


def _about(contents: Contents) -> Spreadsheet:
    doubts = [("Warning", line) for line in warnings(contents)]
    doubts += [("Not read", unread_line(unread)) for unread in contents.unread]
    rest = [("Dispute", contradiction.text) for contradiction in contents.timeline.contradictions]
    rest += [("Correction", line) for line in contents.corrections]
    rest += [("Document read", name) for name in contents.documents]
    rows: list[list[Cell]] = [["Matter", text(contents.name)], ["Worked out on", contents.today]]
    rows.extend([name, text(line)] for name, line in (*doubts, *rest, ("Note", NOT_LEGAL_ADVICE)))
    return Spreadsheet("About", {"Item": 18, "Detail": 100}, rows, frozenset(range(2, 2 + len(doubts))))


def _add_sheet(book: Workbook, table: Spreadsheet) -> None:
    sheet = book.add_worksheet(table.name)
    widths = list(table.columns.values())
    write_headings(sheet, table.columns, book.add_format(HEADING))
    sheet.set_row(0, 30)
    looks = {
        (kind, marked): book.add_format(
            {**_RULED, "num_format": pattern, **({"bg_color": "#FFF4DB"} if marked else {})}
        )
        for kind, pattern in (("text", TEXT_FORMAT), ("date", DATE_FORMAT))
        for marked in (False, True)
    }
    for index, cells in enumerate(table.rows):
        row, marked = index + 1, index in table.marked
        sheet.set_row(row, _height(cells, widths))
        for column, cell in enumerate(cells):
            if cell:
                write_cell(sheet, row, column, cell, looks["text", marked], looks["date", marked])
            else:
                sheet.write_blank(row, column, None, looks["text", marked])
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table.rows), len(widths) - 1)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.set_paper(_A4)
    sheet.set_margins(left=0.4, right=0.4)
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    sheet.set_footer(f"&L&8{NOT_LEGAL_ADVICE}&R&8&A, page &P of &N")


def _height(cells: list[Cell], widths: list[int]) -> float:
    """Not every program fits a row to its wrapped text."""
    lines = [
        sum(len(textwrap.wrap(line, width)) for line in cell.split("\n"))
        for cell, width in zip(cells, widths, strict=True)
        if isinstance(cell, str)
    ]
    return min(max([1, *lines]) * _LINE_POINTS + 6, _TALLEST_ROW)
