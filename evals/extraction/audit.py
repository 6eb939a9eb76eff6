"""The audit sheet: a row for each edge and node, for a person to judge, and the precision that results."""

import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path

from pydantic import BaseModel

from ...tools.documents.encoding import decode
from ...tools.documents.limits import UnreadableError
from ...tools.errors import ActbyError, UsageError
from ...tools.periods import Period
from ...tools.tdg.model import Fact, Graph
from ...tools.text.quoting import one_line
from ...tools.text.words import count, long_date
from ..report.sheet import Block, Published, Sheet, Table
from ..scorers.counts import Share, share
from .experiment import computable_edges, usable_nodes

FORMAT_VERSION = "1"

_COLUMNS = ("row", "kind", "correct", "note", "reading", "words", "sentence", "document", "page", "rows")
_NEEDED = ("row", "kind", "correct", "reading", "document", "rows", "format_version")
_JUDGMENTS: dict[str, bool] = dict.fromkeys(("yes", "y", "true", "1"), True)
_JUDGMENTS |= dict.fromkeys(("no", "n", "false", "0"), False)
# Well inside what a spreadsheet's cell holds.
_LONGEST_CELL = 8_000
_FIX = "Give the CSV file that --audit-sheet wrote, with its columns kept."


class AuditRow(BaseModel):
    """One row of an audit sheet. `correct` is None until it is judged."""

    row: int
    kind: str
    document: str
    reading: str
    correct: bool | None


class AuditReport(BaseModel):
    """The precision of the rows that were judged, clustered by document."""

    rows: int
    not_judged: int
    edge_precision: Share
    node_precision: Share
    wrong: list[AuditRow]


def audit_csv(graphs: Sequence[Graph]) -> bytes:
    """Return an audit sheet with a row for each computable edge and usable node."""
    found = sorted((each for graph in graphs for each in _findings(graph)), key=lambda each: each[0])
    file = io.StringIO(newline="")
    writer = csv.writer(file, quoting=csv.QUOTE_ALL)
    writer.writerow([*_COLUMNS, "format_version"])
    for number, (kind, reading, words, fact) in enumerate(found, 1):
        source = map(_quoted, (words, fact.sentence, fact.document))
        writer.writerow([number, kind, "", "", reading, *source, fact.page, len(found), FORMAT_VERSION])
    # Without the byte order mark, Excel reads UTF-8 as the machine's old code page.
    return file.getvalue().encode("utf-8-sig", errors="replace")


def _findings(graph: Graph) -> Iterator[tuple[str, str, str, Fact]]:
    for start, edge, end in computable_edges(graph):
        period = edge.period or ""
        days = "" if edge.day_kind == "calendar" else f" ({edge.day_kind} days)"
        gap = f"{_length(period)}{days} {'before' if period.startswith('-') else 'after'}"
        yield (
            "edge",
            f"{_quoted(end.entity)} is, or is bounded by, {gap} {_quoted(start.entity)}",
            edge.trigger,
            end,
        )
    for fact in usable_nodes(graph):
        value = long_date(fact.day) if fact.day else _length(fact.value or "")
        yield "node", f"{_quoted(fact.entity)}: {value}", fact.raw_text, fact


def _length(period: str) -> str:
    return Period.from_iso(period.removeprefix("-")).words


def _quoted(text: str) -> str:
    """In quotation marks, a spreadsheet takes it for neither a formula, a number nor a date."""
    return f"“{one_line(text)[:_LONGEST_CELL]}”"


def score_audit(path: Path) -> AuditReport:
    """Work out precision from a filled-in audit sheet."""
    cells = _read(path)
    rows = [_row(cell, path) for cell in cells]
    if len({row.row for row in rows}) < len(rows):
        raise ActbyError(f"{path} has a row twice. Remove the copy, and score each sheet on its own.")
    judged = [row for row in rows if row.correct is not None]
    if not judged:
        raise ActbyError(f"No row of {path} is judged. Write yes or no in its “correct” column.")
    # A deleted row was not judged; it must not vanish from the count.
    total = max(len(rows), *(int(cell["rows"]) for cell in cells))
    edges, nodes = (
        share((row.document, bool(row.correct)) for row in judged if row.kind == kind)
        for kind in ("edge", "node")
    )
    return AuditReport(
        rows=total,
        not_judged=total - len(judged),
        edge_precision=edges,
        node_precision=nodes,
        wrong=[row for row in judged if not row.correct],
    )


