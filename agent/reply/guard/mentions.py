"""The dates and counts in a sentence, holding only what the words state.

The papers' scanner infers what a writer left out. Here nothing may be inferred, and a form that is
not listed is left in the sentence, where `strays` refuses it.
"""

import re
from dataclasses import dataclass
from datetime import date, timedelta

from ....tools.extraction.temporal.vocabulary import (
    CARDINAL,
    FULL_WEEKDAY,
    MONTH,
    MONTH_NUMBERS,
    ORDINAL,
    SUFFIX,
    WEEKDAY,
    WEEKDAY_NUMBERS,
    YEAR,
    full_year,
    number_of,
)
from ....tools.periods import Period

_DAY = rf"(?:\d\d?{SUFFIX}?|{ORDINAL})"
_NAMED_DAY = rf"(?:(?P<weekday>{WEEKDAY}),? )?(?:the )?"
_AND_YEAR = rf"(?:\.?,? (?P<year>{YEAR}))?(?: \((?:a )?(?P<weekday_after>{FULL_WEEKDAY})\))?"
_FORMS = [
    rf"{_NAMED_DAY}(?P<year>{YEAR})-(?P<month>\d\d)-(?P<day>\d\d)",
    rf"{_NAMED_DAY}(?P<day>\d\d?)[/.-](?P<month>\d\d?)[/.-](?P<year>{YEAR}|\d\d)",
    rf"{_NAMED_DAY}(?P<day>{_DAY})(?: day of | of |[ -])(?P<month>{MONTH}){_AND_YEAR}",
    rf"{_NAMED_DAY}(?P<month>{MONTH})\.? (?:the )?(?P<day>{_DAY}){_AND_YEAR}",
    rf"(?P<month>{MONTH}),? (?P<year>{YEAR})",
    rf"(?<=\bin )(?:(?P<month>{MONTH})|(?P<year>{YEAR}))",
    rf"{_NAMED_DAY}(?P<day>\d\d?{SUFFIX})",
    rf"(?<=on |by |il |ll |is |or )the (?P<day>{ORDINAL})(?=[.,;:!?)]|$| (?:and|or|to|if|at|so)\b)",
    rf"(?P<weekday>{FULL_WEEKDAY})",
    r"(?P<relative>today|tonight|tomorrow|yesterday)(?!'s)",
]
_DATES = [re.compile(rf"(?<![\w/.]){form}(?![\w/])") for form in _FORMS]
_COUNT = re.compile(
    rf"(?<![\w.,/-])(?P<number>\d{{1,2}},\d{{3}}|\d{{1,5}}|{CARDINAL}|a(?: single)?)[ -]"
    r"(?:(?:more|extra|further|full|whole|calendar|paused|(?P<kind>working|business|clear)) )?"
    r"(?P<unit>day|week|fortnight|month|year)s?\b'?"
)
_RELATIVE = {"today": 0, "tonight": 0, "tomorrow": 1, "yesterday": -1}


@dataclass
class Mention:
    words: str
    start: int
    end: int
    # Where its mark stands in the sentence's shape.
    at: int = 0


@dataclass
class SaidDate(Mention):
    year: int | None = None
    month: int | None = None
    day: int | None = None
    weekday: int | None = None
    relative: bool = False

    @property
    def weekday_only(self) -> bool:
        return (self.year, self.month, self.day) == (None, None, None)

    @property
    def exact(self) -> date | None:
        try:
            return date(self.year or 0, self.month or 0, self.day or 0)
        except ValueError:
            return None

    def fits(self, other: date | None) -> bool:
        if other is None:
            return False
        said = (self.year, self.month, self.day, self.weekday)
        real = (other.year, other.month, other.day, other.weekday())
        return all(part in (None, truth) for part, truth in zip(said, real, strict=True))


@dataclass
class SaidCount(Mention):
    months: int = 0
    days: int = 0
    # Working or clear days, which no time limit is counted in.
    special: bool = False

    def is_days(self, days: int | None) -> bool:
        return not self.months and not self.special and self.days == days

    def is_period(self, period: Period) -> bool:
        length = abs(period.years * 12 + period.months), abs(period.weeks * 7 + period.days)
        return (self.months, self.days) == length


def mentions_in(text: str, today: date) -> list[Mention]:
    """In order of position. `text` is in lower case."""
    found: list[Mention] = []
    for pattern in (*_DATES, _COUNT):
        for match in pattern.finditer(text):
            if not any(each.start < match.end() and match.start() < each.end for each in found):
                found.append(_count(match) if pattern is _COUNT else _date(match, today))
    return sorted(found, key=lambda each: each.start)


def _date(match: re.Match[str], today: date) -> SaidDate:
    parts = {name: words for name, words in match.groupdict().items() if words}
    said = SaidDate(match[0], *match.span())
    if "relative" in parts:
        day = today + timedelta(_RELATIVE[parts["relative"]])
        said.year, said.month, said.day, said.relative = day.year, day.month, day.day, True
    if "year" in parts:
        said.year = full_year(parts["year"])
    if month := parts.get("month"):
        said.month = MONTH_NUMBERS.get(month) or int(month)
    if "day" in parts:
        said.day = number_of(parts["day"])
    if weekdays := {WEEKDAY_NUMBERS[words] for name, words in parts.items() if name.startswith("weekday")}:
        said.weekday = weekdays.pop() if len(weekdays) == 1 else -1
    return said


def _count(match: re.Match[str]) -> SaidCount:
    words = match["number"].replace(",", "")
    number = 1 if words in ("a", "a single") else number_of(words)
    months = number * {"month": 1, "year": 12}.get(match["unit"], 0)
    days = number * {"day": 1, "week": 7, "fortnight": 14}.get(match["unit"], 0)
    return SaidCount(match[0], *match.span(), months=months, days=days, special=bool(match["kind"]))
