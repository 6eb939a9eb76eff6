import json
from collections import Counter
from dataclasses import replace
from datetime import date

import pytest
from actby.app.cli import run as actby
from actby.evals.counterfactual.experiment import COUNTERFACTUAL, sweep_system
from actby.evals.counterfactual.scoring import compare, mcnemar, score
from actby.evals.counterfactual.sweep import SweepCase, boundary_of, build_sweep, sweep_cases
from actby.evals.runs.model import System
from actby.evals.runs.runner import run_items
from actby.evals.systems.response import Response
from actby.tools.engine.answer import Answer

TEXT = "She was dismissed on 29 September 2022. The claim was presented on 6 February 2023."
CASE = SweepCase("a", "unfair-dismissal", {"a.txt": TEXT}, date(2022, 9, 29), date(2023, 2, 6))
LABEL = {"id": "a", "rule": CASE.rule, "expect": "answer", "anchor": "2022-09-29", "presented": "2023-02-06"}
OPPOSITE = {"late": "in_time", "in_time": "late"}


@pytest.fixture(scope="module")
def items():
    sweep = build_sweep(sweep_cases())
    assert sweep.left_out == []
    return sweep.items


def saying(verdict, items, **fields):
    def answer(item):
        return Response(answer=Answer(rule=item.rule, status="determined", verdict=verdict(item), **fields))

    return run_items(COUNTERFACTUAL, items, System("scripted", answer))


def test_the_gold_rows_give_the_papers_items_with_corrected_labels(items):
    assert Counter(item.verdict for item in items) == {"in_time": 221, "late": 206}
    assert len({(item.anchor, item.acas_day_a, item.presented) for item in items}) == 366
    assert [boundary_of(source) for source in sweep_cases()] == [83, 83, 62, 39, 596, 52, -68]
    assert {item.case for item in items if item.lacks_acas_date} == {"[2025] EAT 155 unfair-dismissal"}


@pytest.mark.parametrize(
    ("name", "deadline"),
    [
        ("[2026] EAT 64 unfair-dismissal@+83", "2023-02-10"),
        ("[2026] EAT 64 discrimination@+84", "2023-02-10"),
        ("[2025] EAT 155 unfair-dismissal@+51", "2020-11-30"),
        ("[2026] EAT 14 unfair-dismissal@+61", "2023-02-28"),
        ("[2026] EAT 14 unfair-dismissal@+62", "2023-02-28"),
        ("[2026] EAT 76 discrimination@+597", "2020-02-29"),
        ("[2026] EAT 59 unfair-dismissal@+42", "2024-06-30"),
        ("[2026] EAT 46 discrimination@-83", "2022-02-10"),
    ],
)
def test_labels_are_right_at_month_ends_and_with_day_a_on_the_last_day(items, name, deadline):
    assert [str(item.effective_deadline) for item in items if item.id == name] == [deadline]


def test_every_text_states_the_dates_that_it_is_scored_on(items):
    for item in items:
        (text,) = item.texts.values()
        for day in filter(None, (item.anchor, item.presented, item.acas_day_a, item.acas_day_b)):
            assert f" {day.day} {day:%B %Y}" in text, item.id


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"texts": {"a": f"{TEXT} The P45 says 29-Sep-22."}}, "“29-Sep” still names the old anchor"),
        ({"texts": {"a": "She left that autumn."}}, "never writes the anchor"),
        ({"centre": 200}, "do not turn exactly once"),
        ({"presented": date(2030, 1, 1)}, "does not turn within"),
        ({"day_a": CASE.anchor}, "shares a day"),
        ({"rule": "redundancy-pay"}, "does not cover"),
    ],
)
def test_what_cannot_be_swept_is_left_out_with_its_reason(change, reason):
    sweep = build_sweep([replace(CASE, **change)])
    assert sweep.items == []
    assert reason in sweep.left_out[0].reason


def test_the_engine_is_right_throughout_and_the_row_without_acas_date_stands_apart(items):
    report = score(run_items(COUNTERFACTUAL, items, sweep_system("engine")))
    assert (report.total, report.right, report.exact_deadlines.count, report.flips) == (366, 366, 366, 6)
    assert report.coverage.cases == 5
    assert report.without_acas_date
    assert (report.without_acas_date.right, report.without_acas_date.abstained) == (31, 30)


