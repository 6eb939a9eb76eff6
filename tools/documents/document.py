"""A file's text with its pages, and what loading a set of files returns."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any

from ..citation import Citation
from ..tdg.model import Graph
from .parts.part import Layout
from .parts.splitting import find_parts
from .unread import Unread

Span = tuple[int, int]


@dataclass(frozen=True)
class Document:
    """One readable text. `text` is never altered, so every offset points into it."""

    name: str
    text: str
    page_starts: tuple[int, ...] = (0,)
    # The spans of boilerplate (headers, footers, markup), which readers skip. Stored files use this name.
    furniture: tuple[Span, ...] = ()
    # The day it was written, when its container says so: an email's header, or today for a question.
    written: date | None = None
    # The user's own words, in which "today", "last Friday" and a missing year count from `written`.
    is_question: bool = False
    # A case file brings its facts with it, so it is not read again.
    graph: Graph | None = field(default=None, hash=False)

    @cached_property
    def layout(self) -> Layout:
        """The letters and messages inside it. They follow from the text, so they are never stored."""
        return find_parts(self.text, self.page_starts, self.written, is_question=self.is_question)

    @cached_property
    def prose(self) -> str:
        """The text with its boilerplate blanked. It has the same length, so offsets carry over."""
        pieces: list[str] = []
        position = 0
        for start, end in sorted((*self.furniture, *self.layout.boilerplate)):
            start = max(start, position)
            if end > start:
                pieces += [self.text[position:start], " " * (end - start)]
                position = end
        return "".join(pieces) + self.text[position:]

    def page_of(self, offset: int) -> int:
        return max(1, bisect_right(self.page_starts, offset))

    def cite(self, start: int, end: int) -> Citation:
        quote = self.text[start:end]
        return Citation(document=self.name, page=self.page_of(start), start=start, end=end, quote=quote)


@dataclass
class Papers:
    """The documents that were read, and the files and pages that were not."""

    documents: list[Document] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    # The corrections that a case file carries, as plain JSON.
    corrections: list[dict[str, Any]] = field(default_factory=list)
    # The place that a case file carries.
    place: str | None = None

    def extend(self, other: "Papers") -> None:
        self.documents += other.documents
        self.unread += other.unread
        self.corrections += other.corrections
        self.place = self.place or other.place

    def report(self, name: str, reason: str) -> None:
        """Record that a file, or a part of one, was not read."""
        self.unread.append(Unread(document=name, reason=reason))


# Takes a file's name and bytes.
FileReader = Callable[[str, bytes], Papers]


@dataclass(frozen=True)
class FileFormat:
    """A kind of file, known by its content or else by its suffix."""

    read: FileReader
    has_content: Callable[[bytes], bool] = lambda _: False
    suffixes: tuple[str, ...] = ()
