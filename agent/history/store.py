"""Conversations on disk: one SQLite file, holding each one's summary and its latest checkpoint only."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby
from pathlib import Path
from threading import Lock

from langgraph.checkpoint.base import CheckpointTuple
from langgraph.checkpoint.serde.jsonplus import JsonPlusSerializer
from langgraph.checkpoint.sqlite import SqliteSaver
from pydantic import BaseModel

from ...tools.case.store.database import connected, format_of
from ...tools.errors import ActbyError, UsageError
from ...tools.home import home

# Version 2 has the same tables. Its conversations leave their messages in their matter.
FORMAT = 2
_WAIT_SECONDS = 10
_SEE_LIST = "'actby conversations list' shows them."
_TABLE = """CREATE TABLE IF NOT EXISTS conversations (
    id TEXT PRIMARY KEY, revision INTEGER NOT NULL, updated REAL NOT NULL, summary TEXT NOT NULL
)"""
# Closing any handle on a file drops the whole process's locks on it, so threads take turns.
_IN_USE = Lock()


class Summary(BaseModel):
    """A conversation as a list shows it."""

    id: str
    title: str
    updated: datetime
    messages: int
    pending: str | None = None
    # The id of the stored matter that it belongs to.
    matter: str | None = None


@dataclass(frozen=True)
class SavedConversation:
    """A conversation's summary and latest checkpoint, at one revision."""

    summary: Summary
    revision: int
    checkpoint: CheckpointTuple


class Checkpoints(SqliteSaver):
    """A saver that loads no type beyond LangGraph's safe ones, and leaves committing to its caller."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        super().__init__(connection, serde=JsonPlusSerializer(allowed_msgpack_modules=None))
        self.setup()

    @contextmanager
    def cursor(self, transaction: bool = True) -> Iterator[sqlite3.Cursor]:
        with self.lock, closing(self.conn.cursor()) as cursor:
            yield cursor

    def latest(self, thread: str) -> CheckpointTuple | None:
        return self.get_tuple({"configurable": {"thread_id": thread}})

    def replace(self, thread: str, source: CheckpointTuple) -> None:
        """Make this the thread's only checkpoint. Its pending writes hold any open question."""
        self.delete_thread(thread)
        config = self.put(
            {"configurable": {"thread_id": thread, "checkpoint_ns": ""}},
            source.checkpoint,
            source.metadata,
            source.checkpoint["channel_versions"],
        )
        by_task = sorted(source.pending_writes or [], key=lambda write: write[0])
        for task, writes in groupby(by_task, key=lambda write: write[0]):
            self.put_writes(config, [(write[1], write[2]) for write in writes], task)


def store_path() -> Path:
    """Return the path of the conversations database."""
    return home("conversations") / "conversations.sqlite"


def check_writable() -> None:
    """Raise ActbyError if conversations cannot be saved."""
    with _opened(writing=True) as store:
        store.conn.execute(f"PRAGMA user_version = {FORMAT}")


def summaries(matter_id: str | None = None) -> list[Summary]:
    """List the saved conversations, or one matter's, newest first."""
    with _opened() as store:
        rows = store.conn.execute("SELECT summary FROM conversations ORDER BY updated DESC").fetchall()
        saved = [Summary.model_validate_json(summary) for (summary,) in rows]
    return [summary for summary in saved if matter_id in (None, summary.matter)]


def matching_ids(newest_first: list[str], name: str) -> list[str]:
    """Return the ids that begin with `name`, or the newest for "last"."""
    wanted = name.strip().lower()
    return (
        newest_first[:1]
        if wanted == "last"
        else [id for id in newest_first if wanted and id.startswith(wanted)]
    )


def load(name: str) -> SavedConversation:
    """Load a conversation by its id, the start of it, or "last"."""
    with _opened() as store:
        found = _find(store, name)
        revision, summary = store.conn.execute(
            "SELECT revision, summary FROM conversations WHERE id = ?", (found,)
        ).fetchone()
        try:
            if checkpoint := store.latest(found):
                return SavedConversation(Summary.model_validate_json(summary), revision, checkpoint)
        except (ValueError, TypeError, NotImplementedError):
            pass
        raise damaged(found)


def save(saved: SavedConversation) -> None:
    """All or nothing, and only on top of the revision that the turn began from."""
    summary = saved.summary
    with _opened(writing=True) as store:
        row = store.conn.execute("SELECT revision FROM conversations WHERE id = ?", (summary.id,)).fetchone()
        if row is None and saved.revision > 1:
            raise ActbyError(f"Conversation {summary.id} has been deleted. Start a new one.")
        if row is not None and row[0] != saved.revision - 1:
            raise ActbyError(
                f"Conversation {summary.id} has moved on in another window, so this message was not kept. "
                "Resume it again to catch up."
            )
        store.replace(summary.id, saved.checkpoint)
        store.conn.execute(
            "INSERT OR REPLACE INTO conversations VALUES (?, ?, ?, ?)",
            (summary.id, saved.revision, time.time(), summary.model_dump_json()),
        )


def delete_conversation(id: str) -> str:
    """Erase a conversation with its copy of the papers' text, and give its full id."""
    from ..llm.reading.cache import forget_document

    graphs = []
    # A damaged conversation must still be removable.
    with suppress(ActbyError, KeyError, TypeError):
        saved = load(id)
        id, graphs = saved.summary.id, saved.checkpoint.checkpoint["channel_values"]["record"]["graphs"]
    # A model's cached readings quote the papers too.
    for graph in graphs:
        forget_document(graph["source_text_sha256"])
    return delete(id)


def delete(name: str) -> str:
    """Erase a conversation's rows, and return its full id."""
    with _opened(writing=True) as store:
        found = _find(store, name)
        store.delete_thread(found)
        store.conn.execute("DELETE FROM conversations WHERE id = ?", (found,))
        store.conn.commit()
        # The write-ahead log keeps old pages until it is emptied.
        if store.conn.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]:
            raise ActbyError(
                f"Conversation {found} is deleted, but its text stays in {store_path()} "
                "until the other program that is reading that file closes it."
            )
        return found


def damaged(conversation: str) -> ActbyError:
    """Return the error for a conversation that cannot be loaded."""
    return ActbyError(
        f"Conversation {conversation} is damaged. Remove it with 'actby conversations delete {conversation}'."
    )


def _find(store: Checkpoints, name: str) -> str:
    ids: list[str] = [row[0] for row in store.conn.execute("SELECT id FROM conversations ORDER BY updated")]
    matches = matching_ids(ids[::-1], name)
    if len(matches) == 1:
        return matches[0]
    if not ids:
        raise UsageError("There are no saved conversations. Start one with 'actby chat'.")
    if matches:
        raise UsageError(
            f"{len(matches)} conversations begin with {name!r}. Give more of the id: {_SEE_LIST}"
        )
    raise UsageError(f"There is no conversation {name!r}. {_SEE_LIST}")


@contextmanager
def _opened(*, writing: bool = False) -> Iterator[Checkpoints]:
    """One transaction, committed unless the block raises."""
    path = store_path()
    with _IN_USE, connected(path, _WAIT_SECONDS) as connection:
        store = _prepared(connection, path)
        connection.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
        yield store
        connection.commit()


def _prepared(connection: sqlite3.Connection, path: Path) -> Checkpoints:
    version = format_of(connection, path, FORMAT)
    connection.execute("PRAGMA secure_delete = ON")
    store = Checkpoints(connection)
    if version < FORMAT:
        connection.execute(_TABLE)
        connection.execute(f"PRAGMA user_version = {FORMAT}")
    return store
