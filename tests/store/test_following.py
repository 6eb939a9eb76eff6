"""A date that was worked out follows the user's word on the date that it is counted from."""

from datetime import date

import pytest
from actby.tools.case.analysis import answer_rule
from actby.tools.case.case import Case
from actby.tools.case.corrections import Correction
from actby.tools.documents.loading import text_document
from actby.tools.extraction.reader import read_document


@pytest.mark.parametrize(
    ("text", "ended", "deadline"),
    [
        (
            "I was given notice on 3 January 2024. My employment ended one month after the notice was given.",
            date(2024, 1, 27),
            date(2024, 4, 26),
        ),
        ("On 3 January 2024 I was given four weeks' notice.", date(2024, 1, 24), date(2024, 4, 23)),
    ],
)
def test_settling_the_notice_moves_the_end_of_employment(text, ended, deadline):
    document = text_document("account", text)
    case = Case(documents=[document], graphs=[read_document(document)])
    case.corrections.append(Correction(event="notice_given", day=date(2023, 12, 27)))

    answer = answer_rule(case, "unfair-dismissal", date(2024, 2, 1))

    assert (answer.anchor, answer.deadline) == (ended, deadline)
    as_written = [fact.value for fact in case.corrected_graphs()[0].facts if fact.event == "notice_given"]
    assert as_written == ["2024-01-03"]
