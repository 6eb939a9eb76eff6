"""The key facts on which the model and the rule reader differ."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from ....tools.binding.anchor import choose_anchor
from ....tools.binding.claims import claims_raised
from ....tools.binding.doubts import reconsider
from ....tools.binding.evidence import FactIndex, days_of
from ....tools.binding.model import AnchorChoice
from ....tools.packs.catalogue import all_packs
from ....tools.packs.schema import Pack
from ....tools.packs.vocabulary import vocabulary
from ....tools.tdg.model import Fact, Graph
from .authority import family_of, filing_events, happened, relief_events
from .merging import agreeing_twin
from .scanned import ScannedDocument


@dataclass(frozen=True)
class Dispute:
    """A fact that one reader gives and the other does not. With a pack, it would start that rule's time."""

    fact: Fact
    pack: Pack | None = None

    @property
    def event(self) -> str:
        """The event that the date is said to be, in plain words."""
        return self.pack.anchor.plain if self.pack else vocabulary().label(self.fact.event)


def packs_in_play(*readings: Sequence[Graph]) -> list[Pack]:
    """Return the rules that any reading raises, those with one starting event first."""
    packs = {pack.id: pack for graphs in readings for pack in claims_raised(graphs)}
    # An ending starts the main claim even in a paper that names none.
    ending = next(pack for pack in all_packs() if pack.id == "unfair-dismissal")
    return sorted(({ending.id: ending} | packs).values(), key=lambda pack: pack.anchor.series)


def choice_in(pack: Pack, *graphs: Graph) -> AnchorChoice:
    """Return what the binder makes of the starting event."""
    evidence = FactIndex(graphs)
    return reconsider(pack, evidence, choose_anchor(pack, evidence))


def contenders(choice: AnchorChoice) -> list[Fact]:
    """Return the facts that may start time running. A mere hint is not one."""
    candidates = [] if choice.cause == "no_anchor" else choice.candidates
    return list({(fact.document, fact.id): fact for each in candidates for fact in each.facts}.values())


def passed_over(facts: list[Fact], choice: AnchorChoice) -> list[Fact]:
    """Return the facts that the choice leaves out. A month and a day within it agree."""
    weighed = [] if choice.cause == "no_anchor" else [*choice.candidates, *choice.earlier_acts]
    return [
        fact
        for fact in facts
        if fact.bounds and not any(fact.bounds[0] <= each.day <= fact.bounds[1] for each in weighed)
    ]


def first_day(facts: list[Fact]) -> date:
    """Return the earliest day that any of the facts can mean."""
    return min((day for fact in facts for day in days_of(fact)), default=date.max)


def only_the_models(graph: Graph) -> Graph:
    """Return a merged graph without the dates that the model did not read."""
    facts = [fact for fact in graph.facts if fact.reader in ("model", "both")]
    return graph.model_copy(update={"facts": facts})


def find_disputes(source: ScannedDocument, merged: Graph) -> list[Dispute]:
    """Return each starting date, filing and Acas date that only one reader gives."""
    model = only_the_models(merged)
    found: list[Dispute] = []
    for pack in packs_in_play([source.rules], [merged]):
        choice = choice_in(pack, model)
        ours = passed_over(contenders(choice_in(pack, source.rules)), choice)
        theirs = [fact for fact in contenders(choice) if _is_contradicted(source, fact)]
        found += [Dispute(fact, pack) for fact in [*ours, *theirs]]
    relief, filings, held = relief_events(), filing_events(), {fact.id for fact in merged.facts}
    given = {(fact.event, fact.value) for fact in model.facts if happened(fact)}
    steps = [
        *(fact for fact in model.facts if not agreeing_twin(source, fact)),
        *(
            fact
            for fact in source.rules.facts
            # No answer could bring back a filing that the model has read as something else.
            if (fact.event, fact.value) not in given and (fact.id in held or fact.event not in filings)
        ),
    ]
    return found + [Dispute(fact) for fact in steps if fact.event in relief and happened(fact) and fact.day]


def _is_contradicted(source: ScannedDocument, fact: Fact) -> bool:
    others = [] if fact.derived else source.rules_at(fact.start)
    kindred = family_of(fact.event) | {fact.event, "other"}
    return bool(others) and not any(happened(other) and other.event in kindred for other in others)
