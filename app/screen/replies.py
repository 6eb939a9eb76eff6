"""What an outcome holds beside its answers: the reply, passages, notices, and who did the reading."""

import re

from ...tools.case.outcome import Outcome
from ...tools.render.disclaimer import NOT_LEGAL_ADVICE
from ...tools.render.headline import headline
from ...tools.render.reply import reply_text
from ...tools.render.unread import INCOMPLETE
from ...tools.text.quoting import excerpt, place
from ...tools.text.words import count
from .page import Page

READERS = {"rules": "the rule reader", "model": "the model reader", "both": "the rule and model readers"}
_LIST_ITEM = re.compile(r"([-*]|\d{1,2}\.) (.*)")


def reply_paragraphs(outcome: Outcome) -> list[str]:
    """The reply, less whatever the screen draws from the answers themselves."""
    drawn = {NOT_LEGAL_ADVICE, INCOMPLETE, *map(headline, outcome.answers[:1])}
    if outcome.answers and outcome.intent == "deadline" and outcome.worded_by == "template":
        drawn.update(reply_text(outcome.answers).split("\n\n"))
    paragraphs = [paragraph.strip() for paragraph in (outcome.reply or "").split("\n\n")]
    if outcome.passages and outcome.worded_by == "template":
        from ...tools.render.explanation import quoted

        paragraphs = [paragraph for paragraph in paragraphs if quoted(outcome.passages[0]) not in paragraph]
    return [paragraph for paragraph in paragraphs if paragraph and paragraph not in drawn]


def show_reply(page: Page, outcome: Outcome, *, first: bool = False) -> None:
    for number, paragraph in enumerate(reply_paragraphs(outcome)):
        if number or not first:
            page.gap()
        for line in paragraph.splitlines():
            if item := _LIST_ITEM.fullmatch(line.strip()):
                page.text(item[2], indent=2, marker=f"{item[1]} ")
            else:
                page.text(line, indent=4 if line.startswith(" ") else 0)


def show_passages(page: Page, outcome: Outcome) -> None:
    if outcome.passages:
        page.heading("From the papers")
    for passage in outcome.passages:
        page.quotation(excerpt(passage.quote), place(passage), indent=2)


def show_notices(page: Page, outcome: Outcome) -> None:
    for notice in outcome.notices:
        page.text(notice, style="yellow")


def show_usage(page: Page, outcome: Outcome) -> None:
    if (usage := outcome.usage) and usage.calls:
        wording = " The reply is in its words, checked against the working." * (outcome.worded_by == "model")
        page.text(
            f"Model {usage.model}: {count(usage.calls, 'call')}, "
            f"{usage.input_tokens:,} tokens in, {usage.output_tokens:,} out.{wording}",
            style="dim",
        )
