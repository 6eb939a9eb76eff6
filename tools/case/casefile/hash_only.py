"""Case files with no document's words. Fields are copied by name, so a new one is left out by default."""

import re
from collections.abc import Sequence

from ...binding.parties.separation import Bundle
from ...binding.proof import steps_to_prove, why_not_said
from ...documents.unread import Unread
from ...packs.catalogue import all_packs
from ...packs.places import DOUBTED, SETTLED, atlas
from ...packs.vocabulary import vocabulary
from ...tdg.model import Edge, Fact, Graph
from ...tdg.propagation import counts_first_day
from ...tdg.tags import Tag
from ..case import Case, owners_of
from ..correction import Correction
from ..references import CORRECTIONS, FactRef
from .graphs import text_sha256
from .model import FORMAT, FORMAT_VERSION, CaseFile, Paper

_PROBLEM = "[doubtful; reason withheld]"
_NOTE = "[reader's remarks withheld]"


def hash_only_file(case: Case) -> CaseFile:
    """Build a hash-only case file. Documents and matters are numbered, as their names may be a party's."""
    bundles = case.split_as_read()
    labels = {bundle.name: _label(number, bundle) for number, bundle in enumerate(bundles, 1) if bundles[1:]}
    documents = {document.name: document for document in case.documents}
    papers: list[Paper] = []
    places: dict[tuple[str, str], tuple[Fact, Graph]] = {}
    for bundle in bundles:
        for graph in bundle.graphs:
            bare = _graph(graph, f"document {len(papers) + 1}", labels.get(bundle.name))
            for before, after in zip(graph.facts, bare.facts, strict=True):
                places[graph.document, before.id] = after, bare
            source = documents.get(graph.document)
            papers.append(
                Paper(
                    graph=bare,
                    written=source.written if source else None,
                    is_question=bool(source and source.is_question),
                    first_day_counts=tuple(
                        n for n, edge in enumerate(graph.dependencies) if counts_first_day(edge)
                    ),
                )
            )
    owners = owners_of(case.corrections, bundles)
    return CaseFile(
        format=FORMAT,
        format_version=FORMAT_VERSION,
        hash_only=True,
        documents=papers,
        corrections=[
            _correction(correction, labels.get(owner), case.graphs, places)
            for correction, owner in zip(case.corrections, owners, strict=True)
        ],
        unread=[
            Unread(document=f"unread file {number}", page=unread.page, reason="[reason withheld]")
            for number, unread in enumerate(case.unread, 1)
        ],
    )


def _label(number: int, bundle: Bundle) -> str | None:
    # The digest keeps this file's first matter apart from another file's.
    digest = text_sha256("".join(graph.source_text_sha256 for graph in bundle.graphs))
    return f"matter {number}-{int(digest[:6], 16)}" if bundle.name else None


def _graph(graph: Graph, name: str, matter: str | None) -> Graph:
    plain = all(re.fullmatch(r"[a-z]\d+", fact.id) for fact in graph.facts)
    ids = {fact.id: fact.id if plain else f"f{number}" for number, fact in enumerate(graph.facts, 1)}
    sides = list(dict.fromkeys(fact.party for fact in graph.facts))
    return Graph(
        document=name,
        document_type=graph.document_type,
        written=graph.written,
        source_text_sha256=graph.source_text_sha256,
        matter=matter,
        facts=[_fact(_with_proof(fact, graph), ids[fact.id], name, sides) for fact in graph.facts],
        dependencies=[
            Edge(
                from_id=ids[edge.from_id],
                to_id=ids[edge.to_id],
                kind=edge.kind,
                period=edge.period,
                day_kind=edge.day_kind,
                confidence=edge.confidence,
            )
            for edge in graph.dependencies
        ],
        topics={topic: times for topic, times in graph.topics.items() if _is_ours(topic)},
        notes=[_NOTE] if graph.notes else [],
    )


def _with_proof(fact: Fact, graph: Graph) -> Fact:
    """Whether a step's words prove it is settled here, since the words are left out."""
    is_unproved = fact.event in steps_to_prove() and why_not_said(fact, graph)
    return fact.model_copy(update={"tags": (*fact.tags, Tag.UNPROVED)}) if is_unproved else fact


def _is_ours(topic: str) -> bool:
    # The jurisdiction is kept, since the answer depends on it.
    return topic in vocabulary().topics or topic.removeprefix(SETTLED).removeprefix(DOUBTED) in atlas().places


def _fact(fact: Fact, fact_id: str, document: str, sides: list[str | None]) -> Fact:
    # An untyped fact binds by its name, if that is one of a rule pack's own terms.
    term = fact.entity.lower().removeprefix("the ")
    terms = {name.lower() for pack in all_packs() for name in (pack.anchor.name, *pack.anchor.aliases)}
    named = fact.party not in (None, "claimant", "respondent")
    return Fact(
        id=fact_id,
        document=document,
        entity=term if fact.event == "other" and term in terms else "",
        event=fact.event,
        role=fact.role,
        value=fact.value,
        stance=fact.stance,
        party=f"party {sides.index(fact.party) + 1}" if named else fact.party,
        start=fact.start,
        end=fact.end,
        sentence_start=fact.sentence_start,
        sentence_end=fact.sentence_end,
        page=fact.page,
        confidence=fact.confidence,
        reader=fact.reader,
        derived=fact.derived,
        tags=fact.tags,
        other_readings=fact.other_readings,
        problem=_PROBLEM if fact.problem else None,
        occasion=fact.occasion,
        reason=fact.reason and _NOTE,
        beliefs=fact.beliefs,
    )


def _correction(
    correction: Correction,
    matter: str | None,
    graphs: Sequence[Graph],
    places: dict[tuple[str, str], tuple[Fact, Graph]],
) -> Correction:
    def pinned(ref: FactRef) -> FactRef:
        if ref.document == CORRECTIONS:
            return FactRef(document=CORRECTIONS, id=ref.id, event=ref.event, value=ref.value)
        if fact := ref.find(graphs):
            return FactRef.to(*places[fact.document, fact.id])
        return FactRef(document="document 0", id=f"f{ref.start}", event=ref.event, value=ref.value)

    return Correction(
        kind=correction.kind,
        event=correction.event,
        day=correction.day,
        facts=tuple(map(pinned, correction.facts)),
        to_value=correction.to_value,
        to_event=correction.to_event,
        values=correction.values,
        reason=matter or "",
        number=correction.number,
        time=correction.time,
    )
