"""A stored matter is one case: what is said or chosen anywhere counts everywhere.

Before 1 October 2026 the limit is three months less a day, so 11 July gives 10 October.
"""

import csv
import io
import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from actby import agent
from actby.app.mcp import papers as mcp
from actby.tools.errors import UsageError
from icalendar import Calendar

LETTER = "Dear Ms Cole, Your employment ended on 11 July 2025."
SACKED = "I was sacked on 20 June 2025"
DISMISSAL = "unfair-dismissal"


@pytest.fixture(autouse=True)
def today(isolated_environment, monkeypatch):
    monkeypatch.setenv("ACTBY_TODAY", "2025-09-01")


@pytest.fixture
def paper(tmp_path):
    def write(text, name="letter.txt"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write


@pytest.fixture
def cole(paper):
    matter = agent.open_matter("Cole", create=True)
    matter.add(paper(LETTER))
    return matter


def claims(result):
    """Each main claim and its day to act by, in order."""
    result = result if isinstance(result, dict) else result.model_dump(mode="json")
    return [(each["rule"], each["act_by"]) for each in result["answers"] if not each["secondary"]]


def disputes(outcome):
    return [note.text for note in outcome.answers[0].notes if note.kind == "disputed_choice"]


def say(api, text, matter=None):
    path = f"/api/matters/{matter.id}/messages" if matter else "/api/messages"
    return json.loads(api.post(path, json={"text": text}).content.splitlines()[-1])["view"]


def listed(actby, name):
    return next(each for each in actby("matter", "list")["matters"] if each["matter"]["name"] == name)


def uids(matter):
    return {str(event["uid"]) for event in Calendar.from_ical(matter.export("ics")).walk("VEVENT")}


def test_a_date_told_in_the_workbench_counts_on_the_command_line(cole, api, actby):
    told = say(api, SACKED, cole)["answers"][0]
    reviewed = actby("review", "--matter", "Cole", codes=(0, 3))["answers"][0]
    for answer in (told, reviewed, listed(actby, "Cole")["answer"]):
        assert (answer["act_by"], answer["status"]) == ("2025-09-19", "indeterminate")


def test_a_matter_begun_with_a_story_is_listed_with_its_deadline(api, actby):
    name = say(api, SACKED)["matter"]["name"]
    assert listed(actby, name)["answer"]["act_by"] == "2025-09-19"


@pytest.mark.parametrize(("ended", "status"), [("31 July", "indeterminate"), ("30 June", "determined")])
def test_notice_that_runs_out_across_papers_reaches_the_gate(ended, status, paper, actby):
    papers = [
        paper("On 2 June 2025 the claimant was given notice of dismissal.", "a.txt"),
        paper("The claimant was given four weeks' notice.", "b.txt"),
        paper(f"The claimant's employment ended on {ended} 2025.", "c.txt"),
    ]
    answer = actby("review", *papers, codes=(0, 3))["answers"][0]
    # Four weeks from 2 June end on 30 June.
    assert (answer["act_by"], answer["status"]) == ("2025-09-29", status)
    assert bool(actby("timeline", *papers, codes=(0, 3))["contradictions"]) == (status == "indeterminate")


@pytest.mark.parametrize("words", [[SACKED, "the second one"], ["Actually I was dismissed on 11 July 2025"]])
def test_a_later_paper_leaves_a_choice_standing_and_names_its_earlier_deadline(words, cole, paper, chat, api):
    chat(*words, matter="Cole")
    assert not disputes(cole.review())
    (added,) = chat(f"/add {paper('Your employment ended on 4 July 2025.', 'p45.txt')}", matter="Cole")
    assert claims(added) == [(DISMISSAL, "2025-10-10")]
    (note,) = disputes(cole.review())
    assert "p45.txt" in note
    assert "act by 3 October 2025" in note
    assert api.get("/api/matters").json()["matters"][0]["urgent_notes"] == [note]
    assert mcp.list_matters().matters[0].urgent_notes == [note]
    assert cole.tell("What is my deadline?").reply.count(note) == 1
    asked = cole.tell("Do the papers disagree?").reply
    assert "no disagreement" not in asked
    assert "4 July 2025" in asked
    assert not disputes(cole.tell("I was dismissed on 11 July 2025"))


def test_a_paper_reported_in_words_leaves_a_choice_standing_too(cole):
    cole.correct("anchor", date="2025-07-11")
    outcome = cole.tell("Their ET3 gives the termination date as 30 June 2025.")
    assert claims(outcome) == [(DISMISSAL, "2025-10-10")]
    assert "act by 29 September 2025" in outcome.reply


def test_a_later_paper_that_gives_more_time_raises_nothing(cole, paper):
    cole.correct("anchor", date="2025-07-11")
    cole.add(paper("Your employment ended on 18 July 2025.", "p45.txt"))
    assert (claims(cole.review()), disputes(cole.review())) == ([(DISMISSAL, "2025-10-10")], [])


def test_a_later_certificate_is_set_against_a_chosen_acas_date(cole, paper):
    cole.correct("add", event="acas_day_a", date="2025-08-04")
    certificate = (
        "Date of receipt by Acas of the EC notification: 18 August 2025\n"
        "Date of issue by Acas of this certificate: 25 August 2025"
    )
    cole.add(paper(certificate, "acas.txt"))
    # From 4 August the pause is 21 days, and from 18 August it is 7.
    assert claims(cole.review()) == [(DISMISSAL, "2025-10-31")]
    assert "act by 17 October 2025" in disputes(cole.review())[0]


def test_the_earliest_open_deadline_leads_after_a_turn_to_wages(chat, monkeypatch):
    monkeypatch.setenv("ACTBY_TODAY", "2025-10-15")
    _, *later = chat(
        "My client was dismissed on 14 September 2025.",
        "She was not paid her final wages on 30 September",
        "What is the deadline?",
    )
    for outcome in later:
        assert claims(outcome) == [(DISMISSAL, "2025-12-13"), ("wages", "2025-12-29")]
        assert outcome["reply"].startswith("Unfair dismissal: Saturday 13 December 2025")
        assert "Unpaid wages: Monday 29 December 2025" in outcome["reply"]


def test_a_claim_raised_in_chat_stays_until_it_is_dropped(cole, api):
    both = [(DISMISSAL, "2025-10-10"), ("discrimination", "2025-10-10")]
    assert claims(say(api, "What about discrimination?", cole)) == both
    assert claims(say(api, "What is my deadline?", cole)) == both
    dropped = say(api, "drop the discrimination claim", cole)
    assert claims(dropped) == both[:1]
    assert "Not shown, because you dropped it: Discrimination." in dropped["notices"]
    assert claims(say(api, "undo", cole)) == both


def test_the_last_claim_cannot_be_dropped(cole):
    cole.correct("raise", rule="discrimination")
    cole.correct("drop", rule=DISMISSAL)
    with pytest.raises(UsageError, match="the only claim"):
        cole.correct("drop", rule="discrimination")


@pytest.mark.parametrize(
    ("rule", "text", "kept"),
    [
        ("discrimination", "She was discriminated against on 12 May 2025.", ["2025-05-12"]),
        (
            "wages",
            "The deduction was made on 12 May 2025. She complained 3 days after the deduction.",
            ["2025-05-12", "2025-05-15"],
        ),
    ],
)
def test_setting_the_anchor_leaves_other_events_on_their_own_dates(rule, text, kept, paper):
    matter = agent.open_matter("Cole", create=True)
    matter.add(paper(text))
    matter.correct("anchor", date="2025-05-14", rule=rule)
    rows = csv.reader(io.StringIO(matter.export("csv").decode("utf-8-sig")))
    assert [row[0] for row in rows if row[0].startswith("2025")] == sorted([*kept, "2025-05-14"])


def test_a_calendar_event_belongs_to_the_matter_and_not_to_its_name(cole, paper):
    first = uids(cole)
    cole.rename("Cole v Harborne")
    assert uids(cole) == first
    namesake = agent.open_matter("Cole", create=True)
    namesake.add(paper(LETTER))
    assert uids(namesake).isdisjoint(first)


def test_a_message_is_listed_with_the_papers_and_can_be_removed(cole, chat, actby, api):
    chat(SACKED, "Thank you", matter="Cole")
    letter, message = actby("matter", "show", "Cole")["files"]
    assert (letter["is_message"], message["is_message"]) == (False, True)
    assert [each["excerpt"] for each in api.get(f"/api/matters/{cole.id}").json()["documents"]] == [
        None,
        SACKED,
    ]
    actby("matter", "remove", "Cole", message["name"])
    (resumed,) = chat("What is my deadline?", resume="last")
    assert claims(resumed) == claims(cole.review()) == [(DISMISSAL, "2025-10-10")]


def test_one_conversation_undoes_what_another_did(cole, chat):
    chat(SACKED, "the second one", matter="Cole")
    assert claims(cole.review()) == [(DISMISSAL, "2025-10-10")]
    assert claims(cole.tell("undo")) == [(DISMISSAL, "2025-09-19")]
    (undone,) = chat("undo", matter="Cole")
    assert claims(undone) == [(DISMISSAL, "2025-10-10")]
    assert [each.name for each in cole.files()] == ["letter.txt"]


def test_a_correction_is_acknowledged(cole):
    outcome = cole.tell("Actually I was dismissed on 4 July 2025")
    assert "Noted. Employment ended: Friday 4 July 2025." in outcome.remarks
    assert claims(outcome) == [(DISMISSAL, "2025-10-03")]
    assert "Noted." not in cole.tell("What is my deadline?").reply


def test_chat_in_json_prints_one_line_for_each_line_and_goes_on_after_an_error(chat, actby, tmp_path):
    told, unknown, missing, corrected = chat(
        SACKED, "/nonsense", f"/add {tmp_path / 'missing.txt'}", "actually it was the 27th", "/quit", SACKED
    )
    assert told.keys() == {*actby("ask", SACKED), "conversation"}
    assert unknown.keys() == missing.keys() == {"error", "conversation"}
    assert "missing.txt" in missing["error"]
    assert (claims(told), claims(corrected)) == ([(DISMISSAL, "2025-09-19")], [(DISMISSAL, "2025-09-26")])
    assert len({each["conversation"] for each in (told, unknown, missing, corrected)}) == 1


def test_the_preceding_year_is_the_year_before_the_last_date(paper, actby):
    text = "On 5 March 2025 she raised a grievance. The preceding year, on 3 December, she was dismissed."
    answer = actby("review", paper(text))["answers"][0]
    assert (answer["anchor"], answer["act_by"]) == ("2024-12-03", "2025-03-02")


class TestReleasedConversations:
    """tests/released/conftest.py says what the saved home holds."""

    TOLD = "f9e7c7f5"

    @pytest.fixture(autouse=True)
    def home(self, today, tmp_path, monkeypatch):
        home = shutil.copytree(Path(__file__).parents[1] / "released" / "saved" / "home", tmp_path / "home")
        monkeypatch.setenv("ACTBY_HOME", str(home))
        monkeypatch.setenv("ACTBY_TODAY", "2026-12-21")
        return home

    def test_a_told_date_joins_its_matter_once(self, actby, chat):
        assert listed(actby, "Cy")["answer"]["act_by"] == "2025-09-19"
        chat("What is my deadline?", resume=self.TOLD)
        assert [each.is_message for each in agent.open_matter("Cy").files()] == [False, True]

    def test_a_story_is_listed_with_its_deadline(self, actby):
        # From 1 October 2026 the limit is six months less a day.
        assert listed(actby, "I was dismissed on 9 October 2026.")["answer"]["act_by"] == "2027-04-08"

    def test_a_removed_message_stays_removed(self, chat):
        cy = agent.open_matter("Cy")
        cy.remove(cy.files()[-1].name)
        (resumed,) = chat("What is my deadline?", resume=self.TOLD)
        assert claims(resumed) == claims(cy.review()) == [(DISMISSAL, "2025-10-10")]

    def test_a_damaged_conversation_is_reported_and_the_matter_still_opens(self, home, actby):
        with closing(sqlite3.connect(home / "conversations" / "conversations.sqlite")) as store, store:
            store.execute("UPDATE checkpoints SET checkpoint = x'c1c1' WHERE thread_id = ?", (self.TOLD,))
        outcome = agent.open_matter("Cy").review()
        assert claims(outcome) == [(DISMISSAL, "2025-10-10")]
        assert [each.document for each in outcome.unread] == [f"conversation {self.TOLD}"]
        assert (listed(actby, "Cy")["unread"], listed(actby, "Cy")["problem"]) == (1, None)
        actby("conversations", "delete", self.TOLD)
        assert not agent.open_matter("Cy").review().unread


def test_an_earlier_date_that_a_paper_is_said_to_give_is_kept(monkeypatch):
    monkeypatch.setenv("ACTBY_TODAY", "2025-09-01")
    matter = agent.open_matter("Reported", create=True)
    matter.tell("My employment ended on 11 July 2025.")
    matter.tell("The P45 says my employment ended on 30 June 2025.")
    assert str(matter.review().answers[0].act_by) == "2025-09-29"
