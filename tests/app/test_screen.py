from datetime import date

import pytest
from actby.app.output import print_outcome
from actby.tools.case.outcome import Outcome
from actby.tools.citation import Citation
from actby.tools.documents.unread import Unread
from actby.tools.engine.answer import Answer
from actby.tools.engine.compute import compute
from actby.tools.packs.catalogue import get_pack


def answer_from(anchor, *quotes, rule="unfair-dismissal", **fields):
    cited = [Citation(document=f"{n}.pdf", page=2, start=0, end=1, quote=q) for n, q in enumerate(quotes, 1)]
    answer = compute(get_pack(rule), anchor, today=date(2026, 12, 21))
    return answer.model_copy(update={"citations": {"anchor": cited}, **fields})


@pytest.fixture
def shown(capsys):
    def show(*answers, **fields):
        print_outcome(Outcome(answers=list(answers), **fields), as_json=False)
        return " ".join(capsys.readouterr().out.replace("│", " ").split())

    return show


def test_a_quotation_is_text_and_never_markup_or_control_codes(shown):
    screen = shown(answer_from(date(2026, 11, 3), "Ended\r\n  [sic] [/b] :smile: \x1b[2Jto\u202eday"))
    assert '"Ended [sic] [/b] :smile: [2Jtoday" 1.pdf, page 2' in screen


def test_further_citations_are_named_but_not_quoted(shown):
    screen = shown(answer_from(date(2026, 11, 3), "First.", "Second.", "Third."))
    assert "Second." in screen
    assert "Third." not in screen
    assert "Also in 3.pdf, page 2" in screen


def test_an_abstention_gives_each_candidate_and_the_question(shown):
    candidates = [
        answer_from(date(2026, 11, 3), "Written on the 3rd.", label="the day it was written"),
        answer_from(date(2026, 11, 5), "Read on the 5th.", label="the day it was read"),
    ]
    doubt = Answer(
        rule="unfair-dismissal",
        status="indeterminate",
        act_by=date(2027, 5, 2),
        days_left=132,
        reason="The papers disagree.",
        question="When did you read it?",
        alternatives=candidates,
    )
    screen = shown(doubt)
    expected = [
        "act by Sunday 2 May 2027",
        "The papers disagree.",
        "(the day it was written)",
        "Written on the 3rd.",
        "Tuesday 4 May 2027",
        "Read on the 5th.",
        "When did you read it?",
    ]
    assert sorted(expected, key=screen.index) == expected


def test_a_sooner_claim_and_unread_papers_are_flagged_before_the_working(shown):
    screen = shown(
        answer_from(date(2026, 11, 3), "Dismissed."),
        answer_from(date(2026, 9, 25), "Not paid.", rule="wages"),
        unread=[Unread(document="scan.pdf", page=3, reason="it has no text")],
        notices=["A notice."],
    )
    top, rest = screen.split("Working", 1)
    assert "24 December 2026" in top
    assert "not read" in top
    assert "A notice." in top
    for words in ("Not paid.", "scan.pdf, page 3: it has no text"):
        assert words in rest


def test_earlier_acts_have_their_own_deadlines(shown):
    earlier = answer_from(date(2026, 8, 12), "The first remark.", rule="discrimination")
    screen = shown(answer_from(date(2026, 11, 3), rule="discrimination", earlier_acts=[earlier]))
    assert "Wednesday 11 November 2026" in screen
    assert "The first remark." in screen
