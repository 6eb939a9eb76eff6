"""A date that leaves out its year or its month, read in the light of the starting event."""

import re
from datetime import date, timedelta

from ..extraction.temporal.scanner import scan
from ..tdg.model import Fact

_DAY_ONLY = re.compile(r"(?i)(?:the )?\d\d?\s?(?:st|nd|rd|th)")
# Further back than this, a date with no year is more likely to come after the start.
_NEAR = timedelta(days=150)


def is_day_only(fact: Fact) -> bool:
    """Whether a date is written as "the 2nd", with no month."""
    return _DAY_ONLY.fullmatch(fact.raw_text.strip()) is not None


def read_before(fact: Fact, start: date) -> Fact | None:
    """Return the fact with the day just before `start` that its words could mean, if there is one.

    One paper cannot supply another's year or month, so this reading may only make a deadline earlier.
    """
    words = f"on the {fact.raw_text.lower().removeprefix('the ')}" if is_day_only(fact) else fact.raw_text
    mentions = scan(words, written=start, is_question=True).dates
    if len(mentions) != 1 or mentions[0].basis not in ("year_inferred", "month_inferred"):
        return None
    read = fact.model_copy(update={"value": mentions[0].value, "problem": None, "other_readings": ()})
    earliest = start.replace(day=1) if is_day_only(fact) else start - _NEAR
    return read if read.day and earliest <= read.day < start else None
