import json
from datetime import date
from pathlib import Path

import pytest
from actby.agent import ask, make_tools
from actby.agent.conversation.session import Conversation
from actby.agent.intents.planner import plan_turn
from actby.agent.matters import add_paths, stored_case
from actby.tools.case.store.matters import create_matter
from langchain_core.utils.function_calling import convert_to_openai_tool
from loopback import call

DISPUTED = Path(__file__).parents[2] / "examples" / "disputed"
STORY = (
    "The dismissal took place on 31 October 2026. The notice deadline is one month after the dismissal, on "
    "30 November 2026. I appealed on 9 November 2026. We spoke again at half term."
)


@pytest.fixture
def story(tmp_path):
    (path := tmp_path / "story.txt").write_text(STORY)
    return [path]


@pytest.mark.parametrize(
    ("message", "said"),
    [
        ("Show me the timeline", "31 October 2026: Employment ended"),
        ("where do the papers disagree?", "no disagreement"),
        ("How long between the dismissal and the appeal?", "is 9 days"),
        ("Which came first, the appeal or the dismissal?", "(31 October 2026) comes before Internal appeal"),
        ("was the grievance before or after the dismissal?", "do not say which came first"),
        ("What dates did you miss?", "“half term” in story.txt"),
        ("what if I was dismissed on 2 November 2026?", "from 30 November 2026 to 2 December 2026"),
        ("what if the notice deadline was 3 days later?", "from 30 November 2026 to 3 December 2026"),
        ("how long between the picnic and the appeal?", "no event for “the picnic”"),
        ("undo that", "no correction to undo"),
    ],
)
def test_questions_with_no_model(story, message, said):
    assert said in ask(message, story).reply


@pytest.mark.parametrize(
    "message",
    [
        "how long have I got?", "I was dismissed on 3 March. Show me the timeline",
        "what dates did you read?",
        "what if I contact Acas tomorrow?", "they cancelled it", "what is the time limit?",
    ],
)  # fmt: skip
def test_other_messages_are_left_alone(bundle, message):
    plan = plan_turn(message, bundle(STORY), [], date(2026, 12, 21))
    assert not (plan.lookup or plan.undo)


@pytest.mark.parametrize("stored", [False, True])
def test_undo_restores_the_dispute(stored):
    if stored:
        create_matter("k")
        add_paths("k", [DISPUTED], None)
    chat = Conversation.start(matter="k") if stored else Conversation.start([DISPUTED])
    disputes = chat.say("where do the papers disagree?")
    assert "28 September 2026 in dismissal-letter.txt, but 2 October 2026" in disputes.reply
    settled = chat.say("actually my employment ended on 2 October 2026")
    assert settled.answers[0].status == "determined"
    assert "given as 28 September 2026 in dismissal-letter.txt" in settled.reply
    undone = chat.say("undo that")
    assert undone.reply.startswith("Undone.")
    assert (
        undone.answers[0].cause == chat.say("what is the deadline?").answers[0].cause == "conflicting_anchors"
    )
    assert not stored or stored_case("k").corrections == []


def test_undo_sets_aside_a_fact_just_told():
    chat = Conversation.start()
    chat.say("I was dismissed on 3 November 2026")
    assert chat.say("I contacted Acas on 1 December 2026").answers[0].day_a == date(2026, 12, 1)
    answer = chat.say("undo that").answers[0]
    assert (answer.anchor, answer.day_a) == (date(2026, 11, 3), None)


@pytest.mark.parametrize(
    ("tool", "arguments"),
    [
        ("timeline", {}), ("contradictions", {}), ("unread_dates", {}), ("stale_dates", {}),
        ("between", {"first": "dismissal", "second": "appeal"}),
        ("what_if", {"event": "dismissal", "to": "2026-11-02"}),
    ],
)  # fmt: skip
def test_a_model_may_repeat_a_tools_result(model_server, story, tool, arguments):
    tools = {each.name: each for each in make_tools(story, user_dates=[date(2026, 11, 2)])}
    result = json.loads(tools[tool].invoke(arguments))
    reply = "\n".join([result["summary"], *(f"- {line}" for line in result["lines"])])
    model_server.queue(call(tool, **arguments), reply)
    outcome = ask("what if I was dismissed on 2 November 2026?", story, reader="rules")
    assert outcome.worded_by == "model"
    assert reply in outcome.reply


def test_a_model_may_not_state_a_supposed_date_as_real(model_server, story):
    wrong = "The notice deadline is 2 December 2026."
    model_server.queue(call("what_if", event="dismissal", to="2026-11-02"), wrong, wrong)
    assert ask("what if I was dismissed on 2 November 2026?", story, reader="rules").worded_by == "template"


def test_the_tools_refuse_a_made_up_date_and_stay_small(story):
    tools = {each.name: each for each in make_tools(story)}
    assert "not a date that the papers" in tools["what_if"].invoke({"event": "dismissal", "to": "2026-11-20"})
    assert "not a date that the papers" in tools["between"].invoke(
        {"first": "appeal", "second": "2026-11-20"}
    )
    assert len(json.dumps([convert_to_openai_tool(each) for each in tools.values()])) < 6_000
