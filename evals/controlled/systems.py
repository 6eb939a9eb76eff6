"""What answers a controlled item. The pipeline and the direct baseline are shown only its prose."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Literal

from pydantic import BaseModel

from ...agent.llm.errors import ModelError
from ...tools.periods import Period
from ..counterfactual.written_dates import find_dates
from ..runs.model import System
from ..systems.baselines import naive_length
from ..systems.catalogue import system_named
from .items import ControlledItem, ItemText, Solution


# These two have no docstring, since it would be sent to the model and change the baseline.
class NamedDate(BaseModel):
    name: str
    date: str


class DirectReply(BaseModel):
    working: str = ""
    dates: list[NamedDate]
    verdict: Literal["in_time", "late"] | None = None


def controlled_system(name: str, reader: str | None = None) -> System[ControlledItem, Solution]:
    """Return the named system, adapted to controlled items."""
    usual = system_named(name, reader)

    def from_prose(item: ControlledItem) -> Solution:
        from .reading import solve

        return solve(item.prose, (reader or "both") if usual.uses_model else "rules")

    exact = partial(_counted, add=lambda day, period: period.after(day))
    naive = partial(_counted, add=lambda day, period: day + naive_length(period))
    answer, description = {
        "pipeline": (from_prose, usual.description),
        "engine": (exact, "Actby's calendar, given each item's dates and periods."),
        "naive": (naive, "The naive calendar, given each item's dates and periods: 30 days to a month."),
        "direct": (_ask_model, "A model, given the text and the question, answering in one pass."),
    }[name]
    return System(usual.name, answer, usual.uses_model, description)


def _counted(item: ControlledItem, add: Callable[[date, Period], date]) -> Solution:
    solution, day = Solution(), item.start
    for name, span in zip(item.prose.asked, item.spans, strict=True):
        solution.dates[name] = day = add(day, Period(years=span.years, months=span.months, days=span.days))
    if item.presented:
        solution.verdict = "late" if item.presented > day else "in_time"
    return solution


def _ask_model(item: ControlledItem) -> Solution:
    from ..runs.recording import ask_structured

    reply = ask_structured("direct-controlled", _question_text(item.prose), DirectReply)
    if isinstance(reply, ModelError):
        return Solution()
    solution = Solution(verdict=reply.verdict if item.prose.wants_verdict else None)
    for name in item.prose.asked:
        # Where one date is asked for, it does not matter what the model calls it.
        only = len(reply.dates) == len(item.prose.asked) == 1
        given = [entry for entry in reply.dates if only or name in entry.name.lower().replace("_", " ")]
        written = [found for entry in given for found in find_dates(entry.date)]
        days = {found.in_year(found.year) for found in written if found.year and found.day}
        if len(days) == 1 and (day := days.pop()):
            solution.dates[name] = day
    return solution


def _question_text(prose: ItemText) -> str:
    documents = [f"Document {number}:\n{text}" for number, text in enumerate(prose.documents, 1)]
    return "\n\n".join([*documents, f"Question: {prose.question}", f"Names: {', '.join(prose.asked)}"])
