import pytest

SACKED = "I was sacked on 3 November 2026"
CONCILIATED = "I was sacked on 3 Nov, contacted Acas on 20 Nov and got the certificate on 1 Dec"
DISPUTED = {
    "dismissal-letter.txt": "28 September 2026\n\nDear Ms Okoro,\n\nYour employment ended on 28 "
    "September 2026.",
    "claim-form.txt": "ET1 claim form\n\nMy employment ended on 2 October 2026.",
}


def cases(table):
    return [(message, expected) for expected, messages in table.items() for message in messages.split("|")]


def shown(given):
    return " ".join(f"{each.event}={each.day}" for each in given)


@pytest.mark.parametrize(
    "message",
    [
        "actually I was sacked on the 14th",
        "What if I was sacked on 3 November?",
        "Why was I dismissed? It was on 3 Nov.",
        "What is 3 months after my dismissal on 3 Nov?",
        "What are the rules if I was fired on 3 Nov?",
        "hello",
    ],
)
def test_a_first_message_is_just_facts(start, message):
    assert start().plan(message).model_dump(exclude_defaults=True) == {"tells_facts": True}


def test_a_first_date_beside_papers_overrules_nothing(start):
    plan = start(papers=DISPUTED).plan("Actually I was dismissed on 1 October 2026")
    assert plan.tells_facts and not plan.corrections


@pytest.mark.parametrize(
    ("message", "expected"),
    cases({
        "termination=2026-11-14": "actually it was the 14th|no it was 14/11|it was the 14th, not the 3rd|"
        "not the 3rd but the 14th|change 3 Nov to 14 Nov|I said the 3rd but it was the 14th|"
        "I was dismissed on the 14th|actually my last day was 14 Nov|actually my employment ended on 14 Nov",
        "termination=2026-10-03": "sorry, I meant October|October, not November",
        "termination=2025-11-03": "oops, 2025",
        "termination=2026-11-04": "actually it was a day later",
        "acas_day_a=2026-11-20": "I rang Acas on the 20th",
        "acas_day_a=2026-11-20 acas_day_b=2026-12-10": "I rang Acas on the 20th and got the "
        "certificate on the 10th",
        "appeal=2026-11-10": "I appealed on the 10th",
    }),
)  # fmt: skip
def test_corrections(start, message, expected):
    plan = start(SACKED).plan(message)
    assert (plan.intent, shown(plan.corrections)) == ("deadline", expected)
    assert {each.reason for each in plan.corrections} == {message}


@pytest.mark.parametrize(
    ("message", "expected"),
    cases({
        "termination=2026-11-04": "actually it was the 4th",
        "termination=2026-10-03": "sorry I meant October",
        "acas_day_a=2026-11-19": "Day A was the 19th|sorry, Acas was the 19th|the 19th, not the 20th",
        "acas_day_b=2026-12-03": "no, the certificate came on 3 Dec|"
        "the certificate date is wrong, it was the 3rd",
        "": "actually it was the 12th|I got a second certificate on 15 December|"
        "I rang Acas again on the 25th",
    }),
)  # fmt: skip
def test_the_event_is_picked_from_several(start, message, expected):
    assert shown(start(CONCILIATED).plan(message).corrections) == expected


def test_it_is_the_event_last_discussed(start):
    talk = start(SACKED, "I rang Acas on the 20th")
    assert shown(talk.plan("actually it was the 10th").corrections) == "acas_day_a=2026-11-10"


def test_a_missing_year_comes_from_the_conversation(start):
    talk = start("I was dismissed on 11 July 2024")
    assert shown(talk.plan("I contacted Acas on 1 September").corrections) == "acas_day_a=2024-09-01"


@pytest.mark.parametrize(
    "message",
    [
        "it wasn't the 14th",
        "was it the 14th?",
        "the 14th?",
        "I think it was the 14th",
        "maybe the 4th or 5th",
        "the 14th, I think",
        "it was around the 14th",
        "they say it was the 14th",
        "my colleague was sacked on the 14th",
        "my birthday is on the 14th",
        "actually I saw a solicitor about the dismissal on the 14th",
        "actually it was 31 November",
        "actually it was Friday",
        "I didn't contact Acas on 20 Nov",
        "it was the 14th, wasn't it?",
        "I'm not sure if it was the 14th",
        "actually it was the 99th",
        "actually it was 9999 years later",
    ],
)
def test_a_question_negation_guess_or_unclear_date_changes_nothing(start, message):
    talk = start(SACKED)
    talk.say(message)
    assert not talk.case.corrections
    assert str(talk.answers[0].anchor) == "2026-11-03"


@pytest.mark.parametrize(("words", "act_by"), [("the 30th", "2027-04-29"), ("3 March", "2026-06-02")])
def test_an_unclear_date_that_may_be_earlier_is_a_rival(start, words, act_by):
    talk = start(SACKED, f"actually it was {words}")
    assert not talk.case.corrections
    assert (talk.answers[0].deadline, str(talk.answers[0].act_by)) == (None, act_by)


