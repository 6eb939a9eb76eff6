"""A matter's files: the original bytes, and the documents and graphs read from them."""

import hashlib
import secrets
import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from pathlib import PurePosixPath
from typing import Literal

from pydantic import BaseModel, TypeAdapter

from ...documents.document import Document
from ...documents.loading import distinct
from ...documents.unread import Unread
from ...errors import UsageError
from ...tdg.model import Graph
from ...text.quoting import one_line
from ..case import Case, stamped
from ..correction import Correction
from . import log
from .matters import find, matter_transaction, now, touch

_DOCUMENT, _UNREAD = TypeAdapter(Document), TypeAdapter(list[Unread])
# A message is stored as a file whose origin is this, the day on which it was written, and a random token.
_MESSAGE = "message:"


@dataclass(frozen=True)
class Original:
    """A file's bytes. It replaces a stored file with the same `origin`, which by default is its name."""

    name: str
    data: bytes
    origin: str = ""

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()

    @property
    def told(self) -> date | None:
        """The day on which the user wrote it, if it is a message and not a file."""
        return date.fromisoformat(self.origin.split(":")[1]) if self.origin.startswith(_MESSAGE) else None


@dataclass
class FileReading:
    """What was read from one file. `graphs` has one for each document, in order."""

    original: Original
    reader: str = "rules"
    documents: list[Document] = field(default_factory=list)
    graphs: list[Graph] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    corrections: list[Correction] = field(default_factory=list)
    place: str | None = None


class StoredFile(BaseModel):
    """A file or message in a matter, without its bytes."""

    name: str
    sha256: str
    size: int
    added: datetime
    reader: str
    documents: list[str]
    unread: list[Unread]
    # The user's own words in a conversation, and not a paper.
    is_message: bool = False


class Addition(BaseModel):
    """What became of one file. `stored_as` differs from `name` where another file has that name or text."""

    name: str
    stored_as: str
    status: Literal["added", "replaced", "reread", "unchanged", "unread"]
    unread: list[Unread] = []
    corrections: int = 0


def list_files(matter: str) -> list[StoredFile]:
    """List a matter's files and messages, in the order that they were added."""
    with matter_transaction(matter) as (store, matter_id):
        return _files(store, matter_id)


def get_original(matter: str, name: str) -> Original:
    """Return a file's bytes, by its own name or that of any document that was read from it."""
    with matter_transaction(matter) as (store, matter_id):
        file, _ = _named(store, matter_id, name, or_document=True)
        row = store.execute("SELECT name, data, origin FROM files WHERE id = ?", (file,)).fetchone()
        return Original(**row)


def load_case(matter: str) -> Case:
    """Load a matter's documents, graphs, standing corrections and place."""
    with matter_transaction(matter) as (store, matter_id):
        rows = store.execute(
            "SELECT document, graph, documents.name, added FROM documents JOIN files ON file = files.id "
            "WHERE matter = ? ORDER BY file, documents.id",
            (matter_id,),
        ).fetchall()
        documents = distinct([_DOCUMENT.validate_json(row["document"]) for row in rows])
        graphs = {graph.document: graph for graph in (Graph.model_validate_json(row[1]) for row in rows)}
        read = [graphs[document.name] for document in documents]
        added = {row["name"]: datetime.fromisoformat(row["added"]) for row in rows}
        # An older correction does not say which documents it was made with, but the times do.
        corrections = [
            stamped(made, (graph for graph in read if made.time and added[graph.document] <= made.time))
            for made in log.standing(store, matter_id)
        ]
        return Case(
            documents=documents,
            graphs=read,
            unread=[unread for file in _files(store, matter_id) for unread in file.unread],
            corrections=corrections,
            place=find(store, matter_id).place,
        )


def already_held(matter: str, original: Original) -> Addition | None:
    """Return an "unchanged" result if the matter has already read these bytes."""
    with matter_transaction(matter) as (store, matter_id):
        return _held(store, matter_id, original)


