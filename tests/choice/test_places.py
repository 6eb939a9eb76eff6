"""Where a matter arises, and what is said when that, or a longer limit, is in doubt."""

import json
from datetime import date

import pytest
from actby.agent import ask, review
from actby.app.cli import run
from actby.app.output import print_outcome
from actby.tools.case.case import Case
from actby.tools.errors import UsageError
from actby.tools.packs.catalogue import shipped_packs
from actby.tools.packs.places import atlas
from actby.tools.packs.vocabulary import vocabulary

TODAY = date(2026, 12, 21)
SACKED = "I was sacked on 3 November 2026."


def main(question, **options):
    return ask(question, today=TODAY, **options).answers[0]


def notes(answer, kind):
    return " ".join(note.text for note in answer.notes if note.kind == kind)


def screen(question, capsys):
    print_outcome(ask(question, today=TODAY), False)
    return " ".join(capsys.readouterr().out.split())


def test_with_no_place_the_earlier_date_in_northern_ireland_is_given_at_the_top(capsys):
    shown = screen(SACKED, capsys)
    assert shown.index("2 May 2027") < shown.index("Northern Ireland, act by 3 February 2027")
    assert shown.index("3 February 2027") < shown.index("Working")
    assert "Northern Ireland" not in screen(f"I worked in Leeds. {SACKED}", capsys)


@pytest.mark.parametrize(
    "question",
    [
        "I worked in Leeds and later I worked in Belfast. " + SACKED,
        "It all came to a head in Belfast. " + SACKED,
    ],
)
def test_mixed_places_give_the_earlier_date_and_say_so(question):
    answer = main(question)
    assert answer.deadline == date(2027, 2, 3)
    assert "2 May 2027" in notes(answer, "earlier_date_given")


def test_a_passing_mention_never_brings_a_later_date():
    # Ireland allows six months, where Britain then allowed three.
    for aside in ("I was on holiday in Dublin.", "Head office is in Dublin.", "It was decided in Dublin."):
        assert main(f"{aside} I was sacked on 3 September 2026.").deadline == date(2026, 12, 2), aside


def test_the_place_that_the_user_states_outranks_the_papers():
    assert main(f"I worked in Leeds. {SACKED}", place="Belfast").rule == "ni-unfair-dismissal"
    assert main(f"I worked in Belfast. {SACKED}", place="england").rule == "unfair-dismissal"
    with pytest.raises(UsageError, match="does not know the place 'Narnia'"):
        main(SACKED, place="Narnia")


