"""A group of linked mentions as one event, and the contradictions among events: of dates, and of order."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from typing import Literal

from ...binding.evidence import FOUND, FactIndex
from ...periods import value_in_words
from ...tdg.merging.mentions import Mention, distinct_values
from ...tdg.merging.terms import lexicon
from ...tdg.model import Graph
from ...tdg.propagation import find_cycles
from ...tdg.tags import Tag
from ...text.words import listed
from .labels import label_of
from .model import Contradiction, Event, Source, Status

_MOST_NAMED = 4


def _source_of(mention: Mention) -> Source:
    fact = mention.fact
    return Source(
        value=fact.value,
        stance=fact.stance,
        party=fact.party,
        confidence=fact.confidence,
        derived=fact.derived,
        citation=fact.citation,
    )


def event_of(group: Sequence[Mention], evidence: FactIndex, matter: str | None) -> Event:
    """Build one event, with its date and status, from the mentions that tell of it."""
    asserted = [mention for mention in group if mention.span and mention.asserted]
    deciding, settled_by = _deciding(asserted, evidence)
    values = distinct_values(deciding)
    if len(values) == 1 and settled_by:
        # A finding of a month leaves the day to the papers that give one within it.
        first, last = deciding[0].span or (0, 0)
        inside = [
            mention
            for mention in asserted
            if mention.span and first <= mention.span[0] <= mention.span[1] <= last
        ]
        values = distinct_values([*deciding, *inside])
    head = min(
        asserted or group,
        key=lambda mention: (mention.event == "other", not mention.once, mention.fact.derived),
    )
    given = (
        distinct_values([mention for mention in group if mention.span])
        if settled_by or not asserted
        else values
    )
    first = min((mention.fact.document, mention.fact.id) for mention in group)
    key = head.fact.occasion or (head.event if head.once else first)
    settled = len(values) == 1
    return Event(
        id="e" + hashlib.sha256(ascii((matter, key)).encode()).hexdigest()[:10],
        event=head.event,
        label=label_of(head),
        entity=head.fact.entity,
        date=values[0] if settled and not head.is_period else None,
        values=given,
        documents=list(dict.fromkeys(mention.fact.document for mention in group)),
        status=_status(values, asserted),
        confidence=(max if settled else min)(mention.fact.confidence for mention in deciding or group),
        sources=[_source_of(mention) for mention in group],
        corrected=settled and settled_by == "correction",
        settled_by=settled_by if settled and (settled_by == "correction" or len(given) > 1) else None,
        is_period=head.is_period,
        matter=matter,
    )


def dispute_of(event: Event) -> Contradiction:
    """Describe an event's differing values as a contradiction."""
    sources = [
        source
        for source in event.sources
        if source.value and source.stance not in ("rejected", "hypothetical")
    ]
    said: dict[str, dict[str, None]] = {value: {} for value in event.values}
    for source in sources:
        said.get(source.value or "", {})[source.citation.document] = None
    sides = [f"{value_in_words(value)} ({_some(list(documents))})" for value, documents in said.items()]
    return Contradiction(
        kind="period" if event.is_period else "date",
        event_id=event.id,
        event=event.event,
        text=f"{event.label}: {_some(sides, 'or')}.",
        values=event.values,
        documents=list(dict.fromkeys(source.citation.document for source in sources)),
        sources=sources,
        shifts=event.shifts,
    )


def _deciding(
    asserted: list[Mention], evidence: FactIndex
) -> tuple[list[Mention], Literal["correction", "finding"] | None]:
    if corrected := [mention for mention in asserted if Tag.CORRECTION in mention.fact.tags]:
        return corrected, "correction"
    if reviewed := [mention for mention in asserted if Tag.REVIEWED in mention.fact.tags]:
        return reviewed, "correction"
    firm = [
        mention for mention in asserted if Tag.WEAK not in mention.fact.tags or not mention.once
    ] or asserted
    top = max((evidence.rank(mention.fact) for mention in firm), default=0)
    if top >= FOUND:
        return [mention for mention in firm if evidence.rank(mention.fact) == top], "finding"
    return firm, None


def _status(values: list[str], asserted: list[Mention]) -> Status:
    if len(values) > 1:
        return "disputed"
    if asserted and all(mention.fact.derived for mention in asserted):
        return "derived"
    return "agreed" if len({mention.fact.document for mention in asserted}) > 1 else "single_source"


def _some(items: list[str], last: str = "and") -> str:
    if len(items) > _MOST_NAMED + 1:
        items = [*items[:_MOST_NAMED], f"{len(items) - _MOST_NAMED} more"]
    return listed(items, last)


def ordering_cycles(
    graphs: Sequence[Graph], events: Sequence[tuple[Event, list[Mention]]]
) -> list[Contradiction]:
    """Return a contradiction for each set of events that the papers put each after the other."""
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
        sources=[_source_of(mention) for mention in mentions],
    )
