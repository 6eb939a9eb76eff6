import pytest
from actby.tools.citation import Citation

STORY = "I was sacked on 3 November 2026. My appeal was rejected on 1 December."


def test_a_correction_moves_the_deadline(start):
    reply = start("I was sacked on 3 November 2026").say("actually it was the 14th")
    assert "Thursday 13 May 2027" in reply


def test_a_what_if_gives_before_and_after_and_changes_nothing(start):
    talk = start(STORY)
    reply = talk.say("what if I was dismissed on 30 September?")
    assert "As things stand: Sunday 2 May 2027" in reply
    assert "In that case: Tuesday 29 December 2026" in reply
    assert "Nothing has been changed." in reply
    assert str(talk.answers[0].deadline) == "2027-05-02"


def test_a_supposed_claim_is_not_called_filed(start):
    assert "the claim would be 1 day late" in start(STORY).say("what if I file on 3 May?")


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("why not the appeal date?", "Savage"),
        ("why not the appeal date?", "“My appeal was rejected on 1 December.”"),
        ("why that date?", "“I was sacked on 3 November 2026.”"),
        ("why three months?", "on or after 1 October 2026"),
        ("why not my P45?", "only evidence"),
        ("why not the end of the pay in lieu?", "period paid for"),
        ("why not my last shift?", "garden leave"),
        ("why not the day I got notice?", "the day it expires"),
        ("does a second certificate give more time?", "Serra Garau"),
        ("does my grievance stop the clock?", "does not stop the clock"),
        ("what is 3 months less a day from 3 Nov 2026?", "Tuesday 2 February 2027"),
        ("what is 14 days before 3 January 2027", "Sunday 20 December 2026"),
        ("how many days between 3 Nov and 20 Dec?", "47 days"),
        ("what day is 2 May 2027?", "Sunday"),
        ("what is the rule for discrimination?", "Equality Act 2010 s.123"),
        ("which rules are there?", "Unpaid wages"),
        ("actually I was sacked on 31 November", "November has 30 days"),
        ("what does the letter say?", "no papers"),
    ],
)
def test_replies(start, message, expected):
    assert expected in start(STORY).say(message)


def test_dismissal_law_is_not_given_for_another_claim(start):
    reply = start("I was harassed on 5 October 2026", rule="discrimination").say("why not the appeal date?")
    assert "does not stop the clock" in reply and "Savage" not in reply


def test_a_search_quotes_its_passages_with_their_place(start):
    passage = Citation(document="letter.pdf", page=2, start=0, end=15, quote="You may appeal.")
    assert "“You may appeal.” (letter.pdf, page 2)" in start(STORY).say(
        "what does it say on appeal?", [passage]
    )


def test_not_knowing_keeps_the_safe_date(start):
    # Of the two ways to count six months from 1 October, the earlier is the safe one.
    assert "act by Tuesday 30 March 2027" in start("I was sacked in October").say("I don't know")
