"""Review papers, ask a question, or read a file into its graph of facts."""

from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any

from ..tools.case.casefile.loading import load_paths
from ..tools.case.outcome import Outcome
from ..tools.errors import UsageError
from ..tools.render.unread import unread_note
from ..tools.tdg.model import Graph
from .matters import Paths
from .readers import read_case, resolve_reader


def review(
    paths: Paths = (),
    *,
    matter: str | None = None,
    rule: str | None = None,
    place: str | None = None,
    reader: str | None = None,
    today: date | None = None,
) -> Outcome:
    """The deadlines in one matter's files and folders, or in a stored matter, to which they are added."""
    if not paths and matter is None:
        raise UsageError("There is nothing to review. Give a file, a folder or a stored matter.")
    return _run(paths, today, question=None, matter=matter, rule=rule, place=place, reader=reader)


def ask(
    question: str,
    paths: Paths = (),
    *,
    matter: str | None = None,
    rule: str | None = None,
    place: str | None = None,
    reader: str | None = None,
    today: date | None = None,
) -> Outcome:
    """The deadlines in a question, read together with any papers, and a reply in plain words."""
    if not question.strip():
        raise UsageError("The question is empty. Say what happened, and when.")
    return _run(paths, today, question=question, matter=matter, rule=rule, place=place, reader=reader)


def extract(path: str | PathLike[str], reader: str | None = None) -> list[Graph]:
    """The graph of each document in a file. Its notes name any page left unread, or a model's failure."""
    read = resolve_reader(reader)
    case = read_case(load_paths([Path(path)]), read)
    case.graphs[0].notes += [*map(unread_note, case.unread), *read.notices]
    return case.graphs


def _run(paths: Paths, today: date | None, **options: str | None) -> Outcome:
    from .graph import compiled_graph

    # A lone string is a sequence too, and would otherwise be read letter by letter.
    names = [str(paths)] if isinstance(paths, str | PathLike) else [str(path) for path in paths]
    request: Any = {**options, "paths": names, "today": today and today.isoformat()}
    return Outcome.model_validate(compiled_graph().invoke(request)["outcome"])
