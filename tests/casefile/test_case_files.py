"""A matter goes out as a file and comes back the same."""

import json
import re
from datetime import date
from pathlib import Path
from typing import get_args

import jsonschema
import pytest
from actby.agent import review
from actby.agent.cases import open_case
from actby.app.cli import build_app
from actby.tools.case.analysis import analyse
from actby.tools.case.case import stamped
from actby.tools.case.casefile.model import json_schema
from actby.tools.case.casefile.verifying import verify
from actby.tools.case.casefile.writing import write_case
from actby.tools.case.correction import Correction
from actby.tools.case.references import FactRef
from actby.tools.errors import ActbyError
from actby.tools.packs.vocabulary import vocabulary
from actby.tools.periods import Precision
from actby.tools.tdg.propagation import propagate
from actby.tools.tdg.serialise import graph_to_json
from typer.testing import CliRunner

ROOT = Path(__file__).parents[2]
DISMISSAL, DISPUTED = ROOT / "examples/dismissal", ROOT / "examples/disputed"
SCHEMA = json.loads((ROOT / "docs/schema/case-file-v1.json").read_text())
TODAY = date(2026, 12, 21)
WAYS = [("actby", False), ("actby", True), ("tdg-v1", False), ("tdg-v1", True)]


def results(answers):
    return sorted((e.rule, e.status, str(e.act_by), str(e.verdict), len(e.alternatives)) for e in answers)


def written(case, tmp_path, style="actby", hash_only=False):
    out = tmp_path / ("case.json" if style == "actby" else "graphs")
    write_case(case, out, style=style, hash_only=hash_only)
    return out


def with_correction(case):
    graph, fact = next(
        (graph, fact)
        for graph in case.graphs
        for fact in graph.facts
        if (fact.event, fact.value) == ("termination", "2026-09-28")
    )
    accept = Correction(
        kind="accept", facts=(FactRef.to(fact, graph),), reason="Marian confirmed by telephone"
    )
    return case.model_copy(update={"corrections": [accept]})


@pytest.fixture(scope="module")
def both():
    return with_correction(open_case([DISMISSAL, DISPUTED]))


def test_the_published_schema_is_current():
    assert json_schema() == SCHEMA, "Run: actby casefile schema > docs/schema/case-file-v1.json"


@pytest.mark.parametrize("hash_only", [False, True])
def test_files_validate_against_the_schema(both, tmp_path, hash_only):
    data = json.loads(written(both, tmp_path, hash_only=hash_only).read_text())
    jsonschema.Draft202012Validator(SCHEMA).validate(data)
    data["documents"][0]["graph"]["facts"][0]["role"] = "MIDDLE"
    assert not jsonschema.Draft202012Validator(SCHEMA).is_valid(data)


@pytest.mark.parametrize(("style", "hash_only"), WAYS)
def test_deadlines_recompute_with_corrections_and_matters_apart(both, tmp_path, style, hash_only):
    outcome = review([written(both, tmp_path, style, hash_only)], today=TODAY)
    assert results(outcome.answers) == results(analyse(both, TODAY).answers)
    assert len({each.matter for each in outcome.answers}) == 2
    assert outcome.answers[0].anchor == date(2026, 9, 28)


@pytest.mark.parametrize(("style", "hash_only"), WAYS)
def test_a_dispute_survives(tmp_path, style, hash_only):
    answer = analyse(open_case([written(open_case([DISPUTED]), tmp_path, style, hash_only)]), TODAY).answers[
        0
    ]
    assert [each.anchor for each in answer.alternatives] == [date(2026, 9, 28), date(2026, 10, 2)]


def test_a_full_file_gives_back_the_same_case(both, tmp_path):
    again = open_case([written(both, tmp_path)])
    assert again.graphs == both.graphs
    assert again.corrections == [stamped(each, both.graphs) for each in both.corrections]
    assert [each.text for each in again.documents] == [each.text for each in both.documents]


def strings(value):
    if isinstance(value, dict):
        value = list(value.values())
    return [s for each in value for s in strings(each)] if isinstance(value, list) else [str(value)]


