"""Find which of several acts or short payments time runs from."""

import re
from datetime import date
from functools import lru_cache

from ...tdg.tags import Tag
from ...text.grammar import stems
from ...text.patterns import lazy
from ..drafts import DraftFact, ReaderState
from ..sentences import ParsedSentence, clause_span

_ACTS = ("act_complained_of", "adverse_treatment")
_DOUBTED = lazy(r"\b(?:not|no|nor|never|whether|if|unless|cannot|neither)\b|n't|\?")
_AGAIN = lazy(r"\b(?:again|another|also|too|last|latest|further|second)\b")
_AND_LASTLY = lazy(r"§,? and,? (?:most recently|lastly|finally),? (?:on )?$")
_LAST_OF_THEM = lazy(r"the (?:last|latest|final|most recent) (?:of (?:them|these|those)|one) [^§]*$")
_LEFT_OUT = lazy(r"\b(?:left (?:out of|off)|omitted from|missing from|not included in)\b")
_LABEL = lazy(r"(?<!\w)\((?:[a-z]|[ivx]{2,4}|\d{1,2})\)")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")
_EMPTY = frozenset(
    stems(
        "the a of on in to and that this was he his it for by with about as at we i claimant respondent "
        "allegation complaint act incident detriment claim fact evidence not fail time run from "
        "therefore §,;:"
    )
)
_TIME_RUNS_FROM = lazy(r"\btime (?:\w+ ){0,3}r[ua]ns? from ([^§]*)$")
_IS_THE_LAST = lazy(r"^([^§]*) (?:is|was) the (?:last|final) (?:act|detriment|incident)")


def resolve_series(state: ReaderState) -> None:
    """Set aside what is not part of a series, and tag its last act or payment."""
    _discount_recited_law(state)
    _set_aside_failed_allegations(state)
    _set_aside_chasing(state)
    _finish_lists_of_shortfalls(state)
    for events in (_ACTS, ("deduction",)):
        _read_the_last_in_passing(state, state.of(*events))
        _follow_a_link(state, state.of(*events))
    _set_aside_other_pay_days(state)
    # "One detriment is alleged" leaves no continuing conduct to ask about.
    acts = state.of(*_ACTS)
    if _needs_a_last(acts):
        _mark_named_act(state, acts, _IS_THE_LAST, "last", "final")
    if len({draft.first_day for draft in acts}) == 1 and any(
        state.says("one_act", sentence)
        and not re.search(r"\b(?:submits?|says?|contends?|argues?)\b", sentence.text)
        for sentence in state.sentences_with("one", "single", "only", "sole", "continuing")
    ):
        acts[0].tags.add(Tag.LAST_IN_SERIES)


def _discount_recited_law(state: ReaderState) -> None:
    """That the statute speaks of continuing conduct does not mean that anyone alleges it."""
    if not state.topics.get("continuing"):
        return
    phrases = state.words.vocabulary.topics["continuing"]
    raising = [
        sentence for sentence in state.sentences_with(*(max(phrase.split(), key=len) for phrase in phrases))
        if any(phrase in sentence.text for phrase in phrases)
    ]  # fmt: skip
    if raising and all(
        state.says("recites_law", sentence) and not sentence.dates and not state.says("this_case", sentence)
        for sentence in raising
    ):
        del state.topics["continuing"]


def _set_aside_chasing(state: ReaderState) -> None:
    """Time runs from a short payment, not from the day that it was noticed or chased."""
    for draft in state.of("deduction"):
        words, said = draft.clause, state.words.signal("after_the_event")
        if not said.search(words) or _AGAIN.search(words):
            continue
        if any(other.is_before(draft) for other in state.each_of("deduction", "pay_day")):
            draft.event, draft.why = "other", "it was only noticed or chased then"


def _finish_lists_of_shortfalls(state: ReaderState) -> None:
    """Label the end of a list of deductions: "left off my pay on §, § and lastly §"."""
    shortfalls = {draft.sentence.start for draft in state.of("deduction")}
    shortfalls |= {
        draft.sentence.start for draft in state.of("conduct_start") if "payment" in draft.sentence.text
    }
    for draft in state.of("pay_day", "other"):
        before = draft.text_before
        listed = draft.sentence.start in shortfalls and _AND_LASTLY.search(before)
        referred = _LAST_OF_THEM.match(before) and any(
            0 < draft.sentence.start - at < 300 for at in shortfalls
        )
        if listed or referred:
            draft.event = "deduction"
            draft.tags.add(Tag.LAST_IN_SERIES)


@lru_cache(maxsize=1 << 13)
def _own_stems(text: str, position: int) -> frozenset[str]:
    """Kept, because every act is compared with each sentence that points back to one."""
    return frozenset(stems(text[slice(*clause_span(text, position))]))


def _label(act: DraftFact) -> str | None:
    """The "(c)" under which an act is listed."""
    lead = act.sentence.prose[act.sentence.start : act.mention.start].lower()
    return next(reversed(_LABEL.findall(lead)), None)


