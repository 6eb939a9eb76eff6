"""Rewriting a text with its anchor date moved, and finding any trace of the old date."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from .written_dates import GAP, MONTHS, WrittenDate, find_dates, ordinal_suffix

# The first day in "3 and 5 June" or "3-5 June", which borrows the month of the second.
_FIRST_OF_PAIR = re.compile(
    rf"(?<![\w£$/.:])(?P<day>[0-3]?\d)(?P<suffix>st|nd|rd|th)?(?={GAP}?(?:and|to|or|&|-|\u2013){GAP}?\Z)"
)
_BLANK = "\0"


@dataclass(frozen=True)
class DateShift:
    """The anchor and all that came before the cut-off move by `days`. The `fixed` steps never do."""

    anchor: date
    days: int
    cutoff: date
    fixed: frozenset[date] = frozenset()

    def applied(self, day: date) -> date | None:
        moves = day == self.anchor or (day < self.cutoff and day not in self.fixed)
        return day + timedelta(days=self.days) if moves else None

    @property
    def new_anchor(self) -> date:
        return self.anchor + timedelta(days=self.days)


@dataclass(frozen=True)
class Rewritten:
    """A rewritten text, with counts of what moved and any words that still name the old anchor."""

    text: str
    hits: int
    anchor_hits: int
    residuals: list[str]
    bare_years: int


@dataclass(frozen=True)
class _Edit:
    start: int
    end: int
    words: str
    is_anchor: bool = False


def rewrite(text: str, move: DateShift) -> Rewritten:
    """Move the dates in a text, keeping the style of each."""
    found = find_dates(text)
    edits = list(_edits(text, found, move))
    # Another date may land on the old anchor's day, so the gate sees only what was left as it stood.
    untouched = _spliced(text, [_Edit(edit.start, edit.end, _BLANK) for edit in edits])
    undated = _spliced(text, [_Edit(*written.match.span(), _BLANK) for written in found])
    return Rewritten(
        text=_spliced(text, edits),
        hits=len(edits),
        anchor_hits=sum(edit.is_anchor for edit in edits),
        residuals=residuals(untouched, move.anchor, move.new_anchor),
        bare_years=_bare_years(undated, move),
    )


def residuals(text: str, old: date, new: date) -> list[str]:
    """Whatever still names the old anchor, in full or in part. It is looser than the rewriter on purpose."""
    if old == new:
        return []
    name = MONTHS[old.month - 1]
    month = rf"(?:{name}|{name[:4]}|{name[:3]})(?![a-z])\.?"
    day, join = rf"(?<!\d)0?{old.day}(?!\d)\s*(?:st|nd|rd|th)?", r"[\s,/-]*(?:(?:day\s+)?of|the)?\s*"
    year = rf"(?:{old.year // 100})?{old.year % 100:02}(?!\d)"
    no_other_year = rf"(?![\s.,/-]*(?!{old.year})\d{{4}})"
    # A day and month with no year still fit if only the year moved.
    tail = rf"{join}{year}" if (old.day, old.month) == (new.day, new.month) else no_other_year
    mark = r"\s?[/.-]\s?"
    forms = [
        rf"{day}{join}{month}{tail}",
        rf"(?<![a-z]){month}{join}{day}{tail}",
        rf"(?<![\d/.])0?{old.day}{mark}0?{old.month}{mark}{year}",
        rf"(?<![\d/.])0?{old.day}/0?{old.month}(?![\d/])",
        rf"{old.year}[/.-]?{old.month:02}[/.-]?{old.day:02}(?!\d)",
    ]
    if (old.year, old.month) != (new.year, new.month):
        # Another day of that month is matched first, so that it is not taken for the month alone.
        other_day = rf"(?P<other>(?<!\d)\d\d?\s*(?:st|nd|rd|th)?{join}{month})"
        forms += [other_day, rf"(?<![a-z]){month}{join}{old.year}"]
    matches = re.finditer("|".join(forms), text, re.IGNORECASE)
    return [match[0].strip() for match in matches if match.lastgroup != "other"]


def _edits(text: str, found: list[WrittenDate], move: DateShift) -> Iterator[_Edit]:
    previous_end = 0
    for written in found:
        start, end = written.match.span()
        before, previous_end = previous_end, end
        reference = _year_reference(written, found) or move.anchor
        if (old := _meant(written, reference, move)) is None:
            continue
        if written.day is None:
            if new := _month_moved(old, move):
                yield _Edit(start, end, written.restyled(new))
            continue
        new = move.applied(old)
        first = _FIRST_OF_PAIR.search(text, max(before, start - 16), start)
        if first and text[start].isdigit() and 0 < int(first["day"]) < old.day:
            yield from _first_of_pair(first, old, move)
        if new:
            # The year is written out where the moved text would otherwise suggest the wrong one.
            years_apart = new.year - (move.applied(reference) or reference).year
            misleads = not written.year and years_apart != old.year - reference.year
            words = written.restyled(new) + f" {new.year}" * misleads
            yield _Edit(start, end, words, old == move.anchor)


def _first_of_pair(match: re.Match[str], second: date, move: DateShift) -> Iterator[_Edit]:
    old = second.replace(day=int(match["day"]))
    moved, partner = move.applied(old), move.applied(second)
    if moved or partner:
        new, partner = moved or old, partner or second
        words = f"{new.day}{ordinal_suffix(new.day) if match['suffix'] else ''}"
        if (new.year, new.month) != (partner.year, partner.month):
            words += f" {MONTHS[new.month - 1]}" + f" {new.year}" * (new.year != partner.year)
        yield _Edit(*match.span(), words, old == move.anchor)


def _year_reference(written: WrittenDate, found: list[WrittenDate]) -> date | None:
    """For a date with no year: the last date before it that has one, or else the first after."""
    if written.year:
        return None
    dated = [other for other in found if other.year]
    earlier = [other for other in dated if other.match.start() < written.match.start()]
    nearest = earlier[-1] if earlier else next(iter(dated), None)
    return nearest.in_year(nearest.year) if nearest and nearest.year else None


def _meant(written: WrittenDate, reference: date, move: DateShift) -> date | None:
    if written.year:
        return written.in_year(written.year)
    for known in (move.anchor, *sorted(move.fixed)):
        if written.in_year(known.year) == known:
            return known
    days = filter(None, (written.in_year(reference.year + step) for step in (0, -1, 1)))
    return min(days, key=lambda day: abs(day - reference), default=None)


def _month_moved(middle: date, move: DateShift) -> date | None:
    month = (middle.year, middle.month)
    if month == (move.anchor.year, move.anchor.month):
        return move.new_anchor
    return middle + timedelta(days=move.days) if month < (move.cutoff.year, move.cutoff.month) else None


def _bare_years(undated: str, move: DateShift) -> int:
    """The year of a law report, a statute or a case number says nothing of the story."""
    if move.anchor.year == move.new_anchor.year:
        return 0
    year = rf"(?<![\w\[/])(?<!Act )(?<!Rules )(?<!Regulations ){move.anchor.year}(?![\w\]/])"
    return len(re.findall(year, undated))


def _spliced(text: str, edits: list[_Edit]) -> str:
    pieces, at = list[str](), 0
    for edit in edits:
        pieces += [text[at : edit.start], edit.words]
        at = edit.end
    return "".join(pieces) + text[at:]
