"""A matter's papers and facts, from files or from the store."""

from pathlib import Path

from ..tools.case.case import Case
from ..tools.case.casefile.loading import load_paths
from ..tools.errors import ActbyError, UsageError
from . import matters
from .matters import Paths


def open_case(paths: Paths = (), *, matter: str | None = None, reader: str | None = None) -> Case:
    """Read papers, or load a stored matter. Paths that are given with a stored matter are added to it."""
    if matter is not None:
        if paths and (notices := matters.add_paths(matter, paths, reader).notices):
            raise ActbyError(f"The papers were added. {notices[0]}")
        return matters.stored_case(matter)
    if not paths:
        raise UsageError("There are no papers to read. Give a file, a folder or a stored matter.")
    from .readers import read_case, resolve_reader

    read = resolve_reader(reader)
    case = read_case(load_paths([Path(path) for path in paths]), read)
    # One document's failure is noted in its graph, but a model that read nothing is not what was asked for.
    if read.failure and read.used == "rules":
        raise read.failure
    return case
