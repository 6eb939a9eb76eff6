"""Each rule's own conciliator, step and cut-off. The other checks know only one of each."""

import re
from collections.abc import Iterator, Sequence
from datetime import time
from typing import TYPE_CHECKING

from ....tools.engine.answer import Answer
from ....tools.engine.times import clock_words
from .text import CLOSE, OPEN

if TYPE_CHECKING:
    from .evidence import Evidence
    from .sentence import Sentence

_QUOTED = re.compile(f"({OPEN}[^{CLOSE}]*{CLOSE})")
_WHOLE_DAY = re.compile(r"\bmidnight\b|\b11[:.]59|\bthe end of (?:the day|\w*day,? \d|\d)")


def in_common_terms(text: str, answers: Sequence[Answer]) -> str:
    """Lower-case text about these answers, outside quotations. `cutoff_faults` checks the hour left out."""
    swaps: list[tuple[str, str]] = []
    services = {each.pause_service.lower() for each in answers if each.pause_service}
    if services and "acas" not in services:
        # The wrong body becomes a word that nothing knows.
        swaps += [(r"\bacas\b", "acas-here"), *((rf"\b(?:the )?{re.escape(s)}\b", "acas") for s in services)]
    for each in answers:
        swaps.append((rf"(?<=\blast day to ){re.escape(each.action.verb)}(?= is | was |[.,:])", "file"))
        if hour := _hour(each):
            swaps += [(rf"\b{hour} on ", ""), (rf",? (?:by|at) {hour}\b| \({hour}\)", "")]
    pieces = _QUOTED.split(text)
    for pattern, words in swaps:
        pieces[::2] = [re.sub(pattern, words, piece) for piece in pieces[::2]]
    return "".join(pieces)


def cutoff_faults(sentence: "Sentence", evidence: "Evidence") -> Iterator[str]:
    rules = {rule for _, rule in sentence.named} or sentence.rules
    words = _QUOTED.sub("", sentence.text.lower())
    hours = {_hour(each) for each in evidence.every_answer}
    for own in {_hour(each) for each in evidence.every_answer if each.rule in rules}:
        if own and (late := _WHOLE_DAY.search(words)):
            yield sentence.fault(late[0], f"is too late: this limit ends at {own}")
        for other in filter(None, hours - {own}):
            if re.search(rf"\b{other}\b", words):
                yield sentence.fault(other, "is another claim's cut-off")


def _hour(answer: Answer) -> str | None:
    return clock_words(time.fromisoformat(answer.cutoff)) if answer.cutoff else None
