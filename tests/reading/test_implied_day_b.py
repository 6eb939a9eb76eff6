from datetime import date

import pytest
from actby.tools.documents.loading import text_document
from actby.tools.extraction.reader import read_document

OPENING = "The claim was presented on 3 March 2024. He notified Acas on 2 February 2024. "


def days_b(sentence):
    facts = read_document(text_document("reasons.txt", OPENING + sentence)).facts
    return [fact.day for fact in facts if fact.event == "acas_day_b"]


@pytest.mark.parametrize(
    "sentence",
    [
        "The limit expired on 8 February 2024 and the claim which was 30 presented on 3 March 2024 was over "
        "three weeks late.",
        "What he did on 3 March 2024 was over three weeks late.",
        "His waiting ended on 3 March 2024.",
    ],
)
def test_the_day_of_the_claim_is_not_taken_for_the_end_of_conciliation(sentence):
    assert days_b(sentence) == []


def test_a_certificate_may_still_share_the_day_of_the_claim():
    assert days_b("Conciliation was over on 3 March 2024.") == [date(2024, 3, 3)]
