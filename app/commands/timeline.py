"""`actby timeline`: one chronology across a matter's papers."""

from typing import Annotated

import typer

from ..options import AsJson, Matter, Papers, Reader
from ..output import print_json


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
    from ..screen.progress import working

    with working("Reading the papers"):
        from ...agent.cases import open_case
        from ...tools.case.chronology.build import build_timeline
        from ...tools.clock import today

        result = build_timeline(
            open_case(paths or (), matter=matter, reader=reader), today(), embeddings=embeddings
        )
    if as_json:
        print_json(result)
        return
    from ..screen.page import Page
    from ..screen.timelines import show_timeline

    show_timeline(Page(), result)
