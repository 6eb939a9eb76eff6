"""The binder and its gate, on facts made by hand, so that no reader is involved."""

from datetime import date
from itertools import permutations

import pytest
from actby.tools import Fact, Graph, get_pack
from actby.tools.binding.answers import answer_for
from actby.tools.binding.binder import bind
from actby.tools.packs.vocabulary import vocabulary

RULES = ["unfair-dismissal", "discrimination", "detriment", "wages"]
SERIES = [("discrimination", "act_complained_of"), ("detriment", "act_complained_of"), ("wages", "deduction")]
PROCEDURAL = [name for name, event in vocabulary().events.items() if event.procedural]


def fact(event, value, stance="stated", *tags, entity=None):
    return {
        "event": event,
        "entity": entity or event,
        "value": value,
        "raw_text": value,
        "stance": stance,
        "tags": tags,
    }


def ended(value="2025-07-11", *standing):
    return fact("termination", value, *standing)


def answer(*facts, rule="unfair-dismissal"):
    """Each fact stands in a document of its own, named after its position."""
    graphs = [
        Graph(
            document=f"paper {number}",
            source_text_sha256="",
            facts=[Fact(id="f1", document=f"paper {number}", **fields)],
        )
        for number, fields in enumerate(facts, 1)
    ]
    pack = get_pack(rule)
    return answer_for(pack, bind(pack, graphs), date(2026, 12, 21))


def deadlines(answers):
    return [str(each.deadline) for each in answers]


def assert_abstains(result, cause, candidates):
    assert (result.status, result.cause, result.confidence) == ("indeterminate", cause, 0)
    assert (result.deadline, result.verdict) == (None, None)
    assert deadlines(result.alternatives) == candidates
    assert str(result.act_by) == candidates[0]
    assert result.question


RANKS = [("stated", "correction"), ("found",), ("agreed",), ("stated",)]


@pytest.mark.parametrize(("one", "other"), list(permutations(RANKS, 2)))
def test_the_higher_rank_settles_a_difference(one, other):
    result = answer(ended("2025-07-11", *one), ended("2025-07-14", *other))
    assert str(result.deadline) == ("2025-10-10" if RANKS.index(one) < RANKS.index(other) else "2025-10-13")


@pytest.mark.parametrize(
    ("one", "other"),
    [("stated", "stated"), ("stated", "contended"), ("agreed", "agreed"), ("found", "found")],
)
def test_equal_ranks_conflict_and_the_earliest_comes_first(one, other):
    result = answer(ended("2025-07-13", one), ended("2025-07-11", other))
    assert_abstains(result, "conflicting_anchors", ["2025-10-10", "2025-10-12"])
    assert [each.citations["anchor"][0].document for each in result.alternatives] == ["paper 2", "paper 1"]


def test_a_derived_date_ranks_with_a_stated_one():
    result = answer(ended("2025-07-11") | {"derived": True}, ended("2025-07-13"))
    assert_abstains(result, "conflicting_anchors", ["2025-10-10", "2025-10-12"])


def test_repetition_does_not_outvote():
    result = answer(ended("2025-07-13"), ended("2025-07-13"), ended("2025-07-11"))
    assert_abstains(result, "conflicting_anchors", ["2025-10-10", "2025-10-12"])


def test_a_month_and_a_day_within_it_agree():
    assert answer(ended("2025-07"), ended("2025-07-11")).deadline == date(2025, 10, 10)


def test_a_month_and_a_day_outside_it_conflict():
    result = answer(ended("2025-07"), ended("2025-08-11"))
    assert_abstains(result, "conflicting_anchors", ["2025-09-30", "2025-10-30", "2025-11-10"])


def test_a_month_alone_gives_its_first_and_last_day():
    assert_abstains(answer(ended("2025-07")), "imprecise_anchor", ["2025-09-30", "2025-10-30"])


@pytest.mark.parametrize("stance", ["rejected", "hypothetical"])
def test_a_rejected_or_hypothetical_date_never_binds(stance):
    alone = answer(ended("2025-08-01", stance))
    assert (alone.cause, alone.act_by) == ("no_anchor", None)
    assert answer(ended("2025-08-01", stance), ended("2025-07-11", "contended")).anchor == date(2025, 7, 11)


