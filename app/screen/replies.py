"""What an outcome holds beside its answers: the reply, passages, notices, and who did the reading."""

import re
from collections.abc import Sequence

from ...tools.case.outcome import Outcome
from ...tools.documents.unread import Unread
from ...tools.render.reply import MODEL_MARK
from ...tools.render.unread import unread_line
from ...tools.text.quoting import excerpt, place
from ...tools.text.words import count
from .page import Page

READERS = {"rules": "the rule reader", "model": "the model reader", "both": "the rule and model readers"}
_LIST_ITEM = re.compile(r"([-*]|\d{1,2}\.) (.*)")


def show_reply(page: Page, outcome: Outcome, *, first: bool = False) -> None:
    """Show the reply's paragraphs and lists."""
    for number, paragraph in enumerate(outcome.remarks):
        if number or not first:
            page.gap()
        # A model's words are set in, so that it is plain where they end.
        margin = 4 if paragraph.startswith(MODEL_MARK) else 0
        for row, line in enumerate(paragraph.splitlines()):
            if margin and not row:
                page.text(line, style="dim")
            elif margin and not line.strip():
                page.gap()
            elif item := _LIST_ITEM.fullmatch(line.strip()):
                page.text(item[2], indent=margin + 2, marker=f"{item[1]} ")
            else:
                page.text(line, indent=4 if line.startswith(" ") else margin)


def show_passages(page: Page, outcome: Outcome) -> None:
    """Quote the passages that a search found."""
    if outcome.passages:
        page.heading("From the papers")
    for passage in outcome.passages:
        page.quotation(excerpt(passage.quote), place(passage), indent=2)


def show_notices(page: Page, outcome: Outcome) -> None:
    """Show the outcome's notices as warnings."""
    page.warnings(outcome.notices)


def show_unread_files(page: Page, unread: Sequence[Unread]) -> None:
    """List the files and pages that were not read."""
    page.section("Not read", map(unread_line, unread))


def show_usage(page: Page, outcome: Outcome) -> None:
    """Show the model's calls and tokens, if it was used."""
    if (usage := outcome.usage) and usage.calls:
        wording = " The reply is in its words, checked against the working." * (outcome.worded_by == "model")
        page.text(
            f"Model {usage.model}: {count(usage.calls, 'call')}, "
            f"{usage.input_tokens:,} tokens in, {usage.output_tokens:,} out.{wording}",
            style="dim",
        )
