"""Files inside files. One allowance covers everything under the outermost, however it is nested."""

from collections import Counter
from collections.abc import Generator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from . import limits
from .finding import printable
from .limits import UnreadableError
from .papers import Papers


@dataclass
class Allowance:
    depth: int = 0
    files: int = 0
    size: int = 0

    def spend(self, size: int, files: int = 1) -> None:
        """Refuses what would pass a limit. Call it before unpacking."""
        if self.files + files > limits.MAX_FILES:
            raise UnreadableError(f"it holds over {limits.MAX_FILES:,} files; give only those that matter")
        if self.size + size > limits.MAX_UNPACKED_BYTES:
            raise UnreadableError(
                f"unpacked, it would be over the limit of {limits.MAX_UNPACKED_BYTES // 1_000_000:,} MB;"
                " give only the files that matter"
            )
        self.files += files
        self.size += size


_ALLOWANCE: ContextVar[Allowance | None] = ContextVar("allowance", default=None)


@contextmanager
def inside() -> Generator[Allowance]:
    """Enter an archive or a message."""
    allowance = _ALLOWANCE.get() or Allowance()
    if allowance.depth > limits.MAX_NESTING:
        raise UnreadableError(
            f"it is packed more than {limits.MAX_NESTING} levels deep; save it as a file of its own"
        )
    token = _ALLOWANCE.set(allowance)
    allowance.depth += 1
    try:
        yield allowance
    finally:
        allowance.depth -= 1
        _ALLOWANCE.reset(token)


class PartNames:
    """A different name for each part of one container."""

    def __init__(self, container: str) -> None:
        self._container = container
        self._used: set[str] = set()
        self._copies: Counter[str] = Counter()

    def next(self, given: str) -> str:
        given = printable(given)[-200:]
        stem, dot, suffix = given.rpartition(".") if "." in given else (given, "", "")
        name = given
        while name in self._used:
            self._copies[given] += 1
            name = f"{stem} ({self._copies[given] + 1}){dot}{suffix}"
        self._used.add(name)
        return f"{self._container}/{name}"


def load_part(name: str, data: bytes) -> Papers:
    from .loading import load_bytes

    return load_bytes(name, data)
