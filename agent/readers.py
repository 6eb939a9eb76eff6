"""Which reader reads, and the fall back to the rule reader when a model fails."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from ..tools.binding.parties.identify import identify
from ..tools.case.case import Case
from ..tools.case.casefile.graphs import rename_graph
from ..tools.case.correction import brought_by
from ..tools.documents.document import Document, Papers
from ..tools.documents.failures import Readings, read_each
from ..tools.documents.loading import why_nothing_was_read
from ..tools.errors import ActbyError, UsageError
from ..tools.extraction.reader import read_document
from ..tools.tdg.model import Graph
from .llm.settings import ModelSettings

if TYPE_CHECKING:
    from .llm.client import ModelClient

READERS = ("rules", "model", "both")


def connect(reader: str | None) -> tuple[str, "ModelClient | None"]:
    """The reader to use, and a client if the user has set a model."""
    if reader is not None and reader not in READERS:
        raise UsageError(f"There is no reader {reader[:40]!r}. Use rules, model or both.")
    settings = ModelSettings.from_env()
    if settings is None:
        if reader not in (None, "rules"):
            raise UsageError(f"--reader {reader} needs a model. Set ACTBY_MODEL, or use --reader rules.")
        return "rules", None
    from .llm.client import ModelClient

    return reader or "both", ModelClient(settings)


def read_readable(
    documents: Sequence[Document],
    reader: str,
    client: "ModelClient | None",
    progress: Callable[[str], None] = lambda _: None,
) -> Readings:
    """As `read_all`, but a document on which the reader fails is reported as unread."""
    return read_each(documents, lambda document: read_all([document], reader, client, progress)[0])


def read_case(papers: Papers, reader: str, client: "ModelClient | None") -> Case:
    """Raises ActbyError if nothing can be read."""
    documents, graphs, failed = read_readable(papers.documents, reader, client)
    unread = [*failed, *papers.unread]
    if not documents:
        raise ActbyError(why_nothing_was_read([], unread))
    return Case(
        documents=documents, graphs=graphs, unread=unread, corrections=brought_by(papers), place=papers.place
    )


def read_all(
    documents: Sequence[Document],
    reader: str,
    client: "ModelClient | None",
    progress: Callable[[str], None] = lambda _: None,
) -> list[Graph]:
    """Raises ModelError if the model fails on any document, so that no answer rests on half a reading."""
    graphs: list[Graph] = []
    for document in documents:
        progress(f"Reading {document.name}")
        if document.graph:
            graphs.append(rename_graph(document.graph, document.name))
        elif client is None or reader == "rules":
            graphs.append(identify(document, read_document(document)))
        else:
            from .llm.reading.cross_check import read_with_both
            from .llm.reading.model_reader import read_with_model

            read = read_with_both if reader == "both" else read_with_model
            graphs.append(identify(document, read(document, client)))
    return graphs
