"""A matter's papers, corrections and chat as one case, and the answers that follow."""

from dataclasses import dataclass, replace
from datetime import date

from ....agent.matters import stored_case, urgency
from ....agent.state import CONFLICTS
from ....tools import clock
from ....tools.binding.claim_answers import assumption_notices, checked, claims_in, separation_notices
from ....tools.case.case import Case
from ....tools.case.corrections import unmatched
from ....tools.case.store import files, log, matters
from ....tools.case.store.matters import Matter
from ....tools.engine.answer import Answer
from ....tools.errors import ActbyError, UsageError
from ....tools.render.exports.contents import gather
from ....tools.render.exports.formats import File, render
from ....tools.render.headline import headline
from .talk import Said, others_with_facts, said_about
from .views import Chat, Listed, Logged, MatterView, Message, Paper, Shown, sooner, tone


@dataclass(frozen=True)
class Opened:
    matter: Matter
    case: Case
    said: Said
    today: date

    def answers(self) -> list[Answer]:
        """Every claim that is raised, and any other that the user has turned to in chat."""
        case, rule = self.case, self.said.rule
        answers = case.answers(self.today) if case.documents or case.corrections else []
        if answers and rule and all(answer.rule != rule for answer in answers):
            answers += case.answers(self.today, rule)
        return [checked(answer) for answer in answers]


def open_matter(matter: str) -> Opened:
    found = matters.get_matter(matter)
    case, said = stored_case(found.id), said_about(found.id)
    case.documents += said.case.documents
    case.graphs += said.case.graphs
    return Opened(found, case, said, clock.today())


def view_of(matter: str) -> MatterView:
    opened = open_matter(matter)
    case, answers = opened.case, opened.answers()
    lapsed = unmatched(case.graphs, case.corrections)
    notices: list[str] = []
    if answers:
        strands = case.strands()
        notices += [*separation_notices(strands), *assumption_notices(claims_in(strands, place=case.place))]
    notices += [
        f"{correction.title} is not applied, because the papers no longer give that fact."
        for correction in lapsed
    ]
    notices += [
        f"Dates told in another conversation ('actby chat --resume {each}') are not counted here. "
        "Tell them again in this chat."
        for each in others_with_facts(opened.matter.id)
    ]
    return MatterView(
        matter=opened.matter,
        today=opened.today,
        answers=[Shown.of(answer) for answer in answers],
        sooner=sooner(answers),
        notices=notices,
        unread=case.unread,
        files=files.list_files(opened.matter.id),
        documents=[
            Paper(name=document.name, pages=len(document.page_starts), is_message=document.is_question)
            for document in case.documents
        ],
        corrections=[Logged.of(entry, lapsed) for entry in log.read_log(opened.matter.id)],
        conversation=_chat(opened.said, answers),
    )


def list_matters() -> list[Listed]:
    """The nearest deadline first, then those that have passed, then the rest."""
    return sorted(map(_listed, matters.list_matters()), key=lambda listed: urgency(listed.answer))


def export(matter: str, file_format: str) -> File:
    opened = open_matter(matter)
    if not (answers := opened.answers()):
        raise UsageError("There is nothing to export yet. Add papers, or say what happened and when.")
    return render(replace(gather(opened.case, name=opened.matter.name), answers=answers), file_format)


def _listed(matter: Matter) -> Listed:
    try:
        opened = open_matter(matter.id)
        answer = min(opened.answers(), key=urgency, default=None)
    except ActbyError as error:
        return Listed(matter=matter, problem=str(error))
    return Listed(
        matter=matter,
        documents=len(opened.case.papers),
        unread=len(opened.case.unread),
        answer=answer,
        headline=answer and headline(answer),
        tone=answer and tone(answer),
    )


def _chat(said: Said, answers: list[Answer]) -> Chat:
    """A review that answers no message only repeats the deadlines, so it is left out."""
    turns = [
        Message.model_validate(turn)
        for before, turn in zip([None, *said.turns], said.turns, strict=False)
        if turn["role"] == "user" or (before and before["role"] == "user")
    ]
    is_reply = bool(turns and said.outcome and said.outcome.reply == turns[-1].text)
    return Chat(
        turns=turns,
        pending=next(
            (answer.question for answer in answers if answer.cause in CONFLICTS and not answer.secondary),
            None,
        ),
        latest=said.outcome if is_reply else None,
    )
