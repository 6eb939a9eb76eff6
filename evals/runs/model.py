"""What a run is made of. `Manifest` and `Attempt` are also the archive's format."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, Generic, Literal, TypeVar

from pydantic import BaseModel

from ..report.sheet import Sheet

FORMAT_VERSION = 1

Item = TypeVar("Item", bound=BaseModel)
Given = TypeVar("Given", bound=BaseModel, contravariant=True)
Output = TypeVar("Output", bound=BaseModel)
# The endpoint failed; it failed and the rule reader stood in; the input was refused; Actby has a fault.
ErrorKind = Literal["model", "fallback", "input", "crash"]


@dataclass(frozen=True)
class System(Generic[Given, Output]):
    """What is evaluated: a named function from an item to an output."""

    name: str
    answer: Callable[[Given], Output]
    uses_model: bool = False
    # For a report: what it is given and what it does, as a sentence.
    description: str = ""


class RawReply(BaseModel):
    """What the model wrote, before any checking, and the digest of what it was sent."""

    prompt_sha256: str
    text: str


class AttemptError(BaseModel):
    """Why there is no output. It is neither a wrong answer nor an abstention."""

    kind: ErrorKind
    message: str


class Attempt(BaseModel, Generic[Output]):
    """The output or the error for the item at `index`, never both."""

    index: int
    output: Output | None = None
    error: AttemptError | None = None
    replies: list[RawReply] = []


class Manifest(BaseModel):
    """A run's experiment, system, data, model and versions."""

    format_version: int = FORMAT_VERSION
    experiment: str
    system: str
    description: str = ""
    started: datetime
    items: int
    items_sha256: str
    model: str | None = None
    endpoint: str | None = None
    model_settings: dict[str, Any] = {}
    # The SHA-256 of each prompt file.
    prompts: dict[str, str] = {}
    versions: dict[str, str] = {}
    context: dict[str, Any] = {}


@dataclass(frozen=True)
class Run(Generic[Item, Output]):
    """A finished run. Iterating gives each item with its attempt."""

    manifest: Manifest
    items: list[Item]
    attempts: list[Attempt[Output]]
    folder: Path | None = None

    def __iter__(self) -> Iterator[tuple[Item, Attempt[Output]]]:
        return zip(self.items, self.attempts, strict=True)


Report = TypeVar("Report", bound=BaseModel)


@dataclass(frozen=True)
class Experiment(Generic[Item, Output, Report]):
    """The types of an experiment's items and outputs, and how a run is scored and laid out."""

    name: str
    item: type[Item]
    output: type[Output]
    score: Callable[[Run[Item, Output]], Report]
    sheet: Callable[[Report], Sheet]
