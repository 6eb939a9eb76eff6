"""Everything known about one matter."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from pydantic import BaseModel

from ..binding.parties.separation import Bundle, Directory, separate
from ..documents.document import Document
from ..documents.unread import Unread
from ..tdg.model import Graph
from .correction import Correction
from .corrections import corrected, unmatched

# In version 1, a conversation kept its own messages, and the one claim that the user had turned to.
FORMAT_VERSION = 2


class Case(BaseModel):
    """Papers and the user's own messages are both documents; `graphs` has one for each, by name."""

    format_version: int = FORMAT_VERSION
    documents: list[Document] = []
    graphs: list[Graph] = []
    unread: list[Unread] = []
    corrections: list[Correction] = []
    # Where the user says that the matter arises. It outranks the papers.
    place: str | None = None

    @property
    def papers(self) -> list[Document]:
        return [document for document in self.documents if not document.is_question]

    @property
    def is_empty(self) -> bool:
        return not (self.documents or self.corrections)

    def with_corrections(self, corrections: Sequence[Correction]) -> "Case":
        """Return a copy with more corrections, each recording which documents the user had by then."""
        made = [stamped(correction, self.graphs) for correction in corrections]
        return self.model_copy(update={"corrections": [*self.corrections, *made]})

    def documents_since(self, correction: Correction) -> set[str]:
        """Return the names of the documents that arrived after a correction."""
        seen = correction.seen
        return {graph.document for graph in self.graphs if seen is not None and _digest(graph) not in seen}

    def documents_since_correction(self, event: str) -> set[str]:
        """Return the names of the documents that arrived after the user's last word on an event."""
        last = next((made for made in reversed(self.corrections) if event in made.events), None)
        return self.documents_since(last) if last else set()

    def corrected_graphs(self) -> list[Graph]:
        return corrected(self.graphs, self.corrections)

    def split_by_claimant(self) -> list[Bundle]:
        """Return each claimant's corrected graphs. A correction for one never touches another's."""
        read = self.split_as_read()
        if len(read) == 1:
            return [Bundle(read[0].name, self.corrected_graphs(), _claim_choices(self.corrections))]
        owned = list(zip(owners_of(self.corrections, read), self.corrections, strict=True))
        bundles = [
            Bundle(
                bundle.name,
                corrected(bundle.graphs, [made for owner, made in owned if owner == bundle.name]),
                _claim_choices([made for owner, made in owned if owner in (bundle.name, None)]),
            )
            for bundle in (*read, *([Bundle(None)] if read[-1].name else []))
        ]
        return [bundle for bundle in bundles if bundle.graphs]

    def split_as_read(self) -> list[Bundle]:
        """Return each claimant's graphs, with no correction applied."""
        return separate(
            self.graphs, {document.name: document.text for document in self.documents if document.is_question}
        )


def stamped(correction: Correction, graphs: Iterable[Graph]) -> Correction:
    """Record in a correction that the user had these documents, unless it already says which."""
    if correction.seen is not None:
        return correction
    return correction.model_copy(update={"seen": tuple(map(_digest, graphs))})


def _digest(graph: Graph) -> str:
    return (graph.source_text_sha256 or graph.document)[:16]


def _claim_choices(corrections: Sequence[Correction]) -> dict[str, bool]:
    return {made.rule: made.kind == "raise" for made in corrections if made.rule}


def owners_of(corrections: Sequence[Correction], bundles: Sequence[Bundle]) -> list[str | None]:
    """A correction belongs with the facts that it names, or else to the person whom its reason names."""
    directory = Directory.of(bundles)
    earlier: dict[str | None, list[Correction]] = defaultdict(list)
    owners: list[str | None] = []
    for correction in corrections:
        if correction.facts:
            names = {
                bundle.name
                for bundle in bundles
                if correction not in unmatched(bundle.graphs, [*earlier[bundle.name], correction])
            }
        else:
            names = directory.named_in(correction.reason, informally=True)
        owners.append(names.pop() if len(names) == 1 else None)
        earlier[owners[-1]].append(correction)
    return owners
