"""How far a dispute moves each deadline: the engine is run once for each date that is given."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from ...binding.answers import answer_for
from ...binding.binder import bind
from ...binding.claims import claims_raised
from ...errors import ActbyError
from ...packs.schema import Pack
from ...packs.vocabulary import vocabulary
from ...periods import bounds_of
from ...tdg.merging.mentions import Mention
from ...tdg.model import Graph
from ...tdg.propagation import propagate
from .model import Event, Shift

_MOST_DAYS_TRIED, _MOST_DOCUMENTS = 6, 40


class Deadlines:
    """The claims that one matter raises, with only the documents that add something to them."""

    def __init__(self, graphs: Sequence[Graph], today: date | None) -> None:
        self._today = today
        self._by_name = {graph.document: graph for graph in graphs}
        self._packs = [(pack, _inputs(pack)) for pack in claims_raised(graphs)]
        self._graphs = _relevant_graphs(graphs, {event for _, events in self._packs for event in events})

    def can_move(self, group: Sequence[Mention]) -> bool:
        return any(mention.fact.event in inputs for _, inputs in self._packs for mention in group)

    def shifts(self, event: Event, group: Sequence[Mention]) -> list[Shift]:
        days = sorted({day for value in event.values for day in bounds_of(value)})
        if len(days) > _MOST_DAYS_TRIED:
            days = [*days[: _MOST_DAYS_TRIED - 1], days[-1]]
        ids: dict[str, set[str]] = defaultdict(set)
        for mention in group:
            if mention.span and mention.asserted:
                ids[mention.fact.document].add(mention.fact.id)
        graphs = self._graphs
        if not any(graph.document in ids for graph in graphs):
            graphs = [*graphs, self._by_name[next(iter(ids))]]
        worlds = [[_moved(graph, ids.get(graph.document, set()), day) for graph in graphs] for day in days]
        events = {mention.fact.event for mention in group}
        shifts: list[Shift] = []
        for pack in (pack for pack, inputs in self._packs if events & inputs):
            answers = (answer_for(pack, bind(pack, world), self._today) for world in worlds)
            ends = sorted({end for answer in answers if (end := answer.deadline or answer.act_by)})
            if len(ends) > 1:
                apart = (ends[-1] - ends[0]).days
                shifts.append(
                    Shift(rule=pack.id, title=pack.title, earliest=ends[0], latest=ends[-1], days=apart)
                )
        return shifts


def _inputs(pack: Pack) -> set[str]:
    known = [vocabulary().events[name] for name in pack.anchor.events if name in vocabulary().events]
    others = (name for event in known for name in (*event.stand_ins, *event.hints))
    return {*pack.anchor.events, *others, "dismissal_received", "acas_day_a", "acas_day_b"}


def _relevant_graphs(graphs: Sequence[Graph], events: set[str]) -> list[Graph]:
    seen: set[object] = set()
    kept: list[Graph] = []
    for graph in graphs:
        says = {(f.event, f.value, f.stance, f.tags) for f in graph.facts if f.event in events}
        if not seen >= (news := {*says, *graph.topics}):
            seen |= news
            kept.append(graph)
    return kept if len(kept) <= _MOST_DOCUMENTS else _extremes(kept, events)


def _extremes(graphs: list[Graph], events: set[str]) -> list[Graph]:
    """Of very many dates, the first and the last of each kind are the ones that a deadline turns on."""
    dates: dict[object, list[tuple[str, int]]] = defaultdict(list)
    for number, graph in enumerate(graphs):
        for fact in graph.facts:
            if fact.event in events and fact.value:
                dates[fact.event, fact.stance, fact.tags].append((fact.value, number))
        for topic in graph.topics:
            dates.setdefault(topic, [("", number)])
    numbers = {pick(each)[1] for each in dates.values() for pick in (min, max)}
    return [graphs[number] for number in sorted(numbers)]


def _moved(graph: Graph, ids: set[str], day: date) -> Graph:
    if ids:
        # Dates that are counted in a circle cannot be moved, and stay as they were read.
        with suppress(ActbyError):
            return propagate(graph, {fact.id: day for fact in graph.facts if fact.id in ids})
    return graph
