"""Dates that no construction explains, read from the words about them and the order of a claim's steps.

People paraphrase without end, but a claim's steps keep their order: Acas is notified, a certificate
follows within weeks, and then the claim goes in. What is read here is marked as only implied.
"""

import re
from datetime import date, timedelta

from ...tdg.tags import Tag
from ...text import grammar
from ...text.patterns import lazy
from ..drafts import Draft, Story, by_sentence
from .wording import DISMISSAL_EVENTS, dismisses_without_a_date, ends_it

LONGEST_CONCILIATION = timedelta(days=100)
_WAS_A_DISMISSAL = lazy(
    r"(?:(?:\w+ ){1,4}(?:finds?|agreed?|accept(?:s|ed)?|satisfied|common ground) that )?"
    r"(?:those|these|that|this)(?: words)? (?:were|was|amounted to) "
    r"(?:(?!not)\w+ ){0,4}(?:words of|a) dismissal"
)
_NAMES_A_STEP = lazy(r"acas|conciliat|notification")
_SPAN = lazy(r"\b(?:from § (?:to|until|through)|between § and) $")
_JOB_ENDS = lazy(r"\b(?:employment|job|contract|notice)\b")
_CLAUSE_ENDS = lazy(r"[;.] |,? (?:and|but|so|then) ")


class _Steps:
    """The steps read so far. They seldom change, and a long text asks about them at every loose date."""

    def __init__(self, story: Story) -> None:
        self.starts = {draft: draft.first_day or date.max for draft in story.of("acas_day_a") if draft.exact}
        ends = [draft.first_day or date.max for draft in story.of("acas_day_b") if draft.exact]
        self.first_end = min(ends, default=None)
        self.claims = story.of("claim_presented")
        self.claim_days = {draft.first_day for draft in self.claims if draft.exact}


def fill_in_steps(story: Story) -> None:
    steps, beside = _Steps(story), by_sentence(story.drafts)
    for draft in story.drafts:
        is_open = draft.exact and draft.happened and Tag.BOUND not in draft.tags
        if is_open and _is_loose(draft, beside(draft)) and (event := _step(story, steps, draft)):
            draft.event, draft.stance = event, "stated" if draft.stance == "found" else draft.stance
            draft.tags.add(Tag.WEAK)
            steps = _Steps(story)


def _is_loose(draft: Draft, beside: list[Draft]) -> bool:
    """Untyped, or typed as Day A only for want of a nearer cue."""
    if draft.event != "acas_day_a":
        untyped = draft.event == "other" and draft.how != "frame"
        return untyped and draft.why is None and not {Tag.TOLD, Tag.RANGE} & draft.tags
    return any(
        other.event == "acas_day_a" and other.position < draft.position and other.entity == draft.entity
        for other in beside
    )


def _clause(draft: Draft) -> str:
    text = draft.sentence.text
    start = text.rfind("§", 0, draft.position) + 1
    if start and (link := _CLAUSE_ENDS.search(text, start, draft.position)):
        start = link.end()
    stop = text.find("§", draft.position + 1)
    link = _CLAUSE_ENDS.search(text, draft.position, len(text) if stop < 0 else stop)
    return text[start : link.start() if link else draft.position + 6 if stop >= 0 else None]


def _step(story: Story, steps: _Steps, draft: Draft) -> str | None:
    day, words, signal = draft.first_day or date.min, _clause(draft), story.words.signal
    is_over = signal("conciliation_over").search(words) or _closes_a_span(steps, draft)
    is_claiming = signal("claiming").search(words)
    if not (is_over or is_claiming or _NAMES_A_STEP.search(words)):
        return None
    if story.words.has_any(words, "hypothetical", "prospective", "not_a_step"):
        return None
    first_end = steps.first_end
    starts = [(other.sentence.start, began) for other, began in steps.starts.items() if other is not draft]
    in_reach = any(
        0 <= draft.sentence.start - at < 300 and timedelta() <= day - began <= LONGEST_CONCILIATION
        for at, began in starts
    )
    first_start = min((began for _, began in starts), default=None)
    about_acas = re.search(r"\b(?:acas|conciliat)", words) and not story.words.signals["advice"].search(words)
    about_acas = about_acas or (first_end and re.search(r"\bnotification\b", words))
    in_reach = in_reach and not story.says_anywhere("no_certificate")
    # A false Day B lengthens the limit, so the claim's own day is one only where its clause names Acas.
    in_reach = in_reach and bool(about_acas or day not in steps.claim_days or "certificate" in words)
    in_reach = in_reach and bool(about_acas or not _JOB_ENDS.search(words))
    if in_reach and (first_end is None or day < first_end) and is_over:
        return "acas_day_b"
    if about_acas and (first_end is None or timedelta() <= first_end - day <= LONGEST_CONCILIATION):
        return None if first_start and first_start <= (first_end or date.max) else "acas_day_a"
    conciliated = first_end or first_start
    return (
        "claim_presented" if conciliated and day >= conciliated and is_claiming and not steps.claims else None
    )


def _closes_a_span(steps: _Steps, draft: Draft) -> bool:
    """The second date of "from § to §", where the first began conciliation."""
    span = grammar.ending(_SPAN, draft.sentence.text, draft.position)
    return span is not None and any(
        start.sentence is draft.sentence and span.start() < start.position < draft.position
        for start in steps.starts
    )


def fill_in_ending(story: Story) -> None:
    """With no ending found, the one sentence that both opens with a date and ends the employment."""
    if story.kind == "letter" or story.of(*DISMISSAL_EVENTS):
        return
    found = []
    for draft in story.of("other"):
        text = draft.sentence.text
        if draft.why or len(draft.sentence.dates) > 1 or not re.match(r"(?:on )?§", text):
            continue
        ends = ends_it(story, draft.sentence)
        doubt = (
            story.says("prospective", draft.sentence)
            or story.says("not_a_step", draft.sentence)
            or grammar.LATER.search(text)
        )
        if ends and not doubt and ends[0].endswith(("ed", "ing")) and story.says("summary", draft.sentence):
            found.append(draft)
    found = found or _words_of_dismissal(story) or _occasions_of_dismissal(story)
    if len({draft.first_day for draft in found}) == 1:
        found[0].event = "termination"
        found[0].tags.add(Tag.WEAK)


def _occasions_of_dismissal(story: Story) -> list[Draft]:
    """ "On § she was called in. He told her that she was dismissed with immediate effect"."""
    return [
        draft for draft in story.of("other", "adverse_treatment")
        if draft.exact and not draft.why and len(draft.sentence.dates) == 1 and Tag.BOUND not in draft.tags
        and (after := story.sentence_after(draft.sentence))
        and dismisses_without_a_date(story, after) and story.says("summary", after)
        and any(Tag.TOLD in cue.meaning.tags for cue in after.cues)
    ]  # fmt: skip


def _words_of_dismissal(story: Story) -> list[Draft]:
    """ "Those were words of dismissal" is said of the day last told of."""
    for sentence in story.sentences_with("words of dismissal", "a dismissal"):
        told = [
            draft for draft in story.drafts if draft.exact and 0 < sentence.start - draft.mention.end < 400
        ]
        if told and _WAS_A_DISMISSAL.match(sentence.text):
            return told[-1:]
    return []
