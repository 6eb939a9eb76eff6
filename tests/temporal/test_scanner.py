import random
from datetime import date
from itertools import pairwise

import pytest
from actby.tools.extraction.temporal.scanner import scan
from actby.tools.periods import bounds_of

TODAY = date(2026, 12, 21)  # a Monday


def readings(found):
    """Each date as "value", or "value|other|other"."""
    return " ".join("|".join([str(m.value), *m.other_readings]) for m in found.dates)


@pytest.mark.parametrize(
    "words",
    [
        "11 July 2025", "11th of july, 2025", "11 th JULY 2025", "July 11, 2025", "July the 11th 2025",
        "eleventh of July 2025", "11th day of July 2025", "11-Jul-25", "11Jul25", "11 Jul '25", "11/7/25",
        "11.07.2025", "11.7.25", "2025-07-11", "Friday, the 11th July 2025", "11\r\nJuly\r\n2025",
        "11 July" + " " * 900 + "\n\n2025", "11\u00a0July\u00a02025",
    ],
)  # fmt: skip
def test_each_spelling_is_one_date_with_its_own_offsets(words):
    text = f"İlker   left on {words}, we think."
    (mention,) = scan(text).dates
    assert (mention.value, text[mention.start : mention.end], mention.problem) == ("2025-07-11", words, None)


@pytest.mark.parametrize(
    "text",
    [
        "Mrs May says that rule 4 may apply and that staff may march.",
        "See the Equality Act 2010, [2024] EAT 12 and SI 2014/254, in case 2201234/2025.",
        "Under clause 1.2.10 we paid £2025 at 10.30 to sort code 20-11-25.",
        "The desk runs 24/7 on 1/2 pay, on the 3rd floor, for the 2nd respondent.",
        "Page footer 3 of 7 October 2022",
        "I spoke to June Patel.",
    ],
)
def test_lookalikes_are_not_dates(text):
    assert scan(text, written=TODAY).dates == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Talks ran between 4 and 19 May 2023.", "2023-05-04 2023-05-19"),
        ("Leave: 4–19 May 2023.", "2023-05-04 2023-05-19"),
        ("Off from 20 December to 6 January 2025.", "2024-12-20 2025-01-06"),
        ("Absent on the 2nd and 9th May and 3 June 2023.", "2023-05-02 2023-05-09 2023-06-03"),
        ("She left on 6 March 2024 and rang Acas on 2 April.", "2024-03-06 2024-04-02"),
        ("He left on 20 December 2023. Acas heard on the 4th.", "2023-12-20 2024-01-04"),
        ("Told on 28 February 2024, she left two days later.", "2024-02-28 2024-03-01"),
        ("Told on 8 May 2024, she left the next day, on the 9th.", "2024-05-08 2024-05-09"),
        ("From 2 May 2024 to 9 June 2024; paid on the former date.", "2024-05-02 2024-06-09 2024-05-02"),
        ("It ended on 7 25 June 2025.", "2025-06-07"),
        ("It ended on 25 7 June 2025.", "2025-06-07"),
        ("It ended on 7 June 30 2025.", "2025-06-07"),
        ("It ended on 10 25 June 2025.", "2025-06-10|2025-06-25"),
        ("1 15 June 2025 Warned\n2 20 June 2025 Dismissed", "2025-06-15 2025-06-20"),
        ("Hired 03/28/2024, fired 06/02/2025.", "2024-03-28 2025-06-02"),
        ("On 03/28/2024, 29/03/2024 and 06/02/2025.", "2024-03-28 2024-03-29 2025-02-06|2025-06-02"),
        ("It ends today, and began on 4 May.", "None None"),
        (
            "3 March 2025\n\nDear Jo,\nWe met on 16 December. Appeal by 10 March.",
            "2025-03-03 2024-12-16 2025-03-10",
        ),
    ],
)
def test_documents(text, expected):
    assert readings(scan(text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("They sacked me on 28 December.", "2025-12-28"),
        ("My notice ends on 15 January.", "2027-01-15"),
        ("My EDT is 5 March.", "2026-03-05|2027-03-05"),
        ("I joined on 2 May 2017. They fired me on 9 October.", "2017-05-02 2026-10-09"),
        ("My first day was 2 May 2017 and I was fired on 9 October.", "2017-05-02 2026-10-09"),
        ("Dismissed 9 May 2019. I went to Acas on 1 July.", "2019-05-09 2019-07-01"),
        ("I was warned on 3 March 2024. I was sacked on 5 June.", "2024-03-03 2024-06-05|2026-06-05"),
        ("I was sacked on 10 December and rang Acas on 5 February.", "2025-12-10 2026-02-05"),
        ("I was sacked on Monday 3 November.", "2025-11-03"),
        ("sacked on 4 may, appealed on the 11th", "2026-05-04 2026-05-11"),
        ("I quit on the 30th.", "2026-11-30"),
        ("I quit last Thursday and emailed yesterday.", "2026-12-17 2026-12-20"),
        ("I quit three weeks ago.", "2026-11-30"),
        ("I quit a couple of weeks ago.", "2026-12-07|2026-11-30|2026-12-14"),
        ("I quit last week, having been warned last month.", "2026-12-14|2026-12-20 2026-11"),
        ("fired 3/11, acas 5/12", "2026-11-03 2026-12-05"),
    ],
)
def test_questions(text, expected):
    assert readings(scan(text, written=TODAY, is_question=True)) == expected


