from datetime import date, timedelta

import pytest
from actby.evals.datasets.gold import load_appeals
from actby.evals.datasets.labelled import LabelledCase
from actby.evals.gold.experiment import APPEALS, LABELLED
from actby.evals.report.page import render_html
from actby.evals.report.sheet import (
    CoveragePlot,
    CoveragePoint,
    Published,
    Sheet,
    SweepPlot,
    SweepPoint,
    SweepSeries,
    Table,
)
from actby.evals.runs.model import System
from actby.evals.runs.runner import run_items
from actby.evals.scorers.counts import share
from actby.evals.scorers.layers import layer_of
from actby.evals.systems.catalogue import system_named
from actby.evals.systems.response import ReadDate, Response
from actby.tools.engine.answer import Answer
from lxml import html


def scored(experiment, system):
    return experiment.score(run_items(experiment, load_appeals(), system))


def wrong_about_everything(appeal):
    """A late anchor, a far later deadline, and always "in time" beside a count of days late."""
    anchor = appeal.anchor + timedelta(days=1)
    answer = Answer(
        rule=appeal.rule,
        status="determined",
        anchor=anchor,
        deadline=anchor + timedelta(days=1000),
        boundary=anchor,
        verdict="in_time",
        days_late=5,
    )
    return Response(answer=answer)


@pytest.mark.parametrize(("experiment", "right", "too_late"), [(APPEALS, 2, 5), (LABELLED, 0, 7)])
def test_a_wrong_system_scores_badly_on_every_measure(experiment, right, too_late):
    report = scored(experiment, System("wrong", wrong_about_everything))
    measures = report.measures
    assert (report.right, report.too_late) == (right, too_late)
    assert measures.accuracy_when_answering.count == right == report.by_confidence[0].right
    assert measures.verdicts.value < 0.3 and measures.exact_deadlines.value == 0
    assert measures.mean_error_days > 800
    assert measures.right_by_margin.value == measures.divergence.value == 1
    assert measures.layers["reading"] == 7
    if experiment is APPEALS:
        assert (report.deadlines.right, report.boundaries.right) == (0, 0)


@pytest.mark.parametrize("experiment", [APPEALS, LABELLED])
def test_a_system_that_never_answers_has_no_coverage_and_no_accuracy(experiment):
    mute = System("mute", lambda case: Response(answer=Answer(rule=case.rule, status="indeterminate")))
    report = scored(experiment, mute)
    assert (report.abstained, report.measures.coverage.value, report.measures.verdicts.value) == (7, 0, 0)
    assert report.measures.accuracy_when_answering.value is None
    assert "none to score" in render_html(experiment.sheet(report))


def test_the_naive_calendar_fails_by_arithmetic():
    report = scored(APPEALS, system_named("naive"))
    # 8 June is day one of 90.
    assert (report.items[0].got.deadline, report.items[0].layer) == (date(2022, 9, 5), "arithmetic")


def test_the_pipeline_reads_the_narratives_and_says_whose_they_are():
    report = scored(APPEALS, system_named("pipeline"))
    assert (report.verdicts.right, report.deadlines.right, report.boundaries.right) == (6, 2, 1)
    assert [item.layer for item in report.items if item.layer] == ["record"]
    assert "our own writing" in render_html(APPEALS.sheet(report))


@pytest.mark.parametrize(
    ("event", "stance", "anchor", "layer"),
    [
        ("termination", "stated", "2025-07-01", "binding"),
        ("termination", "stated", None, "binding"),
        ("appeal", "stated", "2025-07-01", "reading"),
        ("termination", "rejected", None, "reading"),
        ("termination", "stated", "2025-07-11", "arithmetic"),
    ],
)
def test_a_miss_is_put_down_to_its_layer(event, stance, anchor, layer):
    case = LabelledCase(id="c", rule="unfair-dismissal", expect="answer", anchor="2025-07-11")
    answer = Answer(rule=case.rule, status="determined", anchor=anchor, deadline="2025-09-30")
    read = [ReadDate(event=event, day=case.anchor, stance=stance)]
    assert layer_of(case, Response(answer=answer, read=read)) == layer


def test_an_overlooked_claim_does_not_pass_for_a_right_abstention():
    case = LabelledCase(id="c", rule="wages", expect="either", text="I was sacked on 11 July 2025.")
    report = LABELLED.score(run_items(LABELLED, [case], system_named("pipeline", infer_rule=True)))
    assert (report.right, report.abstained, report.items[0].layer) == (0, 1, "binding")


def test_independent_items_get_wilsons_interval():
    # Newcombe (1998), Statistics in Medicine 17, table II.
    result = share((str(number), number < 81) for number in range(263))
    assert (result.low, result.high) == (0.2553, 0.3662)


@pytest.mark.parametrize("good", [5, 7])
def test_copies_of_a_case_do_not_narrow_the_interval(good):
    once, often = (share([(str(case), case < good) for case in range(7)] * copies) for copies in (1, 61))
    assert (often.low, often.high, often.total) == (once.low, once.high, 427)


def test_the_page_is_self_contained_and_keeps_text_as_text():
    words = '<script src="x">&</script>'
    points = [SweepPoint(0, "late", "in_time"), SweepPoint(1, "in_time", "abstained")]
    blocks = [
        words,
        Table(words, [words], [[words]], words),
        Published([(words, words, words)], words),
        SweepPlot([SweepSeries(words, points)], words),
        CoveragePlot([CoveragePoint(words, 1, 1)]),
    ]
    page = html.fromstring(render_html(Sheet(words, words, blocks)))
    assert not page.xpath("//script | //*[@src] | //*[@href]")
    assert len(page.xpath("//svg")) == 2 and words in page.xpath("//svg//text/text()")
    assert [bool(cell.xpath("path")) for cell in page.xpath("//g[title]")] == [True, False]
