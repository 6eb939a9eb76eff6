"""A labelled case's papers, redacted and checked."""

from dataclasses import dataclass, replace

from ...tools import clock
from ...tools.case.casefile.loading import load_paths
from ...tools.documents.document import Document
from ...tools.documents.loading import text_document
from ...tools.errors import ActbyError
from ..datasets.labelled import LabelledCase
from .checking import answers_in, inputs_lost
from .cutting import cuts_in, without


@dataclass(frozen=True)
class Redacted:
    documents: list[Document]
    # Pairs of a kind and the words.
    removed: list[tuple[str, str]]
    survived: list[tuple[str, str]]
    lost: list[str]


def papers_of(case: LabelledCase) -> list[Document]:
    if not case.words:
        return load_paths(case.paths).documents
    if case.via == "ask":
        return [text_document("question", case.words, written=case.today or clock.today(), is_question=True)]
    return [text_document("paper", case.words)]


def redact_case(case: LabelledCase) -> Redacted:
    papers = papers_of(case)
    documents, removed, survived = [], [], []
    for paper in papers:
        cuts = cuts_in(paper)
        document = _with_text(paper, without(paper.prose, cuts))
        documents.append(document)
        removed += [(cut.kind, paper.prose[cut.start : cut.end]) for cut in cuts]
        survived += [(cut.kind, document.text[cut.start : cut.end]) for cut in answers_in(document, case)]
    return Redacted(documents, removed, survived, inputs_lost(papers, documents, case))


def papers_for_a_model(case: LabelledCase) -> list[Document]:
    """Whatever the check still finds is cut too. A text that has lost an input would be an unfair test."""
    redacted = redact_case(case)
    documents, lost = redacted.documents, redacted.lost
    if redacted.survived:
        documents = [
            _with_text(document, without(document.text, answers_in(document, case))) for document in documents
        ]
        lost = inputs_lost(papers_of(case), documents, case)
    if lost:
        raise ActbyError(f"Redaction lost an input of {case.id} ({lost[0]}). Redact that text by hand.")
    return documents


def _with_text(document: Document, text: str) -> Document:
    return replace(document, text=text, furniture=(), page_starts=(0,), graph=None)
