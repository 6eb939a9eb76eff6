from datetime import date

import pytest
from actby.tools.binding.evidence import FactIndex
from actby.tools.documents.document import Document
from actby.tools.extraction.reader import read_document
from actby.tools.packs.catalogue import all_packs
from actby.tools.tdg.propagation import find_cycles, propagate
from actby.tools.tdg.serialise import graph_from_json, graph_to_json


def read(text):
    return read_document(Document("paper", text))


def links(graph, kind="additive"):
    facts = {fact.id: fact for fact in graph.facts}
    return [
        (facts[edge.from_id], edge, facts[edge.to_id])
        for edge in graph.dependencies
        if edge.kind == kind and edge.period != "P0D"
    ]


def named(text, kind="additive"):
    return [(source.entity, edge.period, due.entity) for source, edge, due in links(read(text), kind)]


@pytest.mark.parametrize(
    ("text", "source", "period", "due"),
    [
        (
            "The deposit shall be paid no later than ten days before the Start Date.",
            "start date",
            "-P10D",
            "payment of deposit",
        ),
        (
            "Within 14 days of the invoice the Customer must pay the Fees.",
            "invoice",
            "P14D",
            "payment of fees",
        ),
        (
            "The Buyer shall, within 5 days after delivery, inspect the Goods.",
            "delivery",
            "P5D",
            "inspection of goods",
        ),
        ("You have 7 days from the hearing to appeal.", "hearing", "P7D", "appeal"),
        ("No action shall be brought more than six years after the breach.", "breach", "P6Y", "action"),
        (
            "Upon the expiry of 12 months from the launch date, the licence shall lapse.",
            "launch date",
            "P12M",
            "end of licence",
        ),
        (
            "This Order comes into force on the tenth day following its approval.",
            "approval",
            "P10D",
            "entry into force",
        ),
        ("The option lapses on the third anniversary of the grant.", "grant", "P3Y", "end of option"),
        (
            "If the Hirer fails to pay within 30 days of the due date, we may stop work.",
            "due date",
            "P30D",
            "payment",
        ),
        (
            "At least 60 days prior to renewal, we shall send the Member a quotation.",
            "renewal",
            "-P60D",
            "quotation",
        ),
        (
            "The owners, within a month of the vote, shall select by ballot a chair.",
            "vote",
            "P1M",
            "selection of chair",
        ),
        (
            "The parties shall sign the minutes. They must be published within 10 days thereafter.",
            "signature of minutes",
            "P10D",
            "publication",
        ),
        (
            "We may serve a notice of default. You must remedy the breach within 21 days of such notice.",
            "notice of default",
            "P21D",
            "remedy of breach",
        ),
        (
            "A claim must be filed within a year of"
            " the day on which the buyer, or its agent, discovered the fault.",
            "buyer, or its agent, discovered the fault",
            "P1Y",
            "filing of claim",
        ),
    ],
)
def test_a_period_joins_the_named_event_to_what_falls_due(text, source, period, due):
    assert named(text) == [(source, period, due)]


@pytest.mark.parametrize(
    "text",
    [
        "Interest of 4% is payable every 3 months after completion.",
        "Staff with at least two years of service qualify.",
        "She was employed as a cook for five years from 1 May 2015.",
        "He was 40 years old before the merger, and earned £300 a week after tax.",
        "We will deduct two days from your holiday.",
        "This Agreement lasts for ten years.",
        "The case lasted three days before the tribunal.",
        "The audit began about two weeks after the merger.",
    ],
)
def test_no_period_is_counted(text):
    assert named(text) == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            'This Deed is made on 31 January 2025 (the "Effective Date"). '
            "Prices were fixed on 9 May 2025. Rent is due one month after the Effective Date.",
            "2025-02-28",
        ),
        (
            '"Completion Date" means 5 May 2025. '
            "Keys shall be returned within 3 days of the Completion Date.",
            "2025-05-08",
        ),
        (
            "The goods were delivered on 2 June 2025. "
            "The fee is payable 10 days after delivery of the goods.",
            "2025-06-12",
        ),
        (
            "Employment ended on 31 March 2024. "
            "A complaint must be presented within three months of that date.",
            "2024-06-30",
        ),
        (
            "3 May 2024\n\nDear Ann\n\nWe met on 1 May 2024. "
            "You may appeal within five working days of the date of this letter.",
            "2024-05-10",
        ),
        (
            "You were dismissed on 3 May 2024. We met on 9 May 2024. "
            "Return the van within 7 days of your dismissal.",
            "2024-05-10",
        ),
        ("Papers must be sent at least 3 clear days before 11 July 2025.", "2025-07-07"),
        ("The trial runs for a period of 14 days beginning with 1 July 2025.", "2025-07-14"),
        ("The lease runs for six months starting with 1 March 2025.", "2025-08-31"),
        ("The lease runs for one month starting with 31 January 2025.", "2025-02-28"),
        ("The trial runs for 14 days beginning with the day after 1 July 2025.", "2025-07-15"),
    ],
)
def test_a_dated_event_gives_the_day(text, expected):
    [(_, _, due)] = links(read(text))
    assert (due.value, due.derived) == (expected, True)