def test_the_command_line_takes_a_place(capsys):
    assert run(["ask", SACKED, "--place", "NSW", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["answers"][0]["deadline"] == "2026-11-24"


def test_a_later_message_can_say_where():
    from actby.agent import build_graph
    from langgraph.checkpoint.memory import InMemorySaver

    graph, thread = build_graph(InMemorySaver()), {"configurable": {"thread_id": "1"}}
    said = [SACKED, "Belfast", "What is my unfair dismissal deadline?", "Sorry, the job was in Leeds"]
    states = [graph.invoke({"question": each, "today": TODAY.isoformat()}, thread) for each in said]
    deadlines = [state["outcome"]["answers"][0]["deadline"] for state in states]
    assert deadlines == ["2027-05-02", "2027-02-03", "2027-02-03", "2027-05-02"]
    assert Case.model_validate(states[-1]["record"]).place == "england-wales"


def test_the_place_decides_the_holidays():
    # The fourteenth day, 30 November 2026, is St Andrew's Day.
    question = "The tribunal sitting in {} sent the judgment on 16 November 2026. Can it be reconsidered?"
    assert main(question.format("Glasgow")).deadline == date(2026, 12, 1)
    assert main(question.format("Leeds")).deadline == date(2026, 11, 30)


@pytest.mark.parametrize(
    "question",
    [
        "I worked in Belfast. I was harassed on 2 November 2026.",
        "I was injured in Glasgow on 6 May 2024.",
        "I work in Sydney and my wages were docked on 30 October 2026.",
    ],
)
def test_another_places_limit_is_never_given_for_a_claim_with_no_rule(question):
    answer = main(question)
    assert (answer.cause, answer.act_by) == ("no_rule", None)


def test_a_rule_chosen_for_the_wrong_place_is_questioned():
    answer = main(f"I worked in Belfast. {SACKED}", rule="unfair-dismissal")
    assert "Northern Ireland" in notes(answer, "earlier_elsewhere")


def test_the_shorter_limit_is_given_and_the_longer_mentioned():
    answer = main("I was served with particulars of claim on 2 June 2026. When is my defence due?")
    assert answer.deadline == date(2026, 6, 16)
    assert "30 June 2026" in notes(answer, "longer_limit")


def test_a_judgment_with_no_sending_date_is_not_counted_as_sent_when_signed():
    answer = main("The employment tribunal judge signed the judgment on 14 December 2026. Can I appeal?")
    assert (answer.rule, answer.deadline, answer.act_by) == ("eat-appeal", None, date(2027, 1, 25))


def test_later_reasons_start_the_time_for_reconsideration_again():
    answer = main(
        "The tribunal judgment was sent on 2 November 2026 and the written reasons were sent on "
        "1 December 2026. When must I ask for reconsideration?"
    )
    assert answer.deadline == date(2026, 12, 15)


def test_a_secondary_answer_is_flagged_only_while_it_is_running(capsys):
    assert "Earlier: Interim relief" in screen("I was sacked in Leeds on 17 December 2026.", capsys)
    missed = screen("I was sacked in Leeds on 10 December 2026.", capsys)
    assert "Interim relief" in missed
    assert "Earlier:" not in missed
    assert missed.count("Working") == 1


def test_every_topic_that_a_shipped_rule_names_is_in_the_vocabulary():
    packs = shipped_packs()
    for pack in packs:
        by = pack.raised_by
        named = {*by.topics, *by.hints, *by.unless, *(topic for group in by.needs for topic in group)}
        assert named - vocabulary().topics.keys() == set(), pack.id
        assert by.instead_of in (None, *(each.id for each in packs))
        assert pack.jurisdiction in atlas().places


INVENTED = """
format_version = 1
id = "ruritania-expulsion"
title = "Petition against expulsion from a guild"
provision = "Guild Code art 12"
jurisdiction = "ruritania"
forum = "the Guild Court"
priority = 500
law_checked = 2026-12-01
presentation_event = "application_made"
places = ["Ruritania", "Strelsau"]

[anchor]
name = "day of expulsion"
plain = "the day of the expulsion"
events = ["expulsion"]
question = "When were you expelled?"
source = "Guild Code art 12"

[raised_by]
topics = ["guild"]
events = ["expulsion"]

[events.expulsion]
label = "Expelled from the guild"
verbs = ["struck from the (guild )?roll"]

[topics]
guild = ["Guild roll"]

[[versions]]
period = "P40D"
counting = "exclusive"
source = "Guild Code art 12"

[roll]
rule = "none"
source = "Guild Code art 13"

[[sources]]
cite = "Guild Code art 12"
supports = "The period"

[[examples]]
name = "Forty days"
anchor = 2026-01-01
deadline = 2026-02-10
"""


def test_one_file_adds_a_jurisdiction(tmp_path, monkeypatch):
    letter = tmp_path / "letter.txt"
    letter.write_text(
        "Guild of Clockmakers, Strelsau\n\n8 December 2026\n\nDear Mr Sapt\n\nThe wardens met on 27 November "
        "2026. You were struck from the guild roll on 1 December 2026. Your employment ended on "
        "4 December 2026.\n"
    )
    assert review([letter], today=TODAY).answers[0].rule == "unfair-dismissal"
    packs = tmp_path / "packs"
    packs.mkdir()
    (packs / "ruritania-expulsion.toml").write_text(INVENTED)
    monkeypatch.setenv("ACTBY_PACKS", str(packs))
    (answer,) = review([letter], today=TODAY).answers
    assert (answer.rule, answer.deadline) == ("ruritania-expulsion", date(2027, 1, 10))
    assert "struck from the guild roll" in answer.citations["anchor"][0].quote
    assert main(SACKED).rule == "unfair-dismissal"
    monkeypatch.delenv("ACTBY_PACKS")
    assert review([letter], today=TODAY).answers[0].rule == "unfair-dismissal"
