"""The columns and cells of the spreadsheets."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from ...engine.answer import Answer
from ...text.words import long_date
from ..candidates import consequence, starting_point
from ..headline import deadline_line, is_sure
from ..inputs import input_name
from ..key_facts import key_facts_line
from .cells import Cell, text
from .chronology import Row, rows_of
from .contents import Contents
from .wording import earlier_act_name, ranked_name, standing, warnings


class Spreadsheet(NamedTuple):
    """One sheet's name, columns and cells."""

    name: str
    # Each heading, with its width in characters.
    columns: dict[str, int]
    rows: list[list[Cell]]
    # The rows that are in doubt, by index.
    marked: frozenset[int] = frozenset()


def chronology_table(contents: Contents) -> Spreadsheet:
    """Return the sheet with a row for each event."""
    rows = rows_of(contents.timeline)
    columns = {
        "Date": 17,
        "Event": 23,
        "Status": 13,
        "What each document gives": 32,
        "Effect on deadlines": 20,
        "Quotations": 46,
    }
    cells = [_event_cells(row) for row in rows]
    if any(row.matter for row in rows):
        columns["Matter"] = 22
        cells = [[*line, text(row.matter)] for line, row in zip(cells, rows, strict=True)]
    return Spreadsheet(
        "Chronology", columns, cells, frozenset(n for n, row in enumerate(rows) if row.disputed)
    )


def _event_cells(row: Row) -> list[Cell]:
    several = len(row.sources) > 1
    numbered = [(f"[{n}] " if several else "", source) for n, source in enumerate(row.sources, 1)]
    return [
        row.day or text(row.when),
        text(row.event),
        row.status,
        text(*(f"{number}{source.place}: {source.says}" for number, source in numbered)),
        text(*row.effects),
        text(*(f"{number}“{source.quote}”" for number, source in numbered)),
    ]


def deadlines_table(contents: Contents) -> Spreadsheet:
    """Return the sheet with a row for each claim and earlier act."""
    columns = {"Claim": 17, "Date": 13, "What the date is": 17}
    columns |= {f"Answer on {long_date(contents.today)}": 24, "Starting date": 13}
    services = "/".join(dict.fromkeys(filter(None, (answer.pause_service for answer in contents.answers))))
    steps = {input_name(answer, "presented") for answer in contents.answers}
    if services:
        columns |= {f"{services} Day A": 13, f"{services} Day B": 13}
    columns |= {steps.pop() if len(steps) == 1 else "Step taken": 13, "Notes": 48}
    named = list(with_earlier_acts(contents.answers))
    rows: list[list[Cell]] = [
        [
            text(name),
            answer.act_by,
            standing(answer),
            text(deadline_line(answer)),
            answer.anchor,
            *([answer.day_a, answer.day_b] if services else []),
            answer.presented,
            text(*warnings(contents), *notes_on(answer)),
        ]
        for name, answer in named
    ]
    return Spreadsheet(
        "Deadlines", columns, rows, frozenset(n for n, (_, a) in enumerate(named) if not is_sure(a))
    )


def with_earlier_acts(answers: list[Answer]) -> Iterable[tuple[str, Answer]]:
    """Yield each answer and then its earlier acts, each with its name."""
    for answer in answers:
        yield ranked_name(answer), answer
        for act in answer.earlier_acts:
            yield earlier_act_name(answer, act.anchor or date.min), act


def notes_on(answer: Answer) -> list[str | None]:
    """Return an answer's reason, alternatives, question and notes."""
    return [
        key_facts_line(answer),
        answer.reason,
        *(
            f"From {starting_point(alternative)}: {consequence(alternative)}."
            for alternative in answer.alternatives
        ),
        answer.question,
        *(note.text for note in answer.notes),
    ]
