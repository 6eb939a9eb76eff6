"""The date encoder: a pretrained BERT with our adapter and heads, run in NumPy."""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import as_file, files
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from safetensors import safe_open

from .base import EncoderUnavailableError, base_files
from .windows import LONGEST, Span, Window

ADAPTER_FILE = "adapter.safetensors"
FORMAT_VERSION = "1"
# The first two are the claimant's own event, as told or as one side contends. Then: another's, and unreal.
MARKS = ("real", "says", "else", "not")
HEADS = 12
_TOKENS_A_BATCH, _WINDOWS_KEPT = 1500, 2000
Array = NDArray[np.float32]


@dataclass(frozen=True)
class Prediction:
    """The probability of each event for one date, and of each of `MARKS`."""

    events: dict[str, float]
    marks: dict[str, float]

    def belief(self, *events: str) -> float:
        """The probability that the date is one of these events, and the claimant's own."""
        return sum(self.events.get(event, 0) for event in events) * (self.marks["real"] + self.marks["says"])


class Encoder:
    """Says what each masked date in a window is the date of."""

    def __init__(self, adapter: Path) -> None:
        with safe_open(adapter, "np") as file:
            self.about: dict[str, str] = file.metadata()
            trained = {name: file.get_tensor(name).astype(np.float32) for name in file.keys()}  # noqa: SIM118
        if self.about["format_version"] != FORMAT_VERSION:
            raise EncoderUnavailableError("its weights are from another version of Actby")
        tokeniser, base = base_files(self.about["base"], self.about["revision"])
        self.tokenise = load_tokeniser(tokeniser)
        with safe_open(base, "np") as file:
            weights = {name: file.get_tensor(name) for name in file.keys()}  # noqa: SIM118
        if abs(float(weights["embeddings.LayerNorm.weight"].sum()) - float(self.about["check"])) > 1e-2:
            raise EncoderUnavailableError(f"its base is not {self.about['base']}")
        for name in [name.removesuffix(".up") for name in trained if name.endswith(".up")]:
            weights[f"{name}.weight"] = (
                weights[f"{name}.weight"] + trained[f"{name}.up"] @ trained[f"{name}.down"]
            )
        self._weights: dict[str, Array] = weights | trained
        self._layers = sum(name.endswith("self.query.weight") for name in weights)
        self._events: list[str] = json.loads(self.about["events"])
        # Replies quote each other and forms repeat. The keys are digests, so no words stay in memory.
        self._cache: dict[bytes, list[Prediction]] = {}

    def predict(self, windows: Iterable[Window]) -> dict[Span, Prediction]:
        """Return a prediction for each date in the windows."""
        keyed = [(_key(window), window) for window in windows]
        known = {key: found for key, _ in keyed if (found := self._cache.get(key))}
        for batch in _batches({key: window for key, window in keyed if key not in known}.values()):
            states = self._encode(batch)
            events, marks = (_softmax(self._linear(states, head)).tolist() for head in ("events", "marks"))
            found = (
                Prediction(
                    dict(zip(self._events, by_event, strict=True)), dict(zip(MARKS, by_mark, strict=True))
                )
                for by_event, by_mark in zip(events, marks, strict=True)
            )
            known |= {_key(window): [next(found) for _ in window.dates] for window in batch}
        if len(self._cache) > _WINDOWS_KEPT:
            self._cache.clear()
        self._cache.update(known)
        return {
            span: found for key, window in keyed for span, found in zip(window.dates, known[key], strict=True)
        }

    def _encode(self, batch: Sequence[Window]) -> Array:
        """The last layer's state at each date. The windows lie end to end, so no work goes on padding."""
        weights, sizes = self._weights, [len(window.ids) for window in batch]
        edges = np.cumsum([0, *sizes])
        states = (
            weights["embeddings.word_embeddings.weight"][[token for window in batch for token in window.ids]]
            + weights["embeddings.position_embeddings.weight"][np.concatenate([*map(np.arange, sizes)])]
            + weights["embeddings.token_type_embeddings.weight"][0]
        )
        states = self._normalised(states, "embeddings")
        dates = [edges[n] + place for n, window in enumerate(batch) for place in window.dates.values()]
        for number in range(self._layers):
            layer = f"encoder.layer.{number}"
            parts = [
                self._linear(states, f"{layer}.attention.self.{part}") for part in ("query", "key", "value")
            ]
            attended = np.concatenate([_attend(*(part[a:b] for part in parts)) for a, b in pairwise(edges)])
            if number == self._layers - 1:
                states, attended = states[dates], attended[dates]
            states = self._added(states, attended, f"{layer}.attention.output")
            states = self._added(
                states, _gelu(self._linear(states, f"{layer}.intermediate.dense")), f"{layer}.output"
            )
        return states

    def _linear(self, values: Array, name: str) -> Array:
        result = values @ self._weights[f"{name}.weight"].T
        result += self._weights[f"{name}.bias"]
        return result

    def _added(self, states: Array, values: Array, name: str) -> Array:
        return self._normalised(states + self._linear(values, f"{name}.dense"), name)

    def _normalised(self, states: Array, name: str) -> Array:
        states -= states.mean(axis=1, keepdims=True)
        states /= np.sqrt(np.square(states).mean(axis=1, keepdims=True) + 1e-12)
        return states * self._weights[f"{name}.LayerNorm.weight"] + self._weights[f"{name}.LayerNorm.bias"]


