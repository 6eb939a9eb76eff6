"""Normalise a text for the scanner, keeping a map back to the original offsets."""

import re
from bisect import bisect_right
from collections.abc import Callable

from ...text.patterns import lazy
from .mentions import DatePhrase
from .spelling import CORRECTIONS

_GAP = lazy(r"(\s\s+)")
_ZERO_WIDTH = "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
_UNSEEN = lazy(rf"(\xad(?:\r?\n)?)|\d([{_ZERO_WIDTH}]+)(?=\d)")
_WORD_BACKWARDS = lazy(r"\s?\.?([a-z]+)")
_BOUNDARY = lazy(r"(?<!\bmr)(?<!\bms)(?<!\bmrs)(?<!\bdr)[.?!][\"')]?\s|\r|\n[-•*]")
# One character for one. "İ" is here because its lower case is two characters long.
_PLAIN = {"İ": "I", "\r": " ", "\f": "\n", "\v": "\n", "’": "'", "‘": "'", "`": "'", "_": " ", "*": " "}
_PLAIN |= dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212\ufffe\x02", "-")
_PLAIN |= dict.fromkeys("\xa0\u1680\u202f\u205f\u3000" + _ZERO_WIDTH, " ")
_PLAIN |= dict.fromkeys(map(chr, range(0x2000, 0x200B)), " ")
_PLAIN |= {chr(0xFEE0 + code): chr(code) for code in range(0x21, 0x7F) if chr(code) not in "_*`"}
_PLAIN |= {"\u2044": "/", "\u2215": "/", "\u2028": "\n", "\u2029": "\n", "\x85": "\n"}
_PLAIN |= dict(zip("ˢᵗⁿᵈʳʰ", "stndrh", strict=True))
# Footnote marks.
_PLAIN |= dict.fromkeys("⁰¹²³⁴⁵⁶⁷⁸⁹†‡", " ")
_FOOTNOTE = lazy(r"[\n\r]\[?(\d\d?)\]?[ \t]?[A-Z][a-z]")
# A raised number that lost its height, as in "11 July 20253".
_STUCK_MARK = lazy(r"[ /.](?:19|20)\d\d[.,]?(\d\d?)(?![\w%]|[.,/:]\d)")


def _one_space(run: str) -> str:
    breaks = run.count("\n")
    return "\r" if breaks > 1 else "\n" if breaks else "\t" if len(run) > 2 or "\t" in run else " "


class ScanText:
    """A text normalised for scanning.

    Each run of white space is one character: "\\r" for a blank line, "\\n", "\\t" if wide, or " ".
    So every pattern looks a bounded distance, however much was blanked inside a date.
    """

    def __init__(self, original: str) -> None:
        if "\n" not in original:
            original = original.replace("\r", "\n")
        # For each rewriting: where the text moved, and by how much from there on.
        self._moves: list[tuple[list[int], list[int]]] = []
        self.cased = original
        self._rewrite(_UNSEEN, lambda _: "")
        for odd, plain in _PLAIN.items():
            if odd in self.cased:
                self.cased = self.cased.replace(odd, plain)
        self._rewrite(_GAP, _one_space)
        if notes := set(_FOOTNOTE.findall(self.cased)):
            self._rewrite(_STUCK_MARK, lambda mark: " " * len(mark) if mark in notes else mark)
            self._rewrite(_GAP, _one_space)
        for pattern, correct in CORRECTIONS:
            self._rewrite(pattern, correct)
        self.text = self.cased.lower()

    def _rewrite(self, pattern: re.Pattern[str], replace: Callable[[str], str]) -> None:
        positions, removed = [0], [0]

        def rewritten(match: re.Match[str]) -> str:
            start, end = match.span(match.lastindex or 0)
            words = replace(match.string[start:end])
            if len(words) != end - start:
                removed.append(removed[-1] + end - start - len(words))
                positions.append(end - removed[-1])
            return match.string[match.start() : start] + words + match.string[end : match.end()]

        self.cased = pattern.sub(rewritten, self.cased)
        if len(positions) > 1:
            self._moves.append((positions, removed))

    def original(self, position: int) -> int:
        for positions, removed in reversed(self._moves):
            position += removed[bisect_right(positions, position) - 1]
        return position

    def before(
        self, pattern: re.Pattern[str], position: int, reach: int = 40, floor: int = 0
    ) -> re.Match[str] | None:
        """Match a pattern that ends in \\Z just before `position`. It may not start before `floor`."""
        match = pattern.search(self.text, max(0, position - reach), position)
        return match if match and match.start() >= floor else None

    def word_before(self, position: int) -> str:
        match = _WORD_BACKWARDS.match(self.text[max(0, position - 14) : position][::-1])
        return match[1][::-1] if match else ""

    def starts_line(self, position: int) -> bool:
        return position == 0 or self.text[position - 1] in "\n\r"

    def lead_in(self, position: int, reach: int = 160) -> str:
        """The sentence so far."""
        return _BOUNDARY.split(self.text[max(0, position - reach) : position])[-1]

    def lead_out(self, position: int, reach: int = 80) -> str:
        """The rest of the sentence."""
        return _BOUNDARY.split(self.text[position : position + reach], maxsplit=1)[0]

    def same_sentence(self, end: int, start: int) -> bool:
        return start - end < 500 and not _BOUNDARY.search(self.text, end, start)

    def quote(self, phrase: DatePhrase) -> str:
        return " ".join(self.cased[phrase.start : phrase.end].split())
