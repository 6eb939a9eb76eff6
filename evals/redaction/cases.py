"""Redacting labelled cases: one for a model to read, or a whole set with a report."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from pydantic import BaseModel

from ...tools import clock
from ...tools.case.casefile.loading import load_paths
from ...tools.documents.document import Document
from ...tools.documents.loading import text_document
from ...tools.errors import ActbyError, UsageError
from ...tools.text.words import count, long_date
from ..datasets.labelled import LABELS_FILE, LabelledCase
from ..report.sheet import Sheet, Table
from .checking import find_leaks, inputs_lost
from .redactor import apply_cuts, find_cuts


@dataclass(frozen=True)
class Redacted:
    """A case's redacted papers, with what was removed, what leaked and which inputs were lost."""

    documents: list[Document]
    # Pairs of a kind and the words.
    removed: list[tuple[str, str]]
    survived: list[tuple[str, str]]
    lost: list[str]


def papers_of(case: LabelledCase) -> list[Document]:
    """Load a case's documents."""
    if not case.words:
        return load_paths(case.paths).documents
    if case.via == "ask":
        return [text_document("question", case.words, written=case.today or clock.today(), is_question=True)]
    return [text_document("paper", case.words)]


def redact_case(case: LabelledCase) -> Redacted:
    """Redact a case's papers, and check the result against its labels."""
    papers = papers_of(case)
    documents, removed, survived = [], [], []
    for paper in papers:
        cuts = find_cuts(paper)
        document = _with_text(paper, apply_cuts(paper.prose, cuts))
        documents.append(document)
        removed += [(cut.kind, paper.prose[cut.start : cut.end]) for cut in cuts]
        survived += [(cut.kind, document.text[cut.start : cut.end]) for cut in find_leaks(document, case)]
    return Redacted(documents, removed, survived, inputs_lost(papers, documents, case))


def papers_for_a_model(case: LabelledCase) -> list[Document]:
    """Return the redacted papers, with any leak cut too. Raises ActbyError if an input is lost."""
    redacted = redact_case(case)
    documents, lost = redacted.documents, redacted.lost
    if redacted.survived:
        documents = [
            _with_text(document, apply_cuts(document.text, find_leaks(document, case)))
            for document in documents
        ]
        lost = inputs_lost(papers_of(case), documents, case)
    if lost:
        raise ActbyError(f"Redaction lost an input of {case.id} ({lost[0]}). Redact that text by hand.")
    return documents


def _with_text(document: Document, text: str) -> Document:
    return replace(document, text=text, furniture=(), page_starts=(0,), graph=None)


class RedactedPassage(BaseModel):
    """Words that give away a deadline, a day count or a conclusion."""

    kind: str
    text: str


class RedactionItem(BaseModel):
    """The result of redacting one case."""

    id: str
    passed: bool
    removed: list[RedactedPassage] = []
    survived: list[RedactedPassage] = []
    lost: list[str] = []
    error: str | None = None


class RedactionReport(BaseModel):
    """The results of redacting a set."""

    total: int
    passed: int
    # Texts that were cut, that still give an answer, and that lost an input.
    changed: int
    leaking: int
    damaged: int
    items: list[RedactionItem]


def redact_all(cases: Sequence[LabelledCase], out: Path | None = None) -> RedactionReport:
    """Redact every case, and write those that pass to `out` as a new set."""
    if out and out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise UsageError(f"{out} is already in use. Give --out a new or empty folder.")
    items, rows = [], []
    for case in cases:
        try:
            redacted = redact_case(case)
        except ActbyError as error:
            items.append(RedactionItem(id=case.id, passed=False, error=str(error)))
            continue
        passed = not (redacted.survived or redacted.lost)
        removed, survived = _passages(redacted.removed), _passages(redacted.survived)
        items.append(
            RedactionItem(id=case.id, passed=passed, removed=removed, survived=survived, lost=redacted.lost)
        )
        rows += [_row(case, redacted)] if passed else []
    if out:
        out.mkdir(parents=True, exist_ok=True)
        (out / LABELS_FILE).write_text("".join(f"{row}\n" for row in rows), "utf-8")
    return RedactionReport(
        total=len(items),
        passed=len(rows),
        changed=sum(bool(item.removed) for item in items),
        leaking=sum(bool(item.survived) for item in items),
        damaged=sum(bool(item.lost) for item in items),
        items=items,
    )


def redaction_sheet(report: RedactionReport) -> Sheet:
    """Lay out the redaction report."""
    faults = [
        (item.id, fault)
        for item in report.items
        for fault in (
            *(f"Still gives a {passage.kind}: “{passage.text}”" for passage in item.survived),
            *(f"Lost an input: {name}" for name in item.lost),
            *([item.error] if item.error else []),
        )
    ]
    cuts = [(item.id, passage.kind, passage.text) for item in report.items for passage in item.removed]
    return Sheet(
        "Leakage redaction",
        f"{report.passed}/{report.total} pass: {report.leaking} still give an answer, "
        f"{report.damaged} lost an input",
        [
            f"{count(len(cuts), 'cut')} in {count(report.changed, 'text')}. The check cannot see a "
            "conclusion in unusual words, so read the texts before you publish a figure.",
            Table("Faults", ("Case", "Fault"), faults),
            Table("Removed", ("Case", "Kind", "Words"), cuts),
        ],
    )


def _passages(pairs: list[tuple[str, str]]) -> list[RedactedPassage]:
    return [RedactedPassage(kind=kind, text=" ".join(text.split())) for kind, text in pairs]


def _row(case: LabelledCase, redacted: Redacted) -> str:
    """The case with its papers as one text. An email's own date is in its header, so it is written in."""
    texts = [
        f"Date: {long_date(document.written)}\n\n{document.text}"
        if document.written and not document.is_question
        else document.text
        for document in redacted.documents
    ]
    words = {"question": None, "text": "\n\n".join(texts), "via": case.via if case.words else "review"}
    return case.model_copy(update=words).model_dump_json(
        include=set(LabelledCase.model_fields) - {"paths", "papers_sha256"}, exclude_defaults=True
    )
