"""Clean and shorten untrusted text for display."""

import re
import unicodedata
from datetime import date

from ..citation import Citation
from .words import MONTHS

QUOTE_LENGTH = 280
_LEAD_IN = 110
_USERS_OWN = ("your question", "your message", "your correction")
# Markdown's bold marks, but not the stars that mask a name or a word.
_BOLD = re.compile(r"(?<![\w*])\*\*(\w[^*]{0,200})(?<! )\*\*(?![\w*])")


def one_line(text: str) -> str:
    """Fold white space and drop control and invisible characters, which could rewrite a terminal."""
    kept = (char for char in text if char.isspace() or unicodedata.category(char)[0] != "C")
    return " ".join("".join(kept).split())


def excerpt(quote: str, around: date | None = None) -> str:
    """The quotation on one line. A long one is cut around the given day, where that can be found."""
    text = _BOLD.sub(r"\1", one_line(quote))
    if len(text) <= QUOTE_LENGTH:
        return text
    start = min(max(0, _position_of(text, around) - _LEAD_IN), len(text) - QUOTE_LENGTH)
    end = start + QUOTE_LENGTH
    piece = text[start:end]
    if start and " " in piece:
        piece = piece.split(" ", 1)[1]
    if end < len(text):
        piece = piece.rsplit(" ", 1)[0]
    return f"{'… ' if start else ''}{piece}{' …' if end < len(text) else ''}"


def place(citation: Citation) -> str:
    """Return a citation's document name, with its page if it has one."""
    name = one_line(citation.document)
    return f"{name}, page {citation.page}" if citation.page and not name.startswith(_USERS_OWN) else name


def _position_of(text: str, when: date | None) -> int:
    if when is None:
        return 0
    day, month, name = when.day, when.month, MONTHS[when.month - 1][:3]
    spellings = [f" {day}{suffix} {name}" for suffix in ("", "st", "nd", "rd", "th")]
    spellings += [f" {day:02} {name}", f"{day:02}/{month:02}/", f" {day}/{month}/", f"-{month:02}-{day:02}"]
    spellings += [f"{day:02}.{month:02}.", f" {name}"]
    return next((at for spelling in spellings if (at := text.find(spelling)) >= 0), 0)


def clipped(text: str, most: int) -> str:
    """Return the text on one line, cut to `most` characters."""
    line = one_line(text)
    return line if len(line) <= most else f"{line[: most - 1]}…"
