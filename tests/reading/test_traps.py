"""Texts in which the plainest date is the wrong one. They are invented, and model-labelled."""

from datetime import date
from pathlib import Path

import pytest
from actby.tools.case.analysis import answer_rule
from actby.tools.case.case import Case
from actby.tools.documents.loading import text_document
from actby.tools.extraction.reader import read_document

TODAY = date(2026, 12, 21)
# Each row: the rule, "ask" or "paper", the anchor with any of Day A, Day B and presentation, the text.
ROWS = (Path(__file__).parent / "traps.txt").read_text("utf-8").splitlines()


def read(text, asked=True):
    return read_document(text_document("text", text, written=TODAY if asked else None, is_question=asked))


def answer(text, rule="unfair-dismissal", asked=True):
    return answer_rule(Case(graphs=[read(text, asked)]), rule, TODAY)


def notes(text):
    return {note.kind: note.text for note in answer(text).notes}


@pytest.mark.parametrize("row", ROWS)
def test_a_trap_ends_in_the_right_dates_or_a_question(row):
    rule, via, wanted, text = row.split("|")
    got = answer(text.replace("\\n", "\n"), rule, via == "ask")
    days = (got.anchor, got.day_a, got.day_b, got.presented)[: wanted.count(",") + 1]
    assert ",".join(str(day or "-") for day in days) in wanted.split(" or ")


def test_the_date_to_act_by_counts_from_the_earlier_event():
    got = answer("They told me I was surplus on 4 September. My P45 says 30 September.")
    assert (got.deadline, got.act_by) == (None, date(2026, 12, 3))


def test_an_earlier_deadline_in_the_papers_is_pointed_out():
    said = notes("I was dismissed on 7 September. My solicitor says the deadline is 27 November 2026.")
    assert "27 November 2026" in said["earlier_deadline"]


@pytest.mark.parametrize(
    "other",
    [
        "The deadline is 6 December 2026.",
        "I had until 14 September to appeal.",
        "The primary limit is 6 December 2026. Conciliation ran from 2 November to 30 November.",
    ],
)
def test_a_deadline_that_is_explained_is_not(other):
    assert "earlier_deadline" not in notes(f"I was dismissed on 7 September. {other}")


def test_time_that_rests_on_a_phone_call_is_flagged():
    assert "doubtful_start" in notes("Sacked 7 September. Rang Acas on 8 September. Certificate 30 November.")


def test_a_week_in_passing_is_no_exact_day():
    graph = read("11 July 2025\n\nDear Sam,\n\nThank you for offering to come in this week.", asked=False)
    assert [fact.day for fact in graph.facts] == [date(2025, 7, 11), None]


def test_final_pay_alone_raises_no_claim_for_wages():
    graph = read("I was dismissed on 11 July 2025. I received my final pay on 25 July 2025.")
    assert "wages" not in graph.topics
    assert "deduction" not in {fact.event for fact in graph.facts}


def test_a_day_that_is_only_compared_with_is_no_edge():
    text = "The licence expires on 31 October 2026. The new rules should apply {} that date."
    assert not read(text.format("earlier than"), asked=False).dependencies
    assert [edge.period for edge in read(text.format("on"), asked=False).dependencies] == ["P0D"]


def test_every_act_before_the_last_keeps_its_own_deadline():
    got = answer(
        "I was harassed because of my race on 2 September 2026, 5 October 2026 and, the last act, on "
        "10 November 2026.",
        "discrimination",
    )
    assert got.anchor == date(2026, 11, 10)
    assert [each.anchor for each in got.earlier_acts] == [date(2026, 9, 2), date(2026, 10, 5)]


def test_a_choice_of_days_is_counted_from_the_earlier():
    assert answer("I was dismissed on either 14 or 7 September.").act_by == date(2026, 12, 6)
