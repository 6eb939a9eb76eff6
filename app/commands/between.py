"""`actby between`: how far apart two events are, and which came first."""

from typing import Annotated

import typer

from ..options import AsJson, Matter, Papers, Reader
from ..output import print_json


def between(
    first: Annotated[str, typer.Argument(metavar="A", help='An event, such as "dismissal", or a date.')],
    second: Annotated[str, typer.Argument(metavar="B", help='Another event, a date, or "the deadline".')],
    paths: Papers = None,
    matter: Matter = None,
    reader: Reader = None,
    as_json: AsJson = False,
) -> None:
    """Say how far apart two events are, and which came first."""
    from ...agent.cases import open_case
    from ...tools import clock
    from ...tools.case.whatif import interval
    from ..screen.cascades import show_interval
    from ..screen.page import Page
    from ..screen.progress import working

    with working("Reading the papers"):
        case = open_case(paths or [], matter=matter, reader=reader)
    result = interval.between(case, first, second, clock.today())
    if as_json:
        print_json(result)
    else:
        show_interval(Page(), result)
