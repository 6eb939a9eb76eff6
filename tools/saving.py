"""Putting an export on disk: whole or not at all, and never over a file by accident."""

import os
from collections.abc import Sequence
from pathlib import Path

from .disk import write_whole
from .errors import ActbyError, UsageError


def check_destination(out: Path, *, replace: bool, papers: Sequence[Path] = ()) -> None:
    """Refuse before the papers are read, which can take a while."""
    if out.is_dir():
        raise UsageError(f"{out} is a folder. Give --out the name of a file.")
    if not out.parent.is_dir():
        raise UsageError(f"The folder {out.parent} does not exist. Create it, or choose another --out.")
    if out.exists() and not out.is_file():
        raise UsageError(f"{out} is not an ordinary file. Choose another --out.")
    # An export among the papers would be read next time, as if it were evidence for its own dates.
    target = out.resolve()
    for paper in papers:
        if out.exists() and paper.exists() and out.samefile(paper):
            raise UsageError(f"{out} is one of the papers. Choose another --out.")
        if paper.is_dir() and target.is_relative_to(paper.resolve()):
            raise UsageError(
                f"{out} is inside {paper}, so it would be read as one of the papers next time. "
                "Choose an --out outside that folder."
            )
    if os.path.lexists(out) and not replace:
        raise _exists(out)


def save(out: Path, data: bytes, *, replace: bool) -> None:
    try:
        write_whole(out, data, replace=replace)
    except FileExistsError:
        raise _exists(out) from None
    except OSError as error:
        raise ActbyError(
            f"{out} could not be written: {error.strerror}. Close it if it is open, or choose another --out."
        ) from None


def _exists(out: Path) -> UsageError:
    return UsageError(f"{out} already exists. Add --force to replace it, or choose another --out.")
