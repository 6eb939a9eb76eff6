"""Helpers for a graph that comes from a case file, which may leave out its document's text."""

import hashlib

from ...documents import limits
from ...documents.document import Document
from ...packs.vocabulary import vocabulary
from ...periods import value_in_words
from ...tdg.model import Graph
from .model import Paper

# Stands for a quotation that the file leaves out.
WITHHELD = "[text withheld]"
_MISSING = "[The text of this document is not included. Its facts have the digest"


def text_sha256(text: str) -> str:
    """Return the SHA-256 of a text's UTF-8 bytes, in hexadecimal."""
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()


def rename_graph(graph: Graph, name: str) -> Graph:
    """Return the graph, and its facts, under another document name."""
    if graph.document == name:
        return graph
    facts = [fact.model_copy(update={"document": name}) for fact in graph.facts]
    return graph.model_copy(update={"document": name, "facts": facts})


def has_text(document: Document) -> bool:
    """Whether the document has its real text. A case file can give the facts without it."""
    return document.graph is None or text_sha256(document.text) == document.graph.source_text_sha256


def placeholder_text(graph: Graph) -> str:
    """Build a stand-in for a missing text, with each quoted sentence at its own offsets."""
    pieces: list[str] = []
    position = 0
    for fact in sorted(graph.facts, key=lambda fact: fact.sentence_start):
        end = fact.sentence_start + len(fact.sentence)
        if fact.sentence != WITHHELD and end > position and end == fact.sentence_end <= limits.MAX_CHARACTERS:
            gap = fact.sentence_start - position
            pieces.append("\n" * gap + fact.sentence[max(0, -gap) :])
            position = end
    # The loader keeps each text once, so two graphs must never share a stand-in.
    return f"{''.join(pieces)}\n{_MISSING} {text_sha256(graph.model_dump_json())}.]"


def restore_wording(paper: Paper) -> Graph:
    """Return a hash-only graph with Actby's own words in place of the withheld ones."""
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
    return restore_triggers(paper).model_copy(update={"facts": facts})


def restore_triggers(paper: Paper) -> Graph:
    """Return a hash-only graph with a trigger on each dependency that counts its first day."""
    edges = [
        edge.model_copy(update={"trigger": "beginning with"}) if number in paper.first_day_counts else edge
        for number, edge in enumerate(paper.graph.dependencies)
    ]
    return paper.graph.model_copy(update={"dependencies": edges})
