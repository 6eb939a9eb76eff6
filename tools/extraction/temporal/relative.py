"""Parse relative dates: "yesterday", "two weeks ago", "a week on Friday", "Easter Monday"."""

import re
from dataclasses import replace

from ...periods import Period
from ...text.patterns import lazy
from .context import tense_of
from .mentions import DatePhrase, DurationMention
from .source import ScanText
from .vocabulary import CARDINAL, FULL_WEEKDAY, LINK_WORD, STEPS, WEEKDAY_NUMBERS, number_of

_POINTER = lazy(r"\b(last|next|this|that|same|following|previous|preceding|coming|past)\s\Z")
_STOPS = r"(?=\s?(?:[^\w\s]|\Z)|\r|\s(?:and|but|on|when|so)\b)"
# "After that he left" points back. "After he left" names an event of its own.
_THAT = rf"(?:that|this)(?:{_STOPS}|(?=\s(?:i|he|she|they|we)\b))"
_DIRECTION = lazy(
    rf"\s(?:(?P<ago>ago\b|back{_STOPS})|(?P<ahead>time\b|from\s(?:now|today)\b)|"
    rf"(?P<later>later\b(?!\sthan)|afterwards\b|thereafter\b|after\s{_THAT}|after{_STOPS})|"
    rf"(?P<earlier>(?:earlier|previously|beforehand)\b(?!\sthan)|(?:before|prior\sto)\s{_THAT}|"
    rf"(?:before|prior){_STOPS}))"
)
_DAY_BESIDE = lazy(rf"\s(?:(before\syesterday|after\stomorrow)\b|(before|after)(?:\s{_THAT}|{_STOPS}))")
_HEDGE = lazy(
    r"\b(?:about|around|roughly|approximately|approx\.?|some|nearly|almost|over|under|maybe|like|than|least|"
    rf"(\d\d?|{CARDINAL})\s?(?:or|to|-))\s?\Z"
)
_VAGUE = lazy(r"\b(?:(?:a\s)?(couple)(?:\sof)?|(?:a\s)?few|several|some)\s\Z")
_SAME_AS = lazy(r"\sas\s(?:(?:the|my|his|her|their|acas|ec|i|he|she|was)\s){0,3}([a-z0-9]+)")
_OWN_DATE = lazy(r"\sof\sthis\s(?:letter|notice|e-?mail)\b")
_WHICH_DATE = lazy(r"\b(latter|former|that|same)\s\Z")
_NOT_A_POINT = lazy(r"\s(?:of|in\swhich|on\swhich)\b|'s\s(?!date)")
_WEEKDAY_LEAD = lazy(
    r"\b(?:on|since|until|till?|by|from|was|is|sacked|fired|dismissed|resigned|quit|left|me|acas)\s(the\s)?\Z"
)
_WEEKDAY_OF_WEEK = lazy(r"\s(?:of\s)?(last|this|next)\sweek\b|\s(last)(?=\s?[^\w\s])|\s(before\slast)\b")
_OF_THAT_WEEK = lazy(r"\s(?:of|in)\s(?:that|the\ssame)\sweek\b")
_TIME_OF_DAY_AFTER = lazy(rf"\s(?:morning|afternoon|evening|night)\b(?=\s?[^\w\s]|\s{LINK_WORD}\b)")
_WEEKDAY_GONE = lazy(rf"\s(?:(?:just|that's\sjust)\s(?:gone|past|passed)|gone)\b|\s(coming){_STOPS}")
_WEEKDAY_BESIDE = lazy(rf"\s(before|after)(?:\s{_THAT}|{_STOPS})")
# A page break inside a sentence.
_RUNS_ON = lazy(r"\r[a-z]")
_TO_THE_DAY = lazy(r"\s(?:to\sthe\sday|exactly)\b")
_WORKING_DAY = lazy(r"\b(next|following|previous)\s(?:working|business)\s\Z")
_DETERMINERS = frozenset(["the", "my", "his", "her", "their", "your", "our", "its", "a", "s"])
TIMES_OF_DAY = ("morning", "afternoon", "evening", "night")
SEASONS = {"spring": 3, "summer": 6, "autumn": 9, "winter": 12}

_NEAR_DAYS = {"today": 0, "tonight": 0, "yesterday": -1, "tomorrow": 1}

_FROM_DAY = lazy(
    rf"(?<!')\s(?P<ago>ago\s)?(?:(?P<link>on|last|this|next|from|come)\s)?"
    rf"(?P<day>today|yesterday|tomorrow|{FULL_WEEKDAY})\b(?!'|,?\s(?:the\s)?\d|\s?-|\sto\s[a-z]+day)"
)
_WEEK_AFTER = lazy(r" (week|fortnight)\b(?!\s(?:commencing|beginning|ending|of\b|\d)|-)")
_FEW = lazy(r"\b([2-6]|two|three|four|five|six)\s\Z")
_SINCE = lazy(r"\s(?:since|that)\b")
# "Suspended for two weeks on Friday" gives a length and then a date.
_LENGTH_LEADS = frozenset("for me him her us given got of within another extra further by paid off".split())  # noqa: SIM905


