"""Sending matters to an existing Dask cluster."""

import logging
import os
import pickle
import threading
import time
import uuid
from contextlib import ExitStack, nullcontext, suppress
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

import dask.config
from distributed import Client, Future, KilledWorker, Semaphore

from ...tools.documents.paths import printable
from ...tools.errors import ActbyError, UsageError
from . import remote
from .folder import readable_size
from .pool import Pool
from .results import Result
from .settings import Installation, Task

_SECONDS_TO_CONNECT = 10
_SECONDS_WITHOUT_WORKERS = 120
_WIDEST = 256
# Large matters travel one at a time, and the largest do not travel.
_LARGE, _LARGEST = 20_000_000, 1_000_000_000
_RESUME = "Run the same command again to resume."


class Cluster:
    """Reviews matters on a Dask cluster's workers."""

    def __init__(self, address: str, here: Installation, reader: str, model_calls: int) -> None:
        if not address.strip():
            raise UsageError("--scheduler is empty. Give the scheduler's address, such as tcp://HOST:8786.")
        self._address, self._here = address, here
        self._cap = (f"actby-model-calls-{uuid.uuid4().hex}", model_calls)
        self._sending_large, self._reading_here = threading.Lock(), threading.Lock()
        self._pool = Pool()
        with ExitStack() as stack:
            _silence_dask_logs(stack)
            try:
                self._client: Any = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
                stack.callback(self._client.close)
                threads = sum(self._client.nthreads().values())
                self.model = self._check_workers(reader)
                self._semaphore = Semaphore(
                    model_calls, self._cap[0], scheduler_rpc=self._client.scheduler, loop=self._client.loop
                )
            except ActbyError:
                raise
            # Dask raises many kinds for a bad address or a peer that is not its own.
            except Exception as error:
                raise ActbyError(
                    f"The Dask scheduler at {address} cannot be used: {str(error).rstrip('.')}. "
                    "Check the address, and that it runs the same Actby and Dask as this machine."
                ) from None
            self._closing = stack.pop_all()
        # Twice the threads, so that a worker's next matter is already on its way.
        self.width = max(1, min(2 * threads, _WIDEST))

    def review(self, matter: Path, papers: list[Path], task: Task) -> Result:
        total = 0
        for paper in papers:
            size = None
            with suppress(OSError):
                size = readable_size(paper) if os.access(paper, os.R_OK) else None
            if size is None or (total := total + size) > _LARGEST:
                return self._review_here(matter, paper, task)
        with self._sending_large if total > _LARGE else nullcontext():
            files = {
                tuple(map(os.fsencode, paper.relative_to(matter.parent).parts)): paper.read_bytes()
                for paper in papers
            }
            expected = replace(self._here, model=self.model)
            return self._send(remote.RemoteJob(os.fsencode(matter.name), files, task, expected, self._cap))

    def close(self) -> None:
        self._pool.close()
        with self._closing, suppress(Exception):
            if self._client.status == "running":
                self._client.run(remote.stop_idle, on_error="ignore", callback_timeout=_SECONDS_TO_CONNECT)

    def _check_workers(self, reader: str) -> str | None:
        """The model that they share, if one is to read."""
        # First with a function of Python's own, which runs whatever is installed.
        for address, found in self._client.run(version, "actby", on_error="return").items():
            if found != self._here.version:
                raise remote.wrong_version(address, found, self._here.version)
        workers = self._client.run(Installation.here)
        if not workers:
            raise ActbyError(f"The cluster has no workers. Start one with: dask worker {self._address}")
        model = None
        if reader != "rules":
            model = self._here.model or next(
                (worker.model for worker in workers.values() if worker.model), None
            )
            if model is None:
                raise UsageError(
                    f"--reader {reader} needs a model. Start the workers with ACTBY_MODEL set, "
                    "or use --reader rules."
                )
        for address, found in workers.items():
            remote.require_same_installation(address, found, replace(self._here, model=model))
        return model

    def _send(self, job: remote.RemoteJob) -> Result:
        try:
            future = self._client.submit(remote.review_job, pickle.dumps(job), pure=False)
            try:
                return self._wait(future)
            finally:
                future.release()
        except KilledWorker:
            cause = "Several of the cluster's workers died while they held it."
            return Result(error=f"{cause} Run the same command again to retry it.", retry=True)
        except ActbyError:
            raise
        except Exception as error:
            raise ActbyError(
                f"The cluster at {self._address} failed or was lost ({type(error).__name__}). Check that its "
                f"scheduler is running, with the same Actby and Dask as this machine. {_RESUME}"
            ) from error

    def _wait(self, future: Future) -> Result:
        """Dask gives a dead worker's matters to another, but would wait for ever if there were none."""
        last_seen = time.monotonic()
        while True:
            try:
                return future.result(timeout=5)
            except TimeoutError:
                if future.status == "error":
                    raise
            if self._client.sync(self._client.scheduler.ncores, callback_timeout=_SECONDS_WITHOUT_WORKERS):
                last_seen = time.monotonic()
            elif time.monotonic() - last_seen > _SECONDS_WITHOUT_WORKERS:
                raise ActbyError(f"The cluster has no workers left. Start some. {_RESUME}")

    def _review_here(self, matter: Path, unsent: Path, task: Task) -> Result:
        """Only on this machine can a review say what is wrong with the file, and answer from the rest."""
        if self.model and not self._here.model:
            return Result(
                error=f"{printable(unsent.name)} cannot be opened, or is too large to send to the cluster. "
                "Mend or remove it, or set ACTBY_MODEL here so that this machine can read the matter.",
                retry=True,
            )
        with self._reading_here:
            return self._pool.review(matter, task, self._semaphore)


def _silence_dask_logs(stack: ExitStack) -> None:
    """Dask logs tracebacks for faults that are reported here in one line."""
    stack.enter_context(dask.config.set({"distributed.admin.large-graph-warning-threshold": 2 * _LARGEST}))
    if not os.environ.get("ACTBY_DEBUG"):
        for logger in map(logging.getLogger, ("distributed", "distributed.client")):
            stack.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
