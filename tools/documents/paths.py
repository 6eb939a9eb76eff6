"""The files under the paths a user gives, each with a short name."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import ActbyError

_SYSTEM_NAMES = {
    "thumbs.db",
    "desktop.ini",
    "__macosx",
    "$recycle.bin",
    "system volume information",
    "icon\r",
}
_SYSTEM_PREFIXES = (".", "~$")


class FoundFile(NamedTuple):
    """A file, or a folder that could not be listed."""

    name: str
    path: Path


class UniqueNames:
    """Hands out each name once, and numbers its repeats: "a.txt", "a (2).txt"."""

    def __init__(self) -> None:
        self._used: set[str] = set()
        self._copies: Counter[str] = Counter()

    def take(self, stem: str, suffix: str = "") -> str:
        name = wanted = stem + suffix
        while name in self._used:
            self._copies[wanted] += 1
            name = f"{stem} ({self._copies[wanted] + 1}){suffix}"
        self._used.add(name)
        return name


def printable(name: str) -> str:
    """Make a file name safe to show on one line of a terminal or in JSON."""
    return "".join(character if character.isprintable() else "_" for character in name)


def find_files(paths: Sequence[Path]) -> list[FoundFile]:
    """List each file under the paths once, in order, by the shortest relative name that is unique."""
    seen: set[str] = set()
    depths: dict[Path, int] = {}
    for given in paths:
        if not os.path.lexists(given):
            raise ActbyError(f"{printable(str(given))} does not exist; check the spelling and the folder.")
        root = Path(os.path.abspath(given))  # noqa: PTH100  (resolve() would rename a link)
        for path in _walk(root, seen):
            depths[path] = max(1, len(path.parts) - len(root.parts))
    return _named(depths)


def _walk(root: Path, seen: set[str]) -> Iterator[Path]:
    waiting = [root]
    while waiting:
        path = waiting.pop()
        if (real := os.path.realpath(path)) in seen:
            continue
        seen.add(real)
        try:
            children = sorted(path.iterdir(), key=lambda child: (child.name.casefold(), child.name))
        except OSError:
            yield path
            continue
        for child in reversed(children):
            if not is_system_name(child.name) and not links_to_ancestor(child):
                waiting.append(child)


def is_system_name(name: str) -> bool:
    """Whether a file or folder is hidden, temporary or the operating system's own."""
    return name.startswith(_SYSTEM_PREFIXES) or name.lower() in _SYSTEM_NAMES


def links_to_ancestor(path: Path) -> bool:
    """Whether the path links to a folder above it, which would pull in other matters' papers."""
    real = Path(os.path.realpath(path))
    return real != path and Path(os.path.realpath(path.parent)).is_relative_to(real)


def _named(depths: dict[Path, int]) -> list[FoundFile]:
    while True:
        names = {path: Path(*path.parts[-depth:]).as_posix() for path, depth in depths.items()}
        uses = Counter(names.values())
        clashing = [path for path, name in names.items() if uses[name] > 1]
        if not clashing:
            break
        for path in clashing:
            depths[path] += 1
    unique = UniqueNames()
    return [FoundFile(unique.take(printable(name)), path) for path, name in names.items()]
