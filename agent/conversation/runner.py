"""One run of the graph on a copy of a conversation, so that giving up on it changes nothing."""

import sqlite3
from collections.abc import Callable
from contextlib import closing
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import Any

from langgraph.checkpoint.base import CheckpointTuple
from langgraph.types import Command

from ...tools.errors import ActbyError
from ..history.store import Checkpoints

OnEvent = Callable[[dict[str, str]], None]
# Some systems deliver Ctrl-C only between waits.
_POLL_SECONDS = 0.1


def run_turn(
    thread: str, before: CheckpointTuple | None, request: dict[str, Any] | Command, on_event: OnEvent | None
) -> CheckpointTuple:
    """The checkpoint after the turn. The graph runs in a thread of its own, which Ctrl-C need not await."""
    news: SimpleQueue[dict[str, str] | CheckpointTuple | BaseException] = SimpleQueue()
    abandoned = Event()

    def work() -> None:
        try:
            news.put(_stream(thread, before, request, news.put, abandoned))
        except BaseException as error:
            news.put(error)

    try:
        Thread(target=work, name="actby-turn", daemon=True).start()
        while True:
            try:
                item = news.get(timeout=_POLL_SECONDS)
            except Empty:
                continue
            if isinstance(item, BaseException):
                raise item
            if isinstance(item, CheckpointTuple):
                return item
            if on_event:
                on_event(item)
    finally:
        abandoned.set()


def _stream(
    thread: str, before: CheckpointTuple | None, request: Any, on_event: OnEvent, abandoned: Event
) -> CheckpointTuple:
    from .. import graph

    with closing(sqlite3.connect(":memory:", check_same_thread=False, isolation_level=None)) as connection:
        scratch = Checkpoints(connection)
        if before:
            scratch.replace(thread, before)
        stream: Any = graph.build_graph(scratch).stream(
            request,
            {"configurable": {"thread_id": thread}, "recursion_limit": graph.RECURSION_LIMIT},
            # Updates come after every step, which is the chance to stop an abandoned turn.
            stream_mode=["custom", "updates"],
            durability="exit",
        )
        with closing(stream):
            for mode, event in stream:
                if abandoned.is_set():
                    break
                if mode == "custom":
                    on_event(event)
        if after := scratch.latest(thread):
            return after
    raise ActbyError("The turn ended without an answer. Try again.")
