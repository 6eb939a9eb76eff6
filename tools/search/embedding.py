"""Sentence vectors from MiniLM, worked out on this machine. Only the model itself is downloaded."""

import hashlib
import os
from collections.abc import Sequence
from functools import cache
from typing import Any

from ..errors import ActbyError
from ..hub import DownloadError, hub_files

_REPOSITORY = "Xenova/all-MiniLM-L6-v2"
_REVISION = "751bff37182d3f1213fa05d7196b954e230abad9"
_FILES = ("tokenizer.json", "onnx/model_quantized.onnx")
_LONGEST_WAIT_SECONDS = 20
_MOST_TOKENS = 256
_CACHE_SIZE = 50_000

# Keyed by digest, so that no passage outlives its matter in memory.
_cache: dict[bytes, Any] = {}


class EmbeddingsUnavailableError(ActbyError):
    """The embedding model cannot be used. The message is worded to follow "because"."""


def embed(texts: Sequence[str]) -> list[list[float]]:
    """Return a vector of unit length for each text. Raises EmbeddingsUnavailableError with no model."""
    if os.environ.get("ACTBY_EMBEDDINGS", "").strip().lower() in ("off", "0", "false", "no"):
        raise EmbeddingsUnavailableError("ACTBY_EMBEDDINGS is off")
    model = _model()
    if isinstance(model, str):
        raise EmbeddingsUnavailableError(model)
    if len(_cache) > _CACHE_SIZE:
        _cache.clear()
    vectors = []
    for text in texts:
        encoded = text.encode(errors="replace")
        key = hashlib.sha256(encoded).digest()
        if (vector := _cache.get(key)) is None:
            vector = _cache[key] = _vector(encoded.decode(), *model)
        vectors.append(vector.tolist())
    return vectors


def _vector(text: str, tokenizer: Any, session: Any) -> Any:
    # One text at a time: the quantised model's output would vary with the rest of a batch.
    import numpy as np
    from tokenizers import Truncation

    encoding = tokenizer.encode(text, truncation=Truncation(_MOST_TOKENS))
    ids = np.array([encoding.ids[: sum(encoding.attention_mask)]], dtype=np.int64)
    inputs = {"input_ids": ids, "attention_mask": np.ones_like(ids), "token_type_ids": np.zeros_like(ids)}
    mean = session.run(None, inputs)[0][0].mean(axis=0)
    return mean / np.linalg.norm(mean)


@cache
def _model() -> tuple[Any, Any] | str:
    """The tokeniser and the model, or why not. A failure is kept too, so that it delays one search only."""
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    try:
        import onnxruntime
        from tokenizers import Tokenizer

        tokenizer_file, model_file = map(
            str, hub_files(_REPOSITORY, _REVISION, _FILES, _LONGEST_WAIT_SECONDS)
        )
        session = onnxruntime.InferenceSession(model_file, providers=["CPUExecutionProvider"])
        return Tokenizer.from_file(tokenizer_file).compile(), session
    except DownloadError as error:
        return f"the search model (23 MB, needed once) could not be downloaded: {error}"
    except Exception as error:  # Both libraries raise bare exceptions on a damaged file.
        return f"the search model ({_REPOSITORY}) could not be loaded ({type(error).__name__})"
