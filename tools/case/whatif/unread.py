"""Date-like text that no fact covers. The search is loose on purpose: a person reads the list."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate

from ...documents.document import Document
from ...extraction.temporal.lookalikes import REASONS, lookalikes
from ...tdg.model import Fact
from ..case import Case
from .model import UnreadDate, UnreadDates

_CONTEXT = 120
_BREAK = re.compile(r"[.!?]\s+(?=[A-Z])|\n\s*\n")


def unread_dates(case: Case) -> UnreadDates:
    """Find the text in a case that looks like a date and gave no usable one."""
    facts = {graph.document: graph.facts for graph in case.graphs}
    mended = {
        (fact.document, fact.id) for graph in case.corrected_graphs() for fact in graph.facts if fact.value
    }
    with_text = {document.name for document in case.documents if document.text.strip()}
    found: list[UnreadDate] = []
    for document in case.documents:
        if document.name in with_text:
            found += sorted(
                _unread_in(document, facts.get(document.name, []), mended),
                key=lambda unread_date: unread_date.start,
            )
    return UnreadDates(
        dates=found, unread=case.unread, without_text=[name for name in facts if name not in with_text]
    )


def _unread_in(document: Document, facts: list[Fact], mended: set[tuple[str, str]]) -> Iterator[UnreadDate]:
    failed = {(fact.start, fact.end): fact for fact in facts if fact.problem and not fact.value}
    for (start, end), fact in failed.items():
        if (fact.document, fact.id) not in mended:
            yield _unread(document, start, end, "unplaced", fact.problem or "")
    # An undated event's words may well hold the date that was missed, so they cover nothing.
    spans = sorted((fact.start, fact.end) for fact in facts if fact.value or fact.problem)
    starts, reach = [start for start, _ in spans], list(accumulate((end for _, end in spans), max))
    seen: set[str] = set()
    for start, end, kind in lookalikes(document.text):
        before = bisect_left(starts, end)
        # "l4 March 2025" read as the month alone has still lost its day.
        if before and reach[before - 1] > start:
            covers_all = (inside := bisect_left(starts, start + 1)) and reach[inside - 1] >= end
            if kind != "garbled" or covers_all or any(a < end and start < b for a, b in failed):
                continue
        words = document.text[start:end]
        if not document.prose[start:end].strip():
            # A running header repeats on every page.
            if words not in seen:
                yield _unread(document, start, end, "skipped", "It is in a header, a footer or quoted text.")
            seen.add(words)
        else:
            yield _unread(document, start, end, kind, REASONS[kind])


def _unread(document: Document, start: int, end: int, kind: str, reason: str) -> UnreadDate:
    text, first = document.text, max(0, start - _CONTEXT)
    first = max((match.end() for match in _BREAK.finditer(text, first, start + 1)), default=first)
    stop = _BREAK.search(text, end, end + _CONTEXT)
    last = stop.start() + 1 if stop else min(len(text), end + _CONTEXT)
    citation = document.cite(min(first, start), last).model_copy(update={"page": document.page_of(start)})
    fields = {"text": " ".join(text[start:end].split()), "kind": kind, "reason": reason}
    return UnreadDate.model_validate(fields | {"start": start, "end": end, "citation": citation})