@pytest.mark.parametrize(
    ("text", "expected", "problem"),
    [
        ("on 31 April 2025", "None", "April has 30 days"),
        ("on 29/02/2025", "None", "February 2025 has 28 days"),
        ("on 11 July 20255.", "None", "year is mistyped"),
        ("on Friday 12 July 2025", "2025-07-12|2025-07-11", "is a Saturday, not a Friday"),
    ],
)
def test_slips_are_flagged_and_not_mended(text, expected, problem):
    found = scan(text, written=TODAY)
    assert readings(found) == expected
    assert problem in found.dates[0].problem


@pytest.mark.parametrize(
    ("text", "written", "is_decision"),
    [
        ("Oak Ltd\n2 Elm Road\n\n5 May 2025\n\nDear Sam,", date(2025, 5, 5), False),
        ("From: HR\nSent: Mon, 5 May 2025 09:12\n\nHello", date(2025, 5, 5), False),
        ("5 May 2025\nWarned\n\n9 May 2025\nDismissed", None, False),
        ("Dear Sam\n\n5 May 2025\n\nYou are dismissed.", date(2025, 5, 5), False),
        ("Re: your hearing of 5 May 2025\nDear Sam", None, False),
        ("Date of dismissal:\n5 May 2025\n", None, False),
        (
            "REASONS\nShe left on 2 May 2024.\nEmployment Judge Ash\nDate: 5 May 2025\n",
            date(2025, 5, 5),
            True,
        ),
        ("REASONS\nAn order was sent to the parties on 5 May 2025 and ignored.", None, True),
    ],
)
def test_own_date(text, written, is_decision):
    found = scan(text)
    assert (found.written, found.is_decision) == (written, is_decision)
    assert (found.dateline is not None) == (written is not None)


@pytest.mark.parametrize(
    ("words", "iso", "kind"),
    [
        ("3-month", "P3M", "calendar"),
        ("four weeks’", "P4W", "calendar"),
        ("thirty (30) days", "P30D", "calendar"),
        ("one hundred and twenty days", "P120D", "calendar"),
        ("a fortnight", "P2W", "calendar"),
        ("a quarter of a year", "P3M", "calendar"),
        ("a year and a day", "P1Y1D", "calendar"),
        ("a month and a half", "P1M15D", "calendar"),
        ("two and half months", "P2M15D", "calendar"),
        ("ten business days", "P10D", "working"),
        ("7 clear days", "P7D", "clear"),
    ],
)
def test_durations(words, iso, kind):
    text = f"Give   {words} notice."
    [found] = scan(text).durations
    assert (found.period.iso, found.day_kind, text[found.start : found.end]) == (iso, kind, words)


@pytest.mark.parametrize(
    "text", ["46 years old", "£80 a day", "37 hours a week", "48 hours", "the 2024 year"]
)
def test_ages_and_rates_are_not_durations(text):
    assert not scan(text).durations


def test_any_jumble_gives_valid_ordered_mentions():
    vocabulary = (
        "Fridays Setpember on4 2O25 working gone sacked certificate \xad \u200b yesterday "
        "0 1 5 15 29 31 35 00 9999 2024 1900 1st 30th 31st first twenty a half May may February Sept Friday "
        "last next this the of on to and in since day days weeks months years year ago later earlier same "
        "following latter date today summer will was Acas 1/2 29/2 13/13/24 2.3.25 2024-02-30 - , . ( ) İ"
    )
    words = vocabulary.split()
    chance = random.Random(7)
    for _ in range(3000):
        text = "".join(
            chance.choice(words) + chance.choice([" "] * 6 + ["", "\n\n", "   "]) for _ in range(16)
        )
        found = scan(text, written=chance.choice([None, TODAY]), is_question=chance.random() < 0.5)
        spans = sorted((m.start, m.end) for m in (*found.dates, *found.durations))
        assert all(0 <= start < end <= len(text) for start, end in spans), text
        assert all(one[1] <= other[0] for one, other in pairwise(spans)), text
        assert all(one.end <= other.start for one, other in pairwise(found.dates)), text
        for mention in found.dates:
            assert bounds_of(mention.value) if mention.value else mention.problem, text
