"""PDFs: the text layer, then filled forms, then OCR for what is a picture."""

import re
import threading
from contextlib import closing
from typing import TYPE_CHECKING

from ..document import Papers
from ..limits import MAX_SCANNED_PAGES, UnreadableError, check_characters, check_pages
from ..pages import PageText, join_pages
from ..scans.ocr import LONGEST_SIDE, recognise
from ..scans.tesseract import find_tesseract

if TYPE_CHECKING:
    from pypdfium2 import PdfDocument, PdfPage

# PDFium is not thread-safe, even across different documents.
PDFIUM = threading.Lock()

_DAMAGED = "is damaged or cut short; download or save it again"
_BLANK = "the page is blank; if it should not be, scan or save it again"
_DOTS_A_POINT = 300 / 72


def is_pdf(data: bytes) -> bool:
    """Whether the bytes have a PDF header near their start."""
    return re.search(rb"(?:\A|[\r\n\xbf])\s{0,9}%PDF-\d", data[:1024]) is not None


def read_pdf(name: str, data: bytes) -> Papers:
    """Read a PDF's text, its form answers and any scanned pages."""
    from pypdfium2 import PdfiumError

    from ..forms.reading import add_form_answers
    from .pictures import PictureReader

    with PDFIUM, closing(open_pdf(data)) as pdf:
        check_pages(len(pdf))
        pages: list[PageText] = []
        characters = scans = 0
        for index in range(len(pdf)):
            pages.append(page := _read_page(pdf, index, may_scan=scans < MAX_SCANNED_PAGES))
            check_characters(characters := characters + len(page.text))
            scans += page.is_scanned
        typed = [index for index, page in enumerate(pages) if page.text and not page.is_scanned]
        pages, pictures = add_form_answers(pdf, pages), PictureReader(scans)
        for index in typed:
            try:
                with closing(pdf[index]) as drawn:
                    pages[index] = pictures.add_to(pages[index], drawn)
            except (PdfiumError, ValueError):
                pages[index] = pages[index]._replace(problems=(f"a picture on the page {_DAMAGED}",))
        return join_pages(name, pages)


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

    from .text_layer import page_text

    try:
        with closing(pdf[index]) as page:
            if text := page_text(page):
                return PageText(text)
            if not any(page.get_objects()):
                return PageText("", (_BLANK,))
            if not may_scan:
                return PageText(
                    "", (f"it comes after {MAX_SCANNED_PAGES} other scanned pages; split the PDF",)
                )
            return _scanned(page)
    except pypdfium2.PdfiumError:
        return PageText("", (f"the page {_DAMAGED}",))


def _scanned(page: "PdfPage") -> PageText:
    try:
        find_tesseract()
        scale = min(_DOTS_A_POINT, LONGEST_SIDE / max(page.get_size()))
        bitmap = page.render(scale=scale, grayscale=True, draw_annots=False, may_draw_forms=False)  # pyright: ignore[reportArgumentType]
        with closing(bitmap):
            return recognise(bitmap.to_pil())
    except UnreadableError as error:
        return PageText("", (str(error),))
