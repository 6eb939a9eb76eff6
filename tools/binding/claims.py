"""Which time limits the papers or a question bring into play, and how prominently."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..packs.catalogue import all_packs, get_pack
from ..packs.places import ASKED_ABOUT
from ..packs.schema import Pack
from ..packs.scope import Outside
from ..packs.vocabulary import refresh_vocabulary, vocabulary
from ..tdg.model import Graph
from ..tdg.tags import Tag
from .evidence import FactIndex
from .jurisdiction import Whereabouts, whereabouts
from .model import Rank
from .no_rule import Beyond


@dataclass
class Raised:
    """A claim that the papers bring into play."""

    pack: Pack
    rank: Rank
    # The same claim in other places that the papers leave just as likely. The earliest date is given.
    rivals: list[Pack] = field(default_factory=list)
    # The same claim in places that are only possible, and the longer limits that might apply instead.
    elsewhere: list[Pack] = field(default_factory=list)
    longer: list[Pack] = field(default_factory=list)
    # False when the rule is for another place, or `outside` has what puts the matter beyond its scope.
    covered: bool = True
    outside: list[Outside] = field(default_factory=list)
    # Set only on the stand-in for all that no rule covers.
    beyond: Beyond | None = None

    @property
    def can_lead(self) -> bool:
        """Whether it is a main claim, or the next step in a case."""
        return self.rank < Rank.ASIDE or self.pack.raised_by.leads == "always"


def topics_of(graphs: Sequence[Graph]) -> set[str]:
    """Return every topic that the papers raise."""
    return {topic for graph in graphs for topic in graph.topics}


class _Papers:
    def __init__(self, graphs: Sequence[Graph]) -> None:
        self.evidence = FactIndex(graphs)
        self.topics = topics_of(graphs)
        # A letter or a judgment names many things in passing. A person's own account or claim does not.
        self.own_topics = {
            topic
            for graph in graphs
            if graph.document_type in ("account", "claim_form")
            for topic in graph.topics
        }
        self.unjudged_topics = {
            topic for graph in graphs if graph.document_type != "decision" for topic in graph.topics
        }

    def names(self, pack: Pack) -> bool:
        return _names(pack, self.topics)

    def suggests(self, pack: Pack) -> bool:
        by = pack.raised_by
        return self.topics.isdisjoint(by.unless) and not self.topics.isdisjoint(by.suggested_by)

    def dates(self, pack: Pack) -> bool:
        later = pack.anchor.or_later.events if pack.anchor.or_later else ()
        return bool(self.evidence.of(*_with_stand_ins([*pack.anchor.events, *later], once_only=False)))

    def opens(self, pack: Pack) -> bool:
        """A guess at an event's kind is no evidence in papers that have nothing to do with the claim."""
        by, shown_by = pack.raised_by, pack.scope.shown_by
        is_apt = not shown_by or not self.topics.isdisjoint((*shown_by, *by.suggested_by, *by.topics))
        facts = self.evidence.of(*_with_stand_ins(by.events, once_only=True))
        return any(is_apt or Tag.LEARNED not in fact.tags for fact in facts)

    def rank(self, pack: Pack) -> Rank | None:
        by = pack.raised_by
        if self.topics & set(by.unless) or not all(self.topics & set(group) for group in by.needs):
            return None
        opened = self.opens(pack)
        hinted = not self.topics.isdisjoint(by.hints)
        if by.secondary:
            if _names(pack, self.unjudged_topics if by.leads == "always" else self.own_topics):
                return Rank.ASKED
            return Rank.ASIDE if opened or hinted or self.names(pack) else None
        if self.names(pack):
            return Rank.NAMED
        return (Rank.HINTED if hinted else Rank.OPENED) if opened else None


def _names(pack: Pack, topics: set[str]) -> bool:
    by = pack.raised_by
    return not topics.isdisjoint(by.topics) or any(map(topics.issuperset, by.together))


def asked_about(pack: Pack, graphs: Sequence[Graph]) -> bool:
    """Whether the user's question itself names the claim, and not only the story around it."""
    return any(ASKED_ABOUT + topic in graph.topics for graph in graphs for topic in pack.raised_by.topics)


def claims_raised(graphs: Sequence[Graph]) -> list[Pack]:
    """The claims that a matter is about. Those that are named come before those that an event opens."""
    raised = [claim for claim in raised_in(graphs, whereabouts(graphs)) if claim.covered]
    return [claim.pack for claim in raised if claim.rank < Rank.ASIDE] or [claim.pack for claim in raised]


