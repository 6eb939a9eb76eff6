import pytest
from actby.tools.documents.loading import text_document

OPENING = "Words of the judgment. " * 20


def prose(text):
    return " ".join(text_document("a", text).prose.split())


def numbered(before, line):
    """A Scottish page whose fifteenth line is `line`."""
    lines = [f"{row} more words" if row % 5 == 0 else "more words" for row in range(1, 31)]
    lines[13:15] = before, line
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("before", "line", "expected"),
    [
        ("dismissed on 3", "15 June 2025", "dismissed on 3 June 2025"),
        ("dismissed on 9 May", "15 2025 by letter", "dismissed on 9 May 2025 by letter"),
        ("dismissed on", "15 3 June 2025", "dismissed on 3 June 2025"),
        ("dismissed on", "15 June 2025", "dismissed on 15 June 2025"),
        ("within", "15 days", "within 15 days"),
        ("within 28", "15 days", "within 28 days"),
    ],
)
def test_margin_numbers_go_and_dates_stay(before, line, expected):
    assert prose(numbered(before, line)) == f"{'more words ' * 13}{expected}{' more words' * 15}"


def test_a_date_that_starts_a_line_near_a_margin_number_stays():
    assert "on 15 June 2025 when" in prose(numbered("on\n15 June 2025", "15 when"))


@pytest.mark.parametrize(
    "text",
    [
        "5 June 2025\nMeeting\n\n10 June 2025\nLetter\n\n15 June 2025\nDismissal\n\n20 June 2025\nAppeal",
        "\n".join(f"{number} A point" for number in range(1, 18)),
        "5 days in year one\nthen\n10 days in year two\nthen\n15 days after that",
        "See exhibit 2 of 4 November 2023",
        "Judgment with reasons was sent on 1 March 2017",
        "Case Number: 1234567/2025\nJUDGMENT",
        "Dismissed on ~3 June, see my_file_name, 3 * 4",
        "Date of issue:\n1 June 2025\fDate of issue:\n2 July 2025",
        "It ended on\n3\fJune 2025.",
    ],
)
def test_content_is_never_blanked(text):
    assert prose(text) == " ".join(text.split())


@pytest.mark.parametrize(
    "boilerplate",
    [
        "Case Number: 1234567/2025",
        "4\nCase No. 1234567/2025 & 1234568/2025",
        "4100123/2025   Page 7",
        "Page 2 of 9",
        "- 4 -",
        "10.5 Reserved judgment with reasons – rule 62   3   March 2017",
        "PH-Ord 2 of 4 November 2023",
        "2 of 4 November 2023",
        "(cid:431)",
    ],
)
def test_boilerplate_goes_from_text_with_no_page_breaks(boilerplate):
    assert (
        prose(f"{OPENING}It was due by\n{boilerplate}\n3 June 2025.")
        == f"{OPENING}It was due by 3 June 2025."
    )


def test_a_letters_repeated_date_survives_once():
    bodies = ["Your job ends on", "1 August 2025.", "Yours"]
    pages = [
        f"Acme Ltd\n11 July 2025\n{body}\nRegistered in Wales\n{n}\n" for n, body in enumerate(bodies, 1)
    ]
    assert prose("\f".join(pages)) == "Acme Ltd 11 July 2025 Your job ends on 1 August 2025. Yours"


def test_dates_that_differ_by_page_all_stay():
    assert prose("1 July 2025\nFirst\f2 July 2025\nSecond") == "1 July 2025 First 2 July 2025 Second"


@pytest.mark.parametrize(
    "text",
    [
        "**11 July** 2025",
        "## 11 July 2025",
        "*11 July* 2025",
        "__11__ _July_ 2025",
        "> 11 July\n> 2025",
        "[11 July](./letter.pdf) `2025`",
        "***11&nbsp;July 2025***",
    ],
)
def test_markdown_marks_do_not_split_a_date(text):
    assert prose(text) == "11 July 2025"
