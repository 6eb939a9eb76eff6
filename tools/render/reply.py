"""The conversational reply that needs no model. Every date in it comes from an answer."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from ..engine.answer import Answer, Note
from .candidates import consequence, starting_point
from .disclaimer import NOT_LEGAL_ADVICE
from .headline import headline, urgent_notes
from .key_facts import key_facts_line
from .secondary import brief

_EARLIER_DATE = ("disputed_choice", "earlier_elsewhere", "earlier_date_given", "earlier_deadline")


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


def answer_paragraphs(answers: list[Answer], given: str = "") -> list[Paragraph]:
    """The leading answer in full, then each other claim's headline. A warning in `given` is not repeated."""
    if not answers:
        return [Paragraph("I could not tell which claim this is about. What happened, and when?")]
    main, *others = answers
    said = {note.text for note in main.notes}
    notes, urgent = _still_to_give(main, given), urgent_notes(main)
    paragraphs = [headline(main), key_facts_line(main), *(text for text in urgent if text in notes)]
    paragraphs += [*_explanation(main), *_earlier_acts(main)]
    paragraphs.append(" ".join(text for text in notes if text not in urgent))
    for other in others:
        if other.secondary:
            words = brief(other, answers)
            is_sooner = (other.act_by or date.max) < (main.act_by or date.max) or urgent_notes(other)
            # "The same date" means another once the main date has moved.
            if is_sooner or words not in given or headline(main) not in given:
                paragraphs.append(words)
            continue
        fresh = [text for text in _still_to_give(other, given) if text not in said]
        said.update(fresh)
        facts = key_facts_line(other) if key_facts_line(other) != key_facts_line(main) else ""
        paragraphs.append(" ".join(filter(None, [headline(other), facts, other.reason, *fresh])))
    question = next((answer.question for answer in answers if answer.question and not answer.secondary), None)
    return [Paragraph(text, is_remark=False) for text in (*paragraphs, question) if text]


def names_earlier_date(note: Note) -> bool:
    """Whether a warning gives a date to act by that is sooner than the headline's, and so is always shown."""
    return note.kind in _EARLIER_DATE or "act by" in note.text


def _still_to_give(answer: Answer, given: str) -> list[str]:
    return [note.text for note in answer.notes if note.text not in given or names_earlier_date(note)]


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
