"""`actby whatif`: move a date, and see what moves with it."""

from typing import Annotated

import typer

from ..options import AsJson, Matter, Papers, Reader, Rule
from ..output import print_json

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
    from ...agent.cases import open_case
    from ...tools import clock
    from ...tools.case.whatif.whatif import after_corrections, parse_move, what_if
    from ...tools.errors import UsageError
    from ..screen.cascades import show_cascade
    from ..screen.page import Page
    from ..screen.progress import working

    moves = [parse_move(each) for each in move or []]
    with working("Reading the papers"):
        case = open_case(paths or [], matter=matter, reader=reader)
    if not (moves or matter or case.corrections):
        raise UsageError(
            'Say what to move, such as --move "dismissal=3 March 2025" or --move "dismissal=+3d".'
        )
    today = clock.today()
    cascade = what_if(case, moves, today, rule) if moves else after_corrections(case, today, rule)
    if as_json:
        print_json(cascade)
    else:
        show_cascade(Page(), cascade)
