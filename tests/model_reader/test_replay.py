"""Texts that the rule reader gets wrong, with fixtures written by a model. They are not a model's score.

Each reply was written cold, from the request alone. No second look at a passage gets a usable answer here.
Where `expect` is "confirm", only the model gives the date or its year, so it sets the date to act by.
"""

import json
from datetime import date
from pathlib import Path

import pytest
from actby.agent.readers import read_all
from actby.tools.case.analysis import answer_rule
from actby.tools.case.case import Case
from actby.tools.documents.text import text_document
from actby.tools.engine.compute import compute
from actby.tools.packs.catalogue import get_pack

LINES = Path(__file__).with_name("readings.jsonl").read_text(encoding="utf-8").splitlines()


def day(value):
    return value and date.fromisoformat(value)


@pytest.mark.parametrize("reader", ["both", "model"])
@pytest.mark.parametrize("case", [json.loads(line) for line in LINES], ids=lambda case: case["id"])
def test_the_answer_follows_the_model_and_is_never_late(model_server, client, case, reader):
    model_server.always(lambda request: {"answers": []} if "[[" in request.text else case["reply"])
    today = day(case["today"])
    documents = [text_document("question", case["text"], written=today, is_question=True)]
    graphs = read_all(documents, reader, client)
    answer = answer_rule(Case(documents=documents, graphs=graphs), case["rule"], today)
    start = min(map(day, case["candidates"] or [case["anchor"]]))
    steps = day(case["day_a"]), day(case["day_b"])
    true = compute(get_pack(case["rule"]), start, *steps).deadline
    assert answer.act_by == true
    assert answer.deadline == (true if case["expect"] == "answer" else None)
    assert (answer.day_a, answer.day_b, answer.presented) == (*steps, day(case["presented"]))
