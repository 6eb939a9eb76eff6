"""The runs of words that a page sets apart from each other, row by row."""

import re
from dataclasses import dataclass
from functools import cached_property

from ..document import Span
from .geometry import Rect
from .tables import as_date

_BOX = re.compile(r"[\d /.-]{1,23}")
_BOXED_DATE = re.compile(r"(?:(?:\d ?){2}[ /.-]*){2}(?:(?:\d ?){2}){1,2}")


@dataclass(eq=False)
class Cell:
    """Words on one line with no wide gap between them, and the spans of the page's text that they fill."""

    rect: Rect
    text: str
    spans: list[Span]

    @cached_property
    def is_date(self) -> bool:
        return bool(as_date(self.text) or (" " in self.text and _BOXED_DATE.fullmatch(self.text)))

    def joined(self, other: "Cell") -> "Cell":
        return Cell(self.rect.union(other.rect), f"{self.text} {other.text}", self.spans + other.spans)


def join_words(words: list[Cell]) -> list[Cell]:
    """Join words, given in the order of the text, into cells."""
    cells: list[Cell] = []
    for word in words:
        if cells and _is_beside(cells[-1].rect, word.rect, 0.8):
            cells[-1] = cells[-1].joined(word)
        else:
            cells.append(word)
    return cells


def _is_beside(left: Rect, right: Rect, widest: float) -> bool:
    size = max(left.height, right.height)
    is_level = left.shared_height(right) > min(left.height, right.height) / 2
    return is_level and -size / 2 < right.left - left.right < widest * size


def in_rows(cells: list[Cell]) -> list[list[Cell]]:
    """Sort cells into rows, from the top left. A row of boxes that holds a date becomes one cell."""
    rows: list[list[Cell]] = []
    for cell in sorted(cells, key=lambda cell: -cell.rect.middle):
        if rows and rows[-1][0].rect.middle - cell.rect.middle < 0.35 * cell.rect.height:
            rows[-1].append(cell)
        else:
            rows.append([cell])
    return [_with_boxes_joined(sorted(row, key=lambda cell: cell.rect.left)) for row in rows]


def _with_boxes_joined(row: list[Cell]) -> list[Cell]:
    runs: list[list[Cell]] = []
    for cell in row:
        last = runs[-1][-1] if runs else None
        if last and _is_box(last) and _is_box(cell) and _is_beside(last.rect, cell.rect, 4):
            runs[-1].append(cell)
        else:
            runs.append([cell])
    joined: list[Cell] = []
    for run in runs:
        whole = run[0]
        for cell in run[1:12]:
            whole = whole.joined(cell)
        joined += [whole] if 2 < len(run) <= 12 and whole.is_date else run
    return joined


def _is_box(cell: Cell) -> bool:
    return bool(_BOX.fullmatch(cell.text)) and not cell.is_date
