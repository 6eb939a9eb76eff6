"""`actby correct`: put the machine right, in a log that can be undone."""

from collections.abc import Callable
from datetime import date
from typing import Annotated

import typer

from ...agent.matters import MatterStatus, matter_status, record_correction
from ...tools import clock
from ...tools.case import confirming, correcting
from ...tools.case.case import Case
from ...tools.case.correction import Correction
from ...tools.case.store.log import Entry, read_log, undo_correction
from ..options import AsJson
from ..output import print_json
from ..screen.matters import show_correction, show_log
from ..screen.page import Page

app = typer.Typer()

_FACT = "As 'actby matter show' names it, such as letter.pdf:f3."
Fact = Annotated[str, typer.Argument(metavar="FACT", help=_FACT)]
Facts = Annotated[list[str], typer.Argument(metavar="FACT...", help=_FACT)]
Reason = Annotated[str, typer.Option(metavar="TEXT", help="Why. It is logged, and shown in the working.")]
Claim = Annotated[str, typer.Argument(metavar="RULE", help="The claim's id, from 'actby rules list'.")]
_EVENT = 'Its id or label, such as termination or "Employment ended".'


@app.callback()
def _correct(
    context: typer.Context,
    matter: Annotated[str, typer.Argument(metavar="MATTER", help="The stored matter's name.")],
) -> None:
    context.obj = matter


@app.command()
def confirm(
    context: typer.Context,
    rule: Annotated[
        str | None, typer.Option(metavar="ID", help="The claim. By default, the first that is unchecked.")
    ] = None,
    reason: Reason = "",
    as_json: AsJson = False,
) -> None:
    """Say that the key facts are right. It lapses if any of them changes."""
    _log(context, lambda case, today: confirming.confirm(case, today, rule, reason=reason), as_json)


@app.command()
def accept(context: typer.Context, facts: Facts, reason: Reason = "", as_json: AsJson = False) -> None:
    """Say that a date is right. It then outranks the papers' other dates for that event."""
    _log(context, lambda case, _: correcting.on_facts(case, "accept", facts, reason), as_json)


@app.command()
def reject(context: typer.Context, facts: Facts, reason: Reason = "", as_json: AsJson = False) -> None:
    """Say that a fact is wrong, so that nothing rests on it."""
    _log(context, lambda case, _: correcting.on_facts(case, "reject", facts, reason), as_json)


@app.command()
def change(
    context: typer.Context,
    fact: Fact,
    value: Annotated[
        str | None, typer.Option("--date", "--period", metavar="TEXT", help="The right date, or period.")
    ] = None,
    event: Annotated[str | None, typer.Option("--event", metavar="EVENT", help=_EVENT)] = None,
    reason: Reason = "",
    as_json: AsJson = False,
) -> None:
    """Give a fact another date, another event, or both."""
    _log(
        context,
        lambda case, today: correcting.change(case, fact, today, value=value, event=event, reason=reason),
        as_json,
    )


@app.command()
def merge(context: typer.Context, facts: Facts, reason: Reason = "", as_json: AsJson = False) -> None:
    """Say that these facts tell of one event."""
    _log(context, lambda case, _: correcting.on_facts(case, "merge", facts, reason), as_json)


@app.command()
def split(context: typer.Context, facts: Facts, reason: Reason = "", as_json: AsJson = False) -> None:
    """Say that each of these facts is an event of its own."""
    _log(context, lambda case, _: correcting.on_facts(case, "split", facts, reason), as_json)


@app.command()
def add(
    context: typer.Context,
    event: Annotated[str, typer.Argument(metavar="EVENT", help=_EVENT)],
    day: Annotated[str, typer.Argument(metavar="DATE", help="The day it happened.")],
    reason: Reason = "",
    as_json: AsJson = False,
) -> None:
    """Add a dated event that the papers do not give."""
    _log(context, lambda _, today: correcting.add(event, day, today, reason), as_json)


@app.command()
def anchor(
    context: typer.Context,
    choice: Annotated[str, typer.Argument(metavar="FACT|DATE", help="A fact's name, or the day itself.")],
    rule: Annotated[
        str | None, typer.Option(metavar="ID", help="The time limit. Needed if there are several claims.")
    ] = None,
    reason: Reason = "",
    as_json: AsJson = False,
) -> None:
    """Choose the day that time runs from."""
    _log(context, lambda case, today: correcting.anchor(case, choice, rule, today, reason), as_json)


@app.command("raise")
def raise_claim(context: typer.Context, rule: Claim, reason: Reason = "", as_json: AsJson = False) -> None:
    """Answer for a claim that the papers do not raise, until it is dropped."""
    _log(context, lambda *_: correcting.raise_claim(rule, reason), as_json)


@app.command()
def drop(context: typer.Context, rule: Claim, reason: Reason = "", as_json: AsJson = False) -> None:
    """Stop answering for a claim that is not being pursued."""
    _log(context, lambda case, today: correcting.drop(case, rule, today, reason), as_json)


@app.command()
def undo(
    context: typer.Context,
    number: Annotated[int | None, typer.Argument(metavar="[N]", help="By default, the latest.")] = None,
    reason: Reason = "",
    as_json: AsJson = False,
) -> None:
    """Undo a correction. The log keeps both."""
    before = matter_status(context.obj, clock.today())
    _report(undo_correction(before.matter.id, number, reason), before, as_json)


@app.command()
def log(context: typer.Context, as_json: AsJson = False) -> None:
    """List every correction and undo, with its time and reason."""
    entries, stale = read_log(context.obj), matter_status(context.obj, clock.today()).unmatched
    if as_json:
        print_json({"log": entries, "unmatched": stale})
    else:
        show_log(Page(), entries, stale)


def _log(context: typer.Context, make: "Callable[[Case, date], Correction]", as_json: bool) -> None:
    before = matter_status(context.obj, clock.today())
    _report(record_correction(before, make(before.case, clock.today())), before, as_json)


def _report(entry: "Entry", before: "MatterStatus", as_json: bool) -> None:
    after = matter_status(before.matter.id, clock.today())
    if as_json:
        print_json(dict(after.model_dump(), entry=entry, before=before.answers))
    else:
        show_correction(Page(), entry, before, after)
