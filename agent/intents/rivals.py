"""A message that settles nothing is still kept if it could make a deadline earlier, so the gate sees it."""

from datetime import date

from ...tools.case.analysis import analyse, answer_rule
from ...tools.case.case import Case
from ...tools.documents.document import Document
from ...tools.engine.answer import Answer
from ...tools.extraction.reader import read_document
from ...tools.packs.vocabulary import vocabulary
from ...tools.text.words import iso_in_words
from .dates import Unclear, amended
from .standing import Standing
from .statements import Statement


def kept_as_rival(message: str, said: list[Statement], standing: Standing) -> str | None:
    """The text to keep, or None if nothing in the message could bring a deadline forward."""
    live = [each for each in said if each.mood in ("told", "guessed")]
    if any(each.mood == "supposed" for each in said) and not live:
        return None
    start = first_start(standing.main)
    about_start = [each for each in live if each.event in (None, standing.anchor)]
    # A named month says more than "about three months ago" beside it.
    named = [each for each in about_start if each.said.month] or about_start
    days = [day for each in named if (day := _earliest(each, standing))]
    sooner = [day for day in days if not start or day < start.isoformat()]
    if live and _brings_forward(message, standing):
        return message
    if sooner:
        return spelt_out(message, standing, min(sooner))
    if (day := _read_together(message, standing)) and (not start or day < start):
        return spelt_out(message, standing, day.isoformat())
    # It may yet be finished, or be the start of a claim that is raised later.
    is_open = any(not start or (each.said.earliest or "9") < start.isoformat() for each in live)
    return message if is_open else None


def spelt_out(message: str, standing: Standing, value: str) -> str:
    """A message is read alone, so what it means in this conversation is added in square brackets."""
    return f"{message}\n[{vocabulary().label(standing.anchor)}: {iso_in_words(value)}]"


def first_start(answer: Answer) -> date | None:
    """The earliest day that an answer counts from."""
    return min((each.anchor for each in (answer, *answer.alternatives) if each.anchor), default=None)


def _earliest(statement: Statement, standing: Standing) -> str | None:
    said, start = statement.said, first_start(standing.main)
    if said.month and not said.day and said.earliest:
        return said.earliest
    try:
        day = amended(said, start) if start else None
    except Unclear:
        day = None
    if day and day <= standing.today:
        return day.isoformat()
    is_placed = said.month or said.problem
    return said.earliest if is_placed and (said.earliest or "9") <= standing.today.isoformat() else None


def _with(case: Case, text: str, today: date) -> Case:
    told = Document("this message", text, written=today, is_question=True)
    return case.model_copy(
        update={"documents": [*case.documents, told], "graphs": [*case.graphs, read_document(told)]}
    )


def _brings_forward(message: str, standing: Standing) -> bool:
    case, today = standing.case, standing.today
    before = {each.rule: each.act_by or date.max for each in analyse(case, today).answers}
    after = analyse(_with(case, message, today), today).answers
    return any(each.act_by and each.act_by < before.get(each.rule, date.max) for each in after)


def _read_together(message: str, standing: Standing) -> date | None:
    """Where time would start had the user told it all at once. Breaking a story up must not gain time."""
    today = standing.today
    # "Yesterday" in a message of another day would be misread.
    texts = [each.text for each in standing.case.documents if each.is_question and each.written == today]
    if not texts or standing.case.corrections:
        return None

    def start(parts: list[str]) -> date | None:
        story = " ".join(f"{part.rstrip('. ')}." for part in parts)
        return first_start(answer_rule(_with(Case(), story, today), standing.pack.id, today))

    day = start([*texts, message])
    return day if day != start(texts) else None
