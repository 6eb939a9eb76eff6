"""The seeded items. The pools and the order of draws are the paper's; the sentences are ours."""

from dataclasses import dataclass
from datetime import date, timedelta
from random import Random
from typing import Literal

from pydantic import BaseModel

from ...tools.text.words import MONTHS, long_date
from ..reference import period_after, true_verdict

Style = Literal["digits", "words", "idiom"]
PER_CATEGORY = 30
ROOT = "dismissal"
DEPENDANTS = ["notice deadline", "grievance window", "appeal deadline"]
_NUMBERS = {
    **{1: "one", 2: "two", 3: "three", 6: "six", 9: "nine"},
    **{14: "fourteen", 18: "eighteen", 30: "thirty", 90: "ninety"},
}
_ANCHORS = [
    date.fromisoformat(day)
    for day in (
        *("2024-01-31", "2024-01-30", "2024-01-29", "2023-01-31", "2023-01-30", "2023-01-29"),
        *("2024-02-29", "2024-08-31", "2024-10-31", "2024-11-30", "2023-12-01", "2024-12-31"),
        *("2024-03-31", "2024-05-31", "2024-07-31", "2023-11-30", "2024-04-30", "2024-06-30"),
    )
]
_MARGINS = ((-7, -4, 1, 3), (-3, -1, 4, 7))


@dataclass(frozen=True)
class ItemPeriod:
    """A period, with the idiom that names it if there is one."""

    years: int = 0
    months: int = 0
    days: int = 0
    idiom: str = ""

    def after(self, day: date) -> date:
        return period_after(day, years=self.years, months=self.months, days=self.days)

    def written(self, style: Style) -> str:
        if style == "idiom":
            return self.idiom
        parts = {"year": self.years, "month": self.months, "day": self.days}
        return " and ".join(
            f"{_NUMBERS[count] if style == 'words' else count} {unit}{'s' * (count > 1)}"
            for unit, count in parts.items()
            if count
        )


_PLAIN = [
    *(ItemPeriod(months=count) for count in (1, 3, 6, 9, 18)),
    *(ItemPeriod(years=1), ItemPeriod(years=2), ItemPeriod(years=1, days=1)),
    *(ItemPeriod(days=count) for count in (14, 30, 90)),
]
_IDIOMS = [
    ItemPeriod(days=14, idiom="a fortnight"),
    ItemPeriod(months=3, idiom="a quarter of a year"),
    ItemPeriod(months=6, idiom="half a year"),
    ItemPeriod(years=1, days=1, idiom="a year and a day"),
    ItemPeriod(months=1, days=15, idiom="a month and a half"),
]
_LINKS = [
    ItemPeriod(days=14),
    ItemPeriod(days=30),
    ItemPeriod(months=1),
    ItemPeriod(months=2),
    ItemPeriod(months=3),
    ItemPeriod(years=1),
]


class ItemText(BaseModel):
    """All that a system which reads is shown. `asked` names the dates that the question wants."""

    documents: list[str]
    question: str
    asked: list[str]
    wants_verdict: bool = False


class Solution(BaseModel):
    """The dates asked for, by name, and any verdict."""

    dates: dict[str, date] = {}
    verdict: Literal["in_time", "late"] | None = None


class ControlledItem(BaseModel):
    """An item's text and answer. `start`, `spans` and `presented` are for systems that read no text."""

    id: str
    category: str
    prose: ItemText
    start: date
    spans: list[ItemPeriod]
    presented: date | None = None
    gold: Solution


def generate(seed: int = 0) -> list[ControlledItem]:
    """Generate the items. Seed 0 gives the paper's 210."""
    draw = Random(seed)
    styles: tuple[Style, ...] = ("digits", "words", "idiom")
    items = [_deadline(draw, style, number) for style in styles for number in range(PER_CATEGORY)]
    for links in (2, 3):
        for across in (False, True):
            items += [_cascade(draw, links, across, number) for number in range(PER_CATEGORY)]
    return items


def _deadline(draw: Random, style: Style, number: int) -> ControlledItem:
    anchor = draw.choice(_ANCHORS)
    span = draw.choice(_IDIOMS if style == "idiom" else _PLAIN)
    deadline = span.after(anchor)
    presented = deadline + timedelta(days=draw.choice(_MARGINS[number % 2]))
    text = (
        f"The claimant's employment ended on {long_date(anchor)}. "
        f"Any complaint must be presented within {span.written(style)} of that date. "
        f"The complaint was presented on {long_date(presented)}."
    )
    question = "What was the last day for presenting the complaint, and was it presented in time?"
    category = f"deadline-{style}"
    return ControlledItem(
        id=f"{category}-{number:02}",
        category=category,
        prose=ItemText(documents=[text], question=question, asked=["deadline"], wants_verdict=True),
        start=anchor,
        spans=[span],
        presented=presented,
        gold=Solution(dates={"deadline": deadline}, verdict=true_verdict(deadline, presented)),
    )


def _cascade(draw: Random, links: int, across: bool, number: int) -> ControlledItem:
    root = draw.choice(_ANCHORS)
    spans = [draw.choice(_LINKS) for _ in range(links)]
    new_root = draw.choice([day for day in _ANCHORS if day != root])
    names, stated = DEPENDANTS[:links], _chain(root, spans)
    sentences = [f"The {ROOT} took place on {long_date(root)}."]
    for before, name, span, day in zip([ROOT, *names], names, spans, stated, strict=False):
        period = span.written("digits" if number % 2 else "words")
        sentences.append(f"The {name} falls {period} after the {before}, on {long_date(day)}.")
    documents = [" ".join(sentences), *([_mention(names[-1], root, stated[-1])] if across else [])]
    question = (
        f"The {ROOT} actually took place on {long_date(new_root)}, not {long_date(root)}. "
        f"What are the corrected dates of the {', the '.join(names[:-1])} and the {names[-1]}?"
    )
    category = f"cascade-{links}-{'across' if across else 'within'}"
    return ControlledItem(
        id=f"{category}-{number:02}",
        category=category,
        prose=ItemText(documents=documents, question=question, asked=names),
        start=new_root,
        spans=spans,
        gold=Solution(dates=dict(zip(names, _chain(new_root, spans), strict=True))),
    )


def _chain(day: date, spans: list[ItemPeriod]) -> list[date]:
    return [day := span.after(day) for span in spans]


def _mention(name: str, root: date, day: date) -> str:
    months = round((day - root).days / 30.4)
    gap = "a month and a half" if months <= 1 else f"{months} months"
    return (
        f"The {name} came roughly {gap} after the {ROOT} of {long_date(root)}, "
        f"in {MONTHS[day.month - 1]} {day.year}."
    )
