"""Earlier dates that could be the true start, however they are worded. None is dropped without a word."""

from collections.abc import Iterator
from datetime import timedelta

from ..packs.schema import Pack
from ..packs.vocabulary import vocabulary
from ..tdg.model import Fact
from ..tdg.tags import Tag
from ..text.quoting import excerpt
from .evidence import AGREED, EXPRESS_FINDING, FactIndex, by_day
from .model import AnchorChoice

# The least belief of the encoder's that makes a date a candidate: where no reader explains the date, where
# it stands in the starting event's own sentence, and where a pattern gives it another event.
_UNEXPLAINED, _BESIDE, _EXPLAINED = 0.15, 0.03, 0.6
# The belief at which the encoder's own event for a date explains it.
_EXPLAINS = 0.5
_SAME_DISPUTE = timedelta(days=400)


def is_unexplained(fact: Fact) -> bool:
    """Whether no reader says what a date is. That no pattern matched is not a reason to set it aside."""
    if fact.event != "other" or fact.reason or Tag.REVIEWED in fact.tags:
        return False
    is_judged = any(event != "other" and belief >= _EXPLAINS for event, belief in fact.beliefs or ())
    return not is_judged or Tag.UNKNOWN_WORDS in fact.tags


def with_rivals(pack: Pack, evidence: FactIndex, choice: AnchorChoice) -> AnchorChoice:
    """Add each earlier date that may be the starting event, and list those that are only possible."""
    chosen = [fact for candidate in choice.candidates for fact in candidate.facts]
    rank = max(map(evidence.rank, chosen), default=EXPRESS_FINDING)
    if rank >= EXPRESS_FINDING or choice.cause == "no_anchor":
        return choice
    earlier = list(_earlier(pack, evidence, choice, chosen))
    # A tribunal's finding or an agreed date is doubted only by its own sentence.
    rivals = [fact for fact in earlier if _is_rival(pack, fact, chosen, only_beside=rank >= AGREED)]
    if not rivals:
        possible = [
            fact for fact in earlier if rank < AGREED and (is_unexplained(fact) or Tag.OVERRULED in fact.tags)
        ]
        return choice.model_copy(update={"unexplained": by_day(possible)})
    added = [candidate for candidate in by_day(rivals) if candidate.day < choice.candidates[0].day]
    for candidate in added:
        candidate.label = "a date that may be it"
    reason = (
        f"Time runs from {pack.anchor.plain}, and an earlier date may be given for it: "
        f"“{excerpt(rivals[0].sentence or rivals[0].value or '', rivals[0].day)}”"
    )
    return AnchorChoice(
        candidates=[*added, *choice.candidates],
        cause=choice.cause or "conflicting_anchors",
        reason=choice.reason or reason,
        question=pack.anchor.question,
    )


def _earlier(pack: Pack, evidence: FactIndex, choice: AnchorChoice, chosen: list[Fact]) -> Iterator[Fact]:
    """Each earlier date within reach that the choice has not already weighed."""
    first = choice.candidates[0].day
    facts = [
        fact for graph in evidence.graphs for fact in graph.facts if fact.bounds and fact.role != "DURATION"
    ]
    acts = {candidate.day for candidate in choice.earlier_acts}
    weighed = {(fact.document, fact.start) for fact in [*evidence.of(*pack.anchor.events), *chosen]}
    # A day that one sentence explains is not a mystery where another mentions it.
    explained = {fact.value for fact in facts if fact.event != "other"}
    for fact in facts:
        if fact.bounds and first - _SAME_DISPUTE <= fact.bounds[1] < first and fact.day not in acts:
            is_new = (fact.document, fact.start) not in weighed and Tag.REVIEWED not in fact.tags
            is_repeat = fact.event == "other" and fact.value in explained
            if is_new and fact.reader != "user" and not (is_repeat and _belief(pack, fact) < _EXPLAINED):
                yield fact


def _is_rival(pack: Pack, fact: Fact, chosen: list[Fact], *, only_beside: bool) -> bool:
    belief = _belief(pack, fact)
    is_beside = any(
        (fact.document, fact.sentence_start) == (one.document, one.sentence_start) for one in chosen
    )
    if is_beside and is_unexplained(fact) and Tag.BOUND not in fact.tags:
        return fact.beliefs is None or belief >= _BESIDE or Tag.UNKNOWN_WORDS in fact.tags
    if only_beside or fact.reason:
        return False
    return belief >= (_UNEXPLAINED if fact.event == "other" and not pack.anchor.series else _EXPLAINED)


def _belief(pack: Pack, fact: Fact) -> float:
    known = [name for name in pack.anchor.events if name in vocabulary().events]
    return fact.belief(*known) or 0
