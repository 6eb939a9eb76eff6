"""Where the two readings would bind differently, the gate is made to see both."""

from collections.abc import Sequence

from ....tools.binding.anchor import choose_anchor
from ....tools.binding.evidence import FactIndex, days_of
from ....tools.binding.model import AnchorChoice
from ....tools.documents.document import Document
from ....tools.extraction.reader import read_document
from ....tools.packs.catalogue import all_packs
from ....tools.packs.schema import Pack
from ....tools.packs.vocabulary import vocabulary
from ....tools.tdg.model import Fact, Graph
from ....tools.tdg.tags import Tag
from .authority import contradicting_fact, family_of, happened, has_event_wording
from .scanned import ScannedDocument

# Tags by which one fact hides another, or is hidden.
_PRECEDENCE = {Tag.EXPRESS, Tag.STATUTORY, Tag.NARRATED, Tag.WEAK, Tag.RECEIVED}
_STEPS = ("acas_day_a", "acas_day_b", "claim_presented", "claim_sent", "claim_rejected")


def settle_disputes(source: ScannedDocument, rules: Graph, model: Graph, merged: Graph) -> Graph:
    """Flag the dates on which the two readers would bind differently, by asking the binder about each."""
    merged = _check_steps(source, rules, merged)
    for pack in sorted(all_packs(), key=lambda pack: pack.anchor.series):
        merged = _check_anchor(source, pack, rules, model, merged)
    return merged


def reconcile(documents: Sequence[Document], graphs: Sequence[Graph]) -> list[Graph]:
    """Apply the dispute check across a matter, where a model's date in one paper can hide one in another."""
    by_rules, graphs = [read_document(document) for document in documents], list(graphs)
    for pack in sorted(all_packs(), key=lambda pack: pack.anchor.series):
        choice = _choice(pack, *graphs)
        rivals = _rivals(_contenders(_choice(pack, *by_rules)) + _contenders(choice))
        wanted = {day for fact in rivals for day in days_of(fact)}
        if not wanted <= {candidate.day for candidate in choice.candidates}:
            graphs = [
                _with_equal_rank(
                    pack, graph, [(fact, fact) for fact in rivals if fact.document == graph.document]
                )
                for graph in graphs
            ]
    return graphs


def _choice(pack: Pack, *graphs: Graph) -> AnchorChoice:
    return choose_anchor(pack, FactIndex(graphs))


def _contenders(choice: AnchorChoice) -> list[Fact]:
    candidates = [] if choice.cause == "no_anchor" else choice.candidates
    return list(
        {(fact.document, fact.id): fact for candidate in candidates for fact in candidate.facts}.values()
    )


def _check_anchor(source: ScannedDocument, pack: Pack, rules: Graph, model: Graph, merged: Graph) -> Graph:
    by_rules, by_model = _choice(pack, rules), _choice(pack, model)
    ours, theirs = _contenders(by_rules), _contenders(by_model)
    rivals = _rivals(ours + theirs)
    wanted = {day for fact in rivals for day in days_of(fact)}
    choice = _choice(pack, merged)
    if not wanted <= {candidate.day for candidate in choice.candidates}:
        merged = _with_equal_rank(pack, merged, [(fact, source.twin(fact) or fact) for fact in rivals])
        choice = _choice(pack, merged)
    if choice.cause:
        return merged
    bound = choice.candidates[0]
    if wanted - {bound.day} or (by_rules.cause == "impossible_dates" and not ours):
        why = by_rules.reason or f"The model and the rule reader differ on {pack.anchor.plain}."
    elif ours:
        why = None if theirs else _doubted_by_model(model, ours)
    else:
        doubts = [_doubted_by_rules(source, fact) for fact in theirs]
        why = doubts[0] if doubts and all(doubts) else None
    if why is None:
        return merged
    return _with_facts(
        merged,
        [
            fact.model_copy(update={"problem": why, "tags": (*fact.tags, Tag.READERS_DISAGREE)})
            for fact in bound.facts
        ],
    )


def _rivals(facts: list[Fact]) -> list[Fact]:
    """A month and a day within it agree."""
    exact = {fact.day for fact in facts if fact.day}
    return [
        fact
        for fact in facts
        if fact.day or not (fact.bounds and any(fact.bounds[0] <= day <= fact.bounds[1] for day in exact))
    ]


