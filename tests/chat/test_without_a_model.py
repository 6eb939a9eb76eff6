"""Whole conversations on Monday 21 December 2026.

A dismissal before 1 October 2026 has three months less a day, and a later one six months less a day.
"""

import re

import pytest
from actby.agent.conversation.session import Conversation

SACKED = "I was sacked on 3 November 2026"  # 2 May 2027
SEPTEMBER = "I was dismissed on 28 September 2026"  # 27 December 2026
NOTICE = "On 28 September they gave me four weeks' notice of dismissal"  # it runs out on 26 October
CONCILIATED = (
    f"{SEPTEMBER}. I contacted Acas on 2 November and got the certificate on 23 November."  # 21 days
)


@pytest.fixture(autouse=True)
def _today(monkeypatch):
    monkeypatch.setenv("ACTBY_TODAY", "2026-12-21")


def talk(turns, on_event=None):
    conversation = Conversation.start()
    return [conversation.say(turn, on_event) for turn in turns.split("|")][-1]


def dismissal(turns):
    return next(answer for answer in talk(turns).answers if answer.rule == "unfair-dismissal")


@pytest.mark.parametrize(
    ("turns", "act_by"),
    [
        ("they fired me, what now|sometime in late September|found it, the 29th", "2026-12-28"),
        ("I got the sack|it was the 24th|September", "2026-12-23"),
        ("I was made redundant in October|one sec, let me look|the 9th", "2027-04-08"),
        ("I've been dismissed|a couple of months back, mid October I think|it was the 16th", "2027-04-15"),
        (f"{SEPTEMBER}|I rang Acas in November|it was the 30th", "2026-12-27"),
        (
            f"{SEPTEMBER}|I have also contacted Acas|2 November|the certificate came on 23 November",
            "2027-01-17",
        ),
        (f"{SACKED}|what if I contact Acas?|tomorrow", "2027-05-02"),
        (f"{SACKED}|what if I file on 4 January?|5 December", "2027-05-02"),
    ],
)
def test_it_keeps_its_place(turns, act_by):
    assert str(dismissal(turns).act_by) == act_by


@pytest.mark.parametrize(
    ("turns", "act_by"),
    [
        (f"{NOTICE}|I got PILON", "2026-12-27"),
        (f"{NOTICE}|I should say I never worked the notice", "2026-12-27"),
        (f"{NOTICE}|thanks|they sent me home the same day and gave me the money instead", "2026-12-27"),
        (f"{NOTICE}|my last shift was on 28 September", "2026-12-27"),
        (f"{NOTICE}|I was on garden leave so I didn't work it", "2027-04-25"),
        (f"{NOTICE}|they paid me in lieu of my holidays", "2027-04-25"),
        (f"{NOTICE}|they didn't pay me in lieu", "2027-04-25"),
        (f"{NOTICE}|it was paid in lieu|undo", "2027-04-25"),
        (f"{CONCILIATED}|sorry, I never actually contacted Acas", "2026-12-27"),
        (f"{CONCILIATED}|I haven't heard from Acas since", "2027-01-17"),
    ],
)
def test_a_later_fact_counts(turns, act_by):
    assert str(dismissal(turns).act_by) == act_by


@pytest.mark.parametrize(
    ("turns", "latest"),
    [
        (f"{SACKED}|hmm, it might have been 29 September", "2026-12-28"),
        (f"{SACKED}|HR reckon it was 30 September", "2026-12-29"),
        (f"{SACKED}|actually it was the 30th or 29th of September", "2026-12-28"),
        (f"{SACKED}|actually my last day at work was 30 September", "2026-12-29"),
        (f"{SACKED}|it was 29 September, right?", "2026-12-28"),
        (f"{SACKED}|sorry, it was 31 September", "2026-12-29"),
        (f"{SACKED}|what if I file tomorrow?|actually 30 September", "2026-12-29"),
        (f"{SACKED}|I was also harassed|5 October", "2027-04-04"),
        (f"{SACKED}|I think it was the 2nd", "2027-05-01"),
        (f"{SACKED}|no wait, it was more like four months ago", "2026-11-20"),
        (f"{SACKED}|actually it was the 4th|my P45 says I left on 30 September", "2027-05-03"),
    ],
)
def test_a_date_that_could_be_earlier_is_never_thrown_away(turns, latest):
    outcome = talk(turns)
    assert "Nothing has been changed" not in outcome.reply
    assert str(outcome.answers[0].act_by) <= latest


