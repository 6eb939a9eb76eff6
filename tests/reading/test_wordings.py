"""Many ways of saying one thing. The labels are model-labelled."""

from datetime import date
from pathlib import Path

import pytest
from actby.tools.case.analysis import answer_rule
from actby.tools.case.case import Case
from actby.tools.documents.loading import text_document
from actby.tools.extraction.reader import read_document

HERE = Path(__file__).parent
ENDINGS = {"termination", "last_day_worked", "resignation", "dismissal_sent"}
BINDING = ENDINGS | {"acas_day_a", "acas_day_b", "claim_presented"}
TODAY = date(2026, 12, 21)


def wordings():
    """Sentences under an [event] heading, with @ for the date in question."""
    for line in (HERE / "wordings.txt").read_text("utf-8").splitlines():
        if line.startswith("["):
            event = line.strip("[]")
        else:
            yield event, line


@pytest.mark.parametrize(("event", "sentence"), list(wordings()))
def test_a_wording(event, sentence):
    facts = read_document(text_document("paper", sentence.replace("@", "9 July 2024"))).facts
    real = [fact for fact in facts if fact.stance not in ("rejected", "hypothetical")]
    events = {fact.event for fact in real if fact.value == "2024-07-09"}
    if event == "none":
        assert not events & BINDING
    else:
        assert events & (ENDINGS if event == "termination" else {event})


@pytest.mark.parametrize("row", (HERE / "questions.txt").read_text("utf-8").splitlines())
def test_the_anchor_in_a_question(row):
    rule, anchor, question = row.split("|")
    graph = read_document(text_document("question", question, written=TODAY, is_question=True))
    assert str(answer_rule(Case(graphs=[graph]), rule, TODAY).anchor or "-") == anchor
