import io
import json
import os
import shutil
from datetime import date
from pathlib import Path

import lxml.html
import openpyxl
import pytest
import vobject
from actby.agent import open_matter
from actby.agent.cases import open_case
from actby.app.cli import run
from actby.tools.case.analysis import analyse
from actby.tools.case.confirming import confirm
from actby.tools.case.corrections import Correction
from actby.tools.disk import save
from actby.tools.errors import ActbyError
from actby.tools.packs.places import atlas
from actby.tools.render.exports.contents import gather
from actby.tools.render.exports.formats import FORMATS, render

DISPUTED = Path(__file__).parents[2] / "examples" / "disputed"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(DISPUTED, tmp_path / "papers")
    monkeypatch.chdir(tmp_path)


def entry(data):
    events = vobject.readOne(data.decode()).vevent_list
    (only,) = [each for each in events if "if it applies" not in each.summary.value]
    return only


def exported(*arguments):
    assert run(["export", *arguments, "--out", "a.ics", "--force"]) == 0
    return entry(Path("a.ics").read_bytes())


def test_settling_a_dispute_moves_the_same_calendar_event():
    case = open_case(["papers"])
    before = entry(render(gather(case, key="k", name="Okafor"), "ics").data)
    case.corrections.append(Correction(event="termination", day=date(2026, 10, 2), reason="See the P45"))
    case.corrections.append(confirm(case, date(2026, 12, 21)))
    after = entry(render(gather(case, key="k", name="okafor"), "ics").data)
    # Three months from 28 September, or six from 2 October, each with 28 days for Acas.
    assert (before.dtstart.value, before.status.value) == (date(2027, 1, 24), "TENTATIVE")
    assert before.summary.value.startswith("Uncertain")
    assert (after.dtstart.value, after.status.value) == (date(2027, 4, 29), "CONFIRMED")
    assert before.uid.value == after.uid.value
    report = lxml.html.fromstring(render(gather(case, key="k", name="Okafor"), "html").data)
    assert "See the P45" in report.get_element_by_id("corrections").text_content()


def test_a_stored_matter_exports_the_event_that_a_page_would():
    assert run(["matter", "new", "Okafor", "papers"]) == 0
    from_page = entry(open_matter("Okafor").export("ics"))
    assert exported("--matter", "Okafor").uid.value == from_page.uid.value


def test_a_folder_keeps_its_event_and_another_of_the_same_name_has_its_own():
    first = exported("papers").uid.value
    Path("papers/note.txt").write_text("I raised a grievance on 3 March 2026.")
    shutil.copytree("papers", "other/papers")
    assert exported(str(Path("papers").resolve())).uid.value == first
    assert exported("other/papers").uid.value != first


def test_the_report_shows_the_dispute_its_sentences_and_what_was_not_read(capsys):
    Path("papers/scan.pdf").write_bytes(b"%PDF-1.7 cut off")
    assert run(["export", "papers", "--out", "Report.HTML"]) == 0
    assert "not read" in capsys.readouterr().out
    report = lxml.html.fromstring(Path("Report.HTML").read_bytes())
    claim = report.get_element_by_id("claim-1")
    for words in ("Your employment ended on 28 September 2026.", "Thursday 29 April 2027", "s.207B"):
        assert words in claim.text_content()
    assert claim.xpath(".//svg[@role='img']")
    assert "95 days" in report.get_element_by_id("disputes").text_content()
    assert "scan.pdf" in report.get_element_by_id("papers").text_content()
    assert "not legal advice" in report.find(".//footer").text_content()


