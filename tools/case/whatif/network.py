"""A matter's events, each with every fact that tells of it, and the links between them across documents."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from ...citation import Citation
from ...extraction.dependencies.words import OWN_DATE, Key, key_of
from ...extraction.lexicon import lexicon
from ...packs.vocabulary import vocabulary
from ...tdg.model import Edge, Fact
from ...tdg.propagation import day_along
from ...tdg.tags import Tag
from ...text.quoting import one_line
from ..case import Case
from ..chronology.build import build_timeline

UNTYPED = ("other", "stated_deadline")
_LIMIT_WORDS = frozenset({"deadline", "limit", "time", "last", "window", "period"})
_LONGEST_NAME = 60
# The words that happen to stand before a date, unlike a name.
_SCRAP = re.compile(r"\b(?:on|in|by|at|is|was|of|until|from)$|(?:\S+ ){6}")


@dataclass(eq=False)
class Node:
    """One event, with every fact that tells of it."""

    id: str
    event: str
    facts: list[Fact]
    # Each ISO day, month or year that it may have, earliest first.
    values: list[str] = field(default_factory=list)
    matter: str | None = None
    corrected: bool = False
    # The timeline's name for it.
    title: str = ""

    @property
    def days(self) -> list[date]:
        return [date.fromisoformat(value) for value in self.values if len(value) == 10]

    @property
    def is_limit(self) -> bool:
        return self.event == "stated_deadline" or all(Tag.BOUND in fact.tags for fact in self.facts)

    @property
    def entity(self) -> str:
        return one_line(self.facts[0].entity)[:_LONGEST_NAME]

    @cached_property
    def keys(self) -> set[Key]:
        return {key_of(fact.entity.lower()) for fact in self.facts if fact.entity}

    def is_named(self, key: Key) -> bool:
        """Whether one of the papers' names for it holds all of these words."""
        return any(key <= other for other in self.keys)

    @property
    def label(self) -> str:
        """The papers' own words stand in quotation marks, so that they are never taken for ours."""
        if self.event not in UNTYPED or not self.entity:
            return vocabulary().label(self.event)
        if self.title and _SCRAP.search(self.entity):
            return f"“{one_line(self.title)}”"
        says_so = key_of(self.entity.lower()) & _LIMIT_WORDS
        return f"The limit for “{self.entity}”" if self.is_limit and not says_so else f"“{self.entity}”"

    @property
    def citations(self) -> list[Citation]:
        """A passage whose date was overruled is no source for the date that stands."""
        facts = [fact for fact in self.facts if fact.value in self.values] or self.facts
        return list({(fact.document, fact.sentence_start): fact.citation for fact in facts}.values())


@dataclass(frozen=True)
class Link:
    """One document's edge, between the events that its two facts belong to."""

    source: Node
    target: Node
    edge: Edge
    citation: Citation
    # Its sentence gives only the month that it leads to, so the period is probably rounded.
    rough: bool = False


def event_named(words: str) -> str | None:
    """The vocabulary's event, if that is all that the words say."""
    words, key = words.lower(), key_of(words.lower())
    for cue in lexicon().cues(words):
        if cue.meaning.event not in UNTYPED and key <= key_of(words[cue.start : cue.end]) | {"employment"}:
            return cue.meaning.event
    return "termination" if key - {"employment", "effective"} in ({"dismissal"}, {"termination"}) else None


def names_limit(key: Key, node: Node) -> bool:
    """Whether the words name this limit, as "the appeal deadline" does that for "lodging of appeal"."""
    rest = key - _LIMIT_WORDS
    return bool(rest) and rest != key and node.is_limit and node.is_named(rest)


