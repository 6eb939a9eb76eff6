"""Whole questions under rules other than the commonest. Today is 21 December 2026."""

from datetime import date

import pytest
from actby.agent import ask
from actby.agent.cases import open_case
from actby.agent.conversation.session import Conversation
from actby.agent.toolbox import Toolbox
from actby.app.cli import run
from actby.tools.case.analysis import analyse, answer_rule
from actby.tools.case.whatif.whatif import what_if
from actby.tools.documents.loading import text_document
from actby.tools.extraction.reader import read_document

TODAY = date(2026, 12, 21)
BELFAST = (
    "I was dismissed on 14 October 2026. {} on 2 November 2026 and got the certificate on 30 November 2026."
)
JUDGMENT = (
    "The {} sent the judgment to the parties on 16 November 2026. When must I apply for reconsideration?"
)
PARTICULARS = "The particulars of claim were {} on {} December 2026. When is my defence due?"


@pytest.mark.parametrize(
    ("question", "deadline"),
    [
        # Three months after the dismissal is 14 January, and conciliation took 28 days.
        (BELFAST.format("I contacted the LRA"), "2027-02-11"),
        (BELFAST.format("I went to the Labour Relations Agency"), "2027-02-11"),
        (BELFAST.format("My employer contacted the LRA"), "2027-01-14"),
        (BELFAST.format("I rang the LRA helpline"), "2027-01-14"),
        # Day 14 is St Andrew's Day, a bank holiday in Scotland alone.
        (JUDGMENT.format("Glasgow employment tribunal"), "2026-12-01"),
        (JUDGMENT.format("employment tribunal in Glasgow"), "2026-12-01"),
        (JUDGMENT.format("Leeds employment tribunal"), "2026-11-30"),
        # Posted on a Monday, served on the Wednesday (CPR 6.14 and 6.26), then 14 days.
        (PARTICULARS.format("posted to me", 7), "2026-12-23"),
        (PARTICULARS.format("sent by first class post", 7), "2026-12-23"),
        # Posted on a Friday: served on the Monday under r.6.26, which is earlier than r.6.14's Tuesday.
        (PARTICULARS.format("posted to me", 4), "2026-12-21"),
        (PARTICULARS.format("served", 7), "2026-12-21"),
    ],
)
def test_the_last_day(question, deadline):
    assert str(ask(question).answers[0].deadline) == deadline


@pytest.mark.parametrize(
    ("text", "event"),
    [
        ("He asked for a reference, which arrived on 27 March 2025.", "paperwork"),
        ("We lodged the planning application on 29 April 2025.", "other_application"),
    ],
)
def test_everyday_papers_are_neither_payments_nor_tribunal_steps(text, event):
    (fact,) = read_document(text_document("note", text)).facts
    assert (fact.event, fact.stance) == (event, "stated")


def test_a_limit_that_has_passed_does_not_hide_one_that_is_open(capsys):
    run(["ask", "The tribunal's judgment was sent to the parties on 1 December 2026. What can I do?"])
    top = " ".join(capsys.readouterr().out.split("\n\n")[0].split())
    assert top.startswith("Appeal to the Employment Appeal Tribunal: Tuesday 12 January 2027")
    assert "Earlier: Reconsideration of a tribunal judgment has its own date, 15 December 2026" in top


def test_help_is_in_the_words_of_the_rule():
    chat = Conversation.start()
    chat.say("The tribunal sent its judgment to the parties on 1 December 2026. I want to appeal to the EAT.")
    assert "what if I appeal tomorrow?" in chat.say("hello").reply


def test_a_broken_pack_is_among_the_notices(tmp_path, monkeypatch):
    (tmp_path / "mine.toml").write_text("id = ")
    monkeypatch.setenv("ACTBY_PACKS", str(tmp_path))
    assert any("mine.toml" in each for each in ask("I was dismissed on 3 November 2026.").notices)


@pytest.fixture
def two_people(tmp_path):
    for name, day in (("Ms Ada Okafor", "3 November"), ("Mr Tom Reed", "10 November")):
        (tmp_path / f"{name}.txt").write_text(
            f"Claimant: {name}\n\nThe claimant was dismissed on {day} 2026."
        )
    return tmp_path


def test_the_tools_answer_for_the_person_in_question(two_people):
    case = open_case([two_people])
    reed = next(each.matter for each in analyse(case, TODAY).answers if "Reed" in each.matter)
    tools = Toolbox(case, TODAY, [date(2026, 11, 17)], matter=reed)
    assert tools.compute_deadline("unfair-dismissal").answer.deadline == date(2027, 5, 9)
    assert tools.compute_deadline("unfair-dismissal", date(2026, 11, 17)).answer.deadline == date(2027, 5, 16)


def test_a_paper_that_could_be_anyones_keeps_the_cut_off(two_people):
    (two_people / "note.txt").write_text(
        "The tribunal's judgment was sent to the parties on 1 December 2026."
    )
    answer = answer_rule(open_case([two_people]), "eat-appeal", TODAY)
    assert (answer.act_by, answer.cutoff, answer.action.verb) == (date(2027, 1, 12), "16:00", "appeal")


APPEAL = "The tribunal sent its judgment to the parties on 1 December 2026. I want to appeal to the EAT."
RESPONSE = "We are the employer. The tribunal sent us a notice of claim on 27 November 2026."


@pytest.mark.parametrize(
    ("story", "message", "supposed", "days_late"),
    [
        # The appeal is due on 12 January, and the response on 29 December.
        (APPEAL, "what if I appeal on 13 January?", True, 1),
        (APPEAL, "what if I file on 13 January?", True, 1),
        (APPEAL, "I will appeal on 11 January 2027", True, -1),
        (APPEAL, "I lodged the appeal yesterday", False, -23),
        (APPEAL, "I appealed on 3 March 2026", False, None),
        (RESPONSE, "what if we respond on 30 December?", True, 1),
        (RESPONSE, "we sent our response on 18 December", False, -11),
    ],
)
def test_chat_knows_the_rules_own_step(story, message, supposed, days_late):
    chat = Conversation.start()
    chat.say(story)
    outcome = chat.say(message)
    assert (outcome.supposed if supposed else outcome.answers)[0].days_late == days_late
    assert (outcome.answers[0].presented is None) == (supposed or days_late is None)


def test_a_what_if_compares_a_limit_that_only_the_move_brings_up(tmp_path):
    (tmp_path / "note.txt").write_text("I was dismissed on 2 October 2026.")
    cascade = what_if(open_case([tmp_path]), [("termination", date(2026, 9, 28))], TODAY)
    contract = next(each for each in cascade.deadlines if each.rule == "contract-ew")
    assert (contract.before.act_by, contract.after.act_by) == (date(2027, 4, 1), date(2026, 12, 27))
