"""The words of a sentence that belong to one of its dates or periods."""

import re

from ...text.grammar import VERB
from ..model import Fact
from .terms import lexicon

Position = tuple[int, int]

_BREAK = re.compile(r"[;:,]|\b(?:and|but|then|while|whereas|which|when|following|after|before)\b")
_FULL_STOP = re.compile(r"\.\s+(?=(?:It|This|That|They|The|He|She)\b)")
_ASIDE = re.compile(
    r"(?i)^\W*(?:following|after|before|further to|despite|as|under|according to|having|"
    r"(?:in|by|on) \w+ (?:of|with|to))\b[^,]*,"
)
_SEQUEL = re.compile(
    r"(?i);|, (?:and|but|when|which|at which|after|following|where|so)\b|\b(?:because|unless)\b|"
    r"\b(?:and|but|so) (?:i|we|you|he|she|they|it)\b"
)
# "I recall that ..." and "it was dark when ..." lead up to the event and are no part of it.
_PREAMBLE = re.compile(
    r"(?i)^.*\w (?:that|when|until) (?=(?:the|an?|my|your|his|her|our|their|its|i|we|he|she) \w+ \w+)"
)
_RANGE = re.compile(r",?\s+(?:to|until|till|through|up to)\s+(?:the\s+)?")
_MOVED = re.compile(
    r"(?i)\b(?:mov|chang|postpon|adjourn|reschedul|rearrang|extend|increas|reduc|put back|brought)"
)
_FROM = re.compile(r"(?i)\bfrom (?:the )?$")
# Papers name whoever did a thing in different ways, or not at all: "the builders started work".
_AGENT = re.compile(
    r"(?i)^(?:the|y?our|my|their|his|her|an?) (?:\w+(?:er|or|ist|ian)s?|\w*m[ae]n|team|firm|people|crew) "
    r"(?=(?:did not \w+|\w+ed) (?:the|an?|his|her|my|our|its|work)\b)"
)
_CIRCUMSTANCE = re.compile(
    r"(?i)^\W*(?:with|without|while|due to|owing to|leaving|at|in|outside|from outside)\b.*", re.DOTALL
)
_IT = re.compile(r"(?i)it ")
_THING = re.compile(
    r"(?i)(?!.*\b(?:i|we|you|he|she|they|it|there|on|in|by|mrs?|ms|claimant|respondent)\b)"
    r"(?:(?:the|an?|your|our|my|his|her|this)(?: [\w'’-]+){1,6}|\w+ [\w/-]*\d[\w/-]*)"
)


def position_of(fact: Fact) -> Position | None:
    """Where the value's words stand in the sentence."""
    start = fact.start - fact.sentence_start
    if not fact.raw_text:
        return None
    if start < 0 or not fact.sentence.startswith(fact.raw_text, start):
        start = fact.sentence.find(fact.raw_text)
    return (start, start + len(fact.raw_text)) if start >= 0 else None


def clause_of(fact: Fact, places: set[Position]) -> tuple[str, str]:
    """The words on either side of the value that belong to it, and to no other value in the sentence."""
    text = fact.sentence
    if not (place := position_of(fact)):
        return "", ""
    start, end = place
    # The two ends of "ran from March to June" share one clause.
    for other in places:
        if other[1] <= start and _is_range(text, other, place):
            before, _ = _around(text, other, places)
            return _FROM.sub("", before) + "until ", _around(text, place, places)[1]
        if other[0] >= end and _is_range(text, place, other):
            return _FROM.sub("", _around(text, place, places)[0]) + "since ", ""
    return _around(text, place, places)


def _is_range(text: str, first: Position, last: Position) -> bool:
    if not _RANGE.fullmatch(text, first[1], last[0]):
        return False
    return bool(_FROM.search(text, 0, first[0])) and not _MOVED.search(text, 0, first[0])


def _around(text: str, place: Position, places: set[Position]) -> tuple[str, str]:
    start, end = place
    left = max((other[1] for other in places if other[1] <= start), default=0)
    right = min((other[0] for other in places if other[0] >= end), default=len(text))
    if left and (cut := _BREAK.search(text, left, start)):
        left = cut.end()
    if right < len(text) and (cut := _BREAK.search(text, end, right)):
        right = cut.start()
    if (cut := _SEQUEL.search(text, end, right)) and start - left > len("On the "):
        right = cut.start()
    if cut := _FULL_STOP.search(text, end, right):
        right = cut.start()
    # A heading can run into the sentence below it.
    before = re.split(rf"\n\s*\n|;|{_FULL_STOP.pattern}", text[left:start])[-1]
    return " ".join(_ASIDE.sub("", before).split()) + " ", text[end:right]


def _verb_at(text: str) -> int | None:
    text = text.lower()
    present = (word for word in re.finditer(r"\w+", text) if word[0] in lexicon().verbs)
    return min((verb.start() for verb in (VERB.search(text), next(present, None)) if verb), default=None)


def _subject_of(sentence: str) -> str:
    """The thing that a sentence opens with, if it is a thing: "Invoice 12" or "The boiler"."""
    subject = sentence[: _verb_at(sentence) or 0].rsplit("\n\n")[-1].strip()
    return subject if _THING.fullmatch(subject) else ""


def with_subject(before: str, sentence: str, previous: str) -> str:
    """ "... and paid on" and "It was paid on" borrow the subject that went before."""
    bare = before.strip().removeprefix("and ")
    if (it := _IT.match(bare)) and _verb_at(bare[it.end() :]) == 0:
        bare, sentence = bare[it.end() :], previous if sentence.startswith(bare[: it.end()]) else sentence
    elif _verb_at(bare) != 0 or sentence.startswith(bare):
        return before
    return f"{subject} {bare} " if (subject := _subject_of(sentence)) else before


def essentials(before: str, after: str) -> tuple[str, str]:
    """A date's clause without what leads up to it, or the how and where that trail after it."""
    is_whole = VERB.search(before.lower()) is not None
    return _AGENT.sub("", _PREAMBLE.sub("", before)), _CIRCUMSTANCE.sub("", after) if is_whole else after
