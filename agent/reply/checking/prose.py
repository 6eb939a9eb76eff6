"""A reply as its reader would see it: plain characters, in sentences."""

import re
import unicodedata
from dataclasses import dataclass

from . import cues
from .languages import in_english

_TYPOGRAPHY = str.maketrans("’‘ʼ“”„«»‑‐−–", '\'\'\'"""""----', "*`\\")
_END = re.compile(r'(?<=[.!?。])(?<!e\.g\.)(?<!\b\d\.)\s+|(?<=[.!?]")\s+(?=[A-Z{])|\n+')
_LIST_MARK = re.compile(r"(?m)^ *(?:[-+•] |\d[.)] |#+ )+")


@dataclass(frozen=True)
class Sentence:
    """One sentence in lower case, and the one after it."""

    text: str
    following: str = ""

    def clause_before(self, position: int) -> str:
        """Return the words of the clause that lead up to a position."""
        return cues.CLAUSE_END.split(self.text[:position])[-1]

    def is_open(self, position: int) -> bool:
        """Whether the words at a position are only supposed, or asked about."""
        is_asked = self.text.endswith("?") and not re.search(r"know that|that your|, \w+\?", self.text)
        return is_asked or bool(cues.SUPPOSING.search(self.clause_before(position)))

    def event(self, start: int, end: int) -> str:
        """Return the event that a date is given to: the one named last before it, or else just after it."""
        found = [(60, "")]
        for event, cue in cues.EVENTS.items():
            for match in cue.finditer(re.sub(r"unfair dismissal|dismissal letter", "_" * 16, self.text)):
                if match.end() <= start:
                    found.append((start - match.end(), event))
                elif re.fullmatch(r" ?\(?(?:(?:is|was|as) (?:\w+ ){1,3})?", self.text[end : match.start()]):
                    found.append((0, event))
        return min(found)[1]

    @property
    def is_rebutted(self) -> bool:
        """Whether it gives someone else's word only to call it wrong."""
        if re.search(r"\b(?:not|never) (?:\w+ )?(?:wrong|mistaken|ignore)|\balthough\b", self.text):
            return False
        points_back = re.match(r"(?:but |please )?(?:that|this|it|they|do not)\b", self.following)
        later = self.following if points_back and cues.SAID.search(self.text) else ""
        return bool(cues.DENIED.search(f"{self.text} {later}"))


def plain(text: str) -> str:
    """Return the text without emphasis or typographic variants."""
    return unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY)


def sentences(text: str) -> list[str]:
    """Split into lower-case sentences, with each negation spelt out and dates in English."""
    text = re.sub(r"(?<=[\w,])\n(?=[a-z(]|\d\d )", " ", _LIST_MARK.sub("", plain(text)))
    text = re.sub(r"(?i)\b(mrs?|ms|dr)\.", r"\1", text)
    text = text.replace("an't", "an not").replace("won't", "will not").replace("n't", " not")
    # The scanner takes the "s 9" of "HR's 9 March" for a section.
    text = re.sub(r"(?<![Ii]t)(?<![Tt]hat)'s (?=\d)", "'s date ", text)
    return [in_english(each.lower()) for each in _END.split(text) if each.strip()]


def wording(text: str) -> str:
    """Return only the words and numbers, each between spaces, for comparing with a source."""
    words = re.findall(r"[^\W_]+", " ".join(sentences(text)))
    return f" {' '.join(words)} "
