"""Raw replies, kept so that a document is sent once. They are grounded afresh on every read."""

import hashlib
import json
import re
import shutil
from contextlib import suppress
from typing import Literal

from pydantic import BaseModel, Field

from ....tools.disk import write_atomically
from ....tools.errors import ActbyError
from ....tools.home import home
from .reply import Reading


class _Entry(BaseModel):
    format_version: Literal[1]
    replies: list[Reading] = Field(min_length=1, max_length=2)


def cache_key(*asked: object) -> str:
    """Hash everything that determines a reply."""
    return hashlib.sha256(json.dumps(asked, sort_keys=True).encode()).hexdigest()


def load_replies(source_text_sha256: str, key: str) -> list[Reading] | None:
    """Return the cached replies, or None if they are missing or unreadable."""
    try:
        path = home("cache", "readings") / source_text_sha256 / f"{key}.json"
        return _Entry.model_validate_json(path.read_bytes()).replies
    except (ActbyError, OSError, ValueError):
        return None


def save_replies(source_text_sha256: str, key: str, replies: list[Reading]) -> None:
    """Cache the replies. A failure to write is ignored."""
    with suppress(ActbyError, OSError, ValueError):
        folder = home("cache", "readings", source_text_sha256)
        entry = _Entry(format_version=1, replies=replies)
        write_atomically(folder / f"{key}.json", entry.model_dump_json().encode())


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
