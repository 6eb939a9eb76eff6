"""Correct unambiguous typos and OCR errors in dates."""

import re
from collections.abc import Callable
from difflib import SequenceMatcher
from functools import lru_cache

from ...text.patterns import lazy
from ...text.words import MONTHS
from .vocabulary import MONTH, MONTH_NUMBERS, SUFFIX, any_of

# A pattern, and what to write in place of its last group to match.
_Correction = tuple[re.Pattern[str], Callable[[str], str]]

_NAMES = [name.lower() for name in MONTHS]
# Too many ordinary words lie one letter from March, May, June and July.
_DISTINCT = [name for name in _NAMES if len(name) > 5 or name == "april"]
_SHORT_TYPOS = {"marhc": "march", "mrach": "march", "jully": "july", "juley": "july", "jluy": "july"}
_SHORT_TYPOS |= {"juen": "june", "jnue": "june"}
_PEOPLE = frozenset(["augusta", "auguste", "augusto", "avril"])
_WORDS = {
    misspelling: word
    for word, misspellings in {
        "yesterday": "yesturday yesteday yestarday yesterdy",
        "morning": "mornin",
        "evening": "evenin",
        "tomorrow": "tommorow tommorrow tomorow",
        "tuesday": "teusday tusday",
        "wednesday": "wensday wendsday wedensday wednsday",
        "thursday": "thrusday thurday",
        "friday": "firday",
        "saturday": "saterday",
    }.items()
    for misspelling in misspellings.split()
}
_SHORT_DAYS = {"mon": "monday", "tue": "tuesday", "wed": "wednesday", "thu": "thursday", "fri": "friday"}
_AS_DIGITS = str.maketrans("lLIiOo", "111100")
_AS_LETTERS = str.maketrans("01", "ol")
_BROKEN = "|".join(
    rf"{name[:cut]}(?:-\s?|\s){name[cut:]}" for name in _NAMES if len(name) > 3 for cut in range(1, len(name))
)
_NEAR_MONTH = r"(?:[jfmasond][a-z1]{3,9}(?<!1)|0ctober|apri1)"


@lru_cache(maxsize=2048)
def _month_meant(written: str) -> str:
    word = written.lower().translate(_AS_LETTERS)
    if written.lower() in MONTH_NUMBERS or word in _PEOPLE:
        return written
    if word in _NAMES or word in _SHORT_TYPOS:
        return _SHORT_TYPOS.get(word, word).title()
    for name in _DISTINCT:
        is_alike = name[0] == word[0] and abs(len(name) - len(word)) <= 1
        if is_alike and SequenceMatcher(None, word, name).ratio() >= 0.8:
            return name.title()
    return written


def _letters(words: str) -> str:
    return re.sub(r"[^a-zA-Z]", "", words)


def _correction(pattern: str, replace: Callable[[str], str]) -> _Correction:
    return lazy(pattern, re.IGNORECASE | re.ASCII), replace


# For text in which each run of white space is already one character.
CORRECTIONS = (
    _correction(rf"\d{SUFFIX}?\s(?:of\s)?({_BROKEN})\b", _letters),
    _correction(rf"\d{SUFFIX}?\s?(?:of\s)?({_NEAR_MONTH})(?![a-z])", _month_meant),
    _correction(r"\b([jfasond][a-z]{4,9})(?=\s(?:the\s)?\d)", _month_meant),
    _correction(
        rf"\b(\d[lio]|[lio]\d)(?={SUFFIX}?\s{MONTH}\b)|\b(2o\d\d)\b", lambda word: word.translate(_AS_DIGITS)
    ),
    # A scanner reads a raised "th" as a mark.
    _correction(rf"\d([\"”™°º®]{{1,2}}|''|h|t|ht|end|rth)(?=\s(?:of\s)?{MONTH}\b)", lambda _: "th"),
    _correction(
        rf"\b(?:(on|from|until|dated)(?=\d\d?{SUFFIX}?\s?{MONTH}\b))",
        lambda word: word + " ",
    ),
    _correction(rf"\b({any_of(_WORDS)})\b", lambda word: _WORDS[word.lower()]),
    _correction(r"\b(?:last|next|this)\s(wk)\b", lambda _: "week"),
    _correction(
        r"\b(?:last|next|this|on)\s(mon|tues?|weds?|thu(?:rs?)?|fri)\b(?![-/]|\.?,?\s?(?:the\s)?\d)",
        lambda word: _SHORT_DAYS[word[:3].lower()],
    ),
)
