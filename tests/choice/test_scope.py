"""A rule answers only for what it covers, and no claim is assumed."""

from datetime import date
from pathlib import Path

import pytest
from actby.agent import ask
from actby.app.cli import run
from actby.tools.packs.catalogue import shipped_packs
from actby.tools.packs.places import atlas
from actby.tools.packs.scope import outside_matters
from actby.tools.packs.vocabulary import vocabulary
from actby.tools.render.headline import headline
from actby.tools.render.reply import reply_text

TODAY = date(2026, 12, 21)
LINES = Path(__file__).with_name("scope.txt").read_text(encoding="utf-8").splitlines()
ROWS = [line.split(" | ") for line in LINES if not line.startswith("#")]
PLANNING = "The council granted planning permission on 1 December 2026. How long for judicial review?"


@pytest.mark.parametrize(("expected", "text"), ROWS, ids=[row[1][:60] for row in ROWS])
def test_a_matter_is_answered_only_by_a_rule_that_covers_it(expected, text):
    answers = ask(text, today=TODAY).answers
    given = [(answer.rule, answer.cause, str(answer.act_by)) for answer in answers]
    if expected in ("none", "ask"):
        assert given == [("no-rule", "no_rule" if expected == "none" else "no_anchor", "None")]
        assert ("get advice now" if expected == "none" else "what happened") in headline(answers[0])
        return
    first, *others = expected.split()
    rule, _, day = first.partition("=")
    assert (answers[0].rule, str(answers[0].deadline) if day else "") == (rule, day), given
    rules = [answer.rule for answer in answers]
    assert [each for each in others if (each[1:] in rules) != (each[0] == "+")] == [], given


def test_the_answer_names_the_matter_and_says_why():
    (answer,) = ask(PLANNING, today=TODAY).answers
    assert answer.title == "A planning decision"
    assert "six weeks" in answer.reason


def test_a_rule_that_the_user_chooses_is_answered_with_a_warning():
    (answer,) = ask(PLANNING, today=TODAY, rule="judicial-review").answers
    assert answer.deadline == date(2027, 3, 1)
    assert "six weeks" in reply_text([answer]).split("\n\n")[2]  # Straight after the headline and its facts.


def test_with_no_place_the_earlier_scottish_date_is_named_but_does_not_lead():
    answers = ask("I was sacked on 15 October 2026 with no notice pay.", today=TODAY).answers
    assert answers[0].act_by == date(2027, 4, 14)
    assert "If it is Scotland, act by 14 January 2027" in reply_text(answers)


@pytest.mark.parametrize("opening", ["hello", PLANNING, "My cat went missing on 5 December 2026."])
@pytest.mark.parametrize(
    "then", ["3 November 2026", "why?", "what if it was 5 November 2026?", "yes", "I rang Acas yesterday"]
)
def test_a_conversation_goes_on_from_no_rule(opening, then):
    from actby.agent import build_graph
    from langgraph.checkpoint.memory import InMemorySaver

    graph, thread = build_graph(InMemorySaver()), {"configurable": {"thread_id": "1"}}
    said = [opening, then, "I was sacked on 3 November 2026."]
    turns = [graph.invoke({"question": each, "today": TODAY.isoformat()}, thread)["outcome"] for each in said]
    assert not any(answer["act_by"] for answer in turns[1]["answers"])
    assert "unfair-dismissal" in [answer["rule"] for answer in turns[2]["answers"]]


def test_every_rule_says_what_it_covers_in_known_topics(capsys):
    named = {topic for matter in outside_matters().values() for topic in matter.topics_named}
    for pack in shipped_packs():
        assert pack.scope.covers, pack.id
        by = pack.raised_by
        named |= {*pack.scope.shown_by, *by.suggested_by, *(topic for each in by.together for topic in each)}
    assert named - vocabulary().topics.keys() - {f"place:{place}" for place in atlas().places} == set()
    assert run(["rules", "show", "judicial-review"]) == 0
    assert "A planning decision" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("text", "settled"),
    [
        ("My workplace was at 4 Mill Lane, LS11 5BD.", ["england-wales"]),
        ("The depot is at CF10 1EP.", ["england-wales"]),
        ("The shop is at KW1 4AB.", ["scotland"]),
        ("The shop is at DG1 2AB.", ["scotland"]),
        ("The shop is at TD15 1AB.", []),
        ("The shop is at JE2 3AB.", ["abroad"]),
        ("I worked in Reading.", ["england-wales"]),
        ("I was dismissed for my work in reading support.", []),
        ("Yours sincerely\nJohn Preston\n", []),
        ("I worked at Hamilton Motors.", []),
        ("I worked at Belfast Road, Swindon SN1 2AB.", ["england-wales"]),
        ("I was sacked from a Leeds warehouse.", ["england-wales"]),
        ("Registered office: Tay Holdings Ltd, 100 West George Street, Glasgow G2 1PP", []),
        ("Send it to the Tribunal, PO Box 10218, Leicester LE1 8EG", []),
        ("I worked in Birmingham, Alabama.", ["us-federal"]),
    ],
)
def test_towns_and_postcodes_settle_the_place(text, settled):
    shown = atlas().shown_in(text)
    assert [key.removeprefix("place:") for key in shown if key.startswith("place:")] == settled


def test_a_place_given_in_reply_brings_the_matter_within_a_rule():
    from actby.agent import build_graph
    from langgraph.checkpoint.memory import InMemorySaver

    graph, thread = build_graph(InMemorySaver()), {"configurable": {"thread_id": "1"}}
    said = ["I worked in Toronto and was sacked on 3 November 2026.", "No, Leeds"]
    turns = [graph.invoke({"question": each, "today": TODAY.isoformat()}, thread)["outcome"] for each in said]
    assert [turn["answers"][0]["deadline"] for turn in turns] == [None, "2027-05-02"]


def test_a_pack_of_your_own_can_exclude_a_matter(tmp_path, monkeypatch):
    released = Path(__file__).parents[1] / "released/saved/home/packs/mooring-appeal.toml"
    scope = """
[scope]
excludes = [{ title = "An emergency removal", limit = "The limit is 3 days.", topics = ["emergency"] }]
[topics]
emergency = ["emergency order"]
"""
    (tmp_path / released.name).write_text(released.read_text(encoding="utf-8") + scope, encoding="utf-8")
    monkeypatch.setenv("ACTBY_PACKS", str(tmp_path))
    story = "My mooring was revoked on 1 December 2026{}."
    assert ask(story.format(""), today=TODAY).answers[0].rule == "mooring-appeal"
    (answer,) = ask(story.format(" by an emergency order"), today=TODAY).answers
    assert (answer.title, answer.act_by) == ("An emergency removal", None)