class Network:
    """A case's events and links, joined across its documents."""

    def __init__(self, case: Case) -> None:
        self.graphs = case.corrected_graphs()
        self.timeline = build_timeline(case)
        self.nodes: list[Node] = []
        self._at: dict[tuple[str, str], Node] = {}
        self._gather()
        self._join_pointers()
        self._join_names()
        self._join_mentions()
        # A name that fitted both a date and another paper's mention of it now fits one event.
        self._join_names()
        links = list(self._links())
        exact = {link.target for link in links if link.edge.kind == "additive" and not link.rough}
        self.links = [e for e in links if not (e.rough and e.edge.kind == "additive" and e.target in exact)]
        self._date_the_undated()

    def node_of(self, document: str, fact_id: str) -> Node | None:
        return self._at.get((document, fact_id))

    def add(self, node: Node) -> Node:
        self.nodes.append(node)
        self._at |= {(fact.document, fact.id): node for fact in node.facts}
        return node

    def _gather(self) -> None:
        waiting = {
            (graph.document, fact.id): fact
            for graph in self.graphs
            for fact in graph.facts
            if fact.role != "DURATION" and fact.stance != "rejected" and (fact.bounds or not fact.value)
        }
        matters: dict[str, str | None] = {}
        for event in self.timeline.events:
            places = [(source.citation.document, source.citation.fact_id or "") for source in event.sources]
            matters |= dict.fromkeys(event.documents, event.matter)
            if facts := [waiting.pop(place) for place in places if place in waiting]:
                given = (
                    [event.date] if event.date else [value for value in event.values if value[0].isdigit()]
                )
                doubted = [] if event.corrected else [each for fact in facts for each in fact.other_readings]
                values = sorted({*given, *doubted})
                self.add(
                    Node(event.id, event.event, facts, values, event.matter, event.corrected, event.label)
                )
        for (document, fact_id), fact in waiting.items():
            values = sorted({*filter(None, [fact.value]), *fact.other_readings})
            node = Node(f"{document}:{fact_id}", fact.event, [fact], values, matters.get(document))
            self.add(node).corrected = Tag.CORRECTION in fact.tags

    def _join(self, node: Node, into: Node) -> None:
        into.facts += node.facts
        self._at |= {(fact.document, fact.id): into for fact in node.facts}
        self.nodes.remove(node)

    def _links(self) -> Iterator[Link]:
        for graph in self.graphs:
            facts = {fact.id: fact for fact in graph.facts}
            for edge in graph.dependencies:
                source, target = (self.node_of(graph.document, each) for each in (edge.from_id, edge.to_id))
                if source and target and not (source is target and edge.period in (None, "P0D")):
                    end = facts[edge.to_id]
                    yield Link(source, target, edge, end.citation, end.precision in ("month", "year"))

    def _join_pointers(self) -> None:
        """ "That date" is the event that it points to, and no event of its own."""
        for link in list(self._links()):
            node, into = link.target, self._at[link.source.facts[0].document, link.source.facts[0].id]
            points = link.edge.period == "P0D" and node.event == "other" and len(node.facts) == 1
            if points and Tag.BOUND in node.facts[0].tags and node is not into and node in self.nodes:
                self._join(node, into)
        own = {
            fact.document: node for node in self.nodes for fact in node.facts if fact.event == "document_date"
        }
        for node in [node for node in self.nodes if node.event == "other" and len(node.facts) == 1]:
            (fact,) = node.facts
            if fact.document in own and key_of(one_line(fact.raw_text).lower()) == OWN_DATE:
                self._join(node, own[fact.document])

    def _join_names(self) -> None:
        """An event that a clause counts from without dating it may be dated, or defined, somewhere else."""
        links = list(self._links())
        defined = {link.target for link in links if link.edge.kind == "additive"}
        ends = dict.fromkeys(node for link in links for node in (link.source, link.target))
        loose = [node for node in ends if not node.values and node not in defined and node.event in UNTYPED]
        loose = [node for node in loose if not any(fact.occasion for fact in node.facts)]
        for node in loose:
            event, key = event_named(node.entity), key_of(node.entity.lower())
            neighbours = {link.target for link in links if link.source is node}
            others = [
                other
                for other in self.nodes
                if (other.values or other in defined) and other not in neighbours and _may_join(node, other)
            ]
            typed = [node for node in others if event and node.event == event and not node.is_limit]
            if event and not vocabulary().events[event].once:
                # There can be many hearings: "the appeal hearing" is not the disciplinary one.
                typed = [node for node in typed if event.startswith("acas") or node.is_named(key)]
            named = [node for node in others if key in node.keys and not node.is_limit]
            found = typed or named or [node for node in others if names_limit(key, node)]
            if len(found) == 1:
                self._join(node, found[0])
            elif event and not found:
                node.event = event

    def _join_mentions(self) -> None:
        """Another paper's mention of a counted date, such as "the appeal deadline, in March"."""
        by_year: dict[str, list[Node]] = defaultdict(list)
        links = [link for link in self._links() if not link.rough]
        linked = {node for link in links for node in (link.source, link.target)}
        for node in dict.fromkeys(link.target for link in links if link.edge.kind == "additive"):
            if node.event in UNTYPED and len(node.days) == 1:
                by_year[node.values[0][:4]].append(node)
        for node in [node for node in self.nodes if node.event in UNTYPED and node not in linked]:
            if len(node.values) != 1 or node.facts[0].occasion:
                continue
            said = key_of(node.facts[0].sentence.lower())
            found = [
                other
                for other in by_year[node.values[0][:4]]
                if other.days[0].isoformat().startswith(node.values[0])
                and _may_join(node, other)
                and any(key <= said and any(key & own for own in node.keys) for key in other.keys)
            ]
            if len(found) == 1:
                self._join(node, found[0])

    def _date_the_undated(self) -> None:
        onward: dict[Node, list[Link]] = defaultdict(list)
        for link in self.links:
            if link.edge.kind == "additive" and not link.target.values:
                onward[link.source].append(link)
        waiting = [node for node in onward if node.days]
        for source in waiting:
            for link in onward[source]:
                reached = {day.isoformat() for other in source.days if (day := day_along(link.edge, other))}
                if not link.target.values and reached:
                    waiting.append(link.target)
                link.target.values = sorted({*link.target.values, *reached})


def _may_join(node: Node, other: Node) -> bool:
    """Never across matters. A paper that belongs to none, such as a handbook, may serve any one."""
    is_real = any(fact.stance != "hypothetical" for fact in other.facts) or other.event in UNTYPED
    return is_real and node is not other and (not node.matter or other.matter in (None, node.matter))
