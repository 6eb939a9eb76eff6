"""Warm worker processes, each watched by the thread that gave it a matter."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any, Protocol

from ...tools.errors import ActbyError
from .results import Result
from .settings import Task

_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OMP_THREAD_LIMIT", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS"),
    "1",
) | {"VECLIB_MAXIMUM_THREADS": "1"}
_SECONDS_TO_START = 300
_POLL_SECONDS = 0.05


class CallLimit(Protocol):
    """A semaphore, local or a cluster's, that limits concurrent calls to the model."""

    def acquire(self, *, timeout: float) -> object: ...
    def release(self) -> object: ...


def cores() -> int:
    """Return the number of CPU cores that this process may use."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class Pool:
    """One worker for each thread that is asking. On Linux a worker ends with the thread that started it."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._all: set[_Worker] = set()
        self._idle: list[_Worker] = []
        self._closed = False

    def review(self, matter: Path, task: Task, cap: CallLimit) -> Result:
        worker = self._take()
        try:
            return worker.review(matter, task, cap)
        finally:
            with self._lock:
                self._idle.append(worker)

    def stop_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._drop(self._idle.pop())

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in list(self._all):
                self._drop(worker)

    def _take(self) -> "_Worker":
        with self._lock:
            while self._idle:
                if (worker := self._idle.pop()).alive:
                    return worker
                self._drop(worker)
        # One may be killed by chance. If several are, no matter is to blame and the run cannot go on.
        for _ in range(3):
            with self._lock:
                if self._closed:
                    break
                self._all.add(worker := _Worker())
            if worker.started():
                return worker
            with self._lock:
                self._drop(worker)
        raise ActbyError("A worker could not start. Try fewer --workers, or set ACTBY_DEBUG=1 to see why.")

    def _drop(self, worker: "_Worker") -> None:
        worker.stop()
        self._all.discard(worker)


class _Worker:
    def __init__(self) -> None:
        try:
            self._process = subprocess.Popen(
                # -P keeps the current folder, which may hold anybody's files, off the import path.
                [sys.executable, "-P", "-m", f"{__package__}.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=None if os.environ.get("ACTBY_DEBUG") else subprocess.DEVNULL,
                env=os.environ | _ONE_THREAD,
                # Ctrl-C is for the parent, and must not be recorded as a matter's crash.
                start_new_session=True,
            )
        except OSError as error:
            raise ActbyError(f"A worker could not start: {error.strerror}. Try fewer --workers.") from None
        self._messages: SimpleQueue[Any] = SimpleQueue()
        self._waiting = self._calling = 0
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def started(self) -> bool:
        return self._next(_SECONDS_TO_START) == "ready"

    def review(self, matter: Path, task: Task, cap: CallLimit) -> Result:
        self._tell({"path": str(matter), "rule": task.rule, "reader": task.reader, "today": task.today})
        try:
            return self._watch(task.time_limit, cap)
        except BaseException:
            self.stop()
            raise
        finally:
            while self._calling:
                self._calling -= 1
                cap.release()

    def stop(self) -> None:
        with suppress(OSError):
            if self.alive and sys.platform != "win32":
                # The group includes any program that it started to read a scan.
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            if self._process.stdin:
                self._process.stdin.close()

    def _watch(self, time_limit: float, cap: CallLimit) -> Result:
        deadline = time.monotonic() + time_limit
        result = None
        # When one part of a document fails, the calls for its other parts may still be under way.
        while result is None or self._calling:
            now = time.monotonic()
            if now >= deadline:
                self.stop()
                error = f"It took over {time_limit:g} seconds. Raise --time-limit, or split its papers."
                return result or Result(error=error, retry=True)
            queuing = result is None and self._waiting > 0
            if queuing and self._messages.empty():
                granted = cap.acquire(timeout=_POLL_SECONDS)
                # Waiting for other matters' calls is not this matter's time.
                deadline += 0 if self._calling else time.monotonic() - now
                if granted:
                    self._waiting, self._calling = self._waiting - 1, self._calling + 1
                    self._tell("call")
                continue
            match self._next(deadline - now):
                case "waiting":
                    self._waiting += 1
                case "called":
                    self._calling -= 1
                    cap.release()
                case "ended":
                    self.stop()
                    return result or Result(error=_why_it_ended(self._process.returncode), retry=True)
                case dict(fields):
                    result = Result(**fields)
        return result

    def _next(self, seconds: float) -> Any:
        try:
            return self._messages.get(timeout=min(seconds, threading.TIMEOUT_MAX))
        except Empty:
            return None

    def _tell(self, message: object) -> None:
        # If the worker has gone, the listener says so.
        with suppress(OSError, ValueError):
            if pipe := self._process.stdin:
                pipe.write(json.dumps(message).encode() + b"\n")
                pipe.flush()

    def _listen(self) -> None:
        if pipe := self._process.stdout:
            with pipe:
                for line in pipe:
                    # Python's own start-up may print, and a kill may cut a line short.
                    with suppress(ValueError):
                        self._messages.put(json.loads(line))
        self._messages.put("ended")


def _why_it_ended(code: int) -> str:
    how = f"signal {-code}" if code < 0 else f"exit code {code}"
    return (
        f"The worker that was reading it stopped ({how}), perhaps for lack of memory. "
        "Run the same command again, with fewer --workers if need be."
    )
