"""The commands against a real llama.cpp server. Opt-in: see docs/models.md.

Any model will do, however weak: this proves the protocol, and that a poor reading changes no date.
"""

import json
import os

import pytest
from actby.agent.llm.client import ModelClient
from actby.agent.llm.doctor import Box
from actby.agent.llm.settings import ModelSettings
from actby.app.cli import run
from langchain_core.messages import AIMessage, HumanMessage, ToolMessage

URL = os.environ.get("ACTBY_TEST_LLAMA_URL")
pytestmark = pytest.mark.skipif(not URL, reason="Opt-in: set ACTBY_TEST_LLAMA_URL to a llama.cpp server.")

LETTER = "Dear Ms Okafor,\n\nYou are dismissed without notice. Your employment ended on 11 July 2025.\n"
# Employment Rights Act 1996, s.111(2)(a): three months beginning with 11 July.
DEADLINE = "2025-10-10"


@pytest.fixture
def actby(monkeypatch, capsys):
    monkeypatch.setenv("ACTBY_MODEL", "local")
    monkeypatch.setenv("OPENAI_BASE_URL", URL)
    monkeypatch.setenv("ACTBY_CONTEXT_TOKENS", "4096")
    monkeypatch.setenv("ACTBY_MAX_OUTPUT_TOKENS", "400")
    monkeypatch.setenv("ACTBY_TIMEOUT", "600")

    def command(*arguments):
        code = run([*arguments, "--json"])
        printed = capsys.readouterr()
        assert code == 0, printed
        return json.loads(printed.out)

    return command


def assert_model_replied_and_date_is_safe(outcome):
    assert outcome["usage"]["calls"] and outcome["usage"]["output_tokens"], outcome["notices"]
    # The model may ramble or be cut off, but the server must accept every request.
    assert not [notice for notice in outcome["notices"] if "HTTP" in notice]
    (answer,) = outcome["answers"]
    assert answer["deadline"] in (DEADLINE, None)
    assert answer["act_by"] <= DEADLINE


def test_doctor(actby):
    checks = {check["name"]: check for check in actby("doctor")["checks"]}
    assert {checks[name]["status"] for name in ("endpoint", "model", "context size")} == {"pass"}
    assert "works" in checks["structured output"]["finding"]


def test_a_forced_tool_and_a_history_of_tool_calls():
    client = ModelClient(ModelSettings("local", URL, structured_output="tool", temperature=0))
    question = HumanMessage("Box number 17 is green. Give its colour and number.")
    assert isinstance(client.structured([question], Box), Box)
    called = AIMessage("", tool_calls=[{"name": "look", "args": {}, "id": "call_1"}])
    assert client.chat([question, called, ToolMessage("Green, 17.", tool_call_id="call_1")]).text


def test_review_with_the_model_reader(actby, tmp_path):
    (letter := tmp_path / "letter.txt").write_text(LETTER)
    outcome = actby("review", str(letter), "--reader", "model", "--rule", "unfair-dismissal")
    assert_model_replied_and_date_is_safe(outcome)


def test_ask(actby):
    question = "I was dismissed on 11 July 2025. What is my last day to claim?"
    outcome = actby("ask", question, "--rule", "unfair-dismissal")
    assert_model_replied_and_date_is_safe(outcome)
    assert outcome["reply"]
