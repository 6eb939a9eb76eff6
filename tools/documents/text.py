"""Plain text and Markdown."""

import re
from datetime import date

from .boilerplate import find_boilerplate
from .document import Document, Papers, Span
from .encoding import decode, normalise_newlines
from .layout.typed import attach_typed_labels
from .limits import EMPTY, UnreadableError, check_characters, check_pages
from .patterns import RAISED_FIGURES
from .unread import Unread

# Each group is one run of markup.
_MARKUP = [
    re.compile(pattern, re.MULTILINE)
    for pattern in (
        r"^ {0,3}(#{1,6})(?=[ \t])",
        r"^ {0,3}(>(?: ?>){0,9})",
        r"(\*{2,3}|~{3}|`{1,3})",
        r"(?<![\w*])(\*)(?=[^\s*])(?:[^*\n]|\*\*|\n(?!\n)){1,300}?(?<![\s*])(\*)(?![\w*])",
        r"(?<!\w)(_{1,3})(?=[^\s_]{2}|[^\s_] [^\s_])(?:[^_\n]|\n(?!\n)){1,300}(?<!\s)(_{1,3})(?!\w)",
        r"(\[)[^\[\]\n]{1,300}(\]\((?:https?:|mailto:|[#./])[^\s()]{0,500}\))",
        r"(&nbsp;|<br ?/?>|</?(?:b|i|u|em|strong)>)",
        r"(\\)$",
        # Footnote marks.
        rf"({RAISED_FIGURES}|\[\^\w{{1,20}}\]|<sup>[\d, ]{{1,8}}</sup>)",
        # Words that are struck through, which their writer has withdrawn.
        r"(?<!~)(~~(?![\s~])[^~\n]{1,500}(?<!\s)~~)(?!~)",
    )
]


def text_document(
    name: str, text: str, *, written: date | None = None, is_question: bool = False
) -> Document:
    """A document from text already in hand. Line ends become "\\n", and a form feed starts a page."""
    text = normalise_newlines(text)
    last = len(text.rstrip())
    page_starts = (0, *(feed.end() for feed in re.finditer("\f", text) if feed.end() < last))
    # Markdown is pasted into text files and questions too, so the suffix does not decide.
    furniture = _markup_spans(text)
    furniture += [] if is_question else find_boilerplate(text, page_starts)
    return Document(name, text, page_starts, tuple(sorted(furniture)), written, is_question)


def read_text(name: str, data: bytes) -> Papers:
    """Read a text or Markdown file, and report its blank pages."""
    text = decode(data)
    if not text.strip():
        raise UnreadableError(EMPTY)
    check_characters(len(text))
    check_pages(text.rstrip().count("\f") + 1)
    blank = [number for number, page in enumerate(text.rstrip().split("\f"), 1) if not page.strip()]
    reason = "the page has no text; if it was a scan, add a typed copy"
    unread = [Unread(document=name, page=number, reason=reason) for number in blank if number > 1]
    return Papers([text_document(name, attach_typed_labels(normalise_newlines(text)))], unread)


def _markup_spans(text: str) -> list[Span]:
    """Markdown's marks, which would otherwise split a date or a cue phrase."""
    return [
        match.span(group)
        for pattern in _MARKUP
        for match in pattern.finditer(text)
        for group in range(1, pattern.groups + 1)
    ]
