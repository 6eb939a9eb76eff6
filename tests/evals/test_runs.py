"""Runs, their archive, and the systems that call a model. Scripted replies say nothing of any model."""

import json
import subprocess
import sys
import threading

import pytest
from actby.app.cli import run
from actby.app.commands.evaluate import shared
from actby.evals.datasets.labelled import LabelledCase
from actby.evals.gold.experiment import LABELLED
from actby.evals.runs.model import System
from actby.evals.runs.runner import RunOptions, run_items
from actby.evals.systems.catalogue import system_named
from loopback import MODEL, delayed, failure

ENDED = "The claimant's employment ended on 7 February 2006."
RULING = "The time limit expired on 6 May 2006, so it is out of time."
TEXT = f"{ENDED} She presented her claim on 8 May 2006. {RULING}"
# Beasley v National Grid.
LABELS = {"rule": "unfair-dismissal", "expect": "answer", "anchor": "2006-02-07", "presented": "2006-05-08"}
DIRECT = {"anchor": "2006-02-07", "presented": "2006-05-08", "deadline": "2006-05-06", "verdict": "late"}
READING = {"facts": [{"id": "f1", "quote": ENDED, "date_words": "7 February 2006", "event": "termination"}]}


@pytest.fixture
def labels(tmp_path):
    def write(count=1):
        for number in range(count):
            (tmp_path / f"case-{number}.txt").write_text(f"Paper {number}.\n\n{TEXT}")
        rows = [json.dumps(LABELS | {"id": f"case-{number}"}) for number in range(count)]
        (tmp_path / "labels.jsonl").write_text("\n".join(rows))
        return tmp_path

    return write


@pytest.fixture
def evaluate(capsys):
    def command(*arguments, code=0):
        ended = run(["eval", *map(str, arguments), "--json"])
        out, error = capsys.readouterr()
        assert ended == code, error
        return error if code else json.loads(out)

    return command


def attempts(folder):
    return [json.loads(line) for line in (folder / "attempts.jsonl").read_text().splitlines()]


def test_the_direct_baseline_sees_the_rule_and_inputs_but_no_answer(model_server, labels, evaluate):
    model_server.always(DIRECT)
    report = evaluate("gold", "--data", labels(), "--system", "direct")
    [request] = model_server.requests
    sent = request.messages[-1]["content"]
    assert all(words in sent for words in ("s.111", "3 months", "7 February 2006", "8 May 2006"))
    assert "6 May" not in sent and "out of time" not in sent
    assert (report["right"], report["run"]["model"]) == (1, MODEL)


@pytest.mark.parametrize(
    ("reply", "outcome", "layer"),
    [
        (DIRECT | {"deadline": "7 May 2006"}, "too_late", "arithmetic"),
        (DIRECT | {"anchor": "2006-02-01", "deadline": "2006-04-30"}, "too_early", "reading"),
        (DIRECT | {"verdict": "timely", "days_late": "some"}, "right", "arithmetic"),
        (DIRECT | {"deadline": "unknown"}, "abstained", "arithmetic"),
        ("I would rather not say.", "abstained", "reading"),
        (failure(401), "failed", None),
    ],
)
def test_a_direct_reply_is_scored_as_it_stands(model_server, labels, evaluate, reply, outcome, layer):
    model_server.always(reply)
    report = evaluate("gold", "--data", labels(), "--system", "direct")
    assert [(item["outcome"], item["layer"]) for item in report["items"]] == [(outcome, layer)]
    assert report["run"]["errors"]["model"] == 1 - report["measures"]["coverage"]["total"] == report["failed"]


def test_a_model_that_always_says_late_is_caught_on_the_appeals(model_server, evaluate, tmp_path):
    model_server.always(DIRECT)
    report = evaluate("gold", "--system", "direct", "--html", tmp_path / "report.html")
    assert (report["right"], report["too_early"], report["failed"]) == (5, 2, 0)
    assert report["measures"]["right_by_margin"]["count"] == 5
    page = (tmp_path / "report.html").read_text("utf-8")
    assert f"“{MODEL}” at {model_server.url}" in page and "<svg" in page


@pytest.mark.parametrize("reader", ["model", "both"])
def test_the_model_reader_is_archived_on_every_run(model_server, labels, evaluate, tmp_path, reader):
    model_server.always(READING)
    for folder in (tmp_path / "first", tmp_path / "second"):
        assert evaluate("gold", "--data", labels(), "--reader", reader, "--run", folder)["right"] == 1
        reply, *_second_look = attempts(folder)[0]["replies"]
        assert json.loads(reply["text"]) == READING and len(reply["prompt_sha256"]) == 64
        manifest = json.loads((folder / "run.json").read_text())
        assert (manifest["format_version"], manifest["model"]) == (1, MODEL)
        assert "read.md" in manifest["prompts"] and "actby" in manifest["versions"]


def test_a_fall_back_to_the_rule_reader_is_an_error_and_is_retried(model_server, labels, evaluate, tmp_path):
    command = ("gold", "--data", labels(), "--reader", "model", "--run", tmp_path / "run")
    model_server.always(failure(401))
    report = evaluate(*command)
    assert (report["right"], report["failed"], report["run"]["errors"]["fallback"]) == (0, 1, 1)
    model_server.always(READING)
    assert evaluate(*command)["right"] == 1


