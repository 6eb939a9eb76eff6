"""Everything known about one matter."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from pydantic import BaseModel

from ..binding.claim_answers import answer_claim, claims_in
from ..binding.ordering import in_order
from ..binding.parties.separation import Directory, Strand, separate
from ..documents.document import Document
from ..documents.unread import Unread
from ..engine.answer import Answer
from ..tdg.model import Graph
from .corrections import Correction, corrected, unmatched

FORMAT_VERSION = 1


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

    def corrected_graphs(self, supposing: Sequence[Correction] = ()) -> list[Graph]:
        return corrected(self.graphs, [*self.corrections, *supposing])

    def strands(self, supposing: Sequence[Correction] = ()) -> list[Strand]:
        """Each matter's corrected graphs. A correction to one person's dates never touches another's."""
        strands = self.strands_as_read()
        if len(strands) == 1:
            return [Strand(strands[0].name, self.corrected_graphs(supposing))]
        corrections = [*self.corrections, *supposing]
        owned = list(zip(owners_of(corrections, strands), corrections, strict=True))
        strands = [
            Strand(
                strand.name,
                corrected(strand.graphs, [correction for owner, correction in owned if owner == strand.name]),
            )
            for strand in (*strands, *([Strand(None)] if strands[-1].name else []))
        ]
        return [strand for strand in strands if strand.graphs]

    def strands_as_read(self) -> list[Strand]:
        return separate(
            self.graphs, {document.name: document.text for document in self.documents if document.is_question}
        )

    def answers(
        self, today: date | None, rule: str | None = None, supposing: Sequence[Correction] = ()
    ) -> list[Answer]:
        """Every claim raised, or the one rule, for each matter in the papers."""
        claims = claims_in(self.strands(supposing), rule, self.place)
        return in_order([answer_claim(claim, today) for claim in claims], claims)

    def answer(
        self, rule: str, today: date | None, supposing: Sequence[Correction] = (), matter: str | None = None
    ) -> Answer:
        """Among several matters, the one named, or else the most urgent as things stand."""
        answers = self.answers(today, rule, supposing)
        if supposing and answers[1:] and not matter:
            matter = self.answers(today, rule)[0].matter
        return next((answer for answer in answers if answer.matter == matter), answers[0])


def owners_of(corrections: Sequence[Correction], strands: Sequence[Strand]) -> list[str | None]:
    """A correction belongs with the facts that it names, or else to the person whom its reason names."""
    directory = Directory.of(strands)
    earlier: dict[str | None, list[Correction]] = defaultdict(list)
    owners: list[str | None] = []
    for correction in corrections:
        if correction.facts:
            names = {
                strand.name
                for strand in strands
                if correction not in unmatched(strand.graphs, [*earlier[strand.name], correction])
            }
        else:
            names = directory.named_in(correction.reason, informally=True)
        owners.append(names.pop() if len(names) == 1 else None)
        earlier[owners[-1]].append(correction)
    return owners
