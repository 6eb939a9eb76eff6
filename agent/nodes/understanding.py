"""Work out what the user's message asks for, and change the case as it says."""

from ...tools.binding.claims import local_rule
from ...tools.binding.jurisdiction import whereabouts
from ...tools.case import correcting
from ...tools.case.analysis import analyse
from ...tools.case.case import Case
from ...tools.case.confirming import confirmation, next_unchecked
from ...tools.case.correction import Correction
from ...tools.case.outcome import Outcome
from ...tools.case.store.intake import text_digest
from ...tools.case.store.matters import note_texts
from ...tools.documents.document import Papers
from ...tools.documents.loading import text_document
from ...tools.engine.answer import Answer
from ...tools.errors import UsageError
from ...tools.packs.catalogue import get_pack
from ...tools.packs.no_rule import NO_RULE
from ...tools.packs.places import atlas
from ...tools.packs.vocabulary import vocabulary
from ...tools.tdg.tags import Tag
from ...tools.text.words import long_date, weekday_date
from ..intents.agreeing import confirms
from ..intents.plan import Plan
from ..intents.proposed import with_model_opinion
from ..intents.statements import is_what_if, normalised
from ..intents.whose import plan_for_named
from ..readers import read_case
from ..state import State, Update
from .undoing import take_back

_SINGLE_QUESTION = "A single question never changes a stored matter. Do it in chat, or with 'actby correct'."


def understand(state: State) -> Update:
    """Plan the message by rule, and then by any model. Only the user's own words can change a date."""
    case = state.opened
    if state.place and not (state.turns and case.place):
        case = case.model_copy(update={"place": atlas().typed(state.place)})
    if not state.message:
        return {"case": case}
    if state.outcome and confirms(state.message, Outcome.model_validate(state.outcome)):
        return {"case": case, "plan": Plan(intent="other", confirm=True)}
    previous = [Answer.model_validate(answer) for answer in state.outcome.get("answers", [])]
    if not previous and (case.corrections or case.papers != case.documents):
        # The user has spoken of this matter before, so this is a later word, which may correct that.
        previous = analyse(case, state.as_of, state.rule).answers
    # An answer with no rule has no dates for this message to change.
    had_no_rule = any(answer.cause == "no_rule" for answer in previous)
    previous = [answer for answer in previous if answer.rule != NO_RULE]
    previous.sort(key=lambda answer: answer.rule != state.focus)
    plan = plan_for_named(state.message, case, previous, state.as_of, _messages(state))
    # An account is read like a paper, but it can still overturn a place that was stated before.
    is_open_to_it = state.opened.place or had_no_rule or not plan.tells_facts
    may_place = plan.intent in ("deadline", "other") and is_open_to_it and not _only_supposes(state, plan)
    place = atlas().stated_in(state.message) if may_place else None
    # Speaking of Acas does not move a matter to Great Britain, where its limit may be longer.
    if place and not (place == atlas().home and "britain" not in state.message.lower()):
        plan = plan.model_copy(update={"intent": "deadline", "question": None})
        rule = state.rule and local_rule(get_pack(state.rule), whereabouts([], place)).id
        return {"case": case.model_copy(update={"place": place}), "plan": plan, "rule": rule}
    if state.reading.client and not state.reading.failure:
        proposed = with_model_opinion(plan, state.message, case, previous, state.as_of, state.reading.client)
        # After a what-if there is nothing real to take back.
        plan = plan if proposed.undo and state.outcome.get("supposed") else proposed
    return {"case": case, "plan": plan}


def _messages(state: State) -> list[str]:
    return [turn["text"] for turn in state.turns if turn["role"] == "user"]


def _only_supposes(state: State, plan: Plan) -> bool:
    return not plan.tells_facts and is_what_if(normalised(state.message))


