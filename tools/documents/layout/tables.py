"""A table as lines that keep each date with its event: "11 July 2025 - Dismissed", "Label: date"."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from ..patterns import DAY, MONTH

_DATE = (
    rf"\d{{1,4}} ?[-/.] ?\d\d? ?[-/.] ?\d{{2,4}}|\d\d?/\d\d?|\d{{4}}[-/.]\d\d?[-/.]\d"
    rf"|(?:(?:{DAY} ?(?:[-–&]|to|and) ?)?{DAY}(?: of)?[-/. ]{{0,2}})?{MONTH}\.?(?: {DAY}\b)?"
    r"(?:[-/,. ]{0,2}(?:\d{4}|'?\d\d))?"
)
_WEEKDAY = r"(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}"
_DATED = rf"(?:{_WEEKDAY}[.,]? )?(?:the )?(?:{_DATE})(?: \({_WEEKDAY}\))?"
_DATE_CELL = re.compile(
    r"(?:(?:on or about|on or around|on|about|around|approx\.?|circa|c\.|early|mid|late|from|by)[- ]?)?"
    rf"(?=.*\d){_DATED}(?: ?(?:[-–—]|to|until|and) ?{_DATED})?\.?",
    re.IGNORECASE,
)
_TIME = re.compile(
    r"(?<=\d)(?:T|,? (?:at )?)\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?"
    r"(?: ?(?:Z|UTC|GMT|BST|[-+]\d\d:?\d\d))?$",
    re.IGNORECASE,
)
_PLAIN_DATE_HEADING = re.compile(
    r"(?:(?:event|key|approx\.?|approximate) )?(?:dates?|date\(s\)|when|day|period)"
    r"(?: ?(?:/|and|&) ?time| of (?:the )?event)?(?: ?\(.*\))?:?",
    re.IGNORECASE,
)
_EVENT_HEADING = re.compile(
    r"(?:key )?(?:events?|what(?: happened)?|description|details?|summary|action|step|narrative|milestone|"
    r"incident|occurrence|entry|activity|particulars)(?: ?(?:/|of |description|details).*)?[:?]?",
    re.IGNORECASE,
)
_NAMES_A_DATE = re.compile(r"\b(?:dates?|dated|day [ab]|edt)\b|:$", re.IGNORECASE)
_ROW_NUMBER = re.compile(r"\d{1,5}\.?")
_ASIDE_HEADING = re.compile(
    r"(?:who|by|from|to|name|person|people|party|author|source|ref|page|bundle|time|no|id)\b.*|#",
    re.IGNORECASE,
)
_ADDRESSING = re.compile(
    r"(?i:(?:our |your )?ref\b.*|private.*)|(?:Mr|Mrs|Ms|Miss|Mx|Dr)\.?(?: [A-Z]\S*){1,3}"
)
_LONGEST_ADDRESS_LINE = 45
_LONGEST_LABEL = 90
_LONGEST_DATE = 80


def as_date(cell: str) -> str | None:
    """Return the cell without any time of day if it holds only a date, else None."""
    if len(cell) > _LONGEST_DATE:
        return None
    cell = _TIME.sub("", " ".join(cell.split()).lstrip("'"))
    return cell if _DATE_CELL.fullmatch(cell) else None


def is_date_heading(cell: str) -> bool:
    """Whether the cell reads as the heading of a column of dates."""
    return len(cell) <= _LONGEST_LABEL and bool(
        _PLAIN_DATE_HEADING.fullmatch(cell) or _NAMES_A_DATE.search(cell.rstrip(":"))
    )


def is_plain_date_heading(cell: str) -> bool:
    """Whether the cell heads a column of dates without saying what they are the dates of."""
    return _PLAIN_DATE_HEADING.fullmatch(cell) is not None


def row_text(row: Sequence[str], headings: Sequence[str]) -> str:
    """Return one row as text, given the heading of each of its cells."""
    if not any(map(as_date, row)):
        return "\n\n".join(map(_labelled, headings, row))
    return "\n\n".join(_row_lines(row, headings))


def table_text(rows: Sequence[Sequence[str]]) -> str:
    """Return a table as text. Each row is a paragraph, so no event runs on into the next row's date."""
    filled = [[cell.strip() for cell in row] for row in rows if any(cell.strip() for cell in row)]
    if len(filled) == 1 and _is_letterhead(filled[0]):
        return "\n\n".join(filter(None, filled[0]))
    lines: list[str] = []
    headings: Sequence[str] = ()
    for row, following in zip_longest(filled, filled[1:], fillvalue=()):
        if _is_heading(row, following, is_first=not lines):
            headings = [" ".join(cell.replace("_", " ").split()) for cell in row]
            lines.append(" | ".join(filter(None, headings)))
        else:
            lines += _row_lines(row, headings)
    return "\n\n".join(filter(None, lines))


