"""Readings that only the encoder can correct."""

from datetime import date

import pytest
from actby.agent import ask

pytestmark = pytest.mark.usefixtures("encoder")


def answer(text):
    return ask(text, rule="unfair-dismissal", today=date(2025, 9, 1)).answers[0]


def test_a_claim_sent_to_acas_begins_conciliation_and_is_no_filing():
    found = answer(
        "Sacked 16 June. I submitted my claim to ACAS on 1 July and got the certificate on 29 July."
    )
    # Three months end on 15 September, and the 28 days of conciliation are added.
    assert (found.deadline, found.presented) == (date(2025, 10, 13), None)


def test_a_friends_dismissal_gives_the_client_no_date():
    found = answer("My client was dismissed but hasn't told me when. Her friend Maria got fired on 2 June.")
    assert found.act_by is None
