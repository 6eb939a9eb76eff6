"""Whether two mentions tell of one event, and how surely."""

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache

from ...text.grammar import VERB
from ..tags import Tag
from .mentions import Mention, overlap
from .terms import lexicon
from .traits import KIND, Traits

# Wording needs less in common when the values already agree.
_LOOSEST, _AGREEING, _DIFFERING, _CLOSEST = 0.3, 0.55, 0.64, 0.85
_FAINT, _LIGHT = 0.25, 0.1
# How many days apart two tellings of a repeatable event can be.
_ROUTINE_DAYS, _TYPED_DAYS, _UNTYPED_DAYS, _ANY = 7, 21, 45, 10**7
_SELDOM_DAYS, _DERIVED_DAYS = 120, 185
_SAME_MEANING = 0.8
# "The Rent Review Date is ..." defines one day.
_DEFINED_DATE = re.compile(
    r"(?i)\w date(?: (?:under|in|for|of)(?: \w+){1,3})?[\"”]? (?:is|was|means|shall be|will be) $"
)
_WORDS_OF_A_SUBJECT = 3
_DAYS_TO_ARRIVE = 5
_PLANNED = re.compile(
    r"(?i)\b(?:(?:was|were|had been) (?:\w+ly )?(?:due|scheduled|expected|planned|meant|supposed|booked|to)|"
    r"should have|originally|estimated|target|proposed|promised|hoped?)\b"
)
_TO_COME = re.compile(r"(?i)\b(?:will|shall|must|is|are|expires|ends|begins|starts|commences|runs)\b")


def _is_defined(mention: Mention) -> bool:
    return mention.event == "other" and bool(_DEFINED_DATE.search(mention.around[0]))


def _begins_a_spell(mention: Mention) -> bool:
    return mention.event == "absence" and mention.terms >= lexicon().set("start")


def _reach(mention: Mention) -> int:
    """The most days by which two dates for this event can differ before they are two events."""
    words = lexicon()
    if mention.is_period or mention.once:
        return _ANY
    if often := mention.terms & words.recurring.keys():
        return min(words.recurring[word] for word in often)
    if mention.is_deadline:
        return _ANY if mention.terms & words.instruments else _UNTYPED_DAYS
    if mention.event in words.usually_once:
        return words.usually_once[mention.event]
    if _is_defined(mention):
        return _ANY
    if _begins_a_spell(mention):
        return _TYPED_DAYS
    if mention.terms & words.lapses:
        return 0
    if mention.event in words.routine or (mention.terms & words.sums and mention.terms >= words.set("pay")):
        return _ROUTINE_DAYS
    # Maintenance recurs, but a maintenance agreement does not.
    recurs = mention.terms & words.repeatable and not mention.terms & words.instruments
    if mention.event != "hearing" and mention.terms & words.once and not recurs:
        return _ANY
    if mention.terms & words.seldom:
        return _SELDOM_DAYS
    return _UNTYPED_DAYS if mention.event in ("other", "earlier_employment") else _TYPED_DAYS


def contrasting(one: Traits, other: Traits, *, agree: bool = False) -> bool:
    """Whether the traits show two different events. `agree` says that their dates agree."""
    for group in one.keys() & other.keys():
        if one[group].isdisjoint(other[group]) and not (agree and group.startswith(KIND)):
            return True
    return False


