import json
import os
import sys
import zipfile
from pathlib import Path

import pytest
from actby.agent import make_tools, readers
from actby.agent.api import extract
from actby.tools.case.casefile.loading import load_bytes, load_paths
from actby.tools.documents import limits
from robustness import samples

HEAD = b"From: a@example.test\nTo: b@example.test\nSubject: Letter\n"
NESTED = HEAD + b"Content-Type: message/rfc822\n\n"
WARNING = "Some of the papers were not read"


def nested_zip(depth):
    return samples.zipped({"a.zip": nested_zip(depth - 1)} if depth else {"a.txt": "Hello"})


BAD = {
    "locked.pdf": (lambda: samples.pdf(encrypt="secret"), "password"),
    "cut.pdf": (lambda: samples.pdf()[:700], "cut short"),
    "blank.pdf": (lambda: samples.pdf([[], []]), "blank"),
    "sign-in.pdf": (lambda: b"<html><body>Please sign in</body></html>", "download it again"),
    "missing.jpg": (lambda: b"Error 404", "download it again"),
    "program.txt": (lambda: bytes(range(256)) * 4, "not a text file"),
    "empty.docx": (lambda: b"", "empty"),
    "cut.docx": (lambda: samples.docx()[:600], "cut short"),
    "cut.eml": (lambda: samples.eml()[:-80], "cut short"),
    "sealed.eml": (lambda: HEAD + b"\n-----BEGIN PGP MESSAGE-----\n\nhQEMA\n", "encrypted"),
    "deep.eml": (lambda: NESTED * 2000, "nested too deeply"),
    "deep.zip": (lambda: nested_zip(7), "5 levels deep"),
    "deep.json": (lambda: b"[" * 100_000, "nested too deeply"),
    "deep.html": (lambda: b"<html>" + b"<div>" * 20_000 + b"Hello", "too tangled"),
    "deep.rtf": (lambda: rb"{\rtf1" + b"{" * 20_000, "damaged"),
    "long.txt": (lambda: b"a\f" * 5001, "5,000 pages"),
}


def test_each_bad_file_is_named_with_its_cause_and_the_rest_is_answered(actby, papers):
    for name, (make, _) in BAD.items():
        (papers / name).write_bytes(make())
    outcome = actby("review", papers, "--rule", "unfair-dismissal", "--json").json
    reasons = {each["document"].partition("/")[0]: each["reason"] for each in outcome["unread"]}
    assert reasons.keys() == BAD.keys()
    assert [name for name, (_, cause) in BAD.items() if cause not in reasons[name]] == []
    assert "2025-06-02" in json.dumps(outcome["answers"])


def test_one_bad_message_does_not_cost_the_mailbox():
    separator = b"From a@example.test Tue Nov  3 10:00:00 2026\n"
    loaded = load_bytes("mail.mbox", separator + NESTED * 2000 + separator + HEAD + b"\nHello\n")
    assert [each.name for each in loaded.documents] == ["mail.mbox/message 2"]
    assert [each.document for each in loaded.unread] == ["mail.mbox/message 1"]


def test_merged_cells_cannot_multiply_without_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CELLS", 1000)
    (unread,) = load_bytes("a.html", b"<html><table>" + b"<tr><td rowspan=999>a" * 100).unread
    assert "1,000 table cells" in unread.reason


def test_a_case_file_cannot_claim_more_text_than_memory_holds(monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 1_000_000)
    content = json.loads(samples.case_files()[0])
    (paper,) = content["documents"]
    paper["text"] = None
    paper["graph"]["facts"][0] |= {"sentence": "a", "sentence_start": 600_000, "sentence_end": 600_001}
    assert load_bytes("case.json", json.dumps(content).encode()).documents
    content["documents"] *= 2
    assert "too long" in load_bytes("case.json", json.dumps(content).encode()).unread[0].reason


def test_a_case_file_cannot_misquote_its_text():
    content = json.loads(samples.case_files()[0])
    content["documents"][0]["graph"]["facts"][1]["sentence"] = "I resigned."
    assert "has been altered" in load_bytes("case.json", json.dumps(content).encode()).unread[0].reason


