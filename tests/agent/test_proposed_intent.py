"""A model says what a message means, and code checks it. The scripted replies measure no model."""

from datetime import date
from pathlib import Path

import pytest
from actby.agent.conversation.session import Conversation
from loopback import failure

DISPUTED = Path(__file__).parents[2] / "examples" / "disputed"
DISMISSED = "I was dismissed on 3 November 2026."
START = date(2026, 11, 3)
ROUNDABOUT = "Turns out the axe really fell on 26 October 2026"


@pytest.fixture
def turn(model_server):
    def run(message, proposal, first=DISMISSED, paths=()):
        model_server.always("Please get advice now.")
        conversation = Conversation.start(paths, reader="rules")
        conversation.open() if paths else conversation.say(first)
        model_server.propose(proposal)
        return conversation.say(message)

    return run


def dated(kind, quote, value, event="termination"):
    return {"kind": kind, "quote": quote, "dates": [{"event": event, "quote": quote, "value": value}]}


def is_only_a_rival(answer):
    """The rules alone offer both dates, and the earlier sets the day to act by."""
    offered = sorted(each.anchor for each in answer.alternatives)
    return (answer.deadline, answer.act_by, offered) == (None, date(2027, 4, 25), [date(2026, 10, 26), START])


def test_a_correction_that_the_rules_miss_is_made(turn):
    assert is_only_a_rival(turn(ROUNDABOUT, {"kind": "no_opinion"}).answers[0])
    proposal = dated("correction", "26 October 2026", "2026-10-26")
    assert turn(ROUNDABOUT, proposal).answers[0].anchor == date(2026, 10, 26)


@pytest.mark.parametrize(
    ("message", "proposal"),
    [
        (ROUNDABOUT, dated("correction", "26 November 2026", "2026-11-26")),
        (ROUNDABOUT, dated("correction", "26 October 2026", "2026-11-26")),
        (ROUNDABOUT, dated("correction", "6 October 2026", "2026-10-06")),
        (ROUNDABOUT, dated("correction", "26 October 2026", "2026-10-26", "made_up")),
        (ROUNDABOUT, failure(400)),
        (ROUNDABOUT, "Not JSON."),
        ("It wasn't 20 November 2026", dated("correction", "20 November 2026", "2026-11-20")),
        ("What if it was 20 November 2026?", dated("correction", "20 November 2026", "2026-11-20")),
        ("I think it was 20 November 2026", dated("correction", "20 November 2026", "2026-11-20")),
        ("My appeal was on the 20th", dated("correction", "the 20th", "2026-11-20")),
        ("hmm", dated("choice", "hmm", "2026-11-20")),
    ],
)
def test_a_proposal_that_fails_a_check_changes_nothing(turn, model_server, message, proposal):
    answer = turn(message, proposal).answers[0]
    assert is_only_a_rival(answer) if message == ROUNDABOUT else answer.anchor == START
    assert model_server.intent_requests


def test_an_earlier_date_that_the_rules_saw_is_not_lost(turn):
    outcome = turn("Actually it was 26 October 2026", dated("what_if", "26 October 2026", "2026-10-26"))
    assert outcome.answers[0].anchor == date(2026, 10, 26)


def test_a_what_if_changes_nothing(turn):
    message = "Y si presento la demanda el 2027-06-01?"
    outcome = turn(message, dated("what_if", "2027-06-01", "2027-06-01", "claim_presented"))
    assert (outcome.answers[0].presented, outcome.supposed[0].presented) == (None, date(2027, 6, 1))


def test_the_model_alone_cannot_say_that_a_claim_was_filed(turn):
    proposal = dated("correction", "1 December 2026", "2026-12-01", "claim_presented")
    assert turn("Hice un borrador el 1 December 2026", proposal).answers[0].presented is None


def test_a_bound_filing_can_be_corrected_but_is_not_thereby_proved(turn):
    proposal = dated("correction", "the 4th", "2026-12-04", "claim_presented")
    first = f"{DISMISSED} I presented my claim on 2 December 2026."
    answer = turn("Turns out the portal swallowed it whole on the 4th", proposal, first).answers[0]
    assert (answer.presented, answer.is_filed) == (date(2026, 12, 4), False)


def test_an_acas_date_that_is_bound_can_be_corrected(turn):
    proposal = dated("correction", "the 4th", "2026-12-04", "acas_day_a")
    first = f"{DISMISSED} I notified Acas on 2 December 2026."
    outcome = turn("Turns out their portal swallowed it whole on the 4th", proposal, first)
    assert outcome.answers[0].day_a == date(2026, 12, 4)


def test_an_offered_date_is_chosen_with_no_paper_shown(turn, model_server):
    outcome = turn("la primera fecha", dated("choice", "la primera", "2026-09-28"), paths=[DISPUTED])
    assert date(2026, 9, 28) in [answer.anchor for answer in outcome.answers]
    sent = model_server.intent_requests[0].text
    for paper in DISPUTED.iterdir():
        lines = [line for line in paper.read_text("utf-8", "ignore").splitlines() if len(line) > 30]
        assert not any(words in sent for words in (paper.name, *lines))


@pytest.mark.parametrize("message", ["I'm not sure, maybe that other one", "not 2 October 2026"])
def test_a_doubt_or_a_denial_chooses_nothing(turn, message):
    outcome = turn(message, dated("choice", message, "2026-10-02"), paths=[DISPUTED])
    assert outcome.answers[0].cause == "conflicting_anchors"


def test_a_question_in_another_language_finds_guidance(turn):
    proposal = {
        "kind": "question",
        "quote": "cuánto cuesta",
        "question": "guidance",
        "topic": "Is there a fee?",
    }
    assert "There is no fee" in turn("¿Cuánto cuesta presentar una demanda?", proposal).reply


def test_claims_are_raised_and_changes_undone(turn):
    raised = turn("quiero reclamar mi sueldo", {"kind": "raise_claim", "quote": "mi sueldo", "rule": "wages"})
    assert "wages" in [answer.rule for answer in raised.answers]
    assert "Undone" in turn("deshaz eso", {"kind": "undo", "quote": "deshaz eso"}).reply


def test_a_plain_question_costs_no_call(turn, model_server):
    turn("What is my deadline?", {"kind": "no_opinion"})
    assert not model_server.intent_requests
