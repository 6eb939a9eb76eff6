import json
from datetime import date

import pytest
from actby.tools.errors import ActbyError
from actby.tools.tdg.model import Edge, Fact, Graph
from actby.tools.tdg.propagation import find_cycles, propagate
from actby.tools.tdg.serialise import graph_from_json, graph_to_json


def link(ends, period="P1D", day_kind="calendar"):
    return Edge(from_id=ends[0], to_id=ends[1], kind="additive", period=period, day_kind=day_kind)


def graph(*edges, **values):
    facts = [Fact(id=name, document="d", entity="é", value=values.get(name), tags=("t",)) for name in "abcd"]
    return Graph(
        document="d", written=date(2025, 1, 1), source_text_sha256="0", facts=facts, dependencies=list(edges)
    )


def values_after(source, **changes):
    moved = propagate(source, {name: date.fromisoformat(day) for name, day in changes.items()})
    return [fact.value for fact in moved.facts]


def test_a_chain_moves_one_link_at_a_time():
    source = graph(link("bc", "P1M"), link("ab", "P1M"), d="2020-01-01")
    assert values_after(source, a="2025-01-31") == ["2025-01-31", "2025-02-28", "2025-03-28", "2020-01-01"]
    assert source.facts[0].value is None


@pytest.mark.parametrize(
    ("period", "day_kind", "expected"),
    [
        ("P1D", "working", "2025-07-14"),
        ("P10D", "working", "2025-07-25"),
        ("-P5D", "working", "2025-07-04"),
        ("P3D", "clear", "2025-07-15"),
        ("-P3D", "clear", "2025-07-07"),
        ("-P2W", "calendar", "2025-06-27"),
        ("P9999Y", "calendar", None),
    ],
)
def test_counting_from_a_friday(period, day_kind, expected):
    assert values_after(graph(link("ab", period, day_kind)), a="2025-07-11")[1] == expected


def test_a_changed_fact_keeps_its_date():
    source = graph(link("ab"), link("bc"))
    assert values_after(source, a="2025-01-01", b="2025-06-01")[1:3] == ["2025-06-01", "2025-06-02"]


def test_links_that_disagree_settle_nothing():
    source = graph(link("ac"), link("bc"), link("cd"), b="2025-02-01", d="2025-02-03")
    *_, disputed, after = propagate(source, {"a": date(2025, 1, 1)}).facts
    assert (disputed.value, disputed.other_readings) == (None, ("2025-01-02", "2025-02-02"))
    assert after.value is None


def test_cycles_are_reported():
    source = graph(link("ab"), link("bc"), link("cb"), link("dd"))
    assert find_cycles([(edge.from_id, edge.to_id) for edge in source.dependencies]) == [["b", "c"], ["d"]]
    assert find_cycles([("a", "b"), ("a", "c"), ("b", "d"), ("c", "d"), ("c", "b")]) == []
    with pytest.raises(ActbyError, match="b and c are counted in a circle"):
        values_after(source, a="2025-01-01")


def test_an_unknown_fact_is_refused():
    with pytest.raises(ActbyError, match="no fact 'z'"):
        values_after(graph(), z="2025-01-01")


def test_json_round_trips_and_derives_day_counts():
    source = graph(link("ab", "P3M"), link("cd", "P2W"), link("cb", "P1M"), a="2025-07-11")
    text = graph_to_json(source)
    assert graph_from_json(text) == source
    assert [edge["delta_days"] for edge in json.loads(text)["dependencies"]] == [92, 14, None]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"format_version": 1', '"format_version": 2', "upgrade"),
        ('"format_version": 1,', "", "format_version"),
        ('"to_id": "b"', '"to_id": "z"', "dependency on 'z'"),
        ('"id": "c"', '"id": "a"', "two facts"),
        ("2025-06-30", "2025-06-31", "impossible date"),
        ("P1D", "soon", "period 'soon'"),
        ('"stated"', '"guessed"', "facts.0.stance"),
        ("{", "", "not valid JSON"),
    ],
)
def test_an_unsound_graph_is_refused(old, new, cause):
    with pytest.raises(ActbyError, match=cause):
        graph_from_json(graph_to_json(graph(link("ab"), a="2025-06-30")).replace(old, new))