@pytest.mark.parametrize("rule", RULES)
def test_a_procedural_event_never_binds_whatever_it_is_called(rule):
    assert {"hearing", "appeal_outcome", "stated_deadline"} <= set(PROCEDURAL)
    for event in PROCEDURAL:
        result = answer(fact(event, "2025-07-11", "found", entity=get_pack(rule).anchor.name), rule=rule)
        assert (result.cause, result.deadline) == ("no_anchor", None), event


def test_an_alias_binds_only_when_no_fact_is_typed():
    alias = fact("other", "2025-07-14", entity="the termination date")
    assert answer(alias).anchor == date(2025, 7, 14)
    assert answer(alias, ended()).anchor == date(2025, 7, 11)


def test_a_stated_deadline_is_no_input():
    assert answer(ended(), fact("stated_deadline", "2025-10-11", "found")).deadline == date(2025, 10, 10)


def test_a_letter_read_after_it_was_written_is_a_legal_judgement():
    result = answer(fact("dismissal_sent", "2025-07-11"), fact("dismissal_received", "2025-07-15"))
    assert_abstains(result, "conflicting_anchors", ["2025-10-10", "2025-10-14"])


def conciliation(day_a, day_b):
    return fact("acas_day_a", day_a), fact("acas_day_b", day_b)


def test_only_the_first_certificate_counts():
    second, first = conciliation("2025-09-20", "2025-10-20"), conciliation("2025-08-01", "2025-08-11")
    result = answer(ended(), *second, *first)
    assert (result.pause_days, result.deadline) == (10, date(2025, 10, 20))
    assert "later_certificate" in [note.kind for note in result.notes]


def test_the_earliest_claim_is_the_presentation():
    result = answer(ended(), fact("claim_presented", "2025-11-20"), fact("claim_presented", "2025-10-08"))
    assert (result.presented, result.verdict) == (date(2025, 10, 8), "in_time")


def test_a_conflicting_day_a_that_moves_the_deadline_abstains():
    result = answer(ended(), *conciliation("2025-09-01", "2025-10-01"), fact("acas_day_a", "2025-09-05"))
    assert_abstains(result, "conflicting_inputs", ["2025-11-05", "2025-11-09"])


def test_a_conflicting_day_a_does_not_matter_when_the_floor_decides():
    result = answer(ended(), *conciliation("2025-10-01", "2025-10-20"), fact("acas_day_a", "2025-10-03"))
    assert (result.branch, result.deadline) == ("floor", date(2025, 11, 20))


def test_day_b_before_day_a_adds_no_time():
    result = answer(ended(), *conciliation("2025-10-01", "2025-09-01"))
    assert_abstains(result, "impossible_dates", ["2025-10-10"])


@pytest.mark.parametrize(("rule", "event"), SERIES)
def test_an_open_series_abstains(rule, event):
    result = answer(fact(event, "2025-07-11"), fact(event, "2025-05-12"), rule=rule)
    assert_abstains(result, "conflicting_anchors", ["2025-08-11", "2025-10-10"])


@pytest.mark.parametrize(("rule", "event"), SERIES)
def test_the_act_named_as_last_binds_and_earlier_acts_keep_their_deadlines(rule, event):
    last = fact(event, "2025-07-11", "stated", "last_in_series")
    result = answer(fact(event, "2025-05-12"), last, rule=rule)
    assert deadlines([result, *result.earlier_acts]) == ["2025-10-10", "2025-08-11"]
    assert "series" in [note.kind for note in result.notes]


def test_a_day_inside_the_found_month_shares_its_rank():
    result = answer(ended("2025-07", "found"), ended("2025-07-11"), ended("2025-08-20", "agreed"))
    assert str(result.deadline) == "2025-10-10"


def test_a_rejected_claim_counts_from_when_it_was_put_right():
    presented = [fact("claim_presented", day) for day in ("2025-10-08", "2025-11-20")]
    result = answer(ended(), *presented, fact("claim_rejected", "2025-10-15"))
    assert (str(result.presented), result.verdict) == ("2025-11-20", "late")


def test_a_rival_day_a_after_the_only_certificate_is_not_dropped():
    starts = [fact("acas_day_a", day) for day in ("2025-10-05", "2025-10-15")]
    result = answer(ended(), *starts, fact("acas_day_b", "2025-10-12"))
    assert (result.status, str(result.act_by)) == ("indeterminate", "2025-10-10")
