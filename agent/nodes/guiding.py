"""Find the guidance that a message asks for, and put it in the reply word for word."""

from ...tools.case.guidance import guide_in, look_up_guidance
from ...tools.packs.guidance import all_guides
from ...tools.render.guidance import NO_GUIDANCE, guidance_text
from ...tools.render.headline import headline, urgent_notes
from ...tools.render.reply import DISCLAIMER, Paragraph
from ..intents.guidance import asks_how_to, questions_in
from ..state import State, Update


def guide(state: State) -> Update:
    """Answer from the guidance alone if the message asks nothing else, or else add it to the reply."""
    plan = state.plan
    if plan.lookup or plan.undo or plan.drop or plan.confirm or plan.intent == "arithmetic":
        return {}
    if not (questions := [plan.topic] if plan.topic else questions_in(state.message)):
        return {}
    # A first message always counts as an account, even if it tells nothing.
    is_bare = plan.intent == "deadline" and not any(graph.facts for graph in state.case.graphs)
    # "What is the certificate number?" may well be answered by the papers, so they are still searched.
    needs_papers = plan.intent == "search" and state.case.papers and not any(map(asks_how_to, questions))
    is_alone = plan.intent in ("other", "search", "guidance") and not (plan.question or needs_papers)
    book = guide_in(state.case, state.answers, state.message)
    entries = [look_up_guidance(book, question) for question in questions]
    texts = list(dict.fromkeys(guidance_text(book, entry) for entry in entries if book and entry))
    if texts:
        only = plan.model_copy(update={"intent": "guidance", "question": None})
        return {"guidance": texts, "plan": only if is_alone else plan}
    is_unanswered = plan.intent == "guidance" or ((is_alone or is_bare) and any(map(asks_how_to, questions)))
    if not (is_unanswered or book):
        # What another place's guidance answers is a request for guidance here too.
        is_unanswered = any(look_up_guidance(other, each) for other in all_guides() for each in questions)
    return {"guidance": [NO_GUIDANCE]} if is_unanswered else {}


def guided_reply(state: State) -> Update:
    """Begin the reply to a request for guidance: the headline, and any warning that cannot wait."""
    main = state.answers[0]
    lines = [Paragraph(text, is_remark=not main.act_by) for text in (headline(main), *urgent_notes(main))]
    return {"reply": [*lines, DISCLAIMER]}


def with_guidance(state: State) -> list[Paragraph]:
    """Return the reply with its guidance, including any that the model looked up, before the disclaimer."""
    looked_up: list[str] = state.dialogue.toolbox.guidance if state.dialogue else []
    texts = [*state.guidance, *(text for text in dict.fromkeys(looked_up) if text not in state.guidance)]
    if texts[1:] or (state.model_worded and state.plan.intent != "guidance") or state.passages:
        texts = [text for text in texts if text != NO_GUIDANCE]
    if not texts:
        return state.reply
    body = [paragraph for paragraph in state.reply if paragraph != DISCLAIMER]
    line = headline(main := state.answers[0])
    # Above a what-if that was not followed, the real deadline would pass for the answer.
    is_unfollowed = state.plan.intent == "what_if" and not state.supposed
    if main.act_by and not is_unfollowed and not any(line in paragraph.text for paragraph in body):
        body.insert(0, Paragraph(line, is_remark=False))
    return [*body, *map(Paragraph, texts), DISCLAIMER]
