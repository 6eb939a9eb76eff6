"""The gate: a claim gets a deadline only if its starting date is settled."""

from ..packs.schema import Pack
from ..tdg.model import Fact
from ..tdg.tags import Tag
from ..text.words import listed, long_date
from .evidence import by_day
from .model import AnchorChoice


def gate(pack: Pack, facts: list[Fact]) -> AnchorChoice:
    """Bind the starting date if the facts give exactly one day. Otherwise abstain, with every candidate."""
    # A date that is written clearly once settles how a doubtful copy of it is to be read.
    sure = {fact.value for fact in facts if fact.day and not fact.other_readings and not fact.problem}
    facts = [fact for fact in facts if fact.value in sure or not sure & set(fact.other_readings)]
    facts = [fact for fact in facts if fact.value not in sure or not (fact.other_readings or fact.problem)]
    candidates = by_day(facts)
    if problems := list(dict.fromkeys(fact.problem for fact in facts if fact.problem)):
        return AnchorChoice(
            candidates=candidates,
            cause="readers_disagree"
            if any(Tag.READERS_DISAGREE in fact.tags for fact in facts)
            else "impossible_dates",
            reason=" ".join(problems),
            question=pack.anchor.question,
        )
    if len(candidates) == 1:
        return AnchorChoice(candidates=candidates)
    if len({fact.value for fact in facts}) == 1:
        words = " ".join(facts[0].raw_text.split())
        reason = f"Time runs from {pack.anchor.plain}, and “{words}” does not fix one day."
        return AnchorChoice(
            candidates=candidates, cause="imprecise_anchor", reason=reason, question=pack.anchor.question
        )
    days = listed([long_date(candidate.day) for candidate in candidates[:6]], "or")
    return AnchorChoice(
        candidates=candidates,
        cause="conflicting_anchors",
        reason=(
            f"Time runs from {pack.anchor.plain}, but more than one date is given for it and nothing "
            "settles which is right."
        ),
        question=f"Which was {pack.anchor.plain}: {days}?" if len(candidates) <= 6 else pack.anchor.question,
    )
