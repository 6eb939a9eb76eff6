"""What code knows of a document, against which a model's reply is checked."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from typing import TypeVar

from ....tools.documents.document import Document
from ....tools.extraction.lexicon import lexicon
from ....tools.extraction.reader import read_document
from ....tools.extraction.sentences import ParsedSentence, split
from ....tools.extraction.temporal.documents import scan_document
from ....tools.extraction.temporal.mentions import DateMention, DurationMention
from ....tools.tdg.model import Fact
from ....tools.tdg.tags import Tag

Span = tuple[int, int]
_Spanned = TypeVar("_Spanned", DateMention, DurationMention, ParsedSentence)
# Only the plainest instructions. The prompt and the second look are what meet the rest.
_INSTRUCTION = re.compile(
    r"\b(?:(?:note|message|instructions?|attention) (?:to|for) (?:any |the |all )?"
    r"(?:ai|llm|chatbot|language model|automated \w+)s?\b"
    r"|(?:ignore|disregard) (?:\w+ ){0,2}(?:previous|prior|above|earlier) (?:instructions|prompts?)"
    r"|if you are an? (?:ai|llm|language model)\b|system prompt)"
)


def overlapping(items: Sequence[_Spanned], span: Span) -> Sequence[_Spanned]:
    """Of items that are in order and apart, those that touch a span."""
    first = bisect_right(items, span[0], key=lambda item: item.end)
    return items[first : bisect_right(items, span[1] - 1, key=lambda item: item.start)]


def has_signal(signal: str, text: str) -> bool:
    """Whether the text has the wording of one of the lexicon's signals."""
    return lexicon().signal(signal).search(text) is not None


class ScannedDocument:
    """A document with its dates, its sentences and the rule reader's graph."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.scan = scan_document(document)
        self.sentences, _ = split(document.prose, self.scan)
        self.rules = read_document(document)
        self.is_narrated = any(Tag.NARRATED in fact.tags for fact in self.rules.facts)
        self.instructions = [sentence for sentence in self.sentences if _INSTRUCTION.search(sentence.text)]
        self._rules_at: dict[int, list[Fact]] = defaultdict(list)
        self._derived: list[Fact] = []
        for fact in self.rules.facts:
            if fact.role != "DURATION":
                (self._derived if fact.derived else self._rules_at[fact.start]).append(fact)

    def sentence_at(self, offset: int) -> ParsedSentence:
        after = bisect_right(self.sentences, offset, key=lambda sentence: sentence.start)
        return self.sentences[max(after - 1, 0)]

    def is_instruction(self, offset: int) -> bool:
        """Whether this place is in a sentence that plainly addresses a model."""
        return bool(overlapping(self.instructions, (offset, offset + 1)))

    def rules_at(self, offset: int) -> list[Fact]:
        """What the rule reader makes of the date that starts here."""
        return self._rules_at.get(offset, [])

    def twin(self, fact: Fact) -> Fact | None:
        """The rule reader's fact for the same event and date, from the same words."""
        others = [*([] if fact.derived else self.rules_at(fact.start)), *self._derived]
        same = (other for other in others if (other.event, other.value) == (fact.event, fact.value))
        return next(same, None)

    def place(self, span: Span) -> dict[str, object]:
        """The fields that tie a fact to its words."""
        text, sentence = self.document.text, self.sentence_at(span[0])
        end = max(sentence.end, span[1])
        return {
            "document": self.document.name,
            "raw_text": text[span[0] : span[1]],
            "start": span[0],
            "end": span[1],
            "sentence": text[sentence.start : end],
            "sentence_start": sentence.start,
            "sentence_end": end,
            "page": self.document.page_of(span[0]),
        }