@pytest.mark.parametrize(
    ("message", "expected"),
    cases({
        "termination=2026-09-28": "1|the first one|the earlier one|the letter is right|28 September|the 28th|"
        "I was dismissed on 28 September",
        "termination=2026-10-02": "2|the second|option 2|the later date|go with the claim form|"
        "my last day was 2 October",
        "termination=2026-09-30": "it was 30 September",
        "": "3|I don't know|probably the first|is it the first?|not the 28th|the letter is wrong|the 15th",
    }),
)  # fmt: skip
def test_answers_to_a_conflict(start, message, expected):
    assert shown(start(papers=DISPUTED).review().plan(message).corrections) == expected


def test_a_conflict_over_acas_settles_day_a(start):
    talk = start(CONCILIATED, "I contacted Acas on 10 November 2026")
    assert talk.answers[0].cause == "conflicting_inputs"
    assert shown(talk.plan("the earlier one").corrections) == "acas_day_a=2026-11-10"


@pytest.mark.parametrize(
    ("first", "message", "expected"),
    [
        ("I was sacked in October", "the 14th", "termination=2026-10-14"),
        ("I was sacked, how long have I got?", "3 November", "termination=2026-11-03"),
        ("I was sacked, how long have I got?", "the 3rd", ""),
    ],
)
def test_answers_to_a_missing_day(start, first, message, expected):
    assert shown(start(first).plan(message).corrections) == expected


@pytest.mark.parametrize(
    ("message", "expected"),
    cases({
        "acas_day_a=2026-12-22": "what if I contact Acas tomorrow?|I'll ring Acas on Tuesday",
        "acas_day_a=2027-01-04": "suppose I go to Acas in two weeks",
        "acas_day_b=2027-01-15": "and if the certificate comes on 15 January?|"
        "I contacted Acas on 20 Nov. What if the certificate comes on 15 January?",
        "claim_presented=2026-12-25": "what if I file on Friday?",
        "claim_presented=2027-05-03": "can I file on 3 May?|is 3 May too late to file?",
        "termination=2026-09-30": "what if I was dismissed on 30 September",
        "acas_day_a=2027-01-05 acas_day_b=2027-02-02": "what if I contact Acas on 5 Jan and the "
        "cert comes on the 2nd?",
    }),
)  # fmt: skip
def test_what_ifs(start, message, expected):
    plan = start(SACKED).plan(message)
    assert (plan.intent, plan.tells_facts, shown(plan.supposing)) == ("what_if", False, expected)


def test_a_supposed_filing_in_an_old_matter_is_not_put_in_the_past(start):
    plan = start("I was sacked on 2 January 2026").plan("what if I file on 15 January?")
    assert shown(plan.supposing) == "claim_presented=2027-01-15"


@pytest.mark.parametrize(
    ("message", "expected"),
    cases({
        ("deadline", "discrimination"): "and for discrimination?|what about harassment|"
        "I was also harassed on 5 October",
        ("deadline", "wages"): "what about unpaid wages|wages?",
        ("deadline", "detriment"): "whistleblowing?",
        ("deadline", None): "how long have I got?|am I too late?|I won my appeal",
        ("why", None): "why not the appeal date?|why that date?|why three months?|what about the P45?|"
        "does my grievance stop the clock?|why not 14 November?|how did you work that out?",
        ("search", None): "what does the letter say about the appeal?|when was the hearing?|"
        "do the papers mention discrimination?|find garden leave",
        ("arithmetic", None): "what is 6 weeks after 1 May 2026?|how many days between 3 Nov and 20 Dec|"
        "what day is 2 May 2027?",
        ("rules", None): "which rules do you know?|list the rules",
        ("rules", "discrimination"): "what is the rule for discrimination?",
        ("other", None): "thanks|hello|I don't know|what can you do?|that's wrong",
    }),
)  # fmt: skip
def test_intents(start, message, expected):
    plan = start(SACKED).plan(message)
    assert (plan.intent, plan.rule) == expected
    assert not plan.corrections and not plan.supposing


@pytest.mark.parametrize(
    ("what_if", "supposed"),
    [
        ("What if I contact Acas tomorrow?", "acas_day_a=2026-12-22"),
        ("What if it was 10 Nov?", "termination=2026-11-10"),
        ("Suppose I file on 4 January 2027.", "claim_presented=2027-01-04"),
    ],
)
@pytest.mark.parametrize("papers", [None, {"note.txt": "Please return your laptop."}])
def test_a_what_if_in_a_first_message_is_tried_and_not_kept(start, what_if, supposed, papers):
    talk = start(papers=papers)
    message = f"I was sacked on 3 Nov. {what_if}"
    assert shown(talk.plan(message).supposing) == supposed
    assert "In that case:" in talk.say(message)
    (answer,) = talk.answers
    assert (str(answer.anchor), answer.day_a, answer.presented) == ("2026-11-03", None, None)


@pytest.mark.parametrize(
    "what_if", ["What if I contact Acas?", "It was unfair. " * 70 + "What if I file today?"]
)
def test_a_first_what_if_that_cannot_be_tried_is_asked_about(start, what_if):
    plan = start().plan(f"{SACKED}. {what_if}")
    assert plan.tells_facts and plan.question and not plan.supposing