@pytest.mark.parametrize("text", ["a = " + "[" * 5000, "a = " + "9" * 5000], ids=["deep", "long number"])
def test_a_pack_that_overwhelms_the_parser_is_refused(actby, text):
    Path("own.toml").write_text(text)
    finished = actby("rules", "check", "own.toml")
    assert finished.code == 1
    assert "Mend the TOML" in " ".join(finished.out.split())


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse these names")
def test_odd_names_loops_and_pipes_reach_every_output(actby, papers):
    for number, name in enumerate([b"\xff\xfe", b"a\nb", b"\x1b[2J", b"[bold]", b"=1+1", b"n" * 250]):
        (papers / os.fsdecode(name + b".txt")).write_text(f"We met on {number + 1} May 2024.")
    (papers / "loop").symlink_to("loop")
    os.mkfifo(papers / "pipe")
    assert {each.document for each in load_paths([papers]).unread} == {"loop", "pipe"}
    for command in (["timeline"], ["matter", "new", "odd"], ["casefile", "write", "--out", "case.json"]):
        finished = actby(*command, papers)
        assert (finished.code, "\x1b" in finished.out) == (0, False)
    assert len(actby("review", "case.json", "--json").json["documents"]) == 7


class TestIncompletePapers:
    @pytest.fixture(autouse=True)
    def with_an_empty_file(self, papers):
        (papers / "empty.txt").touch()

    @pytest.mark.parametrize(
        "command",
        [
            ["review"],
            ["ask", "How long have I got?"],
            ["timeline"],
            ["unread"],
            ["whatif", "--move", "dismissal=+3d"],
            ["between", "dismissal", "the deadline"],
        ],
        ids=lambda command: command[0],
    )
    def test_the_top_of_the_screen_says_so(self, actby, papers, command):
        out = actby(*command, papers).out
        assert WARNING in " ".join(out.splitlines()[:5])
        assert (out.count(WARNING), "empty.txt: it is empty" in out) == (1, True)
        assert actby(*command, papers, "--json").json["unread"][0]["document"] == "empty.txt"

    def test_the_reply_opens_with_it(self, actby, papers):
        assert actby("ask", "How long have I got?", papers, "--json").json["reply"].startswith(WARNING)

    def test_a_stored_matter_says_so_beside_its_deadlines(self, actby, papers):
        actby("matter", "new", "Jo", papers)
        assert WARNING in actby("matter", "show", "Jo").out
        assert WARNING in actby("correct", "Jo", "anchor", "4 March 2025").out

    @pytest.mark.parametrize("kind", ["ics", "csv", "html", "docx", "xlsx"])
    def test_every_export_says_so(self, actby, papers, kind):
        actby("export", papers, "--out", out := Path(f"out.{kind}"))
        parts = samples.unzipped(out.read_bytes()).values() if zipfile.is_zipfile(out) else [out.read_bytes()]
        assert WARNING.encode() in b"".join(parts).replace(b"\r\n ", b"")


class TestAReaderThatFails:
    @pytest.fixture(autouse=True)
    def failing_on_one_document(self, papers, monkeypatch):
        def read(document, working=readers.read_document):
            if "trap" in document.text:
                raise IndexError
            return working(document)

        monkeypatch.setattr(readers, "read_document", read)
        (papers / "trap.txt").write_text("A trap.")

    @pytest.mark.parametrize("stored", [False, True])
    def test_the_rest_of_the_matter_is_answered(self, actby, papers, stored):
        if stored:
            actby("matter", "new", "Jo", papers)
        source = ["--matter", "Jo"] if stored else [papers]
        outcome = actby("review", *source, "--json").json
        (unread,) = outcome["unread"]
        assert (outcome["documents"], unread["document"]) == (["letter.txt"], "trap.txt")
        assert "reader failed" in unread["reason"]
        assert "2025-06-02" in json.dumps(outcome["answers"])
        assert actby("timeline", *source, "--json").json["unread"] == [unread]

    def test_the_python_api_goes_on_too(self, papers):
        assert make_tools([papers])
        (graph,) = extract(papers)
        assert graph.notes[-1].startswith("Not read: trap.txt")

    @pytest.mark.parametrize("command", [["review"], ["timeline"], ["extract"], ["matter", "new", "Jo"]])
    def test_alone_it_is_an_error(self, actby, papers, command):
        finished = actby(*command, papers / "trap.txt")
        assert (finished.code, "Cannot read trap.txt" in finished.err) == (1, True)
