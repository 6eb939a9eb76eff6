"""What answers a controlled item. The pipeline and the direct baseline are shown only its prose."""

from collections.abc import Callable
from datetime import date, timedelta
from typing import Literal

from pydantic import BaseModel

from ...agent.llm.errors import ModelError
from ...prompts import prompt
from ...tools.periods import Period
from ..counterfactual.written_dates import dates_written
from ..runs.model import System
from ..systems.catalogue import system_named
from .items import ControlledItem, Prose, Solution, Span


class NamedDate(BaseModel):
    name: str
    date: str


class DirectReply(BaseModel):
    working: str = ""
    dates: list[NamedDate]
    verdict: Literal["in_time", "late"] | None = None


def controlled_system(name: str, reader: str | None = None) -> System[ControlledItem, Solution]:
    """The catalogue's four systems, with its checks on the options, put to these items."""
    usual = system_named(name, reader)

    def from_prose(item: ControlledItem) -> Solution:
        from .reading import solve

        return solve(item.prose, (reader or "both") if usual.uses_model else "rules")

    answer, description = {
        "pipeline": (from_prose, usual.description),
        "engine": (_exactly, "Actby's calendar, given each item's dates and periods."),
        "naive": (_naively, "The naive calendar, given each item's dates and periods: 30 days to a month."),
        "direct": (_directly, "A model, given the text and the question, answering in one pass."),
    }[name]
    return System(usual.name, answer, usual.uses_model, description)


def _exactly(item: ControlledItem) -> Solution:
    return _counted(item, lambda day, by: Period(years=by.years, months=by.months, days=by.days).after(day))


def _naively(item: ControlledItem) -> Solution:
    return _counted(item, lambda day, by: day + timedelta(days=365 * by.years + 30 * by.months + by.days))


def _counted(item: ControlledItem, add: Callable[[date, Span], date]) -> Solution:
    solution, day = Solution(), item.start
    for name, span in zip(item.prose.asked, item.spans, strict=True):
        solution.dates[name] = day = add(day, span)
    if item.presented:
        solution.verdict = "late" if item.presented > day else "in_time"
    return solution


def _directly(item: ControlledItem) -> Solution:
    from langchain_core.messages import HumanMessage, SystemMessage

    from ..runs.recording import model_client

    messages = [SystemMessage(prompt("direct-controlled")), HumanMessage(_put(item.prose))]
    try:
        reply = model_client().structured(messages, DirectReply)
    except ModelError as error:
        # The endpoint worked, and the model gave no answer.
        if error.kind == "refused" or (error.kind == "malformed" and error.raw):
            return Solution()
        raise
    solution = Solution(verdict=reply.verdict if item.prose.wants_verdict else None)
    for name in item.prose.asked:
        # Where one date is asked for, it does not matter what the model calls it.
        only = len(reply.dates) == len(item.prose.asked) == 1
        given = [
            named_date
            for named_date in reply.dates
            if only or name in named_date.name.lower().replace("_", " ")
        ]
        written = [found for named_date in given for found in dates_written(named_date.date)]
        days = {other.in_year(other.year) for other in written if other.year and other.day}
        if len(days) == 1 and (day := days.pop()):
            solution.dates[name] = day
    return solution


def _put(prose: Prose) -> str:
    documents = [f"Document {number}:\n{text}" for number, text in enumerate(prose.documents, 1)]
    return "\n\n".join([*documents, f"Question: {prose.question}", f"Names: {', '.join(prose.asked)}"])
