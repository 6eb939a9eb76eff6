"""The conversational reply that needs no model. Every date in it comes from an answer."""

from ..engine.answer import Answer
from .candidates import consequence, starting_point
from .disclaimer import NOT_LEGAL_ADVICE
from .headline import headline
from .secondary import brief


def reply_text(answers: list[Answer]) -> str:
    """The main answer in full, then each other claim's headline and any warning not yet given."""
    if not answers:
        return f"I could not tell which claim this is about. What happened, and when?\n\n{NOT_LEGAL_ADVICE}"
    main, *others = answers
    said = {note.text for note in main.notes}
    paragraphs = [headline(main), *_explanation(main), *_earlier_acts(main)]
    paragraphs.append(" ".join(note.text for note in main.notes))
    for other in others:
        if other.secondary:
            paragraphs.append(brief(other, answers))
            continue
        fresh = [note.text for note in other.notes if note.text not in said]
        said.update(fresh)
        sentences = [f"{other.title or other.rule}: {headline(other)}", other.reason, *fresh]
        paragraphs.append(" ".join(filter(None, sentences)))
    question = next((answer.question for answer in answers if answer.question and not answer.secondary), None)
    return "\n\n".join(filter(None, [*paragraphs, question, NOT_LEGAL_ADVICE]))


def _explanation(answer: Answer) -> list[str]:
    claim = f"{answer.title or answer.rule}."
    if answer.status == "determined":
        return [" ".join([claim, *(step.text for step in answer.working)])]
    return [f"{claim} {answer.reason or ''}".strip(), _bullets(answer.alternatives)]


def _earlier_acts(answer: Answer) -> list[str]:
    if not answer.earlier_acts:
        return []
    return [f"Each earlier act also has a deadline of its own:\n{_bullets(answer.earlier_acts)}"]


def _bullets(candidates: list[Answer]) -> str:
    return "\n".join(f"- From {starting_point(answer)}: {consequence(answer)}." for answer in candidates)