class Likeness:
    """Scores pairs of mentions. A word weighs most if each document uses it of one event only."""

    def __init__(self, mentions: Sequence[Mention], vectors: Mapping[str, Sequence[float]]) -> None:
        valued = [mention for mention in mentions if mention.span]
        uses = Counter(term for mention in valued for term in mention.terms)
        pairs = {(term, mention.fact.document) for mention in valued for term in mention.terms}
        documents = Counter(term for term, _ in pairs)
        self._weights = {term: math.sqrt(documents[term] / uses[term]) for term in uses}
        self._weights |= dict.fromkeys(lexicon().faint, _FAINT)
        self._weights |= dict.fromkeys(lexicon().light - lexicon().once, _LIGHT)
        self._weights |= dict.fromkeys(lexicon().light & lexicon().once, _FAINT)
        for term in lexicon().subjects & uses.keys():
            self._weights[term] *= 2
        self._total = cache(self._sum_of_weights)
        self._vectors = vectors
        # Each mention is in about twenty pairs.
        self._reach_of = cache(_reach)

    def reach(self, one: Mention, other: Mention) -> int:
        """A date that a period leads to is of one occasion, so it can be further from another telling."""
        days = min(self._reach_of(one), self._reach_of(other))
        if _ROUTINE_DAYS < days < _DERIVED_DAYS and one.fact.derived != other.fact.derived:
            return _DERIVED_DAYS
        return days

    def wording(self, one: frozenset[str], other: frozenset[str]) -> float:
        """From 0 to 1. A short name scores well against a longer one that contains it."""
        if not (shared := one & other):
            return 0.0
        common, first, second = self._total(shared), self._total(one), self._total(other)
        return (common / min(first, second) + common / math.sqrt(first * second)) / 2

    def score(self, one: Mention, other: Mention) -> float:
        """0 for two events. Above 1 when the values agree, so that those links are made first."""
        if not (one.span and other.span) or one.is_period != other.is_period:
            return 0.0
        agree = overlap(one.span, other.span)
        gap = max(one.span[0] - other.span[1], other.span[0] - one.span[1])
        if gap > self.reach(one, other) or (one.once and other.once):
            return 0.0
        if one.is_deadline != other.is_deadline and not (_is_defined(one) or _is_defined(other)):
            return 0.0
        if contrasting(one.traits, other.traits, agree=agree):
            return 0.0
        # A date that the user gives for an event that recurs is one more, and never another's new date.
        if (
            not agree
            and _is_given(one, other)
            and not {one.event, other.event} <= lexicon().usually_once.keys()
        ):
            return 0.0
        alike = max(self.wording(one.terms, other.terms), self._meaning(one, other))
        same_type = one.event == other.event != "other"
        if agree:
            return 1 + alike if self._agreeing(one, other, alike, same_type) else 0.0
        needed = _DIFFERING
        if _begins_a_spell(one) and _begins_a_spell(other):
            needed = 0.0
        elif one.is_deadline or other.is_deadline or {one.event, other.event} & lexicon().routine:
            needed = _CLOSEST
        elif same_type and (one.event in lexicon().usually_once or _same_name(one, other)):
            needed = 0.0
        elif (same_type and one.is_period) or _last_alike(one, other):
            needed = _LOOSEST
        # Most pairs fail on their wording, which costs far less to compare than whether they can conflict.
        if (
            alike < needed
            or (needed > _LOOSEST and _acts_differ(one, other))
            or not _can_conflict(one, other)
        ):
            return 0.0
        # Of two partners that are worded alike, the nearer in time is the better.
        return 0.1 + 0.8 * alike + 0.05 / (1 + gap)

    def _agreeing(self, one: Mention, other: Mention, alike: float, same_type: bool) -> bool:
        if one.is_period:
            return not _marked_apart(one, other) and alike >= (_LOOSEST if same_type else _AGREEING)
        exact = one.fact.precision == other.fact.precision == "day"
        if same_type and (
            exact or one.event in lexicon().usually_once or _is_given(one, other) or _same_name(one, other)
        ):
            return True
        if (one.once or other.once) and "other" not in (one.event, other.event):
            return False
        # "The pumps arrived" and "the valves arrived" are two events, even on one day.
        faint = lexicon().faint
        swapped = len((one.terms - other.terms) - faint) == len((other.terms - one.terms) - faint) == 1
        return alike >= (_LOOSEST if exact and not swapped else _AGREEING)

    def _meaning(self, one: Mention, other: Mention) -> float:
        if not self._vectors:
            return 0.0
        cosine = sum(
            a * b for a, b in zip(self._vectors[one.clause], self._vectors[other.clause], strict=True)
        )
        return cosine if cosine >= _SAME_MEANING else 0.0

    def _sum_of_weights(self, terms: frozenset[str]) -> float:
        return math.fsum(self._weights.get(term, 1.0) for term in terms)


def _is_given(one: Mention, other: Mention) -> bool:
    return "user" in (one.fact.reader, other.fact.reader)


def _same_name(one: Mention, other: Mention) -> bool:
    name = one.traits.get("meeting")
    return one.event == "hearing" and name is not None and name == other.traits.get("meeting")


def _last_alike(one: Mention, other: Mention) -> bool:
    """Two lengths of one warranty or restraint, however each is worded."""
    if not (one.is_period and other.is_period):
        return False
    subjects = lexicon().subjects - lexicon().set("pay notice")
    lengths = all("length" in mention.traits.get("manner", ["length"]) for mention in (one, other))
    unshared = (one.terms - other.terms - lexicon().faint, other.terms - one.terms - lexicon().faint)
    return (
        lengths
        and not all(unshared)
        and bool(one.terms & subjects)
        and one.terms & subjects == other.terms & subjects
    )


def _acts_differ(one: Mention, other: Mention) -> bool:
    """An offer's making is not its rejection, though the two share their noun."""
    is_shared = one.acts & other.terms or other.acts & one.terms
    return bool(one.acts or other.acts) and not one.is_period and not is_shared


def _marked_apart(one: Mention, other: Mention) -> bool:
    words = lexicon()
    unshared = one.terms ^ other.terms
    staged = {one.event, other.event} & {"appeal", "grievance"}
    return bool(
        unshared & words.marks
        or (staged and unshared & words.stages)
        or (one.is_period and unshared & words.grounds)
    )


def _can_conflict(one: Mention, other: Mention) -> bool:
    pair = (one, other)
    if not (one.asserted and other.asserted) or one.once or other.once or _marked_apart(one, other):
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
