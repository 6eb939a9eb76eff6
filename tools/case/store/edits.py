"""Save what a conversation did to a stored matter."""

from ..case import Case
from ..correction import Correction
from . import files, log
from .database import transaction
from .matters import matter_transaction, touch


def save_changes(matter: str, before: Case, after: Case, reason: str) -> None:
    """Store the messages, corrections and place by which `after` differs from `before`: all, or none."""
    if after == before:
        return
    old, new = ({document.name for document in case.documents} for case in (before, after))
    with matter_transaction(matter, writing=True) as (store, matter_id):
        for name in old - new:
            files.delete_file(store, matter_id, name)
        for document, graph in zip(after.documents, after.graphs, strict=True):
            if document.name not in old:
                files.insert_message(store, matter_id, document, graph)
        standing = [correction.number for correction in log.standing(store, matter_id)]
        for correction in reversed(before.corrections):
            if correction.number in standing and correction not in after.corrections:
                log.append(store, matter_id, reason, undoes=correction.number)
        for correction in after.corrections:
            if correction.number is None:
                log.append(store, matter_id, correction.reason, correction=correction)
        if after.place != before.place:
            store.execute("UPDATE matters SET place = ? WHERE id = ?", (after.place, matter_id))
            touch(store, matter_id)


def import_conversation(matter_id: str, conversation: str, record: Case, rule: str | None) -> None:
    """Bring in, once, the messages and the claim that a version 1 conversation kept to itself."""
    if record.format_version > 1:
        return
    graphs = {graph.document: graph for graph in record.graphs}
    with transaction(writing=True) as store:
        row = (matter_id, conversation)
        if not store.execute("INSERT OR IGNORE INTO imported_conversations VALUES (?, ?)", row).rowcount:
            return
        for document in record.documents:
            if document.is_question and document.written and document.name in graphs:
                name = files.insert_message(store, matter_id, document, graphs[document.name])
                store.execute(
                    "UPDATE files SET added = ? WHERE matter = ? AND name = ?",
                    (f"{document.written}T00:00:00+00:00", matter_id, name),
                )
        if rule:
            log.append(
                store, matter_id, "Raised in a conversation.", correction=Correction(kind="raise", rule=rule)
            )


def awaits_import(matter: str) -> bool:
    """Whether the matter dates from before messages were stored, and its conversations are yet to be read."""
    with matter_transaction(matter) as (store, matter_id):
        return bool(
            store.execute("SELECT 1 FROM matters_to_import WHERE matter = ?", (matter_id,)).fetchone()
        )


def mark_imported(matter_id: str) -> None:
    """Record that all of a matter's older conversations have been brought in."""
    with transaction(writing=True) as store:
        store.execute("DELETE FROM matters_to_import WHERE matter = ?", (matter_id,))
