"""The parts of a message that may ask how things work, rather than about the matter's own dates."""

import re

from .statements import is_question, normalised

_MOST_QUESTIONS = 3
# These are about the papers or what has happened, as in "when did I contact Acas?".
_ABOUT_THE_MATTER = re.compile(
    r"^(?:\w+,? )?(?:(?:(?:when|who|where|why|what|how)(?: \w+){0,2} )?(?:did|was|were)\b|why\b|when is\b)|"
    r"\b(?:says?|said|mentions?|papers|documents?|letter|timeline|anything (?:about|on|in))\b"
)
_ABOUT_THE_DATE = re.compile(
    r"(?:\w+,? )?(?:what(?:'?s| is) (?:my|the) (?:\w+ )?(?:deadline|time limit|last day)|"
    r"(?:by )?when (?:must|should|do|can)|how long (?:do|have) (?:i|we) (?:have|got)|"
    r"(?:am i|is it|is my claim) (?:still |too |now )?(?:late|in time|out of time))\b"
)
_WANTS_HELP = re.compile(
    r"\b(?:i|we) (?:need|want|would like|can'?t afford|cannot afford)\b|^tell me (?:how|about)"
)
_HOW_TO = re.compile(
    r"\b(?:(?:how|where|what) (?:do|can|should)|should|will|must) (?:i|we)\b|\bdo i (?:need|have to)\b"
)


def questions_in(message: str) -> list[str]:
    """Return the sentences of a message that guidance might answer."""
    sentences = re.split(r"(?<=[.?!]) ", normalised(message))
    return [
        sentence
        for sentence in sentences
        if (is_question(sentence) or _WANTS_HELP.search(sentence))
        and not (_ABOUT_THE_MATTER.search(sentence) or _ABOUT_THE_DATE.match(sentence))
    ][-_MOST_QUESTIONS:]


def asks_how_to(question: str) -> bool:
    """Whether a question plainly seeks advice, so that having none should be said."""
    return bool(_HOW_TO.search(question))
