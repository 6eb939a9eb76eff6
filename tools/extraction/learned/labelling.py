"""Label dates by the vote of the encoder and the linear classifier, within thresholds and checks."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import partial
from itertools import chain

from ...tdg.tags import Tag
from ...text import grammar
from ...text.grammar import stem
from ...text.patterns import lazy
from ..attachment.slot import Attachment
from ..drafts import DraftFact, ReaderState
from ..lexicon import Cue, Meaning
from ..sentences import clause_span
from ..stance import make_draft
from ..story.employment import resolve_termination
from ..story.sequence import LONGEST_CONCILIATION
from ..story.wording import DISMISSAL_EVENTS, ENDINGS, LED_TO_IT, REPORTS_IT
from .beliefs import beliefs_of, predict_dates
from .classifier import load_classifier
from .features import DateGroup, class_of, extract_features, group_by_date
from .unparsed import add_unparsed

# The least probability at which each event is taken. Conciliation adds time, so it needs more.
_THRESHOLDS = {
    "termination": 0.45,
    "last_day_worked": 0.6,
    "resignation": 0.55,
    "notice_given": 0.5,
    "dismissal_sent": 0.6,
    "dismissal_received": 0.5,
    "act_complained_of": 0.45,
    "deduction": 0.45,
    "acas_day_a": 0.6,
    "acas_day_b": 0.6,
    "claim_presented": 0.6,
}
_SURE, _RULED_OUT = 0.8, 0.1
# One more act or short payment can turn an answer into a question.
_ANOTHER = 0.6
_OVERRULES = 0.9
# No claimant's own ending in the development texts is believed this strongly to be someone else's.
_SOMEONE_ELSES = 0.95
# An earlier date with this much support is kept as a rival, so that doubt ends in a question.
_RIVAL = 0.3
# With this much, a date is only remembered, in case a later one is no more than implied.
_COULD_END = 0.2
_OPEN_TO_DOUBT = ("other", "adverse_treatment")
_OPEN = (
    "other", "hearing", "correspondence", "correspondence_received", "misconduct", "pay_day", "payment",
    "amendment", "absence", "employment", "paperwork", "other_application",
)  # fmt: skip
_FIRM = ("employment_start", "earlier_employment", "stated_deadline", *ENDINGS, "notice_given")
_LONGEST_NOTICE = timedelta(days=200)

# A prediction must also have a word of one of these families in the date's own clause.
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
# So does a period of loss.
_REMEDY = lazy(r"\b(?:loss(?:es)?|award(?:ed)?|compensat\w+)\b")
_SOMEONE = lazy(
    r"\b(?:i|me|my|we|he|him|his|she|her|they|you|your|claimant|client|respondent|mr?s?|miss|dr)\b"
)
_TO_ACAS = lazy(r"\b(?:to|with) acas\b")
_SOMEONE_ELSE_LEFT = lazy(r",? when (?:that|the (?!claimant)|my|an?)\b")


@dataclass(eq=False)
class _Prediction:
    group: DateGroup
    event: str
    probability: float

    @property
    def day(self) -> date:
        return self.group.first.first_day or date.min


def apply_models(state: ReaderState) -> None:
    """Label each date that the patterns left open, if the prediction is confident enough."""
    if state.kind == "instrument":
        return
    dates, encoded = group_by_date(state), predict_dates(state)
    predictions: list[_Prediction] = []
    for group, features in zip(dates, extract_features(state, dates), strict=True):
        probabilities = load_classifier().predict_proba(features)
        if reading := encoded.get((group.first.mention.start, group.first.mention.end)):
            state.beliefs[group.first.mention.start] = beliefs_of(reading, probabilities)
            probabilities = {event: _vote(own, reading.belief(event)) for event, own in probabilities.items()}
        for draft in group.drafts:
            draft.probability = probabilities.get(class_of(draft.event))
        if probabilities["termination"] >= _COULD_END and group.first.event in _OPEN_TO_DOUBT:
            group.first.tags.add(Tag.COULD_END)
        event = max(_THRESHOLDS, key=lambda name: probabilities[name])
        if probabilities[event] >= _RIVAL and _may_relabel(group, event, probabilities[event]):
            predictions.append(_Prediction(group, event, probabilities[event]))
    has_ending = any(prediction.event in DISMISSAL_EVENTS for prediction in predictions)
    plain = _by_patterns_alone(state) if has_ending else state
    taken: list[_Prediction] = []
    for prediction in sorted(predictions, key=lambda prediction: -prediction.probability):
        rival = prediction.event == "termination" and any(
            other.event == prediction.event and other.day > prediction.day and other.probability < _SURE
            for other in taken
        )
        is_likely = rival or prediction.probability >= _THRESHOLDS[prediction.event]
        if not is_likely or not _has_supporting_words(state, prediction.group.first, prediction.event):
            continue
        draft = _draft(state, prediction)
        if rival or _fits(state, plain, draft, prediction):
            _replace(state, prediction.group, draft)
            taken.append(prediction)
    _overrule_endings(state)
    _set_aside_other_peoples_endings(state)
    _redirect_claims_to_acas(state)
    add_unparsed(state, encoded)


def _vote(linear: float, encoded: float) -> float:
    """The encoder raises an event that the linear model leans to, and sinks one that it rules out itself."""
    return linear / 4 if encoded < _RULED_OUT / 2 else max(linear, math.sqrt(linear * encoded))


def _overrule_endings(state: ReaderState) -> None:
    """Set aside an ending that both models rule out, if they are sure of another. It is still named."""
    endings = [
        (draft, sum(belief for event, belief in beliefs if event in (*DISMISSAL_EVENTS, "notice_given")))
        for draft in state.of("termination")
        if draft.exact and (beliefs := state.beliefs.get(draft.mention.start))
    ]
    for draft, belief in endings if any(belief >= _SURE for _, belief in endings) else ():
        if belief < _RULED_OUT and Tag.STATUTORY not in draft.tags:
            draft.event, draft.why = "other", "the trained reader takes it for something else"
            draft.tags.add(Tag.OVERRULED)


def _set_aside_other_peoples_endings(state: ReaderState) -> None:
    for draft in state.of("termination"):
        beliefs = dict(state.beliefs.get(draft.mention.start, ()))
        if beliefs.get("else", 0) >= _SOMEONE_ELSES:
            draft.event, draft.why = "other", "the trained reader takes it for someone else's"
            draft.tags.add(Tag.OVERRULED)


def _redirect_claims_to_acas(state: ReaderState) -> None:
    """People call their form to Acas "my claim". It starts conciliation if the models agree."""
    for draft in state.of("claim_presented"):
        belief = dict(state.beliefs.get(draft.mention.start, ())).get("acas_day_a", 0)
        is_first = not any(_firm_drafts(state, "acas_day_a"))
        if is_first and belief >= _THRESHOLDS["acas_day_a"] and _TO_ACAS.search(draft.clause):
            draft.event = "acas_day_a"


def _by_patterns_alone(state: ReaderState) -> ReaderState:
    """A copy in which the end of employment is settled with no help from the models."""
    plain = replace(state, drafts=[replace(draft, tags=set(draft.tags)) for draft in state.drafts], notes=[])
    resolve_termination(plain)
    return plain


def _may_relabel(group: DateGroup, event: str, probability: float) -> bool:
    first = group.first
    if not first.first_day or Tag.BOUND in first.tags or first.event == "document_date":
        return False
    if any(class_of(draft.event) == event or not draft.happened for draft in group.drafts):
        return False
    # A frame that says a date is of no account is as firm as one that gives it an event.
    if any(draft.how == "frame" or draft.event in _FIRM for draft in group.drafts):
        return False
    routine = ("payment", "paperwork", "pay_day", "misconduct")
    if event in DISMISSAL_EVENTS and any(draft.event in routine for draft in group.drafts):
        return False
    return probability >= _OVERRULES or all(draft.event in _OPEN for draft in group.drafts)


def _fits(state: ReaderState, plain: ReaderState, draft: DraftFact, prediction: _Prediction) -> bool:
    """Whether the prediction is consistent with the facts already found."""
    day, written = prediction.day, state.scan.written_at(draft.mention.start)
    if written and day > written and draft.event not in ("termination", "last_day_worked"):
        return False
    if draft.event in ("acas_day_a", "acas_day_b"):
        return _fits_conciliation(state, draft, day)
    if draft.event == "pay_day":
        return not any(state.each_of("deduction")) and all(
            other.event != "pay_day" for other in prediction.group.drafts
        )
    if draft.event in ("deduction", "adverse_treatment"):
        others = any(state.each_of(draft.event, prediction.event))
        return not others or (prediction.probability >= _ANOTHER and draft.exact)
    if not draft.exact and prediction.probability < _SURE:
        return False
    if draft.event in ENDINGS:
        return _fits_ending(state, plain, draft, prediction)
    if draft.event == "dismissal_received":
        # Taken alone, the day of reading would hide the earlier day of writing.
        earlier = chain(
            _firm_drafts(plain, "dismissal_sent", "termination"), _firm_drafts(state, "dismissal_sent")
        )
        return any(earlier) or not any(state.each_of("correspondence"))
    return not any(_firm_drafts(state, draft.event))


def _firm_drafts(state: ReaderState, *events: str) -> Iterator[DraftFact]:
    return (draft for draft in state.each_of(*events) if draft.exact and Tag.WEAK not in draft.tags)


def _known_endings(state: ReaderState, plain: ReaderState, event: str) -> Iterator[DraftFact]:
    yield from _firm_drafts(plain, "termination", "last_day_worked", "dismissal_sent", "dismissal_received")
    yield from (draft for draft in _firm_drafts(state, event) if Tag.LEARNED in draft.tags)
    if event == "resignation":
        yield from _firm_drafts(plain, "resignation")


def _fits_ending(state: ReaderState, plain: ReaderState, draft: DraftFact, prediction: _Prediction) -> bool:
    known = partial(_known_endings, state, plain, draft.event)
    if not any(known()):
        return True
    if draft.event != "termination":
        return False
    if draft.party and all(other.stance == "contended" for other in known()):
        return True
    # Employment can run on after the last shift, or after a dismissal on notice.
    return (
        prediction.probability >= _SURE
        and all(_could_run_until(other, prediction.day) for other in known())
        and any(state.says("on_notice", sentence) for sentence in state.sentences_with("notice", "garden"))
    )


def _could_run_until(ending: DraftFact, day: date) -> bool:
    if ending.base or not ending.first_day or not ending.first_day < day < ending.first_day + _LONGEST_NOTICE:
        return False
    return ending.event != "termination" or (Tag.TOLD in ending.tags and Tag.EFFECTIVE not in ending.tags)


def _fits_conciliation(state: ReaderState, draft: DraftFact, day: date) -> bool:
    """Each end of conciliation is taken once, and only within reach of the other."""
    if not draft.exact or not state.names_conciliation:
        return False
    starts, ends = (
        [other.first_day for other in state.of(event) if other.first_day and Tag.WEAK not in other.tags]
        for event in ("acas_day_a", "acas_day_b")
    )
    if draft.event == "acas_day_b":
        in_reach = not starts or timedelta() <= day - min(starts) <= LONGEST_CONCILIATION
        awaited = state.says_anywhere("no_certificate")
        return in_reach and not awaited and all(day < end for end in ends)
    if not ends:
        return not starts
    return day <= min(ends) <= day + LONGEST_CONCILIATION and all(start > min(ends) for start in starts)


def _draft(state: ReaderState, prediction: _Prediction) -> DraftFact:
    first = prediction.group.first
    # What a decision merely recounts is not complained of, and binding weighs it less.
    event = "adverse_treatment" if prediction.event == "act_complained_of" else prediction.event
    if event == "deduction" and not _suggests_shortfall(state, first):
        event = "pay_day"
    cue = _strongest_verb(first, prediction.event)
    link = Attachment(Meaning(event, frozenset({Tag.LEARNED})), cue, cue.start, "learned")
    draft = make_draft(state, first.sentence, first.mention, first.position, link)
    draft.probability = prediction.probability
    if event == "adverse_treatment":
        draft.tags |= first.tags & {Tag.COULD_END}
    return draft


def _strongest_verb(draft: DraftFact, event: str) -> Cue:
    """The verb in the date's clause that says most for the event. Stance and subject are read from it."""
    text = draft.sentence.text
    verbs = grammar.VERB.finditer(text, *clause_span(text, draft.position))
    weights = {verb.span(): load_classifier().weight(f"word:{stem(verb[0])}", event) for verb in verbs}
    span = max(weights, key=lambda span: weights[span], default=(draft.position, draft.position + 1))
    return Cue(*span, Meaning(event), "verb")


