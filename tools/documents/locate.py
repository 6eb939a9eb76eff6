"""Where a quotation stands in a document. No word or figure may differ."""

import re
import unicodedata
from array import array
from bisect import bisect_left
from functools import lru_cache
from typing import NamedTuple

from .document import Document, Span

_LETTER = r"[^\W\d_]"
_UNSEEN = "\u200b\u200c\u200d\u2060\ufeff"
# PDF text marks a hyphen at the end of a line with U+FFFE or U+0002.
_HYPHENS = "\\-\u2010\u2011\u00ad\ufffe\x02"
_RUN = rf"[\w\u0300-\u036f{_UNSEEN}]++"
# Whole words and numbers are compared, so "4 days" is never found in "14 days" or "1.4 days".
_TOKEN = re.compile(
    rf"(?P<word>(?=\w){_RUN}(?:(?:(?<={_LETTER})[{_HYPHENS}]\s*+(?={_LETTER})|(?<=\d)[.,:/](?=\d)){_RUN})*+)"
    rf"|[^\s\u00ad{_UNSEEN}]"
)
_JOINS = re.compile(rf"[\s{_HYPHENS}{_UNSEEN}]")
_TYPOGRAPHY = str.maketrans(dict.fromkeys('‘’‚‛`´′"“”„«»', "'") | dict.fromkeys("‐‑‒–—―−\ufffe\x02", "-"))


class _Folded(NamedTuple):
    """Tokens in plain form, each after one space, with where each stands here and in the source."""

    text: str
    places: "array[int]"
    starts: "array[int]"
    ends: "array[int]"


def locate(quote: str, document: Document, near: int | None = None) -> list[Span]:
    """Each (start, end) in `document.text` that the quote matches: in order, or nearest `near` first.

    White space, case, typography, hyphenation and boilerplate are forgiven, and nothing else.
    """
    wanted = _fold(quote).text
    if not wanted.strip():
        return []
    spans = _find(wanted, _fold_source(document.prose))
    if not spans and document.furniture:
        spans = _find(wanted, _fold_source(document.text))
    if near is not None:
        spans.sort(key=lambda span: max(span[0] - near, near - span[1], 0))
    return spans


def _find(wanted: str, source: _Folded) -> list[Span]:
    spans: list[Span] = []
    at = source.text.find(wanted)
    while at >= 0:
        after = at + len(wanted) - 1
        first, last = bisect_left(source.places, at + 1) - 1, bisect_left(source.places, after) - 1
        spans.append((source.starts[first], source.ends[last]))
        at = source.text.find(wanted, after)
    return spans


def _fold(text: str) -> _Folded:
    places, starts, ends = array("q"), array("q"), array("q")
    tokens: list[str] = []
    place = 0
    for match in _TOKEN.finditer(text):
        token = _plain(match[0], match.lastgroup == "word")
        tokens.append(token)
        places.append(place)
        starts.append(match.start())
        ends.append(match.end())
        place += len(token) + 1
    return _Folded(f" {' '.join(tokens)} ", places, starts, ends)


_fold_source = lru_cache(maxsize=8)(_fold)


def _plain(token: str, is_word: bool) -> str:
    if token.isascii() and token.isalnum():
        return token.lower()
    if is_word:
        return unicodedata.normalize("NFKC", _JOINS.sub("", token)).casefold()
    return ". . ." if token == "…" else token.translate(_TYPOGRAPHY)
