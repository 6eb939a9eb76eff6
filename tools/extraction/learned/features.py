"""What the classifier sees of a date: its words, its neighbours and the patterns' own guess.

The weights are tied to these names. After changing one, train again (see evals/training/README.md).
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import combinations, groupby, pairwise

from ...tdg.tags import Tag
from ...text.grammar import stems
from ..drafts import DraftFact, ReaderState
from ..sentences import DATE, ParsedSentence, clause_span

GUESS = "guess"

_COMMON = frozenset(("the", "A", "on", "of", "to", "in", "and", "BE", "at", "had", ",", "that", "it"))
_LANDMARKS = ("termination", "acas_day_a", "acas_day_b", "claim_presented", "notice_given")
_GAPS = (-100, -1, 0, 14, 50, 100, 365)
_REACH = 25
_FADING = tuple(max(0.4, 1 - 0.08 * distance) for distance in range(_REACH))
_SIGNALS = (
    "like_ending", "like_job", "like_shortfall", "like_money", "like_mistreatment", "like_ground",
    "like_acas", "like_certificate", "like_claim", "summary", "complaint", "advice", "third_party",
    "other_thing", "on_notice", "in_lieu", "paid_right",
)  # fmt: skip
_Signals = Callable[[str], list[str]]


@dataclass(eq=False)
class DateGroup:
    """One date in the text, with every draft that the patterns made of it."""

    drafts: list[DraftFact]

    @property
    def first(self) -> DraftFact:
        return self.drafts[0]

    @property
    def guess(self) -> str:
        return self.drafts[-1].event


def group_by_date(state: ReaderState) -> list[DateGroup]:
    """Group the draft facts by the date mention that they read."""
    return [DateGroup(list(drafts)) for _, drafts in groupby(state.drafts, lambda draft: id(draft.mention))]


def extract_features(state: ReaderState, dates: list[DateGroup]) -> Iterator[dict[str, float]]:
    """Yield each date's features, as names and strengths."""
    starts = [sentence.start for sentence in state.sentences]
    landmarks = {
        event: next((date.first for date in dates if date.guess == event), None) for event in _LANDMARKS
    }
    # A sentence is looked at for each of its dates, and again as a neighbour.
    signals = lru_cache(16)(partial(state.words.signals_in, names=_SIGNALS))
    nearby: dict[tuple[str, int], dict[str, float]] = {}
    for index, group in enumerate(dates):
        draft = group.first
        number = bisect_right(starts, draft.sentence.start) - 1
        own = clause_span(draft.sentence.text, draft.position)
        features = _own_words(draft.sentence, draft.position, *own)
        features |= _families(signals, draft, *own)
        for name, sentence in (("last", number - 1), ("next", number + 1)):
            if 0 <= sentence < len(starts):
                if (name, sentence) not in nearby:
                    nearby[name, sentence] = _nearby(signals, state.sentences[sentence], name)
                features |= nearby[name, sentence]
        for name, neighbour in (("before", index - 1), ("after", index + 1)):
            if 0 <= neighbour < len(dates):
                other = dates[neighbour]
                features[f"{name}:{other.guess}:{other.first.sentence is draft.sentence}"] = 0.6
                features[f"{name}:{other.guess}:{_gap(draft, other.first)}"] = 0.5
        for event, landmark in landmarks.items():
            if landmark is not draft:
                features[f"{GUESS}-since:{event}:{_gap(draft, landmark) if landmark else 'none'}"] = 0.4
        features[f"exact:{draft.exact}"] = 0.7
        for guess in group.drafts:
            features[f"{GUESS}:{guess.event}"] = 1.0
            features[f"{GUESS}:{guess.event}:{guess.how}:{Tag.WEAK in guess.tags}:{guess.happened}"] = 0.6
        yield features


def _nearby(signals: _Signals, sentence: ParsedSentence, side: str) -> dict[str, float]:
    """Return the features of a neighbouring sentence, which count for more if it has no date."""
    text = sentence.text[:300]
    if sentence.dates:
        return {f"{side}-cue:{cue.meaning.event}": 0.3 for cue in sentence.cues}
    words = {f"{side}:{word}": 0.3 for word in stems(text)}
    return words | {f"{side}-like:{name}": 0.6 for name in signals(text)}


def _families(signals: _Signals, draft: DraftFact, start: int, end: int) -> dict[str, float]:
    """Return word-family features, which generalise to words that training never saw."""
    text, position = draft.sentence.text, draft.position
    around = signals(text[max(0, position - 250) : position + 250])
    own = [name for name in around if name in signals(text[start:end])]
    return (
        {f"like:{name}": 1.2 for name in own or ["nothing"]}
        | {f"like:{one}:{two}": 0.6 for one, two in combinations(own, 2)}
        | {f"sentence-like:{name}": 0.5 for name in around}
    )


def _gap(draft: DraftFact, other: DraftFact) -> int | None:
    if draft.first_day is None or other.first_day is None:
        return None
    return bisect_left(_GAPS, (draft.first_day - other.first_day).days)


def _own_words(sentence: ParsedSentence, position: int, start: int, end: int) -> dict[str, float]:
    text = sentence.text
    far_start, far_end = max(0, position - 250), min(len(text), position + 250)
    before, after = stems(text[far_start:position]), stems(text[position + 1 : far_end])
    left = (before if start == far_start else stems(text[start:position]))[-_REACH:]
    right = (after if end == far_end else stems(text[position + 1 : end]))[:_REACH]
    fronted = len([word for word in left if word not in _COMMON]) <= 1
    features = {f"sentence:{word}": 0.25 for word in (*before, *after)}
    for side, words, weight in (("left", left[::-1], 1.0), ("right", right, 1.0 if fronted else 0.6)):
        telling = [word for word in words if word not in _COMMON]
        # Furthest first, so that a word's nearest use gives its strength.
        for distance, word in reversed(list(enumerate(telling))):
            strength = weight * _FADING[distance]
            features[f"word:{word}"] = strength
            features[f"{side}:{word}"] = strength / 2
        for one, two in pairwise(telling if side == "right" else telling[::-1]):
            features[f"skip:{one}_{two}"] = 0.4 * weight
    for one, two in pairwise([*left, DATE, *right]):
        features[f"pair:{one}_{two}"] = 0.5
    for size in (1, 2, 3):
        features[f"just-before:{'_'.join(['^', *before[-size:]][-size:])}"] = 0.5
        features[f"just-after:{'_'.join([*after[:size], '$'][:size])}"] = 0.4
    for cue in sentence.cues:
        side = "left" if cue.start < position else "right"
        own = start <= cue.start < end
        features[f"cue:{cue.meaning.event}:{own}"] = 0.6 if own else 0.3
        features[f"cue:{cue.meaning.event}:{cue.form}:{side}:{own}:{fronted}"] = 0.4
    return features


def class_of(event: str) -> str:
    """Return the class under which the classifier knows an event."""
    return "act_complained_of" if event == "adverse_treatment" else event
