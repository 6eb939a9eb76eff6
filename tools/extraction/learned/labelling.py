"""Give each date the encoder's reading, and weigh it against the patterns'."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import groupby
from typing import TYPE_CHECKING

from ...tdg.tags import Tag
from ...text import grammar
from ...text.patterns import lazy
from ..attachment.slot import Attachment
from ..drafts import DraftFact, ReaderState
from ..lexicon import Cue, Meaning
from ..sentences import clause_span
from ..stance import make_draft
from ..story.employment import resolve_termination
from ..story.sequence import LONGEST_CONCILIATION
from ..story.wording import DISMISSAL_EVENTS, ENDINGS
from .support import has_supporting_words, suggests_shortfall
from .unparsed import add_unparsed, unparsed_dates
from .windows import Span, Window, windows

if TYPE_CHECKING:
    from .encoder import Encoder, Prediction

# The least belief at which the encoder's event is taken for a date that the patterns leave open.
_THRESHOLDS = {
    "termination": 0.5,
    "last_day_worked": 0.6,
    "resignation": 0.6,
    "notice_given": 0.6,
    "dismissal_sent": 0.6,
    "dismissal_received": 0.6,
    "act_complained_of": 0.55,
    "deduction": 0.5,
    "acas_day_a": 0.7,
    "acas_day_b": 0.7,
    "claim_presented": 0.7,
}
_SURE, _CERTAIN = 0.85, 0.95
# Below this, the encoder rules out an ending that a pattern read.
_RULED_OUT = 0.02
# With this much, a date is remembered, in case a later ending is no more than implied.
_COULD_END = 0.2
_LEAST_KEPT = 0.01
_OPEN = (
    "other", "hearing", "correspondence", "correspondence_received", "misconduct", "pay_day", "payment",
    "amendment", "absence", "employment", "paperwork", "other_application",
)  # fmt: skip
# Events that the encoder knows by one name.
_CLASSES = {"adverse_treatment": "act_complained_of", "claim_sent": "claim_presented"}
_LEAVING = (*DISMISSAL_EVENTS, "notice_given")
_FIRM = ("employment_start", "earlier_employment", "stated_deadline", *_LEAVING)
_ROUTINE = ("payment", "paperwork", "pay_day", "misconduct")
_LONGEST_NOTICE = timedelta(days=200)
# In a long paper, only a date near one of these words could start or stop a clock.
_LONG = 12_000
_COULD_MATTER = lazy(
    r"(?i)dismiss|terminat|resign|employ(?:ed|ment)\b|notice|redundan|sack|fired|\bend(?:ed|s|ing)?\b|"
    r"\bleav|\bleft\b|last day|p45|edt|acas|concil|certif|claim\b|et1|present|lodg|wage|deduct|unpaid|"
    r"discrim|harass|detriment"
)


@dataclass(eq=False)
class _Date:
    """One date in the text, with every draft that the patterns made of it and the encoder's reading."""

    drafts: list[DraftFact]
    prediction: "Prediction"

    @property
    def first(self) -> DraftFact:
        return self.drafts[0]

    @property
    def event(self) -> str:
        return max(self.prediction.events, key=lambda event: self.prediction.events[event])

    @property
    def belief(self) -> float:
        return self.prediction.belief(self.event)


def apply_encoder(state: ReaderState) -> None:
    """Record the encoder's beliefs, label the dates that it is sure of, and mark where the readers differ."""
    unparsed = unparsed_dates(state)
    if state.kind == "instrument" or not (state.drafts or unparsed):
        return
    from .encoder import load_encoder

    encoder = load_encoder()
    if isinstance(encoder, str):
        state.notes.append(f"The dates were read by patterns alone, which miss more, because {encoder}.")
        add_unparsed(state, unparsed, {})
        return
    predictions = encoder.predict(_windows(state, encoder, list(unparsed)))
    dates: list[_Date] = []
    for _, group in groupby(state.drafts, lambda draft: id(draft.mention)):
        drafts = list(group)
        if prediction := predictions.get((drafts[0].mention.start, drafts[0].mention.end)):
            dates.append(_Date(drafts, prediction))
            state.beliefs[drafts[0].mention.start] = _beliefs(prediction)
            if prediction.belief("termination") >= _COULD_END and drafts[0].event in ("other", "adverse_treatment"):
                drafts[0].tags.add(Tag.COULD_END)
            if drafts[0].event == "other" and _has_unknown_words(drafts[0], encoder):
                drafts[0].tags.add(Tag.UNKNOWN_WORDS)
    proposed = sorted(filter(_may_relabel, dates), key=lambda found: -found.belief)
    plain = _by_patterns_alone(state) if any(found.event in _LEAVING for found in proposed) else state
    for found in proposed:
        draft = _draft(state, found)
        is_supported = has_supporting_words(state, found.first, found.event, is_sure=found.belief >= _CERTAIN)
        if is_supported and _fits(state, plain, draft, found):
            _replace(state, found, draft)
    _overrule_endings(state)
    add_unparsed(state, unparsed, predictions)


