"""`actby deadline`: the last day, from dates given directly."""

from datetime import date
from typing import Annotated

import typer

from ...tools.errors import ActbyError, UsageError
from ..options import AsJson
from ..output import print_outcome


def deadline(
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
    from ...tools import clock
    from ...tools.case.outcome import Outcome
    from ...tools.engine.compute import compute
    from ...tools.engine.times import split_time
    from ...tools.packs.catalogue import get_pack

    pack, today = get_pack(rule), clock.today()
    start = _day("--anchor", anchor, today)
    presented, hour = (None, None) if presented is None else split_time(presented)
    others = {"--day-a": day_a, "--day-b": day_b, "--presented": presented, "--later-event": later_event}
    a, b, filed, later = (None if text is None else _day(flag, text, today) for flag, text in others.items())
    answer = compute(
        pack,
        start,
        a,
        b,
        filed,
        today=today,
        presented_time=hour,
        later_event=later,
        period=period,
        place=place,
        closed=[_day("--closed", text, today) for text in closed or []],
        served_by=served_by,
        from_midnight=from_midnight,
    )
    print_outcome(Outcome(answers=[answer]), as_json)


def _day(flag: str, text: str, today: date) -> date:
    from ...tools.extraction.temporal.typed import parse_date

    try:
        return parse_date(text, today=today)
    except ActbyError as error:
        raise UsageError(f"{flag}: {error}") from None
