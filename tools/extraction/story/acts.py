"""Find the acts complained of, and the one that is named as the last."""

import re

from ...tdg.tags import Tag
from ...text.patterns import lazy
from ..drafts import DraftFact, ReaderState, by_mention
from ..sentences import normalise
from .wording import ENDINGS, LED_TO_IT, REPORTS_IT

_OPEN_TO_COMPLAINT = (
    "adverse_treatment",
    "misconduct",
    "other",
    "correspondence",
    "correspondence_received",
    "hearing",
)
_ONLY_COMPLAINT = lazy(r"[^.\d]*\b(?:it|that|this) is (?:his|her|my|the) (?:only|sole) complaint")
# "A warning that was to stay on file until §" was not given then.
_STAYS_UNTIL = lazy(r"\b(?:stay|remain|live|force)\w* (?:\w+ ){0,3}until $")
_OWN_REFUSAL = lazy(r"\b(?:i|the claimant) (?:had |\w+ly )?(?:refused|declined) to\b")
_AND_THEN = lazy(r"[,;]|\. |\b(?:and|so|but|then|me|was|were|got)\b")
_THE_DATE_OF = lazy(
    r"(?:that|this) (?:is|was) (?:therefore )?the date of the (?:alleged |only |last )?"
    r"(?:(?P<short>deduction|underpayment|shortfall)|act|detriment)\b"
)
_LIST_ITEM = lazy(r"[-•*]|\(?[a-z]{1,3}[.)]|\(\d+\)|\d+(?:\.\d+)+")


def find_acts(state: ReaderState) -> None:
    """Label the acts complained of, and tag the last in a series."""
    _read_lists_of_allegations(state)
    _set_aside_own_refusals(state)
    _read_complaints(state)
    _follow_the_date_of(state)
    _find_the_last(state)
    if state.says_anywhere("left_freely"):
        for draft in state.of(*ENDINGS):
            draft.tags.add(Tag.NOT_COMPLAINED_OF)


def _read_lists_of_allegations(state: ReaderState) -> None:
    """Each dated item under "Did the respondent do the following?" is an act, whatever its words."""
    leads = {
        sentence.start
        for sentence in state.sentences_with("following", "allegation", "acts", "detriments")
        if state.says("allegations_follow", sentence)
    }
    listed: set[int] = set()
    in_list = False
    for sentence in state.sentences if leads else ():
        item = _LIST_ITEM.match(state.document.prose, sentence.start)
        in_list = sentence.start in leads or (in_list and item is not None)
        listed |= {sentence.start} if in_list else set()
    for draft in state.of(*_OPEN_TO_COMPLAINT):
        if draft.sentence.start in listed and Tag.BOUND not in draft.tags:
            draft.event = "act_complained_of"


def _set_aside_own_refusals(state: ReaderState) -> None:
    """A worker's refusal to do something unsafe is what led to the treatment, and no part of it."""
    for draft in state.of("adverse_treatment"):
        if (refusal := _OWN_REFUSAL.search(draft.clause)) and not _AND_THEN.search(
            draft.clause, refusal.end()
        ):
            draft.event, draft.why = "disclosure", "it is the worker's own refusal"


def _follow_the_date_of(state: ReaderState) -> None:
    """Apply "that is the date of the deduction" to the date just before it."""
    for sentence in state.sentences_with("the date of the"):
        named = None if sentence.dates else _THE_DATE_OF.match(sentence.text)
        told = [draft for draft in state.drafts if named and 0 < sentence.start - draft.mention.end < 150]
        if (
            named
            and told
            and told[-1].exact
            and told[-1].event in (*_OPEN_TO_COMPLAINT, "pay_day", "deduction")
        ):
            _infer_last_act(told[-1], "deduction" if named["short"] else "act_complained_of")


