"""A conversation on screen: short replies, with the working kept for when it is asked for."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...tools.case.confirming import next_unchecked, why_unconfirmable
from ...tools.case.outcome import Outcome
from ...tools.engine.answer import Answer
from ...tools.render.headline import claim_name, headline, urgent_notes
from ...tools.render.reply import names_earlier_date
from ...tools.render.secondary import HEADING, briefs
from .answers import (
    colour,
    leads_with_date,
    show_candidates,
    show_key_facts,
    show_supposed,
    show_top,
    show_unread,
)
from .page import Page
from .replies import show_notices, show_passages, show_reply, show_usage

if TYPE_CHECKING:
    from ...agent.history.store import Summary


def show_turn(page: Page, outcome: Outcome, pending: str | None, notes_shown: set[object]) -> None:
    """A note in `notes_shown` is not given again, and new ones are added to it."""
    if outcome.intent == "what_if" and not outcome.supposed:
        # Above a what-if that was not followed, the real deadline would pass for its answer.
        show_notices(page, outcome)
    else:
        show_top(page, outcome)
    notes_shown.update(text for answer in outcome.answers[:1] for text in urgent_notes(answer))
    show_reply(page, outcome, first=not leads_with_date(outcome))
    show_supposed(page, outcome)
    show_passages(page, outcome)
    question = pending
    if outcome.intent == "deadline":
        _show_answers(page, outcome.answers, notes_shown)
        asked = (answer.question for answer in outcome.answers if answer.question and not answer.secondary)
        question = pending or next(asked, None)
    show_unread(page, outcome)
    if question and not any(question in paragraph for paragraph in outcome.remarks):
        page.heading(question)
    if outcome.intent == "deadline" and outcome.answers and not outcome.supposed:
        _invite_confirmation(page, outcome.answers)
    if outcome.usage and outcome.usage.calls:
        page.gap()
        show_usage(page, outcome)


def _invite_confirmation(page: Page, answers: list[Answer]) -> None:
    if not why_unconfirmable(answer := next_unchecked(answers)):
        whose = "" if answer is answers[0] else f" for “{claim_name(answer)}”"
        word = "confirm" if answer.question or answers[0].question else "yes"
        page.gap()
        page.text(f"Are the unchecked facts{whose} right? Say “{word}”, or tell me what is wrong.")


def _show_answers(page: Page, answers: list[Answer], notes_shown: set[object]) -> None:
    quoted: set[object] = set()
    for number, answer in enumerate(answer for answer in answers if not answer.secondary):
        if number:
            page.gap()
            page.headline(headline(answer), colour(answer))
            show_key_facts(page, answer, answers)
        if answer.reason:
            page.gap()
            page.text(answer.reason)
        show_candidates(page, "The possible deadlines", answer.alternatives, quoted)
        show_candidates(page, "Earlier acts, each with its own deadline", answer.earlier_acts, quoted)
        # The leading answer's urgent notes already stand beside its headline.
        again = {note.text for note in answer.notes if names_earlier_date(note)} - {*urgent_notes(answers[0])}
        if notes := [
            note.text for note in answer.notes if note.text not in notes_shown or note.text in again
        ]:
            notes_shown.update(notes)
            page.gap()
            page.bullets(notes)
    # Given again whenever a date moves, since "the same date" then means another, or if one is sooner.
    others, days = briefs(answers), [answer.act_by for answer in answers]
    is_sooner = any(
        answer.secondary and answer.act_by and days[0] and answer.act_by < days[0] for answer in answers
    )
    if others and (is_sooner or (*others, *days) not in notes_shown):
        notes_shown.add((*others, *days))
        page.heading(HEADING)
        page.bullets(others)


def show_conversations(page: Page, conversations: Sequence["Summary"]) -> None:
    if not conversations:
        page.text("There are no saved conversations. Start one with 'actby chat'.")
        return
    rows = [
        [
            summary.id,
            f"{summary.updated.astimezone():%Y-%m-%d %H:%M}",
            str(summary.messages),
            summary.title + (" (waiting for your answer)" if summary.pending else ""),
        ]
        for summary in conversations
    ]
    page.table(["Id", "Last used", "Messages", "About"], rows)
    page.gap()
    page.text("To carry one on: actby chat --resume ID", style="dim")
