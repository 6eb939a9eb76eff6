"""Merge a matter's facts into events, and derive the dates that only several facts together give."""

from collections.abc import Mapping, Sequence
from datetime import date

from ..packs.vocabulary import vocabulary
from .derivation import along_edges, ends_of_terms
from .merging.likeness import Likeness
from .merging.linking import link
from .merging.mentions import Mention, mentions_of
from .model import Fact, Graph

# Each round can date one more link of a chain that runs between documents.
_ROUNDS = 3


def merge_events(
    graphs: Sequence[Graph], mentions: list[Mention], vectors: Mapping[str, Sequence[float]] | None = None
) -> list[list[Mention]]:
    """Return one list of mentions for each event, derived dates included."""
    likeness = Likeness(mentions, vectors or {})
    groups = link(mentions, likeness)
    for _ in range(_ROUNDS):
        if not (dated := along_edges(graphs, groups)):
            break
        mentions = [dated.get(mention, mention) for mention in mentions]
        groups = link(mentions, likeness)
    ends = ends_of_terms(groups, likeness)
    return link([*mentions, *ends], likeness) if ends else groups


def with_merged_facts(graphs: Sequence[Graph]) -> list[Graph]:
    """Return the graphs with each further date that merging finds for a one-off event.

    The chronology shows the same events, so no earlier date that it knows is hidden from the gate. A derived
    date that is later than every stated one is left out: a notice or a term is often cut short.
    """
    read = {(fact.document, fact.id): fact for graph in graphs for fact in graph.facts}
    found: dict[str, dict[str, Fact]] = {}
    for group in merge_events(graphs, mentions_of(graphs)):
        dated = [mention for mention in group if mention.once and mention.span and mention.asserted]
        new = [mention for mention in dated if _is_news(mention, read)]
        known = [day for mention in dated if mention not in new and (day := mention.fact.day)]
        for mention in new:
            if not known or _is_before(mention, max(known)):
                update = {"event": mention.event, "role": vocabulary().events[mention.event].role}
                found.setdefault(mention.fact.document, {})[mention.fact.id] = mention.fact.model_copy(
                    update=update
                )
    return [_with_facts(graph, found.get(graph.document, {})) for graph in graphs]


def _is_before(mention: Mention, day: date) -> bool:
    return mention.span is not None and mention.span[1] < day.toordinal()


def _is_news(mention: Mention, read: Mapping[tuple[str, str], Fact]) -> bool:
    """Whether merging gave the mention a date or an event that its own document's graph lacks."""
    fact = read.get((mention.fact.document, mention.fact.id))
    return fact is None or fact.value != mention.fact.value or fact.event == "stated_deadline"


def _with_facts(graph: Graph, facts: dict[str, Fact]) -> Graph:
    if not facts:
        return graph
    return graph.model_copy(update={"facts": [*({fact.id: fact for fact in graph.facts} | facts).values()]})
