"""The frozen test set. Nobody reads or tunes on it, so scoring it gives totals and never an item."""

import gzip
from collections.abc import Iterable
from importlib.resources import files
from typing import Literal, get_args

from pydantic import BaseModel, Field

from ..agent.readers import read_all
from ..tools.case.analysis import answer_rule
from ..tools.case.case import Case
from ..tools.documents.loading import text_document
from ..tools.engine.answer import Answer
from ..tools.extraction.learned.encoder import load_encoder
from .datasets.labelled import LabelledCase
from .report.sheet import Sheet, Table
from .scorers.counts import Share, share
from .scorers.deadlines import score_deadline

Grade = Literal["right", "unsettled", "too_early", "too_late", "invented_filing", "invented_pause"]
_NAMES: dict[Grade, str] = {
    "right": "Right",
    "unsettled": "Needlessly unsettled",
    "too_early": "Too early",
    "too_late": "Too late",
    "invented_filing": "Invented filing",
    "invented_pause": "Invented pause",
}


class Story(LabelledCase):
    """A user's own words, or a small bundle of papers by name."""

    kind: str = "plain"
    papers: dict[str, str] = Field(default_factory=dict)


class FrozenReport(BaseModel):
    """The share of texts with each grade. Every text has exactly one."""

    encoder: bool
    grades: dict[Grade, Share]
    plain_unsettled: Share


def frozen_stories() -> list[Story]:
    """Load the set. It is stored compressed, so that no search or diff shows its words."""
    lines = gzip.decompress(files(__package__ or "").joinpath("frozen.jsonl.gz").read_bytes()).splitlines()
    return [Story.model_validate_json(line) for line in lines]


def answer_story(story: Story) -> Answer:
    """Read and analyse a story with no chat model."""
    documents = [text_document(name, text) for name, text in story.papers.items()]
    documents = documents or [
        text_document("question", story.text or "", written=story.today, is_question=True)
    ]
    return answer_rule(
        Case(documents=documents, graphs=read_all(documents, "rules", None)), story.rule, story.today
    )


def grade(story: Story, answer: Answer) -> Grade:
    """Grade an answer by its worst fault. An abstention whose date to act by is too late is too late."""
    item = score_deadline(story, answer)
    if answer.presented and not story.presented:
        return "invented_filing"
    if item.outcome == "too_late" or item.unsafe_act_by:
        return "too_late"
    if answer.paused and not story.day_a:
        return "invented_pause"
    return "right" if item.outcome == "right" else "unsettled" if item.outcome == "abstained" else "too_early"


def score_stories(stories: Iterable[Story]) -> FrozenReport:
    """Total the grades."""
    graded = [(story, grade(story, answer_story(story))) for story in stories]
    return FrozenReport(
        encoder=not isinstance(load_encoder(), str),
        grades={
            name: share((story.id, given == name) for story, given in graded) for name in get_args(Grade)
        },
        plain_unsettled=share(
            (story.id, given == "unsettled") for story, given in graded if story.kind == "plain"
        ),
    )


def frozen_sheet(report: FrozenReport) -> Sheet:
    """Lay out the totals."""
    rows = [[_NAMES[name], str(part)] for name, part in report.grades.items()]
    rows.append(["Plain stories left unsettled", str(report.plain_unsettled)])
    reader = "with the encoder" if report.encoder else "by patterns alone"
    table = Table("Model-written, model-labelled texts", ["Grade", "Texts (share; 95% interval)"], rows)
    return Sheet("The frozen set", f"{report.grades['right'].percent()} right, read {reader}.", [table])
