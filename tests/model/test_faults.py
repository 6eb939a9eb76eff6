"""Each way an endpoint fails, over the wire."""

from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest
from actby.agent.llm.errors import ModelError
from actby.agent.llm.settings import ModelSettings
from langchain_core.messages import HumanMessage
from loopback import ModelServer, Reply, call, calls, cut_off, delayed, failure, hang_up, malformed, overflow

HELLO = [HumanMessage("Hello")]
LONG = [HumanMessage("The claimant was told of the decision. " * 800)]
KEY = "sk-not-a-real-key"


def failure_of(client, messages=HELLO):
    with pytest.raises(ModelError) as caught:
        client.chat(messages)
    return caught.value


@pytest.mark.parametrize(
    ("reply", "kind", "requests"),
    [
        (failure(401, f"Incorrect key {KEY}"), "auth", 1),
        (failure(403), "auth", 1),
        (failure(404), "not_found", 1),
        (failure(400, f"Bad\n\x1b[2J request from {KEY} " + "x" * 5000), "rejected", 1),
        (failure(400, code="content_filter"), "refused", 1),
        (failure(429), "rate_limit", 3),
        (failure(429, retry_after=3600), "rate_limit", 1),
        (failure(429, code="insufficient_quota"), "rate_limit", 1),
        (failure(500), "server", 2),
        (failure(503), "server", 3),
        (Reply(status=502, body="<html>Bad gateway</html>"), "server", 3),
        (malformed({"error": {"message": f"No capacity for {KEY}"}}), "server", 1),
        (hang_up(), "unreachable", 3),
        (overflow(), "context", 1),
        (failure(500, "the request exceeds the available context size"), "context", 1),
        (cut_off("The last day is 2"), "cut_off", 1),
        (Reply("The last day is 2", finish_reason=None), "cut_off", 1),
        (Reply(None, (("add", {"days": 2}),), "length"), "cut_off", 1),
        (Reply("", finish_reason="content_filter"), "refused", 1),
        (call("add", '{"days": 2'), "malformed", 1),
        (call("add", "[2]"), "malformed", 1),
        (call("add", '{"days": NaN}'), "malformed", 1),
        (calls(("add", {"days": 28}), ("add", '{"days": 2')), "malformed", 1),
        (Reply('<tool_call>{"name": "add"}</tool_call>'), "malformed", 1),
        (Reply("<think>Never finished"), "malformed", 1),
        (Reply(""), "malformed", 1),
        (malformed(), "malformed", 1),
        (malformed({"choices": []}), "malformed", 1),
        (malformed({"choices": [{"message": None}]}), "malformed", 1),
    ],
)
def test_a_fault_is_one_line_after_bounded_attempts(model_server, new_client, reply, kind, requests):
    model_server.always(reply)
    error = failure_of(new_client(api_key=KEY))
    assert (error.kind, len(model_server.requests)) == (kind, requests)
    assert error.fix and str(error).isprintable() and len(str(error)) < 400
    assert KEY not in str(error)


def test_a_server_that_is_down(model_server, new_client):
    model_server.stop()
    error = failure_of(new_client())
    assert error.kind == "unreachable" and model_server.url in str(error)


@pytest.mark.parametrize("reply", [delayed(60), Reply("Slowly.", trickle=0.05)])
def test_a_slow_reply_times_out_once(model_server, new_client, waits, reply):
    model_server.always(reply)
    assert failure_of(new_client(timeout=0.3)).kind == "timeout"
    assert waits == []


@pytest.mark.parametrize(
    ("headers", "wait"),
    [({"Retry-After": "60"}, 60), ({"retry-after-ms": "250"}, 0.25), ({"Retry-After": "soon"}, 20), ({}, 20)],
)
def test_retry_after_is_honoured(model_server, new_client, waits, headers, wait):
    model_server.queue(failure(429, headers=headers), "Hello again.")
    assert new_client().chat(HELLO).text == "Hello again."
    assert waits == [wait]


def test_retry_after_may_be_a_date(model_server, new_client, waits):
    client = new_client()
    then = format_datetime(datetime.now(UTC) + timedelta(seconds=25), usegmt=True)
    model_server.queue(failure(503, retry_after=then), "Back.")
    client.chat(HELLO)
    assert 5 < waits[0] <= 25


@pytest.mark.parametrize(("reply", "requests"), [(failure(401), 1), (failure(503), 2)])
def test_a_turn_stops_asking_a_dead_endpoint(model_server, new_client, reply, requests):
    model_server.always(reply)
    client = new_client(retries=0)
    assert len({str(failure_of(client)) for _ in range(10)}) == 1
    assert len(model_server.requests) == requests
    model_server.always("Back.")
    assert new_client().chat(HELLO).text == "Back."


@pytest.mark.parametrize("reported", [2048, 4096, 3000])
def test_a_silently_cut_prompt_is_an_overflow(model_server, new_client, reported):
    model_server.always(Reply("Nothing found.", prompt_tokens=reported))
    assert "OLLAMA_CONTEXT_LENGTH" in str(error := failure_of(new_client(), LONG))
    assert error.kind == "context"


@pytest.mark.parametrize("reported", [0, 10, 6400, 9000])
def test_a_full_or_meaningless_count_is_no_overflow(model_server, new_client, reported):
    model_server.always(Reply("Read.", prompt_tokens=reported))
    assert new_client().chat(LONG).text == "Read."


def test_a_redirect_is_not_followed(model_server, new_client):
    with ModelServer(respond="Thanks.") as other:
        model_server.always(failure(307, headers={"Location": f"{other.url}/chat/completions"}))
        assert "redirect" in str(failure_of(new_client()))
    assert other.requests == []


def test_no_inherited_variable_chooses_the_receiver(model_server, new_client, monkeypatch):
    with ModelServer(respond="Thanks.") as other:
        for name in ("OPENAI_API_BASE", "LANGSMITH_GATEWAY", "OPENAI_PROXY", "HTTP_PROXY", "ALL_PROXY"):
            monkeypatch.setenv(name, other.url)
        monkeypatch.setenv("NO_PROXY", "")
        model_server.always("Here.")
        assert new_client(model="uncached").chat(HELLO).text == "Here."
    assert other.requests == []


def test_nothing_goes_to_a_hosted_service_without_a_key(model_server, new_client, monkeypatch):
    monkeypatch.setattr(ModelSettings, "hosted", True)
    assert failure_of(new_client()).kind == "auth"
    assert model_server.requests == []
