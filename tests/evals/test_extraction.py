import csv
import io
import json

import pytest
from actby.app.commands.evaluate import app
from actby.evals.extraction.audit import audit_csv, score_audit
from actby.evals.extraction.experiment import EXTRACTION, load_papers, reading_system, score
from actby.evals.registry import load_run
from actby.evals.runs.model import System
from actby.evals.runs.runner import run_items
from actby.tools.errors import ActbyError
from actby.tools.tdg.model import Edge, Fact, Graph
from loopback import failure
from typer.testing import CliRunner

FORMULA = '=SUM(1,2)\n"x"'
GRAPH = Graph(
    document="@lease.txt",
    source_text_sha256="",
    facts=[
        Fact(
            **{"document": "@lease.txt", "entity": FORMULA, "sentence": f"\t{FORMULA}", "raw_text": "1/2"}
            | own
        )
        for own in (
            {"id": "day", "value": "2025-02-01"},
            {"id": "period", "value": "P14D"},
            {"id": "month", "value": "2025-02"},
            {"id": "undated"},
            {"id": "doubtful", "value": "2025-02-01", "other_readings": ("2025-01-02",)},
        )
    ],
    dependencies=[
        Edge(from_id="day", to_id="undated", kind="additive", period="P14D", trigger="+14 days"),
        Edge(from_id="undated", to_id="month", kind="additive", period="-P1M", trigger="-1 month"),
        Edge(from_id="day", to_id="month", kind="ordering"),
        Edge(from_id="day", to_id="month", kind="additive"),
        Edge(from_id="day", to_id="nowhere", kind="additive", period="P1D"),
        Edge(from_id="day", to_id="day", kind="additive", period="P1D"),
    ],
)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "papers").mkdir()
    (tmp_path / "papers" / "sale.txt").write_text(
        "The goods were delivered on 3 March 2025. The buyer shall pay within 30 days after delivery."
    )
    (tmp_path / "papers" / "scan.pdf").write_bytes(b"%PDF-1.4 broken")
    return tmp_path / "papers"


def command(*arguments):
    result = CliRunner().invoke(app, ["extraction", *map(str, arguments), "--json"], catch_exceptions=False)
    return json.loads(result.stdout)


def rows_of(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def saved(path, rows, judgments, delimiter=",", encoding="utf-8"):
    with path.open("w", newline="", encoding=encoding) as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter=delimiter)
        writer.writeheader()
        writer.writerows(row | {"correct": word} for row, word in zip(rows, judgments, strict=False))
    return path


def test_only_what_a_sum_can_take_is_usable_or_computable(folder):
    report = score(run_items(EXTRACTION, load_papers(folder)[0], System("scripted", lambda _: GRAPH)))
    assert dict(report.total) == {
        "facts": 5,
        "usable_nodes": 2,
        "edges": 6,
        "computable_edges": 2,
        "dated_edges": 1,
    }


def test_from_a_folder_to_a_sheet_to_precision(folder, tmp_path):
    sheet = tmp_path / "audit.csv"
    report = command("--data", folder, "--audit-sheet", sheet, "--run", tmp_path / "run")
    assert report["total"]["computable_edges"] == 1
    assert [each["document"] for each in report["unread"]] == ["scan.pdf"]
    experiment, archived = load_run(tmp_path / "run")
    assert experiment.score(archived).total.model_dump() == report["total"]
    rows = rows_of(sheet.read_bytes())
    assert "30 days after" in rows[0]["reading"]
    audit = command("--audited", saved(sheet, rows, ["Yes", "no", ""]))
    assert (audit["edge_precision"]["value"], audit["node_precision"]["value"]) == (1, 0)
    judged = sheet.read_bytes()
    with pytest.raises(ActbyError, match="already exists"):
        command("--data", folder, "--audit-sheet", sheet)
    assert sheet.read_bytes() == judged


def test_a_paper_s_words_stay_text_in_the_sheet():
    rows = rows_of(audit_csv([GRAPH]))
    assert "1 month before" in rows[1]["reading"]
    assert {row[name][0] for row in rows for name in ("reading", "words", "sentence", "document")} == {"“"}
    assert rows[0]["sentence"] == '“=SUM(1,2) "x"”'


@pytest.mark.parametrize(("delimiter", "encoding"), [(",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")])
def test_a_wrong_reader_has_no_precision_and_a_deleted_row_is_not_judged(tmp_path, delimiter, encoding):
    sheet = saved(tmp_path / "a.csv", rows_of(audit_csv([GRAPH])), ["no", "FALSE", ""], delimiter, encoding)
    report = score_audit(sheet)
    assert (report.edge_precision.value, report.node_precision.value) == (0, None)
    assert (report.rows, report.not_judged, len(report.wrong)) == (4, 2, 2)


@pytest.mark.parametrize(
    ("change", "judgment", "message"),
    [
        ({}, "", "No row"),
        ({}, "maybe", "row 1, is judged “maybe”"),
        ({"row": "1"}, "yes", "a row twice"),
        ({"kind": "thing"}, "yes", "altered"),
        ({"format_version": "2"}, "yes", "Upgrade"),
    ],
)
def test_a_bad_sheet_is_refused_with_its_cause(tmp_path, change, judgment, message):
    rows = [row | change for row in rows_of(audit_csv([GRAPH]))]
    with pytest.raises(ActbyError, match=message):
        score_audit(saved(tmp_path / "a.csv", rows, [judgment] * 4))


def test_the_model_reader_is_asked_afresh_and_its_failure_is_not_a_count(folder, model_server):
    papers, _ = load_papers(folder)
    model_server.always({"facts": []})
    empty = run_items(EXTRACTION, papers, reading_system("model"))
    assert empty.attempts[0].replies
    assert (score(empty).errors, score(empty).total.computable_edges) == (0, 0)
    model_server.always(failure(401))
    failed = score(run_items(EXTRACTION, papers, reading_system("model")))
    assert (failed.errors, failed.documents) == (1, [])
