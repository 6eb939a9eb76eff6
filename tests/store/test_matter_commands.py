"""Conciliation in the example ran from 2 to 30 November 2026, which adds 28 days (ERA 1996 s 207B).

From 28 September, three months end on 27 December, so the last day is 24 January 2027.
From 2 October the limit is six months, which end on 1 April, so the last day is 29 April 2027.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from actby.agent import matters, readers
from actby.agent.conversation.session import Conversation
from actby.agent.history.store import summaries
from actby.tools.case.store.files import Original, get_original
from actby.tools.case.store.log import read_log
from actby.tools.errors import ActbyError

EARLY, LATE = "2027-01-24", "2027-04-29"
LETTER, FORM, BOX = "Your employment ended on", "My employment ended on", "when did it end?"


def standing(result):
    answer = result["answers"][0]
    return answer["deadline"] or [each["deadline"] for each in answer["alternatives"]]


def files_holding(words):
    stored = [path for path in Path(os.environ["ACTBY_HOME"]).rglob("*") if path.is_file()]
    return {path.parent.name for path in stored if words.encode() in path.read_bytes()}


def test_one_correction_settles_the_dispute_and_lasts_until_it_is_undone(cli, papers, named, tmp_path):
    cli("matter", "new", "Jo", papers)
    assert standing(cli("review", "--matter", "Jo")) == [EARLY, LATE]
    assert standing(cli("correct", "Jo", "accept", named(FORM), "--reason", "The P45 agrees")) == LATE
    (note := tmp_path / "note.txt").write_text("Her employment ended on 28 September 2026, we believe.")
    assert standing(cli("review", note, "--matter", "Jo")) == LATE
    command = [
        sys.executable,
        "-c",
        "from actby.app.cli import main; main()",
        "review",
        "--matter=jo",
        "--json",
    ]
    restarted = json.loads(subprocess.check_output(command))
    assert standing(restarted) == LATE and "note.txt" in restarted["documents"]
    working = cli("review", "--matter", "Jo", text=True)
    assert "The P45 agrees" in working and "you accepted this date" in working
    cli("correct", "Jo", "undo", "--reason", "Wrong P45")
    assert standing(cli("review", "--matter", "Jo")) == [EARLY, LATE]
    log = cli("correct", "Jo", "log")["log"]
    assert [(each["reason"], each["undone_by"]) for each in log] == [
        ("The P45 agrees", 2),
        ("Wrong P45", None),
    ]
    assert "no correction to undo" in cli("correct", "Jo", "undo", fails=True)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["reject", FORM, BOX], EARLY),
        (["reject", LETTER], LATE),
        (["change", LETTER, "--date", "2/10/2026"], LATE),
        (["change", LETTER, "--event", "hearing"], LATE),
        (["anchor", LETTER, "--rule", "unfair-dismissal"], EARLY),
        (["anchor", "2 October 2026"], LATE),
        (["add", "Employment ended", "28 Sep 2026"], EARLY),
        (["merge", LETTER, FORM], [EARLY, LATE]),
        (["split", LETTER, FORM], [EARLY, LATE]),
    ],
)
def test_each_kind_of_correction(cli, papers, named, arguments, expected):
    cli("matter", "new", "Jo", papers)
    arguments = [named(each) if each in (LETTER, FORM, BOX) else each for each in arguments]
    assert "Reason: Because" in cli("correct", "Jo", *arguments, "--reason", "Because", text=True)
    reviewed = cli("review", "--matter", "Jo")
    assert standing(reviewed) == expected
    assert any("Because" in note["text"] for note in reviewed["answers"][0]["notes"])


def test_a_correction_follows_its_fact_and_is_reported_once_that_is_gone(cli, papers, named):
    cli("matter", "new", "Jo", papers)
    before = named(LETTER)
    cli("correct", "Jo", "reject", before)
    letter = papers / "dismissal-letter.txt"
    letter.write_text(letter.read_text().replace("We met on", "I rang you on 1 September 2026. We met on"))
    result = cli("matter", "add", "Jo", letter)
    assert [each["status"] for each in result["files"]] == ["replaced"]
    assert named(LETTER) != before and standing(result) == LATE
    assert standing(cli("matter", "reread", "Jo")) == LATE
    letter.write_text(letter.read_text().replace("ended on 28", "ended on 27"))
    result = cli("matter", "add", "Jo", papers)
    assert [each["number"] for each in result["unmatched"]] == [1]
    assert standing(result) == ["2027-01-23", LATE]
    assert "is not applied" in cli("review", "--matter", "Jo", text=True)


def test_adding_reads_only_what_is_new_and_keeps_a_namesake(cli, papers, tmp_path, monkeypatch):
    cli("matter", "new", "Jo", papers)
    seen, read = [], readers.read_document
    monkeypatch.setattr(readers, "read_document", lambda each: seen.append(each.text) or read(each))
    (other := tmp_path / "dismissal-letter.txt").write_text("The appeal was heard on 12 October 2026.")
    cli("matter", "add", "Jo", other)
    cli("matter", "add", "Jo", papers)
    assert len(cli("review", "--matter", "Jo")["documents"]) == 4
    assert seen == [other.read_text()]
    assert get_original("Jo", "dismissal-letter (2).txt").data == other.read_bytes()
    assert standing(cli("matter", "remove", "Jo", "dismissal-letter.txt")) == LATE
    assert not files_holding("Priya")


def test_an_attachment_leads_back_to_its_original(cli):
    from email.message import EmailMessage

    mail = EmailMessage()
    mail["Subject"] = "Letter"
    mail.set_content("Please see the attached.")
    mail.add_attachment(b"You were dismissed on 3 August 2026.", "text", "plain", filename="letter.txt")
    cli("matter", "new", "Jo")
    matters.add_bytes("Jo", [Original("mail.eml", bytes(mail))])
    attached = next(each for each in matters.stored_case("Jo").documents if "dismissed" in each.text)
    assert attached.name != "mail.eml" and get_original("Jo", attached.name).data == bytes(mail)


def test_an_unreadable_new_version_does_not_cost_the_old_one(cli, papers):
    cli("matter", "new", "Jo", papers)
    (papers / "dismissal-letter.txt").write_bytes(b"")
    cli("matter", "add", "Jo", papers)
    reviewed = cli("review", "--matter", "Jo")
    assert standing(reviewed) == [EARLY, LATE] and "earlier reading" in reviewed["unread"][0]["reason"]


def test_the_list_puts_the_nearest_deadline_first(cli):
    for name, day in {
        "a": "5 October 2026",
        "b": "2 March 2026",
        "c": "25 September 2026",
        "d": None,
    }.items():
        cli("matter", "new", name)
        if day:
            matters.add_bytes(name, [Original("note.txt", f"I was dismissed on {day}.".encode())])
    assert [each["matter"]["name"] for each in cli("matter", "list")["matters"]] == ["c", "a", "b", "d"]
    assert "24 December 2026" in cli("matter", "list", text=True)


@pytest.mark.parametrize("name", ["../../out", "/etc/x", "O'Neil; DROP TABLE matters", "Zoë [bold]%_", "."])
def test_a_name_is_only_text(cli, name):
    cli("matter", "new", name)
    assert name in cli("matter", "show", name.upper(), text=True)
    home = Path(os.environ["ACTBY_HOME"])
    assert {path.name for path in home.rglob("*.*")} == {"matters.sqlite", "conversations.sqlite"}
    assert os.name == "nt" or not any(path.stat().st_mode & 0o077 for path in home.rglob("*"))


def test_mistakes_are_explained_and_change_nothing(cli, papers, named):
    cli("matter", "new", "Jones", papers)
    fact = named(LETTER, "Jones")
    for arguments, words in [
        (["matter", "new", "JONES"], "already a matter"),
        (["matter", "new", " "], "a name of"),
        (["matter", "new", "Other", papers / "missing.pdf"], "does not exist"),
        (["matter", "remove", "Jones", "x.pdf"], "no file"),
        (["review", "--matter", "Jonse"], "Did you mean 'Jones'"),
        (["correct", "Jones", "accept", "f1"], "could be"),
        (["correct", "Jones", "accept", "letter:f99"], "no fact"),
        (["correct", "Jones", "change", fact], "Say what"),
        (["correct", "Jones", "change", fact, "--date", "31/9/2026"], "September"),
        (["correct", "Jones", "add", "sacking", "1/9/2026"], "termination"),
        (["correct", "Jones", "merge", fact, fact], "two different"),
    ]:
        assert words in cli(*arguments, fails=True)
    assert [each["matter"]["name"] for each in cli("matter", "list")["matters"]] == ["Jones"]
    assert not read_log("Jones")


def test_a_chat_shares_the_matters_corrections_and_a_question_leaves_them(cli, papers):
    cli("matter", "new", "Jo")
    chat = Conversation.start([papers], matter="Jo")
    assert chat.open() and chat.pending
    assert str(chat.say("the later one").answers[0].deadline) == LATE
    cli("matter", "rename", "Jo", "Joanne")
    assert standing(cli("ask", "actually it was 28 September 2026", "--matter", "Joanne")) == EARLY
    reason = "Chose 2 October 2026 from the dates offered, by saying “the later one”."
    assert [each.reason for each in read_log("Joanne")] == [reason]
    assert [each.id for each in matters.conversations_of("Joanne")] == [chat.id]
    cli("correct", "Joanne", "undo")
    assert Conversation.resume("last", matter="Joanne").open().answers[0].deadline is None


def test_a_date_that_a_correction_overrides_is_not_passed_over_in_silence(cli, papers, named):
    cli("matter", "new", "Jo", papers)
    cli("correct", "Jo", "accept", named(FORM))
    result = cli("ask", "My employment ended on 25 September 2026. How long have I got?", "--matter", "Jo")
    assert result["answers"][0]["anchor"] == "2026-09-25" or "earlier correction" in result["notices"][0]


def test_a_case_file_brings_its_corrections_once(cli, papers, named, tmp_path):
    cli("matter", "new", "Jo", papers)
    cli("correct", "Jo", "reject", named(LETTER), "--reason", "Withdrawn")
    cli("casefile", "write", "--matter", "Jo", "--out", exported := tmp_path / "jo.json")
    assert standing(cli("review", exported)) == LATE
    assert standing(cli("matter", "new", "Copy", exported)) == LATE
    cli("correct", "Copy", "undo")
    exported.write_text(exported.read_text() + "\n")
    assert standing(cli("matter", "add", "Copy", exported)) == [EARLY, LATE]


def test_deleting_leaves_no_text_anywhere(cli, tmp_path, model_server):
    sentence = "Zebedee Quillfeather was dismissed on 3 August 2026."
    fact = {"id": "a", "quote": sentence, "date_words": "3 August 2026", "event": "termination"}
    model_server.queue({"facts": [fact], "links": []}, {"facts": [fact], "links": []})
    (letter := tmp_path / "Quillfeather.txt").write_text(sentence + " Nothing more was said." * 3)
    cli("matter", "new", "Kept")
    matters.add_bytes("Kept", [Original("a.txt", b"Marigold resigned on 1 July 2026.")], "rules")
    cli("matter", "new", "Quillfeather", letter, "--reader", "model")
    letter.write_text(sentence + " It was a long letter." * 2000)
    cli("matter", "add", "Quillfeather", letter, "--reader", "rules")
    cli("correct", "Quillfeather", "anchor", "4/8/2026", "--reason", "Quillfeather says so")
    chat = Conversation.start(reader="rules", matter="Quillfeather")
    chat.open()
    assert len(files_holding("Quillfeather")) == 3
    cli("matter", "delete", "Quillfeather")
    assert not files_holding("Quillfeather") and not files_holding("quillfeather")
    assert files_holding("Marigold") and letter.exists() and not summaries()
    with pytest.raises(ActbyError):
        chat.say("how long have I got?")
    assert not files_holding("Quillfeather")


def test_a_rejection_says_where_else_the_date_is_given(cli, papers, named):
    cli("matter", "new", "Jo", papers)
    assert f"still given by {named(BOX)}." in cli("correct", "Jo", "reject", named(FORM), text=True)
    assert "still given" not in cli("correct", "Jo", "reject", named(BOX), text=True)


def test_a_matter_keeps_its_place_and_a_case_file_carries_it(cli, tmp_path):
    (note := tmp_path / "note.txt").write_text("I was dismissed on 14 October 2026.")
    cli("matter", "new", "Jo", note)
    # Three months in Northern Ireland, leaving out the first day. Six in Britain, counting it.
    belfast, britain = "2027-01-14", "2027-04-13"
    assert standing(cli("review", "--matter", "Jo", "--place", "Belfast")) == belfast
    assert standing(cli("review", "--matter", "Jo")) == standing(cli("matter", "show", "Jo")) == belfast
    cli("casefile", "write", "--matter", "Jo", "--hash-only", "--out", file := tmp_path / "case.json")
    assert standing(cli("review", file)) == standing(cli("matter", "new", "Copy", file)) == belfast
    Conversation.start(matter="Jo").say("the job was in Leeds")
    assert standing(cli("review", "--matter", "Jo")) == britain


def test_the_list_leads_with_the_main_claim_and_adds_a_sooner_one(cli, tmp_path):
    (note := tmp_path / "note.txt").write_text("I worked in Glasgow and was dismissed on 15 October 2026.")
    cli("matter", "new", "Jo", note)
    (listed,) = cli("matter", "list")["matters"]
    assert (listed["answer"]["act_by"], listed["sooner"]["act_by"]) == ("2027-04-14", "2027-01-14")
