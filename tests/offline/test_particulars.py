from datetime import date

import pytest
from actby.agent import ask

# Three months beginning with 10 March 2025 end on 9 June 2025.
DISMISSED = "The claimant was dismissed on 10 March 2025."


def asked(tmp_path, question, presented):
    paper = tmp_path / "reasons.txt"
    paper.write_text(DISMISSED + (f" The claim was presented on {presented}." if presented else ""))
    return ask(question, [paper], rule="unfair-dismissal", today=date(2025, 9, 1))


@pytest.mark.parametrize(
    ("question", "presented", "expected"),
    [
        ("When was the claim presented?", "12 June 2025", "The claim was presented on 12 June 2025."),
        ("On what date did she file the ET1?", "12 June 2025", "The claim was presented on 12 June 2025."),
        ("How many days late was it?", "12 June 2025", "it was 3 days late."),
        ("How late was the claim?", "8 June 2025", "it was 1 day early."),
        ("How many days late or early was it?", "9 June 2025", "it was on the last day itself."),
        ("Was the time limit met?", "10 June 2025", "the time limit was not met."),
        ("Did the claimant comply with the limit?", "9 June 2025", "the time limit was met."),
        ("Did I miss the deadline?", "9 June 2025", "the time limit was met."),
    ],
)
def test_the_question_is_answered_straight_after_the_headline(tmp_path, question, presented, expected):
    headline, answer, *_ = asked(tmp_path, question, presented).reply.split("\n\n")
    assert "9 June 2025" in headline
    assert answer.endswith(expected)


def test_nothing_is_said_of_a_claim_that_was_not_presented(tmp_path):
    assert "limit was" not in asked(tmp_path, "Was the time limit met?", None).reply
    assert asked(tmp_path, "When was the claim presented?", None).intent == "search"


def test_when_something_else_was_lodged_is_still_a_search(tmp_path):
    assert asked(tmp_path, "When did she lodge her grievance?", "12 June 2025").intent == "search"


def test_a_claim_known_only_to_be_sent_is_given_with_that_warning(tmp_path):
    paper = tmp_path / "reasons.txt"
    paper.write_text(f"{DISMISSED} The ET1 was posted on 2 June 2025.")
    outcome = ask("When was the claim presented?", [paper], rule="unfair-dismissal")
    assert "2 June 2025" in outcome.reply.split("\n\n")[1]
    assert "received, which may be later" in outcome.reply
