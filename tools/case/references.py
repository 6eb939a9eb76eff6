"""Naming a fact: briefly for a person, and firmly enough to find it again after a re-read."""

import hashlib
from collections.abc import Sequence
from typing import Self

from pydantic import BaseModel, ConfigDict

from ..errors import UsageError
from ..tdg.model import Fact, Graph
from ..text.words import listed

# The name of the graph that holds the facts that the user gave.
CORRECTIONS = "your correction"


class FactRef(BaseModel):
    """A fact as it was read. It holds digests and offsets, and none of the document's words."""

    model_config = ConfigDict(frozen=True)

    document: str
    id: str
    event: str
    value: str | None = None
    source_text_sha256: str = ""
    start: int = 0
    end: int = 0
    # Empty where the document says the same thing twice, so that its words cannot tell which was meant.
    words_sha256: str = ""

    @classmethod
    def to(cls, fact: Fact, graph: Graph) -> Self:
        """`graph` is the uncorrected graph that holds `fact`."""
        words = _words(fact)
        twins = [other for other in _alike(graph, fact.event, fact.value) if _words(other) == words]
        return cls(
            document=fact.document,
            id=fact.id,
            event=fact.event,
            value=fact.value,
            source_text_sha256=graph.source_text_sha256,
            start=fact.start,
            end=fact.end,
            words_sha256=words if len(twins) == 1 else "",
        )

    def find(self, graphs: Sequence[Graph]) -> Fact | None:
        """The one fact that still says the same thing in the same words. Its id may have shifted."""
        named = [graph for graph in graphs if graph.document == self.document]
        if self.document == CORRECTIONS:
            given = [fact for graph in named for fact in _alike(graph, self.event, self.value)]
            return next((fact for fact in given if fact.id == self.id), given[-1] if given else None)
        unchanged = [
            graph
            for graph in (*named, *graphs)
            if self.source_text_sha256 and graph.source_text_sha256 == self.source_text_sha256
        ]
        for graph in unchanged[:1] or named:
            alike = _alike(graph, self.event, self.value)
            found = [fact for fact in alike if unchanged and (fact.start, fact.end) == (self.start, self.end)]
            if len(found) > 1 or (self.start == self.end and not self.words_sha256):
                found = [fact for fact in found if fact.id == self.id]
            if not found and self.words_sha256:
                found = [fact for fact in alike if _words(fact) == self.words_sha256]
            if len(found) == 1:
                return found[0]
        return None


def fact_name(fact: Fact | FactRef) -> str:
    """Return the name by which a user refers to a fact, such as letter.pdf:f3."""
    return fact.id if fact.document == CORRECTIONS else f"{fact.document}:{fact.id}"


def fact_named(name: str, graphs: Sequence[Graph]) -> FactRef:
    """Find a fact from DOCUMENT:f3. Any part of the document's name will do, if no other shares it."""
    document, _, fact_id = name.strip().rpartition(":")
    wanted = document.casefold()
    matches = (
        [graph for graph in graphs if graph.document == document]
        or [graph for graph in graphs if graph.document.casefold() == wanted]
        or [graph for graph in graphs if wanted in graph.document.casefold()]
    )
    if not matches:
        raise UsageError(f"There is no document {document[:80]!r}. 'actby matter show' names each fact.")
    found = [(fact, graph) for graph in matches for fact in graph.facts if fact.id.lower() == fact_id.lower()]
    if not found:
        raise UsageError(
            f"There is no fact {name[:80]!r}. Name it as 'actby matter show' does, such as letter.pdf:f3."
        )
    if len(found) > 1 or (document and len(matches) > 1):
        options = listed([f"{graph.document}:{fact_id}" for graph in matches[:5]], "or")
        raise UsageError(f"{name[:80]!r} could be {options}. Give more of the document's name.")
    return FactRef.to(*found[0])


def _alike(graph: Graph, event: str, value: str | None) -> list[Fact]:
    return [fact for fact in graph.facts if (fact.event, fact.value) == (event, value)]


def _words(fact: Fact) -> str:
    if not fact.sentence.strip():
        return ""
    words = f"{' '.join(fact.sentence.split())}\n{' '.join(fact.raw_text.split())}"
    return hashlib.sha256(words.encode(errors="replace")).hexdigest()
