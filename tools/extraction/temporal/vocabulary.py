"""The words dates are made of, as lookups and as pattern fragments for lower-case text."""

from collections.abc import Iterable
from itertools import groupby

from ...text.words import MONTHS, WEEKDAYS

MONTH_NUMBERS = {
    spelling: number for number, name in enumerate(MONTHS, 1) for spelling in (name.lower(), name[:3].lower())
} | {"sept": 9, "janurary": 1, "febuary": 2, "feburary": 2, "septemeber": 9, "ocotber": 10}
WEEKDAY_NUMBERS = {
    spelling: number for number, name in enumerate(WEEKDAYS) for spelling in (name.lower(), name[:3].lower())
} | {"tues": 1, "weds": 2, "thur": 3, "thurs": 3}

_SMALL = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_ORDINALS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
)
_VALUES = (
    {word: number for number, word in enumerate(_SMALL.split(), 1)}
    | {word: number * 10 for number, word in enumerate(_TENS.split(), 2)}
    | {word: number for number, word in enumerate(_ORDINALS.split(), 1)}
    | {"thirtieth": 30}
)
# How many days, weeks, months or years each word steps on. "This" and "that" step none.
STEPS = {"last": -1, "previous": -1, "preceding": -1, "next": 1, "following": 1}


def any_of(words: Iterable[str]) -> str:
    """A pattern for any of the words, grouped by first letter so that a miss costs little."""
    branches = [
        f"{letter}(?:{'|'.join(sorted((word[1:] for word in group), key=len, reverse=True))})"
        for letter, group in groupby(sorted(words), key=lambda word: word[0])
    ]
    return f"(?:{'|'.join(branches)})"


MONTH = any_of(MONTH_NUMBERS)
WEEKDAY = any_of(WEEKDAY_NUMBERS)
FULL_WEEKDAY = any_of(name.lower() for name in WEEKDAYS)
SUFFIX = r"(?:st|nd|rd|th)"
YEAR = r"(?:19|20)\d\d"
_DIGIT_WORD = any_of(_SMALL.split()[:9])
_BELOW_100 = rf"(?:{any_of(_TENS.split())}(?:[-\s]{{0,2}}{_DIGIT_WORD})?|{any_of(_SMALL.split())})"
CARDINAL = rf"(?:(?:a|{_DIGIT_WORD})[-\s]hundred(?:[-\s](?:and[-\s])?{_BELOW_100})?|{_BELOW_100})"
ORDINAL = rf"(?:(?:twenty|thirty)[-\s]{{0,2}})?{any_of([*_ORDINALS.split(), 'thirtieth'])}"
_UNIT_NAMES = ("day", "week", "wk", "fortnight", "month", "mth", "year", "yr")
UNITS = frozenset(unit + plural for unit in _UNIT_NAMES for plural in ("", "s"))
UNIT = any_of(UNITS)
# Words that can follow a date, but not a number that counts or ranks the next word.
LINK_WORD = (
    r"(?:i|he|she|they|we|it|you|my|his|her|their|our|your|the|a|an|and|but|or|so|to|till?|until|at|in|on|"
    r"by|for|from|with|without|when|which|that|after|before|because|as|was|is|then|following|having|acas|"
    r"what|whats|how|am|can|do|inclusive|through|due|via|if|there|this|never)"
)


def number_of(words: str) -> int:
    """The value of digits ("21st"), or of words that CARDINAL or ORDINAL matched."""
    if words[0].isdigit():
        return int(words.rstrip("stndrh \t\n\r"))
    total = 0
    for word in words.replace("ty", "ty ").replace("-", " ").split():
        total = max(total, 1) * 100 if word == "hundred" else total + _VALUES.get(word, 0)
    return total


def full_year(digits: str, this_year: int | None = None) -> int:
    """A two-digit year is in this century unless that puts it far ahead."""
    year = int(digits)
    if len(digits) > 2:
        return year
    return 2000 + year if 2000 + year <= (this_year + 20 if this_year else 2059) else 1900 + year
