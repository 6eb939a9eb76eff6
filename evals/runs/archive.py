"""A run on disk: run.json, items.jsonl, and attempts.jsonl, which gains a line as each item ends."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from ...tools.errors import ActbyError, UsageError
from .model import FORMAT_VERSION, Attempt, Experiment, Item, Manifest, Output, Run

_MANIFEST, _ITEMS, _ATTEMPTS = "run.json", "items.jsonl", "attempts.jsonl"
# Attempts made under different values of these cannot be scored as one run.
_IDENTITY = {
    "experiment": "experiment",
    "system": "system",
    "items_sha256": "data",
    "model": "model",
    "model_settings": "model settings",
    "prompts": "prompts",
    "versions": "versions",
}


class _Version(BaseModel):
    format_version: int


class Archive:
    """The folder in which a run is stored, and from which it resumes."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def open(self, manifest: Manifest, items: Sequence[BaseModel]) -> Manifest:
        """Start the run here, or check that the one already here is the same, and give its manifest."""
        if (self.folder / _MANIFEST).exists():
            kept = self.manifest()
            if changed := [
                say for key, say in _IDENTITY.items() if getattr(kept, key) != getattr(manifest, key)
            ]:
                raise UsageError(
                    f"{self.folder} holds a run that differs in its {' and '.join(changed)}. "
                    "Give --run a new folder, or repeat the first command to resume."
                )
            return kept
        if self.folder.exists() and (not self.folder.is_dir() or any(self.folder.iterdir())):
            raise UsageError(f"{self.folder} is in use and holds no run. Give --run a new or empty folder.")
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        (self.folder / _ITEMS).write_text("".join(f"{item.model_dump_json()}\n" for item in items), "utf-8")
        (self.folder / _MANIFEST).write_text(manifest.model_dump_json(indent=2), "utf-8")
        return manifest

    def add(self, attempt: Attempt[Any]) -> None:
        with (self.folder / _ATTEMPTS).open("ab") as file:
            file.write(attempt.model_dump_json().encode() + b"\n")

    def drop_unfinished_line(self) -> None:
        path = self.folder / _ATTEMPTS
        if path.exists():
            with path.open("r+b") as file:
                file.truncate(file.read().rfind(b"\n") + 1)

    def manifest(self) -> Manifest:
        path = self.folder / _MANIFEST
        if not path.is_file():
            raise ActbyError(f"{self.folder} holds no run. Give the folder that --run made.")
        data = path.read_bytes()
        try:
            if (version := _Version.model_validate_json(data).format_version) != FORMAT_VERSION:
                raise ActbyError(
                    f"{path} is in format {version}, which this Actby cannot read. Upgrade Actby."
                )
            return Manifest.model_validate_json(data)
        except ValidationError:
            raise _damaged(path) from None

    def attempts(self, output: type[Output]) -> dict[int, Attempt[Output]]:
        """The latest attempt at each item."""
        return {attempt.index: attempt for attempt in self._rows(_ATTEMPTS, Attempt[output])}

    def load(self, experiment: Experiment[Item, Output, Any]) -> Run[Item, Output]:
        """Return the archived run. Raises ActbyError if it is unfinished or damaged."""
        manifest = self.manifest()
        items, attempts = self._rows(_ITEMS, experiment.item), self.attempts(experiment.output)
        if len(items) != manifest.items:
            raise _damaged(self.folder / _ITEMS)
        if missing := len(set(range(len(items))) - attempts.keys()):
            raise ActbyError(
                f"The run in {self.folder} is unfinished: {missing} of {len(items)} items are left. "
                "Repeat its command with the same --run to resume."
            )
        return Run(manifest, items, [attempts[index] for index in range(len(items))], self.folder)

    def _rows(self, name: str, shape: type[Output]) -> list[Output]:
        """A last line with no end was cut short by a kill, and is left out."""
        path = self.folder / name
        rows = []
        for number, line in enumerate(path.read_bytes().split(b"\n")[:-1] if path.exists() else [], 1):
            try:
                rows.append(shape.model_validate_json(line))
            except ValidationError:
                raise _damaged(f"{path}, line {number},") from None
        return rows


def _damaged(what: object) -> ActbyError:
    return ActbyError(f"{what} is damaged. Restore it, or start again with a new --run folder.")
