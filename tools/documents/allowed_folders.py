"""Restrict the paths that an MCP client may read to the folders named at launch."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import UsageError
from . import limits
from .paths import is_system_name, links_to_ancestor, printable
from .unread import Unread

_LEADS_OUT = "it is a link to something that may not be read; put a copy of the file in the folder"


class AllowedFiles(NamedTuple):
    """Files by their real paths, and the links that were not followed."""

    files: list[Path]
    refused: list[Unread]


class AllowedFolders:
    """The folders that may be read. No path or link can lead outside them."""

    def __init__(self, folders: Sequence[Path]) -> None:
        self.roots = [Path(os.path.realpath(path)) for path in folders]
        for given, root in zip(folders, self.roots, strict=True):
            if not root.is_dir():
                raise UsageError(f"{printable(str(given))} is not a folder. Name a folder that holds papers.")

    def files_in(self, paths: Sequence[str]) -> AllowedFiles:
        """List the files under the paths, each of which is absolute or relative to an allowed folder."""
        found, seen = AllowedFiles([], []), set[Path]()
        waiting = [self._located(path) for path in reversed(paths)]
        while waiting:
            path = waiting.pop()
            real = Path(os.path.realpath(path))
            if not self._holds(real):
                found.refused.append(Unread(document=printable(path.name), reason=_LEADS_OUT))
            elif real not in seen and not links_to_ancestor(path):
                seen.add(real)
                if real.is_dir() and os.access(real, os.R_OK | os.X_OK):
                    inside = [path for path in real.iterdir() if not is_system_name(path.name)]
                    waiting += sorted(inside, key=lambda path: path.name.casefold(), reverse=True)
                elif real.is_dir() or not real.exists():
                    reason = "it cannot be opened; check that it is there, and its permissions"
                    found.refused.append(Unread(document=printable(path.name), reason=reason))
                else:
                    found.files.append(real)
            if len(found.files) > limits.MAX_FILES:
                raise UsageError(f"That is over {limits.MAX_FILES:,} files. Name one matter's folder.")
        return found

    def _located(self, given: str) -> Path:
        if not self.roots:
            raise UsageError("No folder may be read. Name one at launch: 'actby mcp FOLDER'.")
        shown = printable(given)[:200]
        if not given.strip() or "\0" in given:
            raise UsageError(f"{shown!r} is not a path. Name a file or a folder.")
        # On Windows, merely resolving a path on a network share would contact it.
        spelt = [Path(os.path.normpath(root / given)) for root in self.roots]
        near = [path for path in spelt if any(path.drive == root.drive for root in self.roots)]
        inside = [real for path in near if self._holds(real := Path(os.path.realpath(path)))]
        if not inside:
            folders = ", ".join(printable(str(root)) for root in self.roots)
            raise UsageError(f"{shown} is hidden, or outside the folders that may be read. Use: {folders}.")
        there = list(dict.fromkeys(path for path in inside if os.path.lexists(path)))
        if len(there) != 1:
            fault = "is in more than one folder; give its whole path" if there else "does not exist"
            raise UsageError(f"{shown} {fault}. list_files shows what there is.")
        return there[0]

    def _holds(self, real: Path) -> bool:
        return any(
            real.is_relative_to(root) and not any(map(is_system_name, real.relative_to(root).parts))
            for root in self.roots
        )
