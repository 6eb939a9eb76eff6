"""Check the hour at which a reply says that a limit ends."""

import re
from collections.abc import Iterator

from .evidence import Evidence
from .sentence import Sentence
from .terms import QUOTED, cutoff_hour

_WHOLE_DAY = re.compile(r"\bmidnight\b|\b11[:.]59|\bthe end of (?:the day|\w*day,? \d|\d)")


def cutoff_faults(sentence: Sentence, evidence: Evidence) -> Iterator[str]:
    rules = {rule for _, rule in sentence.named} or sentence.rules
    words = QUOTED.sub("", sentence.text.lower())
    hours = {cutoff_hour(each) for each in evidence.every_answer}
    for own in {cutoff_hour(each) for each in evidence.every_answer if each.rule in rules}:
        if own and (late := _WHOLE_DAY.search(words)):
            yield sentence.fault(late[0], f"is too late: this limit ends at {own}")
        for other in filter(None, hours - {own}):
            if re.search(rf"\b{other}\b", words):
                yield sentence.fault(other, "is another claim's cut-off")
