"""The only date in a question, when no cue explains it."""

from ..packs.catalogue import all_packs
from ..tdg.tags import Tag
from ..text.patterns import lazy
from .drafts import Draft, Story

_VAGUE = ("other", "ruling", "adverse_treatment", "misconduct", "correspondence", "correspondence_received")
_SENDINGS = ("judgment_sent", "claim_served", "rejection_sent", "decision_sent")
_PAPER_SENT = lazy(
    r"(?:\b(?:their|its|tribunal's|office's) (?:letter|notice|e-?mail|decision)|\bthe decision|^it|"
    r"\b(?:letter|notice|e-?mail) from the (?:\w+ )?(?:tribunal|office)|\btribunal(?= \w+ it))"
    r"\b[^§]{0,50}\b(?:sent|dated|posted|e-?mailed|issued)"
    r"(?: it)?(?: out)?(?: to (?:me|us|him|her))?(?: on)? §"
)
# Such a letter is not the one that starts time, or is not the first.
_ANOTHER_PAPER = lazy(
    r"\b(?:(?:i|we) (?:sent|posted|e-?mailed|wrote)|solicitors?|lawyers?|remind\w*|chas\w+|second|another|"
    r"further|latest|later|again|cop(?:y|ies)|forward\w*|repl\w+|re-?sent|hearing|refus\w+ to|confirm\w*)\b"
)


def lone_date(story: Story) -> Draft | None:
    if not story.document.is_question or len({id(draft.mention) for draft in story.drafts}) != 1:
        return None
    vague = all(draft.event in _VAGUE or Tag.LEARNED in draft.tags for draft in story.drafts)
    return story.drafts[0] if vague else None


def read_as_sending(story: Story, lone: Draft) -> None:
    """In "They rejected my claim. Their letter is dated ...", the letter is taken to be the rejection.

    No other lone date is taken for a claim's start, since people tell of much that came afterwards.
    """
    text = lone.sentence.text
    if not lone.happened or not _PAPER_SENT.search(text) or _ANOTHER_PAPER.search(text):
        return
    topics = story.topics.keys()
    starts = {
        pack.anchor.events[0]
        for pack in all_packs()
        if pack.anchor.events[0] in _SENDINGS
        and topics & {*pack.raised_by.topics}
        and topics.isdisjoint(pack.raised_by.unless)
        and all(topics & {*group} for group in pack.raised_by.needs)
    }
    if len(starts) == 1:
        lone.event, lone.tags, lone.chance = starts.pop(), {Tag.WEAK}, None
        lone.entity = story.words.vocabulary.label(lone.event).lower()
