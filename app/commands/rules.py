"""`actby rules`: the time limits that Actby knows, and making new ones."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from ...tools.clock import today
from ...tools.drafting.checking import check_packs, resolve_pack
from ...tools.drafting.writing import default_id, draft_text, save_draft
from ...tools.errors import ActbyError, UsageError
from ...tools.extraction.temporal.typed import parse_date
from ...tools.packs import catalogue
from ...tools.packs.listing import as_markdown
from ...tools.packs.schema import Pack
from ...tools.tdg.pack_graph import graph_of, version_on
from ..options import AsJson, command_group
from ..output import print_json, print_result
from ..screen.packs import show_checks, show_confirmed, show_findings, show_pack, show_pack_graph, show_packs
from ..screen.page import Page

app = command_group(default=lambda: list_rules())


@app.command("list")
def list_rules(
    markdown: Annotated[bool, typer.Option("--markdown", help="Print the list as Markdown tables.")] = False,
    as_json: AsJson = False,
) -> None:
    """List every time limit, by jurisdiction."""
    if markdown and as_json:
        raise UsageError("Give --markdown or --json, not both.")
    packs, own = catalogue.all_packs(), catalogue.own_packs()
    if as_json:
        unused = [
            {"file": str(pack_file.path), "problem": pack_file.problem}
            for pack_file in own
            if pack_file.problem
        ]
        print_json({"rules": packs, "not_in_use": unused})
    elif markdown:
        print(as_markdown(packs), end="")
    else:
        show_packs(Page(), packs, own)


@app.command()
def show(
    rule: Annotated[
        str, typer.Argument(metavar="ID|FILE", help="A rule from 'actby rules list', or a pack file.")
    ],
    graph: Annotated[
        bool,
        typer.Option("--graph", help="Show it as a graph of two facts. With --json, in the tdg-v1 format."),
    ] = False,
    on: Annotated[
        str | None, typer.Option(metavar="DATE", help="Draw the graph for time that starts then, not today.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Show one time limit, with its sources and examples."""
    found = resolve_pack(rule)
    if found.pack is None:
        raise ActbyError(found.problem)
    if on and not graph:
        raise UsageError("--on chooses the version that --graph draws. Add --graph.")
    if graph:
        _show_graph(found.pack, on, as_json)
    else:
        print_result(found.pack, as_json, show_pack)


def _show_graph(pack: "Pack", on: str | None, as_json: bool) -> None:
    version = version_on(pack, parse_date(on, today=today()) if on else today())
    graph = graph_of(pack, version)
    if as_json:
        from ...tools.case.case import Case
        from ...tools.case.casefile.tdg_writing import tdg_files

        print_json(tdg_files(Case(graphs=[graph]), hash_only=False)[0])
    else:
        show_pack_graph(Page(), pack, version, graph)


@app.command()
def check(
    target: Annotated[
        str | None, typer.Argument(metavar="[ID|FILE|FOLDER]", help="What to check. By default, every pack.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Run the packs' examples. The exit code is 1 if any pack fails."""
    checks = check_packs(target)
    passed = all(pack_check.status == "passed" for pack_check in checks)
    print_result(checks, as_json, show_checks, {"passed": passed, "packs": checks})
    if not passed:
        raise typer.Exit(1)


@app.command()
def draft(
    statute: Annotated[
        Path, typer.Argument(metavar="STATUTE", help="The provision: a web page, PDF, Word or text file.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the draft here, as ID.toml. By default it is printed."),
    ] = None,
    pick: Annotated[
        int | None, typer.Option(metavar="N", help="Take the text's Nth period as the limit.")
    ] = None,
    jurisdiction: Annotated[
        str | None, typer.Option(metavar="ID", help="Such as great-britain or ireland.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
    as_json: AsJson = False,
) -> None:
    """Draft a pack from a statute. It gives no deadline until a person confirms it."""
    from ...tools.drafting.reading import read_statute

    findings = read_statute(statute, pick=pick, jurisdiction=jurisdiction)
    if out:
        text = save_draft(findings, out, today(), replace=force)
    else:
        text = draft_text(findings, default_id(statute), today())
    if as_json:
        print_json(dict(findings) | {"file": out and str(out), "draft": text})
    elif out:
        show_findings(Page(), findings, out)
    else:
        print(text, end="")


@app.command()
def confirm(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The draft.")],
    counting: Annotated[
        Literal["inclusive", "exclusive", "clear"],
        typer.Option(
            help="inclusive makes the starting day day one; exclusive leaves it out; clear, both ends."
        ),
    ],
    in_force_from: Annotated[
        str, typer.Option(metavar="DATE", help="The first starting date to which this wording applies.")
    ],
    change: Annotated[
        list[str] | None,
        typer.Option(
            metavar="DATE=PERIOD", help="A later change of period, such as 2026-10-01=P6M. Repeatable."
        ),
    ] = None,
    example: Annotated[
        list[str] | None,
        typer.Option(
            metavar="START=LAST", help="A last day that you know, which must be reproduced. Repeatable."
        ),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Confirm how a draft counts and when it is in force, so that it can give deadlines."""
    from ...tools.drafting.confirming import confirm as confirm_draft

    pack = confirm_draft(
        file, counting, in_force_from, changes=change or (), examples=example or (), today=today()
    )
    print_result(pack, as_json, lambda page, pack: show_confirmed(page, pack, file))
