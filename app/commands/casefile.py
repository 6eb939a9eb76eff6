"""`actby casefile` and `actby verify`: a matter as one portable file, checked against its originals."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from ...agent.cases import open_case
from ...tools.case.casefile.model import json_schema
from ...tools.case.casefile.verifying import Checked, Verification
from ...tools.case.casefile.verifying import verify as verify_case_file
from ...tools.case.casefile.writing import write_case
from ...tools.text.words import count
from ..options import AsJson, Matter, Papers, Reader, path_argument
from ..output import print_json, print_result
from ..screen.page import Page
from ..screen.progress import working
from ..screen.replies import show_unread_files

app = typer.Typer(no_args_is_help=True)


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
    show_unread_files(page, case.unread)


@app.command()
def schema(as_json: AsJson = False) -> None:
    """Print the case file's JSON Schema."""
    print_json(json_schema())


def verify(
    case_file: Annotated[Path, path_argument("CASEFILE", "The file to check.")],
    paths: Annotated[list[Path], path_argument("PATH...", "The original files or folders.")],
    as_json: AsJson = False,
) -> None:
    """Check a case file's hashes and dates against the original papers."""
    with working("Checking the papers"):
        result = verify_case_file(case_file, paths)
    print_result(result, as_json, _show_verification)
    if not result.ok:
        raise typer.Exit(1)


def _show_verification(page: Page, result: Verification) -> None:
    if result.ok:
        page.headline("The case file matches the originals.", "bold green")
    else:
        page.headline("The case file does not match the originals.", "bold red")
    page.gap()
    for checked in result.documents:
        page.text(f"{checked.document}: {_finding(checked)}", marker="- ")
        for line in (*checked.problems, *checked.remarks):
            page.text(line, indent=4)
    if result.corrections:
        page.gap()
        page.text(f"It also holds {count(result.corrections, 'correction')}, which no original can confirm.")
    page.section("Changed, or not in the case file", result.not_in_case_file)
    show_unread_files(page, result.unread)


def _finding(checked: Checked) -> str:
    return {
        "match": f"matches {checked.original} ({count(checked.facts, 'fact')}).",
        "mismatch": f"has the hash of {checked.original}, but its facts differ.",
        "no_original": "no original has its hash. It is missing, or its text has changed.",
        "user_given": "the user's own words, which have no original.",
    }[checked.status]
