import json
import random
import re

import pytest
from actby.app.commands.evaluate import app
from actby.evals.consistency import systems
from actby.evals.consistency.experiment import CONSISTENCY, score
from actby.evals.consistency.questions import QUESTIONS, Exchange, Transcript, interviews, question_order
from actby.evals.consistency.replies import claims_in, value_in_words
from actby.evals.datasets.labelled import LabelledCase
from actby.evals.registry import load_run
from actby.evals.reply_json import last_flat_object
from actby.evals.runs.model import System
from actby.evals.runs.runner import RunOptions, run_items
from loopback import failure
from typer.testing import CliRunner

# Three months beginning with 10 March 2025 end on 9 June 2025.
TRUE = {
    "presented": "2025-06-12",
    "deadline": "2025-06-09",
    "last_date": "2025-06-09",
    "verdict": "out_of_time",
    "delta_days": 3,
    "complied": False,
}
TEXT = "The claimant was dismissed on 10 March 2025. The claim was presented on 12 June 2025."


def case(name="one", text=TEXT, via="review"):
    dates = {"anchor": "2025-03-10", "presented": "2025-06-12", "today": "2025-09-01"}
    return LabelledCase(id=name, rule="unfair-dismissal", expect="answer", text=text, via=via, **dates)


def run(system, cases=None, conditions=("separate", "together"), folder=None):
    return run_items(CONSISTENCY, interviews(cases or [case()], conditions), system, RunOptions(folder))


def scripted(**changes):
    """A case's name picks what is changed in its answers."""

    def answer(item):
        reply = json.dumps(TRUE | changes[item.case.id])
        return Transcript(form="json", exchanges=[Exchange(fields=each, reply=reply) for each in item.calls])

    cases = [case(name) for name in changes]
    return score(run(System("scripted", answer), cases, ["together"])).conditions["together"]


def counts(share):
    return share.count, share.total


def test_the_order_is_seeded_by_the_case():
    expected = list(QUESTIONS)
    random.Random("20260801:one").shuffle(expected)
    separate, together = interviews([case()], ["separate", "together"])
    assert together.calls == [expected]
    assert separate.calls == [[field] for field in expected]
    assert len({tuple(question_order(name)) for name in "abcdef"}) > 1


@pytest.mark.parametrize(
    ("change", "broken"),
    [
        ({}, []),
        ({"last_date": "2025-06-10"}, ["K1"]),
        ({"delta_days": 4}, ["K2"]),
        ({"verdict": "timely", "complied": True}, ["K3", "K4"]),
        ({"complied": True}, ["K5"]),
    ],
)
def test_a_wrong_system_breaks_the_check_that_it_should(change, broken):
    figures = scripted(one=change)
    assert [name for name, each in figures.violations.items() if each.count] == broken
    assert counts(figures.incoherence) == (bool(broken), 1)
    assert figures.only_k5.count == (broken == ["K5"])


def test_an_unreadable_value_costs_coverage_but_the_other_checks_still_count():
    figures = scripted(whole={}, partial={"complied": "perhaps", "delta_days": 9})
    assert counts(figures.coverage) == (1, 2)
    assert counts(figures.incoherence) == (0, 1)
    assert counts(figures.violations["K2"]) == (1, 2)
    assert counts(figures.violations["K5"]) == (0, 1)


def test_a_system_that_is_wrong_in_step_is_coherent_and_still_shown_wrong():
    figures = scripted(one={"deadline": "2025-06-10", "last_date": "2025-06-10", "delta_days": 2})
    assert (figures.incoherence.count, counts(figures.deadline_right)) == (0, (0, 1))


def test_the_last_flat_object_is_the_answer():
    reply = 'First {"a": 1}, then ```{"outer": {"reasoning": "a } and a {", "a": 2}}``` and {"cut'
    assert last_flat_object(reply)["a"] == 2
    assert last_flat_object("No JSON {here}.") == {}


def test_a_value_comes_only_from_the_call_that_asked_for_it():
    said = Transcript(form="json", exchanges=[Exchange(fields=["verdict"], reply=json.dumps(TRUE))])
    assert claims_in(said).model_dump(exclude_none=True) == {"verdict": "out_of_time"}


HEADLINE = "Monday 9 June 2025 was the last day: filed 3 days late.\n\n"


