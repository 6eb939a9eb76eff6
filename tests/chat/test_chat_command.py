import io
import json
from datetime import date

import pytest
from actby.app.cli import run
from actby.app.screen.answers import show_outcome
from actby.app.screen.page import Page
from actby.app.screen.turns import show_turn
from actby.tools.case.outcome import Outcome, Usage
from actby.tools.citation import Citation
from actby.tools.engine.answer import Answer
from rich.console import Console


@pytest.fixture
def actby(capsys, monkeypatch):
    def invoke(*arguments, typed=()):
        monkeypatch.setattr("sys.stdin", io.StringIO("\n".join(typed)))
        code = run([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return code, " ".join(out.replace("│", " ").split()), err

    return invoke


def test_a_piped_chat_remembers_and_can_be_listed_and_deleted(actby):
    typed = ["I was dismissed on 3 October 2026.", "", "actually it was the 14th", "/working", "/quit", "no"]
    code, out, _ = actby("chat", typed=typed)
    assert code == 0
    assert "No model is in use" in out
    assert out.index("2 April 2027") < out.index("13 April 2027") < out.index("Working")
    (saved,) = json.loads(actby("conversations", "list", "--json")[1])["conversations"]
    assert saved["messages"] == 2
    assert out.endswith(f"actby chat --resume {saved['id']}")
    assert saved["id"] in actby("conversations")[1]
    assert json.loads(actby("conversations", "delete", "last", "--json")[1]) == {"deleted": saved["id"]}
    assert actby("chat", "--resume", saved["id"])[0] == 2


def test_a_bad_line_is_reported_and_the_chat_goes_on(actby, tmp_path):
    letter = tmp_path / "Jo's letter.txt"
    letter.write_text("The claimant was dismissed on 11 July 2025.")
    code, out, err = actby("chat", typed=["/working", "/nope", "/add", "/add missing.pdf", f"/add {letter}"])
    assert (code, err.count("actby: ")) == (1, 4)
    assert "10 October 2025" in out


def test_help_names_the_conciliator_of_the_rule_in_hand(actby):
    out = actby("chat", typed=["I worked in Belfast. I was dismissed on 3 December 2026.", "/help"])[1]
    examples = out.split("Say what happened, correct it, or ask")[1]
    assert "LRA tomorrow?" in examples and "Acas" not in examples


def test_an_old_answer_is_marked_as_old_on_resuming(actby, monkeypatch):
    actby("chat", typed=["I was dismissed on 3 October 2026."])
    monkeypatch.setenv("ACTBY_TODAY", "2027-04-01")
    before, after = actby("chat", "--resume", "last", typed=["how long have I got?"])[1].split("> how long")
    assert "given on 21 December 2026" in before
    assert "1 day left" in after


@pytest.mark.parametrize("option", [("--rule", "nonsense"), ("--reader", "model")])
def test_a_wrong_option_is_refused_before_the_chat_begins(actby, option):
    assert actby("chat", *option)[:2] == (2, "")


@pytest.mark.parametrize("show", [show_outcome, lambda page, outcome: show_turn(page, outcome, None, set())])
def test_the_headline_is_the_tools_and_the_rest_follows_as_plain_text(show):
    def answer(day):
        return Answer(rule="wages", status="determined", deadline=day, act_by=day)

    outcome = Outcome(
        answers=[answer(date(2027, 1, 4))],
        supposed=[answer(date(2027, 2, 1))],
        intent="what_if",
        remarks=["You have [/b] time.\x1b[2J"],
        worded_by="model",
        passages=[Citation(document="letter.pdf", page=2, start=0, end=9, quote="No [sic].")],
        notices=["The model failed."],
        usage=Usage(model="tiny", calls=2, input_tokens=1200, output_tokens=30),
    )
    screen = io.StringIO()
    show(Page(Console(file=screen, width=96)), outcome)
    text = screen.getvalue()
    parts = [
        "wages: Monday 4 January 2027",
        "The model failed.",
        "You have [/b]",
        "1 February 2027",
        "No [sic].",
    ]
    places = [text.index(part) for part in [*parts, "letter.pdf, page 2", "2 calls, 1,200 tokens in"]]
    assert places[0] == 0
    assert places == sorted(places)
    assert "\x1b" not in text