def test_the_rule_reader_asks_no_model_even_for_a_question(model_server):
    case = LabelledCase(id="q", question="I was sacked on 7 February 2006. How long have I got?", **LABELS)
    assert str(system_named("pipeline", "rules").answer(case).answer.deadline) == "2006-05-06"
    assert not model_server.requests


def test_a_killed_run_resumes_where_it_stopped(model_server, labels, evaluate, tmp_path):
    folder, stuck = tmp_path / "run", threading.Event()
    command = ["gold", "--data", labels(5), "--system", "direct", "--run", folder, "--jobs", "1"]
    model_server.queue(DIRECT, DIRECT, lambda _: stuck.set() or delayed(600))
    program = [sys.executable, "-c", "from actby.app.cli import main; main()", "eval", *map(str, command)]
    with subprocess.Popen(program) as child:
        try:
            assert stuck.wait(120)
        finally:
            child.kill()
    with (folder / "attempts.jsonl").open("a") as file:
        file.write('{"index": 2, "outp')
    assert "3 of 5 items are left" in evaluate("rescore", folder, code=1)
    model_server.requests.clear()
    model_server.always(DIRECT)
    assert evaluate(*command)["right"] == 5
    assert len(model_server.requests) == 3
    assert [each["index"] for each in attempts(folder)] == [0, 1, 2, 3, 4]


def test_rescoring_needs_no_model_and_no_papers(model_server, labels, evaluate, tmp_path, monkeypatch):
    model_server.queue(DIRECT, DIRECT | {"deadline": "2006-05-09"}, failure(401))
    first = evaluate("gold", "--data", labels(3), "--system", "direct", "--run", tmp_path / "run")
    model_server.stop()
    monkeypatch.delenv("ACTBY_MODEL")
    for paper in tmp_path.glob("case-*"):
        paper.unlink()
    assert evaluate("rescore", tmp_path / "run") == first
    assert (first["right"], first["too_late"], first["failed"]) == (1, 1, 1)
    items = tmp_path / "run" / "items.jsonl"
    items.write_text(items.read_text().replace("2006-02-07", "2006-03-01"))
    assert evaluate("rescore", tmp_path / "run")["too_early"] == 2


def test_a_run_is_not_mixed_with_another(labels, evaluate, tmp_path):
    command = ("gold", "--data", labels(), "--run", tmp_path / "run", "--system")
    evaluate(*command, "engine")
    assert "differs in its system" in evaluate(*command, "naive", code=2)
    (tmp_path / "case-0.txt").write_text("Changed.")
    assert "differs in its data" in evaluate(*command, "engine", code=2)
    assert "holds no run" in evaluate("gold", "--run", tmp_path, code=2)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("run.json", '{"format_version": 2}', "format 2"),
        ("run.json", "[", "damaged"),
        ("attempts.jsonl", "nonsense\n", "line 1, is damaged"),
        ("items.jsonl", "", "damaged"),
    ],
)
def test_a_bad_archive_is_named(evaluate, tmp_path, name, text, cause):
    evaluate("gold", "--run", tmp_path)
    (tmp_path / name).write_text(text)
    assert cause in evaluate("rescore", tmp_path, code=1)


def test_a_dead_endpoint_stops_the_run(model_server, labels, evaluate):
    model_server.always(failure(401))
    assert "resume with --run" in evaluate(
        "gold", "--data", labels(40), "--system", "direct", "--jobs", 1, code=1
    )
    assert len(model_server.requests) == 20


def test_items_run_at_once_and_one_crash_does_not_end_the_run():
    together, seen = threading.Barrier(3, timeout=60), []

    def answer(case):
        together.wait()
        return system_named("engine").answer(case) if case.id != "1" else 1 / 0

    cases = [LabelledCase(id=str(number), **LABELS) for number in range(3)]
    options = RunOptions(jobs=3, progress=lambda done, total: seen.append(done))
    report = LABELLED.score(run_items(LABELLED, cases, System("test", answer), options))
    assert [item.outcome for item in report.items] == ["right", "failed", "right"]
    assert seen == [0, 1, 2, 3]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--system", "direct"], "ACTBY_MODEL"),
        (["--system", "naive", "--reader", "rules"], "--system pipeline"),
        (["--html", "labels.jsonl"], ".html"),
    ],
)
def test_a_wrong_option_is_refused_before_the_run(evaluate, arguments, cause):
    assert cause in evaluate("gold", *arguments, code=2)


def test_the_page_is_written_though_the_pipe_is_closed(tmp_path, monkeypatch):
    def closed(_):
        raise BrokenPipeError

    monkeypatch.setattr(shared, "print_json", closed)
    page = tmp_path / "report.html"
    report = LABELLED.score(run_items(LABELLED, [LabelledCase(id="a", **LABELS)], system_named("engine")))
    with pytest.raises(BrokenPipeError):
        shared.present(report, LABELLED.sheet(report), True, page)
    assert page.read_text("utf-8").endswith("</html>\n")
