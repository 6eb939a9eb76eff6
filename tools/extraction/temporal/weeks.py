"""Counting in whole weeks from a named day: "a week on Friday", "yesterday week"."""

from ...periods import Period
from ...text.patterns import lazy
from . import cues
from .drafts import Draft
from .mentions import DurationMention
from .source import Source
from .vocabulary import FULL_WEEKDAY, WEEKDAY_NUMBERS, number_of

NEAR_DAYS = {"today": 0, "tonight": 0, "yesterday": -1, "tomorrow": 1}

_FROM_DAY = lazy(
    rf"(?<!')\s(?P<ago>ago\s)?(?:(?P<link>on|last|this|next|from|come)\s)?"
    rf"(?P<day>today|yesterday|tomorrow|{FULL_WEEKDAY})\b(?!'|,?\s(?:the\s)?\d|\s?-|\sto\s[a-z]+day)"
)
_WEEK_AFTER = lazy(r" (week|fortnight)\b(?!\s(?:commencing|beginning|ending|of\b|\d)|-)")
_FEW = lazy(r"\b([2-6]|two|three|four|five|six)\s\Z")
_SINCE = lazy(r"\s(?:since|that)\b")
# "Suspended for two weeks on Friday" gives a length and then a date.
_LENGTH_LEADS = frozenset("for me him her us given got of within another extra further by paid off".split())  # noqa: SIM905


def read_weeks_from_day(source: Source, length: DurationMention) -> Draft | None:
    match = _FROM_DAY.match(source.text, length.end)
    period = length.period
    if not match or length.day_kind != "calendar":
        return None
    link, day = match["link"] or "", match["day"]
    is_weeks = period == Period(weeks=period.weeks)
    if not is_weeks and (day in WEEKDAY_NUMBERS or not (match["ago"] or link == "from")):
        return None
    if not match["ago"] and source.word_before(length.start) in _LENGTH_LEADS:
        return None
    draft = Draft(length.start, match.end())
    is_back = bool(match["ago"]) or (link != "from" and _is_past(source, draft))
    return _counted(draft, day, link, period, is_back)


def read_day_week(source: Source, start: int, end: int) -> Draft | None:
    match = _WEEK_AFTER.match(source.text, end)
    if not match:
        return None
    day, link = source.text[start:end], source.word_before(start)
    draft = Draft(start, match.end())
    period = Period(weeks=1 if match[1] == "week" else 2)
    is_back = link == "last" or _is_past(source, draft)
    return _counted(draft, day, "last" if is_back else "", period, is_back)


def read_weekdays_ago(source: Source, start: int, end: int) -> Draft | None:
    """ "Two Fridays ago"."""
    count = source.before(_FEW, start, 8)
    if not count or not source.text.startswith(" ago", end):
        return None
    draft = Draft(count.start(), end + len(" ago"))
    return _counted(draft, source.text[start : end - 1], "last", Period(weeks=number_of(count[1]) - 1), True)


def _is_past(source: Source, draft: Draft) -> bool:
    return cues.tense_of(source, draft) == "past" or bool(_SINCE.match(source.text, draft.end))


def _counted(draft: Draft, day: str, link: str, period: Period, is_back: bool) -> Draft:
    shift = -period if is_back else period
    if day in NEAR_DAYS:
        draft.kind = "from_today"
        draft.offset = Period(shift.years, shift.months, shift.weeks, shift.days + NEAR_DAYS[day])
        return draft
    draft.kind, draft.weekday, draft.offset = "weekday", WEEKDAY_NUMBERS[day], shift
    draft.pointer = "past" if link == "last" or (is_back and link in ("", "on")) else "coming"
    if is_back and link in ("", "on"):
        # "Two weeks ago on Friday" counts from the Friday just gone, or from the one to come.
        draft.loose = (shift, Period(weeks=shift.weeks + 1))
    return draft
