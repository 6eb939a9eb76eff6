"""The matters in a folder, and whether one has changed."""

import hashlib
import os
import stat
from pathlib import Path

from ...tools.documents import limits
from ...tools.documents.paths import find_files, is_system_name
from ...tools.errors import ActbyError, UsageError
from .journal import SUFFIX


def matter_names(folder: Path, out: Path) -> list[str]:
    """Return the matters in a folder, sorted, leaving out batch outputs. Both paths must be resolved."""
    if not folder.is_dir():
        cause = "is not a folder" if folder.exists() else "does not exist"
        raise UsageError(f"{folder} {cause}. Give a folder that holds one file or subfolder for each matter.")
    if out.parent != folder and out.is_relative_to(folder):
        raise UsageError(
            f"{out} is inside a matter, where it would be read as a paper. Choose another --out."
        )
    listed = os.listdir(folder)  # noqa: PTH208  (a path for each would cost far more memory)
    outputs = {name.removesuffix(SUFFIX) for name in listed if name.endswith(SUFFIX)}
    names = [
        name
        for name in listed
        if not (is_system_name(name) or name.removesuffix(SUFFIX) in outputs or _is_ours(folder / name, out))
    ]
    if not names:
        raise UsageError(f"There are no matters in {folder}. Put in one file or subfolder for each.")
    return sorted(names, key=lambda name: (name.casefold(), name))


def display_name(name: str) -> str:
    """Return a file name with any byte that is not UTF-8 escaped."""
    return os.fsencode(name).decode("utf-8", "backslashreplace")


def papers_of(matter: Path, out: Path) -> list[Path]:
    """The files that a review of the matter would open."""
    if matter.parent.is_relative_to(os.path.realpath(matter)):
        raise ActbyError("It is a link to a folder that holds the other matters. Remove the link.")
    papers = [found.path for found in find_files([matter])]
    if any(_is_ours(paper, out) for paper in papers):
        raise ActbyError("A link in it leads to this batch's results. Remove the link, or use another --out.")
    return papers


def fingerprint(matter: Path, papers: list[Path]) -> str:
    """Hash a matter's file names and contents. Modification times are unreliable, so are not used."""
    digest = hashlib.sha256()
    for paper in papers:
        digest.update(os.fsencode(paper.relative_to(matter)) + b"\0" + _state(paper).encode() + b"\0")
    return digest.hexdigest()[:32]


def readable_size(paper: Path) -> int | None:
    """Return a file's size, or None if it is never opened: a pipe, or a file over the limit."""
    status = paper.stat()
    return (
        status.st_size if stat.S_ISREG(status.st_mode) and status.st_size <= limits.MAX_FILE_BYTES else None
    )


def _state(paper: Path) -> str:
    try:
        if readable_size(paper) is None:
            return "unopened"
        with paper.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        return f"error {error.errno}"


def _is_ours(path: Path, out: Path) -> bool:
    return os.path.realpath(path).removesuffix(SUFFIX) == str(out)
