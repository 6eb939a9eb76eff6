"""A stretch of a text that was written on a day of its own."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

# An "entry" is a diary's or a log's: the date over it dates its events too, so it stays as evidence.
PartKind = Literal["letter", "email", "chat", "entry"]


@dataclass(frozen=True)
class Part:
    """A letter or message inside a document. Text in no part is the document's own."""

    start: int
    end: int
    kind: PartKind
    # The days on which its heading says that it was written, earliest first. None or several: unclear.
    days: tuple[date, ...] = ()
    # Where that is said.
    stamp: tuple[int, int] | None = None


@dataclass(frozen=True)
class Layout:
    """A text's parts in order, and the time stamps and notices that are not evidence."""

    parts: tuple[Part, ...] = ()
    boilerplate: tuple[tuple[int, int], ...] = ()
