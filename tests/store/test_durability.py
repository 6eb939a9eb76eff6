"""Real processes, killed and racing; a store that is full, read-only, damaged, old or new."""

import os
import shutil
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import date
from pathlib import Path

import pytest
from actby.agent.matters import matter_status
from actby.tools.case.corrections import Correction
from actby.tools.case.store import database
from actby.tools.case.store.files import (
    FileReading,
    Original,
    get_original,
    list_files,
    load_case,
    save_readings,
)
from actby.tools.case.store.log import append_corrections, read_log
from actby.tools.case.store.matters import create_matter, list_matters
from actby.tools.errors import ActbyError

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and permissions")
PRELUDE = """
import sys
from datetime import date
from actby.tools.case.corrections import Correction
from actby.tools.documents.document import Document
from actby.tools.case.store import files, log
from actby.tools.tdg.model import Graph

def write(label, size=10):
    graph = Graph(document=label, source_text_sha256="")
    original = files.Original(label, label.encode() * size)
    files.save_readings("Jo", [files.FileReading(original, "rules", [Document(label, label)], [graph])])
    log.append_corrections("Jo", [Correction(event="hearing", day=date(2026, 1, 1), reason=label)])
    print(label, flush=True)
"""


def start(script, *arguments):
    command = [sys.executable, "-c", PRELUDE + script, *arguments]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stdin=subprocess.PIPE, text=True)


def sql(statement):
    with closing(sqlite3.connect(database.store_path(), isolation_level=None)) as connection:
        return connection.execute(statement).fetchall()


def correct(reason):
    return append_corrections("Jo", [Correction(event="hearing", day=date(2026, 1, 1), reason=reason)])


def assert_whole(acknowledged):
    assert set(acknowledged) <= {each.reason for each in read_log("Jo")}
    documents = [each.name for each in load_case("Jo").documents]
    assert set(acknowledged) <= set(documents) and documents == [each.name for each in list_files("Jo")]
    assert sql("PRAGMA integrity_check") == [("ok",)]


def test_a_process_killed_with_half_a_write_on_disk_loses_nothing():
    create_matter("Jo")
    script = """
write("kept")
files.touch = lambda *_: (print("writing", flush=True), sys.stdin.read())
write("torn", 2_000_000)
"""
    with start(script) as child:
        assert [child.stdout.readline().strip() for _ in range(2)] == ["kept", "writing"]
        child.kill()
    path = database.store_path()
    assert path.stat().st_size > 4_000_000 and Path(f"{path}-journal").exists()
    assert_whole(["kept"])
    assert len(list_files("Jo")) == 1 and correct("after")[0].number == 2


def test_processes_killed_while_racing_lose_nothing_that_was_acknowledged():
    create_matter("Jo")
    acknowledged = []
    for turn in range(2):
        script = "for n in range(40): write(f'{sys.argv[1]}-{n}', 20_000)"
        with start(script, f"a{turn}") as one, start(script, f"b{turn}") as two:
            for child in (one, two):
                acknowledged += [child.stdout.readline().strip() for _ in range(turn + 2)]
                child.kill()
                acknowledged += child.stdout.read().split()
        assert_whole(acknowledged)


def test_two_processes_and_threads_on_one_matter():
    create_matter("Jo")
    script = "print(flush=True); input()\nfor n in range(20): write(f'{sys.argv[1]}-{n}')"
    children = [start(script, name) for name in "ab"]
    for child in children:
        child.stdout.readline()
    with ThreadPoolExecutor(6) as pool:
        running = [pool.submit(child.communicate, "\n") for child in children]
        list(pool.map(correct, map(str, range(20))))
        acknowledged = [label for each in running for label in each.result()[0].split()]
    assert len(acknowledged) == 40
    assert [each.number for each in read_log("Jo")] == list(range(1, 61))
    assert_whole(acknowledged)


def test_the_log_cannot_be_rewritten():
    create_matter("Jo")
    correct("first")
    for statement in ("UPDATE log SET reason = ''", "DELETE FROM log"):
        with pytest.raises(sqlite3.IntegrityError, match="append-only"):
            sql(statement)


def test_a_full_disk_changes_nothing(monkeypatch):
    create_matter("Jo")
    correct("kept")
    before = database.store_path().read_bytes()
    monkeypatch.setattr(database, "_SETTINGS", (*database._SETTINGS, "max_page_count = 50"))
    with pytest.raises(ActbyError, match="Free some space"):
        save_readings(
            "Jo", [FileReading(Original("small", b"x")), FileReading(Original("big", b"x" * 1_000_000))]
        )
    assert database.store_path().read_bytes() == before


@posix_only
def test_a_write_that_the_system_cuts_short_changes_nothing():
    create_matter("Jo")
    script = """
import resource
write("kept")
resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))
try:
    write("big", 500_000)
except Exception as error:
    print(type(error).__name__, error)
"""
    assert "ActbyError Cannot save" in start(script).communicate()[0]
    assert_whole(["kept"])
    assert len(list_files("Jo")) == 1


def test_a_read_only_store_can_be_read_and_says_why_it_cannot_be_changed(monkeypatch):
    create_matter("Jo")
    correct("kept")
    # Unlike a file's permissions, this binds the superuser too.
    monkeypatch.setattr(database, "_SETTINGS", (*database._SETTINGS, "query_only = ON"))
    with pytest.raises(ActbyError, match="Make it writable"):
        correct("refused")
    assert [each.reason for each in read_log("Jo")] == ["kept"]


@pytest.mark.parametrize("damage", [lambda data: b"not a database" * 99, lambda data: data[:5000]])
def test_a_damaged_store_is_left_as_it_is(cli, damage):
    create_matter("Jo")
    path = database.store_path()
    path.write_bytes(damaged := damage(path.read_bytes()))
    for arguments in (["matter", "list"], ["matter", "new", "Al"], ["correct", "Jo", "undo"]):
        assert "is damaged" in cli(*arguments, fails=True)
    assert path.read_bytes() == damaged


@pytest.fixture
def first_format():
    shutil.copyfile(Path(__file__).with_name("format-1.sqlite"), database.store_path())


def assert_opens():
    standing = matter_status("Disputed example", date(2026, 12, 21))
    # Three months from 28 September 2026 end on 27 December, and conciliation adds 28 days.
    assert standing.answers[0].deadline == date(2027, 1, 24) and not standing.unmatched
    kinds = [each.correction and each.correction.kind for each in read_log("Disputed example")]
    assert kinds == ["accept", None, "reject", "change", "merge", "split", "add", "settle", "anchor"]
    assert b"Your employment ended" in get_original("Disputed example", "dismissal-letter.txt").data


def test_a_store_of_the_first_format_opens(first_format):
    assert_opens()


def test_a_migration_runs_whole_or_not_at_all(first_format, monkeypatch):
    released, step = database.MIGRATIONS, ("ALTER TABLE matters ADD COLUMN colour TEXT",)
    before = database.store_path().read_bytes()
    monkeypatch.setattr(database, "MIGRATIONS", [*released, (*step, "not a statement")])
    with pytest.raises(ActbyError):
        list_matters()
    assert database.store_path().read_bytes() == before
    monkeypatch.setattr(database, "MIGRATIONS", [*released, step])
    assert_opens()
    assert sql("SELECT colour FROM matters") == [(None,)]
    monkeypatch.setattr(database, "MIGRATIONS", released)
    with pytest.raises(ActbyError, match="newer Actby"):
        list_matters()
