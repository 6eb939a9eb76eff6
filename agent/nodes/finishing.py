"""Close the turn: build the outcome, save the changes, and pause at a conflict."""

from typing import Literal

from langgraph.types import interrupt

from ...tools.case.case import Case
from ...tools.case.outcome import Outcome
from ...tools.case.store.edits import save_changes
from ...tools.engine.answer import CONFLICTS
from ...tools.render.reply import DISCLAIMER, Paragraph, joined
from ...tools.render.unread import INCOMPLETE
from ..state import State, Update
from .guiding import with_guidance


def finish(state: State) -> Update:
    """Put the turn's result under `outcome`, and add the exchange to the conversation."""
    case, reading, reply = state.case, state.reading, with_guidance(state)
    usage = reading.client.usage if reading.client else None
    if reply and case.unread:
        reply = [Paragraph(INCOMPLETE, is_remark=False), *reply]
    by_model = state.paths or any(fact.reader != "rules" for graph in case.graphs for fact in graph.facts)
    outcome = Outcome(
        answers=state.answers,
        reply=joined(reply) or None,
        remarks=[paragraph.text for paragraph in reply if paragraph.is_remark and paragraph.text],
        worded_by="model" if state.model_worded else "template",
        intent=state.plan.intent,
        supposed=state.supposed,
        passages=state.passages,
        steps=state.steps,
        usage=usage if usage and usage.calls else None,
        documents=[document.name for document in case.papers],
        reader=reading.used if by_model else "rules",
        unread=case.unread,
        notices=list(dict.fromkeys([*reading.notices, *state.notices])),
    )
    turns = [{"role": "user", "text": state.message}] if state.message else []
    if outcome.reply:
        body = joined(paragraph for paragraph in reply if paragraph != DISCLAIMER)
        turns.append({"role": "assistant", "text": outcome.reply, "body": body})
    return {
        "outcome": outcome.model_dump(mode="json"),
        "turns": [*state.turns, *turns],
        "paths": [],
        "question": None,
    }


def keep(state: State) -> Update:
    """Save the case. This comes last, so that a turn that fails saves nothing."""
    if state.matter and state.in_conversation:
        save_changes(state.matter, state.opened, state.case, state.message)
    elif state.matter and state.place:
        # A single question changes nothing else in a stored matter.
        save_changes(
            state.matter, state.opened, state.opened.model_copy(update={"place": state.case.place}), ""
        )
    record = Case() if state.matter else state.case
    return {"record": record.model_dump(mode="json")} if state.in_conversation else {}


def after_turn(state: State) -> Literal["ask_which", "__end__"]:
    """Wait for the user if the leading claim's dates conflict."""
    return "ask_which" if state.interactive and state.answers[0].cause in CONFLICTS else "__end__"


def ask_which(state: State) -> Update:
    """Wait for the user's answer. Resuming runs this node again from its first line."""
    response = interrupt({"question": state.outcome["answers"][0]["question"]})
    response = response if isinstance(response, dict) else {"text": str(response)}
    return {"question": response.get("text"), "today": response.get("today") or state.today}
