"""Short texts in the voices of judges, employers and claimants. The labels are model-labelled.

None of them is trained on. The reader has been mended against them, so they guard against
regressions and say nothing of accuracy on new texts.
"""

from functools import cache
from pathlib import Path

import pytest
from actby.evals.datasets.labelled import load_labelled
from actby.evals.scorers.deadlines import report_deadlines, score_deadline
from actby.tools.case.analysis import answer_rule
from actby.tools.case.case import Case
from actby.tools.documents.loading import text_document
from actby.tools.extraction.reader import read_document

HERE = Path(__file__).parent
CASES = {case.id: case for path in sorted(HERE.glob("*.jsonl")) for case in load_labelled(path)}
KNOWN_MISSES = set((HERE / "known-misses.txt").read_text("utf-8").split())


@cache
def scored(name):
    case = CASES[name]
    asked = case.via == "ask"
    document = text_document("text", case.words, written=case.today if asked else None, is_question=asked)
    return score_deadline(case, answer_rule(Case(graphs=[read_document(document)]), case.rule, case.today))


@pytest.mark.parametrize("name", CASES)
def test_a_text_is_right_or_errs_on_the_safe_side(name):
    item = scored(name)
    assert item.outcome in (("right", "abstained", "too_early") if name in KNOWN_MISSES else ("right",))
    assert not item.unsafe_act_by


def test_the_most_confident_answers_are_right_at_least_as_often_as_the_least():
    bands = report_deadlines([scored(name) for name in CASES]).by_confidence
    assert len(bands) > 1
    assert bands[-1].right / bands[-1].answered >= bands[0].right / bands[0].answered
