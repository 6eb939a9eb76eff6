"""How names and labelled fields are written."""

import re

from ...text.names import COMPANY, TITLE

# A paper says whose it is near the top; a long letter is signed within this too.
HEAD = 60_000
FIELD_VALUE = "value"
ADVOCATE = r"solicitors?|counsel|barrister|advocate|representative|consultant|advis[eo]r|KC"

_CAPITAL = r"[A-ZÀ-ÖØ-ÞŁŠŚŻŽČİ]"
_WORD = rf"(?:{_CAPITAL}(?:[^\W\d_]|['’](?![sS]\b)|-(?=\w)){{1,30}}|{_CAPITAL}\b\.?)"
_PARTICLE = r"(?:de|da|van|von|der|den|al|el|bin|di|du|le|la)[ -]"
NAME = rf"\b(?:(?i:{TITLE})\.? )?{_WORD}(?: (?:{_PARTICLE}){{0,2}}{_WORD}){{0,3}}"
EMPLOYER = rf"{_CAPITAL}[\w'’-]{{0,30}}(?: (?:(?:and|&|of) )?\(?{_CAPITAL}[\w'’-]{{0,30}}\)?){{0,6}}(?: plc)?"
ORGANISATION = rf"\b{EMPLOYER},? (?i:{COMPANY}|Council|Trust)\b"


def plain(text: str) -> str:
    """Without Markdown's marks, and with runs of spaces closed up."""
    text = re.sub(r"[^\S\n]+", " ", re.sub(r"[*_#]+", "", text))
    return re.sub(r"\n{3,}", "\n\n", re.sub(r"(?m)^ ?(?:[-•] )?| $", "", text))


def field(label: str) -> re.Pattern[str]:
    """A label, then its value on the same line, on the next, or against "Name:" beneath."""
    return re.compile(
        rf"(?m)(?:^(?:\| ?)?(?:[\d.]+ )?(?i:name of (?:the )?)?|(?<=[.;|"
        rf"] )(?=[^:\n]{{1,30}}:))(?i:(?:{label})(?:['’]s)?(?: full)?(?: name| details)?)"
        rf"(?: ?[:|] ?\n{{0,2}}|\n{{1,2}})(?i:(?:full )?name ?[:|] ?)?(?P<{FIELD_VALUE}>[^\n|:]{{2,120}})"
    )