def _is_heading(row: Sequence[str], following: Sequence[str], *, is_first: bool) -> bool:
    cells = [cell for cell in row if cell]
    if len(cells) < 2 or any(len(cell) > _LONGEST_LABEL or as_date(cell) for cell in cells):
        return False
    if any(map(_PLAIN_DATE_HEADING.fullmatch, cells)) and any(map(_EVENT_HEADING.fullmatch, cells)):
        return True
    above_dates = [above for above, cell in zip(row, following, strict=False) if as_date(cell)]
    # "Name | Jo Bloggs" above "Dismissed | 11 July" is a form, whose first row heads nothing.
    return any(is_date_heading(above.replace("_", " ")) for above in above_dates) or (
        len(above_dates) > 1 and all(above_dates) and (is_first or len(cells) > 2)
    )


def _row_lines(row: Sequence[str], headings: Sequence[str]) -> Iterator[str]:
    cells = [(heading, cell) for cell, heading in zip_longest(row, headings, fillvalue="") if cell]
    dates = [(heading, day) for heading, cell in cells if (day := as_date(cell))]
    words = [(heading, cell) for heading, cell in cells if not as_date(cell)]
    if not dates:
        # A date in words that only the scanner knows, such as "The next day".
        dates = [pair for pair in cells if _PLAIN_DATE_HEADING.fullmatch(pair[0]) and len(cells) > 1][:1]
        words = [pair for pair in cells if pair not in dates]
    if headings and dates:
        yield from _headed(dates, words)
    elif len(cells) % 2 == 0 and all(_is_label(cell) for _, cell in cells[::2]):
        pairs = zip(cells[::2], cells[1::2], strict=True)
        yield from (_labelled(label, as_date(cell) or cell) for (_, label), (_, cell) in pairs)
    elif not words or (not dates and any("\n" in cell for _, cell in words)):
        yield from (cell for _, cell in cells)
    elif len(dates) > 1 and len(dates) == len(words) and not as_date(cells[0][1]):
        yield from (_labelled(label, day) for (_, label), (_, day) in zip(words, dates, strict=True))
    elif dates:
        yield f"{dates[0][1]} - {_described(words)}"
        yield from (f"Also in that row: {day}" for _, day in dates[1:])
    else:
        yield " - ".join(_one_line(cell) for _, cell in cells)


def _is_label(cell: str) -> bool:
    return len(cell) <= _LONGEST_LABEL and "\n" not in cell and _NAMES_A_DATE.search(cell) is not None


def _is_letterhead(row: Sequence[str]) -> bool:
    """A lone row that only places text on the page: an address or a reference beside a letter's date."""
    words = [cell for cell in row if cell and not as_date(cell)]
    return all(
        _ADDRESSING.fullmatch(cell)
        or ("\n" in cell and max(map(len, cell.split("\n"))) < _LONGEST_ADDRESS_LINE)
        for cell in words
    )


def _headed(dates: list[tuple[str, str]], words: list[tuple[str, str]]) -> Iterator[str]:
    """The row's own date goes with its event. Any other date goes with the heading of its column."""
    plain = [pair for pair in dates if _PLAIN_DATE_HEADING.fullmatch(pair[0]) or not pair[0]]
    has_event = any(_EVENT_HEADING.fullmatch(heading) for heading, _ in words)
    has_event = has_event or (len(dates) == 1 and "incident" in dates[0][0].lower())
    own = (plain or (dates if has_event else []))[:1]
    if own and _is_range(dates):
        yield f"{dates[0][1]} to {dates[1][1]} - {_described(words)}"
        return
    if own:
        day = _one_line(own[0][1])
        yield f"{day} - {_described(words)}" if words else day
    else:
        yield from (_labelled(heading, cell) for heading, cell in words)
    yield from (_labelled(heading, day) for heading, day in dates if (heading, day) not in plain[:1])


def _is_range(dates: list[tuple[str, str]]) -> bool:
    headings = " ".join(heading.lower().replace("date", "").strip() for heading, _ in dates)
    return headings in ("from to", "start end", "from until", "start finish")


def _described(words: list[tuple[str, str]]) -> str:
    """The cells in order, with a row's number and its references after the event, out of the date's way."""
    event = next((at for at, (heading, _) in enumerate(words) if _EVENT_HEADING.fullmatch(heading)), None)
    if event is None:
        asides = [bool(_ROW_NUMBER.fullmatch(cell) or _ASIDE_HEADING.fullmatch(head)) for head, cell in words]
        event = 0 if all(asides) else asides.index(False)
    others = [_labelled(heading, cell) for at, (heading, cell) in enumerate(words) if at != event]
    described = "".join(_one_line(cell) for _, cell in words[event : event + 1])
    return f"{described} ({'; '.join(others)})" if others else described


def _labelled(label: str, cell: str) -> str:
    return f"{label.rstrip(': ')}: {_one_line(cell)}" if label else _one_line(cell)


def _one_line(cell: str) -> str:
    return " ".join(cell.split())
