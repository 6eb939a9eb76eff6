"""The chronology as CSV that Excel opens as it is."""

import csv
import io
from datetime import date

from ...text.words import MONTHS
from ..unread import INCOMPLETE, unread_line
from .cells import Cell, csv_text
from .contents import Contents
from .tables import chronology_table


def write(contents: Contents) -> bytes:
    """Return the chronology as a CSV file."""
    table, file = chronology_table(contents), io.StringIO(newline="")
    writer = csv.writer(file, quoting=csv.QUOTE_ALL)
    # No screen shows the confidence, but programs that read this file rely on its columns.
    confidences = ["Confidence", *(f"{event.confidence:.0%}" for event in contents.timeline.events)]
    header, *rows = (
        [*row[:3], confidence, *row[3:]]
        for row, confidence in zip([[*table.columns], *table.rows], confidences, strict=True)
    )
    writer.writerow(header)
    for unread in contents.unread:
        # The file travels alone, so its first rows say what it lacks.
        lacking = ["", "Not read", "", "", unread_line(unread), INCOMPLETE]
        writer.writerow([*map(_field, lacking), *[""] * (len(header) - len(lacking))])
    writer.writerows([_field(cell) for cell in row] for row in rows)
    # Without the byte order mark, Excel reads UTF-8 as the machine's old code page.
    return file.getvalue().encode("utf-8-sig")


def _field(cell: Cell) -> str:
    if isinstance(cell, date):
        return cell.isoformat()
    if cell is None:
        return ""
    # Excel would turn a bare "March 2025" into the first of the month.
    return f"In {cell}" if _is_month(cell) else csv_text(cell)


def _is_month(cell: str) -> bool:
    month, _, year = cell.partition(" ")
    return month in MONTHS and year.isdigit()
