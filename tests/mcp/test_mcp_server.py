import os
import shutil
import sys
from pathlib import Path

import anyio
import pytest
from actby import agent
from actby.app.cli import run
from actby.tools.documents.allowed_folders import AllowedFolders
from actby.tools.errors import UsageError
from mcp import Client, StdioServerParameters

EXAMPLES = Path(__file__).parents[2] / "examples"
SECRET = "My employment ended on 1 March 2020. Marmalade."


@pytest.fixture
def papers(tmp_path):
    """A folder that may be read, with links to a namesake beside it that may not."""
    allowed, private = tmp_path / "papers", tmp_path / "papers-private"
    shutil.copytree(EXAMPLES / "disputed", allowed / "case")
    private.mkdir()
    (private / "secret.txt").write_text(SECRET)
    (allowed / ".hidden.txt").write_text(SECRET)
    (allowed / "case" / "file-link.txt").symlink_to(private / "secret.txt")
    (allowed / "case" / "folder-link").symlink_to(private)
    return allowed


def with_client(use, *folders):
    async def session():
        arguments = ["-c", "from actby.app.cli import main; main()", "mcp", *map(str, folders)]
        launch = StdioServerParameters(command=sys.executable, args=arguments, env=dict(os.environ))
        async with Client(launch) as client:
            await use(client)

    anyio.run(session)


async def result(client, tool, **arguments):
    reply = await client.call_tool(tool, arguments)
    assert not reply.is_error, reply.content
    return reply.structured_content


async def refusal(client, tool, **arguments):
    reply = await client.call_tool(tool, arguments)
    assert reply.is_error
    return reply.content[0].text


def test_the_official_client_lists_the_tools_and_computes_a_deadline():
    async def use(client):
        tools = (await client.list_tools()).tools
        assert {each.name for each in tools} == {
            "list_rules", "show_rule", "compute_deadline", "add_period", "days_between", "weekday",
            "check_consistency", "list_files", "review", "ask", "timeline", "what_if", "search",
            "read_document",
        }  # fmt: skip
        assert all(each.output_schema and each.annotations.read_only_hint for each in tools)
        # Three months beginning with 11 July end on 10 October: Employment Rights Act 1996 s.111(2).
        found = await result(client, "compute_deadline", rule="unfair-dismissal", anchor="11 July 2025")
        assert found["answer"]["deadline"] == "2025-10-10"
        assert "10 October 2025" in found["headline"]
        assert "wages" in [each["id"] for each in (await result(client, "list_rules"))["rules"]]
        assert "s.111" in (await result(client, "show_rule", rule="unfair-dismissal"))["provision"]
        added = await result(client, "add_period", start="2025-01-31", amount=1, unit="months")
        assert added["result"] == "2025-02-28"
        assert (await result(client, "days_between", first="2024-02-01", second="2024-03-01"))["days"] == 29
        assert "Thursday" in (await result(client, "weekday", day="1970-01-01"))["text"]
        late = {"presented": "2025-10-11", "deadline": "2025-10-10", "delta_days": 1}
        assert not (await result(client, "check_consistency", **late, verdict="in_time"))["coherent"]
        assert "no year" in await refusal(client, "compute_deadline", rule="wages", anchor="11 July")
        assert "actby mcp FOLDER" in await refusal(client, "review", paths=[str(EXAMPLES)])

    with_client(use)


def test_papers_are_read_within_the_folder_and_without_the_model(papers, model_server):
    async def use(client):
        review = await result(client, "review", paths=["case"])
        candidates = review["answers"][0]["alternatives"]
        assert [each["anchor"] for each in candidates] == ["2026-09-28", "2026-10-02"]
        assert {each["document"] for each in review["unread"]} == {"file-link.txt", "folder-link"}
        cited = candidates[0]["citations"]["anchor"][0]
        text = (await result(client, "read_document", paths=["case"], document=cited["document"]))["text"]
        assert text[cited["start"] : cited["end"]] == cited["quote"]
        asked = await result(client, "ask", question="I was dismissed on 11 July 2025. How long have I got?")
        assert (asked["answers"][0]["deadline"], asked["worded_by"]) == ("2025-10-10", "template")
        assert (await result(client, "timeline", paths=["case"]))["contradictions"]
        moves = [{"event": "dismissal", "to": "2026-09-01"}]
        moved = await result(client, "what_if", paths=["case"], moves=moves, rule="unfair-dismissal")
        assert moved["deadlines"][0]["after"]["primary_deadline"] == "2026-11-30"
        assert (await result(client, "search", paths=["case"], query="locker key"))["passages"]
        assert not (await result(client, "search", paths=["."], query="Marmalade"))["passages"]
        assert len((await result(client, "list_files"))["files"]) == 3
        assert "outside" in await refusal(client, "read_document", paths=["../papers-private/secret.txt"])

    with_client(use, papers)
    assert not model_server.requests


@pytest.mark.parametrize(
    "path",
    [
        "..",
        "../papers-private/secret.txt",
        "../papers-private/not-there.txt",
        "case/../../papers-private",
        "case/file-link.txt",
        "case/folder-link/secret.txt",
        ".hidden.txt",
        "{beside}/papers-private/secret.txt",
    ],
)
def test_a_path_that_leaves_the_folder_is_refused(papers, path):
    with pytest.raises(UsageError, match="outside the folders"):
        AllowedFolders([papers]).files_in([path.format(beside=papers.parent)])


def test_links_within_the_folder_are_followed_but_never_upward(papers):
    (papers / "other").mkdir()
    (papers / "other" / "letter.txt").symlink_to(papers / "case" / "dismissal-letter.txt")
    (papers / "other" / "up").symlink_to(papers)
    (papers / "other" / "loop").symlink_to(papers / "other" / "loop")
    files, refused = AllowedFolders([papers]).files_in(["other"])
    assert [each.name for each in files] == ["dismissal-letter.txt"]
    assert [each.document for each in refused] == ["loop"]


def test_a_folder_that_is_not_there_is_named(tmp_path, capsys):
    assert run(["mcp", str(tmp_path / "absent")]) == 2
    assert "absent is not a folder" in capsys.readouterr().err


@pytest.mark.parametrize(("command", "library"), [("mcp", "mcp"), ("serve", "fastapi")])
def test_a_missing_library_says_how_to_install_it(command, library, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, library, None)
    assert run([command]) == 1
    assert f"pip install -U {library}" in capsys.readouterr().err


def test_stored_matters_are_offered_only_with_the_flag():
    matter = agent.open_matter("Cole", create=True)
    matter.tell("I was dismissed on 11 July 2025.")
    names = {"list_matters", "review_matter", "ask_matter", "matter_timeline"}

    async def without(client):
        assert names.isdisjoint(each.name for each in (await client.list_tools()).tools)

    async def allowed(client):
        assert names <= {each.name for each in (await client.list_tools()).tools}
        (listed,) = (await result(client, "list_matters"))["matters"]
        assert (listed["id"], listed["name"]) == (matter.id, "Cole")
        assert "10 October 2025" in listed["headline"]
        asked = await result(client, "ask_matter", matter="Cole", question="Actually it was 4 July 2025.")
        assert asked["answers"][0]["act_by"] == "2025-10-03"
        # Asking stores nothing.
        assert (await result(client, "review_matter", matter="Cole"))["answers"][0]["act_by"] == "2025-10-10"
        assert (await result(client, "matter_timeline", matter=matter.id))["events"]
        assert "Nobody" in await refusal(client, "review_matter", matter="Nobody")

    with_client(without)
    with_client(allowed, "--matters")
