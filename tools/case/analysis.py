"""`analyse`: the only way from a case to its deadlines. Every face shows its result.

    merge ─ derive ─ bind ─ gate ─ compute ─ check

The agent's graph runs the same steps, `bind_case`, `answer_claim` and `conclude`, as nodes.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from ..binding.claim_answers import answer_claim, claims_in, separation_notices
from ..binding.later_papers import later_paper_notes
from ..binding.model import Claim
from ..binding.ordering import in_order
from ..engine.answer import Answer
from ..engine.consistency import check_claims, claims_of
from ..errors import ActbyError
from ..packs.catalogue import all_packs
from ..tdg.events import with_merged_facts
from .case import Case
from .correction import Correction
from .corrections import unmatched
from .key_facts import with_key_facts


@dataclass(frozen=True)
class Analysis:
    """What follows from a case on one day."""

    case: Case
    # The earliest open deadline first, and the secondary limits last.
    answers: list[Answer]
    # What concerns the whole case, rather than one answer.
    notices: list[str]
    # Corrections that name a fact which the papers no longer give.
    unmatched: list[Correction]
    # Each claim's binding, which says what became of every date.
    claims: Sequence[Claim]


def analyse(case: Case, today: date | None, rule: str | None = None) -> Analysis:
    """Answer every claim that is raised, or else the one rule, for each claimant in the case."""
    claims = bind_case(case, today, rule)
    return conclude(case, claims, [answer_claim(claim, today) for claim in claims])


def answer_rule(
    case: Case,
    rule: str,
    today: date | None,
    supposing: Sequence[Correction] = (),
    claimant: str | None = None,
) -> Answer:
    """Answer one rule, on any supposed dates, for the claimant named or else the most urgent one."""
    answers = analyse(case.with_corrections(supposing), today, rule).answers
    if supposing and answers[1:] and not claimant:
        claimant = analyse(case, today, rule).answers[0].matter
    return next((answer for answer in answers if answer.matter == claimant), answers[0])


def bind_case(case: Case, today: date | None, rule: str | None = None) -> list[Claim]:
    """Merge each claimant's facts, derive what follows from them, and bind each claim through the gate."""
    bundles = [
        replace(bundle, graphs=with_merged_facts(bundle.graphs)) for bundle in case.split_by_claimant()
    ]
    return claims_in(bundles, rule, case.place, today)


def conclude(case: Case, claims: Sequence[Claim], answers: Sequence[Answer]) -> Analysis:
    """Check the claims' answers, and put them in order. Raises ActbyError if one fails K1-K5."""
    by_key = {(claim.matter, claim.pack.id): claim for claim in claims}
    noted = []
    for answer in answers:
        _check(answer)
        notes = later_paper_notes(by_key[answer.matter, answer.rule], answer, case.documents_since_correction)
        noted.append(answer.model_copy(update={"notes": [*notes, *answer.notes]}))
    separations = separation_notices(case.split_by_claimant()) if claims[0].matter else []
    return Analysis(
        case,
        [with_key_facts(case, by_key[each.matter, each.rule], each) for each in in_order(noted, claims)],
        [*separations, *_dropped_notices(case, claims)],
        unmatched(case.graphs, case.corrections),
        claims,
    )


def _check(answer: Answer) -> None:
    if not check_claims(claims_of(answer)).coherent:
        raise ActbyError(
            f"The answer for {answer.rule} contradicts itself, so it is withheld. Please report this."
        )


def _dropped_notices(case: Case, claims: Sequence[Claim]) -> list[str]:
    last_word = {made.rule: made.kind for made in case.corrections}
    answered = {claim.pack.id for claim in claims}
    return [
        f"Not shown, because you dropped it: {pack.title}."
        for pack in all_packs()
        if last_word.get(pack.id) == "drop" and pack.id not in answered
    ]
