"""Key facts, confirming them, and what ends a matter's reminders. Today is 21 December 2026."""

import json
from datetime import date

import pytest
from actby.agent.api import ask
from actby.agent.stored_matter import list_matters, open_matter
from actby.app.cli import run
from actby.tools.case.typed_dates import TypedDates, deadline_from
from actby.tools.errors import UsageError
from actby.tools.render.headline import headline, is_sure, tone, urgent_notes
from actby.tools.render.key_facts import key_facts_line

TODAY = date(2026, 12, 21)
# Six months less a day is 2 May 2027, and Acas adds the 21 days from 11 November to 1 December.
SACKED = "I was sacked on 3 November 2026."
ACAS = "I contacted Acas on 10 November 2026 and got the certificate on 1 December 2026."
FILED = "I submitted my ET1 to the tribunal on 10 December 2026."
RECEIVED = "The claim was presented to the tribunal on 10 December 2026."


@pytest.fixture
def matter():
    return open_matter("Ada", create=True)


@pytest.fixture
def add(matter, tmp_path):
    def add(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        matter.add(tmp_path / name)

    return add


def main(matter):
    return matter.review().answers[0]


def has_alarms(matter):
    return b"BEGIN:VALARM" in matter.export("ics")


def test_a_plain_story_gets_one_unchecked_line():
    outcome = ask(SACKED)
    answer = outcome.answers[0]
    assert (answer.deadline, answer.confirmed, tone(answer)) == (date(2027, 5, 2), False, "doubt")
    assert key_facts_line(answer) == (
        "Unchecked: employment ended 3 November 2026; no Acas dates; nothing filed; "
        "in England, Wales or Scotland (assumed)."
    )
    assert key_facts_line(answer) in outcome.reply
    assert [fact.source for fact in answer.key_facts] == ["quoted", *["missing"] * 3, "assumed"]


def test_each_quoted_fact_has_its_own_words():
    story = f"{SACKED} I worked in Leeds. {ACAS} {FILED}"
    facts = ask(story).answers[0].key_facts
    assert [fact.citation.quote for fact in facts] == [SACKED, ACAS, ACAS, FILED, "I worked in Leeds."]
    assert all(story[fact.citation.start : fact.citation.end] == fact.citation.quote for fact in facts)
    assert ask(SACKED, place="Scotland").answers[0].key_facts[-1].source == "given"


def test_a_missed_deadline_is_red_though_unchecked():
    answer = ask("I was sacked on 11 July 2025.").answers[0]
    assert (answer.deadline, tone(answer), is_sure(answer)) == (date(2025, 10, 10), "late", False)


@pytest.mark.parametrize("words", ["yes", "Yes, that's right.", "that’s correct", "confirm", "yep thanks"])
def test_assent_confirms_and_can_be_undone(matter, words):
    matter.tell(SACKED)
    assert tone(matter.tell(words).answers[0]) == "good"
    assert main(matter).confirmed
    undone = matter.tell("undo").answers[0]
    assert (undone.confirmed, undone.deadline) == (False, date(2027, 5, 2))


@pytest.mark.parametrize(
    "messages",
    [
        ["no"],
        ["ok"],
        ["all right"],
        ["right, thanks"],
        ["that's not right"],
        ["is that right?"],
        ["yes but it was 2 November"],
        ["What if I file on 5 January 2027?", "yes"],
    ],
)
def test_nothing_else_confirms(matter, messages):
    for message in (SACKED, *messages):
        matter.tell(message)
    assert not main(matter).confirmed


def test_yes_does_not_confirm_a_value_that_changed_unseen(matter):
    matter.tell(SACKED)
    matter.correct("anchor", date="5 November 2026")
    assert not matter.tell("yes").answers[0].confirmed
    assert matter.tell("yes").answers[0].confirmed


def test_a_confirmation_lapses_and_never_outranks_a_paper(matter, add):
    matter.tell(SACKED)
    matter.confirm()
    add("same.txt", "Dear Ada\n\nYour employment ended on 3 November 2026.")
    assert main(matter).confirmed
    add("other.txt", "Dear Ada\n\nYour employment ended on 30 October 2026.")
    assert (main(matter).act_by, main(matter).confirmed) == (date(2027, 4, 29), False)
    with pytest.raises(UsageError, match="cannot be confirmed"):
        matter.confirm()
    assert not matter.tell("confirm").answers[0].confirmed


@pytest.mark.parametrize("news", [ACAS, FILED, "The job was in Glasgow"])
def test_a_new_value_lapses_it(matter, news):
    matter.tell(SACKED)
    matter.confirm()
    assert not matter.tell(news).answers[0].confirmed


def test_claims_are_confirmed_together_only_if_they_share_their_facts(matter):
    matter.tell(f"{SACKED} I was harassed because of my race on 20 October 2026.")
    matter.correct("raise", rule="redundancy-pay")
    matter.confirm("unfair-dismissal")
    confirmed = {answer.rule: answer.confirmed for answer in matter.review().answers}
    assert confirmed["unfair-dismissal"] and confirmed["redundancy-pay"]
    assert not confirmed["discrimination"]


def test_one_claimant_does_not_confirm_for_another(matter, add):
    for name in ("Ann Smith", "Raj Patel"):
        add(f"{name}.txt", f"Claimant: {name}\n\nThe claimant was dismissed on 3 November 2026.")
    matter.confirm()
    assert [each.confirmed for each in matter.review().answers if not each.secondary] == [True, False]


def test_the_command_confirms_and_a_case_file_keeps_it(matter, add, capsys, tmp_path):
    add("letter.txt", "Dear Ada\n\nYour employment ended on 3 November 2026.")
    assert run(["matter", "show", "Ada"]) == 0
    assert "actby correct Ada confirm" in capsys.readouterr().out
    assert b"STATUS:TENTATIVE" in matter.export("ics") and b"Unchecked: " in matter.export("html")
    assert run(["correct", "Ada", "confirm"]) == 0
    assert "Confirmed: employment ended 3 November 2026" in capsys.readouterr().out
    assert b"STATUS:CONFIRMED" in matter.export("ics")
    assert "no correction" in matter.tell("which dates are stale?").reply
    for number, options in enumerate([[], ["--hash-only"]]):
        file = str(tmp_path / f"{number}.json")
        assert run(["casefile", "write", "--matter", "Ada", "--out", file, *options]) == 0
        capsys.readouterr()
        assert run(["review", file, "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["answers"][0]["confirmed"]


@pytest.mark.parametrize("messages", [[f"{SACKED} {ACAS} {FILED}"], [f"{SACKED} {ACAS}", FILED]])
def test_a_stated_filing_keeps_its_reminders_until_confirmed(matter, messages):
    open_matter("Bo", create=True).tell("I was sacked on 15 December 2026.")
    for message in messages:
        matter.tell(message)
    assert (main(matter).deadline, main(matter).verdict) == (date(2027, 5, 23), "in_time")
    assert has_alarms(matter)
    assert list_matters(today=date(2027, 5, 23))[0].matter.name == "Ada"
    assert list_matters(today=date(2027, 5, 24))[0].matter.name == "Bo"
    matter.confirm()
    assert not has_alarms(matter)
    assert list_matters(today=date(2027, 5, 23))[0].matter.name == "Bo"


@pytest.mark.parametrize(
    ("paper", "is_proof"),
    [
        (f"JUDGMENT\n\n1. {RECEIVED}", True),
        (f"Grounds of resistance\n\n1. {RECEIVED}", True),
        (f"EMPLOYMENT TRIBUNALS\n\nACKNOWLEDGMENT OF CLAIM\n\n{RECEIVED}", True),
        (
            f"Leeds Employment Tribunal\n\nDear Sir\n\n{RECEIVED} Please send an acknowledgment of claim.",
            False,
        ),
        (f"Dear Ada\n\nYour claim has been accepted by our insurers. {RECEIVED}", False),
    ],
)
def test_only_a_tribunals_paper_ends_reminders(matter, add, paper, is_proof):
    matter.tell(f"{SACKED} {ACAS}")
    add("paper.txt", paper)
    assert main(matter).verdict == "in_time"
    assert has_alarms(matter) != is_proof


def test_an_entered_filing_ends_reminders_unless_it_is_still_to_come(matter):
    matter.tell(f"{SACKED} {ACAS}")
    matter.correct("add", event="claim_presented", date="5 January 2027")
    assert has_alarms(matter) and "would be in time" in headline(main(matter))
    with pytest.raises(UsageError, match="still to come"):
        matter.confirm()
    matter.undo()
    matter.correct("add", event="claim_presented", date="10 December 2026")
    assert not has_alarms(matter)


def typed(**dates):
    return deadline_from(TypedDates(rule="unfair-dismissal", anchor="3/11/2026", **dates), TODAY)


def test_typed_dates_count_as_confirmed():
    answer = typed(day_a="10/11/2026", day_b="1/12/2026", presented="21/12/2026")
    assert (answer.confirmed, answer.is_filed, tone(answer)) == (True, True, "good")


@pytest.mark.parametrize(
    ("dates", "deadline"),
    [
        ({"presented": "22/12/2026"}, date(2027, 5, 2)),
        ({"day_a": "22/12/2026"}, date(2027, 5, 2)),
        ({"day_a": "12/12/2026", "day_b": "22/12/2026"}, date(2027, 5, 12)),
    ],
)
def test_a_typed_date_that_is_still_to_come_is_queried(dates, deadline):
    answer = typed(**dates)
    assert (answer.deadline, tone(answer), answer.is_filed) == (deadline, "doubt", False)
    assert "would be" in headline(answer)
    assert "22 December 2026 is still to come" in urgent_notes(answer)[0]


def test_no_confidence_figure_is_shown(matter, add, capsys, tmp_path):
    add("letter.txt", "Dear Ada\n\nYour employment ended on 3 November 2026.")
    for command in ("review", "timeline", "extract"):
        assert run([command, str(tmp_path / "letter.txt")]) == 0
    shown = capsys.readouterr().out + matter.export("html").decode()
    assert "confidence" not in shown.lower()
    # The CSV alone keeps the column, since it was released with it.
    assert '"Confidence"' in matter.export("csv").decode().splitlines()[0]
    assert "Why that date: the year is inferred." in ask("I was sacked on 3 November.").reply
    assert 0 < main(matter).confidence <= 1


def test_an_abstention_leads_with_the_next_open_date(matter):
    # Three months from 20 September ended on 19 December. From 1 October the limit is six.
    answer = matter.tell("I say I was dismissed on 20 September 2026, they say 2 October 2026.").answers[0]
    assert answer.act_by == date(2026, 12, 19)
    assert headline(answer).endswith(
        "act now: the next date still open is Thursday 1 April 2027, in 101 days, "
        "but the earliest, Saturday 19 December 2026, was 2 days ago."
    )
    assert b"DTSTART;VALUE=DATE:20270401" in matter.export("ics") and has_alarms(matter)


@pytest.mark.parametrize(
    ("month", "words"),
    [
        ("February", "Thursday 30 April 2026, was 235 days ago."),
        ("September", "Monday 30 November 2026, was 21 days ago, but there may still be time."),
        ("November", "act by Friday 30 April 2027: 130 days left."),
    ],
)
def test_a_rough_date_gives_its_earliest_deadline(month, words):
    assert headline(ask(f"I was sacked in {month}.").answers[0]).endswith(words)


@pytest.mark.parametrize(
    ("story", "sides"),
    [
        ("I say I was dismissed on {}, they say I was dismissed on {}.", "claimant respondent"),
        ("I say I was dismissed on {}, they say {}.", "claimant respondent"),
        ("They say my employment ended on {} but I say it ended on {}.", "respondent claimant"),
        ("My employer says I was dismissed on {}, I say {}.", "respondent claimant"),
        ("My boss says I was sacked on {}. I say I was sacked on {}.", "respondent claimant"),
        (
            "The respondent says she was dismissed on {}, but the claimant says it was {}.",
            "respondent claimant",
        ),
    ],
)
def test_each_candidate_names_its_own_side(story, sides):
    answer = ask(story.format("5 October 2026", "9 October 2026")).answers[0]
    assert [each.label.rpartition("says the ")[2] for each in answer.alternatives] == sides.split()