def read_offset_date(source: ScanText, length: DurationMention) -> DatePhrase | None:
    """Parse a duration as a date, if a word such as "ago" or "later" follows it."""
    if phrase := _read_weeks_from_day(source, length):
        return phrase
    match = _DIRECTION.match(source.text, length.end)
    if not match:
        return None
    if match[0].endswith(("before", "after")) and _RUNS_ON.match(source.cased, match.end()):
        return None
    if length.day_kind != "calendar":
        if length.day_kind == "clear" or match[0].strip() not in ("later", "earlier", "ago"):
            return None
        return replace(_counted(length.start, match, length.period), is_working=True)
    if match[0].endswith("time") and source.word_before(length.start) != "in":
        return None
    period = length.period
    phrase = _counted(length.start, match, period)
    hedge = source.before(_HEDGE, length.start, 18)
    is_exact = source.word_before(length.start) == "exactly" or _TO_THE_DAY.match(source.text, match.end())
    if hedge or (match["ago"] and (period.months or period.years) and not is_exact):
        slack = 183 if period.years else 15 if period.months else 4 if period.weeks else 2
        less = slack
        if hedge and hedge[1]:
            count = period.years or period.months or period.weeks or period.days
            less += max(0, count - number_of(hedge[1])) * slack * 2
        if not (period.years or period.months or period.weeks):
            less = min(less, period.days)
        near, far = (replace(period, days=period.days + days) for days in (-less, slack))
        phrase.loose = (-near, -far) if match["ago"] or match["earlier"] else (near, far)
    return phrase


def _counted(start: int, direction: re.Match[str], period: Period) -> DatePhrase:
    kind = "from_today" if direction["ago"] or direction["ahead"] else "from_mention"
    offset = -period if direction["ago"] or direction["earlier"] else period
    return DatePhrase(start, direction.end(), kind, offset=offset)


def read_relative_date(source: ScanText, start: int, end: int) -> DatePhrase | None:
    """Parse the relative date, if any, around the word at `start`."""
    text = source.text
    word = text[start:end]
    if (word in _NEAR_DAYS or word in WEEKDAY_NUMBERS) and (phrase := _read_day_week(source, start, end)):
        return phrase
    if word == "day" and (match := source.before(_WORKING_DAY, start, 20)):
        if text.startswith((" after", " following", " before"), end):
            return None
        return DatePhrase(
            match.start(), end, "from_mention", offset=Period(days=STEPS[match[1]]), is_working=True
        )
    if word in _NEAR_DAYS:
        end += 7 if text.startswith("'s date", end) else 0
        return DatePhrase(start, end, "from_today", offset=Period(days=_NEAR_DAYS[word]))
    if word[:-1] in WEEKDAY_NUMBERS:
        return _read_weekdays_ago(source, start, end)
    if word == "date":
        return _read_date_word(source, start, end)
    pointer = source.before(_POINTER, start, 11)
    if word in WEEKDAY_NUMBERS:
        return _read_weekday(source, start, end, pointer)
    if word in ("days", "weeks", "months", "years"):
        return _read_vague(source, start, end)
    if word == "day" and not pointer and (match := _DAY_BESIDE.match(text, end)):
        if source.word_before(start) != "the" and not match[1]:
            return None
        days = (2 if match[1] else 1) * (-1 if "before" in match[0] else 1)
        return DatePhrase(
            start, match.end(), "from_today" if match[1] else "from_mention", offset=Period(days=days)
        )
    if not pointer or _NOT_A_POINT.match(text, end):
        return None
    which, start = pointer[1], pointer.start()
    is_determined = source.word_before(start) in _DETERMINERS
    if word == "day" or word in TIMES_OF_DAY:
        is_same_day = which == "that" or (which == "same" and source.word_before(start) != "a")
        if is_same_day or (which in STEPS and which != "last"):
            phrase = DatePhrase(start, end, "from_mention", offset=Period(days=STEPS.get(which, 0)))
            if which == "same" and (match := _SAME_AS.match(text, end)):
                phrase.names = match[1]
            return phrase
        if word != "day" and (which == "this" or (which, word, is_determined) == ("last", "night", False)):
            return DatePhrase(start, end, "from_today", offset=Period(days=-(which == "last")))
        return None
    if word not in ("week", "month", "year", *SEASONS) or which in ("coming", "past"):
        return None
    if which in ("last", "next") and is_determined:
        return DatePhrase(start, end, "span", pointer="following", unit=word) if which == "next" else None
    return DatePhrase(start, end, "span", pointer=which, unit=word)


