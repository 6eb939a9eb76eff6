import json
import subprocess
import sys
import time
from contextlib import suppress
from datetime import date, timedelta
from types import SimpleNamespace

import psutil
import pytest
from actby.agent.batch import backends, worker
from actby.agent.batch.results import Result


@pytest.fixture
def archive(tmp_path):
    """Makes a folder of letters, each with a dismissal on a different day."""

    def make(size):
        folder = tmp_path / "archive"
        folder.mkdir()
        for number in range(size):
            day = date(2026, 1, 10) + timedelta(number)
            (folder / f"{number:03}.txt").write_text(f"I was dismissed on {day.day} {day:%B %Y}.")
        return folder

    return make


@pytest.fixture
def in_process(monkeypatch):
    """Reviews without starting workers, for tests of the journal and the output. Lists what is reviewed."""
    reviewed = []

    def review(self, matter, papers, task):
        reviewed.append(matter.name)
        return Result(**worker._review(str(matter), task.rule, task.reader, task.today))

    monkeypatch.setattr(backends.LocalBackend, "review", review)
    monkeypatch.setattr(backends, "cores", lambda: 1)
    return reviewed


@pytest.fixture
def programs(tmp_path):
    """Starts Python programs, waits on what they do, and kills any that are left."""
    started = []

    def start(*arguments, **options):
        process = psutil.Popen([sys.executable, *map(str, arguments)], cwd=tmp_path, **options)
        started.append(process)
        return process

    def batch(folder, out, *options):
        arguments = ("-c", "from actby.app.cli import main; main()", "batch", folder, "--out", out, *options)
        return start(*arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)

    def until(condition):
        give_up = time.monotonic() + 180
        while not condition():
            assert time.monotonic() < give_up, "it never happened"
            time.sleep(0.01)

    def gone(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    yield SimpleNamespace(start=start, batch=batch, until=until, gone=gone)
    for process in started:
        with suppress(psutil.NoSuchProcess):
            process.kill()
        process.communicate()


@pytest.fixture
def results():
    """Reads the whole lines of a JSONL file, by matter."""

    def read(out):
        records = [json.loads(line) for line in out.read_bytes().split(b"\n")[:-1]] if out.exists() else []
        by_matter = {record["matter"]: record for record in records}
        assert len(by_matter) == len(records), "a matter is repeated"
        return by_matter

    return read
