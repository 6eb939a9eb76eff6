"""Changing a date recomputes every date that hangs from it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from graphlib import TopologicalSorter
from typing import TypeVar

from ..errors import ActbyError
from ..periods import Period
from ..text.words import listed, long_date
from .model import Edge, Fact, Graph

T = TypeVar("T")

_DAY = timedelta(days=1)
_SATURDAY = 5
_FIRST_DAY_COUNTS = re.compile(r"(?i)\b(?:beginning|starting|commencing) (?:with|on)$")


def counts_first_day(edge: Edge) -> bool:
    """A period "beginning with" a day has that day as its first."""
    return _FIRST_DAY_COUNTS.search(" ".join(edge.trigger.split())) is not None


def day_along(edge: Edge, start: date) -> date | None:
    """Where an additive edge leads from `start`. None if it has no period or runs off the calendar."""
    if not edge.period:
        return None
    period = Period.from_iso(edge.period)
    inclusive = counts_first_day(edge)
    try:
        if edge.day_kind == "working":
            start = start - _DAY if inclusive else start
            return add_working_days(replace(period, days=0).after(start), period.days)
        if edge.day_kind == "clear":
            # Neither the first day nor the last counts.
            return period.after(start) + (-_DAY if edge.period.startswith("-") else _DAY)
        end = period.after(start)
        # A month too short to hold the corresponding date has already lost the day.
        clamped = not (period.weeks or period.days) and end.day < start.day
        return end - _DAY if inclusive and not clamped else end
    except (OverflowError, ValueError):
        return None


def propagate(graph: Graph, changes: Mapping[str, date]) -> Graph:
    """A copy with the facts in `changes` (by id) moved, and all that they lead to recomputed.

    A changed fact keeps its given date, whatever leads to it. Where two links disagree, the fact
    loses its value and lists both days, so that nothing downstream rests on a guess.
    """
    facts = {fact.id: fact for fact in graph.facts}
    for fact_id, day in changes.items():
        if fact_id not in facts:
            raise ActbyError(f"{graph.document} has no fact {fact_id!r}; `actby extract` lists its facts.")
        facts[fact_id] = _with_days(facts[fact_id], [day], derived=False)
    links = [
        (edge.from_id, edge.to_id, edge)
        for edge in graph.dependencies
        if edge.kind == "additive" and edge.period and edge.to_id not in changes
    ]
    following, cycles = downstream(changes, links)
    if cycles:
        raise ActbyError(
            f"In {graph.document}, the dates of {listed(cycles[0])} are counted in a circle;"
            " give one of them a date."
        )
    for fact_id, edges in following.items():
        facts[fact_id] = _recomputed(facts[fact_id], edges, facts)
    return graph.model_copy(update={"facts": [facts[fact.id] for fact in graph.facts]})


def add_working_days(day: date, days: int) -> date:
    """Count Mondays to Fridays on from a day, or back if `days` is negative."""
    step = _DAY if days > 0 else -_DAY
    for _ in range(abs(days)):
        day += step
        while day.weekday() >= _SATURDAY:
            day += step
    return day


def _recomputed(fact: Fact, edges: list[Edge], facts: Mapping[str, Fact]) -> Fact:
    reached = [day_along(edge, start) if (start := facts[edge.from_id].day) else None for edge in edges]
    days = sorted({day for day in reached if day})
    if None in reached:
        return _with_days(fact, days, problem="it is counted from a date that is not settled")
    if len(days) > 1:
        return _with_days(fact, days, problem=f"its links give {listed([long_date(day) for day in days])}")
    return _with_days(fact, days)


def _with_days(fact: Fact, days: list[date], *, derived: bool = True, problem: str | None = None) -> Fact:
    values = tuple(day.isoformat() for day in days)
    value, others = (None, values) if problem else (values[0], ())
    return fact.model_copy(
        update={"value": value, "other_readings": others, "derived": derived, "problem": problem}
    )


def downstream(
    starts: Iterable[str], links: Sequence[tuple[str, str, T]]
) -> tuple[dict[str, list[T]], list[list[str]]]:
    """Return the links into each id that `starts` lead to, in the order to count them, and any cycles."""
    successors = _grouped((source, target) for source, target, _ in links)
    reached: set[str] = set()
    waiting = list(starts)
    while waiting:
        fresh = set(successors.get(waiting.pop(), ())) - reached
        reached |= fresh
        waiting += fresh
    links = [(source, target, link) for source, target, link in links if target in reached]
    cycles = find_cycles([(source, target) for source, target, _ in links])
    stuck = {name for cycle in cycles for name in cycle}
    incoming = _grouped((target, link) for _, target, link in links)
    sources = _grouped((target, source) for source, target, _ in links)
    order = TopologicalSorter({name: [] if name in stuck else before for name, before in sources.items()})
    return {name: incoming[name] for name in order.static_order() if name in reached}, cycles


def _grouped(pairs: Iterable[tuple[str, T]]) -> dict[str, list[T]]:
    groups: dict[str, list[T]] = {}
    for key, value in pairs:
        groups.setdefault(key, []).append(value)
    return groups


def find_cycles(pairs: Sequence[tuple[str, str]]) -> list[list[str]]:
    """Return each group of ids that lead to one another in a circle."""
    # Kosaraju's strongly connected components, without recursion so that long chains are safe.
    successors = _grouped(pairs)
    predecessors = _grouped((target, source) for source, target in pairs)
    finished: list[str] = []
    unplaced: set[str] = set()
    stack = [(node, False) for node in successors]
    while stack:
        node, done = stack.pop()
        if done:
            finished.append(node)
        elif node not in unplaced:
            unplaced.add(node)
            stack += [(node, True), *((target, False) for target in successors.get(node, ()))]
    cycles: list[list[str]] = []
    for root in reversed(finished):
        group: list[str] = []
        waiting = [root]
        while waiting:
            if (node := waiting.pop()) in unplaced:
                unplaced.remove(node)
                group.append(node)
                waiting += predecessors.get(node, ())
        if len(group) > 1 or (group and root in successors.get(root, ())):
            cycles.append(sorted(group))
    return sorted(cycles)
