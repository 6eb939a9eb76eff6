"""The labelled training texts, as the windows that the encoder reads."""

import hashlib
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from ...tools.extraction.learned.windows import Span, Window, windows
from ...tools.extraction.sentences import split
from ...tools.extraction.temporal.scanner import scan

TEXTS = Path(__file__).parent / "texts"
# Any other label is learned as "other".
EVENTS = (
    "termination", "last_day_worked", "notice_given", "resignation", "dismissal_sent", "dismissal_received",
    "employment_start", "earlier_employment", "act_complained_of", "deduction", "pay_day", "acas_day_a",
    "acas_day_b", "acas_advice", "claim_presented", "claim_rejected", "other_application", "hearing",
    "appeal", "appeal_outcome", "grievance", "misconduct", "absence", "correspondence", "ruling",
    "response", "stated_deadline", "other",
)  # fmt: skip
# A fixed day of writing, so that "last Friday" is a date and training is repeatable.
_WRITTEN = date(2026, 12, 21)
_LABEL = re.compile(r"\[([^\[\]|]+)\|([\w:]+)\]")


@dataclass
class Example:
    """A window, with the event and mark of each labelled date in it."""

    window: Window
    labels: dict[Span, tuple[str, str]]
    # From 0 to 99, by the text's digest, so that adding texts moves none between training and calibration.
    lot: int


def strip_labels(line: str) -> tuple[str, dict[Span, tuple[str, str]]]:
    """Return a text without its labels, and the event and mark at each labelled span."""
    parts = _LABEL.split(line.replace(" / ", "\n"))
    text, labels = parts[0], {}
    for words, label, rest in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        event, _, mark = label.partition(":")
        labels[len(text), len(text) + len(words)] = event if event in EVENTS else "other", mark or "real"
        text += words + rest
    return text, labels


def load_examples(tokenise: Callable[[str], list[int]]) -> Iterator[Example]:
    """Yield every text's windows. A date is masked as the scanner finds it, or else as it is labelled."""
    for path in sorted(TEXTS.glob("*.txt")):
        for line in filter(str.strip, path.read_text("utf-8").splitlines()):
            text, marked = strip_labels(line)
            found = scan(text, written=_WRITTEN, is_question=True)
            scanned = [(mention.start, mention.end) for mention in found.dates]
            labels: dict[Span, tuple[str, str]] = {}
            for (start, end), label in marked.items():
                overlapping = [span for span in scanned if span[0] < end and start < span[1]]
                labels |= dict.fromkeys(overlapping or [(start, end)], label)
            sentences = [(sentence.start, sentence.end) for sentence in split(text, found)[0]]
            lot = int(hashlib.sha256(line.encode()).hexdigest(), 16) % 100
            for window in windows(text, sentences, sorted({*scanned, *labels}), tokenise):
                if own := {span: labels[span] for span in window.dates if span in labels}:
                    yield Example(window, own, lot)
