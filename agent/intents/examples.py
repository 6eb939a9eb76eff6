"""What to suggest that the user says, in the words of the rule in hand."""

from ...tools.engine.answer import Answer

NOT_FOLLOWED = "I did not understand that what-if."


def what_if_question(main: Answer | None) -> str:
    if main and main.pause_service and not main.day_a:
        return f"what if I contact {main.pause_service} tomorrow?"
    return f"what if I {main.action.verb if main else 'file'} tomorrow?"


def example_what_if(main: Answer | None) -> str:
    return f"“{what_if_question(main)}”"


def example_messages(main: Answer | None) -> list[str]:
    return [
        "I was dismissed on 3 November",
        "actually it was the 14th",
        what_if_question(main),
        "why not the appeal date?",
        "and for discrimination?",
        "what does the letter say about the appeal?",
        "drop the wages claim",
        "undo that",
    ]


def what_would_happen(main: Answer) -> str:
    if main.pause_service:
        return f"What would happen on that day: contacting {main.pause_service}, the certificate, or filing?"
    return f"What would happen on that day? For example: {example_what_if(main)}"
