"""Lines with their offsets, for finding page furniture."""

import re
from typing import NamedTuple

from ..text.words import MONTHS

Span = tuple[int, int]

MONTH = "(?:" + "|".join([*MONTHS, "Sept", *(month[:3] for month in MONTHS)]) + r")\b"
_LINE = re.compile(r"\S[^\n\f]*")


class Line(NamedTuple):
    """A line that is not blank, without the space around it."""

    start: int
    text: str

    @property
    def span(self) -> Span:
        return self.start, self.start + len(self.text)


def lines_of(text: str) -> list[Line]:
    return [Line(match.start(), match[0].rstrip()) for match in _LINE.finditer(text)]
