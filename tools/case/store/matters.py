"""Matters by name. Every function that takes a `matter` takes its name, in any case, or its id."""

import secrets
import sqlite3
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from difflib import get_close_matches

from pydantic import BaseModel

from ...errors import UsageError
from ...text.quoting import one_line
from .database import transaction

LONGEST_NAME = 120


class NoSuchMatterError(UsageError):
    """No matter has that name or id."""


class Matter(BaseModel):
    """A stored matter. `id` outlasts a change of name."""

    id: str
    name: str
    created: datetime
    updated: datetime
    place: str | None = None


def create_matter(name: str) -> Matter:
    """Start an empty matter. Raises UsageError if the name is taken, empty or too long."""
    matter_id, time = secrets.token_hex(8), now()
    with transaction(writing=True) as store:
        name = _free_name(store, name, matter_id)
        store.execute(
            "INSERT INTO matters (id, name, key, created, updated) VALUES (?, ?, ?, ?, ?)",
            (matter_id, name, _key(name), time, time),
        )
        return find(store, matter_id)


def get_matter(matter: str) -> Matter:
    """Return a matter. Raises NoSuchMatterError."""
    with transaction() as store:
        return find(store, matter)


def list_matters() -> list[Matter]:
    """List every matter, by name."""
    with transaction() as store:
        return [Matter(**row) for row in store.execute("SELECT * FROM matters ORDER BY key")]


def rename_matter(matter: str, name: str) -> Matter:
    """Change a matter's name, and keep its id."""
    with matter_transaction(matter, writing=True) as (store, matter_id):
        name = _free_name(store, name, matter_id)
        store.execute("UPDATE matters SET name = ?, key = ? WHERE id = ?", (name, _key(name), matter_id))
        return find(store, matter_id)


def drop_matter(matter: str) -> None:
    """Delete a matter from this store. `delete_matter` also erases its conversations and cached readings."""
    with matter_transaction(matter, writing=True) as (store, matter_id):
        store.execute("DELETE FROM matters WHERE id = ?", (matter_id,))


def note_texts(matter: str, digests: list[str]) -> None:
    """Record texts that a cache may come to hold, so that they can be erased with the matter."""
    with matter_transaction(matter, writing=True) as (store, matter_id):
        store.executemany(
            "INSERT OR IGNORE INTO texts VALUES (?, ?)", [(matter_id, digest) for digest in digests]
        )


def noted_texts(matter: str) -> list[str]:
    """Return the digests that `note_texts` has recorded."""
    with matter_transaction(matter) as (store, matter_id):
        rows = store.execute("SELECT sha256 FROM texts WHERE matter = ?", (matter_id,))
        return [digest for (digest,) in rows]


@contextmanager
def matter_transaction(matter: str, *, writing: bool = False) -> Iterator[tuple[sqlite3.Connection, str]]:
    """Open a transaction, and yield it with the matter's id. Raises NoSuchMatterError."""
    with transaction(writing=writing) as store:
        yield store, find(store, matter).id


def find(store: sqlite3.Connection, matter: str) -> Matter:
    """Look a matter up within the caller's transaction. Raises NoSuchMatterError, with any close name."""
    key = _key(matter)
    row = store.execute(
        "SELECT * FROM matters WHERE id = :key OR key = :key ORDER BY id = :key DESC", {"key": key}
    ).fetchone()
    if row:
        return Matter(**row)
    names = dict(store.execute("SELECT key, name FROM matters").fetchall())
    close = [name for name in names if key and key in name] or get_close_matches(key[:LONGEST_NAME], names, 1)
    hint = f"Did you mean {names[close[0]]!r}?" if close else "Start one with 'actby matter new'."
    raise NoSuchMatterError(f"There is no matter {one_line(matter)[:LONGEST_NAME]!r}. {hint}")


def touch(store: sqlite3.Connection, matter_id: str) -> None:
    """Set a matter's time of update to now."""
    store.execute("UPDATE matters SET updated = ? WHERE id = ?", (now(), matter_id))


def now() -> str:
    """Return the time in UTC, as it is stored."""
    return datetime.now(UTC).isoformat(timespec="seconds")


def _free_name(store: sqlite3.Connection, name: str, matter_id: str) -> str:
    name = one_line(name)
    if not name or len(name) > LONGEST_NAME:
        raise UsageError(f"Give the matter a name of 1 to {LONGEST_NAME} characters.")
    taken = store.execute(
        "SELECT name FROM matters WHERE ? IN (key, id) AND id != ?", (_key(name), matter_id)
    ).fetchone()
    if taken:
        raise UsageError(f"There is already a matter called {taken[0]!r}. Add to it, or choose another name.")
    return name


def _key(name: str) -> str:
    return unicodedata.normalize("NFKC", one_line(name)).casefold()
