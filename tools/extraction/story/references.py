"""Label dates whose event is named in another sentence: "The respondent says it ended on §"."""

import re
from itertools import pairwise

from ...tdg.tags import Tag
from ...text.patterns import lazy
from ..attachment.slot import Attachment
from ..drafts import DraftFact, ReaderState
from ..lexicon import Cue, Meaning
from ..stance import detect_stance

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


def resolve_references(state: ReaderState) -> None:
    """Give an event to each date that only refers to one, so that no rival date goes unread."""
    _look_past_asides(state)
    _follow_denials(state)
    _follow_did_so(state)
    _look_ahead(state)
    _date_what_was_just_told(state)
    previous: DraftFact | None = None
    for draft in state.drafts:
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
                _refer(state, draft, event, words.start())
        previous = draft


def _follow_denials(state: ReaderState) -> None:
    """Label the second date of "It wasn't § I was dismissed. It was §"."""
    for denied, draft in pairwise(state.drafts):
        if (
            _DENIES_THE_DAY.search(denied.sentence.text)
            and draft.sentence.start - denied.sentence.end < 5
            and draft.sentence.text.endswith("it was ", 0, draft.position)
        ):
            _refer(state, draft, "termination", 0)


def _look_ahead(state: ReaderState) -> None:
    """Label a date from the next sentence: "They did it on §. Sacked, after 14 years"."""
    for sentence, after in pairwise(state.sentences):
        if len(sentence.dates) == 1 and _DID_IT.match(sentence.text) and not after.dates:
            named = after.cues[0] if after.cues and after.cues[0].start == 0 else None
            for draft in state.of("other") if named and Tag.TOLD in named.meaning.tags else ():
                if draft.sentence is sentence:
                    _refer(state, draft, "termination", 0)


def _date_what_was_just_told(state: ReaderState) -> None:
    """Label deductions from the sentence before: "They dock my pay. It happened on §"."""
    for before, sentence in zip([None, *state.sentences], state.sentences, strict=False):
        happened = _HAPPENED.search(sentence.text, 0, sentence.text.find("§")) if sentence.dates else None
        if not happened:
            continue
        # The two sentences may have been joined already.
        told = [cue for cue in sentence.cues if cue.end <= happened.start()]
        if not happened.start() and before and not before.dates:
            told = before.cues
        if any(cue.meaning.event == "deduction" for cue in told):
            for draft in state.of("other", "adverse_treatment", "act_complained_of"):
                if draft.sentence is sentence and Tag.BOUND not in draft.tags:
                    _refer(state, draft, "deduction", 0)


def _follow_did_so(state: ReaderState) -> None:
    """Label Day A in "He had until § to contact Acas. He did so on §"."""
    for before, sentence in pairwise(state.sentences):
        for draft in state.drafts if sentence.dates and _DID_SO.match(sentence.text) else ():
            first = draft.sentence is sentence and draft.mention is sentence.dates[0]
            if first and draft.event == "other" and _TO_NOTIFY.search(before.text):
                _refer(state, draft, "acas_day_a", 0)


def _look_past_asides(state: ReaderState) -> None:
    """In "on § he, who had been ill since §, was dismissed that day" the day is the first."""
    for draft in state.drafts:
        dates, mention = draft.sentence.dates, draft.mention
        if len(dates) < 3 or mention is not dates[2] or mention.base is not dates[1]:
            continue
        aside = re.search(r"§[^§]*, (?:who|which) [^,§]*§,", draft.text_before)
        if aside and mention.value == dates[1].value:
            mention.value, mention.base = dates[0].value, dates[0]


def _refer(state: ReaderState, draft: DraftFact, event: str, at: int) -> None:
    cue = Cue(at, draft.position, Meaning(event), "verb")
    link = Attachment(cue.meaning, cue, draft.position, "shared")
    view = detect_stance(draft.sentence.text, draft.position, link, state.words, state.kind)
    draft.event, draft.why = event, "the event is named in the words before"
    draft.tags |= view.tags
    draft.stance = view.stance or ("found" if state.kind == "decision" else "stated")
    draft.party = view.party
