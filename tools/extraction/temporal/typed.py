"""Parse a date that the user typed as an option. Nothing is guessed."""

import re
from datetime import date, timedelta

from ...errors import UsageError
from ...text.words import MONTHS, long_date
from .mentions import day_or_none, why_impossible, why_wrong_weekday
from .source import ScanText
from .vocabulary import CARDINAL, MONTH_NUMBERS, ORDINAL, WEEKDAY_NUMBERS, full_year, number_of

_NEAR = {"today": 0, "yesterday": -1, "tomorrow": 1}
_FILLER = frozenset(["on", "the", "of", "day", "st", "nd", "rd", "th"])
_EXAMPLE = "such as 11 July 2025 or 11/07/2025"


def parse_date(text: str, *, today: date) -> date:
    """Parse any ordinary UK spelling of one day. Raises UsageError if it is incomplete or invalid."""
    shown = "".join(letter for letter in " ".join(text.split())[:60] if letter.isprintable())
    plain = re.sub(r"(?<=\d)[t,\s]{1,2}\d\d:\d\d(?::\d\d)?\Z", "", ScanText(text).text.strip())
    if plain in _NEAR:
        return today + timedelta(_NEAR[plain])
    unreadable = UsageError(f'"{shown}" is not a date. Give the day, month and year, {_EXAMPLE}.')
    if len(plain) > 80 or re.search(r"[^a-z0-9\s,./'()-]", plain):
        raise unreadable
    plain = re.sub(rf"\b(?:{ORDINAL}|{CARDINAL})\b", lambda match: str(number_of(match[0])), plain)
    if match := re.fullmatch(r"((?:19|20)\d\d)(0\d|1[0-2])(\d\d)|(\d\d)(\d\d)((?:19|20)\d\d)", plain):
        plain = " ".join(filter(None, match.groups()))
    parts = [part for part in re.findall(r"[a-z]+|\d+", plain) if part not in _FILLER]
    weekdays = [WEEKDAY_NUMBERS[part] for part in parts if part in WEEKDAY_NUMBERS]
    months = [MONTH_NUMBERS[part] for part in parts if part in MONTH_NUMBERS]
    numbers = [part for part in parts if part.isdigit()]
    size = len(months) + len(numbers)
    if size + len(weekdays) < len(parts) or len(weekdays) > 1 or len(months) > 1 or size > 3:
        raise unreadable
    if any(len(number) not in (1, 2, 4) for number in numbers) or (size < 2 and not months):
        raise unreadable
    if size < 3:
        has_day = numbers and all(len(number) < 4 and int(number) <= 31 for number in numbers)
        raise UsageError(f'"{shown}" has no {"year" if has_day else "day"}. Give the whole date, {_EXAMPLE}.')
    if len(numbers[0]) == 4:
        numbers.reverse()
    if len(numbers[-1]) == 1 or len(numbers[0]) == 4:
        raise unreadable
    day, year = int(numbers[0]), full_year(numbers[-1], today.year)
    found = _checked(shown, year, months[0] if months else int(numbers[1]), day)
    if weekdays and weekdays[0] != found.weekday():
        raise UsageError(f"{why_wrong_weekday(found, weekdays[0])} Check the date, or leave the weekday out.")
    return found


def _checked(shown: str, year: int, month: int, day: int) -> date:
    if not 1900 <= year <= 2199:
        raise UsageError(f'"{shown}" has the year {year}. Give a year from 1900 to 2199.')
    if found := day_or_none(year, month, day):
        return found
    if month > len(MONTHS) and (swapped := day_or_none(year, day, month)):
        raise UsageError(
            f'"{shown}" puts the month before the day. If you mean {long_date(swapped)}, write that.'
        )
    raise UsageError(f"{why_impossible(shown, year, month, day)} Check the day and month.")
