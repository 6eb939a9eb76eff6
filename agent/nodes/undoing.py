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
    told = next((each for each in reversed(case.documents) if each.is_question), None)
    last = _last_corrections(case.corrections, said)
    if told and (not last or _place(told.text, said) > _place(last[-1].reason, said) > -1):
        case.documents = [each for each in case.documents if each is not told]
        case.graphs = [each for each in case.graphs if each.document != told.name]
        words, last = f"I have set aside your message “{' '.join(told.text.split())[:80]}”.", []
    elif last:
        case.corrections = case.corrections[: -len(last)]
        words = f"This no longer applies: {' '.join(each.words for each in last)}"
    else:
        return "There is no correction to undo."
    turn.plan.intent, turn.undone = "deadline", last
    return f"Undone. {words}"


def _last_corrections(corrections: list[Correction], said: list[str]) -> list[Correction]:
    """One message can settle several dates, and they go together."""
    last = corrections[-1:]
    for each in reversed(corrections[:-1]):
        is_same_message = each.reason == last[0].reason and _place(each.reason, said) > -1
        if not is_same_message or each.event in {other.event for other in last}:
            break
        last.insert(0, each)
    return last


def _place(message: str, said: list[str]) -> int:
    return max((number for number, each in enumerate(said) if each.split() == message.split()), default=-1)
