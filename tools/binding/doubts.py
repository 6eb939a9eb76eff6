"""A second look at a bound date: where it is only implied, an earlier one may be the true start."""

from datetime import date, timedelta

from ..engine.answer import Answer, Note
from ..packs.schema import Pack
from ..periods import Period
from ..tdg.model import Fact
from ..tdg.tags import Tag
from ..text.words import long_date
from .evidence import EXPRESS_FINDING, SAID, FactIndex, by_day
from .model import AnchorChoice, Candidate

_ENDINGS = ("termination", "last_day_worked", "resignation", "dismissal_sent", "dismissal_received")
_IMPLIED = ("dismissal_sent", "pay_day", "adverse_treatment")
_UNEXPLAINED = ("other", "hearing", "correspondence", "correspondence_received")
# The usual limits, as a paper would count them.
_LIMITS = (Period(months=3), Period(months=6))
_DAY = timedelta(days=1)
_SAME_ENDING = timedelta(days=100)
_SAME_DISPUTE = timedelta(days=400)
# Longer than a letter takes to be read.
_POST = timedelta(days=14)
# A time limit for a claim is never much shorter than this, and one for an internal appeal is.
_SHORTEST_LIMIT = timedelta(days=60)
_MANY = 40
_SLIP = timedelta(days=2)


def reconsider(pack: Pack, evidence: FactIndex, choice: AnchorChoice) -> AnchorChoice:
    """The same choice, or an abstention that keeps the earlier dates in view."""
    if choice.cause or any(evidence.rank(fact) >= EXPRESS_FINDING for fact in choice.candidates[0].facts):
        return choice
    bound = choice.candidates[0]
    if _follows_the_claim(evidence, bound):
        reason = f"Time runs from {pack.anchor.plain}, and no date before the claim is given for it."
        return AnchorChoice(cause="no_anchor", reason=reason, question=pack.anchor.question)
    if _is_a_guess_among_many(evidence, bound):
        reason = f"The decision does not say in so many words which date is {pack.anchor.plain}."
        return AnchorChoice(
            candidates=[bound], cause="no_anchor", reason=reason, question=pack.anchor.question
        )
    if "termination" in pack.anchor.events:
        rivals = (
            _earlier_endings(evidence, bound)
            or _disputed_endings(evidence, bound)
            or _counted_from(evidence, bound)
        )
        if not rivals and all(
            Tag.SPOKEN_UNDATED in fact.tags and _is_paperwork(fact) for fact in bound.facts
        ):
            reason = (
                "The dismissal seems to have been spoken first, and that day is not given. Time would run "
                "from then, so the real limit may be earlier than the date to act by."
            )
            return AnchorChoice(
                candidates=[bound], cause="no_anchor", reason=reason, question=pack.anchor.question
            )
    elif "deduction" in pack.anchor.events:
        rivals = _earlier_shortfalls(evidence, bound)
    elif "act_complained_of" in pack.anchor.events:
        rivals = _acts_before_leaving(evidence, bound)
    else:
        return choice
    if not rivals:
        return choice
    return AnchorChoice(
        candidates=by_day([*rivals, *bound.facts]),
        cause="conflicting_anchors",
        reason=(
            f"{long_date(bound.day)} may be {pack.anchor.plain}, but the papers tell of something earlier "
            "that could be it too. Time would then have started sooner."
        ),
        question=pack.anchor.question,
    )


def _is_a_guess_among_many(evidence: FactIndex, bound: Candidate) -> bool:
    """Among a long decision's many dates, some will look like the start to a trained model by chance."""
    long = {
        graph.document
        for graph in evidence.graphs
        if graph.document_type == "decision" and len(graph.facts) > _MANY
    }
    return all(Tag.LEARNED in fact.tags and fact.document in long for fact in bound.facts)


def _follows_the_claim(evidence: FactIndex, bound: Candidate) -> bool:
    """A date that is only implied, and comes after the claim, belongs to the proceedings."""
    claims = [fact for fact in evidence.of("claim_presented") if fact.day and Tag.WEAK not in fact.tags]
    if not claims or any(fact.day and fact.day >= bound.day for fact in claims):
        return False
    # A decision is about the claim that it recites, and only an ending can be claimed for in advance.
    decisions = {fact.document for fact in claims if fact.stance == "found" or Tag.NARRATED in fact.tags}
    return all(
        {Tag.LEARNED, Tag.WEAK} & set(fact.tags)
        or fact.event in _IMPLIED
        or (fact.event in ("deduction", "act_complained_of") and fact.document in decisions)
        for fact in bound.facts
    )


def _before(facts: list[Fact], day: date, reach: timedelta) -> list[Fact]:
    return [fact for fact in facts if fact.bounds and day - reach <= fact.bounds[1] < day]


def _is_paperwork(fact: Fact) -> bool:
    return fact.event.startswith("dismissal_") or fact.stance == "contended"


