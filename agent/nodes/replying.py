"""Wording the reply, closing the turn, and pausing to ask which date applies."""

from typing import Literal

from langchain_core.runnables import RunnableConfig
from langgraph.types import interrupt

from ...tools.case.outcome import Outcome
from ...tools.render.disclaimer import NOT_LEGAL_ADVICE
from ...tools.render.reply import reply_text
from ...tools.render.unread import INCOMPLETE
from ...tools.text.words import count
from ..llm.errors import ModelError
from ..reply.templates import templated_reply
from ..state import CONFLICTS, State, Turn, turn_of
from .events import progress, record_step


def who_replies(state: State) -> Literal["converse", "template"]:
    """A conflict goes straight to the templated abstention: the model is not asked, so cannot overrule it."""
    turn = turn_of(state)
    abstaining = turn.plan.question or (turn.in_conflict and turn.plan.intent in ("deadline", "other"))
    # A list that the user asked for by name is given whole, and an undo is not the model's to make.
    by_code = abstaining or turn.plan.lookup or turn.plan.undo
    return "converse" if turn.client and turn.message and not (turn.model_failed or by_code) else "template"


def converse(state: State) -> State:
    from ..reply.dialogue import Dialogue

    turn = turn_of(state)
    if turn.dialogue is None:
        moved = _knock_on(turn)
        turn.dialogue = Dialogue(turn, state.get("turns", []), moved)
    progress("Asking the model")
    try:
        turn.dialogue.ask_model()
    except ModelError as error:
        turn.model_failed = True
        turn.notices.append(
            f"The model failed, so this reply is worded from the tools' results alone. {error}"
        )
    return {}


def after_model(state: State) -> Literal["use_tools", "guard", "template"]:
    turn = turn_of(state)
    if turn.model_failed or turn.dialogue is None:
        return "template"
    return "use_tools" if turn.dialogue.wants_tools else "guard"


def use_tools(state: State) -> State:
    turn = turn_of(state)
    for call, summary in turn.dialogue.run_tools() if turn.dialogue else ():
        record_step(turn, call["name"][:60], call["args"], summary)
    return {}


def after_tools(state: State) -> Literal["converse", "template"]:
    turn = turn_of(state)
    return "template" if turn.dialogue and turn.dialogue.met_conflict else "converse"


def guard(state: State) -> State:
    turn = turn_of(state)
    if turn.dialogue and (reply := turn.dialogue.checked_reply()):
        turn.reply, turn.model_worded = _before_disclaimer(reply, turn.dialogue.knock_on), True
    elif turn.dialogue and turn.dialogue.gave_up:
        turn.notices.append("The model's reply did not match the tools' results, so it was withheld.")
    return {}


def after_guard(state: State) -> Literal["finish", "converse", "template"]:
    turn = turn_of(state)
    if turn.reply:
        return "finish"
    return "converse" if turn.dialogue and not turn.dialogue.gave_up else "template"


def template(state: State) -> State:
    turn = turn_of(state)
    if turn.message is None:
        turn.reply = reply_text(turn.answers) if state.get("interactive") else None
        return {}
    if turn.plan.lookup:
        from .reviewing import looked_up

        turn.reply = looked_up(turn, turn.plan.lookup)
        return {}
    if turn.plan.undo:
        done = turn.undo_words
        turn.reply = f"{done}\n\n{reply_text(turn.answers)}" if turn.plan.intent == "deadline" else done
        return {}
    if turn.plan.intent == "search":
        from ...tools.search.index import PaperIndex

        index = PaperIndex(turn.case.papers)
        turn.passages = index.search(turn.message)
        turn.notices += [index.notice] if index.notice else []
        record_step(turn, "search_papers", {"query": turn.message}, count(len(turn.passages), "passage"))
    moved = _knock_on(turn)
    reply = templated_reply(
        turn.message, turn.plan, turn.case, turn.answers, turn.supposed, turn.passages, turn.today
    )
    turn.reply = _before_disclaimer(reply, moved)
    return {}


def _knock_on(turn: Turn) -> str:
    if not (turn.plan.supposing or turn.plan.corrections):
        return ""
    from .reviewing import knock_on

    return knock_on(turn)


def _before_disclaimer(reply: str, addition: str) -> str:
    body, disclaimer, rest = reply.partition(NOT_LEGAL_ADVICE)
    return "\n\n".join(filter(None, [body.rstrip(), addition, disclaimer + rest])) if addition else reply


def finish(state: State, config: RunnableConfig) -> State:
    turn = turn_of(state)
    usage = turn.client.usage if turn.client else None
    if turn.reply and turn.case.unread:
        turn.reply = f"{INCOMPLETE}\n\n{turn.reply}"
    outcome = Outcome(
        answers=turn.answers,
        reply=turn.reply,
        worded_by="model" if turn.model_worded else "template",
        intent=turn.plan.intent,
        supposed=turn.supposed,
        passages=turn.passages,
        steps=turn.steps,
        usage=usage if usage and usage.calls else None,
        documents=[document.name for document in turn.case.papers],
        reader=turn.reader
        if any(fact.reader != "rules" for graph in turn.case.graphs for fact in graph.facts)
        or turn.unread_documents
        else "rules",
        unread=turn.case.unread,
        notices=list(dict.fromkeys(turn.notices)),
    )
    said = [
        {"role": role, "text": text}
        for role, text in (("user", turn.message), ("assistant", turn.reply))
        if text
    ]
    kept: State = {"outcome": outcome.model_dump(mode="json"), "turns": [*state.get("turns", []), *said]}
    if config.get("configurable", {}).get("thread_id"):
        kept["record"] = turn.case.model_dump(mode="json")
    return kept | {"paths": [], "question": None}


def after_turn(state: State) -> Literal["ask_which", "__end__"]:
    answers = state.get("outcome", {}).get("answers", [])
    return (
        "ask_which"
        if state.get("interactive") and answers and answers[0]["cause"] in CONFLICTS
        else "__end__"
    )


def ask_which(state: State) -> State:
    """Resuming runs this node again from its first line, so it does nothing but wait."""
    response = interrupt({"question": state.get("outcome", {})["answers"][0]["question"]})
    response = response if isinstance(response, dict) else {"text": str(response)}
    return {"question": response.get("text"), "today": response.get("today") or state.get("today")}
