"""Find a page's headers, footers, page numbers and margin line numbers, which readers skip."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .document import Span
from .patterns import MONTH

_EDGE_LINES = 4
_LONGEST_RUNNING_LINE = 160
# A case number this near the top is the title, which tells a reader what the document is.
_TITLE_CHARACTERS = 300

_PAGE = r"page \d{1,4}(?: ?(?:of|/) ?\d{1,4})?"
_CASE = r"\d{6,8} ?/ ?(?:\d{4}|\d\d)"
_CASE_LABEL = r"(?:case|claim) (?:numbers?|nos?)(?:\(s\))?[.: ]{0,4}"
_PAGE_LINE = re.compile(rf"{_PAGE}|[-–] ?\d{{1,4}} ?[-–]", re.IGNORECASE)
_CASE_LINE = re.compile(
    rf"(?:{_CASE_LABEL})?(?:S/)?{_CASE}(?:(?:,| and| &) {_CASE}){{0,9}}(?: \([A-Z]{{1,3}}\))?"
    rf"(?: (?:& others|and others))?(?: {_PAGE}| \d{{1,3}})?",
    re.IGNORECASE,
)
# These are safe to blank even where a text dump has run them into a sentence.
_ANYWHERE = re.compile(
    r"\(cid:\d{1,5}\)"
    rf"|\b{_CASE} {{1,80}}Page \d{{1,4}}\b"
    r"|(?:\b\d{1,2}\.\d{1,2} {1,9})?\b(?:Reserved judgment|Judgment|Reasons)(?: (?:with|and) reasons)?"
    rf" {{1,9}}[-–] {{1,9}}[Rr]ule \d\d(?:\(\d\))?\s{{1,80}}(?:\d{{1,3}}\s{{1,80}})?{MONTH} 201\d"
    rf"|\b[A-Z]{{2,5}}(?:[-/][A-Z][A-Za-z]{{1,9}}){{1,3}}"
    rf" {{1,80}}\d{{1,3}} of \d{{1,3}} {{1,80}}{MONTH} \d{{4}}"
)
_TEMPLATE_LINE = re.compile(
    rf"(?:[^\d]{{0,50}} )??(?:page )?(\d{{1,3}}) of (\d{{1,3}}) {MONTH} \d{{4}}", re.IGNORECASE
)
_BARE_NUMBER = re.compile(r"(\d{1,4})(?: of \d{1,4})?")
_PAGE_LABEL = re.compile(rf"\b{_PAGE}", re.IGNORECASE)
_DATE = re.compile(rf"\b{MONTH}|\d[/.-]\d{{1,2}}[/.-]\d", re.IGNORECASE)
_MONTH_FIRST = re.compile(MONTH, re.IGNORECASE)

_LEADING_NUMBER = re.compile(r"(\d{1,2})(?:\s|$)")
_MONTH_NEXT = re.compile(rf"\s{{1,20}}(?:of )?{MONTH}", re.IGNORECASE)
_UNIT_NEXT = re.compile(r"\s{1,20}(?:(?:working|clear|calendar) )?(?:day|week|month|year)s?\b", re.IGNORECASE)
_ENDS_IN_DAY = re.compile(r"(?<!\S)(?:[0-2]?\d|3[01])(?:st|nd|rd|th)?(?: of)?$")
_ENDS_IN_COUNT = re.compile(r"(?<!\S)(?:\d{1,3}|one|two|three|four|five|six|seven|twelve|fourteen)$")
_STEP = 5
_HIGHEST = 50
# Blank lines are numbered too, so fewer than five lines of text may lie between two numbers.
_LINES_APART = range(2, 8)
_SHORTEST_RUN = 3

_LINE = re.compile(r"\S[^\n\f]*")


class _Line(NamedTuple):
    """A line that is not blank, without the space around it."""

    start: int
    text: str

    @property
    def span(self) -> Span:
        return self.start, self.start + len(self.text)


def find_boilerplate(text: str, page_starts: Sequence[int]) -> list[Span]:
    """Return the spans of headers, footers and numbering. Where there is doubt, the words stay."""
    lines = _split_lines(text)
    spans = {match.span() for match in _ANYWHERE.finditer(text)}
    spans.update(_known_lines(lines), _margin_numbers(text, lines))
    if len(page_starts) > 1:
        pages: list[list[_Line]] = [[] for _ in page_starts]
        for line in lines:
            if line.span not in spans:
                pages[bisect_right(page_starts, line.start) - 1].append(line)
        spans.update(_page_numbers(pages))
        pages = [[line for line in page if line.span not in spans] for page in pages]
        spans.update(_running_lines(pages, at_top=True), _running_lines(pages, at_top=False))
    return sorted(spans)


def _squeezed(line: _Line) -> str:
    return " ".join(line.text.split())


def _known_lines(lines: list[_Line]) -> Iterator[Span]:
    """Lines that are boilerplate by their form alone, which works without page breaks too."""
    for row, line in enumerate(lines):
        words = _squeezed(line)
        if len(words) > _LONGEST_RUNNING_LINE:
            continue
        if _PAGE_LINE.fullmatch(words) or _is_template_footer(words):
            yield line.span
        elif _CASE_LINE.fullmatch(words) and line.start > _TITLE_CHARACTERS:
            yield line.span
            yield from _page_number_beside(lines, row)


def _is_template_footer(words: str) -> bool:
    """A line such as "Page 2 of 4 November 2023", but not "exhibit 2 of 4 November 2023"."""
    match = _TEMPLATE_LINE.fullmatch(words)
    if not match or int(match[1]) > int(match[2]):
        return False
    label = words[: match.start(1)].strip()
    return not label or label.lower().endswith("page")


def _page_number_beside(lines: list[_Line], row: int) -> Iterator[Span]:
    """A lone number next to a running head, unless it may be the day of a date that the head splits."""
    around = lines[max(0, row - 1) : row + 3]
    numbers = [line for line in around[:3] if line.text.isdecimal() and len(line.text) <= 3]
    month_follows = any(_MONTH_FIRST.match(line.text) for line in around[2:])
    day_precedes = row > 1 and bool(re.search(r"(?<!\S)\d\d?$", lines[row - 2].text[-4:]))
    if len(numbers) == 1 and (day_precedes or not month_follows):
        yield numbers[0].span


def _page_numbers(pages: list[list[_Line]]) -> Iterator[Span]:
    """Lone numbers at a page's edge that rise with the pages."""
    by_offset: dict[int, dict[int, Span]] = defaultdict(dict)
    for number, page in enumerate(pages, 1):
        for line in page[:2] + page[-2:]:
            if match := _BARE_NUMBER.fullmatch(line.text):
                by_offset[int(match[1]) - number][number] = line.span
    for offset, found in by_offset.items():
        # The first page often has no number, so in two pages a lone "2" is enough.
        if len(found) >= 2 or (offset == 0 and len(pages) == 2 and 2 in found):
            yield from found.values()