@pytest.mark.parametrize("kind", FORMATS)
def test_it_writes_that_one_file_and_nothing_else(kind, capsys):
    before = set(Path().rglob("*"))
    assert run(["export", "papers", "--out", "out", "--format", kind, "--rule", "wages", "--json"]) == 0
    said = json.loads(capsys.readouterr().out)
    assert (said["format"], said["bytes"]) == (kind, Path("out").stat().st_size)
    assert [each["rule"] for each in said["answers"]] == ["wages"]
    assert set(Path().rglob("*")) - before == {Path("out")}
    assert list(Path(os.environ["ACTBY_HOME"]).iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--out a.ics", "nothing to export"),
        ("papers --matter m --out a.ics", "never changes a matter"),
        ("papers --out a.pdf", "print the .html report"),
        ("papers --out a.csv --format xlsx", "Make them agree"),
        ("papers --out mine.csv", "Add --force"),
        ("mine.csv --out mine.csv --force", "is one of the papers"),
        ("papers --out papers/a.docx", "outside that folder"),
        ("papers --out nowhere/a.ics", "does not exist"),
        ("papers --out papers --format ics", "is a folder"),
        ("papers --out a.ics --rule nonsense", "nonsense"),
    ],
)
def test_a_bad_request_is_refused_with_its_mend(arguments, words, capsys):
    Path("mine.csv").write_text("mine")
    before = set(Path().rglob("*"))
    assert run(["export", *arguments.split()]) == 2
    assert words in capsys.readouterr().err
    assert (set(Path().rglob("*")), Path("mine.csv").read_text()) == (before, "mine")


def test_a_failed_or_overtaken_write_leaves_the_old_file(monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    out = Path("a.csv")
    out.write_text("mine")
    with pytest.raises(ActbyError, match="already exists"):
        save(out, b"new", replace=False)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(ActbyError, match="No space left"):
        save(out, b"new", replace=True)
    assert (out.read_text(), sorted(each.name for each in Path().iterdir())) == ("mine", ["a.csv", "papers"])


def test_secondary_limits_never_compete_with_the_main_one():
    case = open_case(["papers"])
    main, other = vobject.readOne(render(gather(case, key="k", name="Jo"), "ics").data.decode()).vevent_list
    assert "Unfair dismissal" in main.summary.value and "Notice pay" in main.description.value
    # Six months from 28 September end on 27 March, and Acas adds 28 days.
    assert "Redundancy pay, if it applies" in other.summary.value and other.dtstart.value == date(2027, 4, 24)
    report = lxml.html.fromstring(render(gather(case, key="k", name="Jo"), "html").data)
    assert len(report.find_class("deadline")) == 1
    others = report.get_element_by_id("others").text_content()
    assert "24 April 2027" in others and "24 January" not in others


def test_a_secondary_limit_that_has_passed_has_no_event():
    # Interim relief ran out seven days after the dismissal, on 17 December.
    Path("letter.txt").write_text("You were dismissed on 10 December 2026, after your protected disclosure.")
    case = open_case(["letter.txt"])
    assert any(
        each.secondary and each.act_by == date(2026, 12, 17)
        for each in analyse(case, date(2026, 12, 21)).answers
    )
    events = vobject.readOne(render(gather(case, key="k", name="Jo"), "ics").data.decode()).vevent_list
    assert min(each.dtstart.value for each in events) > date(2026, 12, 21)


def test_each_export_names_the_rules_own_conciliator_and_step():
    Path("note.txt").write_text(
        "I worked in Belfast. I was dismissed on 14 October 2026. I contacted the LRA on 2 November 2026."
    )
    Path("eat.txt").write_text("Employment Tribunal judgment. Sent to the parties on 1 December 2026.")
    belfast, judgment = (
        [cell.value for cell in openpyxl.load_workbook(io.BytesIO(file.data))["Deadlines"][1]]
        for file in (
            render(gather(open_case(["note.txt"]), key="k", name="Jo"), "xlsx"),
            render(gather(open_case(["eat.txt"]), key="k", name="Jo", rule="eat-appeal"), "xlsx"),
        )
    )
    assert "LRA Day A" in belfast and "Acas Day A" not in belfast
    assert judgment[-3] == "Starting date" and judgment[-2].startswith("Appeal")


def test_no_claim_is_assumed_in_an_export():
    Path("note.txt").write_text("We met on 14 October 2026.")
    case = open_case(["note.txt"])
    case.place = atlas().typed("Belfast")
    contents = gather(case, name="Jo", key="k")
    assert [(answer.cause, answer.act_by) for answer in contents.answers] == [("no_rule", None)]
