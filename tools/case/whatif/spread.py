"""New dates carried along the links, and the dates written in the papers that they leave wrong."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from ...tdg.model import Fact
from ...tdg.propagation import day_along, downstream, find_cycles
from ...text.words import MONTHS
from ..references import CORRECTIONS
from .model import DeadlineChange, Stale
from .network import Link, Network, Node

# "Two days later" stays true whatever moves. "On 3 March" does not.
_WRITTEN_OUT = re.compile(
    rf"(?i)\b(?:{'|'.join(month[:3] for month in MONTHS)})|\d[/.-]\d|\d(?:st|nd|rd|th)\b(?! day)|\d{{4}}"
)
_ABOUT_A_CLAIM = re.compile(r"(?i)\b(?:tribunal|et1|limitation)\b")


@dataclass
class Spread:
    """The new days of the moved events, and of those that follow from them."""

    # Each event's possible days, in the order that they were reached. Empty where none can be given.
    days: dict[Node, list[date]]
    through: dict[Node, list[Link]] = field(default_factory=dict)
    cycles: list[list[Node]] = field(default_factory=list)
    # Events that would have followed, had the user not fixed their dates.
    held: list[Node] = field(default_factory=list)


def spread(network: Network, moves: Mapping[Node, date]) -> Spread:
    """Carry moves along the links. Where links disagree, every day that they give is carried on."""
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


def stale_dates(network: Network, moved: Spread, deadlines: Sequence[DeadlineChange]) -> list[Stale]:
    """Return the dates written in the papers that the new days or deadlines make wrong."""
    found = [
        Stale(
            label=node.label,
            kind="dependent" if node in moved.through else "mention",
            stated=fact.value or "",
            now=days,
            citation=fact.citation,
        )
        for node, days in moved.days.items()
        for fact in node.facts
        if _is_written(fact) and not _fits(fact, days)
    ]
    found += _stated_deadlines(network, moved, deadlines)
    return list(
        {(stale.citation.document, stale.citation.start, stale.stated): stale for stale in found}.values()
    )


def _stated_deadlines(
    network: Network, moved: Spread, deadlines: Sequence[DeadlineChange]
) -> Iterator[Stale]:
    """A paper's own reckoning of the time limit rests on the same dates as ours, though no link says so."""
    changed = [(change.before, change.after) for change in deadlines if change.before and change.days]
    for node in network.nodes:
        if not node.is_limit or node in moved.days:
            continue
        for fact in filter(_is_written, node.facts):
            same = [
                new for old, new in changed if fact.day in (old.act_by, old.primary_deadline) and fact.day
            ]
            is_about_a_claim = node.event == "stated_deadline" and _ABOUT_A_CLAIM.search(fact.sentence)
            answers = same or ([new for _, new in changed] if is_about_a_claim else [])
            days = sorted({answer.act_by for answer in answers if answer.act_by})
            if days and not _fits(fact, days):
                yield Stale(
                    label="The stated time limit",
                    kind="stated_deadline",
                    stated=fact.value or "",
                    now=days,
                    citation=fact.citation,
                )


def _is_written(fact: Fact) -> bool:
    # A hash-only case file has no words to look at.
    is_dated = not fact.raw_text or _WRITTEN_OUT.search(fact.raw_text) is not None
    return bool(fact.bounds) and is_dated and not fact.derived and fact.document != CORRECTIONS


def _fits(fact: Fact, days: list[date]) -> bool:
    return any(day.isoformat().startswith(fact.value or "") for day in days)
