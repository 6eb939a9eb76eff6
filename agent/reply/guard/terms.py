"""Each rule's own conciliator, step and cut-off. The other checks know only one of each."""

import re
from collections.abc import Sequence
from datetime import time

from ....tools.engine.answer import Answer
from ....tools.engine.times import format_time
from .text import CLOSE, OPEN

QUOTED = re.compile(f"({OPEN}[^{CLOSE}]*{CLOSE})")


def in_common_terms(text: str, answers: Sequence[Answer]) -> str:
    """Lower-case text about these answers, outside quotations. `cutoff_faults` checks the hour left out."""
    swaps: list[tuple[str, str]] = []
    services = {each.pause_service.lower() for each in answers if each.pause_service}
    if services and "acas" not in services:
        # The wrong body becomes a word that nothing knows.
        swaps += [(r"\bacas\b", "acas-here"), *((rf"\b(?:the )?{re.escape(s)}\b", "acas") for s in services)]
    for each in answers:
        swaps.append((rf"(?<=\blast day to ){re.escape(each.action.verb)}(?= is | was |[.,:])", "file"))
        if hour := cutoff_hour(each):
            swaps += [(rf"\b{hour} on ", ""), (rf",? (?:by|at) {hour}\b| \({hour}\)", "")]
    pieces = QUOTED.split(text)
    for pattern, words in swaps:
        pieces[::2] = [re.sub(pattern, words, piece) for piece in pieces[::2]]
    return "".join(pieces)


def cutoff_hour(answer: Answer) -> str | None:
    return format_time(time.fromisoformat(answer.cutoff)) if answer.cutoff else None
