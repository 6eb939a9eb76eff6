"""Word the reply: by a template, or by a model whose words are checked."""

from itertools import pairwise
from typing import Literal

from langchain_core.runnables import RunnableConfig

from ...tools.engine.answer import Answer
from ...tools.render.reply import DISCLAIMER, Paragraph, answer_paragraphs
from ...tools.text.words import count
from ..llm.errors import ModelError
from ..reply.templates import templated_reply
from ..state import State, Update
from .events import announced, progress
from .guiding import guided_reply
from .reviewing import look_up


def who_replies(state: State, config: RunnableConfig) -> Literal["converse", "template"]:
    """Choose who words the reply. The model may speak at a conflict, under code's abstention."""
    plan, reading = state.plan, state.reading
    # A list that the user asked for by name is given whole, and an undo is not the model's to make.
    by_code = (
        plan.question or plan.lookup or plan.undo or plan.drop or plan.confirm or plan.intent == "guidance"
    )
    may_ask = reading.can_ask and config.get("configurable", {}).get("model_replies", True)
    return "converse" if may_ask and state.message and not by_code else "template"


def converse(state: State) -> Update:
    """Ask the model for its next step."""
    from ..reply.dialogue import Dialogue

    progress("Asking the model")
    try:
        return {"dialogue": (state.dialogue or Dialogue.begin(state)).with_model_step()}
    except ModelError as error:
        notice = f"The model failed, so this reply is worded from the tools' results alone. {error}"
        return {"dialogue": None, "model_failed": True, "notices": [*state.notices, notice]}


def after_model(state: State) -> Literal["use_tools", "guard", "template"]:
    """Run the tools that the model called, or else check its reply."""
    if state.dialogue is None:
        return "template"
    return "use_tools" if state.dialogue.last.tool_calls else "guard"


def use_tools(state: State) -> Update:
    """Run the model's tool calls. What they find is also what the user is shown."""
    dialogue, calls = state.dialogue.with_tool_results()
    return {
        "dialogue": dialogue,
        "answers": dialogue.grounds.answers,
        "supposed": dialogue.grounds.supposed,
        "passages": dialogue.passages,
        "notices": [*state.notices, *dialogue.notices],
        "steps": [*state.steps, *(announced(*call) for call in calls)],
    }


def guard(state: State) -> Update:
    """Accept the model's reply, or send its faults back for one rewrite."""
    if not (faults := state.dialogue.faults()):
        return {"reply": state.dialogue.reply([state.acknowledgement, state.knock_on]), "model_worded": True}
    if not state.dialogue.was_refused:
        return {"dialogue": state.dialogue.with_refusal(faults)}
    notice = "The model's reply did not match the tools' results, so it was withheld."
    return {"dialogue": None, "notices": [*state.notices, notice]}


def after_guard(state: State) -> Literal["finish", "converse", "template"]:
    """Finish with an accepted reply. After two refusals, the template is used."""
    if state.reply:
        return "finish"
    return "converse" if state.dialogue else "template"


def template(state: State) -> Update:
    """Word the reply with no model."""
    plan, acknowledgement = state.plan, Paragraph(state.acknowledgement)
    if plan.lookup:
        return look_up(state, plan.lookup)
    if plan.intent == "guidance":
        return guided_reply(state)
    if (plan.undo or plan.drop or plan.confirm) and plan.intent != "deadline":
        return {"reply": [acknowledgement]}
    if not state.message:
        return {"reply": [*answer_paragraphs(state.answers), DISCLAIMER] if state.interactive else []}
    update: Update = {}
    if plan.intent == "search":
        from ...tools.search.index import PaperIndex

        index = PaperIndex(state.case.papers)
        passages = index.search(state.message)
        step = announced("search_papers", {"query": state.message}, count(len(passages), "passage"))
        notices = [*state.notices, *filter(None, [index.notice])]
        update = {"passages": passages, "notices": notices, "steps": [*state.steps, step]}
    reply = templated_reply(
        state.message,
        plan,
        state.case,
        state.answers,
        state.supposed,
        update.get("passages", []),
        state.as_of,
        state.focus,
        [Answer.model_validate(answer) for answer in state.outcome.get("answers", [])],
        _replies_given(state),
    )
    ending = [DISCLAIMER] if DISCLAIMER in reply else []
    body = [paragraph for paragraph in reply if paragraph != DISCLAIMER]
    return update | {"reply": [acknowledgement, *body, Paragraph(state.knock_on), *ending]}


def _replies_given(state: State) -> str:
    """Only replies to a message count, since a program is not shown the opening review."""
    return "\n".join(reply["text"] for asked, reply in pairwise(state.turns) if asked["role"] == "user")
