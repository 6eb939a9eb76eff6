"""Run a reader over documents, so that a failure on one does not lose the rest."""

import os
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..errors import ActbyError
from ..tdg.model import Graph
from .document import Document
from .limits import OUT_OF_MEMORY
from .unread import Unread


class Readings(NamedTuple):
    """The documents that were read, a graph for each, and those that were not."""

    documents: list[Document]
    graphs: list[Graph]
    unread: list[Unread]


def read_each(documents: Sequence[Document], read: Callable[[Document], Graph]) -> Readings:
    """Read each document, and list those that fail. An ActbyError concerns the whole run, so it is raised."""
    readings = Readings([], [], [])
    for document in documents:
        try:
            readings.graphs.append(read(document))
        except Exception as error:
            if isinstance(error, ActbyError) or document.is_question or os.environ.get("ACTBY_DEBUG"):
                raise
            readings.unread.append(Unread(document=document.name, reason=_reason(error)))
        else:
            readings.documents.append(document)
    return readings


def _reason(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return OUT_OF_MEMORY
    return (
        f"Actby's reader failed on its text ({type(error).__name__}); give its dates in your own words, "
        "and please report this"
    )
