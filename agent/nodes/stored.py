"""A turn on a stored matter: its papers and corrections come from the store, and corrections go back."""

from pathlib import Path

from langchain_core.runnables import RunnableConfig

from ...tools.case.case import Case
from ...tools.case.store import files, intake, log
from ...tools.case.store.matters import get_matter, set_place
from ...tools.errors import UsageError
from ..matters import Reader, stored_case
from ..state import State, Turn, turn_of
from .events import progress


def open_matter(turn: Turn, matter: str, paths: list[str], *, may_be_empty: bool) -> None:
    """The matter is loaded afresh each turn, so that a change made elsewhere counts at once."""
    found = get_matter(matter)
    turn.matter = found.id
    if paths:
        read = Reader(turn.reader, turn.client, progress)
        intake.add_paths(found.id, [Path(path) for path in paths], read)
        if read.notices:
            turn.reader, turn.model_failed = read.name, True
            turn.notices += read.notices
    said, turn.case = _messages(turn.case), stored_case(found.id)
    turn.case.documents += said.documents
    turn.case.graphs += said.graphs
    if not (may_be_empty or turn.case.documents or turn.case.corrections or files.list_files(found.id)):
        raise UsageError(f"{found.name!r} has no papers yet. Add some with 'actby matter add'.")


def keep(state: State, config: RunnableConfig) -> State:
    """Last, so that a turn that fails logs nothing. A single question never corrects the matter."""
    turn = turn_of(state)
    in_conversation = bool(config.get("configurable", {}).get("thread_id"))
    if turn.matter and turn.new_place and (in_conversation or state.get("place")):
        set_place(turn.matter, turn.new_place)
    if turn.matter is None or not in_conversation:
        return {}
    for correction in reversed(turn.undone):
        log.undo_correction(turn.matter, correction.number, turn.message or "")
    if turn.plan.corrections:
        log.append_corrections(turn.matter, turn.plan.corrections)
    return {"record": _messages(turn.case).model_dump(mode="json")}


def _messages(case: Case) -> Case:
    documents = [document for document in case.documents if document.is_question]
    names = {document.name for document in documents}
    return Case(documents=documents, graphs=[graph for graph in case.graphs if graph.document in names])
