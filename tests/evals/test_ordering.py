import csv
import json

import pytest
from actby.app.commands.evaluate import app
from actby.evals.ordering.experiment import ORDERING, score
from actby.evals.ordering.questions import load_questions, parse
from actby.evals.ordering.systems import ordering_system
from actby.evals.registry import load_run
from actby.evals.runs.runner import RunOptions, run_items
from actby.tools.errors import ActbyError
from loopback import failure
from typer.testing import CliRunner

DATED = "the boiler was replaced on 8 april 2025. the inspection was on 2 may 2025."
WORDED = "the audit took place after the inspection."
SAME_DAY = "the boiler was replaced on 8 april 2025. the inspection was on 8 april 2025."
ROWS = [
    (DATED, "entailment", "Does the boiler being replaced precedes the inspection?"),
    (DATED, "contradiction", "Does the inspection happens before the boiler being replaced?"),
    (WORDED, "entailment", "Does the audit follows the inspection?"),
    (WORDED, "contradiction", "Does the audit is simultaneous with the inspection?"),
    (DATED, "entailment", "Does the tenant's complaint precedes the inspection?"),
    (SAME_DAY, "entailment", "Does the boiler being replaced precedes the inspection?"),
]


@pytest.fixture
def data(tmp_path):
    with (tmp_path / "order.csv").open("w", newline="", encoding="utf-8-sig") as file:
        csv.writer(file).writerows([("paragraph", "label", "TR"), *ROWS])
    return tmp_path / "order.csv"


def scored(data, *system, folder=None):
    return score(run_items(ORDERING, load_questions(data), ordering_system(*system), RunOptions(folder)))


@pytest.mark.parametrize(
    ("words", "relation", "opposite"),
    [
        ("precedes", "before", "follows"),
        ("is followed by", "before", "is preceded by"),
        ("is preceded by", "after", "is followed by"),
        ("comes after", "after", "comes before"),
        ("is simultaneous with", "same_time", None),
    ],
)
def test_a_question_is_split_at_its_relation(words, relation, opposite):
    question = "Does failing to follow the rota {} the talk before lunch?"
    parsed = parse(question.format(words))
    assert (parsed.first, parsed.second) == ("failing to follow the rota", "the talk before lunch")
    assert (parsed.relation, parsed.opposite) == (relation, opposite and question.format(opposite))


def test_three_events_are_not_guessed_at():
    assert parse("Does the sale precedes the loan follows the audit?") is None


def test_the_graph_answers_from_dates_and_wording_and_otherwise_abstains(data):
    report = json.loads(CliRunner().invoke(app, ["ordering", "--data", str(data), "--json"]).stdout)
    assert [each["asked"]["affirms"] for each in report["items"]] == [True, False, True, False, None, None]
    assert [(report[key]["count"], report[key]["total"]) for key in ("accuracy", "both_affirmed")] == [
        (4, 6),
        (0, 3),
    ]


def test_a_model_that_always_agrees_affirms_both_directions(data, model_server, tmp_path):
    model_server.always('Thinking. {"reasoning": "It seems so.", "answer": "Yes"}')
    report = scored(data, "direct", folder=tmp_path / "run")
    assert (report.both_affirmed.count, report.both_affirmed.total) == (5, 5)
    assert len(model_server.requests) == 11
    assert not any("entailment" in request.text for request in model_server.requests)
    experiment, archived = load_run(tmp_path / "run")
    assert experiment.score(archived) == report


def test_a_model_that_is_always_wrong_scores_nothing(data, model_server):
    yes = {question for _, label, question in ROWS if label == "contradiction"}
    model_server.always(lambda request: "Yes." if any(each in request.text for each in yes) else "no")
    report = scored(data, "direct")
    assert (report.coverage.value, report.accuracy.value, report.both_denied.count) == (1, 0, 4)


@pytest.mark.parametrize(("reply", "errors", "total"), [("Who can say?", 0, 6), (failure(401), 6, 0)])
def test_an_unreadable_reply_and_an_error_are_counted_apart(data, model_server, reply, errors, total):
    model_server.always(reply)
    report = scored(data, "direct")
    assert (report.errors, report.coverage.count, report.coverage.total) == (errors, 0, total)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no questions"),
        (b"paragraph,label\na,entailment\n", "no column TR"),
        (b"paragraph,label,TR\na,maybe,b\n", "row 2: the label"),
        (b"paragraph,label,TR\na,entailment\n", "row 2: it needs"),
        (bytes(range(1, 9)) * 50, "cannot be read"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, content, message):
    (tmp_path / "bad.csv").write_bytes(content)
    with pytest.raises(ActbyError, match=message):
        load_questions(tmp_path / "bad.csv")
