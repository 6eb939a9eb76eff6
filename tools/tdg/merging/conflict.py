"""Whether two like-worded mentions with different values could both be true."""

import re

from ...text.grammar import VERB
from ..tags import Tag
from .mentions import Mention
from .terms import lexicon

_WORDS_OF_A_SUBJECT = 3
_DAYS_TO_ARRIVE = 5
_PLANNED = re.compile(
    r"(?i)\b(?:(?:was|were|had been) (?:\w+ly )?(?:due|scheduled|expected|planned|meant|supposed|booked|to)|"
    r"should have|originally|estimated|target|proposed|promised|hoped?)\b"
)
_TO_COME = re.compile(r"(?i)\b(?:will|shall|must|is|are|expires|ends|begins|starts|commences|runs)\b")


def marked_apart(one: Mention, other: Mention) -> bool:
    words = lexicon()
    unshared = one.terms ^ other.terms
    staged = {one.event, other.event} & {"appeal", "grievance"}
    return bool(
        unshared & words.marks
        or (staged and unshared & words.stages)
        or (one.is_period and unshared & words.grounds)
    )


def can_conflict(one: Mention, other: Mention) -> bool:
    pair = (one, other)
    if not (one.asserted and other.asserted) or one.once or other.once or marked_apart(one, other):
        return False
    if (Tag.AGAIN in one.fact.tags) != (Tag.AGAIN in other.fact.tags):
        return False
    orders = (pair, pair[::-1])
    if not one.is_period and any(_plan_and_outcome(*order) or _on_its_way(*order) for order in orders):
        return False
    if _is_a_heading(one) and _is_a_heading(other):
        return False
    # Two sums that differ do so because of a period or a date, which is reported itself.
    if one.fact.derived and other.fact.derived:
        return False
    # What someone takes to be the time limit for a claim is an opinion, not an event.
    if one.is_deadline and any(
        mention.terms & lexicon().set("claim limit deadline acas") for mention in pair
    ):
        return False
    # People write and ring many times, so a message is only the same one if its subject is.
    shared = (one.terms & other.terms) - lexicon().faint
    if (
        one.event in ("other", "correspondence")
        and shared & lexicon().messages
        and len(shared) < _WORDS_OF_A_SUBJECT
    ):
        return False
    if one.event == other.event:
        # Posting and receipt are days apart without anyone being wrong.
        apart = (Tag.RECEIVED in one.fact.tags) != (Tag.RECEIVED in other.fact.tags)
        return not (apart and one.event != "claim_presented" and one.event != "acas_day_a")
    # Lodging an appeal is not its outcome, however alike the words.
    if all(mention.event in lexicon().usually_once for mention in pair):
        return False
    return not any(mention.event.startswith(("acas", "claim")) for mention in pair)


def _is_a_heading(mention: Mention) -> bool:
    """ "Attendance note, 6 October" dates its own paper."""
    before, after = mention.around
    is_bare = before.rstrip().endswith((",", "-", "\u2013")) and not after.strip(" .")
    return is_bare and mention.event == "other" and not VERB.search(before.lower())


def _plan_and_outcome(plan: Mention, outcome: Mention) -> bool:
    """What was meant to happen on one day can happen on another."""
    return bool(_PLANNED.search(plan.around[0])) and not (
        outcome.is_deadline or _PLANNED.search(outcome.around[0]) or _TO_COME.search(outcome.clause)
    )


def _on_its_way(sent: Mention, arrived: Mention) -> bool:
    """Money or a message can arrive a few days after it left."""
    words = lexicon()
    if not (sent.span and arrived.span) or sent.event.startswith(("acas", "claim")):
        return False
    receipt = words.set("receive")
    return (
        receipt <= arrived.terms - sent.terms
        and bool(sent.terms & words.set("send post pay dispatch"))
        and 0 < arrived.span[0] - sent.span[1] <= _DAYS_TO_ARRIVE
    )
