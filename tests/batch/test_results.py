import csv
import errno
import json
import os
import shutil
from datetime import date, datetime
from pathlib import Path

import openpyxl
import pytest
from actby.agent import review
from actby.agent.batch import backends
from actby.agent.batch.journal import open_journal
from actby.agent.batch.running import run_batch
from actby.app.cli import run
from actby.tools.errors import ActbyError, UsageError

EXAMPLES = Path(__file__).parents[2] / "examples"
FORMATS = ["jsonl", "csv", "xlsx"]
pytestmark = pytest.mark.usefixtures("in_process")


def journal_of(out):
    return out.with_name(f"{out.name}.actby-journal")


def test_each_matter_is_answered_as_review_answers_it(archive, tmp_path, results, capsys):
    folder, out = archive(1), tmp_path / "out.jsonl"
    shutil.copytree(EXAMPLES / "disputed", folder / "disputed")
    (folder / "broken.pdf").write_bytes(b"%PDF-1.4 and no more")
    assert run(["batch", str(folder), "--out", str(out), "--json"]) == 0
    summary, found = json.loads(capsys.readouterr().out), results(out)
    assert [summary[each] for each in ("matters", "determined", "uncertain", "errors")] == [3, 1, 1, 1]
    for name in ("000.txt", "disputed"):
        alone = review([folder / name]).model_dump(mode="json")
        assert found[name] == {"format_version": 1, "matter": name, "error": None, **alone}
    # Three months beginning with 10 January.
    assert found["000.txt"]["answers"][0]["deadline"] == "2026-04-09"
    assert "damaged" in found["broken.pdf"]["error"]
    assert found["broken.pdf"].keys() == found["disputed"].keys()
    assert run(["batch", str(folder), "--out", str(out)]) == 0
    assert "broken.pdf: Cannot read" in capsys.readouterr().out


def test_names_stay_text_in_spreadsheets(archive, tmp_path):
    folder = archive(1)
    for name in ("=1+1.txt", 'a,"b"\n.txt'):
        shutil.copy(folder / "000.txt", folder / name)
    run_batch(folder, tmp_path / "out.csv")
    run_batch(folder, tmp_path / "out.xlsx")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = [(row["Matter"], row["Act by"]) for row in csv.DictReader(file)]
    assert rows == [(name, "2026-04-09") for name in ("000.txt", "'=1+1.txt", 'a,"b"\\n.txt')]
    row = openpyxl.load_workbook(tmp_path / "out.xlsx")["Deadlines"][3]
    assert (row[0].value, row[0].data_type, row[4].value) == ("=1+1.txt", "s", datetime(2026, 4, 9))


def test_the_headings_name_no_conciliator(archive, tmp_path):
    run_batch(archive(1), tmp_path / "out.csv", rule="ni-unfair-dismissal")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        headings = next(csv.reader(file))
    assert [each for each in headings if "Day" in each] == ["Conciliation Day A", "Conciliation Day B"]


def test_links_pipes_and_odd_names(archive, tmp_path, results):
    folder, out = archive(1), tmp_path / "out.jsonl"
    for name in ("inner", "empty", "spy"):
        (folder / name).mkdir()
    shutil.copy(folder / "000.txt", folder / "inner" / "letter.txt")
    shutil.copy(folder / "000.txt", folder / os.fsdecode(b"caf\xe9.txt"))
    links = {"inner/up": "..", "inner/self": ".", "all": ".", "loop": "loop", "gone": "nothing", "spy/r": out}
    for name, target in links.items():
        (folder / name).symlink_to(target)
    os.mkfifo(folder / "pipe")
    run_batch(folder, out)
    found = results(out)
    failed = {name for name, record in found.items() if record["error"]}
    assert failed == {"all", "loop", "gone", "pipe", "empty", "spy"}
    assert found["inner"]["documents"] == ["letter.txt"]
    assert found["caf\\xe9.txt"]["answers"][0]["deadline"] == "2026-04-09"


def test_no_batch_output_is_read_as_a_matter(archive):
    folder = archive(2)
    assert [run_batch(folder, folder / f"out.{each}").matters for each in FORMATS * 2] == [2] * 6
    (folder / "sub").mkdir()
    with pytest.raises(UsageError, match="inside a matter"):
        run_batch(folder, folder / "sub" / "out.csv")


@pytest.mark.parametrize("kind", ["jsonl", "csv"])
def test_torn_last_lines_are_mended(archive, tmp_path, in_process, kind):
    folder, out = archive(4), tmp_path / f"out.{kind}"
    run_batch(folder, out)
    whole, journal = out.read_bytes(), journal_of(out).read_bytes()
    last = json.loads(journal.splitlines()[-1])["name"]
    journal_of(out).write_bytes(journal[:-30])
    out.write_bytes(b"".join(line for line in whole.splitlines(True) if last.encode() not in line)[:-30])
    in_process.clear()
    assert run_batch(folder, out).resumed == 3
    assert (in_process, out.read_bytes()) == ([last], whole)
    assert run_batch(folder, out).resumed == 4


