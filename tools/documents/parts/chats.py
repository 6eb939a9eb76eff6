"""The messages of a WhatsApp, SMS or other chat, known by their time stamps."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from ...text.patterns import lazy
from .stamps import DATE, TIME, YEARLESS, days_in_export

_WHEN = (
    rf"(?P<when>(?:{DATE}),?(?:\s{{1,3}}(?:at |- )?|T){TIME}|{TIME},? (?:{DATE}|\d\d?/\d\d?)|"
    rf"(?:{YEARLESS}),? (?:at )?{TIME})"
)
_NAME = r"(?-i:[A-Z+])[\w'’.+-]{0,30}(?: (?-i:[A-Z\d])[\w'’.-]{0,30}){0,3}"
_STAMP_FIRST = lazy(
    rf"(?P<stamp>(?P<square>\[)?{_WHEN}\]?(?P<dash> [-–])?[ \t|]{{1,4}})(?:(?P<who>[^:]{{1,50}}):(?:\s|$))?",
    re.IGNORECASE,
)
_SENDER_FIRST = lazy(rf"(?P<who>{_NAME}|me) (?P<stamp>[\[(]{_WHEN}[\])]):?\s", re.IGNORECASE)
# Phones and backup programs put the stamp on a line above the message.
_STAMP_ABOVE = lazy(
    rf"(?P<stamp>(?:(?P<way>(?:received|sent|message) (?:from|to|by) .{{1,40}}? (?:on|at) )|"
    rf"(?P<who>{_NAME}),?\s{{1,8}})??"
    rf"[\[(]?{_WHEN}[\])]?(?P<tail> \(read by .{{1,60}}\)| (?:from|to) .{{1,50}}| - (?:sent|received))?:?)",
    re.IGNORECASE,
)
_HAS_TIME = lazy(r"\d[:.]\d\d")
# A log has the look of a chat, but names an event where the sender would be.
_EVENT = lazy(
    r"\b(?:meeting|hearing|interview|call|note|letter|appeal|incident|shift|date|time|printed|"
    r"dismiss\w*|terminat\w*|sacked|resign\w*|suspen\w*|et1|claim|certificate|day [ab])\b",
    re.IGNORECASE,
)
_NOTICE = lazy(
    r"<[^<>]{1,120}>|\b(?:image|video|audio|sticker|gif|document|contact card) omitted|"
    r"\S{1,80} \(file attached\)|(?:this message was|you) deleted(?: this message)?\.?|"
    r"missed (?:voice|video) call.*|messages (?:and calls|to this \w+) are .{0,30}end-to-end.*|"
    r"your security code with .*|(?:you )?turned o(?:n|ff) disappearing messages.*",
    re.IGNORECASE,
)
_LONGEST_STAMP = 200


@dataclass(frozen=True)
class ChatStamp:
    """The stamp that opens a message, with the columns of its line that are not the sender's words."""

    days: tuple[date, ...]
    columns: tuple[int, int]
    is_above: bool


def find_stamps(lines: Sequence[str], latest: date | None) -> dict[int, ChatStamp]:
    """The stamp of each row that opens a message."""
    inline: dict[int, re.Match[str]] = {}
    unsigned: dict[int, re.Match[str]] = {}
    above: dict[int, re.Match[str]] = {}
    for row, line in enumerate(lines):
        if not _HAS_TIME.search(line, 0, _LONGEST_STAMP):
            continue
        if len(line) < _LONGEST_STAMP and (match := _STAMP_ABOVE.fullmatch(line)):
            if not (
                _EVENT.search(match["who"] or "")
                or (row and lines[row - 1].endswith(":") and not above and _EVENT.search(lines[row - 1]))
            ):
                above[row] = match
        elif match := _STAMP_FIRST.match(line) or _SENDER_FIRST.match(line):
            (inline if _is_sender(match["who"]) else unsigned)[row] = match
    if len(inline) < len(unsigned) and not any(_NOTICE.search(lines[row]) for row in unsigned):
        inline = {row: match for row, match in inline.items() if match[0].startswith("[")}
    elif inline:
        inline |= unsigned
    # One date and time on a line of its own is more often an appointment.
    if len(above) == 1 and not any(match["way"] or match["tail"] for match in above.values()):
        above = {}
    found = dict(sorted((inline | above).items()))
    days = days_in_export([match["when"] for match in found.values()], latest)
    return {
        row: ChatStamp(each, _columns(lines[row], match), row in above)
        for (row, match), each in zip(found.items(), days, strict=True)
    }


def notices(line: str) -> list[tuple[int, int]]:
    """The columns of what the app itself wrote in a message, such as "<Media omitted>"."""
    return [match.span() for match in _NOTICE.finditer(line)]


def _is_sender(words: str | None) -> bool:
    return words is not None and len(words.split()) <= 5 and not _EVENT.search(words)


def _columns(line: str, match: re.Match[str]) -> tuple[int, int]:
    if match.re.pattern == _STAMP_ABOVE.pattern:
        return 0, len(line)
    return match.span("stamp")
