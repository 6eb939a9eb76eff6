"""Marks on the dates that no wording explains, but that could be where time really starts."""

import re
from bisect import bisect_left
from datetime import date

from ...tdg.tags import Tag
from ...text.grammar import ending
from ...text.patterns import lazy
from ..drafts import Draft, Story
from ..learned.features import clause
from .wording import ENDINGS, dismisses_without_a_date, is_summary

_UNEXPLAINED = ("other", "adverse_treatment", "hearing", "misconduct", "correspondence")
_WEEKS = ("this week", "last week", "next week", "that week", "following week")
_SUPPOSED = lazy(r"\b(?:if|unless|threat\w*|warn\w*|could|might|may)\b")
_IN_WRITING = lazy(r"\b(?:e-?mail|text|messag|whatsapp|letter|posted|voicemail)")
# There is no end to the ways of being told to go.
_ORDERED = lazy(r"\b(?:told me|was told) (?:to|not to|i)\b")
_DENIED = lazy(r"\b(?:wasn't|wasnt|was not) (?:on )?$")
_ANY_ENDING = (*ENDINGS, "dismissal_sent", "dismissal_received")


def mark_doubts(story: Story) -> None:
    """Binding asks before it prefers a later date that is only implied to one of these."""
    signals = story.words.signals
    denied = {id(draft.mention) for draft in story.drafts if draft.event in ENDINGS and not draft.happened}
    for draft in story.of(*_UNEXPLAINED):
        words = _own_words(draft)
        if id(draft.mention) in denied or draft.why or Tag.BOUND in draft.tags or _SUPPOSED.search(words):
            continue
        if draft.how == "frame" or ending(_DENIED, draft.sentence.text, draft.position):
            continue
        # In a letter, the words of dismissal beside a meeting's date are the letter's own.
        if story.kind != "letter" and signals["sounds_final"].search(words):
            _could_be_final(story, draft)
        elif story.kind == "account" and _ORDERED.search(words):
            draft.tags.add(Tag.COULD_END)
        if signals["sounds_owed"].search(words) and not (
            story.words.signal("paid_right").search(words)
            or signals["led_to_deduction"].search(draft.sentence.text[: draft.position])
        ):
            draft.tags.add(Tag.COULD_BE_SHORT)
    _mark_occasions_of_dismissal(story)
    for draft in story.of("termination"):
        if (
            Tag.WEAK not in draft.tags
            and is_summary(story, draft)
            and not story.says("on_notice", draft.sentence)
        ):
            draft.tags.add(Tag.SUMMARY)
    if story.kind == "account" and _tells_of_undated_dismissal(story):
        for draft in story.of(*_ANY_ENDING):
            draft.tags.add(Tag.SPOKEN_UNDATED)
    _read_late_news(story)
    _loosen_passing_weeks(story)


def _could_be_final(story: Story, draft: Draft) -> None:
    draft.tags.add(Tag.COULD_END)
    # Keys are handed back on garden leave too, and the employment goes on.
    if "garden leave" not in story.text and "gardening leave" not in story.text:
        draft.tags.add(Tag.SOUNDS_FINAL)


def _mark_occasions_of_dismissal(story: Story) -> None:
    """Words of dismissal with no date of their own may have been spoken on the day last told of."""
    for draft in story.of(*_UNEXPLAINED) if story.kind != "letter" else ():
        after = story.sentence_after(draft.sentence)
        if (
            draft.why
            or Tag.BOUND in draft.tags
            or after is None
            or draft.mention is not draft.sentence.dates[-1]
        ):
            continue
        if dismisses_without_a_date(story, after):
            _could_be_final(story, draft)


def _own_words(draft: Draft) -> str:
    text = draft.sentence.text
    return text if len(draft.sentence.dates) == 1 else text[slice(*clause(text, draft.position))]


def _tells_of_undated_dismissal(story: Story) -> bool:
    return any(
        not sentence.dates
        and story.says("spoken", sentence)
        and any(Tag.TOLD in cue.meaning.tags and cue.form == "verb" for cue in sentence.cues)
        and not re.search(r"\b(?:not|never|nobody|no one)\b|n't", sentence.text.partition(",")[0])
        for sentence in story.sentences
    )


def _loosen_passing_weeks(story: Story) -> None:
    """ "This week", said in passing, is no one day. Its month is all that a value can hold of it."""
    typed = [draft.mention for draft in story.drafts if draft.event != "other"]
    for mention in (draft.mention for draft in story.of("other")):
        is_week = story.document.prose[mention.start : mention.end].lower().endswith(_WEEKS)
        if is_week and mention.other_readings and not any(mention is other for other in typed):
            month = (mention.value or "")[:7]
            if all(each.startswith(month) for each in mention.other_readings):
                mention.value, mention.other_readings, mention.problem = month, (), None


def _read_late_news(story: Story) -> None:
    """ "Came home on § to a letter", "her solicitor passed the news to her on §"."""
    told = [draft for draft in story.of("dismissal_sent", "termination") if draft.exact]
    days = sorted(draft.first_day for draft in told if draft.first_day)
    for draft in story.of("other", "hearing"):
        day = draft.first_day or date.min
        earlier = bisect_left(days, day)
        if draft.why or not earlier or (day - days[earlier - 1]).days > 35:
            continue
        text = draft.sentence.text
        if any(
            draft.position in range(*found.span()) for found in story.words.signal("late_news").finditer(text)
        ):
            draft.event, draft.why = "dismissal_received", "the news arrived then"
            for other in told:
                sent = other.sentence is draft.sentence or _IN_WRITING.search(other.sentence.text)
                if sent and other.event == "termination":
                    other.tags = other.tags - {Tag.SPOKEN} | {Tag.IN_WRITING}
