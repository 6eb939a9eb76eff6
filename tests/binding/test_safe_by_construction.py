"""No earlier date is dropped, and nothing relaxes a deadline unproved, whatever the wording."""

import random
from datetime import date, timedelta

import pytest
from actby.agent import ask
from actby.agent.readers import read_all
from actby.evals.reference import true_deadline
from actby.tools.case.analysis import answer_rule
from actby.tools.case.case import Case
from actby.tools.case.date_uses import date_uses
from actby.tools.documents.loading import text_document
from actby.tools.text.words import long_date

TODAY = date(2025, 9, 1)
SACKED = "I was dismissed on 16 June 2025."
CONCILIATED = "I contacted Acas on 1 July 2025 and got the certificate on 29 July 2025."


@pytest.fixture(params=["with the encoder", "by patterns alone"], autouse=True)
def reader(request, monkeypatch):
    if request.param == "by patterns alone":
        monkeypatch.setenv("ACTBY_ENCODER", "off")
    else:
        request.getfixturevalue("encoder")


def case_of(text, *papers):
    documents = [text_document("question", text, written=TODAY, is_question=True)]
    documents += [text_document(f"paper {number}", paper) for number, paper in enumerate(papers)]
    return Case(documents=documents, graphs=read_all(documents, "rules", None))


def answer(text, *papers):
    return answer_rule(case_of(text, *papers), "unfair-dismissal", TODAY)


def nonsense(chance):
    return (
        "".join(chance.choice("bdfgkptvz") + chance.choice("lr") + chance.choice("aiou") for _ in range(2))
        + "p"
    )


RIVALS = [
    "They {word}ed me on {day}.",
    "The {word} has it as {day}.",
    "On {day} I was {word}ed.",
    "It was really {day}, according to the {word}.",
    "My {word} date is {day}.",
    "Payroll reckon {day}.",
    "The pension people have me down as gone from {day}.",
    "Mind you, my reference gives {day}.",
    "That ought to be {day}, HR now say.",
]


@pytest.mark.parametrize("seed", range(60))
def test_an_earlier_date_in_unknown_words_never_leaves_only_the_later_deadline(seed):
    chance = random.Random(seed)
    earlier = date(2025, 6, 16) - timedelta(chance.randint(1, 70))
    rival = chance.choice(RIVALS).format(word=nonsense(chance), day=long_date(earlier))
    found = chance.choice(
        [
            lambda: answer(f"{SACKED} {rival}"),
            lambda: answer(f"{rival} {SACKED}"),
            lambda: answer(f"{SACKED[:-1]}, but {rival[0].lower()}{rival[1:]}"),
            lambda: answer(SACKED, rival),
        ]
    )()
    assert offers(found, earlier), rival


@pytest.mark.parametrize("seed", range(80))
def test_no_sentence_about_anything_but_the_tribunal_marks_a_claim_as_filed(seed):
    chance = random.Random(seed)
    word = nonsense(chance)
    verb = chance.choice(["submitted", "lodged", "filed", "sent", "presented", "made", "put in", "issued"])
    body = chance.choice(
        [word.title(), "Acas", "the DWP", "my union", "the insurers", "HR", "the county court"]
    )
    kind = chance.choice([word, "benefits", "insurance", "expenses", "Universal Credit", "tax", "parking"])
    thing = chance.choice(["claim", "complaint", "application", "claim form"])
    step = chance.choice(
        [
            f"I {verb} my {thing} to {body} on 12 August 2025.",
            f"On 12 August 2025 I {verb} a {thing} with {body}.",
            f"I {verb} my {kind} {thing} on 12 August 2025.",
            f"I {verb} a {thing} for {kind} on 12 August 2025.",
            f"I {verb} the ET1 to {body} on 12 August 2025.",
        ]
    )
    assert answer(f"{SACKED} {CONCILIATED} {step}").presented is None, step


@pytest.mark.parametrize(
    "step",
    [
        "I submitted my claim to the employment tribunal on 12 August 2025.",
        "My ET1 went in on 12 August 2025.",
        "I filed my claim on 12 August 2025.",
        "The tribunal received my claim on 12 August 2025.",
        "My solicitor lodged an unfair dismissal claim on 12 August 2025.",
    ],
)
def test_a_plain_statement_of_filing_gets_its_verdict(step):
    found = answer(f"{SACKED} {CONCILIATED} {step}")
    assert (found.presented, found.verdict) == (date(2025, 8, 12), "in_time")


