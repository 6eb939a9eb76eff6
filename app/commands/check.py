"""`actby check`: do six answers about one claim agree with each other?"""

from typing import Annotated

import typer

from ...tools.engine.claims_file import read_claims
from ...tools.engine.consistency import ConsistencyReport, check_claims
from ...tools.text.words import listed
from ..options import AsJson
from ..output import print_json
from ..screen.page import Page


def check(
    file: Annotated[
        str, typer.Argument(metavar="ANSWER.json", help="The answers as JSON, or - for standard input.")
    ],
    as_json: AsJson = False,
) -> None:
    """Check that an answer agrees with itself (K1-K5).

    Give the six fields presented, deadline, last_date, verdict, delta_days and complied, or Actby's own
    --json output. The exit code is 0 whenever the checks ran; --json gives the result as "coherent".
    """
    reports = [(rule, check_claims(claims)) for rule, claims in read_claims(file)]
    if not as_json:
        _show_checks(Page(), reports)
        return
    # The top level speaks for the whole file, so it shows the answer that fares worst.
    _, worst = min(reports, key=lambda entry: (entry[1].coherent, entry[1].complete))
    answers = [{"rule": rule, **report.model_dump()} for rule, report in reports]
    complete = all(report.complete for _, report in reports)
    print_json({**worst.model_dump(), "complete": complete, "answers": answers})


def _show_checks(page: Page, reports: list[tuple[str | None, ConsistencyReport]]) -> None:
    for number, (rule, report) in enumerate(reports):
        if number:
            page.divider()
        summary, colour = _summary(report)
        page.headline(f"{rule}: {summary}" if rule else summary, f"bold {colour}")
        page.gap()
        rows = [
            (check.id, check.status, check.text + ("" if check.counted else " (Follows from K1-K3.)"))
            for check in report.checks
        ]
        page.table(("Check", "Result", "Finding"), rows)
    page.footnote("This tests the answers against each other, not against the law.")


def _summary(report: ConsistencyReport) -> tuple[str, str]:
    if not report.coherent:
        failed = [check.id for check in report.checks if check.counted and check.status == "fail"]
        return f"Not coherent: {listed(failed)} failed.", "red"
    if not report.complete:
        return f"Incomplete: no readable {listed(report.abstained, 'or')}.", "yellow"
    return "Coherent: the six answers agree with each other.", "green"