def save_readings(matter: str, readings: Sequence[FileReading], *, again: bool = False) -> list[Addition]:
    """Store all of the readings or none. With `again`, each renews that of a file that is still stored."""
    with matter_transaction(matter, writing=True) as (store, matter_id):
        saved = [(_renew if again else _save)(store, matter_id, reading) for reading in readings]
        for place in filter(None, (reading.place for reading in readings)):
            store.execute("UPDATE matters SET place = coalesce(place, ?) WHERE id = ?", (place, matter_id))
        touch(store, matter_id)
        return [addition for addition in saved if addition]


def drop_file(matter: str, name: str) -> str:
    """Remove a file or a message, and return its stored name."""
    with matter_transaction(matter, writing=True) as (store, matter_id):
        return delete_file(store, matter_id, name)


def delete_file(store: sqlite3.Connection, matter_id: str, name: str) -> str:
    """Remove a file within the caller's transaction, and return its stored name."""
    file, name = _named(store, matter_id, name, or_document=False)
    store.execute("DELETE FROM files WHERE id = ?", (file,))
    touch(store, matter_id)
    return name


def insert_message(store: sqlite3.Connection, matter_id: str, message: Document, graph: Graph) -> str:
    """Store what the user said as one of the matter's files, within a transaction, and return its name."""
    origin = f"{_MESSAGE}{message.written or date.min}:{secrets.token_hex(8)}"
    original = Original(message.name, message.text.encode(errors="replace"), origin)
    reader = "rules" if all(fact.reader == "rules" for fact in graph.facts) else "both"
    touch(store, matter_id)
    return _save(store, matter_id, FileReading(original, reader, [message], [graph])).stored_as


def _same_origin(store: sqlite3.Connection, matter_id: str, original: Original) -> sqlite3.Row | None:
    return store.execute(
        "SELECT id, name, sha256, unread, EXISTS (SELECT 1 FROM documents WHERE file = files.id) AS was_read "
        "FROM files WHERE matter = ? AND origin = ?",
        (matter_id, original.origin or original.name),
    ).fetchone()


def _held(store: sqlite3.Connection, matter_id: str, original: Original) -> Addition | None:
    digest, earlier = original.sha256, _same_origin(store, matter_id, original)
    if earlier and earlier["sha256"] != digest:
        return None
    row = store.execute(
        "SELECT files.name FROM files JOIN documents ON file = files.id "
        "WHERE matter = ? AND sha256 = ? AND instr(origin, ?) != 1",
        (matter_id, digest, _MESSAGE),
    ).fetchone()
    return Addition(name=original.name, stored_as=row[0], status="unchanged") if row else None


def _save(store: sqlite3.Connection, matter_id: str, reading: FileReading) -> Addition:
    original = reading.original
    if not original.told and (held := _held(store, matter_id, original)):
        return held
    earlier = _same_origin(store, matter_id, original)
    if earlier and earlier["was_read"] and not reading.documents:
        return _keep_earlier(store, earlier, reading)
    taken = {name for (name,) in store.execute("SELECT name FROM files WHERE matter = ?", (matter_id,))}
    name = earlier["name"] if earlier else _unique_name(original.name, taken)
    file = earlier["id"] if earlier else None
    store.execute("DELETE FROM files WHERE id = ?", (file,))
    origin, data = original.origin or original.name, original.data
    file = store.execute(
        "INSERT INTO files VALUES (?, ?, ?, ?, ?, ?, ?, '', '[]', ?)",
        (file, matter_id, name, origin, original.sha256, len(data), now(), data),
    ).lastrowid
    return Addition(
        name=original.name,
        stored_as=name,
        status="unread" if not reading.documents else "replaced" if earlier else "added",
        unread=_write_documents(store, matter_id, file, name, reading),
        corrections=log.import_corrections(store, matter_id, reading.corrections),
    )


def _renew(store: sqlite3.Connection, matter_id: str, reading: FileReading) -> Addition | None:
    earlier = _same_origin(store, matter_id, reading.original)
    # Another process may have removed or replaced it during the reading.
    if earlier is None or earlier["sha256"] != reading.original.sha256:
        return None
    if earlier["was_read"] and not reading.documents:
        return _keep_earlier(store, earlier, reading)
    name = earlier["name"]
    unread = _write_documents(store, matter_id, earlier["id"], name, reading)
    return Addition(
        name=name, stored_as=name, status="reread" if reading.documents else "unread", unread=unread
    )


