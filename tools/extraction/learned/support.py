"""Checks on the words round a date, which an event that only the encoder reads must pass."""

import re

from ...text.patterns import lazy
from ..drafts import DraftFact, ReaderState
from ..sentences import clause_span
from ..story.wording import DISMISSAL_EVENTS, LED_TO_IT, REPORTS_IT

# Unless the encoder is sure, its event needs a word of one of these families in the date's own clause.
_FAMILIES = {
    "termination": ("like_ending", "like_job", "summary"),
    "last_day_worked": ("like_ending",),
    "deduction": ("like_shortfall", "like_money"),
    "acas_day_a": ("like_acas",),
    "acas_day_b": ("like_certificate", "conciliation_over"),
}
# "The certificate for the § notification", "next pay day is §", "worked § to §".
_DESCRIBES = lazy(r"\b(?:for|next pay ?day(?: is)?|(?:year|quarter|half) (?:to|ending|ended)(?: on)?) $")
_DAYS_WORKED = lazy(
    r"\b(?:work(?:ed)?|overtime|shifts|hours) (?:from |between )?(?:\S+ (?:to|until|and|-) )?$"
)
_WORK_DONE = lazy(r" (?:placements?|sales?|deals?|orders?|invoices?|shifts|hours|jobs)\b")
_AMISS = lazy(r"£|n't|\b(?:not?|never|without|but|only|should|due|payable|meant|supposed|wrong|claims?)\b")
# Pay in lieu runs to a day on which nothing ends.
_PAID_UP_TO = lazy(r"\b(?:in lieu|pilon)\b[^§;]{0,50}\b(?:to|until|till|through) $")
_SOMEONE = lazy(
    r"\b(?:i|me|my|we|he|him|his|she|her|they|you|your|claimant|client|respondent|mr?s?|miss|dr)\b"
)
_SOMEONE_ELSE_LEFT = lazy(r",? when (?:that|the (?!claimant)|my|an?)\b")


def has_supporting_words(state: ReaderState, draft: DraftFact, event: str, *, is_sure: bool) -> bool:
    """Whether the date's own clause has words that support the event, and none against it."""
    text, position = draft.sentence.text, draft.position
    start, end = clause_span(text, position)
    if event in ("acas_day_a", "acas_day_b"):
        # In "he saw a solicitor on §, and went to Acas" the date is not Acas's.
        end = position + len(re.split(r"\b(?:and|but|then)\b", text[position:end])[0])
    if _is_ruled_out(state, draft, event, start, end):
        return False
    families = _FAMILIES.get(event, ())
    return is_sure or not families or any(state.words.signals[name].search(text[start:end]) for name in families)


def suggests_shortfall(state: ReaderState, draft: DraftFact) -> bool:
    """Whether anything was wrong with the pay, unlike in "my final pay was on §"."""
    text = draft.sentence.text
    return bool(state.words.signals["like_shortfall"].search(text) or _AMISS.search(text))


def _is_ruled_out(state: ReaderState, draft: DraftFact, event: str, start: int, end: int) -> bool:
    text, signal = draft.sentence.text, state.words.signal
    before, own = draft.text_before, text[start : draft.position]
    if _DESCRIBES.search(before) and event != "notice_given":
        return True
    if event in ("act_complained_of", "deduction") and REPORTS_IT.match(text, draft.position + 1):
        return True
    if event in DISMISSAL_EVENTS:
        subject = before if re.search(r"\bit\b", own) else own
        return bool(
            signal("other_thing").search(subject[-60:])
            or signal("hypothetical").search(own)
            or (before.endswith("from ") and text.startswith((" until ", " to "), draft.position + 1))
            or _PAID_UP_TO.search(before)
            or _SOMEONE_ELSE_LEFT.match(text, draft.position + 1)
        )
    if event == "deduction":
        # An invoice falls due too.
        if not (state.document.is_question or state.says_anywhere("at_work", whole_words=False)):
            return True
        return bool(
            signal("paid_right").search(text[start:end])
            or _DAYS_WORKED.search(before)
            or (not draft.exact and _WORK_DONE.match(text, draft.position + 1))
            or state.words.signals["led_to_deduction"].search(own)
        )
    # An act is done to someone, or is at least called a wrong.
    wrongs = ("like_mistreatment", "like_ground", "complaint")
    is_wrong = _SOMEONE.search(text) or any(state.words.signals[name].search(text) for name in wrongs)
    return event == "act_complained_of" and (not is_wrong or LED_TO_IT.search(own) is not None)
