"""The review of a bundle as short lists of sentences, for a conversation."""

from collections.abc import Iterable
from datetime import date

from pydantic import BaseModel, Field

from ..case.case import Case
from ..case.chronology.build import build_timeline
from ..case.date_uses import USE_HEADINGS, date_uses
from ..case.whatif import interval, unread, whatif
from ..engine.answer import Answer
from ..engine.arithmetic import Sum, days_between
from ..errors import UsageError
from ..text.quoting import place
from ..text.words import count
from . import whatif as wording

# Few enough lines for a model with a small context.
LINES_A_PART = 15


class Report(BaseModel):
    """Only `summary` and `lines` are for a model. The rest is for checking what it then says."""

    summary: str
    lines: list[str] = []
    supposed: list[Answer] = Field(default=[], exclude=True)
    sums: list[Sum] = Field(default=[], exclude=True)

    def part(self, number: int, size: int = LINES_A_PART) -> "Report":
        parts = max(1, -(-len(self.lines) // size))
        if not 1 <= number <= parts:
            raise UsageError(f"There {'is only part 1' if parts == 1 else f'are parts 1 to {parts}'}.")
        summary = f"{self.summary} This is part {number} of {parts}." if parts > 1 else self.summary
        lines = self.lines[(number - 1) * size : number * size]
        return self.model_copy(update={"summary": summary, "lines": lines})

    @property
    def text(self) -> str:
        return "\n".join([self.summary, *(f"- {line}" for line in self.lines)])


def timeline(case: Case, today: date) -> Report:
    """Report the events in date order."""
    found = build_timeline(case, today)
    if not found.events:
        return Report(summary="No dates have been read yet.")
    disputed = sum(event.status == "disputed" for event in found.events)
    summary = f"The timeline has {count(len(found.events), 'event')}, with {disputed or 'none'} disputed."
    return Report(summary=" ".join([summary, *found.notices]), lines=[*map(wording.event_line, found.events)])


def contradictions(case: Case, today: date) -> Report:
    """Report where the papers disagree."""
    found = build_timeline(case, today).contradictions
    if not found:
        return Report(summary="I found no disagreement among the dates and periods that I read.")
    summary = f"The papers disagree on {count(len(found), 'point')}."
    return Report(summary=summary, lines=[*map(wording.contradiction_line, found)])


def what_if(case: Case, today: date, moves: Iterable[whatif.Move]) -> Report:
    """Report what would move with the supposed dates."""
    cascade = whatif.what_if(case, moves, today)
    return Report(
        summary=f"This is only supposed. {wording.NOTHING_STORED}",
        lines=wording.cascade_lines(cascade),
        supposed=[change.after for change in cascade.deadlines],
    )


def between(case: Case, today: date, first: str, second: str) -> Report:
    """Report how far apart two events are."""
    result = interval.between(case, first, second, today)
    exact = [sorted((gap.a, gap.b)) for gap in result.gaps if gap.least == gap.most]
    sums = [days_between(*map(date.fromisoformat, pair)) for pair in exact]
    return Report(summary=result.sentences[0], lines=result.sentences[1:], sums=sums)


def stale_dates(case: Case, today: date) -> Report:
    """Report the written dates that corrections made wrong."""
    if all(made.kind == "confirm" for made in case.corrections):
        return Report(summary="You have made no correction, so no date is stale.")
    cascade = whatif.after_corrections(case, today)
    lines = [*cascade.notices, *(wording.stale_line(stale, False) for stale in cascade.stale)]
    summary = f"Your corrections leave {count(len(cascade.stale), 'written date')} stale."
    return Report(summary=summary if cascade.stale else wording.NO_STALE_DATES, lines=[*dict.fromkeys(lines)])


def unread_dates(case: Case, today: date) -> Report:
    """Report the date-like text that gave no date."""
    found = unread.unread_dates(case)
    lines = [
        *map(wording.unread_date_line, found.dates),
        *(f"{file.document} was not read in full." for file in found.unread),
        *(f"{name} was not searched, because its text is not here." for name in found.without_text),
    ]
    return Report(summary=wording.unread_dates_summary(found), lines=lines)


def every_date(case: Case, today: date) -> Report:
    """Report what became of every date."""
    found = date_uses(case, today).dates
    lines = [f"“{use.text}” ({place(use.citation)}). {USE_HEADINGS[use.use]}. {use.reason}" for use in found]
    return Report(summary=f"The papers and your messages hold {count(len(found), 'date')}.", lines=lines)
