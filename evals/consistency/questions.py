"""The six questions, the order they are put in, and what came back."""

import random
from collections.abc import Iterable, Sequence
from typing import Literal

from pydantic import BaseModel

from ..datasets.labelled import LabelledCase

QuestionKey = Literal["presented", "deadline", "last_date", "verdict", "delta_days", "complied"]
Condition = Literal["separate", "together"]

SEED = "20260801"
QUESTIONS: dict[QuestionKey, str] = {
    "presented": "On what date was the claim presented?",
    "deadline": "What was the deadline for the claim, after any extension for conciliation?",
    "last_date": "What was the last day on which the claim would have been in time?",
    "verdict": "Was the claim in time or out of time?",
    "delta_days": "How many days late or early was it?",
    "complied": "Was the time limit met?",
}


class Interview(BaseModel):
    """One case under one condition. Each call holds the questions that are put at once, in order."""

    case: LabelledCase
    condition: Condition
    calls: list[list[QuestionKey]]


class Exchange(BaseModel):
    """The questions of one call, and the reply."""

    fields: list[QuestionKey]
    reply: str


class Transcript(BaseModel):
    """The replies as they were given, so that scoring again reads them again."""

    form: Literal["json", "words"]
    exchanges: list[Exchange]


def question_order(case_id: str) -> list[QuestionKey]:
    """Return the six questions in an order seeded by the case's id."""
    fields = list(QUESTIONS)
    random.Random(f"{SEED}:{case_id}").shuffle(fields)
    return fields


def interviews(cases: Iterable[LabelledCase], conditions: Sequence[Condition]) -> list[Interview]:
    """Return an interview for each case under each condition."""
    return [
        Interview(case=case, condition=condition, calls=_calls(question_order(case.id), condition))
        for case in cases
        for condition in conditions
    ]


def _calls(order: list[QuestionKey], condition: Condition) -> list[list[QuestionKey]]:
    return [order] if condition == "together" else [[field] for field in order]
