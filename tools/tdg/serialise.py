"""A graph as versioned JSON, and back."""

import json
from collections import Counter

from pydantic import ValidationError

from ..errors import ActbyError
from ..periods import Period, bounds_of, precision_of
from .model import FORMAT_VERSION, Edge, Fact, Graph
from .propagation import counts_first_day, day_along

_MEND = "make it again with `actby extract --json`."


def graph_to_json(graph: Graph) -> str:
    """Serialise a graph. Each dependency gains `delta_days`, null where it cannot be worked out."""
    facts = {fact.id: fact for fact in graph.facts}
    data = graph.model_dump(mode="json")
    for edge, entry in zip(graph.dependencies, data["dependencies"], strict=True):
        entry["delta_days"] = _delta_days(edge, facts.get(edge.from_id), facts.get(edge.to_id))
    return json.dumps(data, indent=2, ensure_ascii=False)


def graph_from_json(text: str) -> Graph:
    """Parse a graph. Raises ActbyError unless it is sound, and in a format that this version knows."""
    try:
        data = json.loads(text := text.removeprefix("\ufeff"))
    except (ValueError, RecursionError) as error:
        raise ActbyError(f"The graph is not valid JSON ({error}); {_MEND}") from error
    version = data.get("format_version") if isinstance(data, dict) else None
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise ActbyError(
            f"The graph has format version {version}, newer than this Actby reads ({FORMAT_VERSION});"
            " upgrade Actby."
        )
    if not isinstance(version, int) or version < 1:
        raise ActbyError(f"The graph has no valid format_version; {_MEND}")
    try:
        graph = Graph.model_validate_json(text, strict=True)
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))
        raise ActbyError(f"The graph is wrong at {place!r} ({first['msg']}); {_MEND}") from error
    if problem := _first_problem(graph):
        raise ActbyError(f"The graph {problem}; {_MEND}")
    return graph


def _delta_days(edge: Edge, source: Fact | None, target: Fact | None) -> int | None:
    start, end = source.day if source else None, target.day if target else None
    if edge.kind == "additive" and edge.period:
        if start:
            end = day_along(edge, start)
        else:
            # Months and working days have no length until they have a start.
            period = Period.from_iso(edge.period)
            fixed = edge.day_kind == "calendar" and not period.years and not period.months
            return period.weeks * 7 + period.days - counts_first_day(edge) if fixed else None
    return (end - start).days if start and end else None


def _first_problem(graph: Graph) -> str | None:
    ids = Counter(fact.id for fact in graph.facts)
    for fact in graph.facts:
        if ids[fact.id] > 1:
            return f"has two facts with the id {fact.id!r}"
        if fact.value and precision_of(fact.value) != "none" and not _is_date(fact.value):
            return f"gives fact {fact.id!r} the impossible date {fact.value!r}"
    for edge in graph.dependencies:
        for end in (edge.from_id, edge.to_id):
            if end not in ids:
                return f"has a dependency on {end!r}, which is not one of its facts"
        try:
            if edge.period:
                Period.from_iso(edge.period)
        except ValueError:
            return f"has a dependency with the period {edge.period!r}, which is not one such as P3M"
    return None


def _is_date(value: str) -> bool:
    try:
        return bounds_of(value)[0].isoformat().startswith(value)
    except ValueError:
        return False