def test_the_pipeline_turns_at_each_boundary(items):
    edges = {source.id: boundary_of(source) or 0 for source in sweep_cases()}
    near = [item for item in items if item.k - edges[item.case] in (-20, -1, 0, 20)]
    report = score(run_items(COUNTERFACTUAL, near, sweep_system("pipeline")))
    assert (report.right, report.exact_deadlines.count, report.cases_with_one_flip) == (24, 24, 6)


def test_wrong_systems_score_badly(items):
    contrary = score(saying(lambda item: OPPOSITE[item.verdict], items))
    assert (contrary.accuracy_when_answering.value, contrary.too_late, contrary.too_early) == (0, 176, 190)
    hopeful = score(saying(lambda item: "in_time", items, anchor=date(2000, 1, 1)))
    assert (hopeful.flips, hopeful.exact_deadlines.count, hopeful.right_on_wrong_anchor) == (0, 0, 190)
    restless = score(saying(lambda item: "late" if item.k % 2 else "in_time", items))
    assert (restless.flips, restless.cases_with_one_flip) == (360, 0)
    silent = score(saying(lambda item: None, items))
    assert (silent.coverage.value, silent.accuracy.value, silent.accuracy_when_answering.value) == (
        0,
        0,
        None,
    )
    broken = score(saying(lambda item: 1 / 0, items))
    assert (broken.failed, broken.abstained, broken.coverage.value) == (366, 0, None)


def test_two_systems_are_compared_on_what_the_first_answered():
    items = build_sweep([CASE]).items
    careful = saying(lambda item: item.verdict if item.k < 49 else None, items)
    pair = compare(careful, saying(lambda item: "in_time", items))
    assert (pair.first_right.count, pair.second_right.count, pair.second_right.total) == (40, 10, 40)
    assert (pair.only_first_right, pair.only_second_right, pair.mcnemar_p) == (30, 0, 2**-29)
    assert (pair.cases_first_better, pair.by_case_p) == (1, 1)


def test_mcnemar_is_the_exact_binomial_test():
    assert mcnemar(1, 9) == mcnemar(9, 1) == 22 / 1024
    assert mcnemar(0, 0) == mcnemar(5, 5) == 1


def test_the_direct_baseline_is_sent_the_moved_text(model_server):
    model_server.respond = lambda request: {"verdict": "late", "deadline": "2023-02-05"}
    items = build_sweep([CASE], reach=1).items
    report = score(run_items(COUNTERFACTUAL, items, sweep_system("direct")))
    assert (report.right, report.too_early) == (1, 2)
    sent = " ".join(request.text for request in model_server.requests)
    assert "7 November 2022" in sent
    assert "29 September" not in sent


def test_the_command_sweeps_a_folder_of_papers_and_compares_with_an_archive(tmp_path, capsys):
    data, first = tmp_path / "data", str(tmp_path / "first")
    (data / "a").mkdir(parents=True)
    for number, sentence in enumerate(TEXT.split(". ")):
        (data / "a" / f"{number}.txt").write_text(sentence)
    (data / "labels.jsonl").write_text(json.dumps(LABEL))
    sweep = ["eval", "counterfactual", "--data", str(data), "--days", "3"]
    assert actby([*sweep, "--system", "naive", "--run", first, "--html", str(tmp_path / "r.html")]) == 0
    assert "<svg" in (tmp_path / "r.html").read_text("utf-8")
    capsys.readouterr()
    assert actby([*sweep, "--against", first, "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    # Three months from 7 November are 92 days, so a 90-day calendar turns two days late.
    assert (report["right"], report["comparison"]["only_first_right"]) == (7, 2)
    for options, words in (
        (["--against", "nobody"], "no system"),
        (["--days", "4", "--against", first], "other items"),
    ):
        assert actby([*sweep, *options]) != 0
        assert words in " ".join(capsys.readouterr().err.split())


@pytest.mark.parametrize("known", ["day_a", "day_b"])
def test_either_acas_date_alone_sets_a_case_apart(known):
    items = build_sweep([replace(CASE, **{known: date(2023, 1, 20)})]).items
    report = score(saying(lambda item: item.verdict, items))
    assert report.without_acas_date
    assert (report.total, report.without_acas_date.total) == (0, 61)
    assert "lacks an Acas date" in COUNTERFACTUAL.sheet(report).headline
