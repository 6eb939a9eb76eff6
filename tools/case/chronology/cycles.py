"""Events that the papers, taken together, put each after the other."""

from collections import defaultdict
from collections.abc import Sequence

from ...tdg.merging.mentions import Mention
from ...tdg.merging.terms import lexicon
from ...tdg.model import Graph
from ...tdg.propagation import find_cycles
from ...text.words import listed
from .events import source_of
from .model import Contradiction, Event


def ordering_cycles(
    graphs: Sequence[Graph], events: Sequence[tuple[Event, list[Mention]]]
) -> list[Contradiction]:
    # There can be a letter before a meeting and another after it.
    vague = lexicon().messages | lexicon().set("meet")
    placed = {
        (mention.fact.document, mention.fact.id): (event.id, mention)
        for event, group in events
        for mention in group
        if mention.asserted and not mention.is_period and (mention.span or not mention.terms <= vague)
    }
    said: dict[tuple[str, str], list[Mention]] = defaultdict(list)
    for graph in graphs:
        for edge in graph.dependencies:
            source, target = (placed.get((graph.document, end)) for end in (edge.from_id, edge.to_id))
            if source and target and source[0] != target[0]:
                backwards = edge.kind == "additive" and (edge.period or "").startswith("-")
                pair = (target[0], source[0]) if backwards else (source[0], target[0])
                said[pair].append(source[1] if target[1].span else target[1])
    cycles = find_cycles(list(said))
    number_of = {event_id: number for number, cycle in enumerate(cycles) for event_id in cycle}
    evidence: list[list[Mention]] = [[] for _ in cycles]
    for (earlier, later), mentions in said.items():
        if earlier in number_of and number_of[earlier] == number_of.get(later):
            evidence[number_of[earlier]] += mentions
    by_id = {event.id: event for event, _ in events}
    return [
        _cycle([by_id[each] for each in cycle], told) for cycle, told in zip(cycles, evidence, strict=True)
    ]


def _cycle(events: list[Event], mentions: list[Mention]) -> Contradiction:
    names = listed(sorted(f"“{event.label}”" for event in events))
    return Contradiction(
        kind="cycle",
        event=events[0].event,
        text=f"The order of {names} cannot be right: by the papers, each comes after another of them.",
        documents=list(dict.fromkeys(mention.fact.document for mention in mentions)),
        sources=[source_of(mention) for mention in mentions],
    )
