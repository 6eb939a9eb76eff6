"""Infer the events of unexplained dates from nearby words and the order of a claim's steps.

People paraphrase without end, but a claim's steps keep their order: Acas is notified, a certificate
follows within weeks, and then the claim goes in. What is read here is marked as only implied.
"""

import re
from datetime import date, timedelta

from ...tdg.tags import Tag
from ...text import grammar
from ...text.patterns import lazy
from ..drafts import DraftFact, ReaderState, by_sentence
from .wording import DISMISSAL_EVENTS, dismisses_without_a_date, find_ending_words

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

    def __init__(self, state: ReaderState) -> None:
        self.starts = {draft: draft.first_day or date.max for draft in state.of("acas_day_a") if draft.exact}
        ends = [draft.first_day or date.max for draft in state.of("acas_day_b") if draft.exact]
        self.first_end = min(ends, default=None)
        self.claims = state.of("claim_presented")
        self.claim_days = {draft.first_day for draft in self.claims if draft.exact}


def infer_claim_steps(state: ReaderState) -> None:
    """Label unexplained dates as Day A, Day B or the claim, from their words and order."""
    steps, beside = _Steps(state), by_sentence(state.drafts)
    for draft in state.drafts:
        is_open = draft.exact and draft.happened and Tag.BOUND not in draft.tags
        if is_open and _is_loose(draft, beside(draft)) and (event := _step(state, steps, draft)):
            draft.event, draft.stance = event, "stated" if draft.stance == "found" else draft.stance
            draft.tags.add(Tag.WEAK)
            steps = _Steps(state)


def _is_loose(draft: DraftFact, beside: list[DraftFact]) -> bool:
    """Untyped, or typed as Day A only for want of a nearer cue."""
    if draft.event != "acas_day_a":
        untyped = draft.event == "other" and draft.how != "frame"
        return untyped and draft.why is None and not {Tag.TOLD, Tag.RANGE} & draft.tags
    return any(
        other.event == "acas_day_a" and other.position < draft.position and other.entity == draft.entity
        for other in beside
    )


def _clause(draft: DraftFact) -> str:
    text = draft.sentence.text
    start = text.rfind("§", 0, draft.position) + 1
    if start and (link := _CLAUSE_ENDS.search(text, start, draft.position)):
        start = link.end()
    stop = text.find("§", draft.position + 1)
    link = _CLAUSE_ENDS.search(text, draft.position, len(text) if stop < 0 else stop)
    return text[start : link.start() if link else draft.position + 6 if stop >= 0 else None]


def _step(state: ReaderState, steps: _Steps, draft: DraftFact) -> str | None:
    day, words, signal = draft.first_day or date.min, _clause(draft), state.words.signal
    is_over = signal("conciliation_over").search(words) or _closes_a_span(steps, draft)
    is_claiming = signal("claiming").search(words)
    if not (is_over or is_claiming or _NAMES_A_STEP.search(words)):
        return None
    if state.words.has_any(words, "hypothetical", "prospective", "not_a_step"):
        return None
    first_end = steps.first_end
    starts = [(other.sentence.start, began) for other, began in steps.starts.items() if other is not draft]
    in_reach = any(
        0 <= draft.sentence.start - at < 300 and timedelta() <= day - began <= LONGEST_CONCILIATION
        for at, began in starts
    )
    first_start = min((began for _, began in starts), default=None)
    about_acas = re.search(r"\b(?:acas|conciliat)", words) and not state.words.signals["advice"].search(words)
    about_acas = about_acas or (first_end and re.search(r"\bnotification\b", words))
    in_reach = in_reach and not state.says_anywhere("no_certificate")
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


def _closes_a_span(steps: _Steps, draft: DraftFact) -> bool:
    """The second date of "from § to §", where the first began conciliation."""
    span = grammar.match_before(_SPAN, draft.sentence.text, draft.position)
    return span is not None and any(
        start.sentence is draft.sentence and span.start() < start.position < draft.position
        for start in steps.starts
    )


def infer_termination(state: ReaderState) -> None:
    """If no ending was found, infer one from a dated sentence with words of dismissal."""
    if state.kind == "letter" or state.of(*DISMISSAL_EVENTS):
        return
    found = []
    for draft in state.of("other"):
        text = draft.sentence.text
        if draft.why or len(draft.sentence.dates) > 1 or not re.match(r"(?:on )?§", text):
            continue
        ends = find_ending_words(state, draft.sentence)
        doubt = state.words.has_any(text, "prospective", "not_a_step") or grammar.LATER.search(text)
        if ends and not doubt and ends[0].endswith(("ed", "ing")) and state.says("summary", draft.sentence):
            found.append(draft)
    found = found or _words_of_dismissal(state) or _occasions_of_dismissal(state)
    if len({draft.first_day for draft in found}) == 1:
        found[0].event = "termination"
        found[0].tags.add(Tag.WEAK)


def _occasions_of_dismissal(state: ReaderState) -> list[DraftFact]:
    """Find dates followed by an undated dismissal: "On § she was called in. He sacked her"."""
    return [
        draft for draft in state.of("other", "adverse_treatment")
        if draft.exact and not draft.why and draft.is_only_date and Tag.BOUND not in draft.tags
        and (after := state.sentence_after(draft.sentence))
        and dismisses_without_a_date(state, after) and state.says("summary", after)
        and any(Tag.TOLD in cue.meaning.tags for cue in after.cues)
    ]  # fmt: skip


def _words_of_dismissal(state: ReaderState) -> list[DraftFact]:
    """Find the date just before "those were words of dismissal"."""
    for sentence in state.sentences_with("words of dismissal", "a dismissal"):
        told = [
            draft for draft in state.drafts if draft.exact and 0 < sentence.start - draft.mention.end < 400
        ]
        if told and _WAS_A_DISMISSAL.match(sentence.text):
            return told[-1:]
    return []
