"""The order of the answers: the earliest open deadline, the other claims, then the secondary ones."""

from collections.abc import Sequence
from datetime import date

from ..engine.answer import Answer
from .claims import asked_about, topics_of
from .model import Claim, Rank

# How many days after its date a secondary answer is still worth giving, since time can be extended.
_JUST_MISSED, _NEXT_STEP_MISSED = 14, 60

_Pair = tuple[Answer, Claim]


def in_order(answers: Sequence[Answer], claims: Sequence[Claim]) -> list[Answer]:
    """Sort the answers, the most urgent claimant's first, and mark the secondary ones."""
    answered = {(answer.matter, answer.rule): answer for answer in answers}
    matters: dict[str | None, list[_Pair]] = {}
    for claim in claims:
        if answer := answered.get((claim.matter, claim.pack.id)):
            matters.setdefault(claim.matter, []).append((answer, claim))
    groups = [_matter_in_order(pairs) for pairs in matters.values()]
    groups.sort(key=lambda group: (urgency(group[0]), group[0].matter or ""))
    return [answer for group in groups for answer in group]


def is_open(answer: Answer) -> bool:
    """Whether no filing is proved and, on some reading, there is still time."""
    readings = (answer, *answer.alternatives)
    return bool(answer.act_by and not answer.is_filed) and any(
        reading.paused or (reading.act_by or date.max) >= (reading.today or date.min) for reading in readings
    )


def urgency(answer: Answer | None) -> tuple[int, int]:
    """A sort key: open limits by date, then those just passed, then the undated, then those presented."""
    if answer is None or answer.act_by is None:
        return 2, 0
    if answer.presented and not (is_open(answer) or "presented" in answer.still_to_come):
        return 3, 0
    return (0, answer.act_by.toordinal()) if is_open(answer) else (1, -answer.act_by.toordinal())


def _matter_in_order(pairs: list[_Pair]) -> list[Answer]:
    """What no rule covers comes after the main claims, unless it is what the user asks about."""
    beyond = [(answer, claim.beyond) for answer, claim in pairs if claim.beyond]
    ruled = [pair for pair in pairs if not pair[1].beyond]
    answers = _earliest_open_first(_one_matter(ruled)) if ruled else []
    for answer, why in beyond:
        dated = sum(bool(other.act_by) and not other.secondary for other in answers)
        main = sum(not other.secondary for other in answers)
        answers.insert(0 if why.asked or not dated else main, answer)
    return answers


def _earliest_open_first(answers: list[Answer]) -> list[Answer]:
    leading = [answer for answer in answers if not answer.secondary and is_open(answer)]
    first = min(leading, key=urgency, default=None)
    return sorted(answers, key=lambda answer: answer is not first)


def _one_matter(pairs: list[_Pair]) -> list[Answer]:
    claims = [pair for pair in pairs if pair[1].rank < Rank.ASIDE]
    asides = [pair for pair in pairs if pair[1].rank == Rank.ASIDE]
    steps = [pair for pair in asides if _is_next_step(pair) and _still_matters(pair[0], _NEXT_STEP_MISSED)]
    if not claims and not steps:
        claims = [pair for pair in asides if pair[0].act_by] or asides[:1]
    asked = [pair for pair in claims if _is_next_step(pair) and pair[0].act_by]
    # Beside the step that the user asks about, the others are only possible.
    steps = [] if asked else steps
    claims = sorted((pair for pair in claims if pair not in asked), key=lambda pair: pair[0].act_by is None)
    sooner = [pair for pair in claims if _goes_before(pair, claims[0])]
    ordered = [*asked, *steps, *sooner[:1], *(pair for pair in claims if pair not in sooner[:1])]
    brief = [
        pair[0]
        for pair in asides
        if pair not in ordered
        and _still_matters(pair[0], _NEXT_STEP_MISSED if _is_next_step(pair) else _JUST_MISSED)
    ]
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
    by = claim.pack.raised_by
    # One that is only implied does not displace a main claim of the same date.
    if by.leads and sooner and (answer.act_by < main.act_by or topics_of(claim.graphs) & {*by.topics}):
        return True
    if claim.rank != Rank.ASKED or not _still_matters(answer, 0):
        return False
    if asked_about(main_claim.pack, main_claim.graphs):
        return wanted and answer.act_by < main.act_by
    lapsed = main.days_left is not None and main.days_left < (0 if wanted else -_JUST_MISSED)
    return lapsed or (sooner and (wanted or main.cause == "no_anchor"))


def _still_matters(answer: Answer, grace: int) -> bool:
    return answer.days_left is not None and answer.days_left >= -grace
