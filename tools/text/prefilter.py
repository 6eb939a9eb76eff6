"""Index many patterns by their literals, so that a text is tried against only a few."""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from operator import or_

from .literals import WORD_END, prefixes, required_literals
from .patterns import lazy

STARTS, ENDS = r"(?<![\w-])", r"(?!(?<=\w)[\w])"

_WORD = lazy(STARTS + r"\w+")
_WORDS_KEPT = 1 << 14
# Several patterns are tried on one sentence in a row.
_SENTENCES_KEPT, _LONGEST_KEPT = 16, 2000


class PrefixIndex:
    """Patterns that start at a word, indexed by the prefixes that they can start with."""

    def __init__(self, sources: Sequence[str], *, whole_words: bool = True) -> None:
        self.patterns = [lazy(f"{STARTS}(?:{source}){ENDS if whole_words else ''}") for source in sources]
        self._by_prefix: dict[str, list[int]] = defaultdict(list)
        for number, source in enumerate(sources):
            for prefix in prefixes(f"(?:{source}){WORD_END if whole_words else ''}"):
                self._by_prefix[prefix].append(number)
        self._longest = max(map(len, self._by_prefix), default=0)
        # These can also start at a mark, where no word would lead to them.
        self._unindexed = {*self._by_prefix.get("", ()), *self._by_prefix.get(WORD_END, ())}
        self._for_word = lru_cache(_WORDS_KEPT)(self._starts_in)

    def _starts_in(self, unspaced: str) -> tuple[tuple[int, tuple[int, ...]], ...]:
        starts = ((word.start(), self._matching_prefix(word[0])) for word in _WORD.finditer(unspaced))
        return tuple(start for start in starts if start[1])

    def _matching_prefix(self, word: str) -> tuple[int, ...]:
        word = word[: self._longest] + WORD_END
        heads = (word[:length] for length in range(len(word) + 1))
        return tuple(sorted({number for head in heads for number in self._by_prefix.get(head, ())}))

    def candidates(self, text: str) -> Iterator[tuple[int, tuple[int, ...]]]:
        """Where each word starts that could open a match, and the numbers of the patterns to try there."""
        position, for_word = 0, self._for_word
        for unspaced in text.split(" "):
            for offset, numbers in for_word(unspaced):
                yield position + offset, numbers
            position += len(unspaced) + 1

    def present(self, text: str) -> list[int]:
        """The numbers of the patterns that match anywhere."""
        found = {number for number in self._unindexed if self.patterns[number].search(text)}
        for start, numbers in self.candidates(text):
            for number in numbers:
                if number not in found and self.patterns[number].match(text, start):
                    found.add(number)
        return sorted(found)

    def matches(self, text: str) -> dict[int, list[re.Match[str]]]:
        """What `finditer` gives for each pattern that matches, from one pass over the words."""
        found = {number: list(self.patterns[number].finditer(text)) for number in self._unindexed}
        for start, numbers in self.candidates(text):
            for number in numbers:
                if number not in self._unindexed and (match := self.patterns[number].match(text, start)):
                    earlier = found.setdefault(number, [])
                    if not earlier or earlier[-1].end() <= start:
                        earlier.append(match)
        return {number: found[number] for number in sorted(found) if found[number]}


class LiteralPrefilter:
    """Rules out the patterns whose required literals a text lacks. Each requirement is one bit."""

    def __init__(self, sources: Sequence[str]) -> None:
        bits: dict[frozenset[str], int] = {}
        self._needs = [
            reduce(or_, (bits.setdefault(runs, 1 << len(bits)) for runs in required_literals(source)), 0)
            for source in sources
        ]
        self._met_by: dict[str, int] = defaultdict(int)
        for runs, bit in bits.items():
            for run in runs:
                self._met_by[run] |= bit
        self._heads = {run[:length] for run in self._met_by for length in range(1, len(run) + 1)}
        self._for_word = lru_cache(_WORDS_KEPT)(self._met_in)
        self._for_sentence = lru_cache(_SENTENCES_KEPT)(self._met)

    def _met_in(self, word: str) -> int:
        met = 0
        for start in range(len(word)):
            end = start + 1
            while end <= len(word) and word[start:end] in self._heads:
                met |= self._met_by.get(word[start:end], 0)
                end += 1
        return met

    def _met(self, text: str) -> int:
        return reduce(or_, map(self._for_word, set(text.split())), 0)

    def allows(self, number: int, text: str) -> bool:
        met = self._for_sentence(text) if len(text) <= _LONGEST_KEPT else self._met(text)
        return self._needs[number] & met == self._needs[number]

    def candidates(self, text: str) -> list[int]:
        """The numbers of the patterns that could match."""
        met = self._met(text) if self._needs else 0
        return [number for number, needed in enumerate(self._needs) if needed & met == needed]


@dataclass(frozen=True, slots=True)
class PrefilteredPattern:
    """A pattern that is not run, or even compiled, unless a text has its required literals."""

    regex: re.Pattern[str]
    prefilter: LiteralPrefilter
    number: int

    def search(self, text: str, start: int = 0, end: int = sys.maxsize) -> re.Match[str] | None:
        return self.regex.search(text, start, end) if self.prefilter.allows(self.number, text) else None

    def match(self, text: str, start: int = 0, end: int = sys.maxsize) -> re.Match[str] | None:
        return self.regex.match(text, start, end)

    def finditer(self, text: str, start: int = 0, end: int = sys.maxsize) -> Iterator[re.Match[str]]:
        return self.regex.finditer(text, start, end) if self.prefilter.allows(self.number, text) else iter(())
