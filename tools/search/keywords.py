"""Keyword search: BM25 over lightly stemmed words."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache

_K1, _B = 1.2, 0.6
_WORD = re.compile(r"[^\W_]+")
_ENDING = re.compile(
    r"(?<=\w{3})(?:ations?|ating|ate[ds]?|ments?|ings?|ions?|ie[ds]|e[ds]|(?<![su])s|ly|y|e)$"
)
_STOP_WORDS = re.compile(
    r"a|an|the|and|or|but|of|to|in|on|at|by|for|from|with|as|about|is|are|was|were|be|been|am|do|does|did|"
    r"has|have|had|i|me|my|we|us|our|you|your|he|him|his|she|her|it|its|they|them|their|this|that|these|those|"
    r"there|what|when|where|which|who|why|how|can|could|will|would|should|if|so|any|s|t|not|get|got"
)
# Words that the papers and their readers use for the same thing.
_SYNONYMS = {
    "paid": "pay", "payment": "pay", "payments": "pay", "wage": "pay", "wages": "pay", "salary": "pay",
    "sacked": "dismiss", "fired": "dismiss", "dismissal": "dismiss", "redundancy": "redundant",
    "sickness": "sick", "illness": "sick", "holidays": "holiday", "refusal": "refuse",
}  # fmt: skip


@lru_cache(maxsize=20_000)
def stem(word: str) -> str:
    """Strip a word's ending, after mapping it to any synonym."""
    root = _ENDING.sub("", _SYNONYMS.get(word, word))
    return root[:-1] if len(root) > 3 and root[-1] == root[-2] and root[-1].isalpha() else root


def split_words(text: str) -> list[str]:
    """Split text into lower-case words."""
    return _WORD.findall(text.casefold())


def terms_of(text: str) -> list[str]:
    """Return the stems of a text's words, without stop words."""
    return [stem(word) for word in split_words(text) if not _STOP_WORDS.fullmatch(word)]


class KeywordIndex:
    """An in-memory BM25 index of texts."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._lengths: list[int] = []
        self._postings: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for number, text in enumerate(texts):
            terms = terms_of(text)
            self._lengths.append(len(terms))
            for term, uses in Counter(terms).items():
                self._postings[term].append((number, uses))
        self._usual_length = sum(self._lengths) / max(1, len(texts))

    def scores(self, terms: Iterable[str]) -> dict[int, float]:
        """The score of each text that has any of the terms, by its position."""
        scores: dict[int, float] = defaultdict(float)
        for term in dict.fromkeys(terms):
            postings = self._postings.get(term, [])
            idf = math.log(1 + (len(self._lengths) - len(postings) + 0.5) / (len(postings) + 0.5))
            for number, uses in postings:
                length = 1 - _B + _B * self._lengths[number] / self._usual_length
                scores[number] += idf * uses * (_K1 + 1) / (uses + _K1 * length)
        return dict(scores)
