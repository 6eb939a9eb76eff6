"""Render a page of a PDF or a scan, and find where a quotation stands on the picture."""

import ctypes
import hashlib
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import closing
from difflib import SequenceMatcher
from threading import Lock
from typing import TYPE_CHECKING, NamedTuple

from pydantic import BaseModel

from ..errors import ActbyError
from .containers import is_zip
from .limits import UnreadableError
from .mail.mime import is_eml
from .pdf import reading as pdf
from .scans import ocr, pictures

if TYPE_CHECKING:
    from PIL.Image import Image
    from pypdfium2 import PdfPage, PdfTextPage

Bounds = tuple[float, float, float, float]
_LONGEST_SIDE = 1800
_GRID = 100_000
_CACHE_SIZE = 8
_STAMP_CHARACTERS = 600

# A second reading of a scan may differ a little. With less in common than this, nothing is marked.
_LEAST_SHARE = 0.8


class PageImage(NamedTuple):
    """A rendered page, with the position of each letter on it."""

    png: bytes
    width: int
    height: int
    # The page's letters and figures in reading order, and each one's left, top, right and bottom.
    letters: str
    boxes: list[Bounds]


class Rectangle(BaseModel):
    """In fractions of the page, from its top left corner."""

    x: float
    y: float
    width: float
    height: float


_cache: dict[tuple[bytes, int], PageImage] = {}
_DRAWING = Lock()


def has_pages(data: bytes) -> bool:
    """Whether the file is a PDF or a picture, rather than an archive or an email that holds one."""
    return (pdf.is_pdf(data) or pictures.is_picture(data)) and not (is_zip(data) or is_eml(data))


def render_page(data: bytes, page: int) -> PageImage:
    """Render a page. The last few are cached, since the picture and highlights are asked for apart."""
    key = hashlib.sha256(data).digest(), page
    with _DRAWING:
        if key not in _cache:
            try:
                _cache[key] = (_render_pdf if pdf.is_pdf(data) else _render_picture)(data, page - 1)
            except (RuntimeError, OSError, ValueError, EOFError, UnreadableError) as error:
                raise ActbyError(
                    "That page cannot be drawn. Read its text, or open your own copy."
                ) from error
            for old in list(_cache)[:-_CACHE_SIZE]:
                del _cache[old]
        return _cache[key]


def _letters_of(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def _render_pdf(data: bytes, index: int) -> PageImage:
    with (
        pdf.PDFIUM,
        closing(pdf.open_pdf(data)) as document,
        closing(document[index]) as page,
        closing(page.get_textpage()) as layer,
    ):
        is_scan = _is_scan(page, layer.get_text_range().strip())
        scale = (ocr.LONGEST_SIDE if is_scan else _LONGEST_SIDE) / max(page.get_size())
        with closing(page.render(scale=scale)) as bitmap:
            image = bitmap.to_pil().copy()
        characters = [] if is_scan else list(_characters(page, layer))
    return _render_scan(image) if is_scan else _page_image(image, characters)


def _is_scan(page: "PdfPage", text: str) -> bool:
    """Whether a page is a picture, with no more text than a stamp would give."""
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

    if not text or len(text) >= _STAMP_CHARACTERS:
        return not text
    bounds = [picture.get_bounds() for picture in page.get_objects([FPDF_PAGEOBJ_IMAGE])]
    area = sum((right - left) * (top - bottom) for left, bottom, right, top in bounds)
    return area > 0.3 * page.get_width() * page.get_height()


def _characters(page: "PdfPage", layer: "PdfTextPage") -> Iterator[tuple[str, Bounds]]:
    from pypdfium2 import raw

    def seen_at(x: float, y: float) -> tuple[float, float]:
        """PDFium allows for the page's rotation and crop."""
        across, down = ctypes.c_int(), ctypes.c_int()
        raw.FPDF_PageToDevice(page, 0, 0, _GRID, _GRID, 0, x, y, across, down)
        return across.value / _GRID, down.value / _GRID

    for index in range(layer.count_chars()):
        code = raw.FPDFText_GetUnicode(layer, index)
        if code < 0x110000 and _letters_of(chr(code)):
            left, bottom, right, top = layer.get_charbox(index, loose=True)
            (x1, y1), (x2, y2) = seen_at(left, top), seen_at(right, bottom)
            yield chr(code), (min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))


def _render_picture(data: bytes, index: int) -> PageImage:
    with pictures.open_picture(data) as picture:
        pictures.seek_frame(picture, index)
        return _render_scan(pictures.normalise_picture(picture).convert("RGB"))


def _render_scan(image: "Image") -> PageImage:
    prepared = ocr.preprocess(image)
    try:
        upright, words = ocr.read_upright(prepared)
    except UnreadableError:
        return _page_image(image, [])
    width, height = upright.size
    placed = [
        (word.text, (word.box[0] / width, word.box[1] / height, word.box[2] / width, word.box[3] / height))
        for word in words
    ]
    return _page_image(image if upright is prepared else upright, placed)


def _page_image(image: "Image", placed: list[tuple[str, Bounds]]) -> PageImage:
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    image.save(png := io.BytesIO(), "PNG", compress_level=3)
    letters = [(letter, box) for text, box in placed for letter in _letters_of(text)]
    return PageImage(
        png.getvalue(), *image.size, "".join(letter[0] for letter in letters), [b for _, b in letters]
    )


def find_highlights(page_image: PageImage, quote: str, before: str = "") -> list[Rectangle]:
    """Return a rectangle for each line of the quote. `before`, the text ahead of it, tells repeats apart."""
    lines: list[Bounds] = []
    for box in (
        page_image.boxes[at]
        for at in _match_positions(page_image.letters, _letters_of(quote), len(_letters_of(before)))
    ):
        if lines and _is_same_line(lines[-1], box):
            last = lines.pop()
            box = min(last[0], box[0]), min(last[1], box[1]), max(last[2], box[2]), max(last[3], box[3])
        lines.append(box)
    return [Rectangle(x=x, y=y, width=right - x, height=bottom - y) for x, y, right, bottom in lines]


def _match_positions(page: str, quote: str, expected: int) -> Iterable[int]:
    if not quote:
        return ()
    if starts := [match.start() for match in re.finditer(f"(?={re.escape(quote)})", page)]:
        start = min(starts, key=lambda at: abs(at - expected))
        return range(start, start + len(quote))
    first = max(0, expected - 200)
    near = page[first : expected + len(quote) + 200]
    blocks = SequenceMatcher(None, near, quote[:2000], autojunk=False).get_matching_blocks()
    places = [first + at + step for at, _, size in blocks if size > 3 for step in range(size)]
    return places if len(places) >= _LEAST_SHARE * len(quote) else ()


def _is_same_line(line: Bounds, box: Bounds) -> bool:
    """Side by side or, on a page that lies on its side, one above the other."""
    across = min(line[2], box[2]) - max(line[0], box[0])
    down = min(line[3], box[3]) - max(line[1], box[1])
    width, height = box[2] - box[0], box[3] - box[1]
    is_upright_strip = line[2] - line[0] < 1.5 * width and width > height
    return (down > height / 2 and across > -0.1) or (is_upright_strip and across > width / 2 and down > -0.1)
