"""Wording reduced to comparable terms, by the tables in rulepacks/linking.toml."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any

from ...packs.parts import shipped_toml

_WORD = re.compile(r"[^\W\d_]{2,}|\d(?:st|nd|rd)\b")
_ENDING = re.compile(r"(?<=\w{3})(?:ing|ed|(?<!s)s)$")
# So that a noun meets its verb: promotion and promote, cancellation and cancel.
_DERIVATION = re.compile(
    r"(?<=\w{5})(?:ation|ate?|able)$|(?<=\w{3}[ts])ion$|(?<=\w{6})(?<!second)ment$|(?<=\w{4}r)y$"
)


@lru_cache(maxsize=20_000)
def _stem(word: str) -> str:
    word = re.sub(r"(?<=\w\w)ie[sd]$", "y", word)
    word = re.sub(r"(?<=\w\w[ai]bl)y$", "e", word)
    word = _ENDING.sub("", _ENDING.sub("", word))
    word = _DERIVATION.sub("", word)
    return re.sub(r"(?<=\w\w)(\w)\1$", r"\1", word).removesuffix("e") if len(word) > 3 else word


class LinkingLexicon:
    """The word tables of linking.toml, with every word stemmed and its synonyms folded together."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.set, self.read = cache(self._set), lru_cache(maxsize=4096)(self._read)
        self._ignored = frozenset(data["ignored"].split())
        self._phrases = [(re.compile(rf"\b(?:{each})"), word) for each, word in data["phrases"].items()]
        synonyms = {word: head for head, words in data["synonyms"].items() for word in words.split()}
        self._synonyms = {_stem(word): _stem(head) for word, head in synonyms.items()}
        for base, *forms in (verb.split() for verb in data["irregular"].split(",")):
            head = self._synonyms.get(_stem(base), _stem(base))
            self._synonyms = dict.fromkeys(map(_stem, forms), head) | self._synonyms
        self.faint = self.set(data["faint"]) | self.set(data["light"]) - self.set("start")
        self.instruments, self.employment = self.set(data["instruments"]), self.set(data["employment"])
        self.once, self.subjects = self.set(data["once"]), self.set(data["subjects"])
        self.marks, self.stages = self.set(data["marks"]), self.set(data["stages"])
        self.endings, self.repeatable = self.set(data["endings"]), self.set(data["repeatable"])
        self.descriptive = frozenset(data["descriptive"].split())
        self.verbs = frozenset(data["verbs"].split())
        self.light, self.lasting = self.set(data["light"]), self.set(data["lasting"])
        self.grounds, self.seldom = self.set(data["grounds"]), self.set(data["seldom"])
        self.others = self.set(data["others"])
        self.usually_once: dict[str, int] = data["usually_once"]
        self.recurring = {_stem(word): int(days) for word, days in data["recurring"].items()}
        self.routine = frozenset(data["routine"]["events"])
        self.sums = self.set(data["routine"]["sums"])
        self.lapses = self.set(data["routine"]["lapses"])
        self.messages = self.set(data["routine"]["messages"])
        self.names = {self.set(name): event for event, names in data["names"].items() for name in names}
        self.contrasts = {group: self.set(words) for group, words in data["contrasts"].items()}
        self.actors = {word: actor for actor, words in data["actors"].items() for word in words.split()}

    def _set(self, words: str) -> frozenset[str]:
        return self._terms(words.split())

    def _read(self, text: str) -> frozenset[str]:
        text = " ".join(text.lower().split())
        for pattern, word in self._phrases:
            text = pattern.sub(word, text)
        return self._terms(word for word in _WORD.findall(text) if word not in self._ignored)

    def _terms(self, words: Iterable[str]) -> frozenset[str]:
        return frozenset(self._synonyms.get(stem := _stem(word), stem) for word in words)


@cache
def lexicon() -> LinkingLexicon:
    """Return the shipped tables, loaded once."""
    return LinkingLexicon(shipped_toml("linking.toml"))
