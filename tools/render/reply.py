"""The conversational reply that needs no model. Every date in it comes from an answer."""

from collections.abc import Iterable
from typing import NamedTuple

from ..engine.answer import Answer
from .candidates import consequence, starting_point
from .disclaimer import NOT_LEGAL_ADVICE
from .headline import headline, urgent_notes
from .key_facts import key_facts_line
from .secondary import brief


class Paragraph(NamedTuple):
    """A piece of a reply. A face that draws the answers and passages itself shows only the remarks."""

    text: str
    is_remark: bool = True


DISCLAIMER = Paragraph(NOT_LEGAL_ADVICE, is_remark=False)
# The first line of a model's paragraph. It is part of the text, so that no face can lose it.
MODEL_MARK = "In the model's words, with dates checked by Actby:"


def joined(paragraphs: Iterable[Paragraph]) -> str:
    """Return a reply as plain text."""
    return "\n\n".join(paragraph.text for paragraph in paragraphs if paragraph.text)


def reply_text(answers: list[Answer]) -> str:
    """Return the whole reply that gives these answers, as plain text."""
    return joined([*answer_paragraphs(answers), DISCLAIMER])


def answer_paragraphs(answers: list[Answer]) -> list[Paragraph]:
    """The leading answer in full, then each other claim's headline and any warning not yet given."""
    if not answers:
        return [Paragraph("I could not tell which claim this is about. What happened, and when?")]
    main, *others = answers
    said = {note.text for note in main.notes}
    paragraphs = [headline(main), key_facts_line(main), *urgent_notes(main), *_explanation(main)]
    paragraphs += _earlier_acts(main)
    paragraphs.append(" ".join(note.text for note in main.notes if note.text not in urgent_notes(main)))
    for other in others:
        if other.secondary:
            paragraphs.append(brief(other, answers))
            continue
        fresh = [note.text for note in other.notes if note.text not in said]
        said.update(fresh)
        facts = key_facts_line(other) if key_facts_line(other) != key_facts_line(main) else ""
        paragraphs.append(" ".join(filter(None, [headline(other), facts, other.reason, *fresh])))
    question = next((answer.question for answer in answers if answer.question and not answer.secondary), None)
    return [Paragraph(text, is_remark=False) for text in (*paragraphs, question) if text]


def _explanation(answer: Answer) -> list[str]:
    if answer.status == "determined":
        return [" ".join(step.text for step in answer.working)]
    return [answer.reason or "", _bullets(answer.alternatives)]


def _earlier_acts(answer: Answer) -> list[str]:
    if not answer.earlier_acts:
        return []
    return [f"Each earlier act also has a deadline of its own:\n{_bullets(answer.earlier_acts)}"]


def _bullets(candidates: list[Answer]) -> str:
    return "\n".join(f"- From {starting_point(answer)}: {consequence(answer)}." for answer in candidates)
