"""Earlier dates that could be the true start, however they are worded. None is dropped without a word."""

import re
from collections.abc import Iterator
from datetime import timedelta

from ..packs.schema import Pack
from ..packs.vocabulary import vocabulary
from ..tdg.model import Fact
from ..tdg.tags import Tag
from ..text.quoting import excerpt
from .evidence import AGREED, EXPRESS_FINDING, FactIndex, by_day
from .incomplete import is_day_only, read_before
from .model import AnchorChoice

# The least belief that makes a date a candidate: in the starting event's own sentence or where a pattern read
# it as one that is only supposed, where the patterns give it no firm event, and anywhere else.
_BESIDE, _LOOSE, _CERTAIN = 0.5, 0.6, 0.9
# With this much it is named, and with the second it is named beside the headline.
_POSSIBLE, LIKELY = 0.05, 0.3
# With this much it is named although a pattern gives it another event.
_DESPITE_A_PATTERN = 0.25
_PAPERS = ("other", "paperwork", "payment", "pay_day", "correspondence", "other_certificate")
_LOOSE_EVENTS = ("other", "adverse_treatment", "hearing", "correspondence", "correspondence_received")
# The belief at which the encoder's own event for a date explains it.
_EXPLAINS = 0.5
# With no encoder, this is how a sentence shows that its second date answers its first.
_ANSWERS_IT = re.compile(r"(?i)\b(?:but|though|although|whereas|or|says?|gives?|shows?)\b")
_RUNS_ON = re.compile(
    r"(?i)\b(?:garden(?:ing)? leave|notice|holiday|annual leave|sick|suspen\w+|maternity)\b"
)
_ONLY_A_SHIFT = re.compile(r"(?i)\b(?:shift|worked|working day|in the (?:office|building)|on site)\b")
REJECTED_BY_USER = "you rejected it"
# A paper that "gives" a date is not dated by it: the date is of something else.
_GIVES = re.compile(
    r"(?i)\b(?:says?|said|gives?|gave|shows?|states?|reads?|has|puts? it|lists?)(?: (?:it|down|as|the|at))* $"
)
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
    rivals += _last_days(pack, evidence, earlier, chosen) if rank < AGREED else []
    if not rivals:
        possible = [fact for fact in earlier if rank < AGREED and _is_possible(pack, fact)]
        if len({fact.document for fact in chosen}) > 1:
            # Two papers agree on the start, so only a date that is somewhat believed is worth a warning.
            possible = [
                fact for fact in possible if Tag.OVERRULED in fact.tags or start_belief(pack, fact) >= LIKELY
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
    """Each earlier date within reach that neither the choice nor the user has already weighed."""
    first = choice.candidates[0].day
    acts = {candidate.day for candidate in choice.earlier_acts}
    weighed = {
        (fact.document, fact.start, fact.value) for fact in [*evidence.of(*pack.anchor.events), *chosen]
    }
    facts = [fact for graph in evidence.graphs for fact in graph.facts if fact.role != "DURATION"]
    # The user's word on a day in a paper covers each mention of it there.
    reviewed = {
        (fact.document, fact.value)
        for fact in facts
        if {Tag.CORRECTION, Tag.REVIEWED} & set(fact.tags) or fact.reason == REJECTED_BY_USER
    }
    papers = {fact.document for fact in chosen}
    for fact in facts:
        is_withdrawn = (fact.stance == "rejected" and fact.reason) or (fact.document, fact.value) in reviewed
        if is_withdrawn or fact.reader == "user" or fact.day in acts:
            continue
        if fact.bounds and timedelta() < first - fact.bounds[1] <= _SAME_DISPUTE:
            if (fact.document, fact.start, fact.value) not in weighed:
                yield fact
        elif _is_incomplete(fact, papers) and (completed := read_before(fact, first)):
            yield completed


def _is_incomplete(fact: Fact, papers: set[str]) -> bool:
    """Whether a date has no year, or has no month and could not take the start's, being in another paper."""
    return not fact.value or (is_day_only(fact) and fact.document not in papers)


def _is_rival(pack: Pack, fact: Fact, chosen: list[Fact], *, only_beside: bool) -> bool:
    belief = start_belief(pack, fact)
    is_beside = any(
        (fact.document, fact.sentence_start) == (one.document, one.sentence_start) for one in chosen
    )
    # In a series every earlier act is believed, and the series' own rules weigh those.
    if pack.anchor.series:
        return False
    if is_beside and is_unexplained(fact) and Tag.BOUND not in fact.tags:
        return (
            belief >= _BESIDE if fact.beliefs is not None else _ANSWERS_IT.search(fact.sentence) is not None
        )
    # One sentence that sets two claims side by side is a dispute, whatever each was taken for.
    if is_beside and fact.stance == "contended" and Tag.BOUND not in fact.tags:
        return (
            belief >= _BESIDE
            if fact.beliefs is not None
            else any(one.stance == "contended" for one in chosen)
        )
    if only_beside or _is_a_step_in_leaving(pack, fact):
        return False
    if fact.event in pack.anchor.events:
        return belief >= _BESIDE
    return belief >= (_LOOSE if fact.event in _LOOSE_EVENTS and Tag.NARRATED not in fact.tags else _CERTAIN)


def _last_days(pack: Pack, evidence: FactIndex, earlier: list[Fact], chosen: list[Fact]) -> list[Fact]:
    """A "last day" may be the end itself, unless the job is said to have run on or it was only a shift."""
    facts = (fact for graph in evidence.graphs for fact in graph.facts)
    runs_on = any(fact.event.startswith("notice") or _RUNS_ON.search(fact.sentence) for fact in facts)
    is_told = any({Tag.TOLD, Tag.STATUTORY, Tag.RESIGNED} & set(fact.tags) for fact in chosen)
    if runs_on or "termination" not in pack.anchor.events or pack.anchor.series:
        return []
    return [
        fact for fact in earlier
        if fact.event == "last_day_worked" and fact.stance not in ("rejected", "hypothetical")
        and not (_ONLY_A_SHIFT.search(fact.sentence) or (is_told and start_belief(pack, fact) < _BESIDE))
    ]  # fmt: skip


def _is_possible(pack: Pack, fact: Fact) -> bool:
    before = fact.sentence[: max(0, fact.start - fact.sentence_start)]
    if Tag.OVERRULED in fact.tags or (fact.event in _PAPERS and _GIVES.search(before)):
        return True
    # With no encoder, the linear classifier's guess alone does not explain a date away.
    if Tag.LEARNED in fact.tags and fact.beliefs is None and fact.event in _LOOSE_EVENTS:
        return True
    if is_unexplained(fact):
        # A date in words that the encoder knows, and is sure are not the start, needs no warning.
        return fact.beliefs is None or Tag.UNKNOWN_WORDS in fact.tags or start_belief(pack, fact) > 0
    belief = start_belief(pack, fact)
    if _is_a_step_in_leaving(pack, fact):
        return belief >= _LOOSE and not pack.anchor.series
    if fact.event in (*_LOOSE_EVENTS, *pack.anchor.events):
        return belief >= _POSSIBLE
    return belief >= _DESPITE_A_PATTERN and not pack.anchor.series


def _is_a_step_in_leaving(pack: Pack, fact: Fact) -> bool:
    """Notice, a last shift and a letter come before the end, and the patterns know how they relate to it."""
    known = (vocabulary().events.get(name) for name in pack.anchor.events)
    steps = {name for event in known if event and event.once for name in (*event.stand_ins, *event.hints)}
    return fact.event in steps and (fact.belief("termination") or 0) < _CERTAIN


def start_belief(pack: Pack, fact: Fact) -> float:
    """Return the belief that a date starts time. A dismissal takes effect when it is read or heard."""
    heard = ["dismissal_received"] if "termination" in pack.anchor.events else []
    return fact.belief(*pack.anchor.events, *heard) or 0
