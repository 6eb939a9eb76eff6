"""Join pages that were read one by one into a document."""

from itertools import accumulate
from typing import NamedTuple

from .boilerplate import find_boilerplate
from .document import Document, Papers, Span
from .limits import UnreadableError
from .unread import Unread


class PageText(NamedTuple):
    """The text read from one page of a PDF or a picture."""

    text: str
    # What could not be read on it, each with its cause and what to do.
    problems: tuple[str, ...] = ()
    is_scanned: bool = False
    # A form's printed wording, as spans of `text`.
    boilerplate: tuple[Span, ...] = ()


def join_pages(name: str, pages: list[PageText]) -> Papers:
    """Join pages into one document. Its name says if OCR was used, so that its citations do too."""
    unread = [
        Unread(document=name, page=number, reason=problem)
        for number, page in enumerate(pages, 1)
        for problem in page.problems
    ]
    read = [page for page in pages if page.text]
    if not read:
        raise UnreadableError(unread[0].reason if unread else "it has no pages; save it again")
    if scanned := sum(page.is_scanned for page in read):
        name += " (read by OCR)" if scanned == len(read) else " (partly read by OCR)"
    text = "".join(f"{page.text}\n" for page in pages)
    starts = (0, *accumulate(len(page.text) + 1 for page in pages[:-1]))
    printed = [(at + a, at + b) for at, page in zip(starts, pages, strict=True) for a, b in page.boilerplate]
    return Papers(
        [Document(name, text, starts, tuple(sorted([*find_boilerplate(text, starts), *printed])))], unread
    )
