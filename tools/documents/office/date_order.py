"""Decide whether a sheet's dates put the day or the month first."""

import re
from collections.abc import Mapping, Sequence
from datetime import date

from ...text.words import MONTHS
from ..limits import UnreadableError

_FIGURES = re.compile(r"(?<![\d/.-])(0?[1-9]|[1-3]\d)([-/])(0?[1-9]|[1-3]\d)\2(\d{4}|\d\d)(?![\d/])")
_DAY_FIRST = re.compile(r"\bdd?[-/]mm?[-/]yy", re.IGNORECASE)
_MONTH_FIRST = re.compile(r"\bmm?[-/]dd?[-/]yy", re.IGNORECASE)
_ADVICE = 'write the months in words, or head the column "Date (dd/mm/yyyy)" or "Date (mm/dd/yyyy)"'


def resolve_date_order(table: list[list[str]]) -> tuple[list[list[str]], str | None]:
    """Return the table with month-first dates rewritten, and any warning. Refuses an unsafe guess."""
    cells = [cell for row in table for cell in row]
    found = [match for cell in cells if (match := _FIGURES.match(cell))]
    if any(map(_MONTH_FIRST.search, cells)):
        return [[_FIGURES.sub(_month_first, cell) for cell in row] for row in table], None
    open_to_doubt = [match for match in found if int(match[1]) != int(match[3])]
    # A number over 12 settles the order, and the date scanner follows it.
    is_proved = any(max(int(match[1]), int(match[3])) > 12 for match in found)
    if is_proved or not open_to_doubt or any(map(_DAY_FIRST.search, cells)):
        return table, None
    first, second = int(open_to_doubt[0][1]), int(open_to_doubt[0][3])
    either = f"{open_to_doubt[0][0]} could be {first} {MONTHS[second - 1]} or {second} {MONTHS[first - 1]}"
    as_british = _in_order([(match[4][-2:], int(match[3]), int(match[1])) for match in found])
    as_american = _in_order([(match[4][-2:], int(match[1]), int(match[3])) for match in found])
    # British spreadsheets write 07/11/2025, and American ones 7/11/2025.
    is_padded = all(len(match[1]) == len(match[3]) == 2 for match in found)
    if as_british and not as_american and (is_padded or len(found) > 2):
        return table, None
    # With no evidence, day first is taken only where it gives the earlier dates.
    could_be_late = any(int(match[1]) < int(match[3]) for match in found)
    if could_be_late or not is_padded or (as_american and not as_british):
        raise UnreadableError(f"{either}, and the dates may have been saved month first; {_ADVICE}")
    return table, f"the order of day and month: {either}, and was taken as day first; to be sure, {_ADVICE}"


def check_not_swapped(rows: Sequence[Mapping[int, str | date]]) -> None:
    """Refuse a column that mixes real and text dates as it would if day and month had been swapped."""
    for column in {column for row in rows for column in row}:
        cells = [row[column] for row in rows if column in row]
        real = [cell for cell in cells if isinstance(cell, date)]
        typed = [match for cell in cells if isinstance(cell, str) and (match := _FIGURES.fullmatch(cell))]
        could_be_swapped = all(day.day <= 12 for day in real) and any(day.day != day.month for day in real)
        if could_be_swapped and typed and all(max(int(match[1]), int(match[3])) > 12 for match in typed):
            raise UnreadableError(
                f"{typed[0][0]} is stored as text among real dates, so the spreadsheet may have swapped"
                " day and month in the others; type the dates again with the months in words"
            )


def _month_first(match: re.Match[str]) -> str:
    month = int(match[1])
    if not 1 <= month <= 12:
        raise UnreadableError(f"its heading puts the month first, but {match[0]} does not; mend one of them")
    return f"{int(match[3])}-{MONTHS[month - 1][:3]}-{match[4]}"


def _in_order(days: list[tuple[str, int, int]]) -> bool:
    return days == sorted(days) or (len(days) > 2 and days == sorted(days, reverse=True))
