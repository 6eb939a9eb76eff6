"""Boxed digits, footnote marks, named days and missing years. Expectations are from the calendar."""

from datetime import date

import pytest
from actby.tools.extraction.temporal.scanner import scan

TODAY = date(2026, 12, 21)  # a Monday

PAPERS = [
    ("5.1 When did your employment end?\n0 7 0 9 2 0 2 6\n5.2 Job title", "2026-09-07"),
    ("Leaving date DD MM YYYY\n30  10  2026", "2026-10-30"),
    ("Date of dismissal | 1 | 4 | 0 | 8 | 2 | 0 | 2 | 6 |", "2026-08-14"),
    ("Employment ended [2][8] [0][2] [2][0][2][6]", "2026-02-28"),
    ("Date of issue: 1 6 / 1 1 / 2 0 2 6", "2026-11-16"),
    ("Finished\n0 2 1 0 2 0 2 6\nD D M M Y Y Y Y", "2026-10-02"),
    ("Leaving date\nDay 09 Month 10 Year 2026", "2026-10-09"),
    ("Date of leaving 03 11 26", "2026-11-03"),
    ("Account number 1 2 0 3 2 0 2 4", ""),
    ("Sort code 20 11 26", ""),
    ("Scores were 1 2 1 1 2 0 2 2 across the panel.", ""),
    ("Call us any date on 0 1 1 3 2 0 2 6 4 4 1", ""),
    ("She was dismissed on 4 September 2026² and appealed.", "2026-09-04"),
    ("She was dismissed on 4/9/2026†.", "2026-09-04"),
    ("She was dismissed on 4 September 2026[3] by letter.", "2026-09-04"),
    ("She left on 4 September 20267 and appealed.\n\n7 See the bundle.", "2026-09-04"),
    ("She left on 4 September 2026.14 She appealed.\n\n14 Bundle, page 3.", "2026-09-04"),
    ("She left on 4 September 20267 and appealed.", "?"),
    ("He was dismissed on the Monday after Boxing Day 2025.", "2025-12-29"),
    ("He resigned on the Friday before New Year's Day 2026.", "2025-12-26"),
    ("File note - 3 December 2026\nHer notice ran out 14 August.", "2026-12-03 2026-08-14"),
    (
        "Telephone note (8 January 2027)\nSacked 30 June. Appeal is on 19 January.",
        "2027-01-08 2026-06-30 2027-01-19",
    ),
    ("Drop-in session, Leeds, 15 December 2026\nShe was let go on 2 September.", "2026-12-15 2026-09-02"),
    ("Note of call with client, 2 November 2026\nShe was sacked yesterday.", "2026-11-02 2026-11-01"),
]
ACCOUNTS = [
    ("suspended 3/8 let go 9/10 cert arrived 11/11", "2026-08-03 2026-10-09 2026-11-11"),
    ("I sent the form in 4.11.26", "2026-11-04"),
    ("Sacked at the start of October (the 2nd).", "2026-10-02"),
    ("They fired me on the 5. November 2026.", "2026-11-05"),
    ("sacked day before yesterday, cert came this mornin", "2026-12-19 2026-12-21"),
    ("He intends to file on 8 January.", "2027-01-08"),
    ("They chase a gas bill from February 2025. Served 30 November.", "2025-02 2024-11-30|2026-11-30"),
    ("They chase a gas bill from April 2025. Served 30 November.", "2025-04 2026-11-30"),
    ("They sacked me the Friday before Halloween.", "2026-10-30"),
    ("I got the push on the Tuesday after Bonfire Night", "2026-11-10"),
    ("Fired Boxing Day, lovely.", "2025-12-26"),
    ("My last day will be Christmas Eve.", "2026-12-24"),
    ("I was sacked the Friday before Christmas", "2026-12-18"),
    ("I was let go two days before Valentine's Day.", "2026-02-12"),
    ("They told me the day after St Patrick's Day.", "2026-03-18"),
    ("I was sacked on the Wednesday after Easter.", "2026-04-08"),
    ("I left on New Year's Eve 2024.", "2024-12-31"),
    ("I was sacked the week before Halloween.", "2026-10-24|2026-10-18|2026-10-30"),
    ("I was sacked after the Halloween party and lost my Christmas bonus.", ""),
    ("I was sacked on 31 October (Halloween).", "2026-10-31"),
    ("I have an invoice from April 2025. The claim form was served on 7 December.", "2025-04 2026-12-07"),
    ("I have a letter from April 2025. I was sacked on 7 December.", "2025-04 2025-12-07|2026-12-07"),
    ("I was sacked on the August bank holiday.", "2026-08-31|2026-08-03"),
    ("I was sacked the day after the spring bank holiday.", "2026-05-26"),
]


def read(text, **how):
    dates = scan(text, **how).dates
    return " ".join("|".join([each.value or "?", *each.other_readings]) for each in dates)


@pytest.mark.parametrize(("text", "expected"), PAPERS)
def test_a_paper(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(("text", "expected"), ACCOUNTS)
def test_an_account(text, expected):
    assert read(text, written=TODAY, is_question=True) == expected
