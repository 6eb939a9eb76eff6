"""New dates carried along the links, one link at a time."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from ...tdg.propagation import day_along, downstream, find_cycles
from .network import Link, Network, Node


@dataclass
class Spread:
    # Each event's possible days, in the order that they were reached. Empty where none can be given.
    days: dict[Node, list[date]]
    through: dict[Node, list[Link]] = field(default_factory=dict)
    cycles: list[list[Node]] = field(default_factory=list)
    # Events that would have followed, had the user not fixed their dates.
    held: list[Node] = field(default_factory=list)


def spread(network: Network, moves: Mapping[Node, date]) -> Spread:
    """A moved event keeps its given day. Where links disagree, every day that they give is carried on."""
    nodes = {node.id: node for node in network.nodes}
    additive = [link for link in network.links if link.edge.kind == "additive" and link.edge.period]
    links = [link for link in additive if link.target not in moves and not link.target.corrected]
    # A move to the day that an event already has disturbs nothing.
    roots = {node.id for node, day in moves.items() if _stated(node) != {day.isoformat()}}
    following, uncut = downstream(roots, [(link.source.id, link.target.id, link) for link in links])
    cycles = find_cycles([(link.source.id, link.target.id) for link in additive])
    touched = following.keys() | roots
    result = Spread({node: [day] for node, day in moves.items()})
    result.cycles = [[nodes[name] for name in cycle] for cycle in cycles if not touched.isdisjoint(cycle)]
    # A circle through a moved event is cut there. Any other has no day to start from.
    stuck = {name for cycle in uncut for name in cycle}
    for name, incoming in following.items():
        if name in stuck or any(link.source in result.days for link in incoming):
            days = [] if name in stuck else _reached(incoming, result.days)
            if _stated(nodes[name]) != {day.isoformat() for day in days} or not days:
                result.days[nodes[name]], result.through[nodes[name]] = days, incoming
    held = (link.target for link in additive if link.source in result.days and link.target.corrected)
    result.held = [node for node in dict.fromkeys(held) if node not in moves]
    return result


def _stated(node: Node) -> set[str]:
    return {*node.values, *(fact.value for fact in node.facts if fact.value and fact.day)}


def _reached(links: list[Link], new: Mapping[Node, list[date]]) -> list[date]:
    if any(new.get(link.source) == [] for link in links):
        return []
    days = {day_along(link.edge, day) for link in links for day in new.get(link.source, link.source.days)}
    return [] if None in days else sorted(day for day in days if day)
