"""Which of several acts or short payments time runs from, where the text says so without a date."""

import re
from datetime import date
from functools import lru_cache

from ...tdg.tags import Tag
from ...text.patterns import lazy
from ..drafts import Draft, Story
from ..learned.features import clause, stems
from ..sentences import Sentence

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


def settle_series(story: Story) -> None:
    _discount_recited_law(story)
    _set_aside_failed_allegations(story)
    _set_aside_chasing(story)
    _finish_lists_of_shortfalls(story)
    for events in (_ACTS, ("deduction",)):
        _read_the_last_in_passing(story, story.of(*events))
        _follow_a_link(story, story.of(*events))
    _set_aside_other_pay_days(story)
    # "One detriment is alleged" leaves no continuing conduct to ask about.
    acts = story.of(*_ACTS)
    _follow_the_named_last(story, acts)
    if len({draft.first_day for draft in acts}) == 1 and any(
        story.says("one_act", sentence)
        and not re.search(r"\b(?:submits?|says?|contends?|argues?)\b", sentence.text)
        for sentence in story.sentences_with("one", "single", "only", "sole", "continuing")
    ):
        acts[0].tags.add(Tag.LAST_IN_SERIES)


def _discount_recited_law(story: Story) -> None:
    """That the statute speaks of continuing conduct does not mean that anyone alleges it."""
    if not story.topics.get("continuing"):
        return
    phrases = story.words.vocabulary.topics["continuing"]
    raising = [
        sentence for sentence in story.sentences_with(*(max(phrase.split(), key=len) for phrase in phrases))
        if any(phrase in sentence.text for phrase in phrases)
    ]  # fmt: skip
    if raising and all(
        story.says("recites_law", sentence) and not sentence.dates and not story.says("this_case", sentence)
        for sentence in raising
    ):
        del story.topics["continuing"]


def _set_aside_chasing(story: Story) -> None:
    """Time runs from a short payment, not from the day that it was noticed or chased."""
    for draft in story.of("deduction"):
        words, said = _own_words(draft), story.words.signal("after_the_event")
        if not said.search(words) or _AGAIN.search(words):
            continue
        day = draft.first_day or date.min
        if any((other.first_day or date.max) < day for other in story.each_of("deduction", "pay_day")):
            draft.event, draft.why = "other", "it was only noticed or chased then"


def _finish_lists_of_shortfalls(story: Story) -> None:
    """ "Left off my pay on §, § and most recently §", "The underpayments … The latest of them was on §"."""
    shortfalls = {draft.sentence.start for draft in story.of("deduction")}
    shortfalls |= {
        draft.sentence.start for draft in story.of("conduct_start") if "payment" in draft.sentence.text
    }
    for draft in story.of("pay_day", "other"):
        before = draft.sentence.text[: draft.position]
        listed = draft.sentence.start in shortfalls and _AND_LASTLY.search(before)
        referred = _LAST_OF_THEM.match(before) and any(
            0 < draft.sentence.start - at < 300 for at in shortfalls
        )
        if listed or referred:
            draft.event = "deduction"
            draft.tags.add(Tag.LAST_IN_SERIES)


def _own_words(draft: Draft) -> str:
    return draft.sentence.text[slice(*clause(draft.sentence.text, draft.position))]


@lru_cache(maxsize=1 << 13)
def _own_stems(text: str, position: int) -> frozenset[str]:
    """Kept, because every act is compared with each sentence that points back to one."""
    return frozenset(stems(text[slice(*clause(text, position))]))


def _label(act: Draft) -> str | None:
    """The "(c)" under which an act is listed."""
    lead = act.sentence.prose[act.sentence.start : act.mention.start].lower()
    return next(reversed(_LABEL.findall(lead)), None)


def _named_by(words: str, acts: list[Draft]) -> Draft | None:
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


def _set_aside_failed_allegations(story: Story) -> None:
    """An act that the tribunal finds did not happen cannot bring earlier ones into time."""
    acts = story.of(*_ACTS)
    if len({draft.first_day for draft in acts}) < 2 or not (story.kind == "decision" or story.narrated):
        return
    for sentence in story.sentences_with("fail", "not", "reject", "unfounded"):
        failed = story.words.signal("allegation_fails").search(sentence.text)
        if not failed or re.search(r"\b(?:if|whether|says?|submits?|contends?)\b", sentence.text):
            continue
        act = _failed_act(sentence, failed, acts)
        for draft in acts:
            if act and draft.first_day == act.first_day:
                draft.stance, draft.why = "rejected", "the allegation failed"


