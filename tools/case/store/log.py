"""A matter's corrections. Nothing is ever rewritten: an undo is one more entry."""

import sqlite3
from collections.abc import Sequence
from datetime import datetime

from pydantic import BaseModel

from ...errors import UsageError
from ..correction import Correction
from .matters import matter_transaction, now, touch

# The log has columns of its own for these.
_STAMP = {"number", "time", "reason"}


class Entry(BaseModel):
    """A correction, or the undoing of an earlier one."""

    number: int
    time: datetime
    reason: str
    correction: Correction | None = None
    undoes: int | None = None
    undone_by: int | None = None


def read_log(matter: str) -> list[Entry]:
    """Return a matter's whole log, oldest first."""
    with matter_transaction(matter) as (store, matter_id):
        return entries(store, matter_id)


def append_corrections(matter: str, corrections: Sequence[Correction]) -> list[Entry]:
    """Log corrections, all or none, and return their entries."""
    with matter_transaction(matter, writing=True) as (store, matter_id):
        numbers = [
            append(store, matter_id, correction.reason, correction=correction) for correction in corrections
        ]
        return [entry for entry in entries(store, matter_id) if entry.number in numbers]


def undo_correction(matter: str, number: int | None = None, reason: str = "") -> Entry:
    """Undo a correction: by default, the latest that still stands."""
    with matter_transaction(matter, writing=True) as (store, matter_id):
        numbers = [correction.number for correction in standing(store, matter_id)]
        if not numbers:
            raise UsageError("There is no correction to undo.")
        if number is not None and number not in numbers:
            raise UsageError(f"No correction {number} stands. 'actby correct MATTER log' shows which do.")
        append(store, matter_id, reason, undoes=number or numbers[-1])
        return entries(store, matter_id)[-1]


def import_corrections(store: sqlite3.Connection, matter_id: str, corrections: Sequence[Correction]) -> int:
    """Log a case file's corrections, but none that the log has had before, even if since undone."""
    had = {_content(entry.correction) for entry in entries(store, matter_id) if entry.correction}
    fresh = [correction for correction in corrections if _content(correction) not in had]
    for correction in fresh:
        append(store, matter_id, correction.reason, correction=correction)
    return len(fresh)


def standing(store: sqlite3.Connection, matter_id: str) -> list[Correction]:
    """Return the corrections that have not been undone."""
    return [
        entry.correction for entry in entries(store, matter_id) if entry.correction and not entry.undone_by
    ]


def entries(store: sqlite3.Connection, matter_id: str) -> list[Entry]:
    """Return the log's entries within the caller's transaction."""
    rows = store.execute("SELECT * FROM log WHERE matter = ? ORDER BY number", (matter_id,)).fetchall()
    undone = {row["undoes"]: row["number"] for row in rows}
    log: list[Entry] = []
    for row in rows:
        entry = Entry(**{**row, "correction": None}, undone_by=undone.get(row["number"]))
        if row["correction"]:
            stamp = entry.model_dump(include=_STAMP)
            entry.correction = Correction.model_validate_json(row["correction"]).model_copy(update=stamp)
        log.append(entry)
    return log


def append(
    store: sqlite3.Connection,
    matter_id: str,
    reason: str,
    *,
    correction: Correction | None = None,
    undoes: int | None = None,
) -> int:
    """Add an entry within the caller's transaction, and return its number."""
    (last,) = store.execute("SELECT max(number) FROM log WHERE matter = ?", (matter_id,)).fetchone()
    number = (last or 0) + 1
    # Undecodable input arrives as lone surrogates, which cannot be stored.
    reason = reason.encode(errors="replace").decode().strip()
    store.execute(
        "INSERT INTO log VALUES (?, ?, ?, ?, ?, ?)",
        (matter_id, number, now(), reason, correction and correction.model_dump_json(exclude=_STAMP), undoes),
    )
    touch(store, matter_id)
    return number


def _content(correction: Correction) -> str:
    return correction.model_dump_json(exclude={*_STAMP, "seen"})
