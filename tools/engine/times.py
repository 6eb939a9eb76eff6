"""The time of day, as it is typed and as it is written, and the engine's dates in words."""

import re
from datetime import time
from functools import lru_cache

from ..errors import UsageError
from ..text import words

_TIME = re.compile(
    r"(?:(?<=\d)T|,? (?:at )?)(\d\d?)(?:(?:[:.](\d\d)(?::(\d\d))?)? ?([ap])\.?m\.?|:(\d\d)(?::(\d\d))?)\Z",
    re.IGNORECASE,
)

# An answer writes about ten dates, most of them more than once.
long_date = lru_cache(maxsize=1 << 12)(words.long_date)
weekday_date = lru_cache(maxsize=1 << 12)(words.weekday_date)


@lru_cache(maxsize=256)
def format_time(moment: time) -> str:
    """Write a time of day as "noon", "4pm" or "4.05pm"."""
    if moment == time(12):
        return "noon"
    minutes = f".{moment:%M}" if moment.minute or moment.second else ""
    seconds = f":{moment:%S}" if moment.second else ""
    return f"{moment.hour % 12 or 12}{minutes}{seconds}{'am' if moment.hour < 12 else 'pm'}"


def split_time(text: str) -> tuple[str, time | None]:
    """A typed date, and the time that follows it: "15 March 2022 4.05pm", "2022-03-15T16:05"."""
    text = " ".join(text.split())
    match = _TIME.search(text)
    if not match:
        return text, None
    hour, half = int(match[1]), (match[4] or "").lower()
    minute, second = int(match[2] or match[5] or 0), int(match[3] or match[6] or 0)
    if minute > 59 or second > 59 or not (1 <= hour <= 12 if half else hour <= 23):
        raise UsageError(f"{match[0].strip(' ,T')!r} is not a time. Write it as 16:05 or 4.05pm.")
    return text[: match.start()], time(hour % 12 + 12 * (half == "p") if half else hour, minute, second)
