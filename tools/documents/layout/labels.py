"""Put a date on one line with its label, when the label wraps, stands above it or is drawn apart from it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .cells import Cell, in_rows
from .tables import is_date_heading, is_plain_date_heading, row_text

# More cells than this make a printed spreadsheet, whose rows already read in order.
_MOST_CELLS = 500
_MOST_LINES, _REACH = 4, 6
_LONGEST_HEADING = 90
_NAMES_AN_EVENT = re.compile(
    r"\b(?:dismiss|terminat|leaving|resign|ended|started|last day|recei[vp]|issued?\b|notifi)", re.IGNORECASE
)
_UNFINISHED = re.compile(r"\b(?:of|the|this|that|by|on|to|for|an?|and|or|your|which|was|in|from|with)$")
_FORMAT_HINT = re.compile(r"(?i)(?:[dmy /.()-]|day|month|year)+")


class _Rewrite(NamedTuple):
    cells: list[Cell]
    text: str


def attach_labels(text: str, cells: list[Cell]) -> str:
    """Return a page's text with such dates as "Label: date". Every other word stays where it is."""
    if len(cells) > _MOST_CELLS:
        return text
    rows = in_rows(cells)
    rewrites = list(_under_headings(rows))
    taken = {cell for rewrite in rewrites for cell in rewrite.cells}
    rewrites += _one_by_one(text, rows, taken)
    edits: list[tuple[int, int, str]] = []
    for rewrite in rewrites:
        first, *rest = sorted(span for cell in rewrite.cells for span in cell.spans)
        edits += [(*first, f"\0{rewrite.text}\0"), *((*span, "\1") for span in rest)]
    if not edits:
        return text
    pieces, position = list[str](), 0
    for start, end, new in sorted(edits):
        pieces += [text[position:start], new]
        position = end
    # The space around what was moved goes with it, and each rewritten row is a paragraph.
    parts = re.split(r"([\0\1])", "".join(pieces) + text[position:])
    return "\n\n".join(filter(None, (part.strip("\0\1 \t\r\n|") for part in parts)))


def _is_label(text: str) -> bool:
    is_short = len(text) <= _LONGEST_HEADING and not text.endswith(".")
    return is_short and bool(is_date_heading(text) or _NAMES_AN_EVENT.search(text))


def _overlaps(one: Cell, other: Cell) -> bool:
    return one.rect.left < other.rect.right and other.rect.left < one.rect.right


def _gap(above: Cell, below: Cell) -> float:
    """The space between two lines, in heights of a line."""
    return (above.rect.bottom - below.rect.top) / max(below.rect.height, 0.01)


def _runs_on(above: Cell, below: Cell) -> bool:
    return below.text[0].islower() or below.text[0] == "(" or _UNFINISHED.search(above.text) is not None


def _words(cells: list[Cell]) -> str:
    return " ".join(cell.text for cell in cells)


def _under_headings(rows: list[list[Cell]]) -> Iterator[_Rewrite]:
    """Rows of values whose columns are headed."""
    headings: list[str] = []
    for index, row in enumerate(rows):
        dates = [at for at, cell in enumerate(row) if cell.is_date]
        if len(row) < 2 or not dates or any(at and is_date_heading(row[at - 1].text) for at in dates):
            headings = []
            continue
        used: list[Cell] = []
        if len(headings) != len(row) or _gap(rows[index - 1][0], row[0]) > 2.5:
            columns = _columns(row, rows[max(0, index - 2 * _MOST_LINES) : index])
            headings, used = [_words(column) for column in columns], [c for each in columns for c in each]
        named = [headings[at] for at in dates]
        # Under a plain "Date", a row is an entry in a chronology, and reads well as it is.
        if all(named) and any(map(_is_label, named)) and not any(map(is_plain_date_heading, named)):
            yield _Rewrite(used + row, row_text([cell.text for cell in row], headings))
        else:
            headings = []


def _columns(row: list[Cell], above: list[list[Cell]]) -> list[list[Cell]]:
    """The lines of the heading over each cell of a row. They are all empty if there is no row of headings."""
    columns: list[list[Cell]] = [[] for _ in row]
    below = row
    for line in reversed(above):
        if all(_FORMAT_HINT.fullmatch(cell.text) for cell in line):
            below = line
            continue
        if any(cell.is_date for cell in line) or _gap(line[0], below[0]) > (0.7 if any(columns) else 2.5):
            break
        if len(line) == len(row):
            placed = list(enumerate(line))
        else:
            placed = [(at, cell) for cell in line for at, value in enumerate(row) if _overlaps(cell, value)]
        if not placed or len({cell for _, cell in placed}) < len(placed):
            break
        # Headings of different depths that are centred in their cells have lines that interleave.
        wraps = _gap(line[0], below[0]) < -0.2 or any(
            _runs_on(cell, columns[at][0]) for at, cell in placed if columns[at]
        )
        if all(column for column, value in zip(columns, row, strict=True) if value.is_date) and not wraps:
            break
        for at, cell in placed:
            columns[at].insert(0, cell)
        below = line
    return columns if sum(map(bool, columns)) > 1 else [[] for _ in row]


