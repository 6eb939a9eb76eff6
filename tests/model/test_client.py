import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from actby.agent.llm.errors import ModelError
from actby.agent.llm.settings import METHODS, ModelSettings
from langchain_core.messages import HumanMessage, SystemMessage, ToolMessage
from loopback import Reply, call, cut_off, delayed, failure, malformed, overflow
from pydantic import BaseModel

ASK = [SystemMessage("Read."), HumanMessage("Reply within 28 days.")]
ADD = {"type": "function", "function": {"name": "add", "parameters": {"type": "object", "properties": {}}}}


class Period(BaseModel):
    days: int = 0
    quote: str = ""


def methods_tried(server):
    return [request.method for request in server.requests]


@pytest.mark.parametrize("status", [400, 422, 500])
@pytest.mark.parametrize("working", METHODS)
def test_the_method_falls_back_and_is_remembered(model_server, new_client, working, status):
    model_server.always(lambda request: {"days": 28} if request.method == working else failure(status))
    assert new_client().structured(ASK, Period).days == 28
    assert new_client().structured(ASK, Period).days == 28
    assert methods_tried(model_server) == [*METHODS[: METHODS.index(working) + 1], working]
    assert [message["role"] for message in model_server.requests[-1].messages] == ["system", "user"]


@pytest.mark.parametrize(
    ("reply", "chosen", "tried"),
    [
        (failure(500), "auto", list(METHODS)),
        (failure(400), "tool", ["tool"]),
        (failure(401), "auto", ["json_schema"]),
        (overflow(), "auto", ["json_schema"]),
        (cut_off('{"days": 2}'), "auto", ["json_schema"]),
    ],
)
def test_falling_back_has_an_end(model_server, new_client, reply, chosen, tried):
    model_server.always(reply)
    with pytest.raises(ModelError):
        new_client(structured_output=chosen).structured(ASK, Period)
    assert methods_tried(model_server) == tried


def test_a_passing_500_does_not_unseat_a_working_method(model_server, new_client):
    model_server.queue({"days": 1}, failure(500), {"days": 2})
    assert [new_client().structured(ASK, Period).days for _ in range(2)] == [1, 2]
    assert set(methods_tried(model_server)) == {"json_schema"}


@pytest.mark.parametrize(
    "raw",
    [
        '```json\n{"days": 28}\n```',
        'Here it is: {"days": 28} Anything else?',
        '<think>Perhaps {"days": 14}?</think>\n{"days": 28}',
        '{"days": 28, "quote": "within\n28 days"}',
    ],
)
@pytest.mark.parametrize("method", ["json_schema", "tool"])
def test_wrapped_json_is_read(model_server, new_client, raw, method):
    model_server.queue(raw)
    assert new_client(structured_output=method).structured(ASK, Period).days == 28


@pytest.mark.parametrize(
    "raw",
    [
        "I found nothing.",
        "",
        "{}",
        '{"days": 2',
        '{"found": {"days": 28}, "quote": "wi',
        '{"period": {"days": 28}}',
        '[{"days": 28}]',
        '{"days": 14} or {"days": 28}',
        '{"days": 14, "days": 28}',
        '{"days": "many"}',
        pytest.param("[" * 100_000, id="nested"),
    ],
)
def test_malformed_output_is_handed_back_for_repair(model_server, new_client, raw):
    model_server.queue(raw)
    with pytest.raises(ModelError) as caught:
        new_client().structured(ASK, Period)
    assert (caught.value.kind, caught.value.raw) == ("malformed", raw)
    assert caught.value.problem


def test_a_cut_off_call_labelled_whole_is_not_completed(model_server, new_client):
    model_server.queue(call("Period", '{"days": 2'))
    with pytest.raises(ModelError) as caught:
        new_client(structured_output="tool").structured(ASK, Period)
    assert (caught.value.kind, caught.value.raw) == ("malformed", '{"days": 2')


