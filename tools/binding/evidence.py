"""The facts of a matter, and which of them outrank the others."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date

from ..packs.vocabulary import vocabulary
from ..tdg.model import Fact, Graph
from ..tdg.tags import Tag
from ..text.words import listed
from .model import Candidate

CORRECTION, EXPRESS_FINDING, NAMED_IN_DECISION, FOUND, AGREED, SAID = 6, 5, 4, 3, 2, 1
# How the label of a rough date's last day begins.
END_OF_SPAN = "the last day that"


class FactIndex:
    """The facts that may bind, by event. Rejected and hypothetical dates never do."""

    def __init__(self, graphs: Sequence[Graph]) -> None:
        self.graphs = graphs
        self._decisions = {graph.document for graph in graphs if graph.document_type == "decision"}
        self._by_event: dict[str, list[Fact]] = defaultdict(list)
        for graph in graphs:
            for fact in graph.facts:
                usable = fact.bounds or fact.problem
                if usable and fact.role != "DURATION" and fact.stance not in ("rejected", "hypothetical"):
                    self._by_event[fact.event].append(fact)

    def of(self, *events: str) -> list[Fact]:
        return [fact for event in events for fact in self._by_event.get(event, [])]

    def tagged(self, tag: str) -> list[Fact]:
        return [fact for facts in self._by_event.values() for fact in facts if tag in fact.tags]

    def named(self, aliases: Iterable[str]) -> list[Fact]:
        """Untyped facts whose own name is one of a pack's names for its starting event."""
        names = {alias.lower() for alias in aliases}
        return [fact for fact in self.of("other") if fact.entity.lower().removeprefix("the ") in names]

    def rank(self, fact: Fact) -> int:
        if Tag.CORRECTION in fact.tags:
            return CORRECTION
        if fact.stance == "found" and Tag.EXPRESS in fact.tags:
            return EXPRESS_FINDING
        if Tag.UNDECIDED in fact.tags or fact.stance not in ("found", "agreed"):
            return SAID
        if Tag.STATUTORY in fact.tags and fact.document in self._decisions:
            return NAMED_IN_DECISION
        return FOUND if fact.stance == "found" else AGREED

    def best(self, facts: list[Fact]) -> list[Fact]:
        """The facts that nothing outranks. A vague or implied one never hides an exact one."""
        facts = [fact for fact in facts if Tag.WEAK not in fact.tags] or facts
        everything = facts
        # What a text says in its own voice answers the contentions that the same text reports.
        narrators = {
            fact.document for fact in facts if Tag.NARRATED in fact.tags and Tag.UNDECIDED not in fact.tags
        }
        facts = [
            fact for fact in facts
            if fact.document not in narrators or Tag.NARRATED in fact.tags or self.rank(fact) > SAID
        ]  # fmt: skip
        # And where it uses the statute's own words, they answer its looser ones.
        precise = {
            fact.document for fact in facts if {Tag.NARRATED, Tag.STATUTORY} <= set(fact.tags)
        } & narrators
        facts = [
            fact for fact in facts
            if fact.document not in precise or Tag.STATUTORY in fact.tags or self.rank(fact) > SAID
        ]  # fmt: skip
        top = max(map(self.rank, facts), default=SAID)
        best = [fact for fact in facts if self.rank(fact) == top]
        # A month gives way to the days within it, which share its rank.
        exact = [fact for fact in best if fact.day]
        for vague in (fact for fact in best if not fact.day):
            inside = [fact for fact in exact if _within(fact, vague)]
            inside = inside or self.best([fact for fact in everything if _within(fact, vague)])
            best = [fact for fact in best if fact is not vague or not inside]
            best += [fact for fact in inside if fact not in best]
        return best


def _within(exact: Fact, vague: Fact) -> bool:
    if exact.day is None:
        return False
    if vague.bounds is None:
        return False
    return vague.bounds[0] <= exact.day <= vague.bounds[1]


def days_of(fact: Fact) -> list[date]:
    """Every day at which a fact's meaning starts, ends or could lie."""
    days = {*(fact.bounds or ()), *map(date.fromisoformat, fact.other_readings)}
    return sorted(days)


def by_day(facts: Iterable[Fact]) -> list[Candidate]:
    """One candidate for each day that the facts could mean, earliest first."""
    grouped: dict[date, list[Fact]] = defaultdict(list)
    for fact in facts:
        for day in days_of(fact):
            grouped[day].append(fact)
    return [
        Candidate(day=day, facts=sorted(group, key=lambda fact: -fact.confidence), label=_label(day, group))
        for day, group in sorted(grouped.items())
    ]


def _label(day: date, facts: list[Fact]) -> str:
    fact = max(facts, key=lambda fact: fact.confidence)
    words = " ".join(fact.raw_text.split())
    if fact.day is None and fact.bounds:
        return f"{'the first day that' if day == fact.bounds[0] else END_OF_SPAN} “{words}” can mean"
    if fact.other_readings and not fact.derived:
        return f"one reading of “{words}”"
    label = vocabulary().label(fact.event)
    what = label if label.startswith("Acas") else label[0].lower() + label[1:]
    if fact.derived and fact.evidence:
        return f"{what}: {fact.evidence[0]}"
    sides = list(dict.fromkeys(f"the {each.party}" for each in facts if each.party))
    return f"{what}, {'say' if sides[1:] else 'says'} {listed(sides)}" if sides else what