def test_an_inclusive_limit_shows_the_stricter_count_too():
    [(_, _, due)] = links(read("A claim must be made within three months beginning with 1 March 2025."))
    assert (due.value, due.other_readings) == ("2025-05-31", ("2025-05-28",))


@pytest.mark.parametrize(
    "text",
    [
        "This Treaty was signed on 1 May 2020. Reports are due within 30 days after the entry into force.",
        "A hearing was held on 1 May 2024. A hearing was held on 8 May 2024. "
        "Reply within 7 days of the hearing.",
        "The disciplinary hearing was held on 1 May 2024. "
        "Notes must be sent within 7 days of the appeal hearing.",
    ],
)
def test_the_nearest_date_is_never_borrowed(text):
    [(source, _, due)] = links(read(text))
    assert (source.value, due.value) == (None, None)
    assert text[source.start : source.end] == source.raw_text
    assert source.entity in source.raw_text


CHAIN = (
    "The dismissal took place on 31 January 2024. The notice deadline is one month after the dismissal."
    " The grievance window closes two months after the notice deadline, on {}."
)


def test_a_chain_cascades_a_link_at_a_time():
    graph = read(CHAIN.format("29 April 2024"))
    (root, _, notice), (middle, _, window) = links(graph)
    assert (notice.value, middle.id) == ("2024-02-29", notice.id)
    assert (window.entity, window.raw_text, window.derived) == ("grievance window", "29 April 2024", False)
    moved = {fact.id: fact.value for fact in propagate(graph, {root.id: date(2023, 1, 30)}).facts}
    assert (moved[notice.id], moved[window.id]) == ("2023-02-28", "2023-04-28")
    assert graph_from_json(graph_to_json(graph)) == graph


def test_undated_clauses_chain_in_any_order():
    graph = read(
        "Reports shall be filed within 30 days after the entry into force."
        " This Agreement shall enter into force two months after ratification."
    )
    (_, _, report), (ratified, _, _) = links(graph)
    moved = {fact.id: fact.value for fact in propagate(graph, {ratified.id: date(2024, 12, 31)}).facts}
    assert moved[report.id] == "2025-03-30"


def test_only_a_clear_contradiction_is_noted():
    text = "The Start Date is 1 May 2025. The review falls 10 days after the Start Date, on {} May 2025."
    assert read(text.format(11)).notes == []
    [note] = read(text.format(20)).notes
    assert "11 May 2025" in note and "20 May 2025" in note


def test_a_limit_is_not_the_day_the_thing_was_done():
    text = "The goods were delivered on 9 May 2025. The goods must be delivered within 5 days of 1 May 2025."
    [(_, _, due)] = links(read(text))
    assert (due.value, due.event) == ("2025-05-06", "stated_deadline")


def test_a_worked_out_date_cannot_bind():
    graph = read(
        "The Start Date is 1 May 2025. The effective date of termination is 9 days after the Start Date."
    )
    [(_, _, due)] = links(graph)
    assert (due.value, due.event) == ("2025-05-10", "stated_deadline")
    for pack in all_packs():
        assert due not in FactIndex([graph]).named([pack.anchor.name, *pack.anchor.aliases])


def test_a_circle_is_reported_and_left_undated():
    graph = read("The audit is 5 days after the review. The review is 3 days after the audit.")
    assert len(find_cycles([(edge.from_id, edge.to_id) for edge in graph.dependencies])) == 1
    assert not any(fact.day for fact in graph.facts)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The inspection must take place before delivery.", [("inspection", None, "delivery")]),
        ("The audit took place after the merger.", [("merger", None, "audit")]),
        ("The claim came before the tribunal.", []),
        ("The fee shall not be paid before delivery.", []),
        ("A claim may be made before or after termination.", []),
        ("Interest is payable every 3 months after completion.", []),
    ],
)
def test_plain_order(text, expected):
    assert named(text, "ordering") == expected


@pytest.mark.parametrize(
    ("text", "entity", "event"),
    [
        (
            "Either party may terminate by giving 90 days' written notice.",
            "notice of termination",
            "notice_period",
        ),
        ("Your notice period is four weeks.", "notice", "notice_period"),
        ("The parties shall consult for 30 days.", "consultation", "other"),
        ("There is a 45-day consultation period.", "consultation", "other"),
        ("The suspension shall last no more than 180 days.", "suspension", "other"),
        ("This Agreement shall remain in force for five years.", "term of the agreement", "other"),
        ("The notice deadline is one month after the dismissal.", "notice deadline", "other"),
        ("You must reply within 9 days of receiving the notice.", "reply", "other"),
    ],
)
def test_a_duration_is_named_for_what_lasts(text, entity, event):
    assert [(fact.entity, fact.event) for fact in read(text).facts if fact.role == "DURATION"] == [
        (entity, event)
    ]