def test_a_tool_round_trip_keeps_text_beside_each_call(model_server, new_client):
    model_server.queue(call("add", days=28), "Done.")
    client = new_client()
    reply = client.chat(ASK, [ADD])
    (made,) = reply.tool_calls
    assert (made["name"], made["args"]) == ("add", {"days": 28})
    assert client.chat([*ASK, reply, ToolMessage("ok", tool_call_id=made["id"])], [ADD]).text == "Done."
    *_, sent_call, sent_result = model_server.requests[1].messages
    assert sent_call["content"] and sent_call["tool_calls"][0]["id"] == sent_result["tool_call_id"]
    assert reply.text == ""


def test_calls_without_ids_get_their_own(model_server, new_client):
    bare = {"id": "", "type": "function", "function": {"name": "add", "arguments": "{}"}}
    message = {"role": "assistant", "tool_calls": [bare, bare]}
    model_server.queue(malformed({"choices": [{"message": message, "finish_reason": "stop"}]}))
    assert len({made["id"] for made in new_client().chat(ASK, [ADD]).tool_calls} - {""}) == 2


@pytest.mark.parametrize("model", ["gpt-6", "qwen-codex", "o3"])
def test_the_request_is_plain_whatever_the_model_is_called(model_server, new_client, model):
    model_server.queue("Hello.")
    new_client(model=model, api_key="the-key").chat([HumanMessage("Half a pair \ud83d")], [ADD])
    (request,) = model_server.requests
    assert (request.path, request.headers["authorization"]) == ("/v1/chat/completions", "Bearer the-key")
    assert request.body.keys() == {"model", "messages", "tools", "stream"}
    assert request.body["stream"] is False


@pytest.mark.parametrize(("hosted", "limit"), [(False, "max_tokens"), (True, "max_completion_tokens")])
def test_each_kind_of_server_gets_the_names_it_knows(model_server, new_client, monkeypatch, hosted, limit):
    monkeypatch.setattr(ModelSettings, "hosted", hosted)
    model_server.queue({"days": 28})
    client = new_client(api_key="k", max_output_tokens=50, temperature=0, structured_output="json_object")
    client.structured(ASK, Period)
    body = model_server.requests[0].body
    assert (body[limit], body["temperature"], "schema" in body["response_format"]) == (50, 0, not hosted)


@pytest.mark.parametrize("reported", [0, 600])
def test_the_token_cap_ends_chat_but_never_reading(model_server, new_client, reported):
    chatter = Reply("word " * 400, prompt_tokens=reported)
    model_server.always(lambda r: Reply('{"days": 28}', prompt_tokens=900) if r.structured else chatter)
    client = new_client(max_turn_tokens=1000)
    for _ in range(3):
        client.structured(ASK, Period)
    client.chat(ASK)
    with pytest.raises(ModelError, match="ACTBY_MAX_TURN_TOKENS") as caught:
        for _ in range(3):
            client.chat(ASK)
    assert caught.value.kind == "budget"
    assert client.structured(ASK, Period).days == 28


def test_threads_share_a_client_within_its_concurrency(model_server, new_client):
    together = threading.Barrier(3, timeout=30)

    def reply(_):
        together.wait()
        return delayed(0.02, Reply('{"days": 28}', prompt_tokens=100))

    model_server.always(reply)
    client = new_client(concurrency=3)
    with ThreadPoolExecutor(12) as pool:
        assert set(pool.map(lambda _: client.structured(ASK, Period).days, range(12))) == {28}
    assert (client.usage.calls, client.usage.input_tokens, model_server.most_at_once) == (12, 1200, 3)


def test_a_streamed_graph_does_not_make_the_client_stream(model_server, new_client):
    from langgraph.graph import START, MessagesState, StateGraph

    model_server.queue(call("add", '{"days": 2'))
    graph = StateGraph(MessagesState)
    graph.add_node("talk", lambda state: {"messages": [new_client().chat(state["messages"], [ADD])]})
    graph.add_edge(START, "talk")
    with pytest.raises(ModelError, match="whole JSON object"):
        list(graph.compile().stream({"messages": ASK}, stream_mode="messages"))
    assert model_server.requests[0].body["stream"] is False
