"""Several documents over the wire: they are read at once, and a failure costs only its own."""

from datetime import date

import pytest
from actby.agent import matters
from actby.agent.cases import open_case
from actby.tools.case.analysis import answer_rule
from actby.tools.case.store.matters import create_matter
from loopback import delayed, failure

IDIOM = "They pulled the plug on me on 11 July 2025"


@pytest.fixture
def papers(tmp_path, model_server):
    def respond(request):
        if "rude remark" in request.text:
            return failure(400, code="content_filter")
        ending = {"id": "a", "quote": IDIOM, "date_words": "11 July 2025", "event": "termination"}
        return delayed(0.5, {"facts": [ending] if IDIOM in request.text else []})

    model_server.always(respond)
    texts = {"a.txt": "There was a rude remark.", "b.txt": IDIOM, "c.txt": "Thank you for your note."}
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    return [tmp_path / name for name in texts]


def assert_only_one_was_lost(case, server):
    answer = answer_rule(case, "unfair-dismissal", date(2025, 8, 1))
    assert answer.deadline == date(2025, 10, 10)
    assert any("could not read a.txt" in note.text for note in answer.notes)
    assert server.most_at_once > 1


def test_a_refused_document_costs_only_its_own_reading(papers, model_server):
    assert_only_one_was_lost(open_case(papers), model_server)


def test_a_stored_matter_names_the_document_too(papers, model_server):
    matter = create_matter("Sam").id
    [notice] = matters.add_paths(matter, papers).notices
    assert "a.txt" in notice and "b.txt" not in notice
    assert_only_one_was_lost(matters.stored_case(matter), model_server)
