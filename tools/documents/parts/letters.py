"""The lines by which a letter is known: its date, its greeting and its close."""

import re
from collections.abc import Sequence
from itertools import takewhile

from ...text.patterns import lazy
from .headings import Heading
from .stamps import DATE

GREETING = lazy(
    r"[\"“]?(?:(?P<formal>Dear|DEAR)\b(?! (?:me|god|oh)\b)|To whom it may concern|(?:Hi|"
    r"Hello)\b(?=[^.!?]{0,30}$))"
    r"(?P<name>[^,]{0,60})"
)
CLOSE = lazy(
    r"(?:yours(?: (?:sincerely|faithfully|truly))?|sincerely(?: yours)?|(?:with )?(?:kind(?:est)?|best|warm) "
    r"(?:regards|wishes)|regards|(?:many )?thanks|best)[,.]?$|yours (?:sincerely|faithfully)\b|"
    r"signed\b(?:$|[:. _]{2})",
    re.IGNORECASE,
)
DATE_LINE = lazy(
    rf"(?:.{{0,60}}?\s(?=dated?:))?(?P<label>(?:dated?|date of (?:this )?letter|"
    rf"letter date) ?[:-]?\s{{0,8}})?"
    rf"(?:the )?(?P<when>{DATE})\.?",
    re.IGNORECASE,
)
_ENDS_SENTENCE = lazy(r"[a-z0-9)][.!?:][\"”']?$")
_ABBREVIATED = lazy(r"\b(?:ltd|plc|llp|inc|co|esq|st|rd)\.$", re.IGNORECASE)
_SUBJECT = lazy(r"(?:re|subject|our ref|your ref)\b", re.IGNORECASE)
_NOT_A_NAME = frozenset(["mr", "mrs", "ms", "miss", "dr", "mx", "sir", "madam", "the", "and", "com", "org"])


def is_prose(line: str) -> bool:
    """Whether a line is part of a letter's body, and not of its head or foot."""
    words = len(line.split(maxsplit=14))
    if _SUBJECT.match(line) or _ABBREVIATED.search(line[-6:]):
        return False
    return words > 13 or (words > 1 and bool(_ENDS_SENTENCE.search(line[-3:])))


def could_head_a_letter(line: str) -> bool:
    """Whether a line can stand above a greeting, as an address or "Private and confidential." does."""
    is_short = len(line.split(maxsplit=4)) < 4 and not line.endswith(":")
    return not GREETING.match(line) and (is_short or not is_prose(line))


def is_anothers(heading: Heading, greeted: str, below: Sequence[str]) -> bool:
    """Whether a letter in an email greets the sender, or is forwarded over another's signature."""
    sender = _names(heading.sender.partition("@")[0])
    if sender & (_names(greeted) - _names(heading.recipient)):
        return True
    if not re.match(r"fwd?:", heading.subject, re.IGNORECASE):
        return False
    written = list(takewhile(lambda line: not GREETING.match(line), filter(None, below[1:])))
    close = next((row for row, line in enumerate(written) if CLOSE.match(line)), None)
    signed = _names(" ".join(written[close + 1 : close + 3])) if close is not None else set()
    return bool(signed) and not any(name in heading.sender.lower() for name in signed)


def _names(words: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]{3,}", words.lower())) - _NOT_A_NAME
