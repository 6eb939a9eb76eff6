"""Flag doubtful dates: those that are hedged, and unexplained ones from which time could run."""

import re
from bisect import bisect_left
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

from ...tdg.tags import Tag
from ...text.grammar import match_before
from ...text.patterns import lazy
from ...text.words import long_date
from ..drafts import DraftFact, ReaderState
from ..sentences import normalise
from .wording import DISMISSAL_EVENTS, ENDINGS, ENDINGS_AND_LETTERS, dismisses_without_a_date, is_summary

_UNEXPLAINED = ("other", "adverse_treatment", "hearing", "misconduct", "correspondence")
_WEEKS = ("this week", "last week", "next week", "that week", "following week")
_SUPPOSED = lazy(r"\b(?:if|unless|threat\w*|warn\w*|could|might|may)\b")
_IN_WRITING = lazy(r"\b(?:e-?mail|text|messag|whatsapp|letter|posted|voicemail)")
# There is no end to the ways of being told to go.
_ORDERED = lazy(r"\b(?:told me|was told) (?:to|not to|i)\b")
_DENIED = lazy(r"\b(?:wasn't|wasnt|was not) (?:on )?$")

_CAN_START_TIME = (*DISMISSAL_EVENTS, "act_complained_of", "adverse_treatment", "deduction", "pay_day")
_AROUND = lazy(
    r"(?<!\bor )\b(?:around|about|roughly|approximately|approx\.?|maybe|possibly|week (?:of|ending))"
    r"(?: on)?(?: the)?$"
)
_CLAUSE_ENDS = lazy(r"[,;.] |\b(?:and|but|when|then)\b")
# How much earlier a day that is only roughly remembered is taken to have been, for the date to act by.
_SLACK = timedelta(days=7)
_NEARBY = 90


def tag_possible_starts(state: ReaderState) -> None:
    """Tag unexplained dates that could start time, so that binding asks before passing them over."""
    signals = state.words.signals
    denied = {id(draft.mention) for draft in state.drafts if draft.event in ENDINGS and not draft.happened}
    for draft in state.of(*_UNEXPLAINED):
        words = draft.sentence.text if draft.is_only_date else draft.clause
        if id(draft.mention) in denied or draft.why or Tag.BOUND in draft.tags or _SUPPOSED.search(words):
            continue
        if draft.how == "frame" or match_before(_DENIED, draft.sentence.text, draft.position):
            continue
        # In a letter, the words of dismissal beside a meeting's date are the letter's own.
        if state.kind != "letter" and signals["sounds_final"].search(words):
            _could_be_final(state, draft)
        elif state.kind == "account" and _ORDERED.search(words):
            draft.tags.add(Tag.COULD_END)
        if signals["sounds_owed"].search(words) and not (
            state.words.signal("paid_right").search(words)
            or signals["led_to_deduction"].search(draft.text_before)
        ):
            draft.tags.add(Tag.COULD_BE_SHORT)
    _mark_occasions_of_dismissal(state)
    for draft in state.of("termination"):
        if (
            Tag.WEAK not in draft.tags
            and is_summary(state, draft)
            and not state.says("on_notice", draft.sentence)
        ):
            draft.tags.add(Tag.SUMMARY)
    if state.kind == "account" and _tells_of_undated_dismissal(state):
        for draft in state.of(*ENDINGS_AND_LETTERS):
            draft.tags.add(Tag.SPOKEN_UNDATED)
    _read_late_news(state)
    _widen_weeks_to_months(state)


def _could_be_final(state: ReaderState, draft: DraftFact) -> None:
    draft.tags.add(Tag.COULD_END)
    # Keys are handed back on garden leave too, and the employment goes on.
    if "garden leave" not in state.text and "gardening leave" not in state.text:
        draft.tags.add(Tag.SOUNDS_FINAL)


def _mark_occasions_of_dismissal(state: ReaderState) -> None:
    """Words of dismissal with no date of their own may have been spoken on the day last told of."""
    for draft in state.of(*_UNEXPLAINED) if state.kind != "letter" else ():
        after = state.sentence_after(draft.sentence)
        if (
            draft.why
            or Tag.BOUND in draft.tags
            or after is None
            or draft.mention is not draft.sentence.dates[-1]
        ):
            continue
        if dismisses_without_a_date(state, after):
            _could_be_final(state, draft)