def _read_date_word(source: ScanText, start: int, end: int) -> DatePhrase | None:
    if match := _OWN_DATE.match(source.text, end):
        return DatePhrase(start, match.end(), "from_today", offset=Period())
    match = source.before(_WHICH_DATE, start, 8)
    if not match:
        return None
    named = _SAME_AS.match(source.text, end) if match[1] == "same" else None
    names = named[1] if named else ""
    return DatePhrase(match.start(), end, "from_mention", offset=Period(), pointer=match[1], names=names)


def _read_vague(source: ScanText, start: int, end: int) -> DatePhrase | None:
    """Parse a vague offset: "a couple of weeks ago", "a few days later"."""
    direction = _DIRECTION.match(source.text, end)
    match = direction and source.before(_VAGUE, start, 14)
    if not direction or not match or direction["ahead"]:
        return None
    unit = source.text[start:end]
    middle, least, most = (Period(**{unit: n}) for n in ((2, 1, 3) if match[1] else (3, 2, 6)))
    phrase = _counted(match.start(), direction, middle)
    phrase.loose = (least, most) if direction["later"] else (-least, -most)
    return phrase


def _read_weekday(source: ScanText, start: int, end: int, pointer: re.Match[str] | None) -> DatePhrase | None:
    phrase = DatePhrase(start, end, "weekday", weekday=WEEKDAY_NUMBERS[source.text[start:end]])
    if match := _WEEKDAY_OF_WEEK.match(source.text, end):
        phrase.pointer = match[1] or match[2] or "before last"
        phrase.end, phrase.unit = match.end(), "week" if match[1] else ""
    elif match := _OF_THAT_WEEK.match(source.text, end):
        phrase.pointer, phrase.end = "the", match.end()
    elif match := _WEEKDAY_GONE.match(source.text, end):
        phrase.pointer, phrase.end = match[1] or "gone", match.end()
        phrase.start = pointer.start() if pointer else start
    elif source.word_before(start) == "the" and (match := _WEEKDAY_BESIDE.match(source.text, end)):
        phrase.pointer, phrase.end = "previous" if match[1] == "before" else "following", match.end()
    elif source.word_before(start) == "the" and source.text.startswith((" before ", " after "), end):
        return None
    elif pointer:
        is_determined = source.word_before(pointer.start()) in _DETERMINERS
        if pointer[1] == "last" and is_determined:
            return None
        phrase.start = pointer.start()
        phrase.pointer = "following" if pointer[1] == "next" and is_determined else pointer[1]
    elif match := source.before(_WEEKDAY_LEAD, start, 16):
        if re.match(r"\s?(?:-|to\s)\s?[a-z]{3,6}day", source.text[end : end + 14]):
            return None
        phrase.pointer = "the" if match[1] else ""
    elif not _TIME_OF_DAY_AFTER.match(source.text, end):
        return None
    return phrase


def _read_weeks_from_day(source: ScanText, length: DurationMention) -> DatePhrase | None:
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
    phrase = DatePhrase(length.start, match.end())
    is_back = bool(match["ago"]) or (link != "from" and _is_past(source, phrase))
    return _from_named_day(phrase, day, link, period, is_back)


def _read_day_week(source: ScanText, start: int, end: int) -> DatePhrase | None:
    match = _WEEK_AFTER.match(source.text, end)
    if not match:
        return None
    day, link = source.text[start:end], source.word_before(start)
    phrase = DatePhrase(start, match.end())
    period = Period(weeks=1 if match[1] == "week" else 2)
    is_back = link == "last" or _is_past(source, phrase)
    return _from_named_day(phrase, day, "last" if is_back else "", period, is_back)


def _read_weekdays_ago(source: ScanText, start: int, end: int) -> DatePhrase | None:
    """Parse a phrase such as "two Fridays ago"."""
    count = source.before(_FEW, start, 8)
    if not count or not source.text.startswith(" ago", end):
        return None
    phrase = DatePhrase(count.start(), end + len(" ago"))
    return _from_named_day(
        phrase, source.text[start : end - 1], "last", Period(weeks=number_of(count[1]) - 1), True
    )


def _is_past(source: ScanText, phrase: DatePhrase) -> bool:
    return tense_of(source, phrase) == "past" or bool(_SINCE.match(source.text, phrase.end))


def _from_named_day(phrase: DatePhrase, day: str, link: str, period: Period, is_back: bool) -> DatePhrase:
    shift = -period if is_back else period
    if day in _NEAR_DAYS:
        phrase.kind = "from_today"
        phrase.offset = replace(shift, days=shift.days + _NEAR_DAYS[day])
        return phrase
    phrase.kind, phrase.weekday, phrase.offset = "weekday", WEEKDAY_NUMBERS[day], shift
    phrase.pointer = "past" if link == "last" or (is_back and link in ("", "on")) else "coming"
    if is_back and link in ("", "on"):
        # "Two weeks ago on Friday" counts from the Friday just gone, or from the one to come.
        phrase.loose = (shift, Period(weeks=shift.weeks + 1))
    return phrase
