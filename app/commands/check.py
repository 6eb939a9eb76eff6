"""`actby check`: do six answers about one claim agree with each other?"""

from typing import Annotated

import typer

from ..options import AsJson
from ..output import print_json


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
    from ...tools.engine.claims_file import read_claims
    from ...tools.engine.consistency import check_claims
    from ..screen.checks import show_checks
    from ..screen.page import Page

    reports = [(rule, check_claims(claims)) for rule, claims in read_claims(file)]
    if not as_json:
        show_checks(Page(), reports)
        return
    # The top level speaks for the whole file, so it shows the answer that fares worst.
    _, worst = min(reports, key=lambda entry: (entry[1].coherent, entry[1].complete))
    answers = [{"rule": rule, **report.model_dump()} for rule, report in reports]
    complete = all(report.complete for _, report in reports)
    print_json({**worst.model_dump(), "complete": complete, "answers": answers})
