"""Days known by name, and those counted from them: "Boxing Day", "the Friday before Halloween"."""

import re
from collections.abc import Iterator
from datetime import date, timedelta

from ...periods import Period
from ...text.patterns import lazy
from .mentions import DatePhrase
from .source import ScanText
from .vocabulary import CARDINAL, FULL_WEEKDAY, LINK_WORD, MONTH, WEEKDAY_NUMBERS, YEAR, number_of

_FIXED = {
    r"(?:christmas|xmas)\seve": (12, 24),
    r"(?:christmas|xmas)(?:\sday)?": (12, 25),
    r"boxing\sday": (12, 26),
    r"new\syear'?s\seve|hogmanay": (12, 31),
    r"new\syear(?:'?s\sday)?": (1, 1),
    r"burns\snight": (1, 25),
    r"valentine'?s(?:\sday)?": (2, 14),
    r"david'?s\sday": (3, 1),
    r"patrick'?s\sday": (3, 17),
    r"april\sfool'?s'?\sday": (4, 1),
    r"george'?s\sday": (4, 23),
    r"hallowe'?en": (10, 31),
    r"(?:bonfire|fireworks?)\snight|guy\sfawkes(?:\snight|\sday)?": (11, 5),
    r"(?:remembrance|armistice)\sday": (11, 11),
    r"andrew'?s\sday": (11, 30),
}
# Days from Easter Sunday.
_MOVABLE = {
    r"pancake\sday|shrove\stuesday": -47,
    r"ash\swednesday": -46,
    r"maundy\sthursday": -3,
    r"good\sfriday": -2,
    r"easter\smonday": 1,
    r"easter(?:\ssunday|\sday)?": 0,
}
# The month of a Monday holiday, and the first day that it can fall on. Scotland keeps August's earlier.
_MONDAYS = {
    r"(?:early\smay|may\sday)\sbank\sholiday(?:\smonday)?": (5, 1, None),
    r"(?:late\smay|spring)\sbank\sholiday(?:\smonday)?": (5, 25, None),
    r"may\sbank\sholiday(?:\smonday)?": (5, 1, 25),
    r"(?:august|summer)\sbank\sholiday(?:\smonday)?": (8, 25, 1),
}
# It opens with the character before the name, which lets the regex engine skip along the text.
_NAME = lazy(rf"[^a-z](?=[abcdefghlmnprsvx])(?:st\.?\s)?({'|'.join([*_FIXED, *_MOVABLE, *_MONDAYS])})\b")
# These name a season too, so they are a day only when something counts from them.
_SEASONS = frozenset(["christmas", "xmas", "easter", "new year"])
_COUNTED = lazy(
    rf"\b(?:(?:last\s|first\s)?(?P<weekday>{FULL_WEEKDAY})|(?:(?P<count>\d\d?|{CARDINAL}|a)\s|(?<=the\s))"
    r"(?P<unit>day|night|week|fortnight)s?)\s(?:just\s)?(?P<way>before|after)\s(?:the\s)?\Z"
)
_DAYS_IN = {"day": 1, "night": 1, "week": 7, "fortnight": 14}
_WHICH = lazy(rf",?\s(?:({YEAR})\b|(this|last)\syear\b)")
# In "the Halloween party" the name describes a thing.
_STANDS_ALONE = lazy(rf"\s?(?:[^\w\s']|\Z)|[\n\r\t]|\s(?:{LINK_WORD}|morning|afternoon|evening|night)\b")
_DATE_FOLLOWS = lazy(rf",?\s\(?(?:the\s)?(?:\d\d?(?:st|nd|rd|th|[/.]\d\d?[/.]|\s{MONTH})|{MONTH}\s\d)")
_DATE_PRECEDES = lazy(rf"(?:{MONTH}(?:\s{YEAR})?|/\d\d(?:\d\d)?|\dth|\dst)\s?[,(]\s?(?:which\swas\s)?\Z")
_LAST = lazy(r"\blast\s\Z")


def find_named_days(source: ScanText) -> Iterator[DatePhrase]:
    """Yield each named day that is used as a date, unless its date is written beside it."""
    text = source.text
    for match in _NAME.finditer(" " + text):
        name, start, end = " ".join(match[1].split()), match.start(), match.end() - 1
        counted, which = source.before(_COUNTED, start), _WHICH.match(text, end)
        is_used = which or source.word_before(start) == "on" or _STANDS_ALONE.match(text, end)
        lead = counted or source.before(_LAST, start, 6)
        start = lead.start() if lead else start
        if not is_used or (name in _SEASONS and not counted):
            continue
        if _DATE_FOLLOWS.match(text, end) or source.before(_DATE_PRECEDES, start):
            continue
        phrase = DatePhrase(start, which.end() if which else end)
        _place(phrase, name, counted, (which[1] or which[2]) if which else "")
        yield phrase


def _place(phrase: DatePhrase, name: str, counted: re.Match[str] | None, which: str) -> None:
    """Set the first day that the words can mean. The rest is counted once the year is known."""
    shift = 0
    if counted and counted["weekday"]:
        shift, phrase.on_to = -7 if counted["way"] == "before" else 1, WEEKDAY_NUMBERS[counted["weekday"]]
    elif counted:
        count = number_of(counted["count"]) if counted["count"] not in (None, "a") else 1
        shift = count * _DAYS_IN[counted["unit"]] * (-1 if counted["way"] == "before" else 1)
        if counted["unit"] in ("week", "fortnight"):
            # "The week before Christmas" is no one day.
            shift, phrase.spread = shift - 6, 12
    for pattern, days in _MOVABLE.items():
        if re.fullmatch(pattern, name):
            phrase.kind, phrase.pointer, phrase.offset = "easter", which, Period(days=days + shift)
            return
    month, day, *rival = next(day for words, day in (_FIXED | _MONDAYS).items() if re.fullmatch(words, name))
    if rival:
        # The holiday is a Monday, so whatever counts from it has a weekday too.
        shift += 0 if phrase.on_to is None else (phrase.on_to - shift) % 7
        phrase.on_to = shift % 7
        if rival[0]:
            other = date(2001, month, rival[0]) + timedelta(shift)
            phrase.rival, phrase.problem = (
                (other.day, other.month),
                "That bank holiday could be either of two.",
            )
    first = date(int(which) if which.isdigit() else 2001, month, day) + timedelta(shift)
    phrase.day, phrase.month = first.day, first.month
    if which.isdigit():
        phrase.year = first.year
    elif which and first.year == 2001:
        phrase.pointer, phrase.unit = which, "year"
