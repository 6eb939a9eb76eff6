"""A graph that arrives ready made, as a document."""

import hashlib

from ...documents import limits
from ...documents.document import Document
from ...packs.vocabulary import vocabulary
from ...tdg.model import Graph
from ...text.values import value_in_words
from .model import Paper

# Stands for a quotation that the file leaves out.
WITHHELD = "[text withheld]"
_MISSING = "[The text of this document is not included. Its facts have the digest"


def digest_of(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()


def renamed(graph: Graph, name: str) -> Graph:
    if graph.document == name:
        return graph
    facts = [fact.model_copy(update={"document": name}) for fact in graph.facts]
    return graph.model_copy(update={"document": name, "facts": facts})


def has_text(document: Document) -> bool:
    """False when a case file gave the facts without the text that they came from."""
    return document.graph is None or digest_of(document.text) == document.graph.source_text_sha256


def text_around(graph: Graph) -> str:
    """A stand-in for a missing text: each quoted sentence at its own offsets, and a line saying so."""
    pieces: list[str] = []
    position = 0
    for fact in sorted(graph.facts, key=lambda fact: fact.sentence_start):
        end = fact.sentence_start + len(fact.sentence)
        if fact.sentence != WITHHELD and end > position and end == fact.sentence_end <= limits.MAX_CHARACTERS:
            gap = fact.sentence_start - position
            pieces.append("\n" * gap + fact.sentence[max(0, -gap) :])
            position = end
    # The loader keeps each text once, so two graphs must never share a stand-in.
    return f"{''.join(pieces)}\n{_MISSING} {digest_of(graph.model_dump_json())}.]"


def restored(paper: Paper) -> Graph:
    """A hash-only graph with words of our own where an answer would show the document's."""
    facts = [
        fact.model_copy(
            update={
                "entity": fact.entity or vocabulary().label(fact.event).lower(),
                "raw_text": value_in_words(fact.value),
                "sentence": WITHHELD,
            }
        )
        for fact in paper.graph.facts
    ]
    return with_counting_words(paper).model_copy(update={"facts": facts})


def with_counting_words(paper: Paper) -> Graph:
    """A hash-only graph, with a trigger on each dependency that counts its first day."""
    edges = [
        edge.model_copy(update={"trigger": "beginning with"}) if number in paper.first_day_counts else edge
        for number, edge in enumerate(paper.graph.dependencies)
    ]
    return paper.graph.model_copy(update={"dependencies": edges})
