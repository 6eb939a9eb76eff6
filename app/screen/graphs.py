"""One document's facts, and the links between them."""

from ...tools.packs.vocabulary import vocabulary
from ...tools.periods import Period, value_in_words
from ...tools.tdg.model import Edge, Fact, Graph
from ...tools.text.quoting import excerpt
from ...tools.text.words import count, iso_in_words, long_date
from .page import Page


def show_graph(page: Page, graph: Graph) -> None:
    page.text(f"{graph.document}: {count(len(graph.facts), 'fact')}", style="bold")
    written = f", written {long_date(graph.written)}" if graph.written else ""
    page.text(f"Read as: {graph.document_type.replace('_', ' ')}{written}")
    width = max((len(fact.id) for fact in graph.facts), default=0) + 2
    for fact in graph.facts:
        page.gap()
        event = f": {fact.entity if fact.event == 'other' else vocabulary().label(fact.event)}"
        value = value_in_words(fact.value, fact.raw_text or "Undated")
        page.text(value + event, marker=fact.id.ljust(width), style="bold")
        page.text(_standing(fact), indent=width)
        if fact.sentence:
            page.quotation(excerpt(fact.sentence, fact.day), f"page {fact.page or 1}", indent=width)
    page.section("Links", map(_link, graph.dependencies))
    page.section("Notes", graph.notes)


def _standing(fact: Fact) -> str:
    stance = f"{fact.stance} by {fact.party}" if fact.party else fact.stance
    readings = [f"or {iso_in_words(other)}" for other in fact.other_readings]
    parts = [stance, "worked out" if fact.derived else None, f"confidence {fact.confidence:.2f}"]
    return "; ".join(filter(None, [*parts, *readings, fact.problem]))


def _link(edge: Edge) -> str:
    if edge.period:
        side = "before" if edge.period.startswith("-") else "after"
        days = "" if edge.day_kind == "calendar" else f" ({edge.day_kind} days)"
        relation = f"is {Period.from_iso(edge.period).words}{days} {side}"
    else:
        relation = "ends the period begun by" if edge.kind == "interval" else "comes after"
    return f"{edge.to_id} {relation} {edge.from_id}" + (f': "{edge.trigger}"' if edge.trigger else "")
