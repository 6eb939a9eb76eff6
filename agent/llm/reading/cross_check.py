"""Both readers at once: agreement raises confidence, and disagreement goes to the gate."""

from ....tools.documents.document import Document
from ....tools.tdg.model import Graph
from ..client import ModelClient
from .merging import merge
from .model_reader import model_graph
from .source import Source


def read_with_both(document: Document, client: ModelClient) -> Graph:
    """Every fact that either reader finds. Raises ModelError if any part cannot be read."""
    source = Source(document)
    return merge(source, model_graph(source, client), cross_check=True)
