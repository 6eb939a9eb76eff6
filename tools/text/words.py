"""Dates and counts as they are written for people, in English whatever the machine's locale."""

from datetime import date

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def long_date(day: date) -> str:
    """Format a date as "11 July 2025"."""
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def weekday_date(day: date) -> str:
    """Format a date as "Friday 11 July 2025"."""
    return f"{WEEKDAYS[day.weekday()]} {long_date(day)}"


def iso_in_words(value: str) -> str:
    """An ISO day, month or year, in words."""
    if len(value) == 10:
        return long_date(date.fromisoformat(value))
    return f"{MONTHS[int(value[5:]) - 1]} {value[:4]}" if len(value) == 7 else value


def count(number: int, noun: str) -> str:
    """Format a number with its noun: "1 day", "2 days"."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def listed(items: list[str], last: str = "and") -> str:
    """Join items as "a, b and c"."""
    return f" {last} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
