"""Other programs' tdg-v1 files."""

import json
from datetime import date

import pytest
from actby.agent.cases import open_case
from actby.tools.case.analysis import analyse
from actby.tools.errors import ActbyError


@pytest.fixture
def load(tmp_path):
    def load(facts, dependencies=(), name="a", **more):
        facts = [{"id": f"f{number}", **fact} for number, fact in enumerate(facts)]
        data = {"document_id": name, "facts": facts, "dependencies": list(dependencies), **more}
        (tmp_path / f"{name}.json").write_text(json.dumps(data))
        return open_case([tmp_path])

    return load


def fact(entity, role, value="2026-03-03", sentence=None):
    return {"entity": entity, "role": role, "value": value, "sentence": sentence}


@pytest.mark.parametrize(
    ("given", "event"),
    [
        (fact("effective date of termination", "END"), "termination"),
        (fact("employment", "END"), "termination"),
        (fact("employment", "START"), "employment_start"),
        (fact("dismissal", "CONTAINS"), "termination"),
        (fact("termination of employment", "END"), "termination"),
        (fact("presentation of the claim", "START"), "claim_presented"),
        (fact("early conciliation", "START"), "acas_day_a"),
        (fact("early conciliation", "END"), "acas_day_b"),
        (fact("appeal against dismissal", "CONTAINS"), "appeal"),
        (
            fact("dismissal", "CONTAINS", sentence="She appealed against her dismissal on 3 March 2026."),
            "appeal",
        ),
        (fact("event", "UNKNOWN", sentence="She was dismissed on 3 March 2026."), "termination"),
        (fact("lease", "END"), "other"),
    ],
)
def test_a_fact_is_typed(load, given, event):
    assert load([given]).graphs[0].facts[0].event == event


@pytest.mark.parametrize(
    ("words", "days", "period", "day"),
    [
        ("+3m", 90, "P3M", date(2026, 6, 3)),
        ("+3m-1d", None, "P3M-1D", date(2026, 6, 2)),
        ("-14d", -14, "-P14D", date(2026, 2, 17)),
        ("within 21 days of", 21, "P21D", date(2026, 3, 24)),
        ("two weeks before", None, "-P2W", date(2026, 2, 17)),
        ("5 working days after", 7, "P5D", date(2026, 3, 10)),
        ("", 10, "P10D", date(2026, 3, 13)),
    ],
)
def test_a_constraint_becomes_an_edge(load, words, days, period, day):
    link = {
        "from_id": "f0",
        "to_id": "f1",
        "constraint_type": "additive",
        "constraint_expr": words,
        "delta_days": days,
    }
    graph = load([fact("order", "START"), fact("delivery", "END", None)], [link]).graphs[0]
    assert (graph.dependencies[0].period, graph.facts[1].day) == (period, day)


def test_loose_offsets_are_mended_so_that_a_citation_is_true(load):
    sentence = "You were dismissed on 3 March 2026."
    given = fact("dismissal", "END", sentence=sentence) | {"start_char": 1, "end_char": 4}
    case = load([given], source_text="Dear Ms Hale,\n\nYou were dismissed\non 3 March 2026.")
    answer = analyse(case, None).answers[0]
    citation = answer.citations["anchor"][0]
    assert case.documents[0].text[citation.start : citation.end] == citation.quote
    assert (citation.quote.split(), answer.deadline) == (sentence.split(), date(2026, 6, 2))


def test_a_fact_with_two_dates_settles_nothing(load):
    given = fact("effective date of termination", "END") | {"date_parsed": "2026-02-03"}
    answer = analyse(load([given]), None).answers[0]
    assert (answer.status, answer.act_by) == ("indeterminate", date(2026, 5, 2))


@pytest.mark.parametrize("key", ["matter", "parties"])
def test_declared_matters_and_parties_are_kept_apart(load, key):
    for name, day in (("Ada Okafor", "2026-03-03"), ("Ben Singh", "2026-04-20")):
        case = load(
            [fact("dismissal", "END", day)],
            name=name,
            **{key: name if key == "matter" else [name, "Hale Ltd"]},
        )
    assert {each.matter: each.deadline for each in analyse(case, None).answers} == {
        "Ada Okafor": date(2026, 6, 2),
        "Ben Singh": date(2026, 7, 19),
    }


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"schema_version": "2.0"}, "upgrade Actby"),
        ({"source_text": "x", "source_text_sha256": "0" * 64}, "altered"),
        (
            {"dependencies": [{"from_id": "f0", "to_id": "f9", "constraint_type": "additive"}]},
            "not one of its facts",
        ),
    ],
)
def test_a_bad_file_is_refused(load, more, message):
    with pytest.raises(ActbyError, match=message):
        load([fact("dismissal", "END")], **more)
