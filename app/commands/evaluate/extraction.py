"""`actby eval extraction`: what a reader finds in a folder, and an audit of it."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ....tools.errors import UsageError
from ...options import AsJson, Reader
from .shared import Html, Jobs, RunFolder, app, check_html, present, run_options


@app.command()
def extraction(
    data: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Any documents. They need no labels.")
    ] = None,
    audit_sheet: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write each edge and node to a CSV file, to judge.")
    ] = None,
    audited: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Score an audit sheet that has been filled in.")
    ] = None,
    reader: Reader = None,
    run: RunFolder = None,
    jobs: Jobs = None,
    html: Html = None,
    as_json: AsJson = False,
) -> None:
    """Count the facts and computable edges in any folder, or score an audit of them."""
    from ....evals.extraction import audit, counting
    from ....evals.runs.runner import run_items
    from ....tools.disk import save

    check_html(html)
    if audited:
        if data or audit_sheet or reader or run or jobs:
            raise UsageError("--audited scores a sheet on its own. Give it only --html or --json.")
        judged = audit.score_audit(audited)
        present(judged, audit.audit_summary(judged), as_json, html)
        return
    if data is None:
        raise UsageError("There is nothing to read. Give --data FOLDER, or --audited FILE.")
    if audit_sheet:
        audit.check_destination(audit_sheet, data)
    system = counting.reading_system(reader)
    papers, context = counting.load_papers(data)
    with run_options(run, jobs) as options:
        done = run_items(counting.EXPERIMENT, papers, system, options, context)
    if audit_sheet:
        save(audit_sheet, audit.audit_csv(counting.graphs_of(done)), replace=False)
        print("Wrote the audit sheet. Put yes or no under “correct”, then use --audited.", file=sys.stderr)
    report = counting.score(done)
    present(report, counting.sheet(report), as_json, html, done)
