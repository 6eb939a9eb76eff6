import io
import json

import pytest
from actby.app.cli import run
from actby.app.web.application import build_application
from fastapi.testclient import TestClient


@pytest.fixture
def actby(capsys):
    """Run a command with --json, and give what it printed."""

    def invoke(*arguments, codes=(0,)):
        code = run([*map(str, arguments), "--json"])
        out, err = capsys.readouterr()
        assert code in codes, err or out
        return json.loads(out) if out else None

    return invoke


@pytest.fixture
def chat(capsys, monkeypatch):
    """Pipe lines into a new `actby chat --json`, and give each line that it printed."""

    def say(*lines, matter=None, resume=None):
        monkeypatch.setattr("sys.stdin", io.StringIO("".join(f"{line}\n" for line in lines)))
        options = [*(["--matter", matter] if matter else []), *(["--resume", resume] if resume else [])]
        run(["chat", "--json", *options])
        return [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return say


@pytest.fixture
def api(isolated_environment):
    headers = {"Authorization": "Bearer token"}
    return TestClient(build_application("token"), base_url="http://127.0.0.1", headers=headers)
