"""The one conversation that the workbench holds about each matter. It has the matter's own id."""

from dataclasses import dataclass, field

from ....agent.conversation import store
from ....agent.conversation.runner import OnEvent
from ....agent.conversation.session import Conversation
from ....tools.case.case import Case
from ....tools.case.outcome import Outcome


@dataclass(frozen=True)
class Said:
    """What a conversation holds. `case` has the messages that told facts."""

    case: Case = field(default_factory=Case)
    rule: str | None = None
    turns: list[dict[str, str]] = field(default_factory=list)
    outcome: Outcome | None = None


def said_about(matter_id: str) -> Said:
    if not _has_begun(matter_id):
        return Said()
    saved = store.load(matter_id)
    values = saved.checkpoint.checkpoint["channel_values"]
    try:
        case, outcome = Case.model_validate(values["record"]), Outcome.model_validate(values["outcome"])
    except (KeyError, ValueError):
        raise store.damaged(saved.summary.id) from None
    return Said(case, values.get("rule"), values.get("turns", []), outcome)


def others_with_facts(matter_id: str) -> list[str]:
    """The matter's conversations in a terminal in which dates were told."""
    others = [summary.id for summary in store.summaries() if summary.matter == matter_id != summary.id]
    values = {other: store.load(other).checkpoint.checkpoint["channel_values"] for other in others}
    return [other for other in others if values[other].get("record", {}).get("documents")]


def say(matter_id: str, text: str, on_event: OnEvent | None = None) -> Outcome:
    if _has_begun(matter_id):
        talk = Conversation.resume(matter_id)
    else:
        talk = Conversation.start(matter=matter_id)
        talk.id = matter_id
    # "The second one" must mean the candidates on the page, so first catch up with uploads and corrections.
    talk.open()
    return talk.say(text, on_event)


def _has_begun(matter_id: str) -> bool:
    return any(summary.id == matter_id for summary in store.summaries())
