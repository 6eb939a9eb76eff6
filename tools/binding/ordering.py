"""The order of the answers: the main one, the other claims, then the secondary ones that still matter."""

from collections.abc import Sequence
from datetime import date
from typing import TYPE_CHECKING

from ..engine.answer import Answer
from .claims import Rank, asked_about

if TYPE_CHECKING:
    from .claim_answers import Claim

# How many days after its date a secondary answer is still worth giving, since time can be extended.
_JUST_MISSED, _NEXT_STEP_MISSED = 14, 60

_Pair = tuple[Answer, "Claim"]


def in_order(answers: list[Answer], claims: Sequence["Claim"]) -> list[Answer]:
    """The most urgent matter first. A claim with a date to act by is never beneath one with none."""
    answered = {(answer.matter, answer.rule): answer for answer in answers}
    matters: dict[str | None, list[_Pair]] = {}
    for claim in claims:
        if answer := answered.get((claim.matter, claim.pack.id)):
            matters.setdefault(claim.matter, []).append((answer, claim))
    return [answer for group in sorted(map(_one_matter, matters.values()), key=_urgency) for answer in group]


def _urgency(answers: list[Answer]) -> tuple[bool, date, str]:
    return min(
        (
            answer.presented is not None or answer.act_by is None,
            answer.act_by or date.max,
            answer.matter or "",
        )
        for answer in answers
        if not answer.secondary
    )


def _one_matter(pairs: list[_Pair]) -> list[Answer]:
    claims = [pair for pair in pairs if pair[1].rank < Rank.ASIDE]
    asides = [pair for pair in pairs if pair[1].rank == Rank.ASIDE]
    steps = [pair for pair in asides if _is_next_step(pair) and _still_matters(pair[0], _NEXT_STEP_MISSED)]
    if not claims and not steps:
        claims = [pair for pair in asides if pair[0].act_by] or asides[:1]
    asked = [pair for pair in claims if _is_next_step(pair) and pair[0].act_by]
    claims = sorted((pair for pair in claims if pair not in asked), key=lambda pair: pair[0].act_by is None)
    sooner = [pair for pair in claims if _goes_before(pair, claims[0])]
    ordered = [*asked, *steps, *sooner[:1], *(pair for pair in claims if pair not in sooner[:1])]
    brief = [pair[0] for pair in asides if pair not in ordered and _still_matters(pair[0], _JUST_MISSED)]
    if asked or steps:
        # Once a case is under way, the limit for a claim that no date was given for is beside the point.
        ordered = [pair for pair in ordered if pair[0].act_by or pair[1].rank == Rank.ASKED]
    for other in brief:
        other.secondary = True
    return [*(answer for answer, _ in ordered), *sorted(brief, key=lambda answer: answer.act_by or date.max)]


def _is_next_step(pair: _Pair) -> bool:
    return pair[1].pack.raised_by.leads == "always"


def _goes_before(pair: _Pair, first: _Pair) -> bool:
    """Whether a secondary claim that the user brings up leads. It never hides an earlier date still open."""
    (answer, claim), (main, main_claim) = pair, first
    if not (answer.act_by and main.act_by):
        return False
    sooner, wanted = answer.act_by <= main.act_by, asked_about(claim.pack, claim.graphs)
    if claim.pack.raised_by.leads and sooner:
        return True
    if claim.rank != Rank.ASKED or not _still_matters(answer, 0):
        return False
    if asked_about(main_claim.pack, main_claim.graphs):
        return wanted and answer.act_by < main.act_by
    lapsed = main.days_left is not None and main.days_left < (0 if wanted else -_JUST_MISSED)
    return lapsed or (sooner and (wanted or main.cause == "no_anchor"))


def _still_matters(answer: Answer, grace: int) -> bool:
    return answer.days_left is not None and answer.days_left >= -grace