def raised_in(graphs: Sequence[Graph], where: Whereabouts) -> list[Raised]:
    """Return each claim that the papers give evidence of, whether or not its rule covers it."""
    refresh_vocabulary()
    papers, packs = _Papers(graphs), all_packs()
    found = [
        Raised(pack, rank) for pack in packs if not pack.raised_by.instead_of and (rank := papers.rank(pack))
    ]
    found = _in_fields(found, papers)
    if not any(claim.can_lead for claim in found):
        suggested = [Raised(pack, Rank.OPENED) for pack in packs if papers.suggests(pack)]
        # A limit that is only hinted at needs a claim to stand beside.
        found = [*(claim for claim in found if suggested or papers.names(claim.pack)), *suggested]
    raised = _in_place(found, papers, where)
    for claim in raised:
        claim.longer = [pack for pack in packs if pack.raised_by.instead_of == claim.pack.id]
        if established := next((pack for pack in claim.longer if papers.names(pack)), None):
            claim.pack, claim.longer = established, []
        claim.outside = claim.pack.scope.excluded(papers.topics)
        claim.covered = claim.covered and not claim.outside
    # In a dispute with an employer, its claims come before an injury that is told of on the way.
    return sorted(raised, key=lambda claim: (claim.pack.raised_by.field not in papers.topics, claim.rank))


def with_choices(raised: list[Raised], choices: Mapping[str, bool], where: Whereabouts) -> list[Raised]:
    """Add each claim that the user raised and remove each that they dropped. The last main one stays."""
    known = {pack.id for pack in all_packs()}
    kept = list(raised)
    for rule, is_wanted in sorted(choices.items(), key=lambda choice: not choice[1]):
        if rule not in known:
            continue
        pack = local_rule(get_pack(rule), where)
        same = [claim for claim in kept if pack.id in (other.id for other in (claim.pack, *claim.rivals))]
        rest = [claim for claim in kept if claim not in same]
        rank = Rank.ASKED if pack.raised_by.secondary else Rank.NAMED
        if is_wanted and not same:
            kept.append(Raised(pack, rank))
        elif is_wanted:
            same[0].rank = min(same[0].rank, rank)
            # The user's word outranks a guess at the subject, though not the place.
            same[0].covered = same[0].covered or where.covers(pack)
        elif any(claim.rank < Rank.ASIDE for claim in rest):
            kept = rest
    return kept


def local_rule(pack: Pack, where: Whereabouts) -> Pack:
    """In a Belfast matter, "unfair dismissal" means Northern Ireland's rule."""
    if where.covers(pack) or where.assumed:
        return pack
    topics = set(pack.raised_by.topics)
    return next(
        (each for each in all_packs() if where.covers(each) and topics & {*each.raised_by.topics}), pack
    )


def _in_fields(found: list[Raised], papers: _Papers) -> list[Raised]:
    """A word or a date from one field of law raises nothing in papers that are plainly about another."""
    strength: dict[str | None, int] = {}
    for claim in found:
        name = claim.pack.raised_by.field
        plain = name in papers.topics or (papers.names(claim.pack) and papers.dates(claim.pack))
        strength[name] = max(strength.get(name, 0), 2 if plain else papers.names(claim.pack))
    best = max((value for name, value in strength.items() if name), default=0)
    return [claim for claim in found if not (name := claim.pack.raised_by.field) or strength[name] == best]


def _in_place(found: list[Raised], papers: _Papers, where: Whereabouts) -> list[Raised]:
    here = [claim for claim in found if where.covers(claim.pack)]
    # Of two parts of the home country, one that nothing points to is only a possibility.
    likely = [claim for claim in here if where.points_to(claim.pack)]
    here = [
        claim
        for claim in here
        if claim in likely or not any(_same_claim(other.pack, claim.pack, papers) for other in likely)
    ]
    kept: list[Raised] = []
    for claim in here:
        # Two rules of one jurisdiction are two claims, whatever they share.
        twin = next((other for other in kept if _same_claim(other.pack, claim.pack, papers)), None)
        if twin:
            twin.rivals.append(claim.pack)
        else:
            kept.append(claim)
    for claim in (claim for claim in found if claim not in here):
        twins = [other for other in kept if _same_claim(other.pack, claim.pack, papers)]
        if twins and (where.may_cover(claim.pack) or where.covers(claim.pack)):
            twins[0].elsewhere.append(claim.pack)
        elif (
            twins
            or claim.rank == Rank.ASIDE
            or any(_shares(other.pack, claim.pack, papers) for other in here)
        ):
            continue
        elif where.assumed and papers.names(claim.pack):
            kept.append(claim)
        elif where.known.overlap(claim.pack.jurisdiction, where.known.home) and (
            papers.names(claim.pack) or not here
        ):
            claim.covered = False
            kept.append(claim)
    return kept


def _shares(one: Pack, other: Pack, papers: _Papers) -> bool:
    """Whether one topic names both, or, with neither named, one event opens both."""
    if papers.names(one) and papers.names(other):
        return bool(papers.topics & set(one.raised_by.topics) & set(other.raised_by.topics))
    return bool(set(one.raised_by.topics) & set(other.raised_by.topics)) and not papers.names(other)


def _same_claim(one: Pack, other: Pack, papers: _Papers) -> bool:
    return one.jurisdiction != other.jurisdiction and _shares(one, other, papers)


def _with_stand_ins(names: Sequence[str], *, once_only: bool) -> list[str]:
    events = [vocabulary().events[name] for name in names if name in vocabulary().events]
    others = (
        other for event in events if event.once or not once_only for other in (*event.stand_ins, *event.hints)
    )
    return [*names, *others]
