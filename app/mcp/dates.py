"""Tools that read no papers. Each docstring is what an assistant reads to choose a tool."""

from typing import Annotated

from pydantic import BaseModel, Field

from ...agent.toolbox import DateCalculator
from ...tools import clock
from ...tools.case import typed_dates
from ...tools.case.typed_dates import Rules, TypedDates
from ...tools.engine.answer import Answer
from ...tools.packs.catalogue import get_pack
from ...tools.packs.schema import Pack
from ...tools.render.headline import headline

Text = Annotated[str, Field(max_length=200)]


class Deadline(BaseModel):
    """A last day in one line, and the full answer with its working."""

    headline: str
    answer: Answer


def list_rules() -> Rules:
    """List the time limits that can be worked out, with each one's id and the options that it takes."""
    return typed_dates.list_rules()


def show_rule(rule: Text) -> Pack:
    """Show one time limit in full: its provision, periods, sources and worked examples."""
    return get_pack(rule)


def compute_deadline(
    rule: Text,
    anchor: Text,
    day_a: Text | None = None,
    day_b: Text | None = None,
    presented: Text | None = None,
    place: Text | None = None,
    closed: Annotated[list[Text], Field(max_length=400)] | None = None,
    served_by: Text | None = None,
    later_event: Text | None = None,
    from_midnight: bool = False,
    period: Text | None = None,
) -> Deadline:
    """Work out the last day from dates that the user gave, with the working. Write dates as YYYY-MM-DD.

    `anchor` is the day that time runs from. `day_a` is the day Acas was notified, `day_b` the day its
    certificate was received, and `presented` the day the claim arrived. `closed` lists other days on which
    the office is shut. list_rules says which other options a rule takes. If there are papers, use review.
    """
    # The arguments are the form's fields, spelt out so that an assistant sees a flat list.
    typed = TypedDates.model_validate({**locals(), "closed": closed or []})
    answer = typed_dates.deadline_from(typed, clock.today())
    return Deadline(headline=headline(answer), answer=answer)


TOOLS = (list_rules, show_rule, compute_deadline, *DateCalculator().tools())
# Where an assistant needs more than the docstring, which is written for Actby's own agent.
DESCRIPTIONS = {
    "check_consistency": (
        "Check that a deadline, a count of days late and a verdict agree with each other. It checks no law."
        "\n\nGive all six values: `coherent` says little unless `complete` is true too. `last_date` is the "
        "last day\nin time, and `delta_days` the days late, negative if early."
    )
}
