"""What becomes of a disputed fact. The model's word stands, and no earlier date goes unnamed."""

from collections.abc import Sequence
from contextlib import suppress

from ....tools.documents.document import Document
from ....tools.engine.compute import compute
from ....tools.errors import ActbyError
from ....tools.extraction.reader import read_document
from ....tools.packs.schema import Pack
from ....tools.packs.vocabulary import vocabulary
from ....tools.tdg.model import Fact, Graph
from ....tools.tdg.tags import Tag
from ....tools.text.words import long_date
from .authority import family_of, happened, is_sure, relief_events
from .disputes import Dispute, choice_in, contenders, first_day, only_the_models, packs_in_play, passed_over
from .merging import agreeing_twin, same_words
from .reply import Verdict
from .scanned import ScannedDocument

# Tags by which one fact hides another, or is hidden.
_PRECEDENCE = {Tag.EXPRESS, Tag.STATUTORY, Tag.NARRATED, Tag.WEAK, Tag.RECEIVED}


def settle(source: ScannedDocument, graph: Graph, answers: Sequence[tuple[Dispute, Verdict | None]]) -> Graph:
    """Apply the model's second answers. Where it gave none, its first reading stands."""
    for dispute, verdict in answers:
        fact, pack = dispute.fact, dispute.pack
        is_models = fact.reader in ("model", "both")
        # A model that may have been told what to say cannot take away a date, or add relief.
        if source.instructions and not source.is_instruction(fact.start) and (is_models or pack):
            verdict = "unsure"
        if is_models:
            doubt = f"The model and the rule reader differ on whether {_words(fact)} is {_what(dispute)}."
            graph = _doubted(graph, [fact], doubt) if verdict in ("no", "unsure") else graph
        elif pack:
            graph = _settle_start(graph, pack, fact, verdict)
        elif verdict == "yes":
            graph = _with_facts(graph, [fact])
        elif verdict and fact in graph.facts:
            graph = _with_facts(graph, [_set_aside(fact, f"the model doubts that it is {_what(dispute)}")])
    return _without_guesses(source, graph)


def reconcile(documents: Sequence[Document], graphs: Sequence[Graph]) -> list[Graph]:
    """Keep a model's date in one paper from hiding an earlier one, which it never saw, in another."""
    by_rules, graphs = [read_document(document) for document in documents], list(graphs)
    for pack in packs_in_play(by_rules, graphs):
        choice = choice_in(pack, *graphs)
        chosen = contenders(choice)
        standing = {_place(fact): fact for graph in graphs for fact in graph.facts if happened(fact)}
        hidden = [
            standing[_place(fact)]
            for fact in passed_over(contenders(choice_in(pack, *by_rules)), choice)
            if _place(fact) in standing
            and first_day([fact]) < first_day(chosen)
            and all(fact.document != other.document for other in chosen)
        ]
        if hidden:
            graphs = [_with_equal_rank(pack, graph, [*hidden, *chosen]) for graph in graphs]
    return graphs


def _settle_start(graph: Graph, pack: Pack, fact: Fact, verdict: Verdict | None) -> Graph:
    theirs = contenders(choice_in(pack, only_the_models(graph)))
    is_unread, is_earlier = fact in graph.facts, first_day([fact]) < first_day(theirs)
    if verdict in ("yes", "unsure") or (not verdict and is_unread and (is_earlier or _all_unsure(theirs))):
        rivals = [fact, *theirs]
        is_hidden = passed_over(rivals, choice_in(pack, graph))
        return _with_equal_rank(pack, graph, rivals) if is_hidden else graph
    if not (is_unread or is_earlier):
        return graph
    readings = [other for other in graph.facts if same_words(other, fact) and other != fact]
    why = next((other.reason for other in readings if other.reason), None)
    overruled = _set_aside(fact, why or f"the model does not take it for {pack.anchor.plain}")
    overruled = overruled.model_copy(update={"id": f"{fact.id}:overruled", "tags": (Tag.OVERRULED,)})
    # It takes the place of a label on which no time limit turns, so that the date is listed once.
    kept = [
        other
        for other in graph.facts
        if other != fact and (other not in readings or other.role == "DURATION" or _matters(other))
    ]
    notes = graph.notes + ([] if theirs else _only_date_note(pack, fact))
    return _with_facts(graph.model_copy(update={"facts": kept, "notes": notes}), [overruled])