def _running_lines(pages: list[list[_Line]], *, at_top: bool) -> Iterator[Span]:
    """Lines repeated at the same edge of half the pages or more, peeled from the outside in."""
    remaining = [page[:_EDGE_LINES] if at_top else page[::-1][:_EDGE_LINES] for page in pages]
    for _ in range(_EDGE_LINES):
        alike: dict[str, list[list[_Line]]] = defaultdict(list)
        for edge in remaining:
            if edge and len(words := _squeezed(edge[0])) <= _LONGEST_RUNNING_LINE and words[-1] != ":":
                alike[_PAGE_LABEL.sub("page", words)].append(edge)
        for words, edges in alike.items():
            if len(edges) < max(2, len(pages) // 2):
                continue
            copies = [edge.pop(0) for edge in edges]
            is_title = at_top and copies[0] in pages[0][:_EDGE_LINES]
            keep_first = is_title or _DATE.search(words)
            yield from (line.span for line in copies[1 if keep_first else 0 :])


class _MarginNumber(NamedTuple):
    row: int
    value: int
    span: Span
    alone: bool
    # It reads as the day of a date or the count of a period, and no other number could be that.
    needed: bool


def _margin_numbers(text: str, lines: list[_Line]) -> list[Span]:
    """Find the line numbers (5, 10, 15 ...) of Scottish judgments, except any that a date needs."""
    runs: list[list[_MarginNumber]] = []
    awaiting: dict[int, list[_MarginNumber]] = {}
    for number in _margin_candidates(text, lines):
        run = awaiting.get(number.value)
        if run and _is_next_number(run[-1], number):
            run.append(number)
        elif run and len(run) > 1 and _is_next_number(run[-2], number):
            run[-1] = _likelier(run[-2], run[-1], number)
        else:
            runs.append(run := [number])
        rival = awaiting.get(number.value + _STEP)
        if not rival or len(run) >= len(rival) or number.row - rival[-1].row > _STEP:
            awaiting[number.value + _STEP] = run
    spare = [[number.span for number in run if not number.needed] for run in runs]
    certain = [spans for spans in spare if len(spans) >= _SHORTEST_RUN]
    # Once the document is known to be numbered, a short last page needs less proof.
    return [span for spans in spare if len(spans) >= 2 for span in spans] if certain else []


def _is_next_number(earlier: _MarginNumber, later: _MarginNumber) -> bool:
    apart = later.row - earlier.row
    spaced = apart in _LINES_APART or (apart == 1 and earlier.alone and later.alone)
    return spaced and later.value == earlier.value + _STEP


def _likelier(earlier: _MarginNumber, *rivals: _MarginNumber) -> _MarginNumber:
    # Of two lines that start with the same number, only one has it from the margin.
    return min(rivals, key=lambda rival: (rival.needed, abs(rival.row - earlier.row - _STEP)))


def _margin_candidates(text: str, lines: list[_Line]) -> Iterator[_MarginNumber]:
    leading = [int(match[1]) if (match := _LEADING_NUMBER.match(line.text)) else 0 for line in lines]
    for row, (line, value) in enumerate(zip(lines, leading, strict=True)):
        if not value or value % _STEP or value > _HIGHEST:
            continue
        if value - 1 in leading[max(0, row - 2) : row] and value + 1 in leading[row + 1 : row + 3]:
            continue  # An item of a numbered list.
        end = line.start + len(line.text.split(maxsplit=1)[0])
        before = lines[row - 1].text[-20:] if row else ""
        is_day = bool(_MONTH_NEXT.match(text, end)) and not _ENDS_IN_DAY.search(before)
        is_count = bool(_UNIT_NEXT.match(text, end)) and not _ENDS_IN_COUNT.search(before)
        yield _MarginNumber(row, value, (line.start, end), line.text.isdecimal(), is_day or is_count)


def _split_lines(text: str) -> list[_Line]:
    return [_Line(match.start(), match[0].rstrip()) for match in _LINE.finditer(text)]
