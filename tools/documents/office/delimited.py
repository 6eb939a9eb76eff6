"""A chronology saved as CSV or TSV."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from ..document import Papers
from ..encoding import decode, normalise_newlines
from ..layout.tables import as_date
from ..limits import UnreadableError, check_characters
from .sheets import Row, Workbook

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_DELIMITERS = "\t;|,"
_SAMPLE_ROWS = 200
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')


def read_delimited(name: str, data: bytes) -> Papers:
    """Read a CSV or TSV file as a sheet, working out its delimiter."""
    text = normalise_newlines(decode(data))
    check_characters(len(text))
    if named := _SEPARATOR_LINE.match(text):
        text, delimiter = text[named.end() :], named[1]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _score_delimiter(text[:100_000], candidate))
    workbook = Workbook(name)
    rows: list[Row] = []
    for cells in _records(text, delimiter):
        rows.append({column: cell for column, cell in enumerate(cells) if cell})
        for cell in rows[-1].values():
            workbook.count(cell)
    workbook.add_sheet(rows)
    return workbook.papers()


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    # A quotation that is never closed swallows every later row, and this last line with them.
    reader = csv.reader(io.StringIO(f"{text}\n\x1e"), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith("\n\x1e"):
                raise csv.Error
            if any(cell.strip() for cell in cells):
                yield _rejoin_dates([_KEPT_AS_TEXT.sub(r"\1", cell).strip() for cell in cells])
            line = reader.line_num + 1
    except (csv.Error, ValueError) as error:
        raise UnreadableError(
            f"line {line} opens a quotation that is never closed, or is too long; mend it or save it as .xlsx"
        ) from error


def _rejoin_dates(cells: list[str]) -> list[str]:
    """Rejoin an unquoted "July 11, 2025" that was split at its comma."""
    kept: list[str] = []
    for cell in cells:
        is_year = len(cell) == 4 and cell.startswith(("19", "20")) and cell.isdecimal()
        if is_year and kept and re.fullmatch(r"[A-Za-z]{3,9}\.? \d\d?", kept[-1]) and as_date(kept[-1]):
            kept[-1] += f", {cell}"
        else:
            kept.append(cell)
    return kept


def _score_delimiter(sample: str, delimiter: str) -> tuple[int, int]:
    """How many dates it sets apart in cells of their own, then how many rows it splits alike."""
    try:
        reader = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
        rows = [row for row in islice(reader, _SAMPLE_ROWS) if len(row) > 1]
    except csv.Error:
        return 0, 0
    dated = sum(any(map(as_date, row)) for row in rows)
    return dated, max(Counter(map(len, rows)).values(), default=0)