def _earlier_endings(evidence: FactIndex, bound: Candidate) -> list[Fact]:
    if cut_short := _cut_short(evidence, bound):
        return cut_short
    if evidence.of("notice_given", "notice_start", "notice_period") or evidence.of("reinstatement"):
        return []
    if all(
        evidence.rank(fact) == SAID and (_is_paperwork(fact) or {Tag.LEARNED, Tag.WEAK} & set(fact.tags))
        for fact in bound.facts
    ):
        return _before(evidence.tagged(Tag.COULD_END), bound.day, _SAME_ENDING)
    # Words of dismissal on an earlier day are answered only by a date that is found, or called the end.
    if all(
        evidence.rank(fact) == SAID and not {Tag.STATUTORY, Tag.RANGE, Tag.EFFECTIVE} & set(fact.tags)
        for fact in bound.facts
    ) and (final := _before(evidence.tagged(Tag.SOUNDS_FINAL), bound.day, _SAME_ENDING)):
        return final
    # A summary dismissal ends the employment at once, whatever one passing line calls its date.
    if len({fact.sentence_start for fact in bound.facts}) == 1:
        at_once = [fact for fact in evidence.tagged(Tag.SUMMARY) if fact.stance in ("found", "agreed")]
        return _before(at_once, bound.day - _POST, _SAME_ENDING)
    return []


def _disputed_endings(evidence: FactIndex, bound: Candidate) -> list[Fact]:
    """Someone says that the worker had already resigned, and no one with authority says otherwise."""
    if any(evidence.rank(fact) > SAID or Tag.NARRATED in fact.tags for fact in bound.facts):
        return []
    told = {(fact.document, fact.sentence_start, fact.party) for fact in bound.facts}
    # One side may say both that the worker resigned and when that took effect, but not that it dismissed.
    dismissed = any(Tag.TOLD in fact.tags for fact in bound.facts)
    return [
        fact for fact in _before(evidence.of("resignation"), bound.day, _SAME_DISPUTE)
        if fact.stance == "contended"
        and (dismissed or (fact.document, fact.sentence_start, fact.party) not in told)
    ]  # fmt: skip


def _counted_from(evidence: FactIndex, bound: Candidate) -> list[Fact]:
    """An unexplained earlier day from which the papers' own deadline is plainly counted."""
    deadlines = {fact.day for fact in evidence.of("stated_deadline") if fact.stance != "contended"}
    return [
        fact for fact in _before(evidence.of(*_UNEXPLAINED), bound.day, _SAME_DISPUTE)
        if fact.day and any(limit.after(fact.day) - _DAY in deadlines for limit in _LIMITS)
        and not any(limit.after(bound.day) - _DAY in deadlines for limit in _LIMITS)
    ]  # fmt: skip


def _cut_short(evidence: FactIndex, bound: Candidate) -> list[Fact]:
    """An ending that was only foretold, and something final that the same paper goes on to tell."""
    notices = [fact for fact in evidence.of("notice_given") if fact.day]
    if not all(
        Tag.PROSPECTIVE in fact.tags
        or fact.derived
        or any(notice.sentence == fact.sentence for notice in notices)
        for fact in bound.facts
    ):
        return []
    given = max((fact.day or date.min for fact in notices), default=date.min)
    return [
        fact for fact in _before(evidence.tagged(Tag.SOUNDS_FINAL), bound.day, _SAME_ENDING)
        if fact.day and fact.day > given
        and all(other.document == fact.document and other.start < fact.start for other in bound.facts)
    ]  # fmt: skip


def _earlier_shortfalls(evidence: FactIndex, bound: Candidate) -> list[Fact]:
    if any(fact.event == "deduction" for fact in bound.facts):
        return []
    return _before(
        [fact for fact in evidence.tagged(Tag.COULD_BE_SHORT) if fact.day], bound.day, _SAME_DISPUTE
    )


def _acts_before_leaving(evidence: FactIndex, bound: Candidate) -> list[Fact]:
    """That the job ended does not make its ending the act, unless it was a dismissal or is called one."""
    if any(graph.topics.get("dismissal") for graph in evidence.graphs) or any(
        fact.event not in _ENDINGS
        or fact.event.startswith("dismissal_")
        or {Tag.TOLD, Tag.LAST_IN_SERIES, Tag.LEARNED} & set(fact.tags)
        for fact in bound.facts
    ):
        return []
    return _before(evidence.of("adverse_treatment", "misconduct"), bound.day, _SAME_DISPUTE)


def earlier_deadline_note(answer: Answer, stated: list[date]) -> list[Note]:
    """Someone else's sum is never an input, but an earlier one may rest on something that we lack."""
    if not (answer.anchor and answer.deadline):
        return []
    unpaused = answer.primary_deadline if answer.primary_deadline != answer.deadline else None
    earlier = [
        day for day in stated
        if answer.anchor + _SHORTEST_LIMIT < day < answer.deadline
        and not (unpaused and abs(day - unpaused) <= _SLIP)
    ]  # fmt: skip
    if not earlier:
        return []
    text = (
        f"The papers give an earlier deadline, {long_date(min(earlier))}. If it is for this claim, go by "
        "it until the difference is explained."
    )
    return [Note(kind="earlier_deadline", text=text)]