def _named_by(words: str, acts: list[DraftFact]) -> DraftFact | None:
    """The one act that words such as "the warning" or "the second allegation" point to."""
    ordinal = re.search(rf"\bthe ({'|'.join(_ORDINALS)})\b(?! respondent| claimant)", words)
    in_order = list({draft.first_day: draft for draft in acts}.values())
    if ordinal and (at := _ORDINALS.index(ordinal[1])) < len(in_order):
        return in_order[at]
    if (label := _LABEL.search(words)) and (listed := [draft for draft in acts if _label(draft) == label[0]]):
        return listed[-1]
    wanted = set(stems(words)) - _EMPTY
    shared = {draft: len(wanted & _own_stems(draft.sentence.text, draft.position)) for draft in acts}
    most = max(shared.values(), default=0)
    best = [draft for draft in acts if most and shared[draft] == most]
    return best[0] if len({draft.first_day for draft in best}) == 1 else None


def _set_aside_failed_allegations(state: ReaderState) -> None:
    """An act that the tribunal finds did not happen cannot bring earlier ones into time."""
    acts = state.of(*_ACTS)
    if len({draft.first_day for draft in acts}) < 2 or not state.is_judgment:
        return
    for sentence in state.sentences_with("fail", "not", "reject", "unfounded"):
        failed = state.words.signal("allegation_fails").search(sentence.text)
        if not failed or re.search(r"\b(?:if|whether|says?|submits?|contends?)\b", sentence.text):
            continue
        act = _failed_act(sentence, failed, acts)
        for draft in acts:
            if act and draft.first_day == act.first_day:
                draft.stance, draft.why = "rejected", "the allegation failed"


def _failed_act(sentence: ParsedSentence, failed: re.Match[str], acts: list[DraftFact]) -> DraftFact | None:
    if not sentence.dates:
        told = [draft for draft in acts if 0 < sentence.start - draft.sentence.start < 1000]
        return _named_by(sentence.text[: failed.end() + (40 if failed.start() < 5 else 0)], told)
    own = [
        draft for draft in acts
        if draft.sentence is sentence and failed.start() in range(*clause_span(sentence.text, draft.position))
    ]  # fmt: skip
    return own[0] if len(own) == 1 else None


def _read_the_last_in_passing(state: ReaderState, acts: list[DraftFact]) -> None:
    """Tag the latest act if its clause calls it the last: "the latest was £195 on §"."""
    latest = max((draft.first_day or date.min for draft in acts), default=None)
    asked = state.document.is_question and state.says_anywhere("from_the_last")
    for draft in acts:
        if draft.first_day == latest and (asked or state.words.has_any(draft.clause, "the_last_one")):
            draft.tags.add(Tag.LAST_IN_SERIES)


def _follow_a_link(state: ReaderState, acts: list[DraftFact]) -> None:
    """A tribunal that finds acts linked, or says which one time runs from, has named the last."""
    if not _needs_a_last(acts):
        return
    if _mark_named_act(state, acts, _TIME_RUNS_FROM, "runs from", "ran from", "run from"):
        return
    # Short payments with one cause are a series (Chief Constable of the PSNI v Agnew).
    if acts[0].event == "deduction" and _have_one_cause(state, acts):
        max(acts, key=lambda draft: draft.first_day or date.min).tags.add(Tag.LAST_IN_SERIES)
        return
    if not state.is_judgment:
        return
    for sentence in state.sentences_with("series", "extending", "continuing", "course of"):
        linked = state.words.signal("linked").search(sentence.text)
        told = [draft for draft in acts if 0 <= sentence.start - draft.sentence.start < 1000]
        if linked and len(told) == len(acts) and _is_asserted(state, sentence, linked):
            max(acts, key=lambda draft: draft.first_day or date.min).tags.add(Tag.LAST_IN_SERIES)
            return


def _have_one_cause(state: ReaderState, shortfalls: list[DraftFact]) -> bool:
    """The text says so, or names one thing that was left out of the pay on each day of one list."""
    if len({draft.clause for draft in shortfalls}) == 1 and _LEFT_OUT.search(shortfalls[0].clause):
        return True
    return any(
        (same := state.words.signal("same_cause").search(draft.sentence.text))
        and _is_asserted(state, draft.sentence, same)
        for draft in shortfalls
    )


def _needs_a_last(acts: list[DraftFact]) -> bool:
    return len(acts) > 1 and not any(Tag.LAST_IN_SERIES in draft.tags for draft in acts)


def _mark_named_act(
    state: ReaderState, acts: list[DraftFact], pattern: re.Pattern[str], *keywords: str
) -> bool:
    """Tag as the last the act that the pattern's group describes. Return whether there was one."""
    for sentence in state.sentences_with(*keywords):
        named = pattern.search(sentence.text)
        if named and _is_asserted(state, sentence, named) and (act := _named_by(named[1], acts)):
            act.tags.add(Tag.LAST_IN_SERIES)
            return True
    return False


def _is_asserted(state: ReaderState, sentence: ParsedSentence, words: re.Match[str]) -> bool:
    before = sentence.text[: words.end()]
    return not (
        _DOUBTED.search(before)
        or sentence.text.endswith("?")
        or state.words.has_any(before, "contended", "hypothetical")
    )


def _set_aside_other_pay_days(state: ReaderState) -> None:
    """A pay day that is still to come, or was right, cannot stand in for a short one."""
    today = state.asked_on
    for draft in state.of("pay_day"):
        to_come = today and draft.first_day and draft.first_day > today
        words = draft.clause
        if (to_come and re.search(r"\bnext\b", words)) or state.words.has_any(words, "paid_right"):
            draft.event = "payment"
