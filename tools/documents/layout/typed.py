"""Tables that are typed in plain text, with spaces, tabs or bars between their columns."""

import re

from .cells import Cell
from .geometry import Rect
from .labels import attach_labels

_GAP = re.compile(r"[^\s|](?: {2,200}+|[ \t]{0,200}\t[ \t]{0,200}+| {0,200}\| {0,200}+)[^\s|]")
_CELL = re.compile(r"[^\s|]+(?: [^\s|]+)*")
_RULE = re.compile(r"[-=_+|: ]{3,}")
_FIGURE = re.compile(r"\d")
_LONGEST_LINE, _MOST_LINES, _MOST_TABLES = 200, 100, 1000
# The lines of a wrapped label have no gap, so a table takes in this many lines around those that do.
_REACH = 2


def attach_typed_labels(text: str) -> str:
    """Return the text with each date in a typed table on one line with its heading or label."""
    if not _GAP.search(text):
        return text
    lines = text.split("\n")
    tables: list[list[int]] = []
    for row, line in enumerate(lines):
        if len(line) <= _LONGEST_LINE and _GAP.search(line):
            if not tables or row - _REACH > tables[-1][1]:
                tables.append([max(0, row - _REACH), 0])
            tables[-1][1] = row + _REACH + 1
    pieces, position = list[str](), 0
    for start, end in tables[:_MOST_TABLES]:
        table = "\n".join(lines[start:end])
        # Moving words would shift a page break, or take a quoted line out of its quotation.
        if end - start <= _MOST_LINES and _FIGURE.search(table) and not re.search(r"[\f\0\1]|\n>", table):
            attached = attach_labels(table, _cells(table)) if len(table) < 20_000 else table
            if attached != table:
                pieces += [*lines[position:start], *[""] * bool(start), attached, ""]
                position = end
    return "\n".join(pieces + lines[position:])


def _cells(table: str) -> list[Cell]:
    cells: list[Cell] = []
    start = top = 0
    for line in table.split("\n"):
        if not _RULE.fullmatch(line):
            top -= 2
            for match in _CELL.finditer(line):
                left = len(line[: match.start()].expandtabs())
                span = start + match.start(), start + match.end()
                cells.append(Cell(Rect(left, top - 2, left + len(match[0]), top), match[0], [span]))
        start += len(line) + 1
    return cells
