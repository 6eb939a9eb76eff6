"""Look up the fact that a name refers to. A name that fits two different dates refers to neither."""

import re
from collections import defaultdict
from functools import cached_property

from ...tdg.model import Fact
from ...tdg.tags import Tag
from ...text.patterns import lazy
from ..drafts import DraftFact, ReaderState, grouped
from .naming import name_of, strip_determiners
from .words import OWN_DATE, Key, key_of

_TERM_AFTER = lazy(r"§,? \((?:hereinafter |called |referred to as )*(?:the )?'?([a-z][a-z -]{2,40})'?\)")
# The end is looked for first, since the whole pattern is tried afresh from every letter.
_TERM_ENDS = lazy(r"(?::| -| \|| means| shall mean| \(| being|, being) ?\Z")
_TERM_BEFORE = lazy(rf"([a-z][a-z -]{{2,40}})'?{_TERM_ENDS.pattern}")
_DATES_A_CLAUSE = lazy(r"\b(?:on|is|was|be|dated|of|from) \Z")
_NEGATED = lazy(r"\b(?:not|no|never|if|unless)\b|n't")
# A short name such as "delivery" stands for "delivery of the goods" only this soon after it.
_NEAR = 1500
_MOST_TRIED = 50
# Receipt of what? Each clause means its own.
_RELATIVE_NAMES = ("receipt", "service", "request", "demand")


class EventIndex:
    """A document's events, dated or not, indexed by name."""

    def __init__(self, state: ReaderState, dated: dict[DraftFact, Fact]) -> None:
        self._state, self._dated = state, dated
        self._named: dict[Key, list[Fact]] = defaultdict(list)
        self._headed: dict[Key, list[Fact]] = defaultdict(list)
        self._undated: dict[Key, Fact] = {}
        self._settled: dict[Key, Fact | None] = {}
        # Dates that a clause gives to its dependent. The words nearest them name another event.
        self.claimed: set[str] = set()

    def add_dependent(self, name: str, fact: Fact) -> None:
        self._named[key_of(name)].append(fact)
        if head := _head(name):
            self._headed[head].append(fact)

    def add_undated(self, name: str, fact: Fact) -> None:
        if strip_determiners(name).removeprefix("date of ") not in _RELATIVE_NAMES:
            self._undated[key_of(name)] = fact

    def dated(self, name: str) -> Fact | None:
        """The one dated fact that a name, or its event in the vocabulary, refers to."""
        key = key_of(name)
        if key not in self._settled:
            named = self._by_name.get(key, [])
            self._settled[key] = _only([*named, *self._typed(name, key)] or self._by_head.get(key, []))
        return self._settled[key]

    def find(self, name: str, at: int, apart_from: Fact | None) -> Fact | None:
        """A dated fact for the name, else what another clause makes due, else an event already named."""
        key = key_of(name)
        if (fact := self.dated(name)) and fact is not apart_from:
            return fact
        due = [fact for fact in self._named.get(key, [])[:_MOST_TRIED] if fact is not apart_from]
        due = due or [
            fact
            for fact in self._headed.get(key, [])[:_MOST_TRIED]
            if fact is not apart_from and 0 < at - fact.start < _NEAR
        ]
        if len({fact.id for fact in due}) == 1:
            return due[0]
        fact = self._undated.get(key)
        return None if fact is apart_from else fact

    @cached_property
    def _usable(self) -> list[tuple[DraftFact, Fact]]:
        return [
            (draft, fact)
            for draft, fact in self._dated.items()
            if draft.happened and fact.value and fact.id not in self.claimed and Tag.BOUND not in draft.tags
        ]

    @cached_property
    def _names(self) -> list[tuple[str, Fact]]:
        return [(name, fact) for draft, fact in self._usable if not draft.base for name in _names_of(draft)]

    @cached_property
    def _by_name(self) -> dict[Key, list[Fact]]:
        index = grouped((key_of(name), fact) for name, fact in self._names)
        own = [fact for _, fact in self._usable if fact.event == "document_date"]
        return {OWN_DATE: own} | index

    @cached_property
    def _by_head(self) -> dict[Key, list[Fact]]:
        return grouped((head, fact) for name, fact in self._names if (head := _head(name)))

    @cached_property
    def _by_event(self) -> dict[Key, list[Fact]]:
        return grouped((frozenset({fact.event}), fact) for _, fact in self._usable)

    def _typed(self, name: str, key: Key) -> list[Fact]:
        """Facts of the vocabulary's event for the name, if that event is all that the name says."""
        cues = self._state.words.cues(name) if len(key) < 4 else []
        if not cues or cues[0].meaning.event in ("other", "stated_deadline"):
            return []
        cue = cues[0]
        facts = self._by_event.get(frozenset({cue.meaning.event}), [])
        if len(facts) > _MOST_TRIED or not key <= key_of(name[cue.start : cue.end]) | {"employment"}:
            return []
        if self._state.words.vocabulary.events[cue.meaning.event].once:
            return facts
        if re.match(r"(?:the )?(?:end|expiry) of ", name):
            return []
        # There can be many hearings: "the appeal hearing" is not the disciplinary one.
        return [fact for fact in facts if key <= key_of(fact.entity)]


def _names_of(draft: DraftFact) -> list[str]:
    text, at = draft.sentence.text, draft.position
    before = re.split(r"[;§]|\. ", text[max(0, at - 200) : at])[-1]
    terms = (
        _TERM_AFTER.match(text, at),
        _TERM_ENDS.search(before[-12:]) and _TERM_BEFORE.search(before[-60:]),
    )
    names = [strip_determiners(term[1]) for term in terms if term]
    if _DATES_A_CLAUSE.search(before[-8:]) and "¤" not in before:
        fronted = before.strip() == "on"
        clause = re.split(r"[;§]|\. ", text[at + 1 : at + 200])[0] if fronted else before
        names += [] if _NEGATED.search(clause) else [name_of(clause, first=fronted)]
    return [name for name in names if name]


def _head(name: str) -> Key | None:
    head, of, _ = name.partition(" of ")
    return key_of(head) if of and head not in ("start", "end", "date") else None


def _only(facts: list[Fact]) -> Fact | None:
    return facts[0] if len({fact.value for fact in facts}) == 1 else None
