"""A sentence, divided into the phrases and words that `wording.toml` allows."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

UNKNOWN, BREAK = "unknown", "break"

_TOKEN = re.compile(
    r"(?P<number>[\w-]{1,80}\.(?:txt|pdf|md|docx|eml)\b|£?\d(?:[\w%]|[.,:]\d)*(?:\(\w{1,2}\))*)|"
    r"(?P<pause>(?:[.,;:!?()—|]| - |-{2,})+)|[^\W_]+(?:'[a-z]+)?|[^\s'-]"
)
_IRREGULAR = {"can't": "cannot", "won't": "will not", "it's": "it is", "that's": "that is"}
_IRREGULAR |= {"there's": "there is", "here's": "here is", "what's": "what is"}
_ENDINGS = {
    "n't": " not",
    "'re": " are",
    "'ve": " have",
    "'ll": " will",
    "'d": " would",
    "'m": " am",
    "'s": "",
}
_NOTATION = {"(": "(?:", ")": ")", "[": "(?:", "]": ")?", "|": "|", "$": r"(?=, |because |and |so |but |\Z)"}


@dataclass(frozen=True)
class Piece:
    # Its list in `wording.toml`, or UNKNOWN, or BREAK for punctuation.
    kind: str
    words: str
    # Where it starts and ends in the sentence's shape.
    at: int
    end: int


@cache
def _wording() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("wording.toml").read_text(encoding="utf-8"))


def is_verdict(piece: Piece) -> bool:
    return piece.kind in _wording()["verdicts"]


@cache
def free_words() -> dict[str, str]:
    return {word: kind for kind, words in _wording()["words"].items() for word in words.split()} | {
        ",": BREAK
    }


@cache
def reserved_words() -> frozenset[str]:
    """The words that mean something only as part of a phrase."""
    texts = [text for table in ("parts", "verdicts", "phrases") for text in _wording()[table].values()]
    return frozenset(re.findall(r"\w+", re.sub(r"<\w+>", " ", " ".join(texts)))) - set(free_words())


def _pattern(phrase: str) -> str:
    def translated(token: str) -> str:
        if token.startswith("<"):
            return f"(?:{_pattern(_wording()['parts'][token[1:-1]])})"
        return _NOTATION.get(token) or f"{re.escape(token)} "

    return "".join(map(translated, re.findall(r"<\w+>|\w+|\S", phrase)))


@cache
def _phrases() -> list[tuple[str, re.Pattern[str]]]:
    tables = _wording()["verdicts"] | _wording()["phrases"]
    return [(kind, re.compile(_pattern(line))) for kind, text in tables.items() for line in text.splitlines()]


def _tokens(shape: str) -> list[tuple[str, int, int]]:
    found = []
    for match in _TOKEN.finditer(shape):
        words = {"number": "#", "pause": ","}.get(match.lastgroup or "") or _IRREGULAR.get(match[0], match[0])
        for ending, in_full in _ENDINGS.items():
            if words.endswith(ending):
                words = words.removesuffix(ending) + in_full
        found += [(word, *match.span()) for word in words.split()]
    return found


def divided(shape: str) -> list[Piece]:
    """The division that leaves the fewest words unknown, longer phrases first."""
    tokens = _tokens(shape)
    best: dict[int, tuple[int, list[Piece]]] = {len(tokens): (0, [])}
    rest = ""
    for index in reversed(range(len(tokens))):
        word, at, _ = tokens[index]
        rest = f"{word} {rest}"
        options = [(kind, found[0]) for kind, each in _phrases() if (found := each.match(rest)) and found[0]]
        options.sort(key=lambda option: -len(option[1]))
        ways = []
        for kind, words in [*options, (free_words().get(word, UNKNOWN), f"{word} ")]:
            after = index + words.count(" ")
            unknown, pieces = best[after]
            piece = Piece(kind, words.strip(), at, tokens[after - 1][2])
            ways.append((unknown + (kind == UNKNOWN), [piece, *pieces]))
        best[index] = min(ways, key=lambda way: way[0])
    return best[0][1]
