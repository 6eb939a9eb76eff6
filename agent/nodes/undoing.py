"""Take back the last thing that the user changed."""

from ...tools.case.case import Case
from ...tools.case.correction import Correction
from ...tools.case.references import CORRECTIONS, fact_name
from ...tools.errors import UsageError

# Where the words that spell out a message begin.
_ADDED = "\n["


def take_back(case: Case, messages: list[str], *, after_what_if: bool = False) -> tuple[Case, str]:
    """Return the case without its last message or correction, and words that say what went.

    `messages` are the user's in this conversation. Raises UsageError if there is nothing to undo.
    """
    told = next((document for document in reversed(case.documents) if document.is_question), None)
    last = _last_corrections(case.corrections, messages)
    kept = [made.reason for made in last] + ([told.text] if told else [])
    if after_what_if and not any(messages[-1].split() == text.split() for text in kept if messages):
        raise UsageError("A what-if changes nothing, so there is nothing to undo. Your real dates stand.")
    if told and (not last or told.name in case.documents_since(last[-1])):
        last = []
    elif not last:
        raise UsageError("There is no correction to undo.")
    elif told and told.text.split() != last[-1].reason.split():
        told = None
    words = [f"This no longer applies: {' '.join(map(_in_plain_words, last))}"] if last else []
    case = case.model_copy(update={"corrections": case.corrections[: len(case.corrections) - len(last)]})
    if told:
        case.documents = [document for document in case.documents if document is not told]
        case.graphs = [graph for graph in case.graphs if graph.document != told.name]
        words.insert(
            0, f"I have set aside your message “{' '.join(told.text.split(_ADDED)[0].split())[:80]}”."
        )
    return case, " ".join(["Undone.", *words])


def _in_plain_words(correction: Correction) -> str:
    """Its own sentence, with each paper named in place of a fact's id."""
    words = correction.words
    for fact in correction.facts:
        source = "the date that you gave" if fact.document == CORRECTIONS else f"the date in {fact.document}"
        words = words.replace(f"{fact_name(fact)} (", f"{source} (")
    return words


def _last_corrections(corrections: list[Correction], messages: list[str]) -> list[Correction]:
    """One message can settle several dates, and they go together."""
    last = corrections[-1:]
    if last and last[0].kind == "confirm":
        return last
    said = [message.split() for message in messages]
    for made in reversed(corrections[:-1]):
        is_same_message = made.reason.split() == last[0].reason.split() and made.reason.split() in said
        if not is_same_message or (made.event, made.rule) in {(other.event, other.rule) for other in last}:
            break
        last.insert(0, made)
    return last
