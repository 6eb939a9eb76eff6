"""One connection and one transaction for each operation, so threads and processes share the store alike."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ...home import home, home_path
from .connecting import connected, format_of
from .migrations import MIGRATIONS

_WAIT_SECONDS = 30
# A rollback journal, unlike a write-ahead log, keeps no old text once a deletion is committed.
_SETTINGS = ("foreign_keys = ON", "secure_delete = ON", "synchronous = EXTRA", "temp_store = MEMORY")


def store_path() -> Path:
    """A store that already exists can be read even where nothing can be written."""
    path = home_path().absolute() / "matters" / "matters.sqlite"
    return path if os.path.isfile(path) else home("matters") / path.name  # noqa: PTH113


@contextmanager
def transaction(*, writing: bool = False) -> Iterator[sqlite3.Connection]:
    """All or nothing, and on disk by the time that the block is left."""
    path = store_path()
    with connected(path, _WAIT_SECONDS) as connection:
        connection.row_factory = sqlite3.Row
        for setting in _SETTINGS:
            connection.execute(f"PRAGMA {setting}")
        _migrate(connection, path)
        connection.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
        yield connection
        connection.commit()


def _migrate(connection: sqlite3.Connection, path: Path) -> None:
    version = format_of(connection, path, len(MIGRATIONS))
    if version == len(MIGRATIONS):
        return
    if version == 0:
        # A deleted matter gives its space back.
        connection.execute("PRAGMA auto_vacuum = FULL")
    connection.execute("BEGIN IMMEDIATE")
    # Another process may have done it while this one waited.
    for step in MIGRATIONS[format_of(connection, path, len(MIGRATIONS)) :]:
        for statement in step:
            connection.execute(statement)
    connection.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")
    connection.commit()
