"""The model client. A call returns a complete, validated reply or raises ModelError."""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from typing import Any

from langchain_core.messages import AIMessage, BaseMessage

from ...tools.case.outcome import Usage
from .errors import ModelError, ModelErrorKind
from .fitting import fitted, tokens_in
from .messages import chat_reply, estimate_tokens, require_complete, sanitise
from .privacy import silence_tracing
from .quirks import Quirk, blames_sampling, body_for, quirk_shown
from .settings import METHODS, Method, ModelSettings
from .structured import Shape, parse, request_for
from .transport import send

# The structured-output method that last worked, by endpoint and model, for the life of the process.
_working_methods: dict[tuple[str, str], Method] = {}

_call_guard: Callable[[], AbstractContextManager[object]] = nullcontext

# After this many such failures in a row the turn stops asking, or each part of a long matter would wait.
_MAX_FAILURES: dict[ModelErrorKind, int] = {
    "unreachable": 1,
    "auth": 1,
    "not_found": 1,
    "rate_limit": 2,
    "server": 2,
    "timeout": 2,
}


def guard_calls(guard: Callable[[], AbstractContextManager[object]]) -> None:
    """Make every request from this process inside `guard()`, so that several processes can share a cap."""
    global _call_guard
    _call_guard = guard


class ModelClient:
    """Make one for each turn. Threads may share it.

    Clients that are given the same `slots` share one limit on calls at once. `on_reply` gets each prompt
    and its whole reply, before that is parsed.
    """

    def __init__(
        self,
        settings: ModelSettings,
        *,
        slots: threading.Semaphore | None = None,
        on_reply: Callable[[list[BaseMessage], AIMessage], None] | None = None,
    ) -> None:
        silence_tracing()
        self.settings = settings
        self._endpoint = (settings.base_url, settings.model)
        self._slots = slots or threading.BoundedSemaphore(settings.concurrency)
        self._on_reply = on_reply
        self._lock = threading.Lock()
        self._usage = Usage(model=settings.model)
        self._chat_tokens = 0
        self._failures = 0
        self._given_up: ModelError | None = None
        self._quirks: frozenset[Quirk] = frozenset()
        self._insists = False

    @property
    def usage(self) -> Usage:
        """The replies received so far, usable or not, with the server's own token counts."""
        with self._lock:
            return self._usage.model_copy()

    @property
    def method(self) -> Method | None:
        """How structured output is asked for; None until automatic choice has found a way."""
        chosen = self.settings.structured_output
        return _working_methods.get(self._endpoint) if chosen == "auto" else chosen

    def structured(self, messages: Sequence[BaseMessage], schema: type[Shape]) -> Shape:
        """The reply as `schema`. Outside the turn's token cap, so that a long matter is read to its end."""
        prompt, insisted = sanitise(messages), self._insists
        with self._call_slot():
            reply = self._by_any_method(prompt, schema)
        try:
            return parse(reply, schema)
        except ModelError:
            method = self.method
            if insisted or reply.tool_calls or method not in ("json_schema", "tool"):
                raise
            # The server took the format and ignored it, so from now on it is asked for more plainly.
            self._insists = True
            with suppress(ModelError), self._call_slot():
                again = request_for(method, prompt, schema, self.settings.hosted, insist=True)
                return parse(self._ask(*again), schema)
            raise

    def chat(self, messages: Sequence[BaseMessage], tools: Sequence[dict[str, Any]] = ()) -> AIMessage:
        """Text, tool calls or both. `tools` are in OpenAI's format; the caller checks names and arguments."""
        prompt = fitted(sanitise(messages), tools, self.settings.context_tokens)
        expected = tokens_in(prompt, tools)
        with self._call_slot():
            self._spend(expected)
            reply = self._ask(prompt, {"tools": list(tools)} if tools else {})
        # The estimate stands where a server reports less, or nothing.
        reported = reply.usage_metadata["total_tokens"] if reply.usage_metadata else 0
        with self._lock:
            self._chat_tokens += max(reported - expected, estimate_tokens(reply.text))
        return chat_reply(reply)

    def _by_any_method(self, messages: list[BaseMessage], schema: type[Shape]) -> AIMessage:
        known = self.method
        methods: list[Method] = [known] if known else []
        if self.settings.structured_output == "auto":
            methods.extend(method for method in METHODS if method != known)
        while True:
            method = methods.pop(0)
            prompt, body = request_for(method, messages, schema, self.settings.hosted, insist=self._insists)
            try:
                reply = self._ask(prompt, body, retry_500=known is not None)
            except ModelError as error:
                # A 500 is how llama.cpp refuses a method, unless that method has worked before.
                is_refused = error.kind == "rejected" or (error.status == 500 and known is None)
                if methods and is_refused and not blames_sampling(error):
                    continue
                raise
            if self.settings.structured_output == "auto":
                _working_methods[self._endpoint] = method
            return reply

    def _ask(self, prompt: list[BaseMessage], body: dict[str, Any], retry_500: bool = True) -> AIMessage:
        reply = self._send(prompt, body, retry_500)
        with self._lock:
            self._failures = 0
            self._usage.calls += 1
            if reply.usage_metadata:
                self._usage.input_tokens += reply.usage_metadata["input_tokens"]
                self._usage.output_tokens += reply.usage_metadata["output_tokens"]
        require_complete(reply, prompt)
        if self._on_reply:
            self._on_reply(prompt, reply)
        return reply

    def _send(self, prompt: list[BaseMessage], body: dict[str, Any], retry_500: bool) -> AIMessage:
        """Send again, changed, for each parameter that the server names as one it cannot take."""
        while True:
            known = self._quirks
            whole = body_for(self.settings, body, known)
            try:
                with _call_guard():
                    return send(self.settings, prompt, whole, retry_500)
            except ModelError as error:
                quirk = quirk_shown(error, whole)
                if quirk is None or quirk in known:
                    raise
                with self._lock:
                    self._quirks |= frozenset[Quirk]([quirk])

    def _spend(self, tokens: int) -> None:
        cap = self.settings.max_turn_tokens
        with self._lock:
            if self._chat_tokens + tokens > cap:
                cause = f"The model reached the limit of {cap:,} tokens for one turn."
                raise ModelError(cause, "budget", fix="Ask less at once, or raise ACTBY_MAX_TURN_TOKENS.")
            self._chat_tokens += tokens

    @contextmanager
    def _call_slot(self) -> Iterator[None]:
        """Hold one of the concurrent calls, and fail at once after too many endpoint failures in a row."""
        with self._slots:
            if last := self._given_up:
                raise ModelError(last.cause, last.kind, fix=last.fix, status=last.status)
            try:
                yield
            except ModelError as error:
                if error.kind in _MAX_FAILURES:
                    with self._lock:
                        self._failures += 1
                        if self._failures >= _MAX_FAILURES[error.kind]:
                            self._given_up = error
                raise
