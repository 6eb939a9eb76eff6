"""Labelled texts: a folder of papers with labels.jsonl, or one JSONL file that holds its own texts."""

import hashlib
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ValidationError, field_validator

from ...tools.engine.answer import Answer
from ...tools.errors import ActbyError
from ...tools.periods import bounds_of

LABELS_FILE = "labels.jsonl"
# The four dates that a deadline is worked out from, with their names in a report.
INPUTS = {"anchor": "anchor", "day_a": "Day A", "day_b": "Day B", "presented": "presented"}


class LabelledCase(BaseModel):
    """A text with its labels. `expect` is the kind of response wanted, or an answer's exact fields."""

    id: str
    rule: str
    expect: Literal["answer", "abstain", "either"] | dict[str, Any]
    today: date | None = None
    anchor: date | None = None
    candidates: list[date] = []
    day_a: date | None = None
    day_b: date | None = None
    presented: date | None = None
    # The true deadline, for a rule that the reference arithmetic does not cover.
    deadline: date | None = None
    # A deadline that the text itself states, which redaction must remove.
    stated_deadline: date | None = None
    hard: list[str] = []
    # Rows that share a `case` are not independent, and count as one for an interval.
    case: str | None = None
    # The input: words held in the row, or papers beside the labels.
    question: str | None = None
    text: str | None = None
    via: Literal["ask", "review"] = "ask"
    paths: list[Path] = []
    # So that a run is not resumed on papers that have changed.
    papers_sha256: str | None = None

    @field_validator("candidates", mode="before")
    @classmethod
    def _first_days(cls, values: object) -> object:
        """A candidate known only to the month counts from its first day."""
        if not isinstance(values, list):
            return values
        return [bounds_of(value)[0] if isinstance(value, str) else value for value in values]

    @field_validator("expect")
    @classmethod
    def _real_fields(cls, expect: str | dict[str, Any]) -> str | dict[str, Any]:
        if isinstance(expect, dict):
            if not expect or expect.keys() - Answer.model_fields.keys():
                raise ValueError("it must name one or more of an answer's fields, and no others")
            Answer.model_validate({"rule": "", "status": "determined"} | expect)
        return expect

    @property
    def words(self) -> str | None:
        return self.question or self.text


def load_labelled(location: Path) -> list[LabelledCase]:
    """Read cases from a folder or a JSONL file. Raises ActbyError if any is faulty."""
    labels = location / LABELS_FILE if location.is_dir() else location
    try:
        lines = labels.read_text("utf-8-sig").split("\n")
    except FileNotFoundError:
        raise ActbyError(
            f"{labels} does not exist. Give a folder with {LABELS_FILE}, or a JSONL file."
        ) from None
    except UnicodeDecodeError:
        raise ActbyError(f"{labels} is not UTF-8 text. Give a JSONL file, one case a line.") from None
    cases = [_parse(line, labels, number) for number, line in enumerate(lines, 1) if line.strip()]
    if not cases:
        raise ActbyError(f"{labels} holds no cases. Write one JSON object a line.")
    papers = _papers_by_id(labels.parent.resolve())
    for case in cases:
        case.paths = [] if case.words else papers.get(case.id, [])
        if not case.words and not case.paths:
            raise ActbyError(f"Case {case.id} has no text. Put {case.id}.txt beside {labels}.")
        case.papers_sha256 = _digest(case.paths) if case.paths else None
    return cases


def _parse(line: str, labels: Path, number: int) -> LabelledCase:
    try:
        case = LabelledCase.model_validate_json(line)
    except ValidationError as error:
        fault = error.errors()[0]
        field = f"{fault['loc'][0]}: " if fault["loc"] else ""
        raise ActbyError(f"{labels}, line {number}: {field}{fault['msg']}. Correct that line.") from None
    if case.expect == "answer" and not (case.anchor or case.deadline):
        raise ActbyError(f"{labels}, line {number}: an answer is expected, so label its anchor.")
    return case


def _digest(paths: list[Path]) -> str:
    digest = hashlib.sha256()
    for file in (other for path in paths for other in (sorted(path.rglob("*")) if path.is_dir() else [path])):
        # A file that cannot be read is reported with its case.
        with suppress(OSError):
            digest.update(file.read_bytes() if file.is_file() else b"")
    return digest.hexdigest()


def _papers_by_id(folder: Path) -> dict[str, list[Path]]:
    """A case's papers are the files, or the subfolder, named after it."""
    papers: dict[str, list[Path]] = {}
    for path in sorted(folder.iterdir()):
        papers.setdefault(path.name if path.is_dir() else path.stem, []).append(path)
    return papers