@pytest.mark.parametrize(
    "message",
    [
        "I sent the ET1 to my union rep on the 10th",
        "I made a claim for housing benefit on the 12th",
        "I submitted it to the solicitor on 10 December",
        "I filed the claim on the 10th, with my insurer",
        "actually I put in a claim for expenses on 10 December",
        "I sent the ET1 to my rep on 10 November|actually it was the 12th",
        "they contacted Acas on the 20th",
        "Acas rang me on the 20th",
        "I called Acas on the 20th but it was about my pension",
        "I got my first aid certificate on the 10th",
        "I emailed the ET1 to Sam on the 10th. What if I contact Acas tomorrow?",
    ],
)
def test_a_doubtful_step_is_never_settled(message):
    outcome = talk(f"{SACKED}|{message}")
    assert "Noted." not in outcome.reply
    assert not [
        fact for fact in outcome.answers[0].key_facts if fact.source == "given" and fact.name != "place"
    ]


@pytest.mark.parametrize(
    ("turns", "presented"),
    [
        (f"{SACKED}|I submitted my ET1 to the tribunal on the 30th", "2026-11-30"),
        (f"{SACKED}|I filed my ET1 on 10 December|well, I haven't actually sent it yet", "None"),
    ],
)
def test_a_plain_filing_counts_until_it_is_taken_back(turns, presented):
    assert str(dismissal(turns).presented) == presented


@pytest.mark.parametrize(
    "what_if",
    [
        "what if I had resigned instead?",
        "would the deadline be different if there was no certificate?",
        "suppose I was dismissed on the day of the meeting",
        "what if I worked in Belfast?",
        "what if I was dismissed on 1 September and never went to Acas?",
    ],
)
def test_a_what_if_that_is_not_followed_gets_no_deadline(what_if):
    outcome = talk(f"{CONCILIATED}|{what_if}")
    assert "I did not understand" in outcome.reply and "January" not in outcome.reply
    assert str(outcome.answers[0].deadline) == "2027-01-17"


@pytest.mark.parametrize(
    "what_if", ["what if it was 20 November?", "can I file on 3 May?", "what if I'd quit?"]
)
def test_undo_after_a_what_if_undoes_nothing(what_if):
    outcome = talk(f"{SACKED}|actually it was the 2nd|{what_if}|undo that")
    assert "nothing to undo" in outcome.reply
    assert str(outcome.answers[0].deadline) == "2027-05-01"


@pytest.mark.parametrize(
    ("turns", "words"),
    [
        (f"{CONCILIATED}|how come it's that day?", "3 months.*21 days.*17 January 2027"),
        # Christmas Day, the Monday after Boxing Day and New Year's Day are bank holidays.
        (f"{SACKED}|what is 10 working days after 21 December 2026?", "Thursday 7 January 2027"),
        (f"{SACKED}|3 business days before 29 December 2026", "Tuesday 22 December 2026"),
        (f"{SACKED}|how many working days between 18 December and 4 January?", "8 working days"),
        (f"{SEPTEMBER}|how many working days have I got left?", "3 working days"),
        (f"{SEPTEMBER}|what if I contact Acas in 4 working days?", "Tuesday 29 December 2026"),
        (
            f"{SEPTEMBER}|they also didn't pay my wages on 30 October",
            "adds a claim.*Unpaid wages.*29 April 2027",
        ),
        (
            "I was fired on 17 December for whistleblowing|anything I need to do sooner?",
            "comes sooner.*24 December",
        ),
        (f"{SACKED}|what if I contact Acas on 5 January?|and 3 May?", "Supposing.*3 May 2027"),
    ],
)
def test_replies(turns, words):
    assert re.search(words, talk(turns).reply, re.DOTALL)


def test_a_warning_is_given_once_unless_it_names_an_earlier_date():
    first, again = talk(SACKED).reply, talk(f"{SACKED}|how long have I got?").reply
    assert "only for advice does not count" in first and "only for advice does not count" not in again
    assert "Northern Ireland, act by" in first and "Northern Ireland, act by" in again


def test_no_machinery_reaches_the_user():
    events = []
    turns = "I was sacked on 16 December because I am a whistleblower|I filed my ET1 on 18 December|"
    replies = [
        talk(turns + last, events.append).reply for last in ("I have not filed it|undo", "find appeal")
    ]
    shown = " ".join([*replies, *(event["text"] for event in events)])
    assert not re.search(r"[a-z]_[a-z]|:f\d|trained model", shown)


def test_a_choice_by_number_is_recorded_in_words(disputed):
    conversation = Conversation.start([disputed])
    conversation.open()
    quoted = conversation.say("2").answers[0].citations["anchor"][0].quote
    assert "Chose 2 October 2026" in quoted
    assert conversation.say("undo").answers[0].cause == "conflicting_anchors"
