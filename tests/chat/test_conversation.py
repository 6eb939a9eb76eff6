import sqlite3
import stat
import sys
import threading
from contextlib import closing
from datetime import date

import ormsgpack
import pytest
from actby.agent.api import extract
from actby.agent.conversation.session import Conversation
from actby.agent.history import store
from actby.agent.history.store import delete_conversation, summaries
from actby.agent.nodes import deadlines
from actby.tools.errors import ActbyError, UsageError
from actby.tools.home import home

DISMISSED = "I was dismissed on 3 November 2026."
# Six months less a day from 2 October 2026 is 1 April 2027, and Acas paused time for 28 days.
CHOICE, DEADLINE = "My employment ended on 2 October 2026, that is the right date.", date(2027, 4, 29)


def sql(statement, *values):
    with closing(sqlite3.connect(store.store_path())) as connection, connection:
        return connection.execute(statement, values).fetchall()


def stored_bytes():
    return b"".join(path.read_bytes() for path in store.store_path().parent.iterdir())


def begun(message=DISMISSED, **options):
    conversation = Conversation.start(**options)
    conversation.say(message)
    return conversation


@pytest.fixture
def waiting(disputed):
    conversation = Conversation.start([disputed])
    assert conversation.open().answers[0].cause == "conflicting_anchors"
    assert conversation.pending
    return conversation


def test_a_question_survives_leaving_and_its_answer_is_kept(waiting):
    resumed = Conversation.resume(waiting.id[:4])
    assert (resumed.pending, resumed.outcome) == (waiting.pending, waiting.outcome)
    assert resumed.open() is None
    events = []
    assert resumed.say(CHOICE, events.append).answers[0].deadline == DEADLINE
    assert "tool" in {event["kind"] for event in events}
    again = Conversation.resume("last")
    assert again.pending is None
    assert again.say("How long have I got?").answers[0].deadline == DEADLINE
    assert sql("SELECT count(*) FROM checkpoints") == [(1,)]


def test_a_message_that_settles_nothing_leaves_the_question_open(waiting):
    for message in ("I don't know", "thanks"):
        assert Conversation.resume("last").say(message).answers[0].deadline is None
        assert Conversation.resume("last").pending == waiting.pending
    assert Conversation.resume("last").say(CHOICE).answers[0].deadline == DEADLINE


def test_papers_can_be_added_at_an_open_question(waiting, tmp_path):
    (tmp_path / "note.txt").write_text("The appeal was heard on 20 October 2026.")
    assert len(waiting.add([tmp_path / "note.txt"]).documents) == 4
    assert waiting.pending
    assert waiting.say(CHOICE).answers[0].deadline == DEADLINE


def test_the_chosen_rule_holds_for_later_turns():
    conversation = begun(rule="discrimination")
    assert [each.rule for each in conversation.say("How long have I got?").answers] == ["discrimination"]


@pytest.mark.parametrize("fault", [KeyboardInterrupt, RuntimeError])
@pytest.mark.parametrize("where", ["listener", "graph", "store"])
def test_a_broken_turn_changes_nothing(waiting, monkeypatch, fault, where):
    def fail(*_):
        raise fault

    def state():
        rows = [sql(f"SELECT * FROM {table}") for table in ("conversations", "checkpoints", "writes")]
        return waiting.turns, waiting.pending, waiting.outcome, rows

    before = state()
    with monkeypatch.context() as patch, pytest.raises(fault):
        if where == "graph":
            patch.setattr(deadlines, "conclude", fail)
        if where == "store":
            patch.setattr(store.Summary, "model_dump_json", fail)
        waiting.say("My employment ended on 28 September 2026.", fail if where == "listener" else None)
    assert state() == before
    assert waiting.say(CHOICE).answers[0].deadline == DEADLINE


def test_threads_lose_no_turn():
    shared = begun()
    jobs = [lambda: shared.say("How long have I got?"), begun] * 2
    threads = [threading.Thread(target=job) for job in jobs]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(each.messages for each in summaries()) == [1, 1, 3]


def test_a_stale_window_neither_overwrites_nor_revives():
    first = begun()
    second = Conversation.resume(first.id)
    second.say("Thanks")
    with pytest.raises(ActbyError, match="another window"):
        first.say("Hello")
    delete_conversation(first.id)
    with pytest.raises(ActbyError, match="deleted"):
        second.say("Hello")
    assert summaries() == []


def test_deleting_leaves_none_of_the_text(waiting):
    waiting.say(CHOICE)
    kept = begun()
    # A second connection stops SQLite from tidying its log away on closing.
    with closing(sqlite3.connect(store.store_path())) as other:
        other.execute("SELECT count(*) FROM conversations").fetchall()
        waiting.say("Thanks")
        assert b"Lindqvist" in stored_bytes()
        assert delete_conversation(waiting.id) == waiting.id
        for words in (b"Lindqvist", b"dismissal-letter", b"the right date"):
            assert words not in stored_bytes()
    assert Conversation.resume("last").turns == kept.turns


def test_deleting_removes_cached_readings_of_its_papers_only(waiting, disputed):
    digest = extract(disputed / "dismissal-letter.txt")[0].source_text_sha256
    folders = [home("cache", "readings", name) for name in (digest, "0" * 64)]
    delete_conversation(waiting.id)
    assert [folder.exists() for folder in folders] == [False, True]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no permission bits")
def test_the_store_is_owner_only():
    begun()
    path = store.store_path()
    assert [stat.S_IMODE(each.stat().st_mode) for each in (path, path.parent)] == [0o600, 0o700]


def test_an_id_must_pick_out_one_conversation(monkeypatch):
    with pytest.raises(UsageError, match="no saved"):
        Conversation.resume("last")
    for name in ("ab12", "ab34"):
        Conversation(name, None).say(DISMISSED)
    with pytest.raises(UsageError, match="2 conversations"):
        delete_conversation("ab")
    for name in ("", "%", "zz"):
        with pytest.raises(UsageError, match="no conversation"):
            delete_conversation(name)
    assert [each.id for each in summaries()] == ["ab34", "ab12"]


def test_a_newer_or_corrupt_store_is_named_and_left_alone():
    begun()
    sql(f"PRAGMA user_version = {store.FORMAT + 1}")
    with pytest.raises(ActbyError, match="newer Actby"):
        Conversation.start()
    store.store_path().write_bytes(b"not a database" * 100)
    with pytest.raises(ActbyError, match="is damaged"):
        summaries()
    assert stored_bytes() == b"not a database" * 100


def test_a_read_only_store_is_refused_at_the_start(monkeypatch):
    begun()
    connect = sqlite3.connect
    # Permission bits do not stop root, which often runs these tests.
    monkeypatch.setattr(
        sqlite3, "connect", lambda path, *a, **k: connect(f"{path.as_uri()}?mode=ro", *a, uri=True, **k)
    )
    with pytest.raises(ActbyError, match="Cannot write"):
        Conversation.start()


def test_a_checkpoint_cannot_make_a_call_and_can_still_be_deleted(tmp_path):
    conversation, trace = begun(), tmp_path / "called"
    call = ormsgpack.packb(ormsgpack.Ext(0, ormsgpack.packb(["os", "mkdir", str(trace)])))
    for blob in (call, b"\xc1 cut short"):
        sql("UPDATE checkpoints SET checkpoint = ?", blob)
        with pytest.raises(ActbyError, match="is damaged"):
            Conversation.resume(conversation.id)
    assert not trace.exists()
    assert delete_conversation("last") == conversation.id
