"""Choosing a reader, and reading documents for the experiments that use the graph itself."""

from contextlib import suppress

from ...agent.readers import read_all, resolve_reader
from ...tools.case.store.intake import text_digest
from ...tools.documents.document import Document
from ...tools.errors import ActbyError
from ...tools.tdg.model import Graph

READER_NAMES = {"rules": "the rule reader", "model": "the model reader", "both": "both readers"}


def chosen_reader(reader: str | None) -> str:
    """The default for the user's settings. A reader that needs a model and has none is refused."""
    return resolve_reader(reader).name


def read_uncached(documents: list[Document], reader: str) -> list[Graph]:
    """Read each document. A model reads afresh, or the archive would lack its raw replies."""
    if reader == "rules":
        return read_all(documents, reader, None)
    from ...agent.llm.reading.cache import forget_document
    from ..runs.recording import model_client

    for document in documents:
        with suppress(ActbyError):
            forget_document(text_digest(document))
    return read_all(documents, reader, model_client())