def test_only_what_changed_is_redone_and_the_day_is_kept(archive, tmp_path, in_process, results, monkeypatch):
    folder, out = archive(3), tmp_path / "out.jsonl"
    run_batch(folder, out)
    changed, before = folder / "000.txt", (folder / "000.txt").stat()
    changed.write_text("I was dismissed on 20 January 2026.")
    os.utime(changed, ns=(before.st_atime_ns, before.st_mtime_ns))
    (folder / "001.txt").rename(folder / "new.txt")
    (folder / "002.txt").touch()
    monkeypatch.setenv("ACTBY_TODAY", "2027-01-05")
    in_process.clear()
    summary, found = run_batch(folder, out), results(out)
    assert in_process == ["000.txt", "new.txt"]
    assert list(found) == ["000.txt", "002.txt", "new.txt"]
    assert found["000.txt"]["answers"][0]["deadline"] == "2026-04-19"
    assert {record["answers"][0]["today"] for record in found.values()} == {"2026-12-21"}
    assert summary.today == date(2026, 12, 21)
    assert "21 December 2026" in summary.notices[0]


def test_changed_options_and_later_journals_are_refused(archive, tmp_path):
    folder, out = archive(1), tmp_path / "out.jsonl"
    run_batch(folder, out)
    whole = out.read_bytes()
    with pytest.raises(UsageError, match=r"--rule was not set and is now unfair-dismissal.*run it as before"):
        run_batch(folder, out, rule="unfair-dismissal")
    with pytest.raises(UsageError, match="the folder was"):
        run_batch(shutil.copytree(folder, tmp_path / "other"), out)
    journal_of(out).write_bytes(journal_of(out).read_bytes().replace(b'journal": 1', b'journal": 2'))
    with pytest.raises(UsageError, match="another version"):
        run_batch(folder, out)
    assert out.read_bytes() == whole


def test_two_runs_cannot_share_an_output(archive, tmp_path):
    (tmp_path / "link.csv").symlink_to("out.csv")
    with open_journal(tmp_path / "out.csv"), pytest.raises(ActbyError, match="Another batch"):
        run_batch(archive(1), tmp_path / "link.csv")


@pytest.mark.parametrize("kind", FORMATS)
def test_a_file_that_is_not_ours_is_left_alone(archive, tmp_path, kind):
    folder, out = archive(1), tmp_path / f"out.{kind}"
    out.write_bytes(b"mine")
    with pytest.raises(UsageError, match="already exists"):
        run_batch(folder, out)
    assert (out.read_bytes(), journal_of(out).exists()) == (b"mine", False)
    out.rename(journal_of(out))
    with pytest.raises(UsageError, match="not a batch's journal"):
        run_batch(folder, out)
    assert journal_of(out).read_bytes() == b"mine"
    journal_of(out).unlink()
    run_batch(folder, out)
    out.write_bytes(edited := out.read_bytes() + b"my note")
    with pytest.raises(UsageError, match="has been changed"):
        run_batch(folder, out)
    assert out.read_bytes() == edited
    out.unlink()
    assert run_batch(folder, out).resumed == 1


def test_a_full_disk_loses_nothing(archive, tmp_path, monkeypatch, results):
    folder, out = archive(5), tmp_path / "out.jsonl"

    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(ActbyError, match=r"No space left.*resume"):
        run_batch(folder, out, progress=lambda done, _: done == 2 and patch.setattr(os, "fsync", full))
    assert run_batch(folder, out).resumed >= 2
    assert len(results(out)) == 5


def test_little_work_is_in_hand_at_once(archive, tmp_path, in_process):
    ahead = []
    run_batch(archive(20), tmp_path / "o.csv", progress=lambda done, _: ahead.append(len(in_process) - done))
    assert max(ahead) <= 4


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--out", "out.pdf"], ".jsonl, .csv or .xlsx"),
        (["--out", "nowhere/out.csv"], "does not exist"),
        (["--out", "out.csv", "--workers", "0"], "--workers must be"),
        (["--out", "out.csv", "--time-limit", "nan"], "--time-limit must be"),
        (["--out", "out.csv", "--rule", "nonsense"], "no rule"),
        (["--out", "out.csv", "--reader", "model"], "needs a model"),
        (["--out", "out.csv", "--scheduler", "tcp://127.0.0.1:1"], "actby[dask]"),
    ],
)
def test_a_wrong_request_writes_nothing(archive, tmp_path, monkeypatch, capsys, options, said):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(backends, "find_spec", lambda _: None)
    assert run(["batch", str(archive(1)), *options]) in (1, 2)
    assert said in capsys.readouterr().err
    assert [each.name for each in tmp_path.iterdir()] == ["archive"]
