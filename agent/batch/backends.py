"""Where matters are reviewed: on this machine, or on a cluster."""

import threading
from importlib.util import find_spec
from pathlib import Path
from typing import Protocol

from ...tools.errors import ActbyError, UsageError
from .pool import Pool, cores
from .results import Result
from .settings import Installation, Task


class Backend(Protocol):
    """Something that reviews matters: local worker processes, or a Dask cluster."""

    # How many matters to have in hand at once, and the model that will read them, if one will.
    width: int
    model: str | None

    def review(self, matter: Path, papers: list[Path], task: Task) -> Result: ...
    def close(self) -> None: ...


class LocalBackend:
    """Reviews matters in worker processes on this machine."""

    def __init__(self, here: Installation, reader: str, model_calls: int) -> None:
        if reader != "rules" and here.model is None:
            raise UsageError(f"--reader {reader} needs a model. Set ACTBY_MODEL, or use --reader rules.")
        self.width = cores()
        self.model = None if reader == "rules" else here.model
        self._pool, self._cap = Pool(), threading.Semaphore(model_calls)

    def review(self, matter: Path, papers: list[Path], task: Task) -> Result:
        return self._pool.review(matter, task, self._cap)

    def close(self) -> None:
        self._pool.close()


def open_backend(scheduler: str | None, here: Installation, reader: str, model_calls: int) -> Backend:
    """Return the cluster at `scheduler`, or the local backend if there is none."""
    if scheduler is None:
        return LocalBackend(here, reader, model_calls)
    if find_spec("distributed") is None:
        raise ActbyError("--scheduler needs Dask. Install it with: pip install 'actby[dask]'")
    from .cluster import Cluster

    return Cluster(scheduler, here, reader, model_calls)
