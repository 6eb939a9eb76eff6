"""Where a citation leads: a document's text and, for a PDF or a scan, the page itself."""

from pydantic import BaseModel, Field

from ....agent.matters import stored_case
from ....tools.case.store.files import get_original
from ....tools.documents import page_images
from ....tools.documents.document import Document
from ....tools.documents.page_images import PageImage, Rectangle, find_highlights
from ....tools.errors import UsageError


class NoSuchDocumentError(UsageError):
    """The matter holds no such document or page."""


class DocumentText(BaseModel):
    """A document's text. Offsets count Unicode code points, as a citation's do."""

    name: str
    text: str
    page_starts: list[int]
    has_page_images: bool


class PageHighlights(BaseModel):
    """A page's size in pixels, and what to highlight. No rectangles means the words were not found on it."""

    page: int
    width: int
    height: int
    rectangles: list[Rectangle]


class Highlights(BaseModel):
    """Where a quotation stands on the page images."""

    pages: list[PageHighlights] = Field(description="Each page that the quotation touches.")


_MOST_PAGES = 4


def text_of(matter: str, name: str) -> DocumentText:
    """Return a stored document's text."""
    document, original = _find_document(matter, name)
    return DocumentText(
        name=document.name,
        text=document.text,
        page_starts=list(document.page_starts),
        has_page_images=original is not None,
    )


def page_image(matter: str, name: str, page: int) -> bytes:
    """Render one page of a stored PDF or scan as a PNG."""
    return _render_page(*_find_document(matter, name), page).png


def highlights(matter: str, name: str, start: int, end: int) -> Highlights:
    """Locate a span of a document's text on its page images."""
    document, original = _find_document(matter, name)
    if not 0 <= start < end <= len(document.text):
        raise UsageError("Those offsets are not within the document. Give a citation's start and end.")
    edges = [*document.page_starts, len(document.text)]
    pages: list[PageHighlights] = []
    for page in range(document.page_of(start), document.page_of(end - 1) + 1)[:_MOST_PAGES]:
        sheet, first, last = _render_page(document, original, page), edges[page - 1], edges[page]
        before, quote = document.text[first:start], document.prose[max(start, first) : min(end, last)]
        found = find_highlights(sheet, quote, before)
        pages.append(PageHighlights(page=page, width=sheet.width, height=sheet.height, rectangles=found))
    return Highlights(pages=pages)


def _find_document(matter: str, name: str) -> tuple[Document, bytes | None]:
    """The document, and its file if that has pages to show."""
    document = next((document for document in stored_case(matter).documents if document.name == name), None)
    if document is None:
        raise NoSuchDocumentError("The matter has no such document. Reload it to see those that it has.")
    data = b"" if document.is_question else get_original(matter, name).data
    return document, data if page_images.has_pages(data) else None


def _render_page(document: Document, original: bytes | None, page: int) -> PageImage:
    if original is None:
        raise NoSuchDocumentError("Only a PDF or a scan has page images. Ask for the text instead.")
    if not 1 <= page <= len(document.page_starts):
        raise NoSuchDocumentError(f"There is no such page. Ask for 1 to {len(document.page_starts)}.")
    return page_images.render_page(original, page)
