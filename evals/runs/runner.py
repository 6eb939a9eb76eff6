"""Runs a system over items, several at once. One item's failure is a result, not the end of the run."""

import hashlib
import platform
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import closing
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from typing import Any

from ... import prompts
from ...agent.llm.errors import ModelError
from ...agent.llm.settings import ModelSettings
from ...tools.errors import ActbyError, UsageError
from ...tools.home import home
from .archive import Archive
from .model import Attempt, AttemptError, ErrorKind, Experiment, Item, Manifest, Output, RawReply, Run, System

# The raw replies of the item that this thread has in hand.
REPLIES: ContextVar[list[RawReply]] = ContextVar("replies")

_LIBRARIES = ("actby", "spacy", "langgraph", "langchain-openai")
_SHAPING_SETTINGS = ("temperature", "context_tokens", "max_output_tokens", "structured_output")
# Endpoint failures in a row before a run stops to be resumed later.
_MAX_FAILURES = 20


class FellBackError(ActbyError):
    """The model failed and the rule reader answered, so the answer says nothing about the model."""


@dataclass(frozen=True)
class RunOptions:
    """Where a run is archived, how many items run at once, and how progress is reported."""

    # Where to archive, and resume from. With none, only a model's run is archived, under ACTBY_HOME.
    folder: Path | None = None
    jobs: int | None = None
    # Told the items done and the total.
    progress: Callable[[int, int], None] = lambda done, total: None
    announce: Callable[[str], None] = lambda message: None


def model_settings() -> ModelSettings:
    """Return the model's settings. Raises UsageError if no model is set."""
    if settings := ModelSettings.from_env():
        return settings
    raise UsageError("This system needs a model. Set ACTBY_MODEL, or choose one that needs none.")


def run_items(
    experiment: Experiment[Item, Output, Any],
    items: Sequence[Item],
    system: System[Item, Output],
    options: RunOptions | None = None,
    context: dict[str, Any] | None = None,
) -> Run[Item, Output]:
    """Run a system over the items. Resuming skips those with an output, and retries errors."""
    options = options or RunOptions()
    settings = model_settings() if system.uses_model else None
    manifest = _manifest(experiment.name, items, system, settings, context or {})
    folder = options.folder
    if folder is None and settings:
        folder = home("runs") / f"{experiment.name}-{manifest.started:%Y%m%d-%H%M%S-%f}"
    archive = Archive(folder) if folder else None
    done: dict[int, Attempt[Output]] = {}
    if archive:
        manifest = archive.open(manifest, items)
        done = {
            index: attempt
            for index, attempt in archive.attempts(experiment.output).items()
            if not attempt.error
        }
        archive.drop_unfinished_line()
        if done:
            options.announce(f"Resuming: {len(done)} of {len(items)} items are already done.")
        elif options.folder is None:
            options.announce(f"Archiving this run. To resume it, add --run {folder}")

    def attempt(index: int) -> Attempt[Output]:
        return _attempt(index, items[index], system, Attempt[experiment.output])

    waiting = [index for index in range(len(items)) if index not in done]
    failures = 0
    options.progress(len(done), len(items))
    with closing(
        _run_each(attempt, waiting, options.jobs or (settings.concurrency if settings else 1))
    ) as results:
        for result in results:
            done[result.index] = result
            if archive:
                archive.add(result)
            options.progress(len(done), len(items))
            failures = failures + 1 if result.error and not result.replies and settings else 0
            if result.error and failures >= _MAX_FAILURES and len(done) < len(items):
                raise ActbyError(
                    f"The run stopped after {failures} errors in a row. {result.error.message} "
                    f"Then resume with --run {folder}"
                )
    return Run(manifest, list(items), [done[index] for index in range(len(items))], folder)


def _run_each(
    work: Callable[[int], Attempt[Output]], waiting: list[int], jobs: int
) -> Generator[Attempt[Output], None, None]:
    if jobs == 1:
        yield from map(work, waiting)
        return
    pool = ThreadPoolExecutor(jobs)
    try:
        for future in as_completed([pool.submit(work, index) for index in waiting]):
            yield future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _attempt(
    index: int, item: Item, system: System[Item, Output], shape: type[Attempt[Output]]
) -> Attempt[Output]:
    replies: list[RawReply] = []
    token = REPLIES.set(replies)
    try:
        output = system.answer(item)
    except Exception as error:
        return shape(index=index, error=_failure(error), replies=replies)
    finally:
        REPLIES.reset(token)
    return shape(index=index, output=output, replies=replies)


def _failure(error: Exception) -> AttemptError:
    kinds: dict[type, ErrorKind] = {FellBackError: "fallback", ModelError: "model", ActbyError: "input"}
    for cause, kind in kinds.items():
        if isinstance(error, cause):
            return AttemptError(kind=kind, message=str(error))
    return AttemptError(kind="crash", message=f"{type(error).__name__}: {error}")


def _manifest(
    experiment: str,
    items: Sequence[Item],
    system: System[Item, Any],
    settings: ModelSettings | None,
    context: dict[str, Any],
) -> Manifest:
    manifest = Manifest(
        experiment=experiment,
        system=system.name,
        description=system.description,
        started=datetime.now(UTC),
        items=len(items),
        items_sha256=_sha256("\n".join(item.model_dump_json() for item in items).encode()),
        versions={"python": platform.python_version()} | {name: version(name) for name in _LIBRARIES},
        context=context,
    )
    if settings:
        manifest.model, manifest.endpoint = settings.model, settings.base_url
        manifest.model_settings = {name: getattr(settings, name) for name in _SHAPING_SETTINGS}
        texts = [file for file in files(prompts).iterdir() if file.name.endswith((".md", ".json"))]
        manifest.prompts = dict(sorted((file.name, _sha256(file.read_bytes())) for file in texts))
    return manifest


def _sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
