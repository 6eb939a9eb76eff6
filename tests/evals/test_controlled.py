import ast
import json
from collections import Counter
from datetime import date, timedelta
from pathlib import Path

import pytest
from actby.app.cli import run as actby
from actby.evals import reference
from actby.evals.controlled.experiment import CONTROLLED, outcome_of
from actby.evals.controlled.items import ItemText, Solution, generate
from actby.evals.controlled.reading import solve
from actby.evals.controlled.systems import controlled_system
from actby.evals.runs.model import System
from actby.evals.runs.runner import run_items
from loopback import failure

ITEMS = generate()


def scored(system, items=ITEMS):
    return CONTROLLED.score(run_items(CONTROLLED, items, system))


def test_the_reference_imports_only_the_standard_calendar():
    nodes = list(ast.walk(ast.parse(Path(reference.__file__).read_text("utf-8"))))
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {name.name for node in nodes if isinstance(node, ast.Import) for name in node.names}
    assert imported == {"calendar", "datetime", "typing"}


def test_the_items_are_the_published_ones():
    assert list(Counter(item.category for item in ITEMS).values()) == [30] * 7
    assert Counter(item.gold.verdict for item in ITEMS) == {"in_time": 47, "late": 43, None: 120}
    assert len({item.prose.model_dump_json() for item in ITEMS}) == 208
    assert generate() == ITEMS != generate(1)


def test_the_naive_calendar_scores_as_published():
    report = scored(controlled_system("naive"))
    assert [each.right for each in report.categories.values()] == [15, 21, 20, 11, 12, 6, 2]


@pytest.mark.parametrize("name", ["engine", "pipeline"])
def test_actby_gets_every_item(name):
    assert scored(controlled_system(name)).right == 210


def test_other_words_than_the_generators_are_read():
    prose = ItemText(
        documents=[
            "Ms Ruiz was dismissed on 31 January 2024. The review meeting is one month after the dismissal."
        ],
        question="Sorry, she was dismissed on 31 August 2024. When is the review meeting?",
        asked=["review meeting"],
    )
    assert solve(prose).dates == {"review meeting": date(2024, 9, 30)}


def test_the_pipeline_has_nothing_but_the_prose():
    answer = controlled_system("pipeline").answer
    deadline, cascade = ITEMS[0].model_copy(deep=True), ITEMS[100].model_copy(deep=True)
    deadline.prose.documents = ["Nothing is known."]
    cascade.prose.question = "What are the dates?"
    assert answer(deadline) == answer(cascade) == Solution()


@pytest.mark.parametrize(("days", "outcome"), [(1, "too_late"), (-1, "too_early")])
def test_a_system_that_is_a_day_out_gets_nothing_right(days, outcome):
    def answer(item):
        last = item.prose.asked[-1]
        dates = item.gold.dates | {last: item.gold.dates[last] + timedelta(days)}
        return Solution(dates=dates, verdict=item.gold.verdict)

    report = scored(System("a day out", answer))
    assert (report.right, getattr(report, outcome), report.accuracy_when_answering.value) == (0, 210, 0)


def test_the_verdict_must_be_right_too():
    dates = {"deadline": date(2024, 2, 29)}
    gold = Solution(dates=dates, verdict="late")
    assert outcome_of(gold, Solution(dates=dates, verdict="in_time")) == "too_late"
    assert outcome_of(gold, Solution(dates=dates)) == outcome_of(gold, Solution()) == "abstained"


def test_the_direct_baseline_is_scored_on_what_it_replies(model_server):
    """The first item is two years from 31 March 2024, presented on 24 March 2026."""
    spellings = ["2026-03-31", "31/03/2026", "March 31, 2026", "2026-04-01", "soon"]
    model_server.queue(
        *({"dates": [{"name": "last day", "date": day}], "verdict": "in_time"} for day in spellings),
        "I cannot say.",
        failure(401),
    )
    outcomes = [scored(controlled_system("direct"), ITEMS[:1]).items[0].outcome for _ in range(7)]
    assert outcomes == ["right", "right", "right", "too_late", "abstained", "abstained", "failed"]
    assert ITEMS[0].prose.documents[0] in model_server.requests[0].text
    assert "2026-03-31" not in model_server.requests[0].text


def test_the_model_reader_is_asked_afresh_and_its_replies_are_kept(model_server):
    model_server.respond = lambda request: {"facts": []}
    for _ in range(2):
        (attempt,) = run_items(CONTROLLED, ITEMS[:1], controlled_system("pipeline", "both")).attempts
        assert attempt.replies
        assert attempt.error is None


def test_the_command_archives_a_run_that_scores_again(tmp_path, capsys):
    folder, page = str(tmp_path / "run"), tmp_path / "report.html"
    assert actby(["eval", "controlled", "--system", "naive", "--run", folder, "--html", str(page)]) == 0
    assert "87/210 right" in capsys.readouterr().out
    assert "87/210 right" in page.read_text("utf-8")
    assert actby(["eval", "rescore", folder, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["right"] == 87
