"""An Excel workbook. Only the cells that are stored are visited, so a sparse sheet costs little."""

import re
from datetime import date, timedelta

from ..document import Papers
from ..limits import DAMAGED, UnreadableError
from .package import Element, OfficePackage, attribute
from .sheets import EPOCH, Cell, Row, Workbook, date_cell
from .text_builder import parse_int

_MAC_EPOCH = date(1904, 1, 1)
# The built-in formats that show a date, and which parts of it.
_BUILT_IN = {str(number): "dmy" for number in (14, 15, 16, 22, 27, 28, 29, 30, 31, 36, *range(50, 59))}
_BUILT_IN["17"] = "my"
_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d{1,7})")
_NO_VALUE = "some formulas have no saved value; open it in a spreadsheet program and save it again"


def read_xlsx(name: str, package: OfficePackage, main: str, root: Element) -> Papers:
    """Read the visible sheets of an Excel workbook."""
    is_mac = attribute(root.find("{*}workbookPr"), "date1904") in ("1", "true")
    workbook = Workbook(name, _MAC_EPOCH if is_mac else EPOCH)
    strings = [_text(item) for part in package.linked(main, "sharedStrings") for item in package.xml(part)]
    formats = [code for part in package.linked(main, "styles") for code in _formats(package.xml(part))]
    cells = _Cells(workbook, strings, formats)
    links = package.links(main)
    for sheet in root.iterfind("{*}sheets/{*}sheet"):
        kind, target = links.get(attribute(sheet, "id") or "", ("", ""))
        if sheet.get("state", "visible") != "visible":
            workbook.skip_hidden(sheet.get("name", ""))
        elif kind == "worksheet":
            workbook.add_sheet(cells.rows(package.xml(target)))
    return workbook.papers()


class _Cells:
    def __init__(self, workbook: Workbook, strings: list[str], formats: list[str]) -> None:
        self._workbook = workbook
        self._strings = strings
        self._formats = formats

    def rows(self, sheet: Element) -> list[Row]:
        rows: dict[int, Row] = {}
        number = 0
        for row in sheet.iterfind("{*}sheetData/{*}row"):
            number, column = parse_int(row.get("r"), number + 1), 0
            for cell in row.iterfind("{*}c"):
                reference = _REFERENCE.match(cell.get("r", ""))
                column = _column(reference[1]) if reference else column + 1
                if value := self._value(cell):
                    self._workbook.count(value)
                    rows.setdefault(number, {})[column] = value
        for merge in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
            self._fill_down(rows, _REFERENCE.findall(merge.get("ref", "")))
        return list(rows.values())

    def _fill_down(self, rows: dict[int, Row], corners: list[tuple[str, str]]) -> None:
        """Repeat a merged cell in each row that it spans."""
        if len(corners) == 2:
            column, top, bottom = _column(corners[0][0]), int(corners[0][1]), int(corners[1][1])
            if value := rows.get(top, {}).get(column):
                self._workbook.count(value, max(0, bottom - top))
                for number in range(top + 1, bottom + 1):
                    rows.get(number, {})[column] = value

    def _value(self, cell: Element) -> Cell:
        kind, stored = cell.get("t", "n"), cell.findtext("{*}v") or ""
        if kind == "inlineStr":
            return "".join(map(_text, cell.iterfind("{*}is")))
        if not stored:
            if kind != "str" and cell.find("{*}f") is not None:
                self._workbook.report(_NO_VALUE)
            return ""
        try:
            if kind == "s":
                return self._strings[int(stored)]
            if kind == "d" and "-" in stored:
                return date.fromisoformat(stored[:10])
            if kind == "b":
                return "Yes" if stored == "1" else "No"
            return self._number(float(stored), parse_int(cell.get("s"), 0)) if kind == "n" else stored
        except (ValueError, IndexError) as error:
            raise UnreadableError(DAMAGED) from error

    def _number(self, number: float, style: int) -> Cell:
        code = self._formats[style] if style < len(self._formats) else ""
        # A year typed alone into a date cell shows as a day in 1905.
        if ("d" in code or "y" in code) and 3000 < number < 200_000:
            return date_cell(self._workbook.epoch + timedelta(int(number + 1e-8)), shows_day="d" in code)
        return f"{number:.12g}"


def _formats(styles: Element) -> list[str]:
    """Each cell style's number format, without its literal text."""
    codes = _BUILT_IN | {
        element.get("numFmtId"): _LITERAL.sub("", element.get("formatCode", "")[:255]).lower()
        for element in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    return [codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/{*}xf")]


def _text(item: Element) -> str:
    pieces = (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t"))
    return re.sub("_x00[01][0-9A-F]_", " ", "".join(piece.text or "" for piece in pieces))


def _column(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters)))
