"""Dates as they are said in conversation, where "the 14th" or "October" leans on what went before."""

import re
from dataclasses import dataclass, replace
from datetime import date, timedelta

from ...tools.engine.arithmetic import add_working_days
from ...tools.extraction.temporal.mentions import DateMention, day_or_none
from ...tools.extraction.temporal.scanner import scan
from ...tools.extraction.temporal.vocabulary import FULL_WEEKDAY, MONTH, WEEKDAY_NUMBERS, YEAR
from ...tools.periods import Period

# Scraps that are dates only as a reply, and that the scanner rightly passes over in a text.
_SCRAP = re.compile(
    r"(?<![\w/.£-])(?:(?P<day>\d\d?)/(?P<month>\d\d?)(?![/\d])"
    r"|(?P<ordinal>\d\d?)(?:st|nd|rd|th)\b(?! (?:one|option|cert|letter|time|claim|date))"
    r"|(?<=the )(?P<number>\d\d?)(?=[.,!?]|$)"
    rf"|(?P<year>{YEAR})\b|(?P<now>(?:right )?now(?=[.?!]|$)))"
)
_DIRECTION = re.compile(r" (later|earlier|sooner)\b")


class Unclear(Exception):
    """The words do not fix one day or one event. The message is the question to ask back."""


@dataclass(frozen=True)
class Said:
    """What the words themselves fix of a date."""

    start: int
    end: int
    words: str
    day: int | None = None
    month: int | None = None
    year: int | None = None
    weekday: int | None = None
    # "A week later".
    shift: Period | None = None
    # The day that the reader would take these words for, in a message read on its own.
    alone: date | None = None
    problem: str | None = None
    # The scanner's earliest reading, as an ISO day, month or year.
    earliest: str | None = None

    def fits(self, other: date) -> bool:
        parts = [(self.day, other.day), (self.month, other.month), (self.year, other.year)]
        stated = [(mine, its) for mine, its in [*parts, (self.weekday, other.weekday())] if mine is not None]
        return bool(stated) and all(mine == its for mine, its in stated)


def dates_said(text: str, today: date) -> list[Said]:
    """Every date in lower-case text, in order."""
    found = scan(text, written=today, is_question=True)
    said = [
        replace(
            _from_mention(text, each),
            earliest=min(filter(None, [each.value, *each.other_readings]), default=None),
        )
        for each in found.dates
    ]
    extra: list[Said] = []
    for duration in found.durations:
        start, end, period = duration.start, duration.end, duration.period
        is_working = duration.day_kind == "working"
        if duration.day_kind == "clear" or period.years > 100:
            continue
        if not is_working and (direction := _DIRECTION.match(text, end)):
            shift = period if direction[1] == "later" else -period
            extra.append(Said(start, direction.end(), text[start : direction.end()], shift=shift))
        elif text.endswith(" in ", 0, start):
            day = (is_working and add_working_days(today, period.days).result) or period.after(today)
            extra.append(Said(start - 3, end, text[start - 3 : end], day.day, day.month, day.year))
    for match in _SCRAP.finditer(text):
        day, month, year = (
            int(part) if part else None
            for part in (match["day"] or match["ordinal"] or match["number"], match["month"], match["year"])
        )
        if match["now"] and re.search(r"\bif\b", text[max(0, match.start() - 60) : match.start()]):
            day, month, year = today.day, today.month, today.year
        if day or year:
            extra.append(Said(*match.span(), match[0], day, month, year))
    taken = {position for each in said for position in range(each.start, each.end)}
    said += [each for each in extra if taken.isdisjoint(range(each.start, each.end))]
    return sorted(said, key=lambda each: each.start)


def _from_mention(text: str, mention: DateMention) -> Said:
    words = text[mention.start : mention.end]
    span = (mention.start, mention.end, words)
    weekday = next(
        (WEEKDAY_NUMBERS[word] for word in re.findall(r"\w+", words) if word in WEEKDAY_NUMBERS), None
    )
    if mention.value is None:
        shift = mention.offset if mention.basis == "from_mention" and not mention.other_readings else None
        return Said(*span, shift=shift, problem=None if shift else mention.problem or "That is not one day.")
    year, month, day = [*map(int, mention.value.split("-")), None, None][:3]
    doubtful = mention.problem or mention.other_readings
    alone = date.fromisoformat(mention.value) if day and not doubtful else None
    if words.removeprefix("this ").removeprefix("coming ") in WEEKDAY_NUMBERS:
        return Said(*span, weekday=weekday, alone=alone)
    if mention.basis == "month_inferred":
        return Said(*span, day, weekday=weekday, alone=alone)
    # The conversation may settle a year that the words leave open.
    same_day = all(other[5:] == mention.value[5:] for other in mention.other_readings)
    is_plain = day or re.fullmatch(MONTH, words)
    if mention.basis == "year_inferred" and is_plain and (weekday is not None or same_day):
        return Said(*span, day, month, weekday=weekday, alone=alone)
    if doubtful:
        return Said(*span, problem=mention.problem or f"“{words}” does not fix one day.")
    return Said(*span, day, month, year, alone=alone)


def days_fitting(said: Said, first: date, last: date) -> list[date]:
    days = (first + timedelta(number) for number in range((last - first).days + 1))
    return [day for day in days if said.fits(day)]


def in_full(said: Said) -> date | None:
    """The day, if the words need no context."""
    if said.problem:
        raise Unclear(f"{_capitalised(said.problem)} What is the exact date?")
    return day_or_none(said.year, said.month, said.day) if said.year and said.month and said.day else None


def not_one_day(said: Said) -> Unclear:
    parts = "day, month and year" if said.day and said.month else "day and month"
    words = _capitalised(said.words)
    return Unclear(f"I cannot tell which day “{words}” is. Please say it again with the {parts}.")


def _capitalised(words: str) -> str:
    return re.sub(rf"\b(?:{MONTH}|{FULL_WEEKDAY})\b", lambda match: match[0].capitalize(), words)


def amended(said: Said, current: date) -> date:
    """The current date, with the parts that the words give put in."""
    if whole := in_full(said):
        return whole
    if said.shift:
        return said.shift.after(current)
    if not (said.day or said.month or said.year):
        near = days_fitting(said, current - timedelta(1), current + timedelta(1))
        if not near:
            raise not_one_day(said)
        return near[0]
    years = (
        [said.year] if said.year else [current.year + step for step in (0, -1, 1) if said.month or not step]
    )
    options = [day_or_none(year, said.month or current.month, said.day or current.day) for year in years]
    day = min(filter(None, options), key=lambda each: abs(each - current), default=None)
    # From 30 September, "the 1st" is as likely to be in October.
    week = timedelta(7)
    across = [] if said.month or said.year else days_fitting(said, current - week, current + week)
    if day is None or not said.fits(day) or any(each != day for each in across):
        raise not_one_day(said)
    return day