def _keep_earlier(store: sqlite3.Connection, earlier: sqlite3.Row, reading: FileReading) -> Addition:
    """A failed reading never costs a good one, but every answer says that it failed."""
    name = earlier["name"]
    unread = [
        Unread(document=name, page=unread.page, reason=f"{unread.reason} (its earlier reading is still used)")
        for unread in reading.unread
    ]
    both = list(dict.fromkeys([*_UNREAD.validate_json(earlier["unread"]), *unread]))
    store.execute(
        "UPDATE files SET unread = ? WHERE id = ?", (_UNREAD.dump_json(both).decode(), earlier["id"])
    )
    return Addition(name=reading.original.name, stored_as=name, status="unread", unread=unread)


def _write_documents(
    store: sqlite3.Connection, matter_id: str, file: int | None, name: str, reading: FileReading
) -> list[Unread]:
    def under(read_as: str) -> str:
        given = reading.original.name
        return name + read_as.removeprefix(given) if read_as.startswith(given) else read_as

    store.execute("DELETE FROM documents WHERE file = ?", (file,))
    taken = {document for stored in _files(store, matter_id) for document in stored.documents}
    for document, graph in zip(reading.documents, reading.graphs, strict=True):
        taken.add(own := _unique_name(under(document.name), taken))
        facts = [fact.model_copy(update={"document": own}) for fact in graph.facts]
        store.execute(
            "INSERT INTO documents VALUES (NULL, ?, ?, ?, ?)",
            (
                file,
                own,
                _DOCUMENT.dump_json(replace(document, name=own)).decode(),
                graph.model_copy(update={"document": own, "facts": facts}).model_dump_json(),
            ),
        )
    unread = [unread.model_copy(update={"document": under(unread.document)}) for unread in reading.unread]
    store.execute(
        "UPDATE files SET reader = ?, unread = ? WHERE id = ?",
        (reading.reader, _UNREAD.dump_json(unread).decode(), file),
    )
    return unread


def _files(store: sqlite3.Connection, matter_id: str) -> list[StoredFile]:
    documents: dict[int, list[str]] = {}
    for file, name in store.execute(
        "SELECT file, documents.name FROM documents JOIN files ON file = files.id WHERE matter = ? "
        "ORDER BY documents.id",
        (matter_id,),
    ):
        documents.setdefault(file, []).append(name)
    rows = store.execute(
        "SELECT id, name, sha256, size, added, reader, unread, instr(origin, ?) = 1 AS is_message "
        "FROM files WHERE matter = ? ORDER BY id",
        (_MESSAGE, matter_id),
    )
    return [
        StoredFile(
            **{**row, "unread": _UNREAD.validate_json(row["unread"])}, documents=documents.get(row["id"], [])
        )
        for row in rows
    ]


def _named(store: sqlite3.Connection, matter_id: str, name: str, *, or_document: bool) -> sqlite3.Row:
    """Return the file's id and its stored name."""
    asked = (matter_id, name.encode(errors="replace").decode())
    if row := store.execute("SELECT id, name FROM files WHERE matter = ? AND name = ?", asked).fetchone():
        return row
    holder = store.execute(
        "SELECT file, files.name FROM documents JOIN files ON file = files.id "
        "WHERE matter = ? AND documents.name = ?",
        asked,
    ).fetchone()
    if holder and or_document:
        return holder
    hint = f"It is part of {holder[1]}." if holder else "'actby matter show' names each one."
    raise UsageError(f"The matter has no file {one_line(name)[:120]!r}. {hint}")


def _unique_name(name: str, taken: set[str]) -> str:
    """Number a name that is taken. The number goes before the suffix, by which a file's format is known."""
    suffix, own, copy = PurePosixPath(name).suffix, name, 1
    while own in taken:
        own = f"{name.removesuffix(suffix)} ({(copy := copy + 1)}){suffix}"
    return own
