"""Writing that a typed PDF page holds as a picture: a pasted letter, or a scan under a stamp."""

import hashlib
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from typing import Any, NamedTuple

from PIL import Image, ImageDraw
from pypdfium2 import PdfObject, PdfPage, raw

from ..layout.geometry import Rect
from ..limits import MAX_SCANNED_PAGES
from ..pages import PageText
from ..scans.embedded import TOO_MANY, may_hold_date, read_writing
from ..scans.ocr import LONGEST_SIDE

# In points. Nothing smaller can hold a date.
_SMALLEST_WIDTH, _SMALLEST_HEIGHT = 30, 6
_TALLEST_LINE = 30
_MOST_PIECES = 200
_DEEPEST = 15
_DOTS_A_POINT = 300 / 72
_PAGE_NUMBER_CHARACTERS, _STAMP_CHARACTERS = 40, 300
_OUTLINED_SEGMENTS = 1500


class _Area(NamedTuple):
    rect: Rect
    # The pixels that the picture has to a point.
    scale: float = _DOTS_A_POINT
    is_annotation: bool = False


class PictureReader:
    """Reads the pictures on the typed pages of one PDF, within the limit on scanned pages."""

    def __init__(self, scans: int) -> None:
        self._scans_left = MAX_SCANNED_PAGES - scans
        # Looking is far cheaper than OCR, but it too must end.
        self._looks_left = 5 * MAX_SCANNED_PAGES
        self._known: dict[bytes, PageText] = {}

    def add_to(self, typed: PageText, page: PdfPage) -> PageText:
        """Return the page with the writing in its pictures, or with the reason that it was not read."""
        areas = _areas(page, typed.text)
        if not areas:
            return typed
        with closing(page.get_textpage()) as layer:
            lines = [Rect(*layer.get_rect(index)) for index in range(layer.count_rects())]
        with _without_text(page):
            found = [(area, self._read(page, area, lines)) for area in areas]
        problems = tuple(dict.fromkeys([*typed.problems, *(p for _, read in found for p in read.problems)]))
        written = "\n\n".join(read.text for _, read in found if read.text)
        if not written:
            # A page number alone must not make an unread file look read.
            is_unread = problems and len(typed.text) < _PAGE_NUMBER_CHARACTERS and not typed.boilerplate
            return typed._replace(text="" if is_unread else typed.text, problems=problems)
        if typed.boilerplate:
            return PageText(f"{typed.text}\n\n{written}", problems, True, typed.boilerplate)
        # A thin text layer repeats some of the scan's lines.
        known = " ".join(written.split())
        rest = "\n".join(
            line for line in typed.text.split("\n") if not line or f" {line.strip()} " not in f" {known} "
        )
        # A scan comes before its stamp, so that the stamp's date is not taken for the letter's.
        covered = sum(area.rect.width * area.rect.height for area, read in found if read.text)
        is_scan = covered > 0.6 * page.get_width() * page.get_height() or len(rest) < _PAGE_NUMBER_CHARACTERS
        return PageText("\n\n".join([written, rest] if is_scan else [rest, written]).strip(), problems, True)

    def _read(self, page: PdfPage, area: _Area, lines: list[Rect]) -> PageText:
        covering = [line for line in lines if area.rect.contains_centre_of(line)]
        covering = [line for line in covering if min(line.width, line.height) < _TALLEST_LINE]
        if self._looks_left <= 0:
            is_small = area.rect.width * area.rect.height < 0.05 * page.get_width() * page.get_height()
            return PageText("", () if is_small or len(covering) > 20 else (TOO_MANY,))
        self._looks_left -= 1
        if covering:
            # A searchable scan has its words typed over it. Only what they leave out calls for OCR.
            rest = _render(page, area._replace(scale=2))
            if not may_hold_date(_blanked(rest, area.rect, covering)):
                return PageText("")
        image = _render(page, area).rotate(-page.get_rotation(), expand=True)
        # A letterhead is repeated on every page.
        key = hashlib.sha256(image.tobytes()).digest()
        if key not in self._known:
            if self._scans_left <= 0:
                return PageText("", (TOO_MANY,))
            self._scans_left -= 1
            self._known[key] = read_writing(image)
        return self._known[key]


def _bounds(item: PdfObject) -> Rect:
    bounds: Any = item.get_bounds()
    container = item.container
    while container:
        bounds, container = container.get_matrix().on_rect(*bounds), container.container
    return Rect(*bounds)


