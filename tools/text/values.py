"""A fact's value in words: a day, a month, a year or a period."""

from ..periods import Period, precision_of
from .words import iso_in_words


def value_in_words(value: str | None, missing: str = "undated") -> str:
    """Format an ISO date or period for people, or return `missing` if there is none."""
    if not value:
        return missing
    try:
        return Period.from_iso(value).words if precision_of(value) == "none" else iso_in_words(value)
    except ValueError:
        return value
