"""Every request here goes to the test's own server on loopback."""

import json
import re
import signal
import subprocess
import sys
import tempfile

import httpx2
import pytest
from actby.app.cli import run
from actby.app.web import guards
from actby.app.web.server import Workbench

SECRET = "Marmalade. Your employment ended on 11 July 2025."
FORM = {"Content-Type": "multipart/form-data; boundary=b"}
PART = b'--b\r\nContent-Disposition: form-data; name="files"; filename="a.txt"\r\n\r\n'


def kind(response):
    return response.status_code, response.json()["error"]["kind"]


def test_every_route_needs_the_token(api, server):
    for path, operations in api.get("/openapi.json").json()["paths"].items():
        for method in operations:
            for wrong in (b"", b"Bearer", f"Bearer {server.token}x".encode(), b"Bearer \xe9"):
                response = api.request(method, re.sub(r"{\w+}", "1", path), headers={"Authorization": wrong})
                assert kind(response) == (401, "no_token")


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "localhost.other.example"},
        {"Host": "127.0.0.1@other.example"},
        {"Host": "192.0.2.1"},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(api, headers):
    for path in ("/", "/api/matters"):
        assert kind(api.get(path, headers=headers)) == (403, "foreign")


def test_our_own_names_are_accepted(api):
    for host in ("localhost:8642", "[::1]:8642", "127.0.0.1"):
        assert api.get("/api/matters", headers={"Host": host, "Origin": f"http://{host}"}).status_code == 200


def test_every_response_has_the_protective_headers(api):
    responses = [api.get(path) for path in ("/", "/api/matters", "/static/absent.js", "/docs")]
    for response in (*responses, api.get("/", headers={"Host": "other.example"})):
        assert response.headers["content-security-policy"].startswith(
            "default-src 'none'; script-src 'self';"
        )
        assert response.headers["cache-control"] == "no-store"
        assert response.headers["x-content-type-options"] == "nosniff"
        assert response.headers["referrer-policy"] == "no-referrer"


def test_limits_hold_whether_or_not_the_length_is_declared(api, monkeypatch):
    monkeypatch.setattr(guards, "MAX_UPLOAD_BYTES", 2000)
    monkeypatch.setattr(guards, "MAX_JSON_BYTES", 1000)
    for path, headers, body in [
        ("/api/files", FORM, PART + b"x" * 2000 + b"\r\n--b--\r\n"),
        ("/api/messages", {"Content-Type": "application/json"}, b'{"text": "%s"}' % (b"x" * 1000)),
    ]:
        for content in (body, iter([body])):
            assert kind(api.post(path, headers=headers, content=content)) == (413, "too_large")
    assert api.get("/api/matters").json() == {"matters": []}


def test_a_large_upload_never_touches_a_temporary_file(api, monkeypatch):
    monkeypatch.setattr(tempfile, "TemporaryFile", None)
    last = api.upload({"letter.txt": SECRET.encode(), "large.rar": b"Rar!\x1a" + bytes(3_000_000)})
    assert [each["status"] for each in last["added"]["files"]] == ["added", "unread"]


@pytest.mark.parametrize("body", [b"", b"nonsense", PART + b"Your employment ended on 1"])
def test_a_damaged_upload_is_refused(api, body):
    assert kind(api.post("/api/files", headers=FORM, content=body)) == (400, "bad_request")


def test_an_upload_that_is_cut_short_keeps_none_of_its_files(api):
    body = PART + SECRET.encode() + b"\r\n" + PART + b"Your employment ended on 1"
    assert kind(api.post("/api/files", headers=FORM, content=body)) == (400, "bad_request")


@pytest.mark.parametrize(
    "body", [b"{", b"\xff", b"[]", b'{"text": 1}', b'{"text": "\\ud800"}', b'{"\\ud800": 1}']
)
def test_damaged_json_is_refused(api, body):
    response = api.post("/api/messages", headers={"Content-Type": "application/json"}, content=body)
    assert kind(response) == (400, "bad_request")


def test_no_path_that_a_request_supplies_is_opened(api, tmp_path):
    (secret := tmp_path / "secret.txt").write_text(SECRET)
    view = api.upload({str(secret): b"A note."})["view"]
    assert [each["name"] for each in view["files"]] == ["secret.txt"]
    matter = view["matter"]["id"]
    for text in (f"/add {secret}", str(secret), f"Please read {secret}"):
        last = api.say(text, matter)
        assert last["kind"] == "done"
        assert "2025-07-11" not in json.dumps(last)
    assert kind(api.get(f"/api/matters/{matter}/document", params={"name": str(secret)})) == (
        404,
        "not_found",
    )
    for path in (f"/static/{secret}", "/static/%2e%2e/guards.py", "/static/..%2fguards.py"):
        assert kind(api.get(path)) == (404, "not_found")
    assert secret.read_text() == SECRET


def test_a_crash_shows_no_traceback_and_logs_no_case_text(api, monkeypatch, capfd, caplog):
    def crash(*_):
        raise ValueError(SECRET)

    monkeypatch.setattr("actby.agent.matters.overviews", crash)
    monkeypatch.setattr("actby.agent.stored_matter.StoredMatter.tell", crash)
    response, last = api.get("/api/matters"), api.say("Hello")
    assert (*kind(response), last["error"]["kind"]) == (500, "unexpected", "unexpected")
    everything = "".join([response.text, json.dumps(last), *capfd.readouterr(), caplog.text])
    assert "Marmalade" not in everything
    assert "Traceback" not in everything


def test_a_busy_port_is_explained(server, capsys):
    assert run(["serve", "--no-open", "--port", server.url.rpartition(":")[2]]) == 1
    assert "is in use" in capsys.readouterr().err


def test_an_address_beyond_loopback_is_warned_of(monkeypatch, capsys):
    # It binds loopback all the same.
    monkeypatch.setattr("actby.app.web.server.Workbench", lambda _, port: Workbench("127.0.0.1", port))
    monkeypatch.setattr(Workbench, "run", lambda self: self._socket.close())
    assert run(["serve", "--no-open", "--port", "0", "--host", "0.0.0.0"]) == 0
    assert "other machines can reach" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGINT")
def test_the_command_prints_its_link_and_nothing_else(server):
    command = [sys.executable, "-c", "from actby.app.cli import main; main()", "serve", "--no-open", "--json"]
    with subprocess.Popen([*command, "--port", "0"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        try:
            started = json.loads(child.stdout.readline())
            assert started["link"] == f"{started['url']}/#token={started['token']}"
            assert started["url"].startswith("http://127.0.0.1:")
            for token, status in ((started["token"], 404), (server.token, 401)):
                headers = {"Authorization": f"Bearer {token}"}
                url = f"{started['url']}/api/matters/Marmalade"
                assert httpx2.get(url, headers=headers, trust_env=False, timeout=60).status_code == status
            child.send_signal(signal.SIGINT)
            assert (*child.communicate(timeout=60), child.returncode) == (b"", b"", 0)
        finally:
            child.kill()
