"""Each matter's answers, kept apart. A paper that could be anyone's never makes a date later."""

from collections.abc import Sequence
from datetime import date

from ..engine.answer import Answer, Note
from ..packs.catalogue import get_pack
from ..packs.no_rule import NO_RULE
from ..packs.schema import Pack
from ..tdg.model import Graph
from ..text.words import listed, long_date
from .answers import answer_for
from .binder import bind
from .claims import Raised, raised_in, topics_of, with_choices
from .jurisdiction import Whereabouts, whereabouts
from .model import AnchorChoice, Binding, Claim, Rank
from .no_rule import no_rule_answer, outside_scope
from .parties.separation import Bundle
from .rule_choice import choice_notes, earliest_rule, wrong_place
from .scope import within_scope

_MOST_NAMED = 5


def claims_in(
    bundles: Sequence[Bundle], rule: str | None, place: str | None, today: date | None
) -> list[Claim]:
    """Bind every claim that is raised, or else the one rule, for each claimant."""
    several = len(bundles) > 1
    # Callers pass an answer's own rule back, and the stand-in's names none.
    rule = None if rule == NO_RULE else rule
    unplaced = unplaced_in(bundles)
    claims: list[Claim] = []
    for bundle in bundles:
        if bundle.name or not several:
            where = whereabouts(bundle.graphs, place)
            graphs = [*bundle.graphs, *unplaced]
            if rule:
                found = [Raised(get_pack(rule), Rank.NAMED)]
            else:
                wanted = with_choices(raised_in(graphs, where), bundle.claim_choices, where)
                found = within_scope(wanted, graphs, where)
            for raised in found:
                claim = _claim(raised, bundle, where, unplaced, today, chosen=bool(rule))
                claim.matter = bundle.name if several else None
                claims.append(claim)
    return claims


def _claim(
    raised: Raised,
    bundle: Bundle,
    where: Whereabouts,
    unplaced: list[Graph],
    today: date | None,
    *,
    chosen: bool,
) -> Claim:
    def bound(pack: Pack) -> Binding:
        return bind(pack, bundle.graphs, today).model_copy(update={"place": where.holidays_for(pack)})

    def act_by(pack: Pack) -> date | None:
        return answer_for(pack, bound(pack)).act_by

    if raised.beyond:
        unbound = Binding(rule=NO_RULE, anchor=AnchorChoice(cause="no_rule"))
        return Claim(None, raised.pack, unbound, bundle.graphs, unplaced, raised.rank, beyond=raised.beyond)
    pack = earliest_rule(raised, act_by)
    claim = Claim(None, pack, bound(pack), bundle.graphs, unplaced, rank=raised.rank)
    if not chosen:
        claim.notes = choice_notes(raised, pack, where, act_by)
    elif not where.covers(pack) and not where.assumed:
        claim.notes = [wrong_place(pack, where)]
    # A rule that the user insists on is answered, with a warning.
    claim.notes += [
        outside_scope(pack, matter) for matter in pack.scope.excluded(topics_of(bundle.graphs))[:1]
    ]
    return claim


def unplaced_in(bundles: Sequence[Bundle]) -> list[Graph]:
    return [graph for bundle in bundles[1:] if bundle.name is None for graph in bundle.graphs]


def answer_claim(claim: Claim, today: date | None) -> Answer:
    if claim.beyond:
        answer = no_rule_answer(claim.beyond, today)
    else:
        answer = answer_for(claim.pack, claim.binding, today)
        if claim.unplaced:
            answer = _allowing_for_unplaced(claim, answer, today)
    answer.notes[:0] = claim.notes
    if claim.matter:
        # Every face shows the title, so none can show two people's dates unnamed.
        title = answer.title if claim.beyond else claim.pack.title
        for other in (answer, *answer.alternatives, *answer.earlier_acts):
            other.matter, other.title = claim.matter, f"{title}, for {claim.matter}"
        if answer.question and claim.matter not in answer.question:
            answer.question += f" Name {claim.matter} when you answer."
    return answer


def _allowing_for_unplaced(claim: Claim, own: Answer, today: date | None) -> Answer:
    """Each unplaced paper is tried alone, since one could hide another's earlier date."""
    trials = [[graph] for graph in claim.unplaced if graph.facts]
    earliest, culprits = own, list[Graph]()
    for extra in [*trials, *([claim.unplaced] if trials[1:] else [])]:
        binding = bind(claim.pack, [*claim.graphs, *extra], today).model_copy(
            update={"place": claim.binding.place}
        )
        tried = answer_for(claim.pack, binding, today)
        if (tried.act_by or date.max) < (earliest.act_by or date.max):
            earliest, culprits = tried, extra
    if earliest is own or earliest.act_by is None:
        if trials:
            papers = _names([graph for (graph,) in trials])
            text = f"Not used, because nothing shows whose it is: {papers}."
            own.notes.append(Note(kind="unplaced_paper", text=text))
        return own
    papers = _names(culprits)
    candidates: dict[tuple[date | None, date | None], Answer] = {}
    for source, label in ((own, None), (earliest, f"if {papers} concerns {claim.matter}")):
        for answer in source.alternatives or ([source] if source.deadline else []):
            candidates.setdefault(
                (answer.deadline, answer.anchor), answer.model_copy(update={"label": label or answer.label})
            )
    return Answer(
        rule=own.rule,
        title=own.title,
        status="indeterminate",
        cause="conflicting_anchors" if own.act_by else "no_anchor",
        presented=own.presented,
        act_by=earliest.act_by,
        cutoff=own.cutoff or earliest.cutoff,
        action=claim.pack.action,
        pause_service=claim.pack.pause.service if claim.pack.pause else None,
        today=today,
        days_left=(earliest.act_by - today).days if today and not own.presented else None,
        missing=[] if own.act_by else ["anchor"],
        confidence=0,
        reason=f"Nothing shows whether {papers} concerns {claim.matter}. If so, the date to act by is "
        f"{long_date(earliest.act_by)}.",
        question=f"Does {papers} concern {claim.matter}? To settle it, review their papers alone.",
        alternatives=sorted(candidates.values(), key=lambda answer: answer.deadline or date.max),
        notes=[
            note for note in earliest.notes if note.kind in ("contact_by", "weekend", "cutoff", "caution")
        ],
    )


def separation_notices(bundles: Sequence[Bundle]) -> list[str]:
    named = [f"{bundle.name} ({_names(bundle.graphs)})" for bundle in bundles if bundle.name]
    if len(named) < 2:
        return []
    notices = [
        f"These papers concern {len(named)} separate matters, each answered apart: {'; '.join(named)}. "
        "If they are really one, act by the earliest date."
    ]
    unplaced = [graph for graph in unplaced_in(bundles) if graph.facts]
    if unplaced:
        notices.append(
            f"Nothing shows whose this is: {_names(unplaced)}. It is never used to make a date later. "
            "Name the person, or review their papers on their own."
        )
    return notices


def _names(graphs: Sequence[Graph]) -> str:
    names = [graph.document for graph in graphs]
    more = len(names) - _MOST_NAMED
    return listed([*names[:_MOST_NAMED], *([f"{more} more"] if more > 0 else [])])