def _areas(page: PdfPage, text: str) -> list[_Area]:
    """Where the page has pictures, from the top. A scan is often stored as strips or layers, which join."""
    whole = Rect(*page.get_bbox())
    pieces: list[_Area] = []
    for picture in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE], _DEEPEST):
        rect, pixels = _bounds(picture), max(picture.get_px_size())  # pyright: ignore[reportAttributeAccessIssue]
        pieces.append(_Area(rect, max(2, pixels / max(rect.width, rect.height, 1))))
    if len(pieces) > _MOST_PIECES or (len(text) < _STAMP_CHARACTERS and _has_outlined_text(page)):
        return [_Area(whole)]
    joined: list[_Area] = []
    for piece in pieces:
        while other := next((other for other in joined if _touches(other.rect, piece.rect)), None):
            joined.remove(other)
            piece = _Area(piece.rect.union(other.rect), max(piece.scale, other.scale))
        joined.append(piece)
    shown = [
        area._replace(rect=Rect(*map(max, area.rect[:2], whole[:2]), *map(min, area.rect[2:], whole[2:])))
        for area in [*joined, *_pasted_over(page)]
    ]
    large = [area for area in shown if _is_large(area.rect)]
    return sorted(large, key=lambda area: -area.rect.top)


def _is_large(rect: Rect) -> bool:
    return (
        min(rect.width, rect.height) >= _SMALLEST_HEIGHT and max(rect.width, rect.height) >= _SMALLEST_WIDTH
    )


def _touches(one: Rect, other: Rect) -> bool:
    return one.shared_height(other) > -2 and one.left < other.right + 2 and other.left < one.right + 2


def _has_outlined_text(page: PdfPage) -> bool:
    """Some printer drivers draw each letter as a shape."""
    paths = page.get_objects([raw.FPDF_PAGEOBJ_PATH], _DEEPEST)
    return sum(count for count in map(raw.FPDFPath_CountSegments, paths) if count > 8) > _OUTLINED_SEGMENTS


def _pasted_over(page: PdfPage) -> Iterator[_Area]:
    """A PDF viewer stores a pasted picture as a stamp annotation."""
    for index in range(min(raw.FPDFPage_GetAnnotCount(page), _MOST_PIECES)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        is_stamp = raw.FPDFAnnot_GetSubtype(annotation) == raw.FPDF_ANNOT_STAMP
        raw.FPDFAnnot_GetRect(annotation, place := raw.FS_RECTF())
        raw.FPDFPage_CloseAnnot(annotation)
        if is_stamp:
            yield _Area(Rect(place.left, place.bottom, place.right, place.top), is_annotation=True)


@contextmanager
def _without_text(page: PdfPage) -> Generator[None]:
    """Hide the typed text, which is read already, and which as a stamp may cover the scan's words."""
    texts = list(page.get_objects([raw.FPDF_PAGEOBJ_TEXT], _DEEPEST))
    for text in texts:
        raw.FPDFPageObj_SetIsActive(text, False)
    try:
        yield
    finally:
        for text in texts:
            raw.FPDFPageObj_SetIsActive(text, True)


def _render(page: PdfPage, area: _Area) -> Image.Image:
    rect, whole, shown = area.rect, Rect(*page.get_bbox()), page.get_rotation()
    crop = (
        rect.left - whole.left,
        rect.bottom - whole.bottom,
        whole.right - rect.right,
        whole.top - rect.top,
    )
    scale: Any = min(area.scale, LONGEST_SIDE / max(rect.width, rect.height))
    page.set_rotation(0)
    try:
        bitmap = page.render(scale, crop=crop, may_draw_forms=False, draw_annots=area.is_annotation)
    finally:
        page.set_rotation(shown)
    with closing(bitmap):
        return bitmap.to_pil().convert("RGB")


def _blanked(image: Image.Image, area: Rect, lines: list[Rect]) -> Image.Image:
    image = image.convert("L")
    scale, draw = image.width / area.width, ImageDraw.Draw(image)
    shades = image.histogram()
    for line in lines:
        margin = 0.3 * min(line.width, line.height)
        left, top = line.left - area.left - margin, area.top - line.top - margin
        box = (left, top, left + line.width + 2 * margin, top + line.height + 2 * margin)
        draw.rectangle([side * scale for side in box], fill=shades.index(max(shades)))
    return image
