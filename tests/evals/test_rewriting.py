from datetime import date

import pytest
from actby.evals.counterfactual.rewriting import DateShift, residuals, rewrite

ANCHOR, DAY_A = date(2022, 6, 8), date(2022, 11, 29)
MOVE = DateShift(ANCHOR, 55, DAY_A, frozenset({DAY_A, date(2023, 1, 10)}))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("8 June 2022", "2 August 2022"),
        ("08 June 2022", "02 August 2022"),
        ("8th June 2022", "2nd August 2022"),
        ("the 8th day of June 2022", "the 2nd day of August 2022"),
        ("8 Jun 2022", "2 Aug 2022"),
        ("8 JUNE 2022", "2 AUGUST 2022"),
        ("June 8, 2022", "August 2, 2022"),
        ("June 8 2022", "August 2 2022"),
        ("2022-06-08", "2022-08-02"),
        ("08/06/2022", "02/08/2022"),
        ("8.6.22", "2.8.22"),
        ("8 June\n2022", "2 August\n2022"),
        ("Wednesday 8 June 2022", "Tuesday 2 August 2022"),
        ("8 June", "2 August"),
        ("June 2022", "August 2022"),
        ("March 2022", "May 2022"),
        ("1 May 2022 and 26 April", "25 June 2022 and 20 June"),
        ("8 and 9 June 2022", "2 and 3 August 2022"),
        ("6 to 8 June 2022", "31 July to 2 August 2022"),
        ("1 November 2021 and 20 November", "26 December 2021 and 14 January 2022"),
    ],
)
def test_a_date_moves_in_its_own_style(before, after):
    result = rewrite(f"It was on {before}, he said.", MOVE)
    assert (result.text, result.residuals) == (f"It was on {after}, he said.", [])


@pytest.mark.parametrize(
    "text",
    [
        "Day A was 29 November 2022, Day B was 10 January, and the hearing was in April 2023.",
        "Rule 8 may apply to case 2201234/2022, paragraph 8.6, for £8.06.",
        "He said 31 June 2021.",
    ],
)
def test_later_dates_and_other_numbers_stay(text):
    assert rewrite(text, MOVE).text == text


def test_an_anchor_after_the_cutoff_still_moves():
    move = DateShift(date(2021, 11, 22), -68, date(2021, 11, 6))
    result = rewrite("Acas on 6 November 2021; the last act on 22 November 2021.", move)
    assert result.text == "Acas on 6 November 2021; the last act on 15 September 2021."
    assert result.anchor_hits == 1


@pytest.mark.parametrize(
    "survivor",
    [
        "8 June 2022",
        "08th Jun",
        "June 8",
        "June 2022",
        "8-Jun-22",
        "8June2022",
        "8/6",
        "8 / 6 / 22",
        "20220608",
    ],
)
def test_the_gate_finds_the_old_anchor(survivor):
    assert residuals(f"It was {survivor}.", ANCHOR, date(2022, 8, 2))


@pytest.mark.parametrize("other", ["18 June 2022", "8 June 2023", "June 2023", "June 28, 2022", "18/6/2022"])
def test_the_gate_passes_other_dates(other):
    assert residuals(f"It was {other}.", ANCHOR, date(2022, 8, 2)) == []


def test_a_date_that_lands_on_the_old_anchor_is_no_residual():
    result = rewrite("Warned on 14 April 2022, dismissed on 8 June 2022.", MOVE)
    assert (result.text, result.residuals) == ("Warned on 8 June 2022, dismissed on 2 August 2022.", [])


def test_a_bare_year_is_flagged_only_when_the_anchor_leaves_it():
    text = "On 8 June 2022, early in 2022 for him. See [2022] ICR 1 and the Act 2022."
    assert rewrite(text, MOVE).bare_years == 0
    assert rewrite(text, DateShift(ANCHOR, 300, date(2024, 1, 1))).bare_years == 1
