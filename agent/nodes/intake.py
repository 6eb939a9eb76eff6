"""Open the case, and read any new papers into it."""

from datetime import date
from pathlib import Path

from langchain_core.runnables import RunnableConfig

from ...tools import clock
from ...tools.case.case import Case
from ...tools.case.casefile.loading import load_paths
from ...tools.case.correction import Correction
from ...tools.case.store import edits, files, intake
from ...tools.case.store.matters import get_matter
from ...tools.errors import UsageError
from ...tools.packs.catalogue import get_pack, take_pack_problems
from ..matters import stored_case
from ..readers import read_case, resolve_reader
from ..state import State, Update
from .events import progress

LONGEST_MESSAGE = 100_000


def load(state: State, config: RunnableConfig) -> Update:
    """Check the request, and open the conversation's own case. An evaluation configures a `reader`."""
    message = (state.question or "").strip()
    if len(message) > LONGEST_MESSAGE:
        raise UsageError(
            f"The question is over {LONGEST_MESSAGE:,} characters. Save it as a file and review that."
        )
    settings = config.get("configurable", {})
    rule = get_pack(state.rule).id if state.rule else None
    matter = None if state.matter is None else get_matter(state.matter).id
    case = Case.model_validate(state.record)
    if case.format_version == 1:
        # Such a conversation kept its own messages, and answered for its last claim alone.
        if matter:
            edits.import_conversation(matter, settings["thread_id"], case, rule)
        raised = [Correction(kind="raise", rule=rule)] if rule else []
        held = Case(**case.model_dump(exclude={"format_version", "corrections"}))
        case, rule = held.with_corrections([*case.corrections, *raised]), None
    return {
        "rule": rule,
        "matter": matter,
        "message": message,
        "as_of": date.fromisoformat(state.today) if state.today else clock.today(),
        "in_conversation": bool(settings.get("thread_id")),
        "reading": settings.get("reader") or resolve_reader(state.reader, progress),
        "opened": case,
        "notices": [] if state.turns else take_pack_problems(),
    }


def read(state: State) -> Update:
    """Read the new papers. A stored matter is loaded afresh, so that a change made elsewhere counts."""
    paths = [Path(path) for path in state.paths]
    if state.matter is None:
        return {"opened": read_case(load_paths(paths), state.reading, state.opened)} if paths else {}
    if paths:
        intake.add_paths(state.matter, paths, state.reading)
    case = stored_case(state.matter)
    if case.is_empty and not (state.message or state.interactive or files.list_files(state.matter)):
        name = get_matter(state.matter).name
        raise UsageError(f"{name!r} has no papers yet. Add some with 'actby matter add'.")
    return {"opened": case}