def _windows(state: ReaderState, encoder: "Encoder", unparsed: list[Span]) -> Iterator[Window]:
    prose, sentences = state.document.prose, [(sentence.start, sentence.end) for sentence in state.sentences]
    spans = sorted({*((mention.start, mention.end) for mention in state.scan.dates), *unparsed})

    def could_matter(number: int) -> bool:
        return len(prose) < _LONG or _COULD_MATTER.search(prose, *sentences[number]) is not None

    return windows(prose, sentences, spans, encoder.tokenise, could_matter)


def _beliefs(prediction: "Prediction") -> tuple[tuple[str, float], ...]:
    beliefs = {event: round(prediction.belief(event), 2) for event in prediction.events}
    beliefs |= {mark: round(prediction.marks[mark], 2) for mark in ("else", "not")}
    kept = [(name, belief) for name, belief in beliefs.items() if belief >= _LEAST_KEPT]
    return tuple(sorted(kept, key=lambda pair: -pair[1]))


def _has_unknown_words(draft: DraftFact, encoder: "Encoder") -> bool:
    """Whether the date's clause has a word, other than a name, that the encoder can only spell out."""
    text = draft.sentence.prose[draft.sentence.start : draft.sentence.end]
    words = set(re.findall(r"(?<![\w'’])[a-z]{4,}\b", text)) & set(re.findall(r"\w+", draft.clause))
    return any(len(pieces := encoder.tokenise(word)) > 1 and len(word) < 3.5 * len(pieces) for word in words)


def _by_patterns_alone(state: ReaderState) -> ReaderState:
    """A copy in which the end of employment is settled with no help from the encoder."""
    plain = replace(state, drafts=[replace(draft, tags=set(draft.tags)) for draft in state.drafts], notes=[])
    resolve_termination(plain)
    return plain


def _may_relabel(found: _Date) -> bool:
    first, event = found.first, found.event
    if found.belief < _THRESHOLDS.get(event, 2) or not first.first_day or first.event == "document_date":
        return False
    if any(_CLASSES.get(draft.event, draft.event) == event or not draft.happened for draft in found.drafts):
        return False
    # Which of the steps of leaving a date is, is the patterns' work: they know notice arithmetic.
    if event in _LEAVING and any(draft.event in _LEAVING for draft in found.drafts):
        return False
    # A frame that says a date is of no account is as firm as one that gives it an event.
    if Tag.BOUND in first.tags or any(draft.how == "frame" or draft.event in _FIRM for draft in found.drafts):
        return False
    if event in DISMISSAL_EVENTS and any(draft.event in _ROUTINE for draft in found.drafts):
        return False
    return found.belief >= _CERTAIN or all(draft.event in _OPEN for draft in found.drafts)


def _fits(state: ReaderState, plain: ReaderState, draft: DraftFact, found: _Date) -> bool:
    """Whether the encoder's reading is consistent with the facts already found."""
    day, written = draft.first_day or date.min, state.scan.written_at(draft.mention.start)
    if written and day > written and draft.event not in ("termination", "last_day_worked"):
        return False
    if draft.event in ("acas_day_a", "acas_day_b"):
        return _fits_conciliation(state, draft, day)
    if draft.event == "pay_day":
        return not any(state.each_of("deduction")) and all(other.event != "pay_day" for other in found.drafts)
    if draft.event in ("deduction", "adverse_treatment"):
        others = any(state.each_of(draft.event, found.event))
        return not others or (found.belief >= _SURE and draft.exact)
    if not draft.exact and found.belief < _SURE:
        return False
    if draft.event in ENDINGS:
        return _fits_ending(state, plain, draft, found)
    if draft.event == "dismissal_received":
        # Taken alone, the day of reading would hide the earlier day of writing.
        earlier = [*_firm(plain, "dismissal_sent", "termination"), *_firm(state, "dismissal_sent")]
        return bool(earlier) or not any(state.each_of("correspondence"))
    return not _firm(state, draft.event)


