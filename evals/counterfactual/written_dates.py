"""Dates as a text writes them, found with no help from the reader under test, and written back alike."""

import re
from dataclasses import dataclass
from datetime import date

from ...tools.text.words import MONTHS, WEEKDAYS

# A line may break inside a date, but a blank line ends it.
GAP = r"(?:[^\S\n]+\n?[^\S\n]*|\n[^\S\n]*)"
_WEEKDAY = rf"(?:(?P<weekday>{'|'.join(WEEKDAYS)}),?{GAP}(?:the{GAP})?)?"
_DAY = rf"(?P<day>[0-3]?\d)(?:{GAP}?(?P<suffix>st|nd|rd|th))?"
# A small "may" or "march" is a verb unless a year follows.
_NAMES = "|".join([*MONTHS, "Sept", *(name[:3] for name in MONTHS)])
_MONTH = rf"(?P<name>(?!(?-i:may|march|mar)\b(?!{GAP}\d{{4}}))(?:{_NAMES}))\b"
_YEAR = r"(?P<year>(?:19|20)\d\d)\b"
_AND_YEAR = rf"(?:\.?,?{GAP}{_YEAR})?"
_NO_DIGIT_BEFORE, _NO_DIGIT_AFTER = r"(?<![\w£$/])(?<!\d[.:])", r"(?![\w/]|[.:-]\d)"
_FORMS = [
    re.compile(_NO_DIGIT_BEFORE + form, re.IGNORECASE)
    for form in (
        r"(?P<year>(?:19|20)\d\d)-(?P<month>\d\d)-(?P<day>\d\d)(?!\d)",
        rf"{_WEEKDAY}(?P<day>[0-3]?\d)(?P<mark>[/.-])(?P<month>[01]?\d)(?P=mark)"
        rf"(?P<year>(?:19|20)?\d\d){_NO_DIGIT_AFTER}",
        rf"{_WEEKDAY}{_DAY}{GAP}(?:(?:day{GAP})?of{GAP})?{_MONTH}{_AND_YEAR}",
        rf"{_WEEKDAY}{_MONTH}\.?{GAP}(?:the{GAP})?{_DAY}\b{_AND_YEAR}",
        rf"{_MONTH}\.?,?{GAP}(?:of{GAP})?{_YEAR}",
    )
]


@dataclass(frozen=True)
class WrittenDate:
    """One date in a text. It has a month, and a day or a year or both."""

    match: re.Match[str]

    def _part(self, name: str) -> str:
        return self.match.groupdict().get(name) or ""

    @property
    def day(self) -> int | None:
        return int(self._part("day")) if self._part("day") else None

    @property
    def month(self) -> int:
        if name := self._part("name"):
            return [month[:3] for month in MONTHS].index(name[:3].title()) + 1
        return int(self._part("month"))

    @property
    def year(self) -> int | None:
        digits = self._part("year")
        if len(digits) == 2:
            return int(digits) + (1900 if int(digits) > 68 else 2000)
        return int(digits) if digits else None

    def in_year(self, year: int) -> date | None:
        """A month alone is its 15th."""
        try:
            return date(year, self.month, 15 if self.day is None else self.day)
        except ValueError:
            return None

    def restyled(self, new: date) -> str:
        """The same punctuation, padding, ordinals and abbreviations, around another date."""
        day, month, name = self._part("day"), self._part("month"), self._part("name")
        is_padded = "0" in (day[:1], month[:1]) or len(day) == len(month) == 2
        is_short = bool(name) and name.title() not in MONTHS
        parts = {
            "weekday": WEEKDAYS[new.weekday()],
            "day": f"{new.day:02}" if is_padded and len(day) == 2 else str(new.day),
            "suffix": ordinal_suffix(new.day),
            "month": f"{new.month:02}" if is_padded and len(month) == 2 else str(new.month),
            "name": MONTHS[new.month - 1][: 3 if is_short else None],
            "year": str(new.year)[-len(self._part("year")) :],
        }
        text, offset = self.match[0], self.match.start()
        for part in sorted(filter(self._part, parts), key=self.match.start, reverse=True):
            start, end = self.match.span(part)
            words = parts[part].upper() if self._part(part).isupper() else parts[part]
            text = text[: start - offset] + words + text[end - offset :]
        return text


def find_dates(text: str) -> list[WrittenDate]:
    """Return the dates in a text, in order. Where two forms overlap, the fuller wins."""
    taken = bytearray(len(text))
    found: list[WrittenDate] = []
    for form in _FORMS:
        for match in form.finditer(text):
            start, end = match.span()
            written = WrittenDate(match)
            if not any(taken[start:end]):
                taken[start:end] = b"\1" * (end - start)
                # An impossible date is left whole. 2024 stands in for a missing year, as it has 29 February.
                found += [written] if written.in_year(written.year or 2024) else []
    return sorted(found, key=lambda written: written.match.start())


def ordinal_suffix(day: int) -> str:
    """Return "st", "nd", "rd" or "th" for a day of the month."""
    return "th" if 11 <= day <= 13 else {1: "st", 2: "nd", 3: "rd"}.get(day % 10, "th")
