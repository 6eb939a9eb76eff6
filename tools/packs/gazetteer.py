"""Where a text names places, found by first word so that few patterns are tried."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..text.patterns import lazy
from ..text.prefilter import PrefixIndex


class PlaceMention(NamedTuple):
    """A span of text that names a place."""

    start: int
    end: int
    place: str
    kind: str


class Gazetteer:
    """Finds the mentions of places in a text."""

    def __init__(self, entries: Sequence[tuple[str, str, str]]) -> None:
        """Each entry is a regular expression, its place and its kind."""
        self._entries = entries
        sources = [source.replace(" ", r"\s") for source, _, _ in entries]
        self._patterns = [lazy(rf"(?i)(?<![@/])(?:{source})(?![\w@])") for source in sources]
        self._index = PrefixIndex([_in_lower_case(source) for source in sources])

    def mentions(self, text: str) -> list[PlaceMention]:
        """The leftmost, longest ones."""
        found: list[PlaceMention] = []
        for start, numbers in self._index.candidates(_same_length_lower(text)):
            if found and start < found[-1].end:
                continue
            ends = {
                number: match.end()
                for number in numbers
                if (match := self._patterns[number].match(text, start))
            }
            if ends:
                longest = max(ends, key=ends.__getitem__)
                found.append(PlaceMention(start, ends[longest], *self._entries[longest][1:]))
        return found


def _in_lower_case(source: str) -> str:
    """A letter after a backslash is syntax."""
    return re.sub(r"\\.|[^\\]+", _lower_unless_escape, source.replace("(?-i:", "(?:"))


def _lower_unless_escape(match: re.Match[str]) -> str:
    return match[0] if match[0][0] == "\\" else _same_length_lower(match[0])


def _same_length_lower(text: str) -> str:
    # The dotted capital I is the one letter that lowers to two.
    return text.replace("\u0130", "I").lower()