def _all_unsure(facts: list[Fact]) -> bool:
    return not any(map(is_sure, facts))


def _matters(fact: Fact) -> bool:
    key_events = relief_events() | {"stated_deadline", "document_date", "reinstatement"}
    return happened(fact) and bool(family_of(fact.event) or fact.event in key_events)


def _only_date_note(pack: Pack, fact: Fact) -> list[str]:
    """With no start bound, the answer has no date to set this one beside."""
    with suppress(ActbyError):
        if deadline := compute(pack, first_day([fact])).deadline:
            return [
                f"The model does not take {_words(fact)} for {pack.anchor.plain}. If it is, the last day "
                f"for “{pack.title}” would be {long_date(deadline)}, before any pause."
            ]
    return []


def _without_guesses(source: ScannedDocument, graph: Graph) -> Graph:
    """A label that the model is unsure of, and nothing else bears out, is asked about."""
    relief = relief_events()
    guesses = [
        fact
        for fact in graph.facts
        if fact.reader == "model" and not is_sure(fact) and not agreeing_twin(source, fact)
    ]
    doubted = [fact for fact in guesses if fact.event in relief]
    for pack in packs_in_play([graph]):
        choice = choice_in(pack, graph)
        if not choice.cause and all(fact in guesses for fact in contenders(choice)):
            doubted += contenders(choice)
    for fact in doubted:
        graph = _doubted(
            graph, [fact], f"The model is not sure that {_words(fact)} is {_what(Dispute(fact))}."
        )
    return graph


def _doubted(graph: Graph, facts: list[Fact], why: str) -> Graph:
    ids, relief = {fact.id for fact in facts}, relief_events()
    changed = [
        fact.model_copy(
            update={
                "problem": fact.problem or f"{why} Check that passage.",
                "tags": tuple(sorted({*fact.tags, Tag.READERS_DISAGREE})),
                # Without its value, a doubtful filing cannot serve as a stand-in either.
                "value": None if fact.event in relief else fact.value,
            }
        )
        for fact in graph.facts
        if fact.id in ids
    ]
    return _with_facts(graph, changed)


def _with_equal_rank(pack: Pack, graph: Graph, rivals: list[Fact]) -> Graph:
    """Every rival as the starting event itself, none outranking another."""
    event, held = pack.anchor.events[0], {fact.id: fact for fact in graph.facts}
    added = {Tag.UNDECIDED, Tag.LAST_IN_SERIES} if pack.anchor.series else {Tag.UNDECIDED}
    # A copy of a rival elsewhere in the text must not outrank it either.
    changed = [
        fact.model_copy(update={"tags": tuple(sorted({*fact.tags, Tag.UNDECIDED} - {Tag.EXPRESS}))})
        for fact in graph.facts
        if fact.event in family_of(event)
    ]
    for rival in (rival for rival in rivals if rival.document == graph.document):
        is_held = rival.event == event and rival.id in held
        update = {
            "id": rival.id if is_held else f"{rival.id}:{event}",
            "event": event,
            "tags": tuple(sorted(set(rival.tags) - _PRECEDENCE | added)),
            "evidence": tuple(dict.fromkeys([*rival.evidence, "the model and the rule reader differ"])),
        }
        changed.append(rival.model_copy(update=update))
    return _with_facts(graph, changed)


def _set_aside(fact: Fact, reason: str) -> Fact:
    role = vocabulary().events["other"].role
    return fact.model_copy(
        update={"event": "other", "entity": "other", "role": role, "tags": (), "reason": reason}
    )


def _place(fact: Fact) -> tuple[str, int, str, str | None]:
    return fact.document, fact.start, fact.event, fact.value


def _words(fact: Fact) -> str:
    return f"“{' '.join(fact.raw_text.split())}”"


def _what(dispute: Dispute) -> str:
    return dispute.event if dispute.pack else f"the date of “{dispute.event}”"


def _with_facts(graph: Graph, changed: list[Fact]) -> Graph:
    facts = {fact.id: fact for fact in [*graph.facts, *changed]}
    return graph.model_copy(update={"facts": list(facts.values())})
