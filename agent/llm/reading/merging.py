"""One graph from two readings. Whatever a model says or omits, the rule reader's rival stays in view."""

from ....tools.binding.evidence import FactIndex
from ....tools.packs.catalogue import all_packs
from ....tools.packs.vocabulary import vocabulary
from ....tools.tdg.model import Edge, Fact, Graph
from ....tools.tdg.tags import Tag
from .authority import contradicting_fact, family_of, happened
from .disputes import settle_disputes
from .scanned import ScannedDocument

_ALONE = 0.85


def merge(source: ScannedDocument, model: Graph, *, cross_check: bool) -> Graph:
    """Merge the model's graph with the rule reader's.

    With `cross_check`, keep every fact of both. Without, keep the model's and those that a deadline can
    depend on.
    """
    rules = source.rules
    if not cross_check:
        rules = rules.model_copy(update={"facts": _unsuperseded(source, model)})
    ids = {fact.id: twin.id for fact in model.facts if (twin := source.twin(fact))}
    confirmed = {ids[fact.id]: fact for fact in model.facts if fact.id in ids}
    alone = [_alone(fact) if cross_check else fact for fact in model.facts if fact.id not in ids]
    needed = _needed(rules) | confirmed.keys()
    typed = {fact.start for fact in alone if fact.event != "other" and not fact.derived}
    kept = [
        _confirmed(fact, confirmed[fact.id], cross_check) if fact.id in confirmed else fact
        for fact in source.rules.facts
        if fact.id in needed or (cross_check and not (fact.event == "other" and fact.start in typed))
    ]
    edges = [_renamed(edge, ids) for edge in model.dependencies]
    merged = rules.model_copy(
        update={
            "facts": kept + alone,
            "dependencies": rules.dependencies + edges,
            "notes": rules.notes + model.notes,
        }
    )
    return _numbered(settle_disputes(source, rules, model, merged))


def _unsuperseded(source: ScannedDocument, model: Graph) -> list[Fact]:
    """The model may overrule a once-only date only with an earlier one that nothing contradicts."""
    rank = FactIndex([model]).rank
    firm = [
        fact
        for fact in model.facts
        if vocabulary().events[fact.event].once
        and happened(fact)
        and not (
            {Tag.WEAK, Tag.UNDECIDED} & set(fact.tags) or fact.problem or contradicting_fact(source, fact)
        )
    ]
    said = {twin.id for fact in model.facts if happened(fact) and (twin := source.twin(fact))}
    # Merely leaving a date out overrules nothing: the model must have read those words otherwise.
    reread = {fact.start for fact in model.facts}
    return [
        fact
        for fact in source.rules.facts
        if fact.id in said
        or fact.start not in reread
        or not any(
            other.event == fact.event
            and other.day
            and fact.day
            and other.day < fact.day
            and rank(other) >= rank(fact)
            for other in firm
        )
    ]


def _needed(rules: Graph) -> set[str]:
    """What a time limit can turn on, the periods, and the dates that any of them are counted from."""
    needed = {
        fact.id for fact in rules.facts if family_of(fact.event) or fact.role == "DURATION" or _aliased(fact)
    }
    return needed | {edge.from_id for edge in rules.dependencies if edge.to_id in needed}


def _aliased(fact: Fact) -> bool:
    names = {name.lower() for pack in all_packs() for name in (pack.anchor.name, *pack.anchor.aliases)}
    return fact.event == "other" and fact.entity.lower().removeprefix("the ") in names


def _confirmed(twin: Fact, fact: Fact, cross_check: bool) -> Fact:
    """Stance and tags stay the rule reader's. Where the model's would bind otherwise, that is a dispute."""
    if fact.stance != twin.stance:
        return twin
    if not cross_check:
        return twin.model_copy(
            update={"reader": "model", "confidence": fact.confidence, "evidence": fact.evidence}
        )
    # Two readers who agree on the event leave a doubtful date as doubtful as it was.
    doubt = (1 - twin.confidence) * (1 if twin.problem or twin.other_readings else 0.5)
    return twin.model_copy(
        update={
            "reader": "both",
            "confidence": min(round(1 - doubt, 2), max(0.99, twin.confidence)),
            "evidence": (*twin.evidence, "the model and the rule reader agree"),
        }
    )


def _alone(fact: Fact) -> Fact:
    return fact.model_copy(
        update={
            "confidence": round(fact.confidence * _ALONE, 2),
            "evidence": (*fact.evidence, "only the model reads it so"),
        }
    )


def _renamed(edge: Edge, ids: dict[str, str]) -> Edge:
    ends = {"from_id": ids.get(edge.from_id, edge.from_id), "to_id": ids.get(edge.to_id, edge.to_id)}
    return edge.model_copy(update=ends)


def _numbered(graph: Graph) -> Graph:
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
