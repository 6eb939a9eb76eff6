"""A thread, split into its messages, since "today" means a different day in each."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date

from ...text.words import MONTHS
from ..patterns import MONTH


@dataclass(frozen=True)
class ThreadMessage:
    """One message of a thread: its body, and what its heading gives."""

    body: str
    written: date | None = None
    sender: str = ""
    recipient: str = ""
    subject: str = ""


_MARK = re.compile(r" {0,3}> ?")
_BANNER = re.compile(
    r"[-_ ]{2,}(?:(?:original|forwarded) message[-_ ]{2,})?|begin forwarded message:", re.IGNORECASE
)
_HEADER = re.compile(
    r"\**(from|sent|date|to|cc|bcc|subject|reply-to|importance|attachments)\**:\**\s*(.*)", re.IGNORECASE
)
_ATTRIBUTION = re.compile(
    r"(?:-+ )?On (?P<when>.{6,50}?(?:\d:\d\d(?::\d\d)?(?: ?[AaPp][Mm]\b)?(?: [-+]\d{4})?"
    r"|\d{4}(?=, \D)(?!, at )))"
    r",? (?P<who>.{1,200}?) ?wrote(?: ?:| -+)"
)
_NAMED_DATES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"\b(?P<day>\d\d?)(?:st|nd|rd|th)?[ -](?P<month>{MONTH})\.?,?[ -](?P<year>\d{{4}})",
        rf"\b(?P<month>{MONTH})\.? (?P<day>\d\d?)(?:st|nd|rd|th)?,? (?P<year>\d{{4}})",
    )
]
_ISO_DATE = re.compile(r"\b(\d{4})-(\d\d)-(\d\d)\b")
_FIGURES = re.compile(r"\b(\d\d?)[/.-](\d\d?)[/.-](?:20)?(\d\d)\b")
_MONTH_NUMBERS = {month[:3].lower(): number for number, month in enumerate(MONTHS, 1)}
_HEADER_LINES = 24


def split_thread(message: ThreadMessage) -> list[ThreadMessage]:
    """Split an email into the writer's own words, then each quoted message with its own date."""
    raw = message.body.split("\n")
    depths, lines = zip(*map(_unmarked, raw), strict=True)
    parts: list[tuple[ThreadMessage, list[str]]] = [(message, [])]
    # Who is speaking at each depth of ">" marks, so that a reply between quotations keeps its own day.
    speakers = {0: parts[0]}
    row = 0
    while row < len(lines):
        depth = depths[row]
        if opening := _heading(lines[row : row + _HEADER_LINES], message.written):
            heading, length = opening
            row += length
            first = next((at for at in range(row, len(lines)) if lines[at]), row - 1)
            depth = max(depth, depths[first])
            speakers = {level: part for level, part in speakers.items() if level < depth}
            parts.append(speakers.setdefault(depth, (heading, [])))
            continue
        if lines[row] and depth not in speakers:
            parts.append(speakers.setdefault(depth, (ThreadMessage(""), [])))
        if depth in speakers and not _BANNER.fullmatch(lines[row]):
            speakers[depth][1].append(lines[row])
        row += 1
    return [replace(heading, body="\n".join(body).strip()) for heading, body in parts]


def _unmarked(line: str) -> tuple[int, str]:
    depth = position = 0
    while mark := _MARK.match(line, position):
        depth, position = depth + 1, mark.end()
    return depth, line[position:].strip()


def _heading(lines: tuple[str, ...], latest: date | None) -> tuple[ThreadMessage, int] | None:
    """The heading of a quoted message that starts here, and how many lines it takes."""
    if lines[0].lstrip("- ").startswith("On "):
        for length in (1, 2, 3):
            match = _ATTRIBUTION.fullmatch(" ".join(" ".join(lines[:length]).split()))
            # "On 3 June 2025, my manager wrote:" is the writer's own story, and has no time or address.
            if match and (re.search(r"\d:\d\d", match["when"]) or "@" in match["who"]):
                return ThreadMessage("", _day(match["when"], latest), match["who"].strip(" ,")), length
    return _header_block(lines, latest) if _HEADER.match(lines[0]) else None


def _header_block(lines: tuple[str, ...], latest: date | None) -> tuple[ThreadMessage, int] | None:
    fields: dict[str, str] = {}
    key, length = "", 0
    for row, line in enumerate(lines):
        if match := _HEADER.match(line):
            if (key := match[1].lower()) in fields:
                break
            fields[key], length = match[2], row + 1
        elif line and row == length and (not fields[key] or (key in ("from", "to", "cc") and "@" in line)):
            fields[key], length = f"{fields[key]} {line}".strip(), row + 1
        elif line:
            break
    when = fields.get("sent") or fields.get("date")
    if "from" not in fields or not when:
        return None
    day = _day(" ".join(when.split()), latest)
    return ThreadMessage("", day, fields["from"], fields.get("to", ""), fields.get("subject", "")), length


def _day(words: str, latest: date | None) -> date | None:
    """Parse the date in a heading. Returns None if it could mean two days."""
    with suppress(ValueError):
        for pattern in _NAMED_DATES:
            if match := pattern.search(words):
                return date(int(match["year"]), _MONTH_NUMBERS[match["month"][:3].lower()], int(match["day"]))
        if match := _ISO_DATE.search(words):
            return date(int(match[1]), int(match[2]), int(match[3]))
    if not (match := _FIGURES.search(words)):
        return None
    first, second, year = map(int, match.groups())
    readings: list[date] = []
    for day, month in ((first, second), (second, first)):
        with suppress(ValueError):
            readings.append(date(2000 + year, month, day))
    readings = [day for day in dict.fromkeys(readings) if not latest or day <= latest]
    # A twelve-hour clock suggests American settings, which put the month first.
    may_be_american = re.search(r"\d ?[ap]m\b", words, re.IGNORECASE)
    return None if not readings or (may_be_american and len(readings) > 1) else readings[0]
