"""`actby batch`: the deadlines in a whole folder of matters."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ...agent.batch.results import Summary
from ...agent.batch.settings import TIME_LIMIT
from ...tools.render.disclaimer import NOT_LEGAL_ADVICE
from ...tools.text.words import count, long_date
from ..options import AsJson, Reader, Rule, path_argument
from ..output import print_result
from ..screen.page import Page
from ..screen.progress import progress_bar


def batch(
    folder: Annotated[Path, path_argument("FOLDER", "Each file or subfolder is one matter.")],
    out: Annotated[
        Path, typer.Option(metavar="FILE", readable=False, help="The results: .jsonl, .csv or .xlsx.")
    ],
    rule: Rule = None,
    reader: Reader = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Matters to review at once. By default, one a core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Send the papers to this Dask cluster to be read.")
    ] = None,
    model_calls: Annotated[
        int | None,
        typer.Option(metavar="N", help="The most model calls at once, across all workers. By default, 4."),
    ] = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="The longest for one matter. By default, 900.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Review a folder of matters. Run it again to resume."""
    from ...agent.batch.running import run_batch

    try:
        with progress_bar("Reviewing") as progress:
            summary = run_batch(
                folder,
                out,
                rule=rule,
                reader=reader,
                workers=workers,
                scheduler=scheduler,
                model_calls=model_calls,
                time_limit=TIME_LIMIT if time_limit is None else time_limit,
                progress=progress,
            )
    except KeyboardInterrupt:
        print("actby: Stopped. Run the same command again to resume.", file=sys.stderr)
        raise
    print_result(summary, as_json, _show)


def _show(page: Page, summary: Summary) -> None:
    page.headline(f"Wrote {count(summary.matters, 'matter')} to {summary.path}.", "bold")
    page.text(f"Worked out as of {long_date(summary.today)}, in {summary.seconds:,.1f} seconds.")
    counts = {
        "with a deadline": summary.determined,
        "with an uncertain, paused or provisional deadline": summary.uncertain,
        "with no deadline found": summary.no_deadline,
        "with an error, and no answer": summary.errors,
        "answered with some papers unread, which could change the date": summary.partly_read,
        "answered by the rule reader alone, because the model failed": summary.model_failed,
        "kept from an earlier run": summary.resumed,
        "will be tried again if you run the same command": summary.to_retry,
    }
    page.bullets(f"{number:,} {words}" for words, number in counts.items() if number)
    page.section(
        "Errors" if summary.errors == len(summary.first_errors) else "The first errors",
        (f"{failure.matter}: {failure.error}" for failure in summary.first_errors),
    )
    page.gap()
    page.warnings(summary.notices)
    page.text(NOT_LEGAL_ADVICE, style="dim")
