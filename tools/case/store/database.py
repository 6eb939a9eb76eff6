"""Actby's SQLite files. Each operation has its own connection and transaction, so any thread may use one."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from threading import Lock

from pydantic import ValidationError

from ...disk import owner_only
from ...errors import ActbyError
from ...home import home, home_path
from .migrations import MIGRATIONS

_WAIT_SECONDS = 30
# A rollback journal, unlike a write-ahead log, keeps no old text once a deletion is committed.
_SETTINGS = ("foreign_keys = ON", "secure_delete = ON", "synchronous = EXTRA", "temp_store = MEMORY")
# Closing any handle on a file drops the whole process's locks on it, so only one thread may create it.
_CREATING = Lock()


def store_path() -> Path:
    """Return the matters store's path. One that exists can be read even where nothing can be written."""
    path = home_path().absolute() / "matters" / "matters.sqlite"
    return path if os.path.isfile(path) else home("matters") / path.name  # noqa: PTH113


@contextmanager
def transaction(*, writing: bool = False) -> Iterator[sqlite3.Connection]:
    """Open the matters store for one transaction, which is on disk by the time that the block is left."""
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


@contextmanager
def connected(path: Path, wait_seconds: float) -> Iterator[sqlite3.Connection]:
    """Open a file for a block that runs its own transaction. A fault of the file's becomes an ActbyError."""
    try:
        with _CREATING:
            if not path.exists():
                # SQLite gives its journal the permissions of this file.
                os.close(owner_only(path, os.O_CREAT | os.O_WRONLY))
        with closing(sqlite3.connect(path, wait_seconds, isolation_level=None)) as connection:
            yield connection
    except (sqlite3.Error, OSError, ValidationError) as error:
        raise ActbyError(_explained(error, path)) from error


def format_of(connection: sqlite3.Connection, path: Path, newest: int) -> int:
    """Return the file's format version. Raises ActbyError if it is newer than `newest`."""
    (version,) = connection.execute("PRAGMA user_version").fetchone()
    if version > newest:
        raise ActbyError(f"{path} was written by a newer Actby (format {version}). Upgrade Actby to open it.")
    return version


def _explained(error: Exception, path: Path) -> str:
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        return f"{path} is in use by another program, so nothing was changed. Try again in a moment."
    if code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_TOOBIG):
        return f"Cannot save to {path} ({error}), so nothing was changed. Free some space and try again."
    if isinstance(error, OSError) or code in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN):
        return f"Cannot write to {path}. Make it writable, or set ACTBY_HOME to another folder."
    return (
        f"{path} is damaged, and has been left as it is. Restore it from a backup, or move it aside to "
        "start afresh; your own papers are not affected."
    )
