"""`actby export`: a matter's deadlines and chronology as a file."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from ...agent.cases import open_case
from ...tools.case.store.matters import get_matter
from ...tools.disk import check_destination, save
from ...tools.errors import UsageError
from ...tools.render.exports.contents import gather, identify, matter_key
from ...tools.render.exports.formats import format_for, render
from ..options import AsJson, Matter, Papers, Reader, Rule
from ..output import print_json
from ..screen.answers import show_headlines
from ..screen.page import Page
from ..screen.progress import working


def export(
    out: Annotated[Path, typer.Option(metavar="FILE", readable=False, help="The file to write.")],
    paths: Papers = None,
    matter: Matter = None,
    file_format: Annotated[
        Literal["ics", "xlsx", "csv", "docx", "html"] | None,
        typer.Option("--format", help="By default, the one that FILE ends in."),
    ] = None,
    rule: Rule = None,
    force: Annotated[bool, typer.Option("--force", help="Replace FILE if it exists.")] = False,
    reader: Reader = None,
    as_json: AsJson = False,
) -> None:
    """Write a calendar file, a chronology or a report."""
    if not paths and not matter:
        raise UsageError("There is nothing to export. Name the papers, or a stored matter with --matter.")
    if paths and matter:
        raise UsageError(
            "An export never changes a matter. Give papers or --matter, or first use 'actby matter add'."
        )
    chosen = format_for(out, file_format)
    check_destination(out, replace=force, papers=paths or [])
    with working("Reading the papers"):
        case = open_case(paths or [], matter=matter, reader=reader)
        stored = get_matter(matter) if matter else None
        name, key = (stored.name, matter_key(stored.id)) if stored else identify(case, paths or [])
        contents = gather(case, name=name, key=key, rule=rule)
        file = render(contents, chosen)
    save(out, file.data, replace=force)
    if as_json:
        written = {"path": str(out), "format": chosen, "bytes": len(file.data)}
        print_json(
            {**written, "answers": contents.answers, "unread": contents.unread, "notices": file.notices}
        )
        return
    page = Page()
    page.headline(f"Wrote the {file.description} to {out}", "bold")
    show_headlines(page, contents.answers)
    page.warnings(file.notices)
