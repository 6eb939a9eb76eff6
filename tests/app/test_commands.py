import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from actby.app.cli import build_app

ROOT = Path(__file__).parents[2]
DISMISSAL = ["deadline", "--rule", "unfair-dismissal"]
ONE_DAY_LATE = [
    *DISMISSAL,
    *["--anchor", "11 July 2025", "--day-a", "01/09/2025", "--day-b", "2025-10-01"],
    *["--presented", "10th Nov 2025"],
]
SIX_ANSWERS = {
    "presented": "2025-11-10",
    "deadline": "2025-11-09",
    "last_date": "2025-11-09",
    "verdict": "out_of_time",
    "delta_days": 1,
    "complied": False,
}


def test_deadline_takes_dates_in_any_spelling(actby):
    [answer] = actby(*ONE_DAY_LATE, "--json").json["answers"]
    assert (answer["primary_deadline"], answer["deadline"]) == ("2025-10-10", "2025-11-09")
    assert (answer["verdict"], answer["days_late"]) == ("late", 1)


def test_a_late_claim_is_told_of_the_weekend_and_the_extension(actby):
    result = actby(*ONE_DAY_LATE)
    assert (
        result.out.splitlines()[0]
        == "Unfair dismissal: Sunday 9 November 2025 was the last day: filed 1 day late."
    )
    for words in ("weekend", "not reasonably practicable", "s.207B", "not legal advice"):
        assert words in result.prose
    assert max(map(len, result.out.splitlines())) <= 80


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        ([*DISMISSAL, "--anchor", "31 June 2025"], 2, "--anchor"),
        ([*DISMISSAL, "--anchor", "1/7/2025", "--day-a", ""], 2, "--day-a"),
        ([*DISMISSAL, "--anchor", "1/7/2025", "--day-a", "1/9/2025", "--day-b", "1/8/2025"], 2, "Day B"),
        (["deadline", "--rule", "parking", "--anchor", "1/7/2025"], 2, "parking"),
        (DISMISSAL, 2, "--anchor"),
        (["reveiw"], 2, "reveiw"),
        (["review", "x", "--reader", "me"], 2, "--reader"),
        (["ask", "I", "was", "dismissed"], 2, "quotation marks"),
        (["review", "no-such-file.pdf", "--json"], 1, "no-such-file.pdf"),
        (["extract", ROOT / "examples"], 2, "folder"),
        (["check", "no-such-file.json"], 1, "no-such-file.json"),
        (["check", ROOT / "README.md"], 1, "not JSON"),
        (["eval", "gold", "--data", ROOT / "docs"], 1, "labels.jsonl"),
        (["eval", "gold", "--infer-rule"], 2, "--data"),
    ],
)
def test_bad_input_gets_one_line_that_names_the_cause(actby, arguments, code, cause):
    result = actby(*arguments)
    assert (result.code, result.out) == (code, "")
    [line] = result.err.splitlines()
    assert cause in line
    assert "Unexpected" not in line


@pytest.mark.parametrize(("fault", "code", "lines"), [(KeyboardInterrupt, 130, 0), (KeyError("x"), 1, 1)])
def test_an_interruption_or_a_fault_leaves_no_traceback(actby, monkeypatch, fault, code, lines):
    def fail():
        raise fault

    monkeypatch.setattr("actby.tools.packs.catalogue.all_packs", fail)
    result = actby("rules", "list")
    assert (result.code, len(result.err.splitlines())) == (code, lines)


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_closed_pipe_is_quiet(flags):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-c", "from actby.app.cli import main; main()", *ONE_DAY_LATE, *flags]
    finished = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert finished.stderr == b""


def test_deadline_loads_no_heavy_library():
    script = (
        f"import sys; from actby.app.cli import run; assert run({ONE_DAY_LATE}) == 0; print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert not {"spacy", "langgraph", "langchain_core", "chromadb", "pypdfium2"} & set(loaded.split())


def test_help_lists_every_command_in_its_own_words_without_importing_any(capsys):
    script = (
        "import sys; from actby.app.cli import run; run(['--help']); assert 'pydantic' not in sys.modules"
    )
    listed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    build_app()(["--help"], prog_name="actby", standalone_mode=False)
    assert listed == capsys.readouterr().out


def test_version(actby):
    assert actby("--version").out.startswith("actby 0.")


def test_every_listed_rule_can_be_shown(actby):
    rules = actby("rules", "list", "--json").json["rules"]
    assert {"unfair-dismissal", "discrimination", "detriment", "wages"} <= {rule["id"] for rule in rules}
    for rule in rules:
        assert rule["id"] in actby("rules", "list").out
        assert rule["provision"] in actby("rules", "show", rule["id"]).prose


@pytest.mark.parametrize(
    ("change", "first_line"),
    [
        ({}, "Coherent"),
        ({"verdict": "timely"}, "Not coherent: K3 and K5 failed."),
        ({"delta_days": "dunno"}, "Incomplete: no readable delta_days."),
    ],
)
def test_check_takes_six_answers(actby, tmp_path, change, first_line):
    file = tmp_path / "answer.json"
    file.write_text(json.dumps(SIX_ANSWERS | change))
    assert actby("check", file).out.startswith(first_line)
    assert actby("check", file, "--json").json["coherent"] is ("verdict" not in change)


@pytest.mark.parametrize(
    ("change", "coherent"), [({}, True), ({"days_late": 5}, False), ({"complied": True}, False)]
)
def test_check_takes_our_own_output_and_notices_a_change_to_any_answer(actby, monkeypatch, change, coherent):
    [answer] = actby(*ONE_DAY_LATE, "--json").json["answers"]
    piped = json.dumps({"answers": [answer, answer | change]}).encode()
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(piped)))
    report = actby("check", "-", "--json").json
    assert (report["coherent"], report["complete"]) == (coherent, True)


def test_eval_gold_matches_the_published_scores(actby):
    result = actby("eval", "gold")
    assert result.out.startswith("6/7 verdicts, 2/2 deadlines, 1/1 boundary\n")
    assert "[2026] EAT 59 is provisional: missing Acas Day A and Day B" in result.prose
    report = actby("eval", "gold", "--json").json
    assert [report[key] for key in ("total", "right", "abstained", "too_early", "too_late")] == [
        7,
        6,
        0,
        1,
        0,
    ]


def test_ci_runs_the_readme_test_command():
    [command] = [line for line in (ROOT / "README.md").read_text().splitlines() if "bin/pytest" in line]
    assert command in (ROOT / ".ci/run").read_text()
