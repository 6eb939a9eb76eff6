"""Results as rows of a spreadsheet: one for each deadline, and one for a matter that has none."""

import csv
import io
from collections.abc import Iterable
from datetime import date
from tempfile import TemporaryDirectory
from typing import BinaryIO

from ...tools.case.outcome import Outcome
from ...tools.render.exports.cells import (
    DATE_FORMAT,
    HEADING,
    TEXT_FORMAT,
    csv_text,
    text,
    write_cell,
    write_headings,
)
from ...tools.render.exports.tables import notes_on, with_earlier_acts
from ...tools.render.exports.wording import standing
from ...tools.render.headline import headline
from ...tools.render.unread import unread_line
from .results import Record

Cell = str | date | None
# Each heading, with its width in characters. They are written before any matter's rule is known.
COLUMNS = {
    "Matter": 28,
    "Rule": 20,
    "Claim": 24,
    "Status": 14,
    "Act by": 13,
    "What the date is": 28,
    "Verdict": 10,
    "Answer": 60,
    "Starting date": 14,
    "Conciliation Day A": 20,
    "Conciliation Day B": 20,
    "Presented": 13,
    "Worked out on": 15,
    "Notes": 60,
    "Not read": 40,
    "Error": 60,
}
_SHEET_ROWS = 1_048_576


def rows_of(record: Record) -> list[list[Cell]]:
    """Return a matter's rows, with cells in the order of `COLUMNS`."""
    outcome = Outcome.model_validate(record)
    # Spelt out, not dropped, so that two names never look the same.
    name = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in record["matter"])
    shared: dict[str, Cell] = {
        "Matter": name,
        "Status": "error" if record["error"] else "no claim",
        "Notes": text(*outcome.notices),
        "Not read": text(*map(unread_line, outcome.unread)),
        "Error": text(record["error"]),
    }
    rows: list[dict[str, Cell]] = [
        {
            "Rule": answer.rule,
            "Claim": text(f"{claim} ({answer.matter})" if answer.matter else claim),
            "Status": answer.status,
            "Act by": answer.act_by,
            "What the date is": standing(answer),
            "Verdict": answer.verdict,
            "Answer": text(headline(answer)),
            "Starting date": answer.anchor,
            "Conciliation Day A": answer.day_a,
            "Conciliation Day B": answer.day_b,
            "Presented": answer.presented,
            "Worked out on": answer.today,
            "Notes": text(*outcome.notices, *notes_on(answer)),
        }
        for claim, answer in with_earlier_acts(outcome.answers)
    ]
    return [[row.get(column, shared.get(column)) for column in COLUMNS] for row in rows or [shared]]


def csv_lines(rows: Iterable[Iterable[Cell]]) -> bytes:
    """Encode rows as CSV that is safe to open in a spreadsheet."""
    file = io.StringIO(newline="")
    csv.writer(file, quoting=csv.QUOTE_ALL).writerows(map(_field, row) for row in rows)
    return file.getvalue().encode()


def _field(cell: Cell) -> str:
    return "" if cell is None else csv_text(str(cell))


def write_workbook(file: BinaryIO, records: Iterable[Record]) -> None:
    """Write the records as an Excel workbook, starting a new sheet when one is full."""
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    # Rows wait in a private folder, not in memory.
    with TemporaryDirectory(prefix="actby-") as scratch:
        book = Workbook(file, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        heading = book.add_format(HEADING)
        as_text, as_date = (book.add_format({"num_format": each}) for each in (TEXT_FORMAT, DATE_FORMAT))
        sheet, row = None, 0
        for cells in (cells for record in records for cells in rows_of(record)):
            if sheet is None or row == _SHEET_ROWS - 1:
                sheet = book.add_worksheet(
                    f"Deadlines {len(book.worksheets()) + 1}" if sheet else "Deadlines"
                )
                row = 0
                sheet.freeze_panes(1, 1)
                write_headings(sheet, COLUMNS, heading)
            row += 1
            for column, cell in enumerate(cells):
                if cell:
                    write_cell(sheet, row, column, cell, as_text, as_date)
        for worksheet in book.worksheets():
            worksheet.autofilter(0, 0, worksheet.dim_rowmax or 0, len(COLUMNS) - 1)
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
