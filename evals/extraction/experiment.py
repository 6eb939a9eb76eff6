"""Facts, usable nodes and computable edges. A count says how much was found, not that it is right."""

from collections.abc import Iterable
from pathlib import Path

from pydantic import BaseModel

from ...tools.case.casefile.loading import load_paths
from ...tools.documents.document import Document
from ...tools.documents.unread import Unread
from ...tools.tdg.model import Edge, Fact, Graph
from ...tools.text.words import count
from ..report.sheet import Block, Sheet, Table
from ..runs.model import Experiment, Run, System
from ..systems.reading import READER_NAMES, chosen_reader, read_uncached


class ExtractionItem(BaseModel):
    """One document to read."""

    document: Document


class Counts(BaseModel):
    """How much a reader found."""

    facts: int
    usable_nodes: int
    edges: int
    computable_edges: int
    # The computable edges whose start the document itself dates to the day.
    dated_edges: int


class DocumentCounts(Counts):
    """The counts for one document."""

    document: str


class ExtractionReport(BaseModel):
    """The counts, in total and by document."""

    total: Counts
    documents: list[DocumentCounts]
    errors: int
    unread: list[Unread]


def load_papers(folder: Path) -> tuple[list[ExtractionItem], dict[str, object]]:
    """The items, and the run's context, which names what could not be read."""
    papers = load_paths([folder])
    unread = [unread.model_dump(mode="json") for unread in papers.unread]
    return [ExtractionItem(document=document) for document in papers.documents], {"unread": unread}


def reading_system(reader: str | None) -> System[ExtractionItem, Graph]:
    """Return the system that reads each document into a graph."""
    chosen = chosen_reader(reader)
    description = f"Each document on its own, read by {READER_NAMES[chosen]}."
    return System(
        chosen, lambda paper: read_uncached([paper.document], chosen)[0], chosen != "rules", description
    )


def usable_nodes(graph: Graph) -> list[Fact]:
    """Return the facts that hold one exact day or a period."""
    exact = [fact for fact in graph.facts if not (fact.problem or fact.other_readings)]
    return [fact for fact in exact if fact.day or (fact.value or "").startswith(("P", "-P"))]


def computable_edges(graph: Graph) -> list[tuple[Fact, Edge, Fact]]:
    """Return the edges that give one event's date from the other's, each with its two facts."""
    facts = {fact.id: fact for fact in graph.facts}
    return [
        (facts[edge.from_id], edge, facts[edge.to_id])
        for edge in graph.dependencies
        if edge.kind == "additive" and edge.period and len({edge.from_id, edge.to_id} & facts.keys()) == 2
    ]


def graphs_of(run: Run[ExtractionItem, Graph]) -> list[Graph]:
    """Return the graphs of the documents that were read without error."""
    return [attempt.output for attempt in run.attempts if attempt.output]


def score(run: Run[ExtractionItem, Graph]) -> ExtractionReport:
    """Count the facts and edges in a run."""
    graphs = graphs_of(run)
    return ExtractionReport(
        total=_counts(graphs),
        documents=[DocumentCounts(document=graph.document, **dict(_counts([graph]))) for graph in graphs],
        errors=len(run.items) - len(graphs),
        unread=run.manifest.context.get("unread", []),
    )


def _counts(graphs: list[Graph]) -> Counts:
    computable = [link for graph in graphs for link in computable_edges(graph)]
    return Counts(
        facts=sum(len(graph.facts) for graph in graphs),
        usable_nodes=sum(len(usable_nodes(graph)) for graph in graphs),
        edges=sum(len(graph.dependencies) for graph in graphs),
        computable_edges=len(computable),
        dated_edges=sum(start.day is not None for start, _, _ in computable),
    )


def sheet(report: ExtractionReport) -> Sheet:
    """Lay out the extraction counts."""
    total = report.total
    rows = [(*_cells(counts), counts.document) for counts in report.documents] + [(*_cells(total), "All")]
    note = (
        "A usable node is one exact day or a period. A computable edge puts one event a stated period from "
        "another; it is dated if the document also gives the day that it starts from. These count what was "
        "found, right or wrong. For precision, write a sheet with --audit-sheet and score it with --audited."
    )
    headings = ("Facts", "Usable", "Edges", "Computable", "Dated", "Document")
    blocks: list[Block] = [Table("What was found", headings, rows, note)]
    if report.unread:
        unread = [
            (unread.document + (f", page {unread.page}" if unread.page else ""), unread.reason)
            for unread in report.unread
        ]
        blocks.append(Table("Not read", ("File", "Why"), unread))
    headline = (
        f"{count(len(report.documents), 'document')}: {count(total.facts, 'fact')}, "
        f"{count(total.usable_nodes, 'usable node')}, {count(total.computable_edges, 'computable edge')}."
    )
    return Sheet("Extraction", headline, blocks)


def _cells(counts: Counts) -> Iterable[str]:
    return (str(getattr(counts, name)) for name in Counts.model_fields)


EXTRACTION = Experiment("extraction", ExtractionItem, Graph, score, sheet)
