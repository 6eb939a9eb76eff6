"""The names of the dates that a computation takes, in each rule's own words."""

from ..engine.answer import Answer, Input

INPUTS: tuple[Input, ...] = ("anchor", "day_a", "day_b", "presented")


def input_name(answer: Answer, name: Input) -> str:
    """Return the label for one of an answer's input dates."""
    service = answer.pause_service or "Conciliator"
    return {
        "anchor": "Starting date",
        "day_a": f"{service} notified (Day A)",
        "day_b": f"{service} certificate (Day B)",
        "presented": f"{answer.action.noun[:1].upper()}{answer.action.noun[1:]} {answer.action.taken}",
    }[name]
