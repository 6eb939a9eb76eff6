"""A reply as its reader would see it: plain characters, in sentences."""

import re
import unicodedata
from dataclasses import dataclass

from . import cues
from .languages import in_english

_TYPOGRAPHY = str.maketrans("’‘ʼ“”„«»‑‐−–", "'''\"\"\"\"\"----", "*`\\")
_END = re.compile(r'(?<=[.!?。])(?<!\bmr\.)(?<!\bms\.)(?<!\be\.g\.)(?<!\b\d\.)\s+|(?<=[.!?]")\s+(?=[A-Z{])|\n+')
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
        before = self.clause_before(position)
        is_asked = self.text.endswith("?") and not re.search(r"know that|realise|that your|, \w+\?", self.text)
        return is_asked or bool(cues.SUPPOSING.search(before))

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
    parts = (each.lower().replace("can't", "can not").replace("won't", "will not") for each in _END.split(text))
    return [in_english(each.replace("n't", " not")) for each in parts if each.strip()]


def wording(text: str) -> str:
    """Return only the words and numbers, each between spaces, for comparing with a source."""
    words = re.findall(r"[^\W_]+", " ".join(sentences(text)))
    return f" {' '.join(words)} "
