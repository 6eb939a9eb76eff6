from datetime import date

import pytest
from actby.tools.case.whatif.interval import between
from actby.tools.case.whatif.unread import unread_dates

TODAY = date(2025, 6, 1)
DISMISSED = "I was dismissed on 3 March 2025."


@pytest.mark.parametrize(
    ("texts", "order", "basis", "gaps"),
    [
        ([DISMISSED, "I raised a grievance on 10 April 2025."], "a_first", "dates", [(38, 38)]),
        ([DISMISSED, "I raised a grievance in January 2025."], "b_first", "dates", [(-61, -31)]),
        ([DISMISSED, "I raised a grievance in March 2025."], "unknown", "none", [(-2, 28)]),
        ([DISMISSED, "I raised a grievance on 3 March 2025."], "same_day", "dates", [(0, 0)]),
        ([DISMISSED], "unknown", "none", []),
        ([DISMISSED, "The grievance was raised before the dismissal."], "b_first", "wording", []),
        (
            ["The grievance was raised before the investigation. "
             "The investigation took place before the dismissal."],
            "b_first", "wording", [],
        ),
        (
            [DISMISSED, "Your employment ended on 7 March 2025.", "I raised a grievance on 5 March 2025."],
            "disputed", "dates", [(2, 2), (-2, -2)],
        ),
    ],
)  # fmt: skip
def test_order_and_interval(bundle, texts, order, basis, gaps):
    result = between(bundle(*texts), "the dismissal", "the grievance", TODAY)
    assert (result.order, result.basis) == (order, basis)
    assert [(each.least, each.most) for each in result.gaps] == gaps


def test_the_deadline_is_ours_and_not_one_that_a_paper_states(bundle):
    result = between(bundle(f"{DISMISSED} The deadline is 9 July 2025."), "today", "the deadline", TODAY)
    assert result.b.values == ["2025-06-02"]


@pytest.mark.parametrize(
    "words",
    [
        "half term", "Easter", "31 June 2025", "3 Chwefror 2025", "14 marca 2025", "1?/03/2025",
        "2025年3月4日",

        "a while ago", "Eid", "xx/xx/2025", "12/03/202",
    ],
)  # fmt: skip
def test_date_like_text_is_listed_and_cited(bundle, words):
    case = bundle(f"{DISMISSED} The meeting was around {words}. Nothing came of it.")
    (found,) = unread_dates(case).dates
    assert found.text == words
    assert words in found.citation.quote == case.documents[0].text[found.citation.start : found.citation.end]


def test_read_dates_and_other_figures_are_not_listed(bundle):
    text = (
        f"{DISMISSED} You may appeal by 10/03/2025 under clause 4.2.1 and the Equality Act 2010. "
        "Paragraph 3 may "
        "apply. I was paid £1,250.50 on 28 February 2025, reference R000973/26/14, at 12 Market Street."
    )
    assert unread_dates(bundle(text)).dates == []
