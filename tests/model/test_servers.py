"""Ways in which real servers differ, replayed over the wire."""

import json

import pytest
from actby.agent.llm.errors import ModelError
from actby.agent.llm.reading.reply import Reading
from actby.agent.llm.settings import ModelSettings
from actby.tools.errors import UsageError
from langchain_core.messages import AIMessage, HumanMessage, SystemMessage, ToolMessage
from loopback import call, failure

ASK = [HumanMessage("Hello")]
ADD = {"type": "function", "function": {"name": "add", "parameters": {"type": "object", "properties": {}}}}
NOTHING = {"facts": []}


def test_reasoning_is_switched_off_where_tools_need_that(model_server, new_client):
    refusal = failure(400, "Function tools with reasoning_effort are not supported for this model.")
    model_server.always(lambda r: refusal if r.tools and r.body["reasoning_effort"] != "none" else "Hi.")
    client = new_client(reasoning_effort="high")
    assert [client.chat(ASK, tools).text for tools in ([ADD], [ADD], [])] == ["Hi."] * 3
    assert [r.body["reasoning_effort"] for r in model_server.requests] == ["high", "none", "none", "high"]


def test_the_reasoning_effort_is_a_setting():
    env = {"ACTBY_MODEL": "m", "ACTBY_REASONING_EFFORT": "None"}
    assert ModelSettings.from_env(env).reasoning_effort == "none"
    with pytest.raises(UsageError, match="ACTBY_REASONING_EFFORT"):
        ModelSettings.from_env(env | {"ACTBY_REASONING_EFFORT": "lots"})


def test_thinking_with_only_a_closing_tag_is_left_out(model_server, new_client):
    model_server.queue("Perhaps {1}?</think>\nHi.", 'Perhaps {1}?</think>{"facts": []}')
    assert new_client().chat(ASK).text == "Hi."
    assert new_client().structured(ASK, Reading).facts == []


def test_a_rate_limit_is_waited_out_for_a_minute(model_server, new_client, waits):
    model_server.queue(failure(429), failure(429), "Hi.")
    assert (new_client().chat(ASK).text, sum(waits)) == ("Hi.", 60)


def test_a_null_stands_for_a_default(model_server, new_client):
    fact = {"id": "a", "quote": "q", "event": "other", "tags": None, "stance": None}
    model_server.queue({"facts": [fact], "links": None})
    assert new_client().structured(ASK, Reading).facts[0].tags == []


def test_the_schema_is_strict_and_sent_once(model_server, new_client):
    model_server.queue(NOTHING)
    new_client().structured(ASK, Reading)
    [request] = model_server.requests
    sent = request.body["response_format"]["json_schema"]
    assert (sent["strict"], request.text) == (True, "Hello")
    assert '"default"' not in json.dumps(sent)
    for shape in (sent["schema"], *sent["schema"]["$defs"].values()):
        assert (shape["required"], shape["additionalProperties"]) == (list(shape["properties"]), False)


def test_a_server_that_ignores_the_format_is_shown_the_schema(model_server, new_client):
    model_server.always(lambda r: NOTHING if "JSON Schema" in r.text else "Hello to you.")
    client = new_client()
    assert [client.structured(ASK, Reading).facts for _ in range(2)] == [[], []]
    assert len(model_server.requests) == 3


def test_a_gateway_gets_the_token_limit_under_the_name_it_asks_for(model_server, new_client):
    refusal = failure(400, "Unsupported parameter: 'max_tokens'. Use 'max_completion_tokens' instead.")
    model_server.always(lambda r: refusal if "max_tokens" in r.body else NOTHING)
    new_client(max_output_tokens=50).structured(ASK, Reading)
    assert [r.body.get("max_completion_tokens") for r in model_server.requests] == [None, 50]


def test_a_refused_setting_is_not_sent_by_every_method(model_server, new_client):
    model_server.always(failure(400, "Unsupported value: 'temperature' does not support 0."))
    with pytest.raises(ModelError, match="temperature"):
        new_client(temperature=0).structured(ASK, Reading)
    assert len(model_server.requests) == 1


@pytest.mark.parametrize(
    "refusal",
    [
        failure(400, "registry.ollama.ai/library/gemma does not support tools"),
        failure(400, '"auto" tool choice requires --enable-auto-tool-choice to be set'),
        failure(404, "No endpoints found that support tool use."),
        failure(500, "tools param requires --jinja flag"),
    ],
)
def test_a_model_with_no_tools_is_asked_without_them(model_server, new_client, refusal):
    model_server.always(lambda request: refusal if request.tools else "Hi.")
    assert new_client().chat(ASK, [ADD]).text == "Hi."


def test_a_call_is_required_where_naming_it_is_ignored(model_server, new_client):
    model_server.always(lambda r: call("Reading", NOTHING) if r.body["tool_choice"] == "required" else "Hi.")
    assert new_client(structured_output="tool").structured(ASK, Reading).facts == []


def test_the_oldest_whole_turns_go_when_the_context_is_full(model_server, new_client):
    history = [SystemMessage("Rules.")]
    for number in range(20):
        history += [
            HumanMessage(f"Question {number}"),
            AIMessage("", tool_calls=[{"name": "add", "args": {}, "id": str(number)}]),
            ToolMessage("word " * 200, tool_call_id=str(number)),
            AIMessage("Done."),
        ]
    model_server.queue("Hi.")
    new_client(context_tokens=2048).chat([*history, *ASK], [ADD])
    [request] = model_server.requests
    assert [message["role"] for message in request.messages[:2]] == ["system", "user"]
    assert "Question 19" in request.text and "Question 0" not in request.text
    assert len(request.text) < 2048 * 4


def test_a_turn_that_cannot_fit_is_not_sent(model_server, new_client):
    with pytest.raises(ModelError) as caught:
        new_client(context_tokens=2048).chat([SystemMessage("word " * 2000), *ASK])
    assert (caught.value.kind, model_server.requests) == ("context", [])