def _read_complaints(state: ReaderState) -> None:
    """Label a date as an act if its sentence complains of it."""
    twins = by_mention(state.drafts)
    complaint = state.words.signals["complaint"]
    for draft in state.of(*_OPEN_TO_COMPLAINT):
        if (
            len(twins(draft)) == 1
            and Tag.BOUND not in draft.tags
            and (
                draft.event == "adverse_treatment" or (draft.exact and draft.event in ("other", "misconduct"))
            )
            and complaint.search(_without_claims(draft))
            and not REPORTS_IT.match(draft.sentence.text, draft.position + 1)
            and not (draft.event == "other" and LED_TO_IT.search(draft.text_before))
            and not _STAYS_UNTIL.search(draft.text_before)
        ):
            draft.event = "act_complained_of"
            draft.tags |= {Tag.INFERRED}


def _find_the_last(state: ReaderState) -> None:
    twins = by_mention(state.drafts)
    for draft in state.of("act_complained_of"):
        # "Deductions on §, § and, most recently, §" names the last deduction, not an act.
        siblings = {other.event: other for other in twins(draft)}
        if Tag.LAST_IN_SERIES in draft.tags and (
            paid := siblings.get("deduction") or siblings.get("pay_day")
        ):
            paid.tags.add(Tag.LAST_IN_SERIES)
    for draft in state.of("deduction", "act_complained_of"):
        if re.search(r"\b(?:finally|lastly),? (?:on )?$", draft.text_before):
            draft.tags.add(Tag.LAST_IN_SERIES)
    if any(
        state.says("dismissal_is_last_act", sentence)
        for sentence in state.sentences_with("last", "final", "only")
    ):
        for draft in state.of(*ENDINGS):
            draft.tags.add(Tag.LAST_IN_SERIES)
    for draft in state.of("act_complained_of", "deduction"):
        if draft.is_only_date and state.says("the_act", draft.sentence):
            draft.tags = draft.tags - {Tag.INFERRED} | {Tag.LAST_IN_SERIES}
    for draft in state.of("adverse_treatment"):
        # "The offer was withdrawn on §. That is her only complaint."
        after = normalise(state.document.prose[draft.sentence.end : draft.sentence.end + 200])
        if draft.is_only_date and _ONLY_COMPLAINT.match(after):
            _infer_last_act(draft)
    for draft in state.of("adverse_treatment", "act_complained_of"):
        # A suspension or a course of treatment runs from its end.
        if re.search(
            r"\b(?:lasted|lasting|continued|went on|carried on|ran)\b[^§]{0,30}(?:§ )?(?:until|till|to) $",
            draft.text_before,
        ):
            draft.event = "act_complained_of"
            draft.tags.add(Tag.LAST_IN_SERIES)
    _find_where_conduct_ended(state)
    for draft in state.of("other", "correspondence", "hearing", "adverse_treatment"):
        if draft.is_only_date and Tag.BOUND not in draft.tags and state.says("the_act", draft.sentence):
            _infer_last_act(draft)


def _find_where_conduct_ended(state: ReaderState) -> None:
    """Tag "it went on until §" as the last act, if it follows conduct complained of."""
    acts = state.of("act_complained_of", "adverse_treatment", "conduct_start")
    for draft in state.of("other", "adverse_treatment"):
        before = draft.text_before
        if not state.words.has_any(before, "went_on_until") or re.search(r"employ|work|sick", before):
            continue
        just_told = any(
            0 <= draft.sentence.start - act.sentence.start < 400 for act in acts if act is not draft
        )
        if draft.why is None and (just_told or state.words.signals["complaint"].search(before)):
            _infer_last_act(draft)


def _without_claims(draft: DraftFact) -> str:
    """The sentence, less the names of claims in it, which describe no act."""
    if "claim" not in draft.sentence.text and "complain" not in draft.sentence.text:
        return draft.sentence.text
    return re.sub(
        r"\b(?:claims?|complaints?|claiming|claimed) (?:of|for)? ?(?:[\w']+,? )"
        r"{0,8}?(?:discrimination|harassment|victimisation|detriment)\b"
        r"|(?:discrimination|harassment) (?:claim|complaint)s?|\bno complaints?|\bnot complain",
        "",
        draft.sentence.text,
    )


def _infer_last_act(draft: DraftFact, event: str = "act_complained_of") -> None:
    draft.event = event
    draft.tags |= {Tag.LAST_IN_SERIES, Tag.INFERRED}
