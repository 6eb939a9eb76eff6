"""The graphs as the user's corrections leave them."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from ..binding.rivals import REJECTED_BY_USER
from ..packs.catalogue import all_packs
from ..packs.vocabulary import vocabulary
from ..periods import precision_of, value_in_words
from ..tdg.model import Fact, Graph
from ..tdg.propagation import propagate
from ..tdg.tags import Tag
from ..text.words import long_date
from .correction import Correction
from .references import CORRECTIONS

_DOUBTS = {Tag.WEAK, Tag.UNDECIDED, Tag.LEARNED, Tag.READERS_DISAGREE, Tag.CORRECTION, Tag.REVIEWED}


def corrected(graphs: Sequence[Graph], corrections: Sequence[Correction]) -> list[Graph]:
    """Corrections apply in order. The facts that the user gave come last, in a graph of their own."""
    if not corrections:
        return [*graphs]
    corrector = _Corrector(with_given(graphs, corrections))
    for name, correction in zip(_ids(corrections), corrections, strict=True):
        if correction.changes_facts:
            corrector.apply(name, correction)
    *papers, given = corrector.graphs()
    return [*papers, given] if given.facts or given.notes else papers


def unmatched(graphs: Sequence[Graph], corrections: Sequence[Correction]) -> list[Correction]:
    """Those that name a fact that is no longer there. They are not applied."""
    every = with_given(graphs, corrections)
    return [
        correction for correction in corrections if any(ref.find(every) is None for ref in correction.facts)
    ]


def with_given(graphs: Sequence[Graph], corrections: Sequence[Correction]) -> list[Graph]:
    """Every fact that a correction can name, as it first stood."""
    facts = [
        _given(name, correction)
        for name, correction in zip(_ids(corrections), corrections, strict=True)
        if correction.day
    ]
    return [*graphs, Graph(document=CORRECTIONS, source_text_sha256="", facts=facts)]


def series_events() -> set[str]:
    """Return the starting events that can happen many times, such as an act of discrimination."""
    return {event for pack in all_packs() if pack.anchor.series for event in pack.anchor.events}


class _Corrector:
    def __init__(self, graphs: list[Graph]) -> None:
        self._read = graphs
        self._facts = {(fact.document, fact.id): fact for graph in graphs[:-1] for fact in graph.facts}
        self._given = {fact.id: fact for fact in graphs[-1].facts}
        self._settled: dict[str, str] = {}
        self._chosen: dict[str, Fact | None] = {}
        self._notes: dict[str, list[str]] = {}

    def apply(self, name: str, correction: Correction) -> None:
        found = [fact for ref in correction.facts if (fact := ref.find(self._read))]
        if len(found) < len(correction.facts):
            warning = "is not applied, because the papers no longer give that fact. Check it, and undo it"
            self._notes.setdefault(CORRECTIONS, []).append(
                f"{correction.title} {warning}: {correction.words}"
            )
            return
        facts = [self._facts.get((fact.document, fact.id), fact) for fact in found]
        if correction.number:
            reason = f" Reason: “{correction.reason}”" if correction.reason else ""
            self._notes.setdefault(facts[0].document if facts else CORRECTIONS, []).append(
                f"{correction.title}: {correction.words}{reason}"
            )
        match correction.kind:
            case "settle" | "anchor":
                self._settle(self._given[name])
                self._chosen[name] = facts[0] if facts else None
            case "add":
                self._vouch(self._given[name], "you added this date")
            case "accept":
                for fact in facts:
                    self._vouch(fact, "you accepted this date")
            case "change":
                for fact in facts:
                    self._change(fact, correction)
            case "reject":
                for fact in facts:
                    tags = _without(fact, {Tag.CORRECTION, Tag.REVIEWED})
                    self._set(fact, stance="rejected", tags=tags, reason=REJECTED_BY_USER)
            case "merge":
                self._merge(facts, name)
            case "split":
                for place, fact in enumerate(facts, 1):
                    self._set(fact, occasion=f"{name}.{place}")

    def graphs(self) -> list[Graph]:
        by_document: dict[str, list[Fact]] = {}
        for fact in self._facts.values():
            by_document.setdefault(fact.document, []).append(fact)
        decided = {
            fact.event: fact.day
            for fact in self._facts.values()
            if Tag.CORRECTION in fact.tags
            and fact.day
            and fact.event != "other"
            and not self._chosen.get(fact.id)
        }
        graphs = [
            _followed(
                graph,
                by_document.get(graph.document, []),
                [*graph.notes, *self._notes.get(graph.document, [])],
                decided,
            )
            for graph in self._read
        ]
        # A starting date that was chosen by its fact moves with that fact, and falls with it.
        now = {(fact.document, fact.id): fact for graph in graphs for fact in graph.facts}
        for place, given in enumerate(graphs[-1].facts):
            chosen = self._chosen.get(given.id)
            if chosen and (source := now.get((chosen.document, chosen.id))):
                fallen = source.stance == "rejected" != chosen.stance
                update = {"stance": "rejected"} if fallen else {"value": source.value}
                graphs[-1].facts[place] = given.model_copy(update=update)
        return graphs

    def _set(self, fact: Fact, **changes: Any) -> Fact:
        self._facts[fact.document, fact.id] = changed = fact.model_copy(update=changes)
        return changed

    def _settle(self, given: Fact) -> None:
        """The last word on an event stands."""
        self._unsettle(given.event)
        for fact in list(self._facts.values()):
            if fact.event == given.event and Tag.CORRECTION in fact.tags:
                self._set(fact, tags=(*_without(fact, {Tag.CORRECTION}), Tag.REVIEWED))
        self._settled[given.event] = self._set(given).id

    def _unsettle(self, event: str) -> None:
        if earlier := self._settled.pop(event, None):
            self._facts.pop((CORRECTIONS, earlier), None)

    def _vouch(self, fact: Fact, evidence: str) -> None:
        # That one act of a series happened on a day does not make it the last.
        series = fact.event in series_events()
        chosen = fact.document == CORRECTIONS and self._settled.get(fact.event) == fact.id
        decides = bool(fact.value) and (chosen or not series)
        if decides and fact.day and not chosen:
            self._unsettle(fact.event)
        self._set(
            fact,
            stance="stated" if fact.stance in ("rejected", "hypothetical") else fact.stance,
            tags=(*_without(fact, _DOUBTS), Tag.CORRECTION if decides else Tag.REVIEWED),
            evidence=(evidence,),
            confidence=1.0,
            other_readings=() if fact.value else fact.other_readings,
            problem=None if fact.value else fact.problem,
        )

    def _change(self, fact: Fact, correction: Correction) -> None:
        said = "you gave this date its event"
        if correction.to_event:
            fact = _as_event(fact, correction.to_event)
        if correction.to_value:
            said = f"you changed this date from {value_in_words(fact.value)}"
            fact = fact.model_copy(update={"value": correction.to_value, "derived": False})
        self._vouch(fact, said)

    def _merge(self, facts: list[Fact], label: str) -> None:
        events = vocabulary().events
        typed = [fact.event for fact in facts if fact.event != "other" and fact.event in events]
        # An event that can start time running is never merged away.
        starts = {event for pack in all_packs() for event in pack.anchor.events}
        event = min(typed, key=lambda name: (name not in starts, not events[name].once), default="other")
        joined = {fact.occasion for fact in facts if fact.occasion}
        for fact in [*(fact for fact in self._facts.values() if fact.occasion in joined), *facts]:
            if fact.event != event and typed:
                fact = _as_event(fact, event).model_copy(update={"tags": _without(fact, {Tag.CORRECTION})})
            self._set(fact, occasion=label)


def _followed(read: Graph, facts: list[Fact], notes: list[str], decided: Mapping[str, date]) -> Graph:
    """Dates that were worked out follow a changed or settled date, and fall with a rejected one."""
    graph = read.model_copy(update={"facts": facts, "notes": notes})
    overruled = _overruled(facts, decided)
    if (facts == read.facts and not overruled) or not read.dependencies:
        return graph
    before = {fact.id: fact for fact in read.facts}
    free = {fact.id for fact in facts if fact.derived and not {Tag.CORRECTION, Tag.REVIEWED} & set(fact.tags)}
    links = [edge for edge in read.dependencies if edge.kind == "additive" and edge.to_id in free]
    moved = {fact.id: fact.day for fact in facts if fact.day and fact.value != before[fact.id].value}
    if (moved or overruled) and links:
        followed = propagate(graph.model_copy(update={"dependencies": links}), moved | overruled).facts
        # An overruled fact still says what its document says. Only what hangs from it moves.
        facts = [
            new.model_copy(update={"evidence": ("worked out from a date that you changed",)})
            if old.id in free and old.id not in overruled and new.value != old.value
            else old
            for old, new in zip(facts, followed, strict=True)
        ]
    fallen = {fact.id for fact in facts if fact.stance == "rejected" != before[fact.id].stance}
    while more := {edge.to_id for edge in links if edge.from_id in fallen} - fallen:
        fallen |= more
    facts = [fact.model_copy(update={"stance": "rejected"}) if fact.id in fallen else fact for fact in facts]
    return graph.model_copy(update={"facts": facts})


def _overruled(facts: list[Fact], decided: Mapping[str, date]) -> dict[str, date]:
    """Each fact for whose event the user has given another day. One of several meetings is not such."""
    events = vocabulary().events
    return {
        fact.id: day
        for fact in facts
        if (day := decided.get(fact.event))
        and fact.day != day
        and fact.role != "DURATION"
        and (
            (fact.event in events and events[fact.event].once)
            or (
                fact.event not in series_events()
                and len({other.value for other in facts if other.event == fact.event}) == 1
            )
        )
    }


def _as_event(fact: Fact, event: str) -> Fact:
    known = vocabulary().events.get(event)
    is_period = fact.value and precision_of(fact.value) == "none"
    role = known.role if known and known.role != "DURATION" else "CONTAINS"
    return fact.model_copy(update={"event": event, "role": "DURATION" if is_period else role})


def _without(fact: Fact, tags: set[Tag]) -> tuple[str, ...]:
    return tuple(tag for tag in fact.tags if tag not in tags)


def _ids(corrections: Sequence[Correction]) -> list[str]:
    """By place in the log, so that a given fact keeps its name when another is undone."""
    numbers = [correction.number for correction in corrections if correction.number]
    logged = len(set(numbers)) == len(numbers)
    last = max(numbers, default=0)
    return [
        f"c{correction.number if correction.number and logged else last + place}"
        for place, correction in enumerate(corrections, 1)
    ]


def _given(name: str, correction: Correction) -> Fact:
    assert correction.day
    label = vocabulary().label(correction.event)
    words = correction.reason or f"{label}: {long_date(correction.day)}"
    return Fact(
        id=name,
        document=CORRECTIONS,
        entity=correction.reason if correction.event == "other" and correction.reason else label,
        event=correction.event,
        value=correction.day.isoformat(),
        raw_text=words,
        end=len(words),
        sentence=words,
        sentence_end=len(words),
        evidence=("you chose this date" if correction.kind == "anchor" else "you gave this date",),
        reader="user",
        tags=(Tag.CORRECTION,),
    )
