"""Correct typos and lost PDF ligatures in the few words that a deadline depends on."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from ..text.patterns import lazy

_KEY_WORDS = (
    "sacked", "dismissed", "dismissal", "redundant", "redundancy", "resigned", "terminated", "employment",
    "appeal", "grievance", "conciliation", "certificate", "tribunal", "deducted",
)  # fmt: skip
_WORD = lazy(r"[a-z]{5,}")
# Some fonts draw these pairs as one glyph, which comes out of a PDF as a gap or a stray letter.
_LIGATURE = lazy(r"ti|tt|ff|fi")
_LOST = "[ ɵʃ\ufffd\ue000-\uf8ff]"
_WITH_LIGATURES = (
    "conciliation", "termination", "terminating", "resignation", "notification", "notified", "certificate",
    "effective", "effect", "notice", "letter", "submitted", "meeting", "deduction", "discrimination",
    "presentation", "limitation", "until", "continued",
)  # fmt: skip


def _typos(word: str) -> Iterator[str]:
    """Two letters swapped and, in a long word, one dropped or a wrong vowel."""
    for at in range(1, len(word) - 1):
        head, letter, tail = word[:at], word[at], word[at + 1 :]
        yield head + tail[0] + letter + tail[1:]
        if len(word) > 8:
            yield head + tail
        if len(word) > 8 and letter in "aei":
            yield from (head + vowel + tail for vowel in "aei")


def _undoubled(word: str) -> str:
    """Doubling the wrong letter is the commonest slip, so words are compared without doubles."""
    return re.sub(r"(.)\1+", r"\1", word)


@cache
def _corrections() -> dict[str, str]:
    return {_undoubled(slip): word for word in _KEY_WORDS for slip in (word, *_typos(word))}


@lru_cache(maxsize=1 << 14)
def _correct_word(written: str) -> str:
    return _WORD.sub(lambda word: _corrections().get(_undoubled(word[0]), word[0]), written)


@cache
def _ligature_pattern() -> re.Pattern[str]:
    """Each word in a group of its own, whole or with any of its ligatures lost."""
    words = (_LIGATURE.sub(rf"(?:\g<0>|{_LOST})", word) for word in _WITH_LIGATURES)
    return re.compile(rf"\b(?:{'|'.join(f'({word})' for word in words)})(?=s?\b)")


def restore_ligatures(text: str) -> str:
    """Restore the letters that a PDF lost from key words: "no ce" becomes "notice"."""
    return _ligature_pattern().sub(lambda word: _WITH_LIGATURES[(word.lastindex or 1) - 1], text)


def correct_spelling(text: str) -> str:
    """Correct typos and lost ligatures in the key words of a lower-case text."""
    return " ".join(map(_correct_word, restore_ligatures(text).split(" ")))
