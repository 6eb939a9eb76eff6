"""Write a file atomically and for its owner alone, since most of them quote the papers."""

import errno
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from .errors import ActbyError, UsageError


def owner_only(path: str | Path, flags: int) -> int:
    """Open a file so that, if it is new, only its owner can read it. Pass it to `open` as `opener`."""
    return os.open(path, flags, 0o600)


def write_atomically(path: Path, data: bytes, *, replace: bool = True) -> None:
    """Write all of the data or none. Without `replace`, raises FileExistsError if the name is taken."""
    temporary = path.with_name(f".actby-{os.urandom(8).hex()}.part")
    with temporary_file(temporary, lambda file: file.write(data)):
        if replace:
            temporary.replace(path)
        else:
            _publish(temporary, path)


@contextmanager
def temporary_file(temporary: Path, write: Callable[[BinaryIO], object]) -> Iterator[None]:
    """Write and sync a new file for the block to move into place. If it stays, it is removed."""
    try:
        with open(temporary, "xb", opener=owner_only) as file:
            write(file)
            file.flush()
            os.fsync(file.fileno())
        yield
    finally:
        temporary.unlink(missing_ok=True)


def _publish(temporary: Path, path: Path) -> None:
    # A link fails if the name was taken meanwhile. Some drives have no links.
    try:
        os.link(temporary, path)
    except OSError:
        if os.path.lexists(path):
            raise FileExistsError(errno.EEXIST, os.strerror(errno.EEXIST), str(path)) from None
        temporary.replace(path)


def check_destination(out: Path, *, replace: bool, papers: Sequence[Path] = ()) -> None:
    """Raise UsageError if `out` cannot be written, or is among the papers. Call it before slow work."""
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
    """Write an export atomically. Raises ActbyError, with advice, if that fails."""
    try:
        write_atomically(out, data, replace=replace)
    except FileExistsError:
        raise _exists(out) from None
    except OSError as error:
        raise ActbyError(
            f"{out} could not be written: {error.strerror}. Close it if it is open, or choose another --out."
        ) from None


def _exists(out: Path) -> UsageError:
    return UsageError(f"{out} already exists. Add --force to replace it, or choose another --out.")
