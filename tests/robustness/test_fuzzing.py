from datetime import date

import pytest
from actby.tools.documents.loading import text_document
from actby.tools.errors import UsageError
from actby.tools.extraction.temporal.scanner import scan
from actby.tools.extraction.temporal.typed import parse_date
from actby.tools.periods import Period
from hypothesis import given, settings
from hypothesis import strategies as st
from robustness import fuzz

SPELLINGS = ["%d %B %Y", "%d %b %Y", "%B %d, %Y", "%d/%m/%Y", "%d.%m.%Y", "%Y-%m-%d", "%A %d %B %Y"]


@pytest.mark.parametrize("target", fuzz.TARGETS)
def test_a_quick_run_of_the_fuzzer(target):
    for seed in range(25):
        fuzz.run_one(target, seed)


@given(st.dates(date(1900, 1, 1), date(2199, 12, 31)), st.sampled_from(SPELLINGS))
def test_a_typed_date_is_read_back(day, spelling):
    assert parse_date(day.strftime(spelling), today=fuzz.TODAY) == day


@given(st.text(max_size=20) | st.text("0123456789/-. mayT:²٣", max_size=14))
def test_any_typed_text_is_a_date_or_a_clear_refusal(text):
    try:
        assert 1900 <= parse_date(text, today=fuzz.TODAY).year <= 2199
    except UsageError as error:
        assert str(error).isprintable()


@given(st.integers(1, 999), st.sampled_from(["days", "weeks", "months", "years"]))
def test_a_duration_is_read_back(number, unit):
    [found] = scan(text := f"within {number} {unit} of it").durations
    assert (found.period, text[found.start : found.end]) == (Period(**{unit: number}), f"{number} {unit}")


@settings(max_examples=25)
@given(st.text(max_size=30), st.dates(date(1990, 1, 1), date(2026, 1, 1)))
def test_no_text_before_a_date_puts_its_offsets_out(before, day):
    written = day.strftime("%d %B %Y")
    (graph,) = fuzz.answer([text_document("letter", f"{before}\n\nI was dismissed on {written}.")]).graphs
    assert (day, written) in [(fact.day, fact.raw_text) for fact in graph.facts]
