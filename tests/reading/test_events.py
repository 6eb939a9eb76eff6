"""One construction a row: the event, value and stance that the words give."""

from datetime import date

import pytest
from actby.tools.documents.loading import text_document
from actby.tools.extraction.reader import read_document


def facts(text, question=False):
    written = date(2026, 12, 21) if question else None
    return read_document(text_document("paper", text, written=written, is_question=question)).facts


def dated(text, event, question=False):
    return [
        fact.value
        for fact in facts(text, question)
        if fact.event == event and fact.stance not in ("rejected", "hypothetical")
    ]


@pytest.mark.parametrize(
    "text",
    [
        "She worked for the company as a welder from 2 May 2017 to 9 July 2024.",
        "The claimant was employed between 3 January and 9 July 2024 as a porter.",
        "His employment with the respondent began on 2 May 2017 and ended on 9 July 2024.",
        "On 9 July 2024, after a short adjournment, the respondent dismissed him.",
        "He was dismissed for alleged theft at a meeting on 9 July 2024.",
        "9 July 2024 was the effective date of termination.",
        "She resigned on 11 June 2024 with effect from 9 July 2024.",
        "Notice was given on 11 June 2024 and expired on 9 July 2024.",
        "On 11 June 2024 he was given four weeks' notice.",
        "- 9 Jul 2024 Disciplinary hearing; summarily dismissed",
        "He was dismissed on 9 July 2024. His appeal was heard on 1 August and dismissed on 6 August 2024.",
        "She was dismissed on 9 July 2024. The claim for holiday pay was dismissed on 3 March 2025.",
        "A colleague was dismissed on 2 July 2024. The claimant was dismissed on 9 July 2024.",
        "She was not dismissed on 2 July 2024 but was dismissed on 9 July 2024.",
        "9 July 2024\n\nDear Mr Oke\n\nYour employment will end today.\n\nYours sincerely",
    ],
)
def test_the_end_of_employment(text):
    assert dated(text, "termination") == ["2024-07-09"]


@pytest.mark.parametrize(
    "text",
    [
        "The complaint of unfair dismissal was dismissed on 9 July 2024.",
        "You may be dismissed at the hearing on 9 July 2024.",
        "If she had been dismissed on 9 July 2024 the claim would be in time.",
        "He appealed against his dismissal on 9 July 2024.",
        "Her probation ended on 9 July 2024.",
        "She was dismissed on 9 July 2024, but her appeal was upheld and she was reinstated.",
    ],
)
def test_what_is_not_the_end_of_employment(text):
    assert dated(text, "termination") == []


@pytest.mark.parametrize(
    "text",
    [
        "Early conciliation ran from 5 August to 16 September 2024.",
        "She notified Acas on 5 August 2024 and a certificate was issued on 16 September 2024.",
        "Conciliation began on 5 August 2024, with the certificate following on 16 September 2024.",
        "Day A was 5 August 2024 and Day B was 16 September 2024.",
        "He rang Acas for advice on 1 July 2024. Acas was not notified until 5 August 2024. "
        "On 16 September 2024 Acas issued its certificate.",
    ],
)
def test_conciliation(text):
    assert (dated(text, "acas_day_a"), dated(text, "acas_day_b")) == (["2024-08-05"], ["2024-09-16"])


@pytest.mark.parametrize(
    "text",
    [
        "By a claim form presented on 4 October 2024 she complains of unfair dismissal.",
        "The ET1 was lodged on 4 October 2024 and the ET3 was lodged on 8 November 2024.",
        "Her claims of unfair dismissal and unpaid holiday were submitted on 4 October 2024.",
        "He filed a claim on 2 September 2024. It was rejected. He re-presented it on 4 October 2024.",
    ],
)
def test_presentation(text):
    assert dated(text, "claim_presented") == ["2024-10-04"]


@pytest.mark.parametrize(
    ("sentence", "stance", "party"),
    [
        ("I find that the employment ended on 9 July 2024.", "found", None),
        ("The employment ended on 9 July 2024.", "found", None),
        ("It is common ground that the employment ended on 9 July 2024.", "agreed", None),
        ("The respondent says that the employment ended on 9 July 2024.", "contended", "respondent"),
        ("I reject the claimant's case that she was dismissed on 9 July 2024.", "rejected", None),
        ("Had he been dismissed on 9 July 2024, the position would differ.", "hypothetical", None),
    ],
)
def test_stance_in_a_decision(sentence, stance, party):
    (fact,) = facts(f"REASONS\n\n1. {sentence}")
    assert (fact.event, fact.stance, fact.party) == ("termination", stance, party)


def test_notice_as_a_length_is_an_edge_counted_from_the_next_day():
    # Wang v University of Keele: three months' notice read on 3 November ended on 3 February.
    graph = read_document(text_document("paper", "On 3 November 2008 he was given three months' notice."))
    (edge,) = graph.dependencies
    values = {fact.id: fact.value for fact in graph.facts}
    assert (values[edge.from_id], edge.period, values[edge.to_id]) == ("2008-11-03", "P3M", "2009-02-03")


def test_a_rival_date_is_read_through_a_pronoun():
    text = "She says her employment ended on 16 July 2024. The company says it ended on 9 July 2024."
    assert dated(text, "termination") == ["2024-07-16", "2024-07-09"]


@pytest.mark.parametrize(("length", "end"), [("four weeks'", "2024-07-08"), ("one month's", "2024-07-10")])
def test_notice_that_starts_on_a_named_day_counts_that_day(length, end):
    assert dated(f"She was given {length} notice starting on 11 June 2024.", "termination") == [end]


def test_a_planned_call_to_acas_is_not_day_a():
    assert dated("Sacked on 2 December. I will contact Acas tomorrow.", "acas_day_a", question=True) == []


def test_offsets_slice_to_the_words():
    text = "1.  He was\ndismissed on 9\nJuly 2024.   She left on 3 May 2020, after 2 years."
    for fact in facts(text):
        assert text[fact.start : fact.end] == fact.raw_text
        assert text[fact.sentence_start : fact.sentence_end] == fact.sentence
        assert fact.raw_text in fact.sentence
