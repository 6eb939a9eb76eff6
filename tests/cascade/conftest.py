import pytest
from actby.tools.case.case import Case
from actby.tools.documents.document import Document
from actby.tools.extraction.reader import read_document


@pytest.fixture
def bundle():
    def read(*texts, corrections=()):
        documents = [Document(f"paper{number}.txt", text) for number, text in enumerate(texts, 1)]
        graphs = [read_document(each) for each in documents]
        return Case(documents=documents, graphs=graphs, corrections=list(corrections))

    return read
