"""Redacting a whole set: what was cut, what the check found, and the texts that are safe to use."""

from collections.abc import Sequence
from pathlib import Path

from pydantic import BaseModel

from ...tools.errors import ActbyError, UsageError
from ...tools.text.words import count, long_date
from ..datasets.labelled import LABELS_FILE, LabelledCase
from ..report.sheet import Sheet, Table
from .cases import Redacted, redact_case


class Passage(BaseModel):
    kind: str
    text: str


class RedactionItem(BaseModel):
    id: str
    passed: bool
    removed: list[Passage] = []
    survived: list[Passage] = []
    lost: list[str] = []
    error: str | None = None


class RedactionReport(BaseModel):
    total: int
    passed: int
    # Texts that were cut, that still give an answer, and that lost an input.
    changed: int
    leaking: int
    damaged: int
    items: list[RedactionItem]


def redact_all(cases: Sequence[LabelledCase], out: Path | None = None) -> RedactionReport:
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


def _passages(pairs: list[tuple[str, str]]) -> list[Passage]:
    return [Passage(kind=kind, text=" ".join(text.split())) for kind, text in pairs]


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
