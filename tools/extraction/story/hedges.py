"""Starting dates that the writer is not sure of. A guess binds no more than a conflict does."""

from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

from ...text.patterns import lazy
from ...text.words import long_date
from ..drafts import Draft, Story
from ..sentences import normalise
from .wording import ENDINGS

_CAN_START_TIME = (
    *ENDINGS, "notice_given", "dismissal_sent", "dismissal_received", "act_complained_of",
    "adverse_treatment", "deduction", "pay_day",
)  # fmt: skip
_AROUND = lazy(
    r"(?<!\bor )\b(?:around|about|roughly|approximately|approx\.?|maybe|possibly|week (?:of|ending))"
    r"(?: on)?(?: the)?$"
)
_CLAUSE_ENDS = lazy(r"[,;.] |\b(?:and|but|when|then)\b")
# How much earlier a day that is only roughly remembered is taken to have been, for the date to act by.
_SLACK = timedelta(days=7)
_NEARBY = 90


def weigh_hedges(story: Story) -> None:
    prose, signal = story.document.prose, story.words.signal
    offered: set[Draft] = set()
    for earlier, later in pairwise(sorted(story.drafts, key=lambda draft: draft.mention.start)):
        gap = later.mention.start - earlier.mention.end
        if 0 < gap < _NEARBY and earlier.event in _CAN_START_TIME and earlier.happened:
            between = normalise(prose[earlier.mention.end : later.mention.start])
            words = story.words.signals["or_else"].search(between)
            if between == "/" or (words and words.end() == len(between)):
                offered |= _offer(earlier, later)
    for draft in story.of(*_CAN_START_TIME) if story.kind == "account" else ():
        if not draft.exact or draft in offered or draft.mention.problem or draft.base:
            continue
        before = normalise(prose[max(0, draft.mention.start - 30) : draft.mention.start])
        after = normalise(prose[draft.mention.end : draft.mention.end + _NEARBY])
        unsure = signal("unsure_of_the_day").search(after)
        about_this = unsure and len(after[: unsure.start()].split()) <= 3
        alone = len(draft.sentence.dates) == 1
        warned = alone and signal("unsure_of_the_day").search(draft.sentence.text, 0, draft.position)
        if about_this or (warned and warned[0].endswith(("date", "day"))) or _AROUND.search(before):
            _loosen(draft)
        elif alone and _is_hearsay(story, draft):
            problem = "The date given may be only the day it was noticed or reported. Check when it happened."
            draft.mention = replace(draft.mention, problem=problem)


def _is_hearsay(story: Story, draft: Draft) -> bool:
    """In "I told HR about the remark on §" the date may be the telling's."""
    words = _CLAUSE_ENDS.split(draft.sentence.text[: draft.position])[-1]
    # A dismissal does take effect on the day that it is learned of.
    is_act = draft.event in ("act_complained_of", "deduction")
    return bool(
        story.words.signal("told_about").search(words)
        or (is_act and story.words.signal("learned_of").search(words))
    )


def _offer(first: Draft, other: Draft) -> set[Draft]:
    """ "On §, or maybe §": the two stand level."""
    if other.event not in ("other", first.event) or other.why:
        return set()
    other.event, other.tags, other.why = first.event, set(first.tags), "it is offered as an alternative"
    other.stance, other.party, other.chance = first.stance, first.party, first.chance
    return {first, other}


def _loosen(draft: Draft) -> None:
    if day := draft.first_day:
        draft.mention = replace(
            draft.mention,
            problem=f"{long_date(day)} is given only roughly. Check the exact day.",
            other_readings=(*draft.mention.other_readings, (day - _SLACK).isoformat()),
        )
