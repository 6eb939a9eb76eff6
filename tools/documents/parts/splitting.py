"""Split a text into its dated parts, by its lines alone, so that every format is treated alike."""

import re
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from ...text.patterns import lazy
from .chats import ChatStamp, find_stamps, notices
from .headings import Heading, heading_at, unmarked
from .letters import CLOSE, DATE_LINE, GREETING, could_head_a_letter, is_anothers, is_prose
from .part import Layout, Part, PartKind
from .stamps import DATE, TIME, days_in

_LINE = lazy(r"[^\n\f]*[\n\f]?")
# Marks of emphasis and of writing direction. One character for one, so that columns are kept.
_UNSEEN = str.maketrans(dict.fromkeys("*#\xa0\u202f\u200e\u200f\u202a\u202c\ufeff\r", " "))
_NUMBERED = lazy(r"(\d{1,3})\.(\d{0,2})\s")
_PARTIES = lazy(r"\b[Tt]he (?:[Cc]laimant|[Rr]espondent|[Tt]ribunal)\b")
_PRINTED_ON = lazy(
    rf"(?:printed(?: on)?:? )?{DATE},? (?:at )?{TIME}(?:\s.{{0,120}})?|https?://\S+.{{0,40}}", re.I
)
_ROW = lazy(rf"(?:[-•] )?(?P<when>{DATE})(?:,? {TIME})?\s?[-–—:|\t]", re.IGNORECASE)
_COUNTS_FROM_TODAY = lazy(
    r"\b(?:today|tonight|yesterday|tomorrow|ago|(?:last|next|this) (?:\w+day|week|month|night|"
    r"morning|afternoon))\b",
    re.IGNORECASE,
)
# How many lines a letter's head can take, and how many after its greeting are searched for its close.
_HEAD, _BODY = 40, 200


@dataclass(eq=False)
class _Writing:
    """One letter or message, while its lines are gathered."""

    kind: PartKind | None
    days: tuple[date, ...] = ()
    stamp: tuple[int, int] | None = None
    heading: Heading | None = None
    # What it was pasted into, which goes on after it.
    outer: "_Writing | None" = None
    has_prose: bool = False
    is_greeted: bool = False
    closed_at: int | None = None
    # The number of its latest numbered paragraph.
    paragraph: int = 0

    @property
    def is_open_letter(self) -> bool:
        return self.is_greeted and self.closed_at is None


def find_parts(
    text: str, page_starts: tuple[int, ...] = (0,), written: date | None = None, *, is_question: bool = False
) -> Layout:
    """Find the parts that were not written with the rest. `written` is the whole text's day, if known."""
    return _Splitter(text, page_starts, written, is_question).split()


