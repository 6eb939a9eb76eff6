"""A message that is only a sum on dates."""

import re
from datetime import date

from ...tools.engine.arithmetic import Sum, add_period, days_between, weekday
from ...tools.errors import UsageError
from ...tools.extraction.temporal.scanner import scan
from ...tools.periods import Period
from .dates import Said, Unclear, amended, dates_said, in_full, not_one_day

_WORDS = frozenset(
    re.findall(
        r"\S+",
        """a add after ago and are be before between calculate can count date day days did does fall
        falls fell from how is it less long many me minus of on out please plus since subtract take tell
        the there till to until was week weekday were what what's whats when which will work you""",
    )
)
_BACKWARDS = re.compile(r"\b(?:before|minus|subtract|less|take)\b")
_LENGTH = re.compile(r"\b(?:\d{1,4}|[a-z]{1,12}) (?:day|week|fortnight|month|year)s?\b")
_LONGEST = 200


def sum_asked(text: str, today: date) -> Sum | str | None:
    """The sum, or why it cannot be done. None if the words are anything more than a sum."""
    if len(text) > _LONGEST:
        return None
    periods: list[tuple[int, Period]] = []
    for match in _LENGTH.finditer(text):
        if (found := scan(match[0]).durations) and not text.startswith(" ago", match.end()):
            periods.append((match.start(), found[0].period))
            text = text[: match.start()] + "¤" * len(match[0]) + text[match.end() :]
    text = re.sub(r"\bnow\b", "today", text)
    dates = dates_said(text, today)
    rest = text
    for said in dates:
        rest = rest[: said.start] + " " * (said.end - said.start) + rest[said.end :]
    if not dates or not set(re.findall(r"[\w']+", rest)) <= _WORDS:
        return None
    try:
        return _worked(rest, periods, dates, today)
    except (Unclear, UsageError) as error:
        return str(error)


def _worked(rest: str, periods: list[tuple[int, Period]], dates: list[Said], today: date) -> Sum | None:
    if (
        periods
        and len(dates) == 1
        and re.search(r"\b(?:after|from|add|plus)\b|\+|" + _BACKWARDS.pattern, rest)
    ):
        return _added(rest, periods, _day(dates[0], today))
    if not periods and re.search(r"\b(?:days|how long)\b", rest):
        if len(dates) == 2:
            first = _day(dates[0], today)
            second = _day(dates[1], first)
            if not dates[0].year and dates[1].year:
                first = _day(dates[0], second)
            return days_between(first, second)
        if len(dates) == 1 and re.search(r"\b(?:since|ago)\b", rest):
            return days_between(dates[0].alone or _day(dates[0], today), today)
        if len(dates) == 1 and re.search(r"\b(?:until|till|to)\b", rest):
            return days_between(today, _day(dates[0], today))
    if not periods and len(dates) == 1 and re.search(r"\b(?:what|which) (?:week)?day\b", rest):
        return weekday(_day(dates[0], today))
    return None


def _added(rest: str, periods: list[tuple[int, Period]], start: date) -> Sum:
    """One period, or several in turn, as in "three months less a day from"."""
    steps: list[Sum] = []
    is_before = bool(re.search(r"\bbefore\b", rest))
    for position, period in periods:
        is_less = bool(re.search(r"\b(?:minus|subtract|less|take) $| - $", rest[:position]))
        reached = steps[-1].result if steps else None
        steps.append(add_period(reached or start, -period if is_less != is_before else period))
    return steps[-1].model_copy(update={"text": " ".join(step.text for step in steps), "given": [start]})


def _day(said: Said, near: date) -> date:
    if day := in_full(said):
        return day
    if said.day and said.month:
        return amended(said, near)
    raise not_one_day(said)