def update_case(state: State) -> Update:
    """Apply the plan: take something back, drop a claim, or add a message, corrections and a claim."""
    plan, case, notices = state.plan, state.case, list(state.notices)
    is_passing = bool(state.matter) and not state.in_conversation
    if plan.confirm:
        return _confirmed(state)
    if plan.undo or plan.drop:
        return {"acknowledgement": _SINGLE_QUESTION} if is_passing else _taken_back(state)
    if plan.tells_facts:
        case = _with_message(state)
        notices += _outranked(case.with_corrections(plan.corrections), plan.told or state.message)
    case = case.with_corrections(plan.corrections)
    if is_passing and plan.corrections:
        notices.append("That date is used for this answer only. 'actby correct' keeps it in the matter.")
    noted = "; ".join(
        f"{vocabulary().label(made.event)}: {weekday_date(made.day)}" for made in plan.corrections if made.day
    )
    words = " ".join(filter(None, [noted and f"Noted. {noted}.", plan.remark]))
    update = {"case": case, "notices": notices, "acknowledgement": words}
    # A rule that the caller chose for a first question stands; later, the user may turn to another.
    if plan.rule and plan.intent != "rules" and plan.rule != state.rule and (state.turns or not state.rule):
        update |= {"case": _with_claims(state, case), "rule": None, "focus": plan.rule}
    return update


def _confirmed(state: State) -> Update:
    """Confirm the values that were last shown, so that one changed elsewhere since stays unchecked."""
    shown = next_unchecked(Outcome.model_validate(state.outcome).answers)
    if shown.confirmed or not shown.key_facts:
        return {"plan": Plan(confirm=True)}
    try:
        made = confirmation(shown, state.message)
    except UsageError as error:
        return {"acknowledgement": str(error)}
    words = "Thank you. Say “undo” to take that back."
    return {"case": state.case.with_corrections([made]), "acknowledgement": words, "plan": Plan(confirm=True)}


def _taken_back(state: State) -> Update:
    plan, case = state.plan, state.case
    try:
        if plan.drop:
            dropped = correcting.drop(case, plan.drop, state.as_of, state.message)
            case, words = case.with_corrections([dropped]), f"{dropped.words} Say “undo” to bring it back."
        else:
            case, words = take_back(case, _messages(state), after_what_if=_was_what_if(state))
    except UsageError as error:
        return {"acknowledgement": str(error)}
    plan = plan.model_copy(update={"intent": "deadline"})
    return {"case": case, "acknowledgement": words, "plan": plan, "focus": None}


def _was_what_if(state: State) -> bool:
    last = normalised("".join(_messages(state)[-1:]))
    return bool(state.outcome.get("supposed")) or state.outcome.get("intent") == "what_if" or is_what_if(last)


def _with_message(state: State) -> Case:
    name = "your message" if state.turns else "your question"
    message = text_document(name, state.plan.told or state.message, written=state.as_of, is_question=True)
    if state.matter and state.reading.name != "rules":
        note_texts(state.matter, [text_digest(message)])
    return read_case(Papers([message]), state.reading, state.case)


def _with_claims(state: State, case: Case) -> Case:
    """Raise the claim that the user turns to, and any that the conversation was held to, unless raised."""
    answers = analyse(case, state.as_of).answers if not case.is_empty else []
    shown = {answer.rule for answer in answers if not answer.secondary}
    wanted = [rule for rule in (state.rule, state.plan.rule) if rule and rule not in shown]
    return case.with_corrections(
        [Correction(kind="raise", rule=rule, reason=state.message) for rule in wanted]
    )


def _outranked(case: Case, message: str) -> list[str]:
    """Say where a standing correction overrides a date in the message."""
    facts = [fact for graph in case.corrected_graphs() for fact in graph.facts]
    decided = {
        fact.event: fact.day for fact in facts if Tag.CORRECTION in fact.tags and fact.event != "other"
    }
    told = [document.name for document in case.documents if document.text.split() == message.split()][-1:]
    return [
        f"{vocabulary().label(fact.event)}: your earlier correction, {long_date(day)}, is used and not "
        f"{long_date(fact.day)}. To change it, say “actually it was” and the date."
        for fact in facts
        if fact.document in told and fact.day and (day := decided.get(fact.event)) and day != fact.day
    ]
