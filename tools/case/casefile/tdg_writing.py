"""Graphs in the tdg-v1 format. It has no corrections, so they are applied first."""

from dataclasses import asdict
from typing import Any

from ...periods import Period
from ...tdg.model import Edge, Fact, Graph
from ...tdg.propagation import counts_first_day, day_along
from ..case import Case
from .graphs import has_text, restore_triggers, text_sha256
from .hash_only import hash_only_file
from .tdg_model import ACTBY_FACT_FIELDS


def tdg_files(case: Case, *, hash_only: bool) -> list[dict[str, Any]]:
    """Return the JSON of one tdg-v1 file for each document in the case."""
    texts = {
        document.name: document.text for document in case.documents if has_text(document) and not hash_only
    }
    bundles = case.split_by_claimant()
    graphs = [
        graph.model_copy(update={"matter": bundle.name}) if bundles[1:] else graph
        for bundle in bundles
        for graph in bundle.graphs
    ]
    if hash_only:
        graphs = [restore_triggers(paper) for paper in hash_only_file(Case(graphs=graphs)).documents]
    return [_document(graph, texts.get(graph.document)) for graph in graphs]


def _document(graph: Graph, text: str | None) -> dict[str, Any]:
    facts = {fact.id: fact for fact in graph.facts}
    data: dict[str, Any] = {
        "schema_version": "1.0",
        "document_id": graph.document,
        "document_type": graph.document_type,
        "source_text": text,
        "source_text_sha256": graph.source_text_sha256 or text_sha256(""),
        "matter": graph.matter,
        "parties": [party.name for party in graph.parties],
        "facts": [_fact(fact) for fact in graph.facts],
        "dependencies": [_dependency(edge, facts) for edge in graph.dependencies],
        "edit_scenarios": [],
        "actby": graph.model_dump(mode="json", exclude={"facts", "dependencies"}),
    }
    return {name: value for name, value in data.items() if value is not None}


def _fact(fact: Fact) -> dict[str, Any]:
    period = Period.from_iso(fact.value) if fact.value and fact.precision == "none" else None
    # Other programs know no stance, so a date that is not so is kept from their sums.
    real = fact.stance not in ("rejected", "hypothetical")
    return {
        "id": fact.id,
        "entity": fact.entity or fact.event.replace("_", " "),
        "role": fact.role,
        "value": fact.value,
        "raw_text": fact.raw_text,
        "timex_type": "DURATION" if period else "DATE",
        "sentence": fact.sentence,
        "date_parsed": fact.value if fact.day and real else None,
        "duration_days": _days(period),
        "start_char": fact.start,
        "end_char": fact.end,
        "confidence": fact.confidence,
        "temporal_content": real and fact.value is not None,
        "actby": fact.model_dump(mode="json", include=set(ACTBY_FACT_FIELDS)),
    }


def _dependency(edge: Edge, facts: dict[str, Fact]) -> dict[str, Any]:
    inclusive = counts_first_day(edge)
    start, end = facts[edge.from_id].day, facts[edge.to_id].day
    period = Period.from_iso(edge.period) if edge.period else None
    if period and start:
        end = day_along(edge, start)
    fixed = _days(period) if edge.day_kind == "calendar" and not inclusive else None
    parts = asdict(period).items() if period else ()
    return {
        "from_id": edge.from_id,
        "to_id": edge.to_id,
        "constraint_type": edge.kind,
        "constraint_expr": "".join(f"{size:+}{unit[0]}" for unit, size in parts if size),
        "delta_days": (end - start).days if start and end else fixed,
        "confidence": edge.confidence,
        "actby": {"period": edge.period, "day_kind": edge.day_kind, "first_day_counts": inclusive},
    }


def _days(period: Period | None) -> int | None:
    return period.weeks * 7 + period.days if period and not period.years and not period.months else None
