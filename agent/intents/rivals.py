"""A message that settles nothing is still kept if it could make a deadline earlier, so the gate sees it."""

from datetime import date, timedelta

from ...tools.case.analysis import analyse, answer_rule
from ...tools.case.case import Case
from ...tools.documents.document import Document
from ...tools.engine.answer import Answer
from ...tools.extraction.reader import read_document
from ...tools.packs.vocabulary import vocabulary
from ...tools.tdg.tags import Tag
from ...tools.text.words import iso_in_words
from .dates import Unclear, amended, dates_said, days_fitting
from .standing import Standing
from .statements import Statement


def kept_as_rival(message: str, said: list[Statement], standing: Standing, *, is_unclear: bool) -> str | None:
    """The text to keep, or None if nothing in the message could bring a deadline forward."""
    live = [each for each in said if each.mood in ("told", "guessed")]
    start = first_start(standing.main)
    if said and not live:
        return None
    if not start and is_unclear and all(each.said.day and not each.said.month for each in live):
        # The reader would guess the latest month. The day is held until the user names one.
        return None
    if live and _brings_forward(message, standing):
        return message
    events = {None, standing.anchor}
    if (is_unclear or only_foretold(standing)) and "garden" not in message.lower():
        events |= {*vocabulary().events[standing.anchor].stand_ins}
    about_start = [each for each in live if each.event in events]
    # A named month says more than "about three months ago" beside it.
    named = [each for each in about_start if each.said.month] or about_start
    days = [day for each in named if (day := _earliest(each, standing))]
    if sooner := [day for day in days if not start or day < start.isoformat()]:
        return spelt_out(message, standing, min(sooner))
    if start and len(live) == len(said) and (day := _read_together(message, standing)) and day < start:
        return spelt_out(message, standing, day.isoformat())
    # It may be the start of a claim that is raised later.
    is_open = any(not start or (each.said.earliest or "9") < start.isoformat() for each in live)
    return message if is_open else None


def only_foretold(standing: Standing) -> bool:
    """Whether the end of the job is only worked out from notice, and no one has said that it came."""
    endings = [fact for fact in standing.facts if fact.event == "termination"]
    return bool(endings) and all(fact.derived or Tag.PROSPECTIVE in fact.tags for fact in endings)


def spelt_out(message: str, standing: Standing, value: str) -> str:
    """A message is read alone, so what it means in this conversation is added in square brackets."""
    return f"{message}\n[{vocabulary().label(standing.anchor)}: {iso_in_words(value)}]"


def first_start(answer: Answer) -> date | None:
    """The earliest day that an answer counts from."""
    return min((each.anchor for each in (answer, *answer.alternatives) if each.anchor), default=None)


def _earliest(statement: Statement, standing: Standing) -> str | None:
    said, start = statement.said, first_start(standing.main)
    if said.problem and not said.earliest:
        # "31 September" is no day, but it still names a month.
        months = dates_said("in " + " ".join(filter(str.isalpha, said.words.split())), standing.today)
        return next((each.earliest for each in months if each.month), None)
    if said.month and not said.day and said.earliest:
        return said.earliest
    try:
        day = amended(said, start) if start else None
    except Unclear:
        # From 3 November, "the 30th" may be in October.
        day = (
            next(iter(days_fitting(said, start - timedelta(7), start)), None) if start and said.day else None
        )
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
