"""What the workbench shows: each answer with its words and picture, and a matter as a whole."""

import datetime as dt
from typing import Literal, Self

from pydantic import BaseModel, Field

from ....agent.intents.choices import asked_about
from ....tools.case.confirming import why_unconfirmable
from ....tools.case.correction import Correction
from ....tools.case.outcome import Outcome
from ....tools.case.store.files import StoredFile
from ....tools.case.store.log import Entry
from ....tools.case.store.matters import Matter
from ....tools.citation import Citation
from ....tools.documents.unread import Unread
from ....tools.engine.answer import CONFLICTS, Answer
from ....tools.render.candidates import consequence, consequence_parts
from ....tools.render.exports.picture import picture
from ....tools.render.headline import (
    HeadlineParts,
    Tone,
    deadline_line,
    has_passed,
    headline,
    headline_parts,
    next_open,
    tone,
    urgent_notes,
)
from ....tools.render.key_facts import key_facts_line


class Candidate(BaseModel):
    """One of the dates in conflict, with its quotations and where it leads."""

    date: dt.date
    label: str | None
    consequence: str
    deadline_words: str = Field(description="The start of `consequence`: the deadline.")
    standing_words: str = Field(description="The rest: how the claim stands against that deadline.")
    citations: list[Citation]
    picture: str


class Shown(Answer):
    """An answer, with its first line, its picture, and the dates to choose between if they conflict."""

    headline: str
    headline_parts: HeadlineParts
    headline_day: dt.date | None = Field(description="The date that the headline leads with.")
    key_facts_line: str
    can_confirm: bool
    urgent_notes: list[str] = Field(description="The notes that belong beside the headline.")
    picture: str = Field(description="An <svg> element, or empty if there is no date to show.")
    candidates: list[Candidate]
    tone: Tone = Field(description="Whether the date is safe, in doubt, or missed.")
    alternative_headlines: list[str]
    earlier_act_headlines: list[str]

    @classmethod
    def of(cls, answer: Answer) -> Self:
        return cls(
            **dict(answer),
            headline=headline(answer),
            headline_parts=headline_parts(answer),
            headline_day=(next_open(answer) or answer).act_by,
            key_facts_line=key_facts_line(answer),
            can_confirm=not why_unconfirmable(answer),
            urgent_notes=urgent_notes(answer),
            picture=picture(answer),
            candidates=candidates(answer),
            tone=tone(answer),
            alternative_headlines=[*map(deadline_line, answer.alternatives)],
            earlier_act_headlines=[*map(deadline_line, answer.earlier_acts)],
        )


class Message(BaseModel):
    role: Literal["user", "assistant"]
    text: str
    body: str = Field(description="The text without the disclaimer, for a page that carries its own.")


class Chat(BaseModel):
    turns: list[Message] = []
    pending: str | None = Field(default=None, description="The question that would settle a conflict.")
    latest: Outcome | None = Field(
        default=None, description="The last reply's tool steps, passages and notices."
    )


class Paper(BaseModel):
    """A text that citations point into: a paper, or a message that told facts."""

    name: str
    pages: int
    is_message: bool
    excerpt: str | None = Field(default=None, description="For a message: its first words.")


class Logged(Entry):
    words: str
    applies: bool = Field(description="False for an undo, once undone, or if its fact has gone.")

    @classmethod
    def of(cls, entry: Entry, unmatched: list[Correction]) -> Self:
        made = entry.correction
        return cls(
            **dict(entry),
            words=made.words if made else f"Undid correction {entry.undoes}.",
            applies=bool(
                made and not entry.undone_by and made.number not in [other.number for other in unmatched]
            ),
        )


class MatterView(BaseModel):
    """A matter as it stands today."""

    matter: Matter
    today: dt.date
    answers: list[Shown]
    sooner: list[int] = Field(description="The places in `answers` of those that end before the first.")
    notices: list[str]
    unread: list[Unread]
    files: list[StoredFile]
    documents: list[Paper]
    corrections: list[Logged]
    conversation: Chat
    busy: bool = Field(default=False, description="An upload or a message is still being worked on.")


def sooner(answers: list[Answer]) -> list[int]:
    """What the first answer alone would hide. A further limit that has already gone is left out."""
    first = answers[0].act_by if answers else None
    return [
        place
        for place, answer in enumerate(answers)
        if answer.act_by
        and (first is None or answer.act_by < first)
        and not (answer.secondary and has_passed(answer))
    ]


def candidates(answer: Answer) -> list[Candidate]:
    if answer.cause not in CONFLICTS:
        return []
    name, _ = asked_about(answer)
    found: dict[dt.date, Candidate] = {}
    # Alternatives come earliest deadline first, so a date that repeats keeps its safest.
    for alternative in answer.alternatives:
        if (day := getattr(alternative, name)) and day not in found:
            deadline, standing = consequence_parts(alternative)
            found[day] = Candidate(
                date=day,
                label=alternative.label,
                consequence=consequence(alternative),
                deadline_words=deadline,
                standing_words=standing,
                citations=alternative.citations.get(name, []),
                picture=picture(alternative),
            )
    return list(found.values())
