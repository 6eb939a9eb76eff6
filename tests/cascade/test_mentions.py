from datetime import date

import pytest
from actby.tools.case.case import Case
from actby.tools.case.whatif.naming import find_event
from actby.tools.case.whatif.network import Network
from actby.tools.documents.loading import text_document
from actby.tools.extraction.reader import read_document

LETTER = (
    "The dismissal took place on 30 April 2024. The review deadline is two months after the dismissal, "
    "on 30 June 2024."
)


@pytest.mark.parametrize("gap", ["roughly two months", "about 2 months", "some weeks"])
def test_a_rough_mention_in_another_paper_is_the_same_event(gap):
    note = f"The review deadline came {gap} after the dismissal of 30 April 2024, in June 2024."
    documents = [text_document("letter.txt", LETTER), text_document("note.txt", note)]
    network = Network(Case(documents=documents, graphs=[read_document(each) for each in documents]))
    node, _ = find_event(network, "review deadline", date(2024, 9, 1))
    assert node.days == [date(2024, 6, 30)]