def _failed_act(sentence: Sentence, failed: re.Match[str], acts: list[Draft]) -> Draft | None:
    if not sentence.dates:
        told = [draft for draft in acts if 0 < sentence.start - draft.sentence.start < 1000]
        return _named_by(sentence.text[: failed.end() + (40 if failed.start() < 5 else 0)], told)
    own = [
        draft for draft in acts
        if draft.sentence is sentence and failed.start() in range(*clause(sentence.text, draft.position))
    ]  # fmt: skip
    return own[0] if len(own) == 1 else None


def _read_the_last_in_passing(story: Story, acts: list[Draft]) -> None:
    """ "And the latest was £195 on §"."""
    latest = max((draft.first_day or date.min for draft in acts), default=None)
    asked = story.document.is_question and story.words.signal("from_the_last").search(story.text)
    for draft in acts:
        if draft.first_day == latest and (
            asked or story.words.signal("the_last_one").search(_own_words(draft))
        ):
            draft.tags.add(Tag.LAST_IN_SERIES)


def _follow_a_link(story: Story, acts: list[Draft]) -> None:
    """A tribunal that finds acts linked, or says which one time runs from, has named the last."""
    if len(acts) < 2 or any(Tag.LAST_IN_SERIES in draft.tags for draft in acts):
        return
    for sentence in story.sentences_with("runs from", "ran from", "run from"):
        named = re.search(r"\btime (?:\w+ ){0,3}r[ua]ns? from ([^§]*)$", sentence.text)
        if named and _is_asserted(story, sentence, named) and (act := _named_by(named[1], acts)):
            act.tags.add(Tag.LAST_IN_SERIES)
            return
    # Short payments with one cause are a series (Chief Constable of the PSNI v Agnew).
    if acts[0].event == "deduction" and _have_one_cause(story, acts):
        max(acts, key=lambda draft: draft.first_day or date.min).tags.add(Tag.LAST_IN_SERIES)
        return
    if story.kind != "decision" and not story.narrated:
        return
    for sentence in story.sentences_with("series", "extending", "continuing", "course of"):
        linked = story.words.signal("linked").search(sentence.text)
        told = [draft for draft in acts if 0 <= sentence.start - draft.sentence.start < 1000]
        if linked and len(told) == len(acts) and _is_asserted(story, sentence, linked):
            max(acts, key=lambda draft: draft.first_day or date.min).tags.add(Tag.LAST_IN_SERIES)
            return


def _have_one_cause(story: Story, shortfalls: list[Draft]) -> bool:
    """The text says so, or names one thing that was left out of the pay on each day of one list."""
    if len({_own_words(draft) for draft in shortfalls}) == 1 and _LEFT_OUT.search(_own_words(shortfalls[0])):
        return True
    return any(
        (same := story.words.signal("same_cause").search(draft.sentence.text))
        and _is_asserted(story, draft.sentence, same)
        for draft in shortfalls
    )


def _follow_the_named_last(story: Story, acts: list[Draft]) -> None:
    """ "It is agreed that the refusal of leave is the last act relied upon"."""
    if len(acts) < 2 or any(Tag.LAST_IN_SERIES in draft.tags for draft in acts):
        return
    for sentence in story.sentences_with("last", "final"):
        named = re.search(r"^([^§]*) (?:is|was) the (?:last|final) (?:act|detriment|incident)", sentence.text)
        if named and _is_asserted(story, sentence, named) and (act := _named_by(named[1], acts)):
            act.tags.add(Tag.LAST_IN_SERIES)
            return


def _is_asserted(story: Story, sentence: Sentence, words: re.Match[str]) -> bool:
    before = sentence.text[: words.end()]
    return not (
        _DOUBTED.search(before)
        or sentence.text.endswith("?")
        or any(story.words.signal(name).search(before) for name in ("contended", "hypothetical"))
    )


def _set_aside_other_pay_days(story: Story) -> None:
    """A pay day that is still to come, or was right, cannot stand in for a short one."""
    today = story.document.written if story.document.is_question else None
    for draft in story.of("pay_day"):
        to_come = today and draft.first_day and draft.first_day > today
        words = _own_words(draft)
        if (to_come and re.search(r"\bnext\b", words)) or story.words.signal("paid_right").search(words):
            draft.event = "payment"
