from datetime import date

import pytest
from actby.tools.errors import UsageError
from actby.tools.extraction.temporal.typed import parse_date

TODAY = date(2025, 7, 12)


@pytest.mark.parametrize(
    "text",
    [
        "11/7/25", "11.07.2025", "2025-07-11", "2025-07-11T16:30", "Friday 11th of July 2025",
        "July 11, 2025", "11Jul25", "the eleventh of july 2025", "20250711", " Yesterday ",
    ],
)  # fmt: skip
def test_spellings(text):
    assert parse_date(text, today=TODAY) == date(2025, 7, 11)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("31 June 2025", "June has 30 days"),
        ("Monday 11 July 2025", "is a Friday, not a Monday"),
        ("July 2025", "has no day"),
        ("11 July", "has no year"),
        ("07/23/2025", "If you mean 23 July 2025"),
        ("11/7/0025", "has the year 25"),
        ("11/7/202", "is not a date"),
        ("soon\nplease", "is not a date"),
        ("", "is not a date"),
    ],
)
def test_a_doubt_is_one_line_naming_its_cause(text, cause):
    with pytest.raises(UsageError, match=cause) as raised:
        parse_date(text, today=TODAY)
    assert "\n" not in str(raised.value)
