"""Dates whose event is named only in the sentence before: "The respondent says it ended on §"."""

import re
from itertools import pairwise

from ...tdg.tags import Tag
from ...text.patterns import lazy
from ..attachment.place import Attachment
from ..drafts import Draft, Story
from ..lexicon import Cue, Meaning
from ..stance import attitude

_REFERS_BACK = lazy(
    r"\b(?:(?:it|this|that|the (?:true |correct |real |right |actual )?date)(?: \w+ly| had| in fact|"
    r" must have| could only have)* "
    r"(?P<verb>ended|finished|terminated|ceased|came to an end|was|is|did so|happened|took effect|"
    r"took place|at|as|to be)|"
    r"(?:says?|said|contends? for|argues? for|maintains?|insists?|prefers?|gives|shows))(?: \w+ly)?(?: on)? $"
)
# In "they said on § that it was over" the date is the day of the saying.
_WHAT_WAS_SAID = lazy(r" (?:that|the|they|he|she|it|i|my|there|we|no|nothing)\b")
_HAPPENED = lazy(
    r"(?:^|\. )(?:(?:(?:it|this|that)(?:'s| has)? )?(?:first |also )?(?:happened|occurred)|"
    r"(?:they|he|she) (?:did|do) (?:it|this))"
)
_REFERRED_TO = (
    "termination",
    "last_day_worked",
    "resignation",
    "acas_day_a",
    "acas_day_b",
    "claim_presented",
)
_DENIES_THE_DAY = lazy(
    r"\bit (?:wasn't|was not) (?:on )?§ (?:that )?\w+ (?:was|got) (?:dismissed|sacked|fired)"
)
_DID_IT = lazy(r"(?:they|he|she) did it (?:on )?§")
_DID_SO = lazy(r"(?:i|he|she|the claimant) did (?:so|this|that) on §")
_TO_NOTIFY = lazy(
    r"\bto (?:contact|notify|approach|start|begin|commence) (?:acas|early conciliation)[^,;]{0,30}$"
)
_ENDED = {"acas_day_a": "acas_day_b", "employment_start": "termination"}


def follow_references(story: Story) -> None:
    """A rival date that went unread would leave one side's date looking undisputed."""
    _look_past_asides(story)
    _follow_denials(story)
    _follow_did_so(story)
    _look_ahead(story)
    _date_what_was_just_told(story)
    previous: Draft | None = None
    for draft in story.drafts:
        words = _REFERS_BACK.search(draft.sentence.text, max(0, draft.position - 70), draft.position)
        if (
            draft.event == "other"
            and words
            and (words["verb"] or not _WHAT_WAS_SAID.match(draft.sentence.text, draft.position + 1))
            and previous
            and draft.sentence.start - previous.sentence.end < 200
        ):
            ended = words["verb"] in ("ended", "finished", "terminated", "ceased", "came to an end")
            event = _ENDED.get(previous.event, previous.event) if ended else previous.event
            if previous.event in ("notice_given", "resignation") and (
                ended or words["verb"] == "took effect"
            ):
                event = "termination"
                draft.tags.add(Tag.EFFECTIVE)
            if event in _REFERRED_TO:
                _refer(story, draft, event, words.start())
        previous = draft


def _follow_denials(story: Story) -> None:
    """ "It wasn't § I was dismissed. It was §"."""
    for denied, draft in pairwise(story.drafts):
        if (
            _DENIES_THE_DAY.search(denied.sentence.text)
            and draft.sentence.start - denied.sentence.end < 5
            and draft.sentence.text.endswith("it was ", 0, draft.position)
        ):
            _refer(story, draft, "termination", 0)


def _look_ahead(story: Story) -> None:
    """ "They did it on §. Sacked, after 14 years"."""
    for sentence, after in pairwise(story.sentences):
        if len(sentence.dates) == 1 and _DID_IT.match(sentence.text) and not after.dates:
            named = after.cues[0] if after.cues and after.cues[0].start == 0 else None
            for draft in story.of("other") if named and Tag.TOLD in named.meaning.tags else ():
                if draft.sentence is sentence:
                    _refer(story, draft, "termination", 0)


def _date_what_was_just_told(story: Story) -> None:
    """ "They keep docking my pay. It happened on § and §"."""
    for before, sentence in zip([None, *story.sentences], story.sentences, strict=False):
        happened = _HAPPENED.search(sentence.text, 0, sentence.text.find("§")) if sentence.dates else None
        if not happened:
            continue
        # The two sentences may have been joined already.
        told = [cue for cue in sentence.cues if cue.end <= happened.start()]
        if not happened.start() and before and not before.dates:
            told = before.cues
        if any(cue.meaning.event == "deduction" for cue in told):
            for draft in story.of("other", "adverse_treatment", "act_complained_of"):
                if draft.sentence is sentence and Tag.BOUND not in draft.tags:
                    _refer(story, draft, "deduction", 0)


def _follow_did_so(story: Story) -> None:
    """ "He had until § to contact Acas. He did so on §"."""
    for before, sentence in pairwise(story.sentences):
        for draft in story.drafts if sentence.dates and _DID_SO.match(sentence.text) else ():
            first = draft.sentence is sentence and draft.mention is sentence.dates[0]
            if first and draft.event == "other" and _TO_NOTIFY.search(before.text):
                _refer(story, draft, "acas_day_a", 0)


def _look_past_asides(story: Story) -> None:
    """In "on § he, who had been ill since §, was dismissed that day" the day is the first."""
    for draft in story.drafts:
        dates, mention = draft.sentence.dates, draft.mention
        if len(dates) < 3 or mention is not dates[2] or mention.base is not dates[1]:
            continue
        aside = re.search(r"§[^§]*, (?:who|which) [^,§]*§,", draft.text_before)
        if aside and mention.value == dates[1].value:
            mention.value, mention.base = dates[0].value, dates[0]


def _refer(story: Story, draft: Draft, event: str, at: int) -> None:
    link = Attachment(
        Meaning(event), Cue(at, draft.position, Meaning(event), "verb"), draft.position, "shared"
    )
    view = attitude(draft.sentence.text, draft.position, link, story.words)
    draft.event, draft.why = event, "the event is named in the words before"
    draft.tags |= view.tags
    draft.stance = view.stance or ("found" if story.kind == "decision" else "stated")
    draft.party = view.party
