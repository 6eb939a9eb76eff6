"""A document as passages of a few sentences."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..documents.document import Document

_SHORTEST, _USUAL, _LONGEST = 60, 380, 700
_BREAK = re.compile(r"(?<=[.!?])[\"”’)]?\s+(?=[A-Z0-9\"“(])|\n[ \t\r]{0,80}\n|\f")
_ABBREVIATION = re.compile(r"(?i)(?:\b(?:mrs?|ms|dr|cl|paras?|sch|ss?|regs?|no|v|e\.g|i\.e)|^\s*\d{1,3})\.$")


@dataclass(frozen=True)
class SearchPassage:
    """A span of a document that a search can return."""

    document: Document
    start: int
    end: int

    @property
    def text(self) -> str:
        return " ".join(self.document.prose[self.start : self.end].split())


def split_passages(document: Document) -> list[SearchPassage]:
    """Split a document into paragraphs, and long ones further. A heading stays with what follows it."""
    prose = document.prose
    spans: list[tuple[int, int]] = []
    for start, end in _sentences(prose):
        if spans:
            first, last = spans[-1]
            same_paragraph = prose.count("\n", last, start) < 2
            is_heading = last - first < _SHORTEST and prose[last - 1] not in ".!?"
            if is_heading or (same_paragraph and end - first <= _USUAL):
                start = spans.pop()[0]
        spans.append((start, end))
    return [SearchPassage(document, start, end) for start, end in spans]


def _sentences(prose: str) -> Iterator[tuple[int, int]]:
    start = 0
    for match in _BREAK.finditer(prose):
        ending = prose[max(start, match.start() - 12) : match.start()]
        if not _ABBREVIATION.search(ending):
            yield from _pieces(prose, start, match.end())
            start = match.end()
    yield from _pieces(prose, start, len(prose))


def _pieces(prose: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    while start < end:
        cut = end
        if end - start > _LONGEST:
            gaps = (prose.rfind(gap, start + _SHORTEST, start + _USUAL) for gap in "\n ")
            cut = next((gap for gap in gaps if gap > 0), start + _USUAL)
        piece = prose[start:cut]
        if piece.strip():
            yield cut - len(piece.lstrip()), start + len(piece.rstrip())
        start = cut