def _tells_of_undated_dismissal(state: ReaderState) -> bool:
    return any(
        not sentence.dates
        and state.says("spoken", sentence)
        and any(cue.is_dismissal_verb for cue in sentence.cues)
        and not re.search(r"\b(?:not|never|nobody|no one)\b|n't", sentence.text.partition(",")[0])
        for sentence in state.sentences
    )


def _widen_weeks_to_months(state: ReaderState) -> None:
    """Replace a passing "this week" with its month, since a value cannot hold a week."""
    typed = [draft.mention for draft in state.drafts if draft.event != "other"]
    for mention in (draft.mention for draft in state.of("other")):
        is_week = state.document.prose[mention.start : mention.end].lower().endswith(_WEEKS)
        if is_week and mention.other_readings and not any(mention is other for other in typed):
            month = (mention.value or "")[:7]
            if all(each.startswith(month) for each in mention.other_readings):
                mention.value, mention.other_readings, mention.problem = month, (), None


def _read_late_news(state: ReaderState) -> None:
    """Label the day that news of a dismissal arrived: "came home on § to a letter"."""
    told = [draft for draft in state.of("dismissal_sent", "termination") if draft.exact]
    days = sorted(draft.first_day for draft in told if draft.first_day)
    for draft in state.of("other", "hearing"):
        day = draft.first_day or date.min
        earlier = bisect_left(days, day)
        if draft.why or not earlier or (day - days[earlier - 1]).days > 35:
            continue
        text = draft.sentence.text
        if any(
            draft.position in range(*found.span()) for found in state.words.signal("late_news").finditer(text)
        ):
            draft.event, draft.why = "dismissal_received", "the news arrived then"
            for other in told:
                sent = other.sentence is draft.sentence or _IN_WRITING.search(other.sentence.text)
                if sent and other.event == "termination":
                    other.tags = other.tags - {Tag.SPOKEN} | {Tag.IN_WRITING}


def flag_hedged_dates(state: ReaderState) -> None:
    """Flag starting dates that the writer gives roughly, at second hand or as alternatives."""
    prose, signal = state.document.prose, state.words.signal
    offered: set[DraftFact] = set()
    for earlier, later in pairwise(sorted(state.drafts, key=lambda draft: draft.mention.start)):
        gap = later.mention.start - earlier.mention.end
        if 0 < gap < _NEARBY and earlier.event in _CAN_START_TIME and earlier.happened:
            between = normalise(prose[earlier.mention.end : later.mention.start])
            words = state.words.signals["or_else"].search(between)
            is_choice = between == "/" or (words and words.end() == len(between))
            if is_choice and later.event in ("other", earlier.event) and not later.why:
                later.copy_reading(earlier, "it is offered as an alternative")
                offered |= {earlier, later}
    for draft in state.of(*_CAN_START_TIME) if state.kind == "account" else ():
        if not draft.exact or draft in offered or draft.mention.problem or draft.base:
            continue
        before = normalise(prose[max(0, draft.mention.start - 30) : draft.mention.start])
        after = normalise(prose[draft.mention.end : draft.mention.end + _NEARBY])
        unsure = signal("unsure_of_the_day").search(after)
        about_this = unsure and len(after[: unsure.start()].split()) <= 3
        warned = draft.is_only_date and signal("unsure_of_the_day").search(draft.text_before)
        if about_this or (warned and warned[0].endswith(("date", "day"))) or _AROUND.search(before):
            _mark_approximate(draft)
        elif draft.is_only_date and _is_hearsay(state, draft):
            problem = "The date given may be only the day it was noticed or reported. Check when it happened."
            draft.mention = replace(draft.mention, problem=problem)


def _is_hearsay(state: ReaderState, draft: DraftFact) -> bool:
    """In "I told HR about the remark on §" the date may be the telling's."""
    words = _CLAUSE_ENDS.split(draft.text_before)[-1]
    # A dismissal does take effect on the day that it is learned of.
    is_act = draft.event in ("act_complained_of", "deduction")
    return state.words.has_any(words, "told_about") or (is_act and state.words.has_any(words, "learned_of"))


def _mark_approximate(draft: DraftFact) -> None:
    if day := draft.first_day:
        draft.mention = replace(
            draft.mention,
            problem=f"{long_date(day)} is given only roughly. Check the exact day.",
            other_readings=(*draft.mention.other_readings, (day - _SLACK).isoformat()),
        )
