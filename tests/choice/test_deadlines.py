"""From a question or a paper to its last day, with the rule chosen and with the rule given."""

from datetime import date
from pathlib import Path

import pytest
from actby.agent import ask, review
from actby.tools.packs.places import atlas

TODAY = date(2026, 12, 21)
LINES = Path(__file__).with_name("deadlines.txt").read_text(encoding="utf-8").splitlines()
ROWS = [line.split(" | ") for line in LINES if not line.startswith("#")]


@pytest.mark.parametrize(("via", "rule", "deadline", "text"), ROWS, ids=[row[3][:60] for row in ROWS])
def test_the_last_day(via, rule, deadline, text, tmp_path):
    paper = tmp_path / "paper.txt"
    paper.write_text(text.replace("\\n", "\n"), encoding="utf-8")

    def answers(given):
        options = {"rule": given, "today": TODAY}
        return (ask(text, **options) if via == "ask" else review([paper], **options)).answers

    if rule == "none":
        assert {(each.cause, each.act_by) for each in answers(None)} == {("no_rule", None)}
        return
    for given in (None, rule):
        first, *_ = found = answers(given)
        (main,) = [each for each in found if each.rule == rule and not each.secondary]
        assert str(main.deadline) == deadline, (given, main.reason)
        assert first is main or (first.days_left >= 0 and not 0 <= main.days_left <= first.days_left)


@pytest.mark.parametrize(
    "question",
    [
        "I noticed the cracks on 3 March 2026, caused by my builder's negligence. How long do I have?",
        "I had physio on 3 March 2026 for my whiplash. How long do I have to claim?",
        "The insurer made an offer on 3 March 2026. How long do I have for my personal injury claim?",
        "I paid another firm on 3 March 2026 to put it right. Can I sue for breach of contract?",
        "The council refused to change its mind on 3 December 2026. How long for judicial review?",
        "The tribunal's reminder letter is dated 14 December 2026. When is our ET3 due?",
        "The bailiff's letter is dated 14 December 2026 and is about a tribunal judgment. Can I appeal?",
    ],
)
def test_a_later_event_is_not_the_start_for_being_the_only_date(question):
    assert ask(question, today=TODAY).answers[0].act_by is None


def test_a_claim_that_is_asked_about_never_hides_an_earlier_open_one():
    question = "I was made redundant on 25 September 2026. How long do I have to claim redundancy pay?"
    main = ask(question, today=TODAY).answers[0]
    assert (main.rule, main.deadline) == ("unfair-dismissal", date(2026, 12, 24))


def test_a_hint_of_a_place_with_no_rule_is_told():
    main = ask("I was sacked on 3 November 2026. It all came to a head in Toronto.", today=TODAY).answers[0]
    assert any(note.kind == "earlier_elsewhere" and "another country" in note.text for note in main.notes)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("I worked in Dublin, Ohio.", {"place:us-federal": 1}),
        ("I worked in London, Ontario.", {"place:abroad": 1}),
        ("I worked in New Jersey.", {"place:us-federal": 1}),
        ("İİİ I WORKED IN\nBELFAST.", {"place:northern-ireland": 1}),
        ("I worked in a turkey factory.", {}),
        ("My manager is based in Sydney.", {}),
        ("Write to jobs@belfast.example", {}),
    ],
)
def test_the_places_in_a_text(text, shown):
    assert atlas().shown_in(text) == shown