@pytest.mark.parametrize("style", ["actby", "tdg-v1"])
def test_hash_only_holds_none_of_the_sources_words(both, tmp_path, style):
    out = written(both, tmp_path, style, hash_only=True)
    files = sorted(out.iterdir()) if out.is_dir() else [out]
    held = " ".join(strings([[file.name, json.loads(file.read_text())] for file in files])).lower()
    source = " ".join([*(f"{e.name} {e.text}" for e in both.documents), both.corrections[0].reason]).lower()
    tags = [tag for graph in both.graphs for fact in graph.facts for tag in fact.tags]
    codes = " ".join(
        [*vocabulary().events, *vocabulary().topics, *tags, *get_args(Precision), *strings(SCHEMA)]
    ).lower()

    def words(text):
        return set(re.findall(r"[a-z]{4,}", text))

    assert words(source) & words(held) - words(codes) == set()
    assert not re.search(r"achterberg|lindqvist|thornwick|r000418|july|marian", held)


def test_a_period_that_counts_its_first_day_still_does(tmp_path):
    (tmp_path / "a.txt").write_text(
        "The notice was served on 1 March 2026. The tenant must reply within the period of 14 days "
        "beginning with service of the notice."
    )
    case = open_case([tmp_path / "a.txt"])
    graph = open_case([written(case, tmp_path, hash_only=True)]).graphs[0]
    edge = next(edge for edge in graph.dependencies if edge.kind == "additive")
    moved = propagate(graph, {edge.from_id: date(2026, 4, 1)})
    assert next(fact.day for fact in moved.facts if fact.id == edge.to_id) == date(2026, 4, 14)


def test_an_extracted_graph_is_a_document(tmp_path):
    case = open_case([DISMISSAL])
    for number, graph in enumerate(case.graphs):
        (tmp_path / f"{number}.json").write_text(graph_to_json(graph))
    expected = analyse(case, TODAY).answers
    for answer in expected:
        # A graph has no text from which to quote the place.
        answer.key_facts[-1].citation = None
    assert analyse(open_case([tmp_path]), TODAY).answers == expected


@pytest.mark.parametrize("hash_only", [False, True])
def test_verify_passes_the_originals_and_fails_a_changed_date(both, tmp_path, hash_only):
    out = written(both, tmp_path, hash_only=hash_only)
    command = ["verify", str(out), str(DISMISSAL), str(DISPUTED)]
    assert CliRunner().invoke(build_app("verify"), command).exit_code == 0
    out.write_text(out.read_text().replace('"value": "2025-07-11"', '"value": "2025-07-25"', 1))
    result = CliRunner().invoke(build_app("verify"), command)
    assert result.exit_code == 1
    assert "25 July 2025) is not what the original gives" in " ".join(result.output.split())


def test_verify_fails_a_changed_original_and_a_file_that_vouches_for_itself(tmp_path):
    paper = tmp_path / "letter.txt"
    paper.write_text("Your employment ended on 3 March 2026.")
    out = written(open_case([paper]), tmp_path)
    paper.write_text("Your employment ended on 3 March 2026!")
    result = verify(out, [tmp_path])
    assert (result.ok, result.documents[0].status, result.not_in_case_file) == (
        False,
        "no_original",
        ["letter.txt"],
    )


def test_a_paper_is_never_overwritten(both, tmp_path):
    (tmp_path / "letter.txt").write_text("Mine")
    with pytest.raises(ActbyError, match="not a case file"):
        write_case(both, tmp_path / "letter.txt")
    assert (tmp_path / "letter.txt").read_text() == "Mine"


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[:200], "not valid JSON"),
        (lambda text: "[" * 200_000, "nested too deeply"),
        (lambda text: "[1]", "not an Actby case file"),
        (lambda text: text.replace('"format_version": 1', '"format_version": 2', 1), "upgrade Actby"),
        (lambda text: text.replace('      "format_version": 1', '"format_version": 2', 1), "upgrade Actby"),
        (lambda text: text.replace('"format_version": 1', '"format_version": "x"', 1), "no valid version"),
        (lambda text: text.replace('"role": "END"', '"role": 4', 1), "wrong at documents"),
        (lambda text: text.replace("2025-07-11", "2025-02-30"), "impossible date|wrong at"),
        (lambda text: text.replace('"value": "2025-07-11"', '"value": "soon"'), "impossible value"),
        (lambda text: text.replace("Keep this", "Lose this"), "has been altered"),
    ],
)
def test_a_bad_file_gets_a_clear_message(both, tmp_path, spoil, message):
    out = written(both, tmp_path)
    out.write_text(spoil(out.read_text()))
    with pytest.raises(ActbyError, match=message):
        open_case([out])
