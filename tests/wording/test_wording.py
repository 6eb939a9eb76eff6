from datetime import date

import pytest
from actby.tools.engine.answer import Answer
from actby.tools.engine.compute import compute
from actby.tools.packs.catalogue import get_pack
from actby.tools.render.headline import deadline_line
from actby.tools.render.reply import reply_text
from actby.tools.text.quoting import QUOTE_LENGTH, excerpt

ANCHOR, DAY_A, DAY_B = date(2025, 7, 11), date(2025, 9, 1), date(2025, 10, 1)


def answer(*dates, today=DAY_B, rule="unfair-dismissal"):
    return compute(get_pack(rule), ANCHOR, *dates, today=today)


@pytest.mark.parametrize(
    ("dates", "today", "line"),
    [
        ((), DAY_B, "Friday 10 October 2025 is the last day to contact Acas: 9 days left."),
        ((DAY_A, DAY_B), date(2025, 11, 8), "Sunday 9 November 2025 is the last day to file: 1 day left."),
        ((DAY_A, DAY_B), date(2025, 11, 9), "Sunday 9 November 2025 is the last day to file: that is today."),
        ((DAY_A, DAY_B), date(2025, 11, 11), "Sunday 9 November 2025 was the last day to file: 2 days ago."),
        ((DAY_A,), DAY_B, "Friday 10 October 2025 or later: paused for Acas, at least 9 days left."),
    ],
)
def test_headline_before_filing(dates, today, line):
    assert deadline_line(answer(*dates, today=today)) == line


@pytest.mark.parametrize(
    ("day", "verdict"), [(7, "in time, 2 days early"), (9, "in time, on the day"), (10, "1 day late")]
)
def test_headline_after_filing(day, verdict):
    line = deadline_line(answer(DAY_A, DAY_B, date(2025, 11, day), today=date(2025, 12, 1)))
    assert line == f"Sunday 9 November 2025 was the last day: filed {verdict}."


def test_a_provisional_verdict_says_so_first():
    assert deadline_line(answer(None, None, date(2025, 11, 10))).startswith(
        "Provisional: Friday 10 October 2025"
    )


@pytest.mark.parametrize("dates", [(DAY_A,), (DAY_A, None, date(2025, 11, 1)), (None, DAY_B)])
def test_a_deadline_that_acas_may_have_moved_is_never_called_past(dates):
    line = deadline_line(answer(*dates, today=date(2025, 11, 2)))
    assert "Friday 10 October 2025 or later" in line
    assert not any(words in line for words in ("ago", "late.", "was the last"))


def test_an_abstention_with_nothing_to_count_from_gives_no_date_and_asks():
    nothing = Answer(rule="wages", status="indeterminate", cause="no_anchor", question="When was pay day?")
    reply = reply_text([nothing])
    assert reply.startswith("wages: No deadline yet")
    assert "When was pay day?" in reply


def test_a_reply_covers_each_claim_and_warns_once():
    reply = reply_text([answer(), answer(rule="wages")])
    assert "Unpaid wages: Friday 10 October 2025" in reply
    assert reply.count("does not extend") == reply.count("not legal advice") == 1


def test_a_long_quotation_is_cut_around_its_date():
    cut = excerpt(f"{'before ' * 200}it ended on 11th July 2025 {'after ' * 200}", ANCHOR)
    assert "ended on 11th July 2025" in cut
    assert cut[0] == cut[-1] == "…"
    assert len(cut) <= QUOTE_LENGTH + 4
