"""An OpenDocument spreadsheet. Its runs of empty rows and columns are counted, never expanded."""

import re
from datetime import date, timedelta

from ..document import Papers
from ..layout.tables import as_date
from .odt import cell_text
from .package import Element, OfficePackage, attribute
from .sheets import EPOCH, Cell, Row, Workbook, date_cell
from .text_builder import parse_int

_MONTH_ALONE = re.compile(r"[^\W\d]{3,9}\W{1,2}\d{2,4}|\d\d?\W\d{4}|\d\d/\d\d")


def read_ods(name: str, package: OfficePackage) -> Papers:
    """Read the visible sheets of an OpenDocument spreadsheet."""
    content = package.xml("content.xml")
    hidden = {
        attribute(look.getparent(), "name")
        for look in content.iterfind(".//{*}style/{*}table-properties")
        if attribute(look, "display") == "false"
    }
    workbook = Workbook(name, _stored_date(content.find(".//{*}null-date")) or EPOCH)
    for sheet in content.iterfind("{*}body/{*}spreadsheet/{*}table"):
        if attribute(sheet, "style-name") in hidden:
            workbook.skip_hidden(attribute(sheet, "name") or "")
        else:
            workbook.add_sheet(_rows(sheet, workbook))
    return workbook.papers()


def _rows(sheet: Element, workbook: Workbook) -> list[Row]:
    rows: list[Row] = []
    # A date merged down several rows belongs to each: by column, its value and its last row.
    merged: dict[int, tuple[Cell, int]] = {}
    number = 0
    for element in sheet.iter("{*}table-row"):
        row: Row = {}
        column = 0
        for cell in element:
            copies = parse_int(attribute(cell, "number-columns-repeated"))
            above, last = merged.get(column, ("", -1))
            if value := above if number <= last else _value(cell, workbook.epoch):
                workbook.count(value, copies)
                row.update(dict.fromkeys(range(column, column + copies), value))
                if (height := parse_int(attribute(cell, "number-rows-spanned"))) > 1:
                    merged[column] = value, number + height - 1
            column += copies
        # A repeated row says nothing new, so it is kept once.
        rows.append(row)
        number += parse_int(attribute(element, "number-rows-repeated"))
    return rows


def _value(cell: Element, epoch: date) -> Cell:
    shown = cell_text(cell) if len(cell) else ""
    number = attribute(cell, "value") or ""
    day = _stored_date(cell)
    # A formula's date may be stored as a count of days, and shown in the order of the computer that saved it.
    if not day and as_date(shown) and (serial := re.fullmatch(r"(\d{5})(?:\.\d+)?", number)):
        day = epoch + timedelta(int(serial[1]))
    return date_cell(day, shows_day=not _MONTH_ALONE.fullmatch(shown)) if day else shown or number


def _stored_date(element: Element) -> date | None:
    try:
        day = date.fromisoformat((attribute(element, "date-value") or "")[:10])
    except ValueError:
        return None
    return day if day.year < 9000 else None
