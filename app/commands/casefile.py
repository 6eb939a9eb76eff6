"""`actby casefile`: a matter as one portable file."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from ..options import AsJson, Matter, Papers, Reader
from ..output import print_json

app = typer.Typer(
    help="Write a matter as a portable case file, or show the file's schema.", no_args_is_help=True
)


@app.command()
def write(
    out: Annotated[
        Path,
        typer.Option(
            metavar="FILE", help="Where to write. For tdg-v1, a folder unless there is one document."
        ),
    ],
    paths: Papers = None,
    matter: Matter = None,
    hash_only: Annotated[
        bool, typer.Option("--hash-only", help="Leave out all text: quotations, names and reasons too.")
    ] = False,
    style: Annotated[
        Literal["actby", "tdg-v1"], typer.Option("--format", help="The file's format.")
    ] = "actby",
    reader: Reader = None,
    as_json: AsJson = False,
) -> None:
    """Write the facts and corrections to a file that any command takes in place of the papers."""
    from ...agent.cases import open_case
    from ...tools.case.casefile.writing import write_case
    from ...tools.render.unread import unread_line
    from ...tools.text.words import count
    from ..screen.page import Page
    from ..screen.progress import working

    with working("Reading the papers"):
        case = open_case(paths or (), matter=matter, reader=reader)
        files = write_case(case, out, style=style, hash_only=hash_only)
    if as_json:
        summary = {
            "format": style,
            "hash_only": hash_only,
            "documents": len(case.graphs),
            "unread": case.unread,
        }
        print_json({"files": [str(file) for file in files], **summary})
        return
    page = Page()
    page.headline(f"Wrote {count(len(case.graphs), 'document')} to {out}.", "bold")
    page.text(
        "It holds dates, kinds of event and hashes, and no text."
        if hash_only
        else "It holds the papers' text, so share it as you would the papers."
    )
    if case.unread:
        page.heading("Not read")
        page.bullets(map(unread_line, case.unread))


@app.command()
def schema(as_json: AsJson = False) -> None:
    """Print the case file's JSON Schema."""
    from ...tools.case.casefile.model import json_schema

    print_json(json_schema())
