"""Patterns and helpers for simple English grammar, over normalised sentences."""

import re
from functools import lru_cache

from .patterns import lazy
from .prefilter import PrefilteredPattern

_AUXILIARY = (
    r"was|were|is|are|am|be|been|being|has|have|had|having|will|would|shall|should|could|can|may|might|must|"
    r"did|do|does|\w+n't|wasnt|didnt|havent|\w+'(?:ve|ll|m|d)"
)
_IRREGULAR = (
    "said|says|told|took|taken|went|gone|came|got|gave|given|made|sent|wrote|began|met|found|held|paid|saw|knew|"
    "thought|brought|became|kept|put|spoke|rang|heard|felt|fell|ran|left|lost|won|read"
)
_NOT_AFTER = "".join(
    rf"(?<!\b{word} )"
    for word in ("the", "a", "an", "for", "of", "as", "his", "her", "my", "to", "on", "with")
)
# A word in -ed straight after an article or preposition is an adjective: "for alleged misconduct".
VERB = lazy(
    rf"\b(?:{_AUXILIARY}|{_IRREGULAR}|{_NOT_AFTER}(?<!-)(?!limited|based|united|related|need\b|"
    rf"speed)\w{{2,}}ed)\b"
)
# Words after which what follows belongs to something else.
HARD_BREAK = lazy(
    r"[;?!]|\. |\b(?:but|although|though|because|when|whereas|while|whilst|after|following|before|prior to|"
    r"until|till|since|so|then|having|which|who|where|that|despite|arising|relating to|in relation to|"
    r"in respect of|concerning|regarding|as a result of)\b"
)
CLAUSE_BREAK = lazy(rf"[,:(]| - |\b(?:and|or)\b|{HARD_BREAK.pattern}")
# What can stand between a subject and its verb, or stand for a subject already named.
FILLER = lazy(
    rf"(?:\b(?:{_AUXILIARY}|\w+ly|it|its|it's|this|that|they|these|one|not|never|only|also|then|later|"
    r"first|now|just|"
    r"therefore|thus|stamped|marked|deemed|treated|as|another|rather|all|both|to|due|going|set|"
    r"in fact|in the event|agreed|said|found|accepted|expected|"
    r"the (?:process|period|form|same|date)|which|got|itself|still|already|however)\b|[\s,.:'-])*"
)
# A noun that follows one of these is the object of a preposition, and so not its clause's subject.
PREPOSITION_BEFORE = lazy(
    r"\b(of|for|to|with|about|against|in|by|at|from|under|on|during|over|after|following|via|"
    r"alleging|claiming)"
    r" (?:(?!(?:and|the|an?|his|her|my|your|that)\b)[\w'-]+ ){0,2}$|"
    r"\b(of|for|to|with|about|against|in|by|at|from|under|on|during|over|after|following)"
    r" (?:the|an?|his|her|my|your|that|this|their) (?:[\w'-]+ ){0,2}$"
)
# "Before 3 May" and "by 3 May" date nothing.
BOUND = lazy(r"\b(?:before|prior to|after|beyond|by|later than|earlier than|ahead of) $|¤ (?:of|from) $")
FRONTED = lazy(
    r"(?:^|[;,:(.] ?| - |\b(?:and|but|then|that|when|so|however|finally|eventually|because|until)\b,? )"
    r"(?:(?:\w+ly|then|later|also|only|just|again|¤ (?:later|earlier)),? )*"
    r"(?P<lead>(?:on|in|at|by|during|with effect from|as of|following|after)\b[^,;§]{0,60}?)?$"
)
STARTS_CLAUSE = lazy(
    r",? (?:the|he|she|i|they|we|you|it|my|his|her|your|our|their|mr|mrs|ms|miss|dr|acas|an?|was|"
    r"were|got|hr|i'\w+)\b"
)
LATER = lazy(
    r"\b(?:later|subsequently|eventually|afterwards|thereafter|ultimately|previously|earlier|already|"
    r"since|had been)\b"
)
NEGATION = lazy(
    r"(?:\b(?:not|never|no|nor|nobody|no one|cannot|without|wasnt|havent|didnt|hasnt|yet to|"
    r"denies|denied)|n't)"
    r"(?: (?:\w+ly|been|being|be|yet|even|ever|in fact|have|get|that|he|she|was))* $"
)
PERSON = lazy(r"\b(?:i|he|she|we|you|claimant(?!')|client(?!')|mr?s?|miss)\b")
RANGE_LINK = lazy(
    r",? ?(?:-|to|until|till|til|through(?: to)?|up (?:to|until)(?: and "
    r"including)?|and) $"
)
LIST_LINK = lazy(
    r"(?:,|,? (?:and|or|&)(?: again| then| also|,? (?:finally|lastly|most recently|"
    r"(?:(?:as )?the )?(?:last|latest|final|most recent)(?: \w+| of (?:them|these|all))?(?: being)?|"
    r"for the \w+ time|once more|yet again),?)?|"
    r",? (?:that is|i\.e\.|namely|being),?| ?\()(?: on| in)? ?$"
)
_ASIDE = lazy(
    r"\([^()]*\)|, (?:which|who|with|having|after|following|although|"
    r"though|put back|adjourned) [^,;]{1,80},(?! (?:and|with)\b)"
)
_TOKEN = lazy(r"[a-z][a-z0-9]*(?:'[a-z]+)?|£|\d[\d,.]*\d|\d|[§¤,;:(?-]")
_SUFFIX = lazy(r"(?<=\w{3})(?:'s|ing|ed|es|al|s|e|ly)$")
_ALIKE = {
    word: name
    for name, words in {
        "PERSON": "i he she claimant client c",
        "OBJECT": "me him",
        "OWN": "my his her claimant's client's",
        "BE": "was were is are been being",
        "A": "a an",
        "NOT": "not never didn't didnt wasn't wasnt hadn't haven't hasn't wouldn't",
    }.items()
    for word in words.split()
}


def blank_asides(text: str, keep: int) -> str:
    """The text with each aside blanked, except one that holds position `keep`."""
    return _ASIDE.sub(
        lambda aside: aside[0] if aside.start() < keep < aside.end() else " " * len(aside[0]), text
    )


def last_match(
    pattern: re.Pattern[str] | PrefilteredPattern, text: str, start: int = 0, end: int | None = None
) -> re.Match[str] | None:
    """Return the pattern's last match between `start` and `end`."""
    matches = list(pattern.finditer(text, start, len(text) if end is None else end))
    return matches[-1] if matches else None


def match_before(pattern: re.Pattern[str], text: str, end: int) -> re.Match[str] | None:
    """A match of a pattern anchored with $ that ends at `end`, looking back a short way only."""
    return pattern.search(text, max(0, end - 90), end)


@lru_cache(maxsize=1 << 14)
def stem(word: str) -> str:
    """Return a crude stem, under which a word's forms and many misspellings fall together."""
    return _ALIKE.get(word) or ("0" if word[0].isdigit() else _SUFFIX.sub("", word)[:6])


def stems(text: str) -> list[str]:
    """Return the stem of each token in the text."""
    return list(map(stem, _TOKEN.findall(text)))
