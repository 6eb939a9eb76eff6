"""PDFs: the text layer, then filled forms, then OCR for the pages that are pictures."""

import math
import re
import threading
from contextlib import closing
from statistics import mode
from typing import TYPE_CHECKING

from .document import Papers
from .encoding import normalise_newlines
from .limits import MAX_SCANNED_PAGES, UnreadableError, check_characters, check_pages
from .pages import PageText, join_pages
from .scans.ocr import LONGEST_SIDE, recognise
from .scans.tesseract import find_tesseract

if TYPE_CHECKING:
    from pypdfium2 import PdfDocument, PdfPage

# PDFium is not thread-safe, even across different documents.
PDFIUM = threading.Lock()

_BROKEN_WORD = re.compile(r"(\w{0,12})[\ufffe\x02]\n?(?=(\w?))")
_KEEPS_HYPHEN = {"twenty", "thirty", "mid", "self", "non", "ex", "part", "full", "fixed", "three", "six"}
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})
# A scan often carries a stamp as its only text. The more of the page is picture, the longer a stamp may be.
_STAMP_CHARACTERS, _FULL_PAGE_STAMP_CHARACTERS = 40, 300
_DAMAGED = "is damaged or cut short; download or save it again"
_BLANK = "the page is blank; if it should not be, scan or save it again"
_DOTS_A_POINT = 300 / 72


def is_pdf(data: bytes) -> bool:
    """Whether the bytes have a PDF header near their start."""
    return re.search(rb"(?:\A|[\r\n\xbf])\s{0,9}%PDF-\d", data[:1024]) is not None


def read_pdf(name: str, data: bytes) -> Papers:
    """Read a PDF's text, its form answers and any scanned pages."""
    from .forms.reading import add_form_answers

    with PDFIUM, closing(open_pdf(data)) as pdf:
        check_pages(len(pdf))
        pages: list[PageText] = []
        characters = scans = 0
        for index in range(len(pdf)):
            pages.append(page := _read_page(pdf, index, may_scan=scans < MAX_SCANNED_PAGES))
            check_characters(characters := characters + len(page.text))
            scans += page.is_scanned
        return join_pages(name, add_form_answers(pdf, pages))


def open_pdf(data: bytes) -> "PdfDocument":
    """Open a PDF with its forms. Hold the PDFIUM lock. Raises UnreadableError if locked or damaged."""
    import pypdfium2

    try:
        pdf = pypdfium2.PdfDocument(data)
        if pdf.get_formtype() == pypdfium2.raw.FORMTYPE_XFA_FULL:
            pdf.close()
            raise UnreadableError(
                "the PDF is a form that only Adobe Reader opens; print it to PDF from there"
            )
        if pdf.get_formtype() == pypdfium2.raw.FORMTYPE_ACRO_FORM:
            pdf.init_forms()
        elif pdf.get_formtype():
            pdf.init_forms(pypdfium2.raw.FPDF_FORMFILLINFO(version=2))
    except pypdfium2.PdfiumError as error:
        if re.search("password|security", str(error), re.IGNORECASE):
            raise UnreadableError("the PDF is locked; save a copy without its password") from error
        raise UnreadableError(f"the PDF {_DAMAGED}") from error
    return pdf


def _read_page(pdf: "PdfDocument", index: int, *, may_scan: bool) -> PageText:
    import pypdfium2

    try:
        with closing(pdf[index]) as page:
            text = clean_text(_upright_text(page))
            if not text and not any(page.get_objects()):
                return PageText("", (_BLANK,))
            if not is_scan(page, text):
                return PageText(text)
            if not may_scan:
                return PageText(
                    "", (f"it comes after {MAX_SCANNED_PAGES} other scanned pages; split the PDF",)
                )
            return _scanned(page, text)
    except pypdfium2.PdfiumError:
        return PageText("", (f"the page {_DAMAGED}",))


def _upright_text(page: "PdfPage") -> str:
    # PDFium reverses the lines of text that lies on its side, so the page is turned to suit its text.
    from pypdfium2.raw import FPDFText_GetCharAngle

    with closing(page.get_textpage()) as layer:
        size = layer.count_chars()
        angles = [FPDFText_GetCharAngle(layer, at) for at in range(0, size, max(1, size // 25))]
        shown = page.get_rotation()
        upright = mode(-round(math.degrees(angle) / 90) % 4 * 90 for angle in angles) if angles else shown
        if upright == shown:
            return layer.get_text_range()
    page.set_rotation(upright)
    try:
        with closing(page.get_textpage()) as layer:
            return layer.get_text_range()
    finally:
        page.set_rotation(shown)


def is_scan(page: "PdfPage", text: str) -> bool:
    """Whether a page is a picture, with no more text than a stamp would give."""
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

    if not text or len(text) >= _FULL_PAGE_STAMP_CHARACTERS:
        return not text
    pictures = [pdf_object.get_bounds() for pdf_object in page.get_objects([FPDF_PAGEOBJ_IMAGE])]
    area = sum((right - left) * (top - bottom) for left, bottom, right, top in pictures)
    is_mostly_picture = area > 0.3 * page.get_width() * page.get_height()
    return is_mostly_picture or (bool(pictures) and len(text) < _STAMP_CHARACTERS)


def _scanned(page: "PdfPage", stamp: str) -> PageText:
    try:
        find_tesseract()
        scale = min(_DOTS_A_POINT, LONGEST_SIDE / max(page.get_size()))
        bitmap = page.render(scale=scale, grayscale=True, draw_annots=False, may_draw_forms=False)  # pyright: ignore[reportArgumentType]
        with closing(bitmap):
            return recognise(bitmap.to_pil())
    except UnreadableError as error:
        # A page number alone must not make an unread file look read.
        return PageText(stamp if len(stamp) >= _STAMP_CHARACTERS else "", (str(error),))


def clean_text(text: str) -> str:
    """Normalise PDFium's line endings, ligatures and end-of-line hyphens."""
    return _BROKEN_WORD.sub(_rejoined, normalise_newlines(text)).translate(_LIGATURES).strip()


def _rejoined(match: re.Match[str]) -> str:
    # PDFium marks every hyphen at a line's end alike: "termi-nation" loses it, "mid-June" keeps it.
    before, after = match[1], match[2]
    one_word = before.isalpha() and after.isalpha() and after.isupper() == before.isupper()
    return before if one_word and before.lower() not in _KEEPS_HYPHEN else before + "-"
