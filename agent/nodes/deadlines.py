"""The steps of `analyse`, as nodes. No model takes part."""

from ...tools.binding.claim_answers import answer_claim
from ...tools.binding.parties.separation import Directory
from ...tools.case.analysis import answer_rule, bind_case, conclude
from ...tools.render.headline import headline
from ..state import State, Update
from .events import announced
from .reviewing import knock_on


def bind(state: State) -> Update:
    """Merge, derive and bind. Among several claimants, a message concerns those whom it names."""
    claims = bind_case(state.case, state.as_of, state.rule)
    if not (state.message and claims[0].matter):
        return {"claims": claims}
    named = Directory.of(state.case.split_by_claimant()).named_in(state.message, informally=True)
    update: Update = {"claims": [claim for claim in claims if claim.matter in named] or claims}
    if len(named) != 1 and state.plan.supposing:
        update["plan"] = state.plan.model_copy(update={"supposing": [], "intent": "deadline"})
        update["notices"] = [
            *state.notices,
            "Your what-if was not worked out. Ask it again, naming one person.",
        ]
    elif not named:
        update["notices"] = [*state.notices, "Your message names no one, so this answers for each."]
    return update


def gate(state: State) -> list[str]:
    """Route each claim by whether its starting date is settled."""
    return sorted({"compute" if claim.is_settled else "abstain" for claim in state.claims})


def compute(state: State) -> Update:
    """Work out the deadline of each claim that passed the gate."""
    return {"computed": [answer_claim(claim, state.as_of) for claim in state.claims if claim.is_settled]}


def abstain(state: State) -> Update:
    """Give each other claim its candidates, with the earliest deadline as the date to act by."""
    return {
        "abstentions": [answer_claim(claim, state.as_of) for claim in state.claims if not claim.is_settled]
    }


def check(state: State) -> Update:
    """Run K1-K5, and put the earliest open deadline first."""
    analysis = conclude(state.case, state.claims, [*state.computed, *state.abstentions])
    if state.plan.intent != "deadline":
        return {"answers": analysis.answers, "notices": [*state.notices, *analysis.notices]}
    steps = [
        announced("compute_deadline", {"rule": answer.rule}, headline(answer))
        for answer in analysis.answers
        if not answer.secondary
    ]
    return {"answers": analysis.answers, "notices": [*state.notices, *analysis.notices], "steps": steps}


def suppose(state: State) -> Update:
    """Answer a what-if, and find the other dates that a supposed or corrected date moves."""
    plan = state.plan
    if plan.tells_facts and plan.question:
        return {"notices": [*state.notices, f"Your what-if was not worked out. {plan.question}"]}
    supposed = [
        answer_rule(state.case, answer.rule, state.as_of, plan.supposing, answer.matter)
        for answer in sorted(state.answers, key=lambda answer: answer.rule != state.focus)
        if plan.supposing and not answer.secondary and answer.cause != "no_rule"
    ]
    moved, supposed = knock_on(state.case, plan, supposed, state.as_of)
    return {"supposed": supposed, "knock_on": moved}
