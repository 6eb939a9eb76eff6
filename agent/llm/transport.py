"""One request to the endpoint, with its retries. Only the settings decide where it goes."""

import time
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

import httpx2
from langchain_core.messages import AIMessage, BaseMessage
from langchain_openai import ChatOpenAI
from pydantic import SecretStr

from .diagnosis import to_model_error, wait_before_retry
from .errors import ModelError
from .settings import ModelSettings

_CONNECT_SECONDS = 10


def send(
    settings: ModelSettings, messages: Sequence[BaseMessage], body: dict[str, Any], retry_500: bool = True
) -> AIMessage:
    """Send one request, retrying transient failures. `body` is passed as is, so no library rewrites it."""
    if settings.hosted and not settings.api_key:
        raise ModelError(
            f"The model endpoint {settings.base_url} needs a key, so nothing was sent.",
            "auth",
            fix="Set OPENAI_API_KEY, or set OPENAI_BASE_URL to your own server.",
        )
    model = _chat_model(settings)
    attempt = 0
    while True:
        try:
            return model.invoke(messages, extra_body=body)
        # A reply of the wrong shape fails inside the libraries, with any type of exception.
        except Exception as error:
            wait = wait_before_retry(error, attempt, retry_500) if attempt < settings.retries else None
            if wait is None:
                # The library's own message may hold the key.
                raise to_model_error(error, settings) from None
        time.sleep(wait)
        attempt += 1


@lru_cache(maxsize=8)
def _chat_model(settings: ModelSettings) -> ChatOpenAI:
    def limit_time(response: httpx2.Response) -> None:
        if isinstance(response.stream, httpx2.SyncByteStream):
            response.stream = _TimedStream(response.stream, time.monotonic() + settings.timeout)

    # A proxy can read plain HTTP, but only carries HTTPS.
    use_proxy = settings.base_url.startswith("https:") and not settings.local
    return ChatOpenAI(
        model=settings.model,
        base_url=settings.base_url,
        # The library insists on a key; local servers ignore it.
        api_key=SecretStr(settings.api_key or "none"),
        timeout=httpx2.Timeout(settings.timeout, connect=min(settings.timeout, _CONNECT_SECONDS)),
        max_retries=0,
        # Streaming completes cut-off tool calls by guessing.
        disable_streaming=True,
        use_responses_api=False,
        output_version="v0",
        cache=False,
        openai_proxy=None,
        http_socket_options=(),
        http_client=httpx2.Client(
            follow_redirects=False, trust_env=use_proxy, event_hooks={"response": [limit_time]}
        ),
        # Never used, but the default one reads proxy settings and can fail on them.
        http_async_client=httpx2.AsyncClient(trust_env=False),
    )


class _TimedStream(httpx2.SyncByteStream):
    """The library's timeout starts afresh at each byte, so a trickle would never end."""

    def __init__(self, stream: httpx2.SyncByteStream, deadline: float) -> None:
        self._stream, self._deadline = stream, deadline

    def __iter__(self) -> Iterator[bytes]:
        for chunk in self._stream:
            if time.monotonic() > self._deadline:
                raise httpx2.ReadTimeout("The reply took too long to arrive.")
            yield chunk

    def close(self) -> None:
        self._stream.close()
