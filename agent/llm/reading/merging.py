"""One graph from two readings. The model's leads, and the rule reader's fills in what it did not read."""

from ....tools.packs.catalogue import all_packs
from ....tools.tdg.model import Edge, Fact, Graph
from ....tools.tdg.tags import Tag
from .authority import family_of, happened, is_sure, relief_events
from .scanned import ScannedDocument

_ALONE = 0.85
# The rule reader's doubts about what a date is, which a model that is sure has answered.
_DOUBTS = {Tag.WEAK, Tag.LEARNED, Tag.CALL, Tag.COULD_END, Tag.COULD_BE_SHORT, Tag.SOUNDS_FINAL}


def merge(source: ScannedDocument, model: Graph, *, cross_check: bool) -> Graph:
    """Return the model's facts, with the rule reader's for the words that the model left alone.

    Without `cross_check`, only those of the rule reader's that a deadline can depend on are added.
    """
    rules = source.rules
    twins = {fact.id: twin for fact in model.facts if (twin := agreeing_twin(source, fact))}
    led = [
        _agreed(fact, twins[fact.id], cross_check) if fact.id in twins else _alone(source, fact)
        for fact in model.facts
    ]
    ids = {name: twin.id for name, twin in twins.items()}
    wanted = {fact.id for fact in rules.facts} if cross_check else _needed(rules)
    wanted -= _reread(rules, model) | set(ids.values())
    facts = {fact.id: fact for fact in [*(fact for fact in rules.facts if fact.id in wanted), *led]}
    return rules.model_copy(
        update={
            "facts": list(facts.values()),
            "dependencies": [*rules.dependencies, *(_renamed(edge, ids) for edge in model.dependencies)],
            "notes": rules.notes + model.notes,
        }
    )


def agreeing_twin(source: ScannedDocument, fact: Fact) -> Fact | None:
    """Return the rule reader's fact for the same event and date, if both take it to have happened or not."""
    twin = source.twin(fact)
    return twin if twin and happened(twin) == happened(fact) else None


def same_words(one: Fact, other: Fact) -> bool:
    """Whether two facts of one document are read from the same words."""
    return one.start < other.end and other.start < one.end


def _reread(rules: Graph, model: Graph) -> set[str]:
    """The rule reader's facts whose words the model read. Merely leaving a date out overrules nothing."""
    relief = relief_events()
    reread: set[str] = set()
    set_aside: set[str] = set()
    for fact in rules.facts:
        # What helps the user goes even on the model's doubt.
        readings = [
            other
            for other in model.facts
            if same_words(fact, other) and (is_sure(other) or fact.event in (*relief, "other"))
        ]
        if fact.derived:
            readings = [other for other in readings if other.event == fact.event or _is_set_aside(other)]
        if readings and fact.role != "DURATION":
            reread.add(fact.id)
            if fact.event != "other" and all(map(_is_set_aside, readings)):
                set_aside.add(fact.id)
    derived = {fact.id for fact in rules.facts if fact.derived}
    return reread | (derived & {edge.to_id for edge in rules.dependencies if edge.from_id in set_aside})


def _is_set_aside(fact: Fact) -> bool:
    return fact.event == "other" or not happened(fact)


def _needed(rules: Graph) -> set[str]:
    """What a time limit can turn on, the periods, and the dates that any of them are counted from."""
    packs = all_packs()
    events = relief_events() | {event for pack in packs for event in pack.anchor.events}
    names = {name.lower() for pack in packs for name in (pack.anchor.name, *pack.anchor.aliases)}
    needed = {
        fact.id
        for fact in rules.facts
        if fact.role == "DURATION"
        or fact.event in events
        or family_of(fact.event)
        or (fact.event == "other" and fact.entity.lower().removeprefix("the ") in names)
    }
    return needed | {edge.from_id for edge in rules.dependencies if edge.to_id in needed}


def _agreed(fact: Fact, twin: Fact, cross_check: bool) -> Fact:
    """The rule reader adds how the event came about, which the model is not asked."""
    tags = set(twin.tags) - (_DOUBTS if is_sure(fact) else set[str]())
    if fact.stance == "contended" != twin.stance:
        tags -= {Tag.EXPRESS, Tag.NARRATED}
    tags |= set(fact.tags) - (set[str]() if Tag.LEARNED in tags else {Tag.UNDECIDED})
    said = twin if fact.stance == "stated" and twin.stance != "contended" else fact
    # Two readers who agree on the event leave a doubtful date as doubtful as it was.
    doubt = (1 - twin.confidence) * (1 if twin.problem or twin.other_readings else 0.5)
    return twin.model_copy(
        update={
            "stance": said.stance,
            "party": said.party,
            "tags": tuple(sorted(tags)),
            "reason": fact.reason,
            "problem": twin.problem or (None if twin.derived else fact.problem),
            "other_readings": tuple(dict.fromkeys([*twin.other_readings, *fact.other_readings])),
            "reader": "both" if cross_check else "model",
            "confidence": min(round(1 - doubt, 2), max(0.99, twin.confidence)),
            "evidence": (*twin.evidence, "the model and the rule reader agree"),
        }
    )


def _alone(source: ScannedDocument, fact: Fact) -> Fact:
    # Or a date in the text's own voice would be outranked by one that the rule reader saw too.
    is_narrated = fact.stance != "contended" and source.is_narrated
    return fact.model_copy(
        update={
            "tags": (*fact.tags, Tag.NARRATED) if is_narrated else fact.tags,
            "confidence": round(fact.confidence * _ALONE, 2),
            "evidence": (*fact.evidence, "only the model reads it so"),
        }
    )


def _renamed(edge: Edge, ids: dict[str, str]) -> Edge:
    ends = {"from_id": ids.get(edge.from_id, edge.from_id), "to_id": ids.get(edge.to_id, edge.to_id)}
    return edge.model_copy(update=ends)


def numbered(graph: Graph) -> Graph:
    """Return the graph with its facts numbered in order, and no edge to a fact that has gone."""
    facts = sorted(graph.facts, key=lambda fact: (fact.role == "DURATION", fact.start))
    ids = {fact.id: f"f{number}" for number, fact in enumerate(facts, 1)}
    edges: dict[tuple[str, str], Edge] = {}
    for edge in graph.dependencies:
        if edge.from_id != edge.to_id and edge.from_id in ids and edge.to_id in ids:
            edges.setdefault((edge.from_id, edge.to_id), _renamed(edge, ids))
    return graph.model_copy(
        update={
            "facts": [fact.model_copy(update={"id": ids[fact.id]}) for fact in facts],
            "dependencies": list(edges.values()),
            "notes": list(dict.fromkeys(graph.notes)),
        }
    )
