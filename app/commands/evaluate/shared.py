"""The options of every experiment, and running one and printing its result."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, Literal

import typer
from pydantic import BaseModel

from ....evals.report.sheet import Published, Sheet, Table
from ....evals.runs.model import Experiment, Item, Output, Run, System
from ....evals.runs.provenance import manifest_table, run_record, with_provenance
from ....evals.runs.runner import RunOptions, run_items
from ....tools.errors import UsageError
from ....tools.text.quoting import one_line
from ...output import print_json
from ...screen.page import Page
from ...screen.progress import progress_bar


def check_html(html: Path | None) -> Path | None:
    """Raises UsageError unless `html` can be a web page, so that a typo cannot overwrite a paper."""
    if html and (html.suffix.lower() not in (".html", ".htm") or html.is_dir()):
        raise UsageError(f"{html} is not a name for a web page. Give --html a file that ends in .html.")
    if html and not html.parent.is_dir():
        raise UsageError(f"There is no folder {html.parent}. Create it, or give --html another place.")
    return html


SystemName = Annotated[
    Literal["engine", "pipeline", "direct", "naive"] | None,
    typer.Option(
        "--system",
        help="What is measured: the engine on the true dates, the pipeline on the text, "
        "a model asked directly, or a calendar of 30-day months.",
    ),
]
Data = Annotated[
    Path | None,
    typer.Option(metavar="FOLDER", help="A folder of texts with labels.jsonl, or one JSONL file."),
]
RunFolder = Annotated[
    Path | None,
    typer.Option("--run", metavar="FOLDER", help="Archive the run here, or resume the one that is here."),
]
Jobs = Annotated[
    int | None,
    typer.Option(min=1, max=64, metavar="N", help="Items at once. With a model, ACTBY_CONCURRENCY; else 1."),
]
Html = Annotated[
    Path | None, typer.Option(metavar="FILE", callback=check_html, help="Also write a report with plots.")
]

_SECONDS_BETWEEN_LINES = 10


def measure(
    experiment: "Experiment[Item, Output, Any]",
    items: "Sequence[Item]",
    system: "System[Item, Output]",
    *,
    folder: Path | None,
    jobs: int | None,
    as_json: bool,
    html: Path | None,
    context: dict[str, Any] | None = None,
) -> None:
    """Run a system over an experiment's items, then score the run and print the report."""
    with run_options(folder, jobs) as options:
        run = run_items(experiment, items, system, options, context)
    report = experiment.score(run)
    present(report, experiment.sheet(report), as_json, html, run)


def present(
    report: "BaseModel", sheet: "Sheet", as_json: bool, html: Path | None, run: "Run[Any, Any] | None" = None
) -> None:
    """Print a report as a table or as JSON, and write its HTML page if one was asked for."""
    sheet = with_provenance(sheet, run) if run else sheet
    # A closed pipe must not cost the page, nor a full disk the printed result.
    try:
        if as_json:
            print_json({**report.model_dump(mode="json"), **({"run": run_record(run)} if run else {})})
        else:
            _show_sheet(Page(), sheet)
    finally:
        if html:
            from ....evals.report.page import render_html

            check_html(html)
            html.write_text(
                render_html(sheet, manifest_table(run.manifest) if run else None), "utf-8", errors="replace"
            )
            _say(f"Wrote {html}")


@contextmanager
def run_options(folder: Path | None, jobs: int | None) -> Iterator["RunOptions"]:
    """Yield options that report progress to standard error: a bar in a terminal, or lines in a log."""
    if sys.stderr.isatty():
        with progress_bar("Running") as show:
            yield RunOptions(folder, jobs, show, _say)
        return
    last = time.monotonic()

    def log(done: int, total: int) -> None:
        nonlocal last
        if time.monotonic() - last >= _SECONDS_BETWEEN_LINES:
            last = time.monotonic()
            _say(f"{done} of {total} done")

    yield RunOptions(folder, jobs, log, _say)


def _say(message: str) -> None:
    print(one_line(message), file=sys.stderr)


def _show_sheet(page: Page, sheet: Sheet) -> None:
    page.headline(sheet.headline, "bold")
    for block in sheet.blocks:
        if isinstance(block, Published):
            block = Table("Beside the paper", ("Measure", "This run", "Paper"), block.rows, block.differences)
        if isinstance(block, str):
            page.gap()
            page.text(block)
        elif isinstance(block, Table) and block.rows:
            page.heading(block.title) if block.title else page.gap()
            page.table(block.headings, block.rows)
            if block.note:
                page.text(block.note, style="dim")
