"""What the workbench shows: each answer with its words and picture, and a matter as a whole."""

import datetime as dt
from typing import Literal, Self

from pydantic import BaseModel, Field

from ....agent.intents.choices import asked_about
from ....agent.state import CONFLICTS
from ....tools.case.correction import Correction
from ....tools.case.outcome import Outcome
from ....tools.case.store.files import StoredFile
from ....tools.case.store.log import Entry
from ....tools.case.store.matters import Matter
from ....tools.citation import Citation
from ....tools.documents.unread import Unread
from ....tools.engine.answer import Answer
from ....tools.render.candidates import consequence
from ....tools.render.exports.picture import picture
from ....tools.render.headline import has_passed, headline

Tone = Literal["good", "doubt", "late"]


class Candidate(BaseModel):
    """One of the dates in conflict, with its quotations and where it leads."""

    date: dt.date
    label: str | None
    consequence: str
    citations: list[Citation]
    picture: str


class Shown(Answer):
    """An answer, with its first line, its picture, and the dates to choose between if they conflict."""

    headline: str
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
            picture=picture(answer),
            candidates=candidates(answer),
            tone=tone(answer),
            alternative_headlines=[*map(headline, answer.alternatives)],
            earlier_act_headlines=[*map(headline, answer.earlier_acts)],
        )


class Message(BaseModel):
    role: Literal["user", "assistant"]
    text: str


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


class Logged(Entry):
    words: str
    applies: bool = Field(description="False for an undo, once undone, or if its fact has gone.")

    @classmethod
    def of(cls, entry: Entry, unmatched: list[Correction]) -> Self:
        made = entry.correction
        return cls(
            **dict(entry),
            words=made.words if made else f"Undid correction {entry.undoes}.",
            applies=bool(made and not entry.undone_by and made not in unmatched),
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


class Listed(BaseModel):
    """A matter in a list, with its most pressing answer or the reason it cannot be opened."""

    matter: Matter
    documents: int = 0
    unread: int = 0
    answer: Answer | None = None
    headline: str | None = None
    tone: Tone | None = None
    problem: str | None = None


def tone(answer: Answer) -> Tone:
    is_missed = answer.verdict == "late" or has_passed(answer)
    could_turn = answer.provisional and (is_missed or answer.presented)
    if answer.status == "indeterminate" or answer.paused or could_turn:
        return "doubt"
    return "late" if is_missed else "good"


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
            found[day] = Candidate(
                date=day,
                label=alternative.label,
                consequence=consequence(alternative),
                citations=alternative.citations.get(name, []),
                picture=picture(alternative),
            )
    return list(found.values())
