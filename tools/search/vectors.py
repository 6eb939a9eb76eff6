"""Search by meaning, in a Chroma collection that lives in memory only."""

import threading
import uuid
import weakref
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from .embedding import embed

_starting = threading.Lock()


@cache
def _client() -> Any:
    import chromadb
    from chromadb.config import Settings

    # Chroma reads the environment and .env, either of which could point it at a server.
    unchanged = {name: field.default for name, field in Settings.model_fields.items()}
    unchanged["anonymized_telemetry"] = False
    return chromadb.EphemeralClient(Settings.model_construct(None, **unchanged))


def _drop(name: str) -> None:
    with suppress(Exception):
        _client().delete_collection(name)


class VectorIndex:
    """A nearest-neighbour index of texts. Chroma holds vectors and positions, never the text."""

    def __init__(self, texts: Sequence[str]) -> None:
        # This comes first: it turns off onnxruntime's telemetry before Chroma can import it.
        vectors = embed(texts)
        with _starting:
            client = _client()
        name = f"papers-{uuid.uuid4().hex}"
        self._size = len(texts)
        self._collection = client.create_collection(
            name, embedding_function=None, configuration={"hnsw": {"space": "cosine"}}
        )
        weakref.finalize(self, _drop, name)
        step = client.get_max_batch_size()
        for first in range(0, len(vectors), step):
            batch = vectors[first : first + step]
            self._collection.upsert(ids=[str(first + n) for n in range(len(batch))], embeddings=batch)

    def similarities(self, text: str, most: int) -> dict[int, float]:
        """The cosine similarity of the nearest texts, by position."""
        found = self._collection.query(embed([text]), n_results=min(most, self._size), include=["distances"])
        return {int(key): 1 - gap for key, gap in zip(found["ids"][0], found["distances"][0], strict=True)}
