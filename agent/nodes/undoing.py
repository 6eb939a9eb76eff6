"""Taking back the last thing that the user changed."""

from ...tools.case.correction import Correction
from ..state import State, turn_of


def take_back(state: State, *, in_conversation: bool) -> str:
    """Drop it from the case in hand, and say what was undone. The log is written when the turn is kept."""
    turn = turn_of(state)
    if turn.matter and not in_conversation:
        return "A single question never changes a stored matter. Undo it in chat, or with 'actby correct'."
    said = [each["text"] for each in state.get("turns", []) if each["role"] == "user"]
    case = turn.case
    told = next((document for document in reversed(case.documents) if document.is_question), None)
    last = _last_corrections(case.corrections, said)
    if told and (not last or _place(told.text, said) > _place(last[-1].reason, said) > -1):
        case.documents = [document for document in case.documents if document is not told]
        case.graphs = [graph for graph in case.graphs if graph.document != told.name]
        words, last = f"I have set aside your message “{' '.join(told.text.split())[:80]}”.", []
    elif last:
        case.corrections = case.corrections[: -len(last)]
        words = f"This no longer applies: {' '.join(correction.words for correction in last)}"
    else:
        return "There is no correction to undo."
    turn.plan.intent, turn.undone = "deadline", last
    return f"Undone. {words}"


def _last_corrections(corrections: list[Correction], said: list[str]) -> list[Correction]:
    """One message can settle several dates, and they go together."""
    last = corrections[-1:]
    for correction in reversed(corrections[:-1]):
        is_same_message = correction.reason == last[0].reason and _place(correction.reason, said) > -1
        if not is_same_message or correction.event in {other.event for other in last}:
            break
        last.insert(0, correction)
    return last


def _place(message: str, said: list[str]) -> int:
    return max((number for number, each in enumerate(said) if each.split() == message.split()), default=-1)
