"""The boxes of a form that was flattened or printed, found from the lines that draw them."""

import ctypes
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

from pypdfium2 import PdfPage, raw

from ..layout.geometry import FormField, Rect

_SLACK = 2.0
_TICK_SIDES = (6, 16)
# More paths than this make a drawing, not a form.
_MOST_PATHS = 1500
_SCALE = 3

# A straight line: where it stands on one axis, and where it starts and ends on the other.
_Rule = tuple[float, float, float]


def find_outlines(page: PdfPage) -> list[FormField]:
    """Find the tick boxes and cells that are drawn on a page."""
    across: list[_Rule] = []
    upright: list[_Rule] = []
    ticks: list[Rect] = []
    for rect, is_stroked in _shapes(page):
        if rect.height < _SLACK < rect.width:
            across.append((rect.middle, rect.left, rect.right))
        elif rect.width < _SLACK < rect.height:
            upright.append(((rect.left + rect.right) / 2, rect.bottom, rect.top))
        elif is_stroked and _is_tick(rect):
            ticks.append(rect)
        elif is_stroked:
            across += [(y, rect.left, rect.right) for y in (rect.bottom, rect.top)]
            upright += [(x, rect.bottom, rect.top) for x in (rect.left, rect.right)]
    boxes: list[FormField] = []
    for rect in sorted(ticks, key=lambda rect: -rect.width):
        if not any(box.rect.contains_centre_of(rect) for box in boxes):
            boxes.append(FormField(rect, is_tick=True))
    return boxes + [FormField(cell) for cell in _cells(_joined(across), _joined(upright))]


def mark_ticks(page: PdfPage, boxes: list[FormField]) -> None:
    """Set the value of each tick box that has ink in it. A tick may be a glyph, a path or a picture."""
    scale = min(_SCALE, 3000 / max(page.get_size()))
    bitmap = page.render(scale=scale, grayscale=True)
    image, position = bitmap.to_pil().convert("L"), bitmap.get_posconv(page)
    for box in boxes:
        if box.is_tick:
            rect, inset = box.rect, box.rect.width / 4
            x1, y1 = position.to_bitmap(rect.left + inset, rect.top - inset)
            x2, y2 = position.to_bitmap(rect.right - inset, rect.bottom + inset)
            shades = image.crop((min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))).histogram()
            box.value = "x" if sum(shades[:150]) > 0.03 * sum(shades) else ""
    bitmap.close()


def _is_tick(rect: Rect) -> bool:
    return _TICK_SIDES[0] < rect.width < _TICK_SIDES[1] and abs(rect.width - rect.height) < _SLACK


def _shapes(page: PdfPage) -> Iterator[tuple[Rect, bool]]:
    for shape in islice(page.get_objects([raw.FPDF_PAGEOBJ_PATH]), _MOST_PATHS):
        raw.FPDFPath_GetDrawMode(shape, ctypes.c_int(), is_stroked := ctypes.c_int())
        if raw.FPDFPath_CountSegments(shape) <= 6:
            bounds: Any = shape.get_bounds()
            container = shape.container
            while container:
                bounds, container = container.get_matrix().on_rect(*bounds), container.container
            yield Rect(*bounds), bool(is_stroked.value)


def _joined(pieces: list[_Rule]) -> list[_Rule]:
    rules: list[_Rule] = []
    for place, start, end in sorted(pieces, key=lambda piece: piece[1]):
        for index, rule in enumerate(rules):
            if abs(rule[0] - place) < _SLACK and start <= rule[2] + _SLACK:
                rules[index] = (rule[0], rule[1], max(rule[2], end))
                break
        else:
            rules.append((place, start, end))
    return sorted(rules)


def _cells(across: list[_Rule], upright: list[_Rule]) -> Iterator[Rect]:
    for top, start, end in across:
        sides = [
            (x, low)
            for x, low, high in upright
            if start - _SLACK <= x <= end + _SLACK and low + _SLACK < top <= high + _SLACK
        ]
        for (left, low), (right, _) in pairwise(sides):
            floors = [
                y
                for y, a, b in across
                if low - _SLACK <= y < top - 6 and a - _SLACK <= left and right <= b + _SLACK
            ]
            if floors and right - left > 6:
                yield Rect(left, max(floors), right, top)
