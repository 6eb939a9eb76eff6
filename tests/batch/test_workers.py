import json
import sys
import threading

import psutil
from actby.agent.batch.running import run_batch
from loopback import delayed

NO_FACTS = {"facts": []}


def test_killed_halfway_and_resumed(archive, tmp_path, programs, results, in_process):
    folder, out = archive(80), tmp_path / "out.jsonl"
    first = programs.batch(folder, out, "--workers", 2)
    programs.until(lambda: len(results(out)) >= 30)
    workers = first.children()
    assert [each.environ()["OPENBLAS_NUM_THREADS"] for each in workers] == ["1", "1"]
    if sys.platform == "linux":
        # A worker that can run no code of its own must end too.
        workers[0].suspend()
    first.kill()
    programs.until(lambda: all(map(programs.gone, [first, *workers])))
    written = set(results(out))
    summary = run_batch(folder, out)
    assert len(written) <= summary.resumed < 80
    assert len(in_process) == 80 - summary.resumed
    assert not written & set(in_process)
    run_batch(folder, tmp_path / "unbroken.jsonl")
    assert out.read_bytes() == (tmp_path / "unbroken.jsonl").read_bytes()


def test_a_killed_worker_and_a_hang_cost_one_matter_each(archive, tmp_path, model_server, results, request):
    folder, out = archive(2), tmp_path / "out.jsonl"

    def respond(asked):
        if "I was dismissed on 10 January 2026" in asked.text:
            (worker,) = (each for each in psutil.Process().children() if is_worker(each))
            worker.kill()
        return delayed(600, NO_FACTS)

    model_server.respond = respond
    # With one place, the second matter reaches the model only if the dead worker's place is given back.
    summary = run_batch(folder, out, workers=1, model_calls=1, time_limit=5)
    assert "stopped (signal 9)" in results(out)["000.txt"]["error"]
    assert "over 5 seconds" in results(out)["001.txt"]["error"]
    assert (summary.errors, summary.to_retry, len(model_server.requests)) == (2, 2, 2)
    assert not any(map(is_worker, psutil.Process().children()))
    request.getfixturevalue("in_process")
    model_server.always(NO_FACTS)
    assert run_batch(folder, out).determined == 2


def test_the_cap_on_model_calls_spans_workers(archive, tmp_path, model_server, programs):
    folder, out, cap = archive(6), tmp_path / "out.jsonl", 1
    ready = threading.Event()
    model_server.respond = lambda _: ready.wait(180) and delayed(0.2, NO_FACTS)
    batch = programs.batch(folder, out, "--workers", cap + 1, "--model-calls", cap, "--json")
    programs.until(lambda: len(model_server.requests) >= cap)
    # Once all are idle, the last worker has either called or been made to wait.
    programs.until(lambda: all(each.cpu_percent(0.2) == 0 for each in batch.children()))
    ready.set()
    summary = json.loads(batch.communicate()[0])
    readings = [request for request in model_server.requests if "List its dated events" in request.text]
    assert (summary["determined"], summary["model_failed"], len(readings)) == (6, 0, 6)
    assert model_server.most_at_once == cap


def test_a_matter_that_the_model_failed_is_counted_and_retried(archive, tmp_path, model_server, in_process):
    folder, out = archive(1), tmp_path / "out.csv"
    summary = run_batch(folder, out)
    assert (summary.determined, summary.model_failed, summary.to_retry) == (1, 1, 1)
    assert "The model failed" in out.read_text()
    model_server.always(NO_FACTS)
    assert run_batch(folder, out).model_failed == 0


def is_worker(process):
    try:
        return "actby.agent.batch.worker" in process.cmdline()
    except psutil.NoSuchProcess:
        return False
