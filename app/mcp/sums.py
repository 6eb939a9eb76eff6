"""Tools that read no papers. Each docstring is what an assistant reads to choose a tool."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

from ...agent.toolbox import Count, Day
from ...tools import clock
from ...tools.case import typed_dates
from ...tools.case.typed_dates import Rules, TypedDates
from ...tools.engine import arithmetic as sums
from ...tools.engine.answer import Answer
from ...tools.engine.arithmetic import Sum
from ...tools.engine.consistency import Claims, ConsistencyReport, check_claims
from ...tools.packs.catalogue import get_pack
from ...tools.packs.schema import Pack
from ...tools.periods import Period
from ...tools.render.headline import headline

Text = Annotated[str, Field(max_length=200)]


class Deadline(BaseModel):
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
    typed = TypedDates(
        rule=rule,
        anchor=anchor,
        day_a=day_a,
        day_b=day_b,
        presented=presented,
        place=place,
        closed=closed or [],
        served_by=served_by,
        later_event=later_event,
        from_midnight=from_midnight,
        period=period,
    )
    answer = typed_dates.deadline_from(typed, clock.today())
    return Deadline(headline=headline(answer), answer=answer)


def add_period(start: Day, amount: Count, unit: Literal["days", "weeks", "months", "years"]) -> Sum:
    """Add a period to a date, or take it away if negative. The result is never a filing deadline."""
    return sums.add_period(start, Period(**{unit: amount}))


def days_between(first: Day, second: Day) -> Sum:
    """Count the days from one date to another."""
    return sums.days_between(first, second)


def weekday(day: Day) -> Sum:
    """Name a date's day of the week."""
    return sums.weekday(day)


def check_consistency(
    presented: Day | None = None,
    deadline: Day | None = None,
    last_date: Day | None = None,
    verdict: Literal["in_time", "out_of_time"] | None = None,
    delta_days: Count | None = None,
    complied: bool | None = None,
) -> ConsistencyReport:
    """Check that a deadline, a count of days late and a verdict agree with each other. It checks no law.

    Give all six values: `coherent` says little unless `complete` is true too. `last_date` is the last day
    in time, and `delta_days` the days late, negative if early.
    """
    return check_claims(
        Claims(
            presented=presented,
            deadline=deadline,
            last_date=last_date,
            verdict=verdict,
            delta_days=delta_days,
            complied=complied,
        )
    )


TOOLS = (list_rules, show_rule, compute_deadline, add_period, days_between, weekday, check_consistency)
