"""Binding, the gate, and the sums. No model takes part."""

from typing import Literal

from ...tools.binding.claim_answers import (
    answer_claim,
    assumption_notices,
    checked,
    claims_in,
    separation_notices,
)
from ...tools.binding.jurisdiction import whereabouts
from ...tools.binding.ordering import in_order
from ...tools.binding.parties.separation import Directory
from ...tools.packs.catalogue import get_pack
from ...tools.packs.places import atlas
from ...tools.render.headline import headline
from ..intents.claims import local_rule
from ..state import State, Turn, turn_of
from .events import record_step


def bind_claims(state: State) -> State:
    turn, rule = turn_of(state), state.get("rule")
    strands = turn.case.strands()
    turn.notices += separation_notices(strands)
    if _take_place(turn, state.get("place"), is_first=not state.get("turns")) and rule:
        rule = local_rule(get_pack(rule), whereabouts([], turn.case.place)).id
    turn.claims = claims_in(strands, rule, turn.case.place)
    if turn.message and len(strands) > 1:
        named = Directory.of(strands).named_in(turn.message, informally=True)
        turn.claims = [claim for claim in turn.claims if claim.matter in named] or turn.claims
        if len(named) != 1 and turn.plan.supposing:
            turn.plan.supposing, turn.plan.intent = [], "deadline"
            turn.notices.append("Your what-if was not worked out. Ask it again, naming one person.")
        elif not named:
            turn.notices.append("Your message names no one, so this answers for each.")
    if turn.plan.intent == "deadline":
        turn.notices += assumption_notices(turn.claims)[:1]
    return {"rule": rule}


def _take_place(turn: Turn, given: str | None, *, is_first: bool) -> bool:
    """Whether the message says where the matter arises, which settles it as `--place` does."""
    earlier = turn.case.place
    if given and (is_first or not earlier):
        turn.case.place = turn.new_place = atlas().typed(given)
    # An account is read like a paper, but it can still overturn a place that was stated before.
    if turn.plan.intent not in ("deadline", "other") or (turn.plan.tells_facts and not earlier):
        return False
    if place := atlas().stated_in(turn.message or ""):
        turn.case.place, turn.plan.intent, turn.plan.question = place, "deadline", None
        turn.new_place = place
    return place is not None


def gate(state: State) -> Literal["compute", "abstain"]:
    return "abstain" if any(claim.binding.anchor.cause for claim in turn_of(state).claims) else "compute"


def abstain(state: State) -> State:
    _answer(turn_of(state), settled=False)
    return {}


def compute(state: State) -> State:
    turn = turn_of(state)
    _answer(turn, settled=True)
    turn.answers = in_order(turn.answers, turn.claims)
    for answer in turn.answers if turn.plan.intent == "deadline" else ():
        if not answer.secondary:
            record_step(turn, "compute_deadline", {"rule": answer.rule}, headline(answer))
    if turn.plan.tells_facts and turn.plan.question:
        turn.notices.append(f"Your what-if was not worked out. {turn.plan.question}")
    if turn.plan.supposing:
        turn.supposed = [
            turn.case.answer(answer.rule, turn.today, turn.plan.supposing, answer.matter)
            for answer in turn.answers
            if not answer.secondary and answer.cause != "no_rule"
        ]
    return {}


def _answer(turn: Turn, *, settled: bool) -> None:
    for claim in turn.claims:
        if (claim.binding.anchor.cause is None) == settled:
            turn.answers.append(answer_claim(claim, turn.today))


def check(state: State) -> State:
    turn = turn_of(state)
    for answer in (*turn.answers, *turn.supposed):
        checked(answer)
    return {}
