"""A question, split into its topic and the documents that it names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..documents.document import Document
from .keywords import split_words, terms_of

_KINDS = r"letters?|e-?mails?|contracts?|handbook|policy|certificate|judgment|decision|form|et1|et3|notes"
_SAYING = r"says?|said|mentions?|mentioned|states?|stated|tells?|talks?|write|wrote"
# The words that say where to look: "does the dismissal letter say", "in my contract".
_WHERE_TO_LOOK = re.compile(
    rf"\b(?:does|do|did) ((?:\S+ ){{1,5}}?)(?:{_SAYING})\b|"
    rf"\b(?:in|according to|from|search) (?:the|my|their|this|that) ((?:\w+ ){{0,2}}?(?:{_KINDS}))\b|"
    r"(?<!\S)(\S{1,80}\.(?:pdf|txt|md|docx|eml|html?))\b"
)
_QUESTION_WORDS = re.compile(
    rf"\b(?:(?:what|where) (?:is|was) (?=said|mentioned)|(?:what|where)(?= (?:does|do|did)\b)|{_SAYING}|"
    r"(?:is|was) there|anything|anywhere|please|(?:show|find)(?: me)?|search|look for|regarding|"
    r"(?:(?:in|from) )?(?:the |my )?(?:papers|documents?|files?)|about)\b"
)
_OPENING = 200


@dataclass(frozen=True)
class SearchQuery:
    """What a question is about, and where it says to look."""

    topic: str
    # The names of the documents that it points to.
    named: frozenset[str]


def parse_query(question: str, documents: Sequence[Document]) -> SearchQuery:
    """Split a question into its topic and the documents that it names."""
    text = " ".join(question.casefold().split())
    source = " ".join(part for match in _WHERE_TO_LOOK.findall(text) for part in match)
    topic = " ".join(split_words(_QUESTION_WORDS.sub(" ", _WHERE_TO_LOOK.sub(" ", _without_opening(text)))))
    wanted = set(terms_of(source))
    fits = {document.name: _fit(wanted, document) for document in documents}
    best = max(fits.values(), default=0)
    named = frozenset(name for name, fit in fits.items() if fit == best > 0)
    if not terms_of(topic) and not named:
        topic = _QUESTION_WORDS.sub(" ", source)
    return SearchQuery(topic, named)


def _without_opening(text: str) -> str:
    return re.sub(r"^(?:what|where) (?=does |do |did )", "", text)


def _fit(wanted: set[str], document: Document) -> int:
    # A word of the file's name counts for more than one of its heading.
    opening = document.prose[:_OPENING]
    kind = " letter" if re.search(r"(?m)^\s{0,8}Dear\b", document.prose[: 5 * _OPENING]) else ""
    return 2 * len(wanted & set(terms_of(document.name))) + len(wanted & set(terms_of(opening + kind)))