@pytest.mark.parametrize(
    "step",
    [
        "I read the Acas guide on 1 July 2025.",
        "My brother started Acas early conciliation on 1 July 2025 over his own job.",
        "I will contact Acas on 8 September 2025.",
    ],
)
def test_only_the_claimants_own_past_notification_pauses_the_clock(step):
    found = answer(f"{SACKED} {step}")
    assert (found.day_a, found.paused, found.deadline) == (None, False, date(2025, 9, 15))


def test_a_papers_filing_date_that_is_still_to_come_is_left_out_and_asked_about():
    found = answer(SACKED, "The claim was presented to the Employment Tribunal on 12 September 2025.")
    assert found.presented is None
    assert any(note.kind == "unproved" and "12 September 2025" in note.text for note in found.notes)


def test_words_that_give_no_day_are_not_passed_over_for_a_later_date():
    found = answer("They sacked me at half-term. My P45 gives a leaving date of 27 June 2025.")
    assert found.deadline is None
    assert "half-term" in found.reason


def test_every_date_is_accounted_for():
    text = (
        f"I started work on 4 March 2019. {SACKED} I sent my claim to my union on 12 August 2025. "
        "The form has 3?/07/2025 on it."
    )
    uses = {found.text: found.use for found in date_uses(case_of(text), TODAY).dates}
    assert uses.pop("12 August 2025") in ("unproved", "set_aside")
    assert uses == {"4 March 2019": "set_aside", "16 June 2025": "used", "3?/07/2025": "unread"}


def test_chat_says_what_became_of_each_date(tmp_path):
    paper = tmp_path / "note.txt"
    paper.write_text(f"I started work on 4 March 2019. {SACKED}")
    reply = ask("What became of each date?", [paper], today=TODAY).reply
    assert "“16 June 2025” (note.txt, page 1). Used." in reply
    assert "“4 March 2019” (note.txt, page 1). Set aside. Employment began" in reply


def offers(found, start):
    deadline = true_deadline(start)
    return found.act_by <= deadline or any(long_date(deadline) in note.text for note in found.notes)


@pytest.mark.parametrize(
    "paper",
    ["The blorp has it as 9 June.", "They snerked me on 9th June, as I recall.", "Payroll reckon 9 Jun."],
)
def test_an_earlier_date_with_no_year_in_an_undated_paper_is_not_dropped(paper):
    assert offers(answer(SACKED, paper), date(2025, 6, 9))


def test_a_bare_day_in_a_later_message_may_be_in_the_month_of_the_start():
    texts = [SACKED, "Turns out they snerked me on the 9th"]
    documents = [text_document(text[:5], text, written=TODAY, is_question=True) for text in texts]
    case = Case(documents=documents, graphs=read_all(documents, "rules", None))
    assert offers(answer_rule(case, "unfair-dismissal", TODAY), date(2025, 6, 9))


def test_a_later_date_with_no_year_is_not_put_in_the_year_before():
    found = answer(SACKED, "The blorp has it as 30 June.")
    assert found.deadline == true_deadline(date(2025, 6, 16))
    assert not any("2024" in note.text for note in found.notes)


def test_the_answer_to_another_kind_of_claim_is_no_filing():
    step = "I submitted my claim to the DWP on 12 August 2025 and received a claim number the next day."
    assert answer(f"{SACKED} {CONCILIATED} {step}").presented is None


def test_two_claims_in_one_sentence_are_rivals_whatever_each_was_taken_for():
    found = answer("One letter says my employment ended on 16 June and another letter says 2 June.")
    assert (found.deadline, found.act_by) == (None, true_deadline(date(2025, 6, 2)))


@pytest.mark.parametrize(
    "body",
    [
        "Your contract expires on 31 December 2025. You are hereby dismissed, effective immediately.",
        "Your post is terminated effective immediately.\n\nYour options terminate on 1 March 2026.",
    ],
)
def test_a_letter_that_ends_the_job_at_once_is_not_counted_from_a_later_date_in_it(body):
    letter = f"Orme Ltd, Leeds\n\n16 June 2025\n\nDear Mr Hale\n\n{body}\n\nYours sincerely\nAnn Pike"
    assert answer("How long have I got?", letter).act_by == true_deadline(date(2025, 6, 16))


def test_a_passage_quoted_from_a_law_report_is_not_this_claimants_story():
    note = (
        "1. The claimant's employment came to an end on 16 June 2025.\n\n"
        "2. In Voss v Tarn Mills Ltd [1988] IRLR 77 the court said:\n\n"
        '"The applicant was dismissed on 2 March 1987. His complaint was presented on 9 June 1987."'
    )
    found = answer("How long has she got?", note)
    assert (found.deadline, found.presented) == (true_deadline(date(2025, 6, 16)), None)
