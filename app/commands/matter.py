"""`actby matter`: papers that are read once and kept, with their corrections and conversations."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ...agent import matters
from ...tools import clock
from ...tools.case.references import fact_name
from ...tools.case.store.files import list_files
from ...tools.case.store.log import read_log
from ...tools.case.store.matters import get_matter, rename_matter
from ...tools.errors import UsageError
from ..options import AsJson, Papers, Reader, command_group, path_argument
from ..output import print_done, print_json, print_result
from ..screen.matters import show_added, show_log, show_overviews, show_papers, show_status
from ..screen.page import Page
from ..screen.progress import working
from ..screen.turns import show_conversations

app = command_group(default=lambda: list_stored())

Name = Annotated[str, typer.Argument(metavar="MATTER", help="The matter's name.")]


@app.command()
def new(name: Name, paths: Papers = None, reader: Reader = None, as_json: AsJson = False) -> None:
    """Start a matter, with or without papers."""
    with working("Reading the papers"):
        matter, added = matters.start_matter(name, paths or (), reader)
    _report(matter.id, added, as_json, f"Started {matter.name}.")


@app.command()
def add(
    name: Name,
    paths: Annotated[list[Path], path_argument("PATH...", "Files or folders.")],
    reader: Reader = None,
    as_json: AsJson = False,
) -> None:
    """Add papers. Only new files are read, and a changed one replaces its earlier copy."""
    with working("Reading the papers"):
        added = matters.add_paths(name, paths, reader)
    _report(name, added, as_json)


@app.command("list")
def list_stored(as_json: AsJson = False) -> None:
    """List matters, nearest deadline first."""
    overviews = matters.overviews(clock.today())
    print_result(overviews, as_json, show_overviews, {"matters": overviews})


@app.command()
def show(name: Name, as_json: AsJson = False) -> None:
    """Show a matter's deadlines, files, facts, corrections and conversations."""
    status = matters.matter_status(name, clock.today())
    files, log, conversations = list_files(name), read_log(name), matters.conversations_of(name)
    if as_json:
        facts = [
            {"name": fact_name(fact), **fact.model_dump()}
            for graph in status.case.corrected_graphs()
            for fact in graph.facts
        ]
        print_json(dict(status.model_dump(), files=files, facts=facts, log=log, conversations=conversations))
        return
    page = Page()
    page.text(status.matter.name, style="bold")
    show_status(page, status, "Deadlines")
    show_papers(page, files, status.case)
    if log:
        page.heading("Corrections")
        show_log(page, log, status.unmatched)
    if conversations:
        page.heading("Conversations")
        show_conversations(page, conversations)


@app.command()
def remove(
    name: Name,
    file: Annotated[str, typer.Argument(metavar="FILE", help="Its name, as 'actby matter show' gives it.")],
    as_json: AsJson = False,
) -> None:
    """Take a file or a message out of a matter. Your own copy is left alone."""
    removed = matters.remove_file(name, file)
    _report(name, None, as_json, f"Removed {removed}.", removed=removed)


@app.command()
def reread(
    name: Name,
    files: Annotated[list[str] | None, typer.Argument(metavar="[FILE...]", help="By default, all.")] = None,
    reader: Reader = None,
    as_json: AsJson = False,
) -> None:
    """Read the stored files again, after an upgrade or with another reader. Corrections are kept."""
    with working("Reading the papers"):
        added = matters.reread(name, files or (), reader)
    _report(name, added, as_json, None if added.files else "There are no files to read.")


@app.command()
def rename(
    name: Name,
    new_name: Annotated[str, typer.Argument(metavar="NAME", help="Its new name.")],
    as_json: AsJson = False,
) -> None:
    """Give a matter another name."""
    matter = rename_matter(name, new_name)
    print_done(f"Renamed to {matter.name}.", as_json, matter=matter)


@app.command()
def delete(
    name: Name,
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Do not ask first.")] = False,
    as_json: AsJson = False,
) -> None:
    """Erase a matter, its corrections and its conversations. Your own files are left alone."""
    matter = get_matter(name)
    question = f"Erase {matter.name}, with its corrections and conversations? It cannot be undone."
    if not yes and sys.stdin.isatty() and not typer.confirm(question, err=True):
        raise UsageError("Nothing was deleted.")
    matters.delete_matter(matter.id)
    print_done(f"Deleted {matter.name}.", as_json, deleted=matter)


def _report(
    name: str, added: matters.Added | None, as_json: bool, done: str | None = None, **more: str
) -> None:
    status = matters.matter_status(name, clock.today())
    if as_json:
        print_json({**status.model_dump(), **(added.model_dump() if added else {}), **more})
        return
    page = Page()
    if done:
        page.text(done)
    if added:
        show_added(page, added)
    show_status(page, status, "Deadlines")