def _read(path: Path) -> list[dict[str, str]]:
    if not path.is_file():
        raise ActbyError(f"{path} is not a file. {_FIX}")
    try:
        text = decode(path.read_bytes())
        # Some spreadsheets save with semicolons or tabs.
        delimiter = max(",;\t", key=text.partition("\n")[0].count)
        reader = csv.DictReader(io.StringIO(text, newline=""), delimiter=delimiter, restval="")
        if missing := [column for column in _NEEDED if column not in (reader.fieldnames or [])]:
            raise ActbyError(f"{path} has no column “{missing[0]}”. {_FIX}")
        rows = [{column: row[column].strip() for column in _NEEDED} for row in reader]
    except (OSError, UnreadableError, csv.Error) as error:
        raise ActbyError(f"{path} cannot be read ({error}). {_FIX}") from None
    return [row for row in rows if any(row.values())]


def _row(cells: dict[str, str], path: Path) -> AuditRow:
    place, judgment = f"{path}, row {cells['row'][:20] or 'with no number'}", cells["correct"].lower()
    if cells["format_version"].isdecimal() and cells["format_version"] != FORMAT_VERSION:
        raise ActbyError(f"{place}, is in a format that this Actby cannot read. Upgrade Actby.")
    numbered = all(cells[name].isdecimal() and len(cells[name]) < 10 for name in ("row", "rows"))
    if not numbered or cells["kind"] not in ("edge", "node"):
        raise ActbyError(f"{place}, has been altered. Change only the “correct” and “note” columns.")
    if judgment and judgment not in _JUDGMENTS:
        raise ActbyError(f"{place}, is judged “{cells['correct'][:20]}”. Write yes or no, or leave it empty.")
    return AuditRow.model_validate(cells | {"row": int(cells["row"]), "correct": _JUDGMENTS.get(judgment)})


def audit_report_sheet(report: AuditReport) -> Sheet:
    """Lay out an audit's precision beside the paper's."""
    edges, nodes = report.edge_precision, report.node_precision
    blocks: list[Block] = [
        Table(
            "Precision",
            ("Of", "Judged correct"),
            [("Computable edges", str(edges)), ("Usable nodes", str(nodes))],
            f"Not judged: {report.not_judged} of {count(report.rows, 'row')}. What the reader missed is not "
            "on the sheet, so this says nothing of recall.",
        ),
        Published(
            [("Edges that survive", f"{edges.count} of {edges.total}", "1 of 9 (rules), 3 of 10 (model)")],
            "The paper's authors audited their own readers on 41 agreements. These are your documents and "
            "your judgments.",
        ),
    ]
    if report.wrong:
        rows = [(str(row.row), row.reading) for row in report.wrong]
        blocks.append(Table("Judged wrong", ("Row", "Reading"), rows))
    headline = f"Judged correct: {edges.count} of {edges.total} edges, {nodes.count} of {nodes.total} nodes."
    return Sheet("Extraction audit", headline, blocks)


def check_destination(sheet: Path, data: Path) -> None:
    """Raises UsageError unless `sheet` is a new CSV file outside the data."""
    faults = {
        "is not a name for a CSV file": sheet.suffix.lower() != ".csv",
        "already exists": sheet.exists() or sheet.is_symlink(),
        "is in a folder that does not exist": not sheet.parent.is_dir(),
        "would be read as one of the documents": sheet.resolve().is_relative_to(data.resolve()),
    }
    if fault := next((words for words, holds in faults.items() if holds), None):
        raise UsageError(f"{sheet} {fault}. Give --audit-sheet a new .csv file outside the data.")
