"""What release 0.1.0 (commit 02ad406) promised. See docs/formats.md.

`surface.json` holds its interfaces, and `saved/` holds files that it wrote on 21 December 2026 by its own
clock, with only their folder names replaced. Never make either again to mend a test: mend the code, or add a
migration. These tests reach Actby only through its public faces, so that any other module may move.

    Matter   Id                Holds
    Ada      92e30edd5b6acb7b  Three files, every kind of correction, and an undo
    Bo       2003f08c9b9cf188  A PDF, and the place Scotland
    Cy       1bc766cdb7268275  A letter: employment ended on 11 July 2025
    Eve      c723b43b33fb218d  A note that a scripted model read, and its cached reading
    Mooring  3e9cd226f73361ec  A claim under the user's own pack
    Empty    1703905e283b366f  Nothing
    (story)  f148ab18313a2623  Begun in the workbench with "I was dismissed on 9 October 2026.", its name

    Conversation      Holds
    0287c7da          No matter. Dismissed on 3 November 2026, corrected to the 14th
    23dde992          No matter. Ada's papers, stopped at the question: 28 or 30 September 2026?
    f9e7c7f5          On Cy, in a terminal. "I was sacked on 20 June 2025", with the question still open
    f148ab18313a2623  The workbench's, on the story
"""

import io
import json
import shutil
from pathlib import Path

import pytest
from actby.app.cli import run

HERE = Path(__file__).parent


@pytest.fixture
def released_home(isolated_environment, tmp_path, monkeypatch):
    """A copy of the home that the release saved, set as ACTBY_HOME."""
    home = shutil.copytree(HERE / "saved" / "home", tmp_path / "home")
    monkeypatch.setenv("ACTBY_HOME", str(home))
    return home


@pytest.fixture
def released_files(released_home, tmp_path, monkeypatch):
    """A copy of the other saved files and the inputs, set as the working folder."""
    folder = shutil.copytree(HERE / "saved", tmp_path / "files", ignore=shutil.ignore_patterns("home"))
    shutil.copytree(HERE / "inputs", folder, dirs_exist_ok=True)
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def actby(released_files, capsys):
    """Run a command with --json, and give what it printed."""

    def invoke(*arguments, codes=(0,)):
        code = run([*arguments, "--json"])
        out, err = capsys.readouterr()
        assert code in codes, err or out
        assert out, err
        return json.loads(out)

    return invoke


@pytest.fixture
def resume(released_files, capsys, monkeypatch):
    """Carry on a conversation in the terminal, and give its output with the wrapping undone."""

    def say(conversation, *lines):
        monkeypatch.setattr("sys.stdin", io.StringIO("".join(f"{line}\n" for line in lines)))
        code = run(["chat", "--resume", conversation])
        out, err = capsys.readouterr()
        assert code == 0, err
        return " ".join(out.replace("│", " ").split())

    return say


@pytest.fixture
def api(released_home):
    from actby.app.web.application import build_application
    from fastapi.testclient import TestClient

    headers = {"Authorization": "Bearer token"}
    return TestClient(build_application("token"), base_url="http://127.0.0.1", headers=headers)
