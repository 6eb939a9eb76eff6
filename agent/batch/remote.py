"""What runs on a Dask worker. It keeps processes of its own, so a crash or a hang spares the cluster."""

import os
import pickle
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory

from distributed import Semaphore, get_worker

from ...tools.errors import ActbyError
from .pool import Pool
from .results import Result
from .settings import Installation, Task

_pool = Pool()


@dataclass(frozen=True)
class RemoteJob:
    """One matter's files and task, as sent to a Dask worker."""

    name: bytes
    # Each file's contents, by the parts of its path from the batch's folder. No files is an empty folder.
    files: dict[tuple[bytes, ...], bytes]
    task: Task
    expected: Installation
    # The name and size of the semaphore that caps calls to the model.
    cap: tuple[str, int]


def review_job(packed: bytes) -> Result:
    """Review a pickled `RemoteJob`. It comes as bytes so that Dask does not search it for its own keys."""
    job: RemoteJob = pickle.loads(packed)
    worker = get_worker()
    # A worker may have joined since the run began.
    require_same_installation(worker.address, _installation(job.cap[0]), job.expected)
    with TemporaryDirectory(prefix="actby-", dir=worker.local_directory) as folder:
        matter = Path(folder, os.fsdecode(job.name))
        try:
            _unpack(job, matter)
        except OSError as error:
            cause = f"A worker could not store its papers: {error.strerror}."
            return Result(error=f"{cause} Run the batch again, without --scheduler if need be.", retry=True)
        return _pool.review(matter, job.task, _semaphore(*job.cap))


def require_same_installation(address: str, found: Installation, expected: Installation) -> None:
    """Raises ActbyError if a worker's version, packs or model differ from the batch's."""
    if found.version != expected.version:
        raise wrong_version(address, found.version, expected.version)
    if found.packs != expected.packs:
        raise ActbyError(f"The worker {address} has other rule packs. Give it the same ones as this machine.")
    if expected.model and found.model != expected.model:
        raise ActbyError(
            f"The worker {address} has {f'the model {found.model}' if found.model else 'no model'}, and the "
            f"batch uses {expected.model}. Start every worker with that ACTBY_MODEL, or use --reader rules."
        )


def wrong_version(address: str, found: object, expected: str) -> ActbyError:
    """Return the error for a worker that has another version of Actby, or none."""
    has = f"Actby {found}" if isinstance(found, str) else "no Actby"
    return ActbyError(
        f"The worker {address} has {has}, and this is {expected}. "
        f"Install 'actby[dask]=={expected}' on the scheduler and every worker, and restart them."
    )


def stop_idle() -> None:
    """Stop this Dask worker's idle processes."""
    _pool.stop_idle()


def _unpack(job: RemoteJob, matter: Path) -> None:
    if not job.files:
        matter.mkdir()
    for parts, data in job.files.items():
        path = matter.parent.joinpath(*map(os.fsdecode, parts))
        path.parent.mkdir(parents=True, exist_ok=True)
        # On a disk that ignores case, one paper must not silently replace another.
        with path.open("xb") as file:
            file.write(data)


@lru_cache(maxsize=8)
def _installation(_run: str) -> Installation:
    return Installation.here()


@lru_cache(maxsize=8)
def _semaphore(name: str, places: int) -> Semaphore:
    return Semaphore(places, name)