class _Splitter:
    """Gives each line to the letter or message that it belongs to."""

    def __init__(
        self, text: str, page_starts: tuple[int, ...], written: date | None, is_question: bool
    ) -> None:
        self.written, self.is_question = written, is_question
        self.starts: list[int] = []
        self.depths: list[int] = []
        self.lines: list[str] = []
        # Where each line's words begin.
        self.margins: list[int] = []
        for match in _LINE.finditer(text.translate(_UNSEEN)):
            depth, words = unmarked(match[0])
            self.starts.append(match.start())
            self.depths.append(depth)
            self.lines.append(words)
            self.margins.append(match.start() + match[0].find(words))
        self.starts.append(len(text))
        pages = set(page_starts)
        self.tops = {row for row, start in enumerate(self.starts) if start in pages}
        self.own = self.current = _Writing(None, (written,) if written else ())
        # Who is speaking at each depth of ">" marks.
        self.speakers = {0: self.own}
        self.owners: list[_Writing] = []
        self.boilerplate: list[tuple[int, int]] = []
        # A judgment or pleading quotes letters and signs orders, and goes on in its own voice.
        self.narrator: _Writing | None = None
        self.last_stamp = 0

    def split(self) -> Layout:
        stamps = find_stamps(self.lines, self.written)
        self.last_stamp = max(stamps, default=0)
        while (row := len(self.owners)) < len(self.lines):
            if heading := heading_at(self.lines, row):
                self._take_heading(row, heading)
                continue
            if row in stamps and not (stamps[row].is_above and self.current.is_open_letter):
                self._take_stamp(row, stamps[row])
            elif self.lines[row]:
                self._take_line(row)
            if self.current.kind == "chat":
                self.boilerplate += [self._span(row, *columns) for columns in notices(self.lines[row])]
            self.owners.append(self.current)
        if any(owner.kind == "email" for owner in self.owners):
            self._drop_print_marks()
        return Layout(tuple(self._parts()), tuple(self.boilerplate))

    def _span(self, row: int, start: int, end: int) -> tuple[int, int]:
        return self.margins[row] + start, self.margins[row] + end

    def _open(self, writing: _Writing, row: int, depth: int | None = None) -> None:
        """Start a part at `row`, taking back any lines from there on."""
        self.owners[row:] = [writing] * (len(self.owners) - row)
        depth = self.depths[len(self.owners)] if depth is None else depth
        self.speakers = {level: each for level, each in self.speakers.items() if level < depth}
        self.current = self.speakers[depth] = writing

    def _host(self) -> _Writing | None:
        """The writing that a letter or chat found here is pasted into, if it is not simply the next one."""
        current = self.current
        is_host = current.closed_at is None and current.kind in (None, "email")
        is_host = is_host and (current.has_prose or (current is self.own and self.written is not None))
        return self._speaker() or current.outer or (current if is_host else None)

    def _speaker(self) -> _Writing | None:
        """The voice that goes on after whatever is quoted: the user's in a question, or a narrator's."""
        return self.own if self.is_question else self.narrator

    def _take_heading(self, row: int, heading: Heading) -> None:
        end = row + heading.lines
        days = days_in(heading.when, self.written)
        is_at_top = self.current is self.own and not (
            self.own.has_prose or self.own.heading or self.is_question
        )
        if is_at_top and ((not heading.when and heading.sender) or (self.written and days == self.own.days)):
            self.own.heading = heading
        else:
            first = next((at for at in range(end, len(self.lines)) if self.lines[at]), row)
            stamp = self.starts[row], self.starts[end]
            depth = max(self.depths[row], self.depths[first])
            self._open(_Writing("email", days, stamp, heading, self._speaker()), row, depth)
        self.owners += [self.current] * heading.lines

    def _take_stamp(self, row: int, stamp: ChatStamp) -> None:
        span = self._span(row, *stamp.columns)
        self._open(_Writing("chat", stamp.days, span, outer=self._host()), row)
        self.current.has_prose = not stamp.is_above
        self.boilerplate.append(span)

    def _take_line(self, row: int) -> None:
        line = self.lines[row]
        self.current = self.speakers.get(self.depths[row], self.current)
        if self.current.outer and self._has_ended(row, self.current.outer):
            self._open(self._after(self.current, self.current.outer), row)
        current = self.current
        if greeting := GREETING.match(line):
            self._take_greeting(row, greeting)
        elif CLOSE.match(line):
            current.closed_at = row
        elif current is not self.narrator and not self._opens_paper(row):
            self._open_entry(row)
        current = self.current
        current.has_prose = current.has_prose or current.kind == "chat" or (not greeting and is_prose(line))
        if current.kind in (None, "letter") and not (current.is_greeted or self.is_question):
            if numbered := _NUMBERED.match(line):
                current.paragraph = int(numbered[1])
            if current.paragraph and _PARTIES.search(line):
                self.narrator = current

    def _after(self, inner: _Writing, outer: _Writing) -> _Writing:
        """Who writes next. A paragraph under a chat may be more of its last message, so its day is open."""
        if inner.kind != "chat" or outer is self._speaker():
            return outer
        return _Writing("entry", tuple(sorted({*inner.days, *outer.days})) if inner.days else ())

    def _has_ended(self, row: int, outer: _Writing) -> bool:
        """Whether the text that a part was pasted into resumes here."""
        current, line = self.current, self.lines[row]
        numbered = _NUMBERED.match(line) if outer.paragraph else None
        if numbered and int(numbered[1]) + bool(numbered[2]) > outer.paragraph:
            return True
        if current.kind == "chat":
            is_last = row > self.last_stamp or self.is_question
            return is_last and current.has_prose and not self.lines[row - 1]
        if current.kind == "entry":
            return True
        is_afterword = is_prose(line) or line.endswith("?")
        if current.closed_at is not None:
            return is_afterword and not re.match(r"P\.? ?S\b", line)
        above = self.lines[row - 1] or self.lines[max(row - 2, 0)]
        return self.is_question and above.endswith(('"', "”"))

    def _take_greeting(self, row: int, greeting: re.Match[str]) -> None:
        current = self.current
        if current.kind == "chat" and not greeting["formal"]:
            return
        top = self._head_of(row)
        days, stamp = self._dates_in(top, row)
        is_second = current.is_greeted or current.closed_at is not None
        if current is self.narrator:
            is_new = bool(days) or top in self.tops
        elif is_second or current.kind == "entry" or (current.kind == "letter" and current.has_prose):
            is_new = bool(greeting["formal"] or days) or current.closed_at is not None
        elif current.kind == "chat":
            is_new = bool(days)
        elif current.heading and is_anothers(
            current.heading, greeting["name"], self.lines[row : row + _BODY]
        ):
            is_new = True
        elif days:
            is_dated = bool(
                current.days or current.kind == "email" or self._dates_in(max(0, top - _HEAD), top)[0]
            )
            is_new = (is_dated or current.has_prose) and days != current.days and current.kind != "letter"
        else:
            above = next((line for line in reversed(self.lines[max(0, top - 3) : top]) if line), "")
            is_introduced = current.has_prose and (above.endswith(":") or self.is_question)
            is_new = is_introduced and bool(greeting["formal"]) and current.kind != "letter"
        if is_new:
            outer = self._host() if not current.is_greeted or self.written else current.outer
            self._open(_Writing("letter", days, stamp, outer=outer), top)
        elif current.kind == "letter" and not current.days:
            current.days, current.stamp = days, stamp
        self.current.is_greeted = self.current.is_greeted or bool(greeting["formal"])

    def _head_of(self, row: int) -> int:
        """The first row of the letterhead, address and date above a greeting."""
        current = self.current
        floor = max(0, row - _HEAD)
        if current.closed_at is not None:
            floor = max(floor, self._foot_end(current.closed_at, row))
        top = row
        while top > floor and top not in self.tops and self.owners[top - 1] is current:
            in_heading = (
                current.stamp and current.kind != "letter" and self.starts[top - 1] < current.stamp[1]
            )
            is_field = current.heading and re.match(r"(?:From|To|Subject):", self.lines[top - 1])
            if in_heading or is_field or not could_head_a_letter(self.lines[top - 1]):
                break
            top -= 1
        return top

    def _foot_end(self, close: int, limit: int) -> int:
        """The row after a letter's close, its signer's name and any date put to the signature."""
        rows = [row for row in range(close + 1, min(limit, close + 6)) if self.lines[row]]
        end = close + 1
        for number, row in enumerate(rows):
            dated = DATE_LINE.fullmatch(self.lines[row])
            is_signed = dated and dated["label"] and row == end and number < 2
            if row in self.tops or not (is_signed or (number == 0 and not dated)):
                break
            end = row + 1
        return end

    def _dates_in(self, first: int, end: int) -> tuple[tuple[date, ...], tuple[int, int] | None]:
        """The days on the date lines among these rows, and where the last stands."""
        days: set[date] = set()
        stamp = None
        for row in range(first, end):
            if match := DATE_LINE.fullmatch(self.lines[row][:120]):
                days.update(days_in(match["when"]))
                stamp = self._span(row, *match.span("when"))
        return tuple(sorted(days)), stamp

    def _opens_paper(self, row: int) -> bool:
        """Start a part for a paper with no greeting, at a new page or date after a letter has closed."""
        if self.current.closed_at is None or self.is_question:
            return False
        is_dated = row >= self._foot_end(self.current.closed_at, row + 1) and self._dates_in(row, row + 1)[0]
        if row not in self.tops and not (is_dated and any(map(is_prose, self._entry_below(row)))):
            return False
        self._open(_Writing("letter", *self._dates_in(row, row + 1)), row)
        return True

    def _open_entry(self, row: int) -> None:
        """Start a part for a dated entry of a diary or log, if its words count from its own day."""
        current, line = self.current, self.lines[row]
        if self.is_question or current.is_open_letter or current.kind == "chat":
            return
        if match := _ROW.match(line):
            words, outer = line, current.outer or current
        elif current.has_prose and (match := DATE_LINE.fullmatch(line[:120])):
            below = self._entry_below(row)
            if self.lines[row - 1] and not is_prose(self.lines[row - 1]) and current.closed_at is None:
                return
            words, outer = " ".join(below), None
        else:
            return
        if not _COUNTS_FROM_TODAY.search(words) and not (current.kind == "entry" and not outer and words):
            return
        stamp = self._span(row, *match.span("when"))
        self._open(_Writing("entry", days_in(match["when"]), stamp, outer=outer), row)

    def _entry_below(self, row: int) -> list[str]:
        """The lines under a date, up to the next date or page. Empty if they head a letter."""
        below: list[str] = []
        for at, line in enumerate(self.lines[row + 1 : row + _HEAD], row + 1):
            if GREETING.match(line):
                return [] if not any(map(is_prose, below)) else below
            if at in self.tops or DATE_LINE.fullmatch(line[:120]):
                break
            below.append(line)
        return below

    def _drop_print_marks(self) -> None:
        """A browser heads or foots each printed page with the day of printing."""
        filled = [row for row, line in enumerate(self.lines) if line]
        for number, row in enumerate(filled):
            near = range(filled[max(number - 1, 0)], filled[min(number + 1, len(filled) - 1)] + 1)
            is_edge = number in (0, len(filled) - 1) or any(at in self.tops for at in near[1:])
            stamp = self.owners[row].stamp or (0, 0)
            if is_edge and self.starts[row] >= stamp[1] and _PRINTED_ON.fullmatch(self.lines[row]):
                self.boilerplate.append(self._span(row, 0, len(self.lines[row])))

    def _parts(self) -> list[Part]:
        parts: list[Part] = []
        for writing, run in groupby(range(len(self.owners)), key=self.owners.__getitem__):
            rows = list(run)
            if writing.kind:
                start, end = self.starts[rows[0]], self.starts[rows[-1] + 1]
                parts.append(Part(start, end, writing.kind, writing.days, writing.stamp))
        return parts
