"""An OpenAI-compatible server on 127.0.0.1, for driving the real client over the wire.

    model_server.queue(call("list_rules"), "Plain text.", {"facts": []}, failure(429, retry_after=0))
    model_server.respond = lambda request: ...   # answers whatever the queue does not
    model_server.propose({"kind": "undo", "quote": "..."})   # what a message means; else "no opinion"

A reply is a `Reply`, a string (text), a dict (structured output) or a function from `Request` to one of
these. Scripted replies are fixtures: they say nothing of any model's accuracy.
"""

import json
import threading
from collections import deque
from contextlib import suppress
from dataclasses import dataclass, field, replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import count

MODEL = "loopback-model"


@dataclass(frozen=True)
class Request:
    path: str
    headers: dict
    body: dict

    @property
    def messages(self):
        return self.body.get("messages", [])

    @property
    def text(self):
        """Every message's content, joined."""
        return "\n".join(message.get("content") or "" for message in self.messages)

    @property
    def tools(self):
        return [tool["function"]["name"] for tool in self.body.get("tools", [])]

    @property
    def tool_results(self):
        return [message["content"] for message in self.messages if message["role"] == "tool"]

    @property
    def method(self):
        """How structured output was asked for, or None for a turn of chat."""
        if "response_format" in self.body:
            return self.body["response_format"]["type"]
        if isinstance(self.body.get("tool_choice"), dict):
            return "tool"
        return "prompt" if "fits this JSON Schema" in self.text else None

    @property
    def structured(self):
        return self.method is not None


@dataclass(frozen=True)
class Reply:
    content: str | None = None
    # Pairs of a name and its arguments: a dict, or a string to send as it stands.
    calls: tuple = ()
    finish_reason: str | None = "stop"
    status: int = 200
    headers: dict = field(default_factory=dict)
    # Sent in place of a chat completion.
    body: str | dict | None = None
    # The count to report, where it should not follow the prompt's length.
    prompt_tokens: int | None = None
    # Seconds before the reply, and between its bytes.
    delay: float = 0
    trickle: float = 0
    hang_up: bool = False


def text(content, **options):
    return Reply(content, **options)


def call(name, arguments=None, /, **named):
    return calls((name, named if arguments is None else arguments))


def calls(*pairs, content=None):
    return Reply(content, pairs, "tool_calls")


def failure(status, message="Scripted failure.", *, code=None, retry_after=None, headers=None):
    waiting = {} if retry_after is None else {"Retry-After": str(retry_after)}
    error = {"message": message, "type": "error", "code": code}
    return Reply(status=status, headers={**waiting, **(headers or {})}, body={"error": error})


def overflow():
    return failure(400, "This model's maximum context length is 2048 tokens.", code="context_length_exceeded")


def cut_off(content='{"facts": [{"quote": "The'):
    return Reply(content, finish_reason="length")


def malformed(body="<html>Not a chat completion</html>"):
    return Reply(body=body)


def delayed(seconds, reply="Late."):
    return replace(_as_reply(reply), delay=seconds)


def hang_up():
    return Reply(hang_up=True)


def _as_reply(reply, request=None):
    if isinstance(reply, dict):
        forced = request is not None and request.method == "tool"
        return call(request.tools[0], reply) if forced else Reply(json.dumps(reply))
    return Reply(reply) if isinstance(reply, str) else reply


class ModelServer:
    """A context manager. With nothing queued and no `respond`, it answers HTTP 400."""

    def __init__(self, *replies, respond=None):
        self.requests = []
        # Requests to say what a message means are kept apart, and take nothing from the queue.
        self.intent_requests = []
        self._proposals = deque()
        self.respond = respond
        self.most_at_once = 0
        self._replies = deque(replies)
        self._in_flight = 0
        self._ids = count(1)
        self._errors = []
        self._lock = threading.Lock()
        self._stopped = threading.Event()
        self._http = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._http.owner = self
        self.url = f"http://127.0.0.1:{self._http.server_port}/v1"

    def __enter__(self):
        threading.Thread(target=self._http.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.stop()
        # A fault in a test's own reply function must not pass for a failing endpoint.
        if self._errors:
            raise self._errors[0]

    def stop(self):
        """From now on, connections are refused."""
        if not self._stopped.is_set():
            self._stopped.set()
            self._http.shutdown()
            self._http.server_close()

    def env(self):
        return {"ACTBY_MODEL": MODEL, "OPENAI_BASE_URL": self.url}

    def queue(self, *replies):
        self._replies.extend(replies)

    def propose(self, *replies):
        self._proposals.extend(replies)

    def always(self, reply):
        self.respond = reply

    def _answer(self, request):
        with self._lock:
            if request.structured and "You work out what one message means" in request.text:
                self.intent_requests.append(request)
                reply = self._proposals.popleft() if self._proposals else {"kind": "no_opinion"}
            else:
                self.requests.append(request)
                reply = self._replies.popleft() if self._replies else self.respond
            self._in_flight += 1
            self.most_at_once = max(self.most_at_once, self._in_flight)
        try:
            reply = reply(request) if callable(reply) else reply
            reply = failure(400, "No reply was scripted.") if reply is None else _as_reply(reply, request)
            self._stopped.wait(reply.delay)
            return reply
        except Exception as error:
            self._errors.append(error)
            return failure(400, "The reply function failed.")
        finally:
            with self._lock:
                self._in_flight -= 1

    def _completion(self, reply, request):
        message = {"role": "assistant", "content": reply.content}
        if reply.calls:
            message["tool_calls"] = [
                {
                    "id": f"call_{next(self._ids)}",
                    "type": "function",
                    "function": {"name": name, "arguments": a if isinstance(a, str) else json.dumps(a)},
                }
                for name, a in reply.calls
            ]
        read = len(request.text) // 3 + 1 if reply.prompt_tokens is None else reply.prompt_tokens
        written = len(json.dumps(message)) // 4
        return {
            "id": f"chatcmpl-{next(self._ids)}",
            "object": "chat.completion",
            "created": 0,
            "model": request.body.get("model"),
            "choices": [{"index": 0, "message": message, "finish_reason": reply.finish_reason}],
            "usage": {"prompt_tokens": read, "completion_tokens": written, "total_tokens": read + written},
        }


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        owner = self.server.owner
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        headers = {name.lower(): value for name, value in self.headers.items()}
        request = Request(self.path, headers, json.loads(sent or "{}"))
        reply = owner._answer(request)
        if reply.hang_up:
            return
        body = owner._completion(reply, request) if reply.body is None else reply.body
        payload = (body if isinstance(body, str) else json.dumps(body)).encode()
        # The client may have stopped waiting.
        with suppress(OSError):
            self.send_response(reply.status)
            standard = {"Content-Type": "application/json", "Content-Length": str(len(payload))}
            for name, value in {**standard, **reply.headers}.items():
                self.send_header(name, value)
            self.end_headers()
            while reply.trickle and payload and not owner._stopped.wait(reply.trickle):
                self.wfile.write(payload[:1])
                payload = payload[1:]
            self.wfile.write(payload)

    def log_message(self, *_):
        pass
