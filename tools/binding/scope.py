"""Keep each rule inside its scope, and gather whatever falls outside them all."""

from collections.abc import Sequence

from ..packs.no_rule import no_rule_pack
from ..packs.places import ASKED_ABOUT
from ..packs.scope import Outside, outside_matters
from ..tdg.model import Graph
from .claims import Raised, asked_about, topics_of
from .jurisdiction import Whereabouts
from .model import Rank
from .no_rule import Beyond

# A question in these words is about whichever decision the story tells of.
_CHALLENGES = ("appealing", "reconsideration")


def within_scope(raised: Sequence[Raised], graphs: Sequence[Graph], where: Whereabouts) -> list[Raised]:
    """Return the claims that a rule covers, and one stand-in for all the rest. It is never empty."""
    kept = [claim for claim in raised if claim.covered]
    lost = [claim for claim in raised if not claim.covered]
    topics = topics_of(graphs)
    if not any(claim.can_lead for claim in kept) and any(claim.rank < Rank.ASIDE for claim in lost):
        # A limit that is only possible must not stand for a matter that is outside every rule.
        kept = []
    matters = [matter for claim in lost if not kept or claim.rank < Rank.ASIDE for matter in claim.outside]
    if not kept:
        matters += [matter for matter in outside_matters().values() if matter.fits(topics)]
    disputed = _disputed(graphs) if kept else []
    elsewhere = tuple(claim.pack for claim in lost if not claim.outside)
    if kept and not (matters or disputed or elsewhere):
        return kept
    beyond = Beyond(
        where,
        # A place with no rules explains more than a subject that is only mentioned.
        () if elsewhere and not any(claim.outside for claim in lost) else _in_order([*matters, *disputed]),
        elsewhere,
        dated=any(fact.bounds for graph in graphs for fact in graph.facts),
        asked=_is_asked(matters, disputed, topics)
        and not any(asked_about(claim.pack, graphs) for claim in kept),
    )
    return [*kept, Raised(no_rule_pack(), Rank.NAMED, covered=False, beyond=beyond)]


def _disputed(graphs: Sequence[Graph]) -> list[Outside]:
    """A letter or a judgment names many disputes in passing. A person's own account does not."""
    topics = topics_of([graph for graph in graphs if graph.document_type == "account"])
    return [matter for matter in outside_matters().values() if not topics.isdisjoint(matter.disputes)]


def _is_asked(matters: Sequence[Outside], disputed: Sequence[Outside], topics: set[str]) -> bool:
    words = [topic for matter in (*matters, *disputed) for topic in (*matter.topics, *matter.disputes)]
    words += _CHALLENGES if disputed else ()
    return any(ASKED_ABOUT + topic in topics for topic in words)


def _in_order(matters: Sequence[Outside]) -> tuple[Outside, ...]:
    """A pack's own come first, and then the shipped ones, the most specific first."""
    shipped = list(outside_matters().values())
    own = [matter for matter in dict.fromkeys(matters) if matter not in shipped]
    return (*own, *(matter for matter in shipped if matter in matters))
