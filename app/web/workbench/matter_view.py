"""Build the page's view of a stored matter from its analysis and its conversation."""

from ....agent.conversation.session import Conversation
from ....agent.matters import matter_status
from ....tools import clock
from ....tools.case.store import files, log
from ....tools.engine.answer import CONFLICTS, Answer
from ....tools.text.quoting import excerpt
from .views import Chat, Logged, MatterView, Message, Paper, Shown, sooner


def view_of(matter: str) -> MatterView:
    """Return a matter as it stands today."""
    today = clock.today()
    status = matter_status(matter, today)
    case, matter = status.case, status.matter.id
    lapsed = [
        f"{correction.title} is not applied, because the papers no longer give that fact."
        for correction in status.unmatched
    ]
    return MatterView(
        matter=status.matter,
        today=today,
        answers=[Shown.of(answer) for answer in status.answers],
        sooner=sooner(status.answers),
        notices=[*status.notices, *lapsed],
        unread=case.unread,
        files=files.list_files(matter),
        documents=[
            Paper(
                name=document.name,
                pages=len(document.page_starts),
                is_message=document.is_question,
                excerpt=excerpt(document.text) if document.is_question else None,
            )
            for document in case.documents
        ],
        corrections=[Logged.of(entry, status.unmatched) for entry in log.read_log(matter)],
        conversation=_chat(Conversation.of_matter(matter), status.answers),
    )


def _chat(conversation: Conversation, answers: list[Answer]) -> Chat:
    """A review that answers no message only repeats the deadlines, so it is left out."""
    said, outcome = conversation.turns, conversation.outcome
    turns = [
        Message.model_validate({"body": turn["text"], **turn})
        for before, turn in zip([None, *said], said, strict=False)
        if turn["role"] == "user" or (before and before["role"] == "user")
    ]
    return Chat(
        turns=turns,
        pending=next(
            (answer.question for answer in answers if answer.cause in CONFLICTS and not answer.secondary),
            None,
        ),
        latest=outcome if turns and outcome and outcome.reply == turns[-1].text else None,
    )
