"""`actby deadline`: the last day, from dates given directly."""

from typing import Annotated

import typer

from ...tools import clock
from ...tools.case.outcome import Outcome
from ...tools.case.typed_dates import FieldError, TypedDates, deadline_from
from ...tools.errors import UsageError
from ..options import AsJson
from ..output import print_outcome


def deadline(
    context: typer.Context,
    rule: Annotated[str, typer.Option(metavar="ID", help="The time limit, from 'actby rules list'.")],
    anchor: Annotated[
        str, typer.Option(metavar="DATE", help="The day time runs from, such as the day employment ended.")
    ],
    day_a: Annotated[
        str | None, typer.Option(metavar="DATE", help="The day Acas (or the LRA) was notified.")
    ] = None,
    day_b: Annotated[
        str | None, typer.Option(metavar="DATE", help="The day its certificate was received.")
    ] = None,
    presented: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="The day the claim, appeal or reply arrived. A time may follow."),
    ] = None,
    place: Annotated[
        str | None, typer.Option(metavar="NAME", help="Whose holidays apply, such as scotland or victoria.")
    ] = None,
    closed: Annotated[
        list[str] | None,
        typer.Option(metavar="DATE", help="Another day on which the office is shut. Repeat it for each."),
    ] = None,
    served_by: Annotated[
        str | None,
        typer.Option(
            metavar="METHOD", help="How it was served, such as post. --anchor is then the day sent."
        ),
    ] = None,
    later_event: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="The second event, where time runs from the later of two."),
    ] = None,
    from_midnight: Annotated[
        bool,
        typer.Option("--from-midnight", help="The cause arose at the very start of the --anchor day."),
    ] = False,
    period: Annotated[
        str | None,
        typer.Option(metavar="LENGTH", help="For a rule with no period of its own: '2 months', P14D."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Work out the last day from dates that you know.

    Write dates in any ordinary UK way: 11/07/2025, "11 July 2025", 2025-07-11.
    """
    # The options have the form's names. Its limits on length do not apply, and an empty one is a mistake.
    typed = TypedDates.model_construct(**{**context.params, "closed": closed or []})
    try:
        for name in ("day_a", "day_b", "presented", "later_event"):
            if getattr(typed, name) == "":
                raise FieldError(name, "The date is empty. Give one, or leave the option out.")
        answer = deadline_from(typed, clock.today())
    except FieldError as error:
        raise UsageError(f"--{error.field.replace('_', '-')}: {error}") from None
    print_outcome(Outcome(answers=[answer]), as_json)
