"""Dates as forms give them, in boxes or spaced out: "07 09 2026", "0 7 0 9 2 0 2 6"."""

import re
from collections.abc import Iterator

from ...text.patterns import lazy
from .mentions import DatePhrase
from .source import ScanText
from .vocabulary import YEAR, full_year

# Digits with the walls of their boxes between them. A run of any other length is some other number.
_RUN = lazy(r"\d(?<![\w/.,:£$€-]\d)(?:[ \t|\[\]/.-]{0,5}\d){5,}")
_STACKED = lazy(rf"\d(?<!\S\d)\d?\s(?:month:?\s)?\d\d?\s(?:year:?\s)?{YEAR}\b")
_WALL = lazy(r"[ \t|\[\]]")
_LABEL = lazy(
    r"(?:\b(?:dated?|when|edt|day\s[ab]|last\sday|day\W{1,3}month\W{1,3}year)\b|\bd\W?d\W{0,3}m\W?m)"
    r"(?:(?!\.\s|\b(?:number|no|ref|reference|code|tel|phone|account)\b)\D){0,80}\Z|"
    r"\b(?:on|day|from|to|until|started|ended|dismissed|issued|received)\b[\s:?|\[]{1,5}\Z"
)
_LEGEND = lazy(r"[\s|\](]{1,4}(?:d\W{0,3}d\W{0,3}m\W{0,3}m|day\W{1,3}month\W{1,3}year)")


def find_boxed_dates(source: ScanText) -> Iterator[DatePhrase]:
    """Yield each run of spaced digits that a label before it, or a legend under it, shows to be a date."""
    text = source.text
    runs = [run for run in _RUN.finditer(text) if _WALL.search(run[0])]
    for run in (*runs, *_STACKED.finditer(text)):
        fields = _fields(re.findall(r"\d+", run[0]))
        if fields and (source.before(_LABEL, run.start(), 100) or _LEGEND.match(text, run.end())):
            day, month, year = fields
            yield DatePhrase(*run.span(), day=day, month=month, year=year, is_numeric=True)


def _fields(groups: list[str]) -> tuple[int, int, int] | None:
    """The day, month and year, if the groups of digits divide as a date does."""
    digits = "".join(groups)
    if len(groups) != 3:
        ends = {len("".join(groups[:count])) for count in range(min(len(groups), 8))}
        if len(digits) not in (6, 8) or not {2, 4} <= ends:
            return None
        groups = [digits[:2], digits[2:4], digits[4:]]
    day, month, year = groups
    if len(day) > 2 or len(month) > 2 or not re.fullmatch(rf"{YEAR}|\d\d", year):
        return None
    low, high = sorted((int(day), int(month)))
    return (int(day), int(month), full_year(year)) if 1 <= low <= 12 and high <= 31 else None