def _with_equal_rank(pack: Pack, merged: Graph, rivals: list[tuple[Fact, Fact]]) -> Graph:
    """Every rival as the starting event itself, none outranking another. Each comes with its twin."""
    event = pack.anchor.events[0]
    held = {(fact.start, fact.event, fact.value): fact for fact in merged.facts}
    contested: dict[str, Fact] = {}
    for rival, twin in rivals:
        absent = rival.model_copy(update={"id": f"{rival.id}:kept"})
        fact = held.get((twin.start, twin.event, twin.value), absent)
        if fact.event != event or not happened(fact):
            fact = rival.model_copy(update={"id": f"{fact.id}:{event}", "event": event})
        contested[fact.id] = fact
    named = {Tag.LAST_IN_SERIES} if pack.anchor.series else set[Tag]()
    changed = [
        fact.model_copy(
            update={
                "tags": tuple(sorted(set(fact.tags) - _PRECEDENCE | named | {Tag.UNDECIDED})),
                "evidence": tuple(dict.fromkeys([*fact.evidence, "the model and the rule reader differ"])),
            }
        )
        for fact in contested.values()
    ]
    # A copy of a rival elsewhere in the text must not outrank it either.
    changed += [
        fact.model_copy(
            update={"tags": tuple(sorted(set(fact.tags) - {Tag.EXPRESS, Tag.NARRATED} | {Tag.UNDECIDED}))}
        )
        for fact in merged.facts
        if fact.id not in contested and fact.event in family_of(event)
    ]
    return _with_facts(merged, changed)


def _doubted_by_model(model: Graph, bound: list[Fact]) -> str | None:
    """Set when the model binds nothing, and reads each passage that the rule reader binds otherwise."""
    read_as = {fact.start: fact for fact in model.facts if fact.event != "other" or not happened(fact)}
    if all(fact.start in read_as for fact in bound):
        return _difference(read_as[bound[0].start], bound[0])
    return None


def _doubted_by_rules(source: ScannedDocument, fact: Fact) -> str | None:
    other = contradicting_fact(source, fact)
    return _difference(fact, other) if other else None


def _difference(model: Fact, rules: Fact) -> str:
    def reading(fact: Fact) -> str:
        label = f"“{vocabulary().label(fact.event)}”"
        return label if happened(fact) else f"{label} ({fact.stance})"

    words = " ".join(rules.raw_text.split())
    return (
        f"The model reads “{words}” as {reading(model)} and the rule reader as {reading(rules)}. "
        "Check that passage."
    )


def _check_steps(source: ScannedDocument, rules: Graph, merged: Graph) -> Graph:
    """The binder takes the first certificate and claim without asking, so a doubtful one is not used."""
    changed: list[Fact] = []
    notes: list[str] = []
    known = FactIndex([rules])
    for fact in merged.facts:
        if fact.event not in _STEPS or fact.reader != "model" or source.twin(fact) or not happened(fact):
            continue
        rivals = [other for other in known.of(fact.event) if other.day]
        why = _doubted_by_rules(source, fact)
        if why is None and any(rival.value == fact.value for rival in rivals):
            rivals = [rival for rival in rivals if rival.value == fact.value]
        elif why is None and (
            (rivals and fact.event == "claim_presented")
            or not (has_event_wording(source, fact) or rules.document_type in ("certificate", "claim_form"))
        ):
            words, label = " ".join(fact.raw_text.split()), vocabulary().label(fact.event)
            why = f"Only the model reads “{words}” as “{label}”. Check that passage."
        tags = set(fact.tags) - _PRECEDENCE - {Tag.UNDECIDED}
        if Tag.WEAK in fact.tags or (rivals and all(Tag.WEAK in fact.tags for fact in rivals)):
            tags.add(Tag.WEAK)
        # Without its value, a doubtful date cannot serve as a stand-in either.
        doubt = {"problem": why, "value": None} if why else {}
        changed.append(fact.model_copy(update={"tags": tuple(sorted(tags))} | doubt))
        if why and rivals:
            notes.append(f"{why} The model's date was not used.")
    return _with_facts(merged, changed).model_copy(update={"notes": merged.notes + notes})


def _with_facts(graph: Graph, changed: list[Fact]) -> Graph:
    facts = {fact.id: fact for fact in [*graph.facts, *changed]}
    return graph.model_copy(update={"facts": list(facts.values())})
