"""Move into a stored matter what its version 1 conversations kept to themselves."""

from ...tools.case.case import Case
from ...tools.case.store import edits
from ...tools.documents.unread import Unread
from ...tools.errors import ActbyError
from . import store


def import_conversations(matter_id: str) -> list[Unread]:
    """Import each of a matter's conversations, oldest first. Return those that cannot be opened."""
    try:
        names = [summary.id for summary in reversed(store.summaries(matter_id))]
    except ActbyError as error:
        return [Unread(document="earlier conversations", reason=str(error).rstrip("."))]
    lost: list[Unread] = []
    for name in names:
        try:
            values = store.load(name).checkpoint.checkpoint["channel_values"]
            record = Case.model_validate(values["record"])
        except (ActbyError, KeyError, ValueError):
            lost.append(Unread(document=f"conversation {name}", reason=str(store.damaged(name)).rstrip(".")))
        else:
            edits.import_conversation(matter_id, name, record, values.get("rule"))
    if not lost:
        edits.mark_imported(matter_id)
    return lost
