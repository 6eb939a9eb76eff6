"""The paper's gold set: the facts of seven appeals, and what the court held."""

import re
import tomllib
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict

from .labelled import LabelledCase, load_labelled


class GoldCase(BaseModel):
    """One appeal's dates, and what the court held."""

    model_config = ConfigDict(extra="forbid")

    citation: str
    rule: str
    anchor: date
    day_a: date | None = None
    day_b: date | None = None
    presented: date
    verdict: Literal["in_time", "late"]
    # Only where the judgment states one.
    deadline: date | None = None
    boundary: date | None = None


class GoldSet(BaseModel):
    """The contents of gold.toml."""

    format_version: Literal[1]
    credit: str
    cases: list[GoldCase]


class Appeal(LabelledCase):
    """A gold row that any system can answer: its dates, our own narrative of them, and what was held."""

    held: GoldCase


def load_appeals() -> list[Appeal]:
    """Return the seven appeals, each with our narrative of it."""
    return [
        Appeal(
            id=f"{row.citation} {row.rule}",
            case=row.citation,
            expect="answer",
            text=_narrative(row),
            via="review",
            stated_deadline=row.deadline,
            held=row,
            **row.model_dump(include={"rule", "anchor", "day_a", "day_b", "presented"}),
        )
        for row in load_gold_set().cases
    ]


def _narrative(row: GoldCase) -> str:
    name = "-".join(re.findall(r"\w+", f"{row.citation} {row.rule}".lower()))
    return (Path(__file__).parent / "narratives" / f"{name}.txt").read_text("utf-8")


def load_gold_set() -> GoldSet:
    """Read gold.toml."""
    return GoldSet.model_validate(tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8")))


def load_cases(data: Path | None) -> Sequence[LabelledCase]:
    """Return the user's labelled cases or, with no `data`, the seven appeals."""
    return load_labelled(data) if data else load_appeals()
