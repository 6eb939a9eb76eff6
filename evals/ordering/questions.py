"""Yes-or-no questions on the order of two events in a paragraph."""

import csv
import io
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

from ...tools.documents.encoding import decode
from ...tools.documents.limits import UnreadableError
from ...tools.errors import ActbyError

Relation = Literal["before", "after", "same_time"]

_COLUMNS = ("paragraph", "label", "TR")
_LABELS = {"entailment": True, "contradiction": False}
_VERB = r"(?:(?:is|was|(?:happen|occur|come|arise|begin|start)s?|occurred|happened|came|takes? place) )"
# Strongest first, since a weaker word may be part of an event's name: "failing to follow the rules".
_RELATIONS = [
    re.compile(rf" {pattern} ", re.IGNORECASE)
    for pattern in (
        rf"{_VERB}?(?P<word>precedes|follows|(?:preceded|followed)(?= by)|simultaneous)(?: (?:with|by|to))?",
        rf"{_VERB}(?P<word>before|after)",
        r"(?P<word>precede|follow)",
        r"(?P<word>before|after)",
    )
]
_OPPOSITES = {"precedes": "follows", "precede": "follow", "before": "after", "followed": "preceded"}
_OPENING = re.compile(r"^(?:does|did|do|is|was) (?:the event of )?", re.IGNORECASE)


class Question(BaseModel):
    """A yes-or-no question about a paragraph, with its answer."""

    # Its row, counting the heading as the first.
    row: int
    paragraph: str
    question: str
    expected: bool


@dataclass(frozen=True)
class ParsedQuestion:
    """The two events that a question compares, and the order that it asks about."""

    first: str
    relation: Relation
    second: str
    # The same question with the order reversed. "At the same time" has none.
    opposite: str | None


def parse(question: str) -> ParsedQuestion | None:
    """Parse a question. Returns None unless it compares exactly two events."""
    words = " ".join(question.split())
    matches = next(filter(None, (list(pattern.finditer(words)) for pattern in _RELATIONS)), [])
    if len(matches) != 1:
        return None
    match, word = matches[0], matches[0]["word"].lower()
    first, second = _OPENING.sub("", words[: match.start()]), words[match.end() :].rstrip("? ")
    if word == "simultaneous":
        return ParsedQuestion(first, "same_time", second, None)
    other = _OPPOSITES.get(word) or next(key for key, value in _OPPOSITES.items() if value == word)
    opposite = words[: match.start("word")] + other + words[match.end("word") :]
    return ParsedQuestion(first, "before" if word in _OPPOSITES else "after", second, opposite)


def load_questions(path: Path) -> list[Question]:
    """Read a CSV file in LexTime's format. Raises ActbyError if it is faulty."""
    shape = "Give a CSV file with the columns paragraph, label and TR."
    if not path.is_file():
        raise ActbyError(f"{path} is not a file. {shape}")
    try:
        reader = csv.DictReader(io.StringIO(decode(path.read_bytes()), newline=""), restval="")
        rows = list(reader)
    except (OSError, UnreadableError, csv.Error) as error:
        raise ActbyError(f"{path} cannot be read ({error}). {shape}") from None
    if not rows:
        raise ActbyError(f"{path} holds no questions. {shape}")
    if missing := [column for column in _COLUMNS if column not in rows[0]]:
        raise ActbyError(f"{path} has no column {missing[0]}. {shape}")
    return [_question(row, number, path) for number, row in enumerate(rows, 2)]


def _question(row: dict[str, str], number: int, path: Path) -> Question:
    paragraph, label, question = (row[column].strip() for column in _COLUMNS)
    if label.lower() not in _LABELS:
        raise ActbyError(f"{path}, row {number}: the label must be entailment or contradiction. Correct it.")
    if not (paragraph and question):
        raise ActbyError(f"{path}, row {number}: it needs a paragraph and a question. Correct it.")
    return Question(row=number, paragraph=paragraph, question=question, expected=_LABELS[label.lower()])
