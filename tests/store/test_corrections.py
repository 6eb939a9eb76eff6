from datetime import date

from actby.tools.case import correcting
from actby.tools.case.analysis import answer_rule
from actby.tools.case.case import Case
from actby.tools.case.corrections import Correction, corrected, unmatched
from actby.tools.case.references import FactRef
from actby.tools.tdg.model import Edge, Fact, Graph

TODAY = date(2026, 12, 21)


def graph(*rows, sha="1", links=()):
    facts = [
        Fact(id=f"f{n}", document="a.txt", entity=event, event=event, value=value, raw_text=value,
             sentence=f"{event} on {value}", start=n * 10, end=n * 10 + 5,
             derived=any(each.to_id == f"f{n}" for each in links))
        for n, (event, value) in enumerate(rows, 1)
    ]  # fmt: skip
    return Graph(document="a.txt", source_text_sha256=sha, facts=facts, dependencies=list(links))


def notice():
    link = Edge(from_id="f1", to_id="f2", kind="additive", period="P4W")
    return Case(graphs=[graph(("notice_given", "2026-06-01"), ("termination", "2026-06-29"), links=[link])])


def test_a_worked_out_date_follows_a_change_and_falls_with_a_rejection():
    case = notice()
    moved = case.with_corrections(
        [correcting.change(case, "f1", TODAY, value="3 June 2026")]
    ).corrected_graphs()
    assert moved[0].facts[1].value == "2026-07-01"
    assert (
        answer_rule(case, "unfair-dismissal", TODAY, [correcting.on_facts(case, "reject", ["f1"])]).deadline
        is None
    )


def test_a_chosen_anchor_follows_its_fact():
    case = notice()
    case.corrections.append(correcting.anchor(case, "f2", "unfair-dismissal", TODAY))
    earlier = correcting.change(case, "f1", TODAY, value="25 May 2026")
    assert answer_rule(case, "unfair-dismissal", TODAY, [earlier]).anchor == date(2026, 6, 22)
    assert (
        answer_rule(case, "unfair-dismissal", TODAY, [correcting.on_facts(case, "reject", ["f2"])]).deadline
        is None
    )


def test_the_last_word_stands_but_two_accepted_dates_still_conflict():
    case = Case(graphs=[graph(("termination", "2026-06-01"), ("termination", "2026-06-05"))])
    first, second = (correcting.on_facts(case, "accept", [name]) for name in ("f1", "f2"))
    told = Correction(event="termination", day=date(2026, 6, 9))
    orders = [[first, told], [told, first], [first, second]]
    anchors = [answer_rule(case, "unfair-dismissal", TODAY, order).anchor for order in orders]
    assert anchors == [date(2026, 6, 9), date(2026, 6, 1), None]


def test_accepting_one_act_of_a_series_does_not_make_it_the_last():
    case = Case(graphs=[graph(("act_complained_of", "2026-06-01"), ("act_complained_of", "2026-08-05"))])
    answer = answer_rule(case, "discrimination", TODAY, [correcting.on_facts(case, "accept", ["f2"])])
    assert (answer.deadline, answer.act_by) == (None, date(2026, 8, 31))
    chosen = correcting.anchor(case, "f2", "discrimination", TODAY)
    assert answer_rule(case, "discrimination", TODAY, [chosen]).deadline == date(2026, 11, 4)


def test_merges_join_up_and_a_split_takes_one_out():
    case = Case(graphs=[graph(("hearing", "2026-06-01"), ("other", "2026-06-02"), ("hearing", "2026-06-03"))])
    case.corrections = [correcting.on_facts(case, "merge", names) for names in (["f1", "f2"], ["f2", "f3"])]
    assert {(fact.event, fact.occasion) for fact in case.corrected_graphs()[0].facts} == {("hearing", "c2")}
    one, two, three = (
        case.with_corrections([correcting.on_facts(case, "split", ["f1"])]).corrected_graphs()[0].facts
    )
    assert one.occasion and one.occasion != two.occasion == three.occasion


def test_a_period_is_changed_to_a_period():
    case = Case(graphs=[graph(("notice_period", "P3M"))])
    changed = case.with_corrections(
        [correcting.change(case, "f1", TODAY, value="6 months")]
    ).corrected_graphs()
    assert changed[0].facts[0].value == "P6M"


def test_one_of_two_identical_sentences_is_never_guessed_at_in_a_changed_text():
    twice = graph(("hearing", "2026-06-01"), ("hearing", "2026-06-01"))
    rejection = Correction(kind="reject", facts=(FactRef.to(twice.facts[1], twice),))
    assert [fact.stance for fact in corrected([twice], [rejection])[0].facts] == ["stated", "rejected"]
    once = graph(("hearing", "2026-06-01"), sha="2")
    assert unmatched([once], [rejection]) == [rejection]
    assert corrected([once], [rejection])[0] == once
