"""A reply that says that the key facts are right."""

import re

from ...tools.case.confirming import next_unchecked
from ...tools.case.outcome import Outcome
from .statements import normalised

_YES = r"yes|yeah|yep|yup"
_RIGHT = (
    r"(?:(?:that|it|this|they|these|those|the (?:key )?(?:facts|dates))(?:'?s|'re| is| are| looks?) )?"
    r"(?:all )?(?:right|correct)"
)
_CONFIRM = r"(?:i )?confirm(?:ed)?(?: (?:it|that|them|the (?:key )?(?:facts|dates)))?"
# The whole message must be assent: "yes, but it was the 4th" is a correction.
_AGREES = re.compile(rf"(?:(?:{_YES}|{_RIGHT}|{_CONFIRM}|please|thanks|thank you|ok(?:ay)?)\b[ ,.!]*){{1,4}}")


def is_assent(message: str) -> bool:
    """Whether a message does nothing but agree."""
    return bool(_AGREES.fullmatch(normalised(message)))


def confirms(message: str, last: Outcome) -> bool:
    """Whether a message confirms the key facts, given the reply that it follows."""
    text = normalised(message)
    if not (last.answers and is_assent(message)):
        return False
    if "confirm" in text:
        return True
    # After a what-if or a question, a bare "yes" answers that instead. So does "right, thanks".
    is_firm = re.search(rf"\b(?:{_YES}|correct)\b|\w right", text) and text.strip(" .!") != "all right"
    asked = next_unchecked(last.answers).question or last.answers[0].question
    return bool(is_firm) and last.intent == "deadline" and not (last.supposed or asked)