def load_tokeniser(path: Path) -> Callable[[str], list[int]]:
    """Return a function from text to token ids, with no special token added or recognised."""
    from tokenizers import Tokenizer

    compiled: Any = Tokenizer.from_file(str(path)).compile()
    options = {
        "add_special_tokens": False,
        "encode_special_tokens": True,
        "padding": None,
        "truncation": None,
    }
    return lambda text: list(compiled.encode(text.encode(errors="replace").decode(), **options).ids)


def load_encoder() -> Encoder | str:
    """Return the encoder, or why it cannot be used. A failure is remembered, so it delays one reading."""
    return _loaded(os.environ.get("ACTBY_ENCODER", ""))


@cache
def _loaded(setting: str) -> Encoder | str:
    try:
        with as_file(files(__package__ or "").joinpath(ADAPTER_FILE)) as adapter:
            return Encoder(adapter)
    except EncoderUnavailableError as error:
        return str(error)
    except Exception as error:  # Both libraries raise bare exceptions on a damaged file.
        return f"its model could not be loaded ({type(error).__name__})"


def _key(window: Window) -> bytes:
    return hashlib.sha256(repr((window.ids, [*window.dates.values()])).encode()).digest()


def _batches(windows: Iterable[Window]) -> Iterator[list[Window]]:
    batch: list[Window] = []
    for window in windows:
        batch.append(window)
        if sum(len(held.ids) for held in batch) > _TOKENS_A_BATCH:
            yield batch
            batch = []
    if batch:
        yield batch


@cache
def nearness() -> Array:
    """A bias on each head's attention towards near words: to the left for odd heads, and the right for even.

    The base was trained to sum up whole sentences, and with this it learns a date's own clause far sooner.
    """
    places = np.arange(2 * LONGEST)
    ahead = places - places[:, None]
    slopes, sides = np.linspace(0, 0.3, HEADS)[:, None, None], (np.arange(HEADS) % 2 - 0.5)[:, None, None]
    return (-slopes * (np.abs(ahead) + sides * ahead)).astype(np.float32)


def _attend(queries: Array, keys: Array, values: Array) -> Array:
    query, key, value = (
        part.reshape(len(part), HEADS, -1).transpose(1, 0, 2) for part in (queries, keys, values)
    )
    scores = (query * query.shape[2] ** -0.5) @ key.transpose(0, 2, 1)
    scores += nearness()[:, : len(queries), : len(queries)]
    return (_softmax(scores) @ value).transpose(1, 0, 2).reshape(len(queries), -1)


def _softmax(scores: Array) -> Array:
    scores -= scores.max(axis=-1, keepdims=True)
    np.exp(scores, out=scores)
    scores /= scores.sum(axis=-1, keepdims=True)
    return scores


def _gelu(values: Array) -> Array:
    """The tanh form, which training uses too."""
    inner = values * values
    inner *= 0.044715 * 0.7978845608
    inner += 0.7978845608
    inner *= values
    np.tanh(inner, out=inner)
    inner += 1
    inner *= values
    inner *= 0.5
    return inner
