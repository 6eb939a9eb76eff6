"""Taking in papers and the user's message."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from langchain_core.runnables import RunnableConfig

from ...tools import clock
from ...tools.case.case import Case
from ...tools.case.casefile.loading import load_paths
from ...tools.case.correction import brought_by
from ...tools.case.store.intake import text_digest
from ...tools.case.store.matters import note_texts
from ...tools.documents.document import Document
from ...tools.documents.loading import text_document, why_nothing_was_read
from ...tools.engine.answer import Answer
from ...tools.errors import ActbyError, UsageError
from ...tools.packs.catalogue import get_pack, problems_to_tell
from ...tools.packs.vocabulary import vocabulary
from ...tools.tdg.tags import Tag
from ...tools.text.words import long_date
from ..intents.whose import plan_for_named
from ..llm.errors import ModelError
from ..readers import connect, read_readable
from ..state import State, Turn, turn_of
from .events import progress
from .stored import open_matter
from .undoing import take_back

LONGEST_MESSAGE = 100_000


def load(state: State) -> State:
    message = (state.get("question") or "").strip() or None
    if message and len(message) > LONGEST_MESSAGE:
        raise UsageError(
            f"The question is over {LONGEST_MESSAGE:,} characters. Save it as a file and review that."
        )
    left_out = [] if state.get("turns") else problems_to_tell()
    rule, today = state.get("rule"), state.get("today")
    rule = get_pack(rule).id if rule else None
    reader, client = connect(state.get("reader"))
    case = Case.model_validate(state.get("record") or {})
    turn = Turn(case, date.fromisoformat(today) if today else clock.today(), message, reader, client)
    turn.notices += left_out
    if (matter := state.get("matter")) is not None:
        may_be_empty = bool(message or state.get("interactive"))
        open_matter(turn, matter, state.get("paths") or [], may_be_empty=may_be_empty)
        return {"turn": turn, "rule": rule, "matter": turn.matter}
    if paths := state.get("paths"):
        papers = load_paths([Path(path) for path in paths])
        known = {_identity(document) for document in case.papers}
        turn.unread_documents = [
            document for document in papers.documents if _identity(document) not in known
        ]
        case.corrections += [
            correction for correction in brought_by(papers) if correction not in case.corrections
        ]
        case.place = case.place or papers.place
        case.unread = list(dict.fromkeys([*case.unread, *papers.unread]))
    return {"turn": turn, "rule": rule}


def read(state: State) -> State:
    turn = turn_of(state)
    _add(turn, turn.unread_documents)
    return {}


def understand(state: State, config: RunnableConfig) -> State:
    """Only the user's own words can change a date, so the planner runs whether or not a model does."""
    turn = turn_of(state)
    if turn.message is None:
        return {}
    previous = [Answer.model_validate(each) for each in state.get("outcome", {}).get("answers", [])]
    if turn.case.corrections and not previous:
        # Earlier corrections make this a later word on the matter, which may correct them in turn.
        previous = turn.case.answers(turn.today, state.get("rule"))
    turn.plan = plan_for_named(turn.message, turn.case, previous, turn.today)
    in_conversation = bool(config.get("configurable", {}).get("thread_id"))
    if turn.plan.undo:
        turn.undo_words = take_back(state, in_conversation=in_conversation)
    if turn.plan.tells_facts:
        name = "your message" if state.get("turns") else "your question"
        _add(turn, [text_document(name, turn.message, written=turn.today, is_question=True)])
    turn.case.corrections += turn.plan.corrections
    if turn.plan.tells_facts and turn.case.corrections:
        turn.notices += _outranked(turn.case)
    if turn.matter and turn.plan.corrections and not in_conversation:
        turn.notices.append("That date is used for this answer only. 'actby correct' keeps it in the matter.")
    # A rule that the caller chose for a first question stands; later, the user may turn to another.
    keeps_rule = not turn.plan.rule or (state.get("rule") and not state.get("turns"))
    return {} if keeps_rule else {"rule": turn.plan.rule}


def _add(turn: Turn, documents: list[Document]) -> None:
    names = {document.name for document in turn.case.documents}
    documents = [_named_apart(document, names) for document in documents]
    if turn.matter and documents and turn.reader != "rules":
        note_texts(turn.matter, [text_digest(document) for document in documents])
    try:
        documents, graphs, failed = read_readable(documents, turn.reader, turn.client, progress)
    except ModelError as error:
        turn.reader, turn.model_failed = "rules", True
        turn.notices.append(f"The model failed, so this is the rule reader's answer. {error}")
        documents, graphs, failed = read_readable(documents, "rules", None, progress)
    if failed and not (documents or turn.case.documents):
        raise ActbyError(why_nothing_was_read([], [*failed, *turn.case.unread]))
    turn.case.unread = list(dict.fromkeys([*turn.case.unread, *failed]))
    turn.case.documents += documents
    turn.case.graphs += graphs
    if documents and turn.reader != "rules" and len(turn.case.documents) > 1:
        from ..llm.reading.disputes import reconcile

        turn.case.graphs = reconcile(turn.case.documents, turn.case.graphs)


def _outranked(case: Case) -> list[str]:
    """Where a standing correction overrides a date in the message that was just read."""
    facts = [fact for graph in case.corrected_graphs() for fact in graph.facts]
    decided = {
        fact.event: fact.day for fact in facts if Tag.CORRECTION in fact.tags and fact.event != "other"
    }
    return [
        f"{vocabulary().label(fact.event)}: your earlier correction, {long_date(day)}, is used and not "
        f"{long_date(fact.day)}. To change it, say “actually it was” and the date."
        for fact in case.graphs[-1].facts
        if fact.day and (day := decided.get(fact.event)) and day != fact.day
    ]


def _identity(document: Document) -> str:
    """A case file may carry a graph and no text."""
    return document.graph.source_text_sha256 or document.name if document.graph else text_digest(document)


def _named_apart(document: Document, taken: set[str]) -> Document:
    name, number = document.name, 1
    while name in taken:
        number += 1
        name = f"{document.name} ({number})"
    taken.add(name)
    return document if name == document.name else replace(document, name=name)