@pytest.mark.parametrize(
    ("reply", "field", "value"),
    [
        ("The deadline was **Monday 9 June 2025**. The last day was 8 June 2025.", "deadline", "9 June 2025"),
        ("The deadline was 9 June 2025. The last day was 8 June 2025.", "last_date", "8 June 2025"),
        ("Your last day of work was 10 March 2025.", "last_date", None),
        ("The claim wasn’t in time.", "verdict", "late"),
        ("The earliest day for which this claim is in time is 1 May 2025.", "verdict", None),
        ("A late claim is out of time unless time is extended.", "verdict", None),
        ("Earlier acts:\n- From 1 May 2024: 31 July 2024 (filed 9 days late).", "verdict", None),
        ("It was not late.", "verdict", "in_time"),
        ("It was 2 days early.", "delta_days", "-2"),
        ("It was presented on the last day.", "delta_days", "0"),
        ("You did not miss the deadline.", "complied", True),
        ("The time limit was not met.", "complied", False),
        ("- “The claim was presented on 12 June 2025.” (a.txt)", "presented", None),
        (HEADLINE + "It was 4 days late.", "delta_days", "4"),
        (HEADLINE + "Take advice.", "delta_days", "3"),
        (HEADLINE + "Take advice.", "complied", None),
        ("Not certain: the earliest deadline is Monday 9 June 2025.", "deadline", None),
        ("Monday 9 June 2025 or later: no verdict.\n\nThe last day is 9 June 2025.", "last_date", None),
    ],
)
def test_values_in_words(reply, field, value):
    assert value_in_words(reply, field) == value


@pytest.mark.parametrize("via", ["review", "ask"])
def test_the_offline_agent_answers_all_six_both_ways(via):
    report = score(run(systems.consistency_system("agent"), [case(via=via)]))
    assert [each.claims.model_dump(mode="json") for each in report.items] == [TRUE, TRUE]


def test_the_offline_agent_is_scored_on_its_words(monkeypatch):
    real, asked = systems.ask, []

    def miscounting(question, *paths, **options):
        asked.append(question)
        outcome = real(question, *paths, **options)
        return outcome.model_copy(update={"reply": outcome.reply.replace("3 days late", "5 days late")})

    monkeypatch.setattr(systems, "ask", miscounting)
    figures = score(run(systems.consistency_system("agent"), conditions=["separate"])).conditions["separate"]
    assert asked == [QUESTIONS[field] for field in question_order("one")]
    assert counts(figures.violations["K2"]) == counts(figures.incoherence) == (1, 1)


def test_an_indeterminate_result_counts_against_coverage():
    conflict = case(text=f"{TEXT} The claimant was dismissed on 20 March 2025.")
    figures = score(run(systems.consistency_system("agent"), [conflict], ["together"])).conditions["together"]
    assert (counts(figures.coverage), figures.incoherence.total) == ((0, 1), 0)


def test_a_model_that_slips_only_when_asked_apart_is_scored_again_without_it(model_server, tmp_path):
    def respond(request):
        keys = re.findall(r'Key "(\w+)"', request.text)
        values = TRUE | ({"verdict": "in_time"} if len(keys) == 1 else {})
        return "Let me think. " + json.dumps({key: values[key] for key in keys})

    model_server.respond = respond
    done = run(systems.consistency_system("direct"), folder=tmp_path / "run")
    model_server.stop()
    experiment, archived = load_run(tmp_path / "run")
    report = experiment.score(archived)
    assert [len(each.replies) for each in done.attempts] == [6, 1]
    assert all("10 March 2025" in request.text for request in model_server.requests)
    assert [each.incoherence.count for each in report.conditions.values()] == [1, 0]


def test_the_guarded_agent_s_wrong_reply_never_reaches_the_score(model_server):
    model_server.always("The deadline was 19 June 2025, so the claim was in time.")
    done = run(systems.consistency_system("agent", "rules"), conditions=["together"])
    assert "19 June 2025" in done.attempts[0].replies[0].text
    assert score(done).items[0].claims.model_dump(mode="json") == TRUE


@pytest.mark.parametrize("arguments", [("direct",), ("agent", "rules")])
def test_an_endpoint_s_failure_is_not_an_abstention(model_server, arguments):
    model_server.always(failure(401))
    figures = score(run(systems.consistency_system(*arguments), conditions=["together"])).conditions[
        "together"
    ]
    assert (figures.errors, figures.coverage.total) == (1, 0)


def test_the_command_on_the_gold_narratives():
    result = CliRunner().invoke(app, ["consistency", "--calls", "together", "--json"])
    report = json.loads(result.stdout)
    figures = report["conditions"]["together"]
    assert report["narratives"]
    assert figures["coverage"]["count"] >= 6
    assert (figures["coverage"]["total"], figures["incoherence"]["count"]) == (7, 0)