def _firm(state: ReaderState, *events: str) -> list[DraftFact]:
    return [draft for draft in state.each_of(*events) if draft.exact and Tag.WEAK not in draft.tags]


def _fits_ending(state: ReaderState, plain: ReaderState, draft: DraftFact, found: _Date) -> bool:
    """An earlier ending that is not taken here is still a rival at the gate, by its belief."""
    known = [
        *_firm(plain, "termination", "last_day_worked", "dismissal_sent", "dismissal_received"),
        *(other for other in _firm(state, draft.event) if Tag.LEARNED in other.tags),
        *(_firm(plain, "resignation") if draft.event == "resignation" else ()),
    ]
    if not known or draft.event != "termination":
        return not known
    if draft.party and all(other.stance == "contended" for other in known):
        return True
    # Employment can run on after the last shift, or after a dismissal on notice.
    return (
        found.belief >= _SURE
        and all(_could_run_until(other, draft.first_day or date.min) for other in known)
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
        [other.first_day or date.min for other in _firm(state, event)]
        for event in ("acas_day_a", "acas_day_b")
    )
    if draft.event == "acas_day_b":
        in_reach = not starts or timedelta() <= day - min(starts) <= LONGEST_CONCILIATION
        return in_reach and not state.says_anywhere("no_certificate") and all(day < end for end in ends)
    if not ends:
        return not starts
    return day <= min(ends) <= day + LONGEST_CONCILIATION and all(start > min(ends) for start in starts)


def _draft(state: ReaderState, found: _Date) -> DraftFact:
    first, text = found.first, found.first.sentence.text
    # What a decision merely recounts is not complained of, and binding weighs it less.
    event = "adverse_treatment" if found.event == "act_complained_of" else found.event
    if event == "deduction" and not suggests_shortfall(state, first):
        event = "pay_day"
    # Stance and subject are read from the verb nearest to the date.
    verbs = [verb.span() for verb in grammar.VERB.finditer(text, *clause_span(text, first.position))]
    span = min(
        verbs, key=lambda span: abs(span[0] - first.position), default=(first.position, first.position + 1)
    )
    link = Attachment(
        Meaning(event, frozenset({Tag.LEARNED})), Cue(*span, Meaning(event), "verb"), span[0], "learned"
    )
    draft = make_draft(state, first.sentence, first.mention, first.position, link)
    draft.probability = found.belief
    draft.tags |= first.tags & {Tag.COULD_END}
    return draft


def _replace(state: ReaderState, old: _Date, draft: DraftFact) -> None:
    """Replace a date's drafts with the encoder's, keeping any meeting or letter as its occasion."""
    kept = [other for other in old.drafts if state.words.vocabulary.events[other.event].setting]
    if draft.event == "termination" and kept:
        draft.tags |= {Tag.SPOKEN if kept[0].event == "hearing" else Tag.IN_WRITING, Tag.TOLD}
    elif draft.event == "termination" and re.search(r"\b(?:e-?mailed|texted|messaged|wrote)\b", draft.clause):
        draft.tags |= {Tag.IN_WRITING, Tag.TOLD}
    if draft.event.startswith("dismissal_") and state.says("confirming", draft.sentence):
        draft.tags.add(Tag.CONFIRMING)
    at = state.drafts.index(old.first)
    state.drafts[at : at + len(old.drafts)] = [*kept, draft]


def _is_ruled_out(state: ReaderState, draft: DraftFact) -> bool:
    beliefs = state.beliefs.get(draft.mention.start)
    is_read = beliefs is not None and not draft.base and Tag.STATUTORY not in draft.tags
    return is_read and sum(belief for event, belief in beliefs or () if event in ENDINGS) < _RULED_OUT


def _overrule_endings(state: ReaderState) -> None:
    """Set aside an ending that the encoder rules out, if it is sure of another. The answer still names it."""
    endings = [draft for draft in state.of(*ENDINGS) if draft.exact]
    ruled_out = [draft for draft in endings if _is_ruled_out(state, draft)]
    believed = any(dict(state.beliefs.get(draft.mention.start, ())).get("termination", 0) >= _SURE for draft in endings)
    for draft in ruled_out if believed else ():
        draft.event, draft.why = "other", "the trained reader takes it for something else"
        draft.tags.add(Tag.OVERRULED)
