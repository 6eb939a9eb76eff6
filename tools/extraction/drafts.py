"""The reader's working state: draft facts, and the document that they come from."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import Any, TypeVar

from ..documents.document import Document
from ..periods import Period, bounds_of, precision_of
from ..tdg.model import DocumentType, Fact, Stance
from .genre import reads_like_a_decision
from .lexicon import Lexicon
from .sentences import DATE, DURATION, ParsedSentence, clause_span, normalise
from .spelling import restore_ligatures
from .temporal.mentions import DateMention, Scan

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")
_OWN_VOICE: dict[str, tuple[Stance, str | None]] = {
    "decision": ("found", None),
    "claim_form": ("contended", "claimant"),
    "response": ("contended", "respondent"),
}


@lru_cache(maxsize=1 << 14)
def _first_day(value: str) -> date:
    return bounds_of(value)[0]


@dataclass(eq=False)
class DraftFact:
    """A date with its event and stance, which later passes may still change."""

    sentence: ParsedSentence
    mention: DateMention
    event: str
    entity: str
    # The date's place in the normalised sentence.
    position: int = 0
    how: str = "none"
    tags: set[str] = field(default_factory=set)
    stance: Stance = "stated"
    party: str | None = None
    # Set when the date is worked out from another: that fact, the period added, and the reason.
    base: "DraftFact | None" = None
    period: Period | None = None
    why: str | None = None
    # The models' probability for this event, where they know the event.
    probability: float | None = None

    @property
    def first_day(self) -> date | None:
        value = self.mention.value
        return _first_day(value) if value else None

    @property
    def exact(self) -> bool:
        return precision_of(self.mention.value) == "day"

    @property
    def happened(self) -> bool:
        return self.stance not in ("rejected", "hypothetical")

    @property
    def text_before(self) -> str:
        return self.sentence.text[: self.position]

    @property
    def clause(self) -> str:
        return self.sentence.text[slice(*clause_span(self.sentence.text, self.position))]

    @property
    def is_only_date(self) -> bool:
        return len(self.sentence.dates) == 1

    def is_before(self, other: "DraftFact") -> bool:
        return bool(self.first_day and other.first_day and self.first_day < other.first_day)

    def copy_reading(self, other: "DraftFact", why: str) -> None:
        """Take another date's event, tags and stance."""
        self.event, self.tags, self.why = other.event, set(other.tags), why
        self.stance, self.party, self.probability = other.stance, other.party, other.probability


def grouped(pairs: Iterable[tuple[_Key, _Value]]) -> defaultdict[_Key, list[_Value]]:
    """Group the values by their keys."""
    groups: defaultdict[_Key, list[_Value]] = defaultdict(list)
    for key, value in pairs:
        groups[key].append(value)
    return groups


def by_sentence(drafts: Iterable[DraftFact]) -> Callable[[DraftFact], list[DraftFact]]:
    """A lookup of those among `drafts` that share a draft's sentence."""
    groups = grouped((id(other.sentence), other) for other in drafts)
    return lambda draft: groups[id(draft.sentence)]


def by_mention(drafts: Iterable[DraftFact]) -> Callable[[DraftFact], list[DraftFact]]:
    """A lookup of those among `drafts` that read the same date as a draft."""
    groups = grouped((id(other.mention), other) for other in drafts)
    return lambda draft: groups[id(draft.mention)]


@dataclass
class ReaderState:
    """One document's sentences and draft facts, which each pass reads and updates."""

    document: Document
    kind: DocumentType
    scan: Scan
    sentences: list[ParsedSentence]
    words: Lexicon
    topics: dict[str, int] = field(default_factory=dict)
    drafts: list[DraftFact] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # The encoder's beliefs about each date, by where the date starts.
    beliefs: dict[int, tuple[tuple[str, float], ...]] = field(default_factory=dict)
    _said: dict[tuple[str, bool], bool] = field(default_factory=dict, init=False)

    @cached_property
    def text(self) -> str:
        return restore_ligatures(normalise(self.document.prose))

    @cached_property
    def narrated(self) -> bool:
        """Whether the text has a voice of its own, above the parties'."""
        return self.kind == "other" and reads_like_a_decision(self.document.prose)

    @property
    def is_judgment(self) -> bool:
        """Whether the text is a decision, or reads like one."""
        return self.kind == "decision" or self.narrated

    @property
    def default_stance(self) -> tuple[Stance, str | None]:
        """The stance, and the party, of what the document says without attributing it."""
        return _OWN_VOICE.get(self.kind, ("stated", None))

    @property
    def asked_on(self) -> date | None:
        """Today, if the text is a user's question."""
        return self.document.written if self.document.is_question else None

    def new_fact(self, sentence: ParsedSentence, start: int, end: int, **fields: Any) -> Fact:
        """Make a fact that cites the text from `start` to `end`."""
        text = self.document.text
        return Fact(
            document=self.document.name,
            raw_text=text[start:end],
            start=start,
            end=end,
            sentence=text[sentence.start : sentence.end],
            sentence_start=sentence.start,
            sentence_end=sentence.end,
            page=self.document.page_of(start),
            **fields,
        )

    def of(self, *events: str) -> list[DraftFact]:
        """The dated drafts of these events that are not denied or merely supposed."""
        return list(self.each_of(*events))

    def each_of(self, *events: str) -> Iterator[DraftFact]:
        """As `of`, for a caller inside a loop that can stop early."""
        return (
            draft for draft in self.drafts if draft.event in events and draft.happened and draft.first_day
        )

    def days_of(self, *events: str) -> list[date]:
        return [draft.first_day for draft in self.each_of(*events) if draft.first_day]

    def says(self, signal: str, sentence: ParsedSentence) -> bool:
        return self.words.signal(signal).search(sentence.text) is not None

    def says_anywhere(self, signal: str, *, whole_words: bool = True) -> bool:
        if (signal, whole_words) not in self._said:
            pattern = self.words.signal(signal) if whole_words else self.words.signals[signal]
            self._said[signal, whole_words] = pattern.search(self.text) is not None
        return self._said[signal, whole_words]

    @cached_property
    def names_conciliation(self) -> bool:
        return re.search(r"acas|concil|\bec\b|\bcert|\bday [ab]\b", self.text) is not None

    def sentence_after(self, sentence: ParsedSentence) -> ParsedSentence | None:
        number = bisect_right(self.sentences, sentence.start, key=lambda other: other.start)
        return self.sentences[number] if number < len(self.sentences) else None

    def sentences_with(self, *stems: str) -> list[ParsedSentence]:
        """The sentences that contain any of the stems: a cheap filter for long documents."""
        lower, starts = self._lowered
        numbers: set[int] = set()
        for stem in stems:
            at = lower.find(stem)
            while at >= 0:
                following = bisect_right(starts, at)
                numbers.add(following - 1)
                at = lower.find(stem, starts[following])
        return [self.sentences[number] for number in sorted(numbers)]

    @cached_property
    def _lowered(self) -> tuple[str, list[int]]:
        """The sentences in lower case with a line break after each, and where each starts."""
        lines = [
            self.document.prose[sentence.start : sentence.end].lower() + "\n" for sentence in self.sentences
        ]
        return "".join(lines), [0, *accumulate(map(len, lines))]


def as_entity(words: str) -> str:
    """Tidy normalised words into a fact's display name."""
    return " ".join(re.sub(f"[{DATE}{DURATION}]", "…", words).split()).strip(" ,.:-…")
