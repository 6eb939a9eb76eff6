"""A worker process. It reviews one matter at a time, and talks to its parent in lines of JSON."""

import gc
import json
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from queue import SimpleQueue
from typing import Any

_SET_PARENT_DEATH_SIGNAL = 1


class _Parent:
    def __init__(self) -> None:
        # Copies, so that nothing that a library prints or reads can get into the conversation.
        self._incoming, self._outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self._writing = threading.Lock()
        self.jobs: SimpleQueue[dict[str, Any]] = SimpleQueue()
        self._leave_to_call = threading.Semaphore(0)
        threading.Thread(target=self._listen, daemon=True).start()

    def tell(self, message: object) -> None:
        with self._writing:
            self._outgoing.write(json.dumps(message).encode() + b"\n")
            self._outgoing.flush()

    @contextmanager
    def turn_to_call(self) -> Iterator[None]:
        """The parent holds the cap's places, so that it can give back those of a worker that dies."""
        self.tell("waiting")
        self._leave_to_call.acquire()
        try:
            yield
        finally:
            self.tell("called")

    def _listen(self) -> None:
        try:
            for line in self._incoming:
                if (message := json.loads(line)) == "call":
                    self._leave_to_call.release()
                else:
                    self.jobs.put(message)
        finally:
            # The pipe closes however the parent ends.
            os._exit(0)


def main() -> None:
    """Warm up, then review each matter that the parent sends."""
    if sys.platform == "linux":
        import ctypes

        # This works even while a library holds the interpreter's lock, and no thread can run.
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
    parent = _Parent()
    _warm_up(parent)
    parent.tell("ready")
    while True:
        parent.tell(_review(**parent.jobs.get()))


def _warm_up(parent: _Parent) -> None:
    """So that loading libraries is not charged to the first matter's time."""
    from ...tools.documents.loading import text_document
    from ..graph import compiled_graph
    from ..readers import read_all

    gc.disable()
    compiled_graph()
    read_all([text_document("letter", "You were dismissed on 3 March 2025.")], "rules", None)
    if os.environ.get("ACTBY_MODEL", "").strip():
        from ..llm.client import guard_calls

        guard_calls(parent.turn_to_call)
    gc.freeze()
    gc.enable()


def _review(path: str, rule: str | None, reader: str, today: str) -> dict[str, Any]:
    from ...tools.documents.paths import printable
    from ...tools.errors import ActbyError
    from ...tools.text.quoting import one_line
    from ..api import review

    try:
        outcome = review([path], rule=rule, reader=reader, today=date.fromisoformat(today))
        return {"outcome": outcome.model_dump(mode="json"), "retry": outcome.reader != reader}
    except ActbyError as error:
        # By name alone, so that the words do not depend on where the matter was read.
        return {"error": one_line(str(error).replace(printable(path), printable(Path(path).name)))}
    except Exception as error:
        cause = one_line(f"Unexpected {type(error).__name__}: {error}")[:500]
        return {"error": f"{cause}. Run 'actby review' on it with ACTBY_DEBUG=1 to see where.", "retry": True}


if __name__ == "__main__":
    main()
