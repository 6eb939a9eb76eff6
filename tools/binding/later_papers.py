"""A paper that arrives after the user's choice never overturns it, but its earlier deadline is named."""

from collections.abc import Callable, Iterator
from datetime import date

from ..engine.answer import Answer, Note
from ..tdg.tags import Tag
from ..text.words import listed, long_date
from .answers import answer_for
from .binder import bind
from .model import AnchorChoice, Binding, Candidate, Claim

# The names of the documents that arrived after the user's last word on an event.
ArrivedSince = Callable[[str], set[str]]


def later_paper_notes(claim: Claim, answer: Answer, arrived_since: ArrivedSince) -> list[Note]:
    """Return a note for the earliest deadline that a later paper gives, if it is before the answer's."""
    tried = [
        (act_by, chosen, rival)
        for chosen, rival, binding in _rival_bindings(claim, arrived_since)
        if (act_by := answer_for(claim.pack, binding).act_by) and act_by < (answer.act_by or date.max)
    ]
    if not tried:
        return []
    act_by, chosen, rival = min(tried, key=lambda trial: trial[0])
    papers = listed(list(dict.fromkeys(fact.document for fact in rival.facts))[:3])
    text = (
        f"Your date, {long_date(chosen.day)}, is still used, but {papers} came later and gives "
        f"{long_date(rival.day)} ({rival.label}). If that is right, act by {long_date(act_by)}. Correct the "
        "date, or give yours again to confirm it."
    )
    return [Note(kind="disputed_choice", text=text)]


def _rival_bindings(
    claim: Claim, arrived_since: ArrivedSince
) -> Iterator[tuple[Candidate, Candidate, Binding]]:
    """Each date that the user chose, a later paper's date for it, and the binding with that date instead."""
    real = claim.binding

    def later(chosen: Candidate) -> Binding:
        events = {fact.event for fact in chosen.facts if Tag.CORRECTION in fact.tags}
        names = set[str]().union(*map(arrived_since, events))
        graphs = [graph for graph in claim.graphs if graph.document in names]
        return bind(claim.pack, graphs) if graphs else Binding(rule=real.rule, anchor=AnchorChoice())

    for chosen in real.anchor.candidates:
        anchor = later(chosen).anchor
        for rival in anchor.candidates if anchor.cause != "no_anchor" else ():
            yield chosen, rival, real.model_copy(update={"anchor": AnchorChoice(candidates=[rival])})
    for chosen in real.day_a:
        for rival in later(chosen).day_a:
            yield chosen, rival, real.model_copy(update={"day_a": [rival]})
    if real.day_b and (rival := later(real.day_b).day_b):
        yield real.day_b, rival, real.model_copy(update={"day_b": rival})
