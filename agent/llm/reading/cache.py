"""Raw replies, kept so that a document is sent once. They are grounded afresh on every read."""

import hashlib
import json
import re
import shutil
from contextlib import suppress
from typing import Literal, TypeVar

from pydantic import BaseModel, Field

from ....tools.disk import write_atomically
from ....tools.errors import ActbyError
from ....tools.home import home
from .reply import Reading, Verdicts

_Kept = TypeVar("_Kept", bound=BaseModel)


class _Entry(BaseModel):
    format_version: Literal[1]
    replies: list[Reading] = Field(min_length=1, max_length=2)


def cache_key(*asked: object) -> str:
    """Hash everything that determines a reply."""
    return hashlib.sha256(json.dumps(asked, sort_keys=True).encode()).hexdigest()


def load_replies(source_text_sha256: str, key: str) -> list[Reading] | None:
    """Return the cached replies, or None if they are missing or unreadable."""
    entry = _load(source_text_sha256, key, _Entry)
    return entry.replies if entry else None


def save_replies(source_text_sha256: str, key: str, replies: list[Reading]) -> None:
    """Cache the replies. A failure to write is ignored."""
    _save(source_text_sha256, key, _Entry(format_version=1, replies=replies))


def load_verdicts(source_text_sha256: str, key: str) -> Verdicts | None:
    """Return the cached answers about disputed passages, or None."""
    return _load(source_text_sha256, key, Verdicts)


def save_verdicts(source_text_sha256: str, key: str, verdicts: Verdicts) -> None:
    """Cache the answers about disputed passages. A failure to write is ignored."""
    _save(source_text_sha256, key, verdicts)


def _load(digest: str, key: str, shape: type[_Kept]) -> _Kept | None:
    try:
        return shape.model_validate_json((home("cache", "readings") / digest / f"{key}.json").read_bytes())
    except (ActbyError, OSError, ValueError):
        return None


def _save(digest: str, key: str, kept: BaseModel) -> None:
    with suppress(ActbyError, OSError, ValueError):
        write_atomically(home("cache", "readings", digest) / f"{key}.json", kept.model_dump_json().encode())


def forget_document(source_text_sha256: str) -> None:
    """Remove every stored reply about a document, since replies quote it."""
    if not re.fullmatch("[0-9a-f]{64}", source_text_sha256):
        raise ActbyError(f"{source_text_sha256!r} is not a SHA-256 digest; give the graph's own.")
    folder = home("cache", "readings") / source_text_sha256
    try:
        if folder.exists():
            shutil.rmtree(folder)
    except OSError as error:
        raise ActbyError(f"Stored replies could not be removed; delete {folder} yourself.") from error
