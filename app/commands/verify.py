"""`actby verify`: a case file against its originals."""

from pathlib import Path
from typing import Annotated

import typer

from ..options import AsJson
from ..output import print_json


def verify(
    case_file: Annotated[Path, typer.Argument(metavar="CASEFILE", readable=False, help="The file to check.")],
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH...", readable=False, help="The original files or folders.")
    ],
    as_json: AsJson = False,
) -> None:
    """Check a case file's hashes and dates against the original papers."""
    from ...tools.case.casefile import verifying
    from ..screen.page import Page
    from ..screen.progress import working
    from ..screen.verification import show_verification

    with working("Checking the papers"):
        result = verifying.verify(case_file, paths)
    if as_json:
        print_json(result)
    else:
        show_verification(Page(), result)
    if not result.ok:
        raise typer.Exit(1)
