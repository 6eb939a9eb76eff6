"""Long work, told as it happens: one JSON object a line. It goes on if the page is closed or reloaded."""

import asyncio
from collections import Counter, defaultdict
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import contextmanager, suppress
from threading import Lock, Thread
from typing import Any, Literal

from fastapi.responses import StreamingResponse
from pydantic import BaseModel, Field

from ...agent.matters import Added
from ...tools.case.outcome import Outcome
from .errors import FAILURE_DOCUMENTED, Problem, problem_of
from .workbench.views import MatterView


class StreamEvent(BaseModel):
    """One line of a stream. The last is `done` or `error`."""

    kind: Literal["progress", "tool", "done", "error"]
    text: str = ""
    view: MatterView | None = Field(default=None, description="With `done`: the matter as it now stands.")
    outcome: Outcome | None = Field(default=None, description="With `done`, after a message.")
    added: Added | None = Field(default=None, description="With `done`, after an upload.")
    error: Problem | None = None


Emit = Callable[[StreamEvent], None]
_LINES = "application/x-ndjson"


class JsonLines(StreamingResponse):
    """A streamed response with one JSON object a line."""

    media_type = _LINES


DOCUMENTED: dict[int | str, dict[str, Any]] = {
    200: {
        "description": "One event a line.",
        "content": {_LINES: {"schema": {"type": "object"}}},
        "model": StreamEvent,
    },
    "default": FAILURE_DOCUMENTED,
}


class MatterLocks:
    """Which matters are being worked on. Work on one matter takes its turn."""

    def __init__(self) -> None:
        self._jobs: Counter[str] = Counter()
        self._turns: defaultdict[str, Lock] = defaultdict(Lock)
        self._counting = Lock()

    def is_busy(self, matter_id: str) -> bool:
        return self._jobs[matter_id] > 0

    @contextmanager
    def hold(self, matter_id: str) -> Iterator[None]:
        with self._counting:
            self._jobs[matter_id] += 1
            turn = self._turns[matter_id]
        try:
            with turn:
                yield
        finally:
            with self._counting:
                self._jobs[matter_id] -= 1


def stream_job(job: Callable[[Emit], StreamEvent]) -> JsonLines:
    """Call it on the event loop. `job` runs in a thread of its own and returns the last event."""
    loop, lines = asyncio.get_running_loop(), asyncio.Queue[str | None]()

    def put(line: str | None) -> None:
        # The loop is closed once the server has stopped.
        with suppress(RuntimeError):
            loop.call_soon_threadsafe(lines.put_nowait, line)

    def emit(event: StreamEvent) -> None:
        put(f"{event.model_dump_json()}\n")

    def run() -> None:
        try:
            emit(job(emit))
        except Exception as error:
            problem = problem_of(error)
            emit(StreamEvent(kind="error", text=problem.message, error=problem))
        finally:
            put(None)

    async def body() -> AsyncIterator[str]:
        while line := await lines.get():
            yield line

    # The name lets the command end without waiting for a model's reply.
    Thread(target=run, name="actby-turn", daemon=True).start()
    return JsonLines(body())
