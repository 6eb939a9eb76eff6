"""Compile the vocabulary's patterns, and find their cues in a sentence."""

import re
from copy import copy
from dataclasses import dataclass
from functools import cache
from typing import Literal

from ..packs.vocabulary import Event, Field, Vocabulary, common_vocabulary, vocabulary
from ..tdg.tags import Tag
from ..text.patterns import lazy
from ..text.prefilter import ENDS, STARTS, LiteralPrefilter, PrefilteredPattern, PrefixIndex

_MACRO = lazy(r"\{([a-z_]+)(?::(\d+))?\}")
_PLAIN_GROUP = lazy(r"(?<!\\)\((?!\?)")

_Form = Literal["verb", "noun", "ignored"]


@dataclass(frozen=True, slots=True)
class Meaning:
    """The event and tags that a cue stands for."""

    event: str
    tags: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class Cue:
    """A span of a sentence that names an event."""

    start: int
    end: int
    meaning: Meaning
    form: _Form

    @property
    def is_dismissal_verb(self) -> bool:
        return self.form == "verb" and Tag.TOLD in self.meaning.tags


def _split_tags(source: str) -> tuple[str, frozenset[str]]:
    body, *tags = source.split(" #")
    return body, frozenset(tags)


class Lexicon:
    """The vocabulary's cues, frames and signals, compiled for matching."""

    def __init__(self, words: Vocabulary) -> None:
        self._macros = words.macros
        self._signals = {name: self._expand(source) for name, source in words.signals.items()}
        verbs = {name: self._expand(phase.verbs) for name, phase in words.phases.items()}
        sources = [*self._signals.values(), *verbs.values()]
        prefilter = LiteralPrefilter(sources)

        def prefiltered(named: dict[str, str], end: str) -> dict[str, PrefilteredPattern]:
            return {
                name: PrefilteredPattern(lazy(STARTS + source + end), prefilter, sources.index(source))
                for name, source in named.items()
            }

        self.signals, self._whole_signals = prefiltered(self._signals, ""), prefiltered(self._signals, ENDS)
        self.phase_verbs = prefiltered(verbs, ENDS)
        self.phase_prepositions = {
            name: lazy(rf"{STARTS}{self._expand(phase.prepositions)}:? $")
            for name, phase in words.phases.items()
            if phase.prepositions
        }
        self._phases: dict[tuple[str, str], Meaning] = {}
        self._indexes: dict[object, PrefixIndex] = {}
        self._for_fields: list[tuple[Field, Lexicon]] = []
        self._compile_cues(words.events, [(self._signals["ignored"], Meaning("other"), "ignored")])

    @property
    def vocabulary(self) -> Vocabulary:
        return vocabulary()

    def for_field(self, field: Field) -> "Lexicon":
        """A lexicon of one field's cues alone. It is compiled when a text first needs it."""
        if known := next((words for other, words in self._for_fields if other == field), None):
            return known
        words = copy(self)
        words._compile_cues(field.events, [])
        self._for_fields.append((field, words))
        return words

    def any_of_each(self, groups: tuple[tuple[str, ...], ...]) -> PrefixIndex:
        """One pattern for each group of phrases, to be looked for together."""
        if groups not in self._indexes:
            self._indexes[groups] = PrefixIndex([self._expand("|".join(group) or "(?!)") for group in groups])
        return self._indexes[groups]

    def _compile_cues(self, events: dict[str, Event], cues: list[tuple[str, Meaning, _Form]]) -> None:
        self._phases = self._phases | {
            (name, phase): Meaning(*_split_tags(target))
            for name, event in events.items()
            for phase, target in event.phases.items()
        }
        frames: list[tuple[str, Meaning]] = []
        for name, event in events.items():
            cues += [self._cue(name, source, "verb") for source in event.verbs]
            cues += [self._cue(name, source, "noun") for source in event.nouns]
            for source in event.frames:
                body, tags = _split_tags(source)
                body, _, target = body.partition(" => ")
                frames.append((self._expand(body), Meaning(target or name, tags)))
        self._cues = cues
        self._cue_index = PrefixIndex([source for source, _, _ in cues])
        self._frames = [(lazy(r"(?:(?<!\w)|(?=\W))" + source), meaning) for source, meaning in frames]
        self._frame_prefilter = LiteralPrefilter([source for source, _ in frames])

    def _expand(self, source: str) -> str:
        def macro(match: re.Match[str]) -> str:
            if match[1] == "date":
                return "(?P<date>§)"
            if match[1] == "words":
                return rf"(?: ?[^\s§;]+ ){{0,{match[2]}}}?"
            return self._expand(self._macros[match[1]])

        return f"(?:{_MACRO.sub(macro, _PLAIN_GROUP.sub('(?:', source))})"

    def _cue(self, event: str, source: str, form: _Form) -> tuple[str, Meaning, _Form]:
        body, tags = _split_tags(source)
        return self._expand(body), Meaning(event, tags), form

    def signal(self, name: str) -> PrefilteredPattern:
        """A signal that must end at a word's end. Those in `signals` also match a word's stem."""
        return self._whole_signals[name]

    def has_any(self, text: str, *signals: str) -> bool:
        """Whether a text has any of the signals, as whole words."""
        return any(self.signal(name).search(text) for name in signals)

    def signals_in(self, text: str, names: tuple[str, ...]) -> list[str]:
        """Those of the named `signals` that a text has, from one pass over it."""
        if names not in self._indexes:
            self._indexes[names] = PrefixIndex([self._signals[name] for name in names], whole_words=False)
        return [names[number] for number in self._indexes[names].present(text)]

    def phase_of(self, event: str, phase: str) -> Meaning | None:
        """What the event's beginning, end, sending and so on is, if the vocabulary says."""
        return self._phases.get((event, phase))

    def cues(self, text: str) -> list[Cue]:
        """The leftmost, longest cues in a normalised sentence."""
        found: list[Cue] = []
        covered = 0
        patterns = self._cue_index.patterns
        for start, numbers in self._cue_index.candidates(text):
            if start < covered:
                continue
            best: Cue | None = None
            for number in numbers:
                match = patterns[number].match(text, start)
                if match and (best is None or match.end() > best.end):
                    _, meaning, form = self._cues[number]
                    best = Cue(start, match.end(), meaning, form)
            if best:
                covered = best.end
                found.append(best)
        return found

    def frames(self, text: str) -> dict[int, list[Cue]]:
        """The frames in a normalised sentence, by the position of the date that each describes."""
        found: dict[int, list[Cue]] = {}
        for number in self._frame_prefilter.candidates(text):
            pattern, meaning = self._frames[number]
            for match in pattern.finditer(text):
                found.setdefault(match.start("date"), []).append(Cue(*match.span(), meaning, "verb"))
        return found


@cache
def lexicon() -> Lexicon:
    """Return the shared lexicon of the common vocabulary."""
    return Lexicon(common_vocabulary())
