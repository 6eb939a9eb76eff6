"""The commands that read one matter's papers and answer from them."""

import json
from pathlib import Path
from typing import Annotated

import typer

from ...agent import api
from ...agent.cases import open_case
from ...tools import clock
from ...tools.case.case import Case
from ...tools.case.chronology.build import build_timeline
from ...tools.case.date_uses import date_uses
from ...tools.case.whatif import interval
from ...tools.case.whatif.unread import unread_dates
from ...tools.case.whatif.whatif import after_corrections, parse_move, what_if
from ...tools.errors import UsageError
from ...tools.tdg.serialise import graph_to_json
from ..options import AsJson, Matter, Papers, Reader, Rule, Where, path_argument
from ..output import print_outcome, print_result
from ..screen.papers import (
    show_cascade,
    show_date_uses,
    show_graph,
    show_interval,
    show_timeline,
    show_unread_dates,
)
from ..screen.progress import working


def ask(
    question: Annotated[
        str, typer.Argument(metavar="QUESTION", help="What happened and when, in quotation marks.")
    ],
    paths: Annotated[list[Path] | None, path_argument("[PATH...]", "Papers to read with it.")] = None,
    matter: Matter = None,
    rule: Rule = None,
    place: Where = None,
    reader: Reader = None,
    as_json: AsJson = False,
) -> None:
    """Ask in your own words, with or without papers."""
    if paths and len(question.split()) == 1 and not paths[0].exists():
        raise UsageError('Put the question in quotation marks: actby ask "I was dismissed on 3 November".')
    with working("Reading the question"):
        outcome = api.ask(question, paths or (), matter=matter, rule=rule, place=place, reader=reader)
    print_outcome(outcome, as_json)


def review(
    paths: Papers = None,
    matter: Matter = None,
    rule: Rule = None,
    place: Where = None,
    reader: Reader = None,
    as_json: AsJson = False,
) -> None:
    """Read one matter's papers and give each deadline."""
    with working("Reading the papers"):
        outcome = api.review(paths or (), matter=matter, rule=rule, place=place, reader=reader)
    print_outcome(outcome, as_json)


def timeline(
    paths: Papers = None,
    matter: Matter = None,
    reader: Reader = None,
    embeddings: Annotated[
        bool,
        typer.Option("--embeddings", help="Also link events by meaning. Downloads a 23 MB model once."),
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Merge the papers into one chronology, and show where they disagree."""
    with working("Reading the papers"):
        case = open_case(paths or (), matter=matter, reader=reader)
        result = build_timeline(case, clock.today(), embeddings=embeddings)
    print_result(result, as_json, show_timeline)


Moves = Annotated[
    list[str] | None,
    typer.Option(
        "--move",
        metavar="WHAT=DATE",
        help='An event and its new date or shift, such as "dismissal=3 March 2025" or "dismissal=+3d". '
        "Repeat it to move several. Without it, shows what a stored matter's corrections moved.",
    ),
]


def whatif(
    paths: Papers = None,
    move: Moves = None,
    matter: Matter = None,
    rule: Rule = None,
    reader: Reader = None,
    as_json: AsJson = False,
) -> None:
    """Move a date and show everything that moves with it."""
    moves = [parse_move(text) for text in move or []]
    case = _read_case(paths, matter, reader)
    if not (moves or matter or any(made.kind != "confirm" for made in case.corrections)):
        raise UsageError(
            'Say what to move, such as --move "dismissal=3 March 2025" or --move "dismissal=+3d".'
        )
    today = clock.today()
    cascade = what_if(case, moves, today, rule) if moves else after_corrections(case, today, rule)
    print_result(cascade, as_json, show_cascade)


def between(
    first: Annotated[str, typer.Argument(metavar="A", help='An event, such as "dismissal", or a date.')],
    second: Annotated[str, typer.Argument(metavar="B", help='Another event, a date, or "the deadline".')],
    paths: Papers = None,
    matter: Matter = None,
    reader: Reader = None,
    as_json: AsJson = False,
) -> None:
    """Say how far apart two events are, and which came first."""
    case = _read_case(paths, matter, reader)
    result = interval.between(case, first, second, clock.today())
    print_result(result, as_json, show_interval)


def unread(
    paths: Papers = None, matter: Matter = None, reader: Reader = None, as_json: AsJson = False
) -> None:
    """List text that looks like a date but was not read as one."""
    print_result(unread_dates(_read_case(paths, matter, reader)), as_json, show_unread_dates)


def dates(
    paths: Papers = None,
    matter: Matter = None,
    rule: Rule = None,
    reader: Reader = None,
    as_json: AsJson = False,
) -> None:
    """Show what became of every date in the papers, and why."""
    print_result(date_uses(_read_case(paths, matter, reader), clock.today(), rule), as_json, show_date_uses)


def extract(
    file: Annotated[Path, path_argument("FILE", "The document to read.")],
    reader: Reader = None,
    as_json: AsJson = False,
) -> None:
    """Show every date in a document, and what it belongs to."""
    if file.is_dir():
        raise UsageError(f"{file} is a folder. Give one file, or use 'actby review' for a whole matter.")
    with working("Reading the document"):
        graph = api.extract(file, reader=reader)[0]
    print_result(graph, as_json, show_graph, json.loads(graph_to_json(graph)))


def _read_case(paths: list[Path] | None, matter: str | None, reader: str | None) -> Case:
    with working("Reading the papers"):
        return open_case(paths or (), matter=matter, reader=reader)
