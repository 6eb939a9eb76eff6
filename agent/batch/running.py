"""A batch from start to finish."""

import os
import time
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import closing, suppress
from datetime import date
from itertools import islice
from pathlib import Path

from ...tools import clock
from ...tools.disk import check_destination
from ...tools.errors import ActbyError, UsageError
from ...tools.packs.catalogue import get_pack
from ...tools.text.quoting import one_line
from ...tools.text.words import long_date
from ..llm.settings import ModelSettings
from ..readers import READERS
from .backends import Backend, open_backend
from .folder import display_name, fingerprint, matter_names, papers_of
from .journal import Journal, open_journal
from .output import FORMATS, Output
from .results import Record, Result, Summary
from .settings import TIME_LIMIT, Installation, Task


def run_batch(
    folder: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    rule: str | None = None,
    reader: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    model_calls: int | None = None,
    time_limit: float = TIME_LIMIT,
    today: date | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Summary:
    """Review each file or subfolder as one matter, or resume the run that was writing `out`."""
    started = time.monotonic()
    folder, out = Path(os.path.realpath(folder)), Path(os.path.realpath(out))
    _check_request(out, reader, {"workers": workers, "model-calls": model_calls, "time-limit": time_limit})
    names = matter_names(folder, out)
    rule = get_pack(rule).id if rule else None
    today = today or clock.today()
    here, model = Installation.here(), ModelSettings.from_env()
    reader = reader or ("both" if model else "rules")
    model_calls = model_calls or (model or ModelSettings).concurrency
    try:
        with (
            closing(open_backend(scheduler, here, reader, model_calls)) as backend,
            open_journal(out) as journal,
        ):
            options = {"folder": str(folder), "rule": rule, "reader": reader, "model": backend.model}
            began = journal.begin(options | {"version": here.version, "packs": here.packs}, today)
            _forget_stale(journal, folder, names, out)
            summary = Summary(
                path=display_name(str(out)),
                journal=display_name(str(journal.path)),
                today=began,
                reader=reader,
                resumed=len(journal.entries),
                notices=[] if began == today else [_start_day_notice(began)],
            )
            output = Output(out, journal)
            output.start(journal.record(name) for name in names if name in journal.entries)
            progress(summary.resumed, len(names))
            task = Task(rule, reader, began.isoformat(), time_limit)
            left = (folder / name for name in names if name not in journal.entries)
            for name, files, result in _reviews(left, out, task, backend, workers or backend.width):
                record = result.record(display_name(name))
                journal.add(name, files, result.retry, record)
                output.append(record)
                progress(len(journal.entries), len(names))
            output.replace(_counted(journal, names, summary))
    except OSError as error:
        raise ActbyError(
            f"{out} or its journal could not be written: {error.strerror}. Make room, close it if open, "
            "or check the folder's permissions. Then run the same command again to resume."
        ) from None
    summary.seconds = round(time.monotonic() - started, 2)
    return summary


def _check_request(out: Path, reader: str | None, amounts: dict[str, float | None]) -> None:
    check_destination(out, replace=True)
    if out.suffix.lower() not in FORMATS:
        raise UsageError(f"--out must end in .jsonl, .csv or .xlsx, and {out.name} does not.")
    if reader is not None and reader not in READERS:
        raise UsageError(f"There is no reader {reader[:40]!r}. Use rules, model or both.")
    for option, amount in amounts.items():
        if amount is not None and not amount > 0:
            raise UsageError(f"--{option} must be more than 0.")


def _forget_stale(journal: Journal, folder: Path, names: list[str], out: Path) -> None:
    """Keep the results that still stand: the matter is there, unchanged, and not due another try."""
    earlier, journal.entries = journal.entries, {}
    for name in names:
        if (entry := earlier.pop(name, None)) and not entry.retry:
            with suppress(ActbyError, OSError):
                if entry.fingerprint == fingerprint(folder / name, papers_of(folder / name, out)):
                    journal.entries[name] = entry


def _reviews(
    matters: Iterator[Path], out: Path, task: Task, backend: Backend, width: int
) -> Iterator[tuple[str, str, Result]]:
    """Each matter's name, fingerprint and result as it is finished, with few in hand at once."""

    def review(matter: Path) -> tuple[str, str, Result]:
        try:
            papers = papers_of(matter, out)
        except (ActbyError, OSError) as error:
            return matter.name, "", Result(error=one_line(str(error)))
        # Taken first, so that a file that changes during its review is reviewed again next time.
        files = fingerprint(matter, papers)
        try:
            return matter.name, files, backend.review(matter, papers, task)
        except OSError as error:
            return matter.name, files, Result(error=f"It could not be read: {error.strerror}.", retry=True)

    threads = ThreadPoolExecutor(width, thread_name_prefix="actby-batch")
    try:
        in_hand = {threads.submit(review, matter) for matter in islice(matters, 2 * width)}
        while in_hand:
            finished, in_hand = wait(in_hand, return_when=FIRST_COMPLETED)
            in_hand |= {threads.submit(review, matter) for matter in islice(matters, len(finished))}
            yield from (future.result() for future in finished)
    finally:
        threads.shutdown(wait=False, cancel_futures=True)


def _counted(journal: Journal, names: list[str], summary: Summary) -> Iterator[Record]:
    for name in names:
        record = journal.record(name)
        summary.add(record)
        summary.to_retry += journal.entries[name].retry
        yield record


def _start_day_notice(began: date) -> str:
    return (
        f"Days left are counted from {long_date(began)}, when this batch began, and not from today. "
        "To count from today, choose another --out."
    )