def _one_by_one(text: str, rows: list[list[Cell]], taken: set[Cell]) -> Iterator[_Rewrite]:
    """Dates whose label is to their left, or else directly above."""
    # Only nearby rows are searched, so that a long table takes time in step with its length.
    near = {
        date: [cell for other in rows[max(0, at - _REACH) : at + _REACH + 1] for cell in other]
        for at, row in enumerate(rows)
        for date in row
        if date.is_date and date not in taken
    }
    labels: dict[Cell, list[Cell]] = {}
    for date, cells in near.items():
        labels[date] = [cell for cell in _level_with(date, cells) if not cell.is_date and cell not in taken]
        taken.update(labels[date])
    # Wording is surer than width, so it goes first: a line that leads into one label cannot end another.
    for upward, by_width in ((True, False), (False, True), (True, True)):
        for date, label in labels.items():
            free = [cell for cell in near[date] if cell not in taken and not cell.is_date]
            while free and 0 < len(label) < _MOST_LINES:
                line = _next_line(label, date, near[date], upward, by_width)
                if line is None or line not in free:
                    break
                label.insert(0 if upward else len(label), line)
                taken.add(line)
    for date, label in labels.items():
        is_in_column = sum(bool(labels.get(other)) and _overlaps(other, date) for other in near[date]) > 1
        if not (label and (is_in_column or _is_label(_words(label)))):
            label = _heading_of(date, [cell for cell in near[date] if not cell.is_date and cell not in taken])
            taken.update(label)
        if label and not _reads_in_order(text, label, date):
            yield _Rewrite([*label, date], f"{_words(label).rstrip(': ')}: {date.text}")


def _level_with(date: Cell, cells: list[Cell]) -> list[Cell]:
    """The nearest line to the left of a date, or both lines if it is centred between two."""
    level = [
        cell
        for cell in cells
        if cell.rect.right <= date.rect.left + 1 and cell.rect.shared_height(date.rect) > date.rect.height / 6
    ]
    nearest = max(level, key=lambda cell: cell.rect.right, default=None)
    return [cell for cell in level if nearest and _overlaps(cell, nearest)]


def _next_line(label: list[Cell], date: Cell, cells: list[Cell], upward: bool, by_width: bool) -> Cell | None:
    """The line that carries a label on, within its column and with no value of its own."""
    edge = label[0] if upward else label[-1]
    for cell in cells:
        above, below = (cell, edge) if upward else (edge, cell)
        if not (-0.4 < _gap(above, below) < 0.7 and _overlaps(cell, edge)):
            continue
        if cell.rect.right > date.rect.left or above.text.endswith((":", ".", "?")):
            return None
        level = (other for other in cells if other.rect.shared_height(cell.rect) > cell.rect.height / 2)
        if any(other is not date and _overlaps(other, date) for other in level):
            return None
        first_word = below.rect.width * (len(below.text.split()[0]) + 1) / len(below.text)
        is_full = above.rect.right + first_word > date.rect.left - date.rect.height
        is_drawn_first = edge.spans[0] < cell.spans[0] < date.spans[0]
        wraps = by_width and is_full and _gap(above, below) < 0.45
        return cell if wraps or _runs_on(above, below) or (is_drawn_first and not upward) else None
    return None


def _heading_of(date: Cell, words: list[Cell]) -> list[Cell]:
    below = date
    for cell in reversed(words):
        if cell.rect.middle > below.rect.top and _overlaps(cell, date) and _gap(cell, below) < 2:
            if not _FORMAT_HINT.fullmatch(cell.text):
                return [cell] if is_date_heading(cell.text) and _is_label(cell.text) else []
            below = cell
    return []


def _reads_in_order(text: str, label: list[Cell], date: Cell) -> bool:
    """Whether the text already has a one-line label, and then the date unbroken."""
    start, end = label[0].spans[0][0], max(end for _, end in date.spans)
    return (
        len(label) == 1
        and text[start:end].replace("|", " ").split() == f"{label[0].text} {date.text}".split()
        and "\n" not in text[date.spans[0][0] : end]
    )
