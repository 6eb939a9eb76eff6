"""Find every date and duration in a text, day first, without consulting the clock."""

from datetime import date

from .dateline import find_dateline, find_hearing
from .drafts import day_or_none
from .durations import read_duration
from .finding import find
from .mentions import DateMention, Scan
from .placing import place
from .source import Source
from .story import Story

__all__ = ["read_duration", "scan"]


def scan(text: str, *, written: date | None = None, is_question: bool = False) -> Scan:
    """`written` is the document's own date if its container gives one, and today for a question."""
    source = Source(text)
    drafts, durations = find(source)
    dateline, is_decision = (None, False) if is_question else find_dateline(source, drafts)
    stated = dateline and day_or_none(dateline.year or 0, dateline.month or 0, dateline.day or 0)
    if written and stated != written:
        dateline = None
    written = written or stated
    mentions = [DateMention(draft.start, draft.end, None) for draft in drafts]
    heard = find_hearing(source, drafts) if is_decision else None
    place(Story(source, drafts, mentions, written, is_question, is_decision, dateline, heard))
    for mention in (*mentions, *durations):
        mention.start, mention.end = source.original(mention.start), source.original(mention.end)
    stating = next(
        (mention for draft, mention in zip(drafts, mentions, strict=True) if draft is dateline), None
    )
    return Scan(mentions, durations, written, stating, is_decision)
