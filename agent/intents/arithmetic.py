"""A message that is only a sum on dates."""

import re
from datetime import date

from ...tools.engine.answer import Answer
from ...tools.engine.arithmetic import (
    Sum,
    add_period,
    add_working_days,
    days_between,
    weekday,
    working_days_between,
)
from ...tools.errors import UsageError
from ...tools.extraction.temporal.mentions import DurationMention
from ...tools.extraction.temporal.scanner import scan
from .dates import Said, Unclear, amended, dates_said, in_full, not_one_day

_WORDS = frozenset(
    re.findall(
        r"\S+",
        """a add after ago and are be before between calculate can count date day days did does fall
        falls fell from how is it less long many me minus of on out please plus since subtract take tell
        the there till to until was week weekday were what what's whats when which will work you
        working business left""",
    )
)
_BACKWARDS = re.compile(r"\b(?:before|minus|subtract|less|take)\b")
# With these in view, the scanner would do the sum itself and give no working.
_JOINS = re.compile(r"\b(?:after|before|from|and|less|minus|plus)\b")
_WORKING = re.compile(r"\b(?:working|business) days\b")
_LONGEST = 200


def sum_asked(text: str, today: date, place: str | None = None) -> Sum | str | None:
    """The sum, or why it cannot be done. None if the words are anything more than a sum."""
    if len(text) > _LONGEST:
        return None
    periods = scan(_JOINS.sub(lambda match: "|" * len(match[0]), text)).durations
    if any(each.day_kind == "clear" for each in periods):
        return None
    for each in periods:
        text = text[: each.start] + "¤" * (each.end - each.start) + text[each.end :]
    text = re.sub(r"\bnow\b", "today", text)
    dates = dates_said(text, today)
    rest = text
    for said in dates:
        rest = rest[: said.start] + " " * (said.end - said.start) + rest[said.end :]
    if not dates or not set(re.findall(r"[\w']+", rest)) <= _WORDS:
        return None
    try:
        return _worked(rest, periods, dates, today, place)
    except (Unclear, UsageError) as error:
        return str(error)


def working_days_left(text: str, answer: Answer, today: date, place: str | None) -> str:
    """The working days to an answer's date, if the words ask for them."""
    if not (_WORKING.search(text) and answer.act_by and answer.act_by >= today) or answer.presented:
        return ""
    return working_days_between(today, answer.act_by, place).text


def _worked(
    rest: str, periods: list[DurationMention], dates: list[Said], today: date, place: str | None
) -> Sum | None:
    if (
        periods
        and len(dates) == 1
        and re.search(r"\b(?:after|from|add|plus)\b|\+|" + _BACKWARDS.pattern, rest)
    ):
        return _added(rest, periods, _day(dates[0], today), place)
    if not periods and re.search(r"\b(?:days|how long)\b", rest) and (ends := _ends(rest, dates, today)):
        return working_days_between(*ends, place) if _WORKING.search(rest) else days_between(*ends)
    if not periods and len(dates) == 1 and re.search(r"\b(?:what|which) (?:week)?day\b", rest):
        return weekday(_day(dates[0], today))
    return None


def _ends(rest: str, dates: list[Said], today: date) -> tuple[date, date] | None:
    if len(dates) == 2:
        first = _day(dates[0], today)
        second = _day(dates[1], first)
        return _day(dates[0], second) if not dates[0].year and dates[1].year else first, second
    if len(dates) == 1 and re.search(r"\b(?:since|ago)\b", rest):
        return dates[0].alone or _day(dates[0], today), today
    if len(dates) == 1 and re.search(r"\b(?:until|till|to|before)\b", rest):
        return today, _day(dates[0], today)
    return None


def _added(rest: str, periods: list[DurationMention], start: date, place: str | None) -> Sum:
    """One period, or several in turn, as in "three months less a day from"."""
    steps: list[Sum] = []
    is_before = bool(re.search(r"\bbefore\b", rest))
    for each in periods:
        is_less = bool(re.search(r"\b(?:minus|subtract|less|take) $| - $", rest[: each.start]))
        reached = (steps[-1].result if steps else None) or start
        period = -each.period if is_less != is_before else each.period
        is_working = each.day_kind == "working"
        steps.append(
            add_working_days(reached, period.days, place) if is_working else add_period(reached, period)
        )
    return steps[-1].model_copy(update={"text": " ".join(step.text for step in steps), "given": [start]})


def _day(said: Said, near: date) -> date:
    if day := in_full(said):
        return day
    if said.day and said.month:
        return amended(said, near)
    raise not_one_day(said)