def _replace(state: ReaderState, old: DateGroup, draft: DraftFact) -> None:
    """Replace a date's drafts with the prediction, keeping any meeting or letter as its occasion."""
    kept = [other for other in old.drafts if state.words.vocabulary.events[other.event].setting]

    if draft.event == "termination" and kept:
        draft.tags |= {Tag.SPOKEN if kept[0].event == "hearing" else Tag.IN_WRITING, Tag.TOLD}
    elif draft.event == "termination" and re.search(r"\b(?:e-?mailed|texted|messaged|wrote)\b", draft.clause):
        draft.tags |= {Tag.IN_WRITING, Tag.TOLD}
    if draft.event.startswith("dismissal_") and state.says("confirming", draft.sentence):
        draft.tags.add(Tag.CONFIRMING)
    at = state.drafts.index(old.first)
    state.drafts[at : at + len(old.drafts)] = [*kept, draft]


def _has_supporting_words(state: ReaderState, draft: DraftFact, event: str) -> bool:
    """Whether the date's own clause has words that support the event, and none against it."""
    text, position = draft.sentence.text, draft.position
    start, end = clause_span(text, position)
    if event in ("acas_day_a", "acas_day_b"):
        # In "he saw a solicitor on §, and went to Acas" the date is not Acas's.
        end = position + len(re.split(r"\b(?:and|but|then)\b", text[position:end])[0])
    if _is_ruled_out(state, draft, event, start, end):
        return False
    families = _FAMILIES.get(event, ())
    return not families or any(state.words.signals[name].search(text[start:end]) for name in families)


def _suggests_shortfall(state: ReaderState, draft: DraftFact) -> bool:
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
            or _REMEDY.search(own)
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
