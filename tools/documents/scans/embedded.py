"""Pictures inside other files. One with writing is read or named; a logo or a signature is passed over."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from ..document import Papers
from ..limits import MAX_SCANNED_PAGES, UnreadableError
from ..pages import PageText, join_pages
from ..patterns import MONTH
from .ink import count_strokes, straighten
from .ocr import UNCLEAR, preprocess, recognise
from .pictures import PICTURE_ERRORS, decode_frame, is_picture, open_picture, read_picture
from .tesseract import has_tesseract

if TYPE_CHECKING:
    from PIL.Image import Image

# A date alone has about a dozen strokes. A short sentence has more than a firm's name or a signature.
_DATE_STROKES, _PHRASE_STROKES, _SENTENCE_STROKES = 10, 22, 42
_LONGEST_NAME = 8
_TIME_WORD = re.compile(
    rf"{re.escape(UNCLEAR)}|\b{MONTH}|\d[/.-]\d\d?[/.-]\d|\d(?:st|nd|rd|th)\b|day\b|\b(?:tomorrow|tonight)\b",
    re.IGNORECASE,
)
_TYPED_WORDS = re.compile(rb"(?:[a-z]{2,12} ){3}|\d %b" % MONTH.encode())
_LARGEST_DRAWN_LOGO = 20_000
_UNDRAWN = "the picture was not read, since Actby cannot open it; if it has writing, save the file as PDF"
TOO_MANY = f"pictures after the first {MAX_SCANNED_PAGES} were not read; split it into smaller files"


def _strokes_in(image: "Image") -> int:
    """Measure how much writing a picture seems to hold."""
    return count_strokes(straighten(preprocess(image)))


def may_hold_date(image: "Image") -> bool:
    """Whether a picture has as much writing as a date would."""
    return _strokes_in(image) >= _DATE_STROKES


def read_writing(image: "Image") -> PageText:
    """Read a picture that may be only decoration, in which case there is no text and no problem."""
    if (strokes := _strokes_in(image)) < _DATE_STROKES:
        return PageText("")
    try:
        page = recognise(image)
    except UnreadableError as error:
        # With no OCR to tell a few words from a logo, those in black and white are taken for words.
        fewest = _PHRASE_STROKES if not has_tesseract() and _is_grey(image) else _SENTENCE_STROKES
        return PageText("", (f"a picture was not read: {error}",) if strokes >= fewest else ())
    words = page.text.split()
    is_name = len(words) <= _LONGEST_NAME and sum(word.islower() for word in words) < 2
    if is_name and not _TIME_WORD.search(page.text):
        # Far more ink than words means that OCR found a printed heading and missed the handwriting.
        is_missed = strokes > _SENTENCE_STROKES + 3 * len(page.text)
        return PageText("", ("a picture was not read in full; check it for dates",) if is_missed else ())
    return page


def _is_grey(image: "Image") -> bool:
    saturation = image.resize((64, 64)).convert("RGB").convert("HSV").getchannel("S").histogram()
    return sum(saturation[50:]) < 0.01 * sum(saturation)


def read_embedded(name: str, data: bytes) -> Papers:
    """Read one picture from inside a file as a document of its own, since a pasted letter has its own day."""
    papers = Papers()
    try:
        if not is_picture(data):
            # A drawing, such as EMF, keeps its words as text or as a large bitmap.
            if len(data) > _LARGEST_DRAWN_LOGO or _TYPED_WORDS.search(data.replace(b"\x00", b"")):
                papers.report(name, _UNDRAWN)
            return papers
        with open_picture(data) as picture:
            if picture.format == "TIFF" and getattr(picture, "n_frames", 1) > 1:
                return read_picture(name, data)
            page = read_writing(decode_frame(picture, 0))
        return join_pages(name, [page]) if page.text or page.problems else papers
    except UnreadableError as error:
        papers.report(name, str(error))
    except PICTURE_ERRORS:
        papers.report(name, _UNDRAWN)
    return papers


def read_all_embedded(container: str, pictures: Iterable[bytes]) -> Papers:
    """Read each different picture in a file, named by its place in the file."""
    papers = Papers()
    for number, data in enumerate(dict.fromkeys(pictures), 1):
        if number > MAX_SCANNED_PAGES:
            papers.report(container, TOO_MANY)
            break
        papers.extend(read_embedded(f"{container}/picture {number}", data))
    return papers
