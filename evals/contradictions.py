"""Scores the chronology on bundles whose disputes and links are known."""

import tomllib
from importlib.resources import files

from pydantic import BaseModel, ConfigDict, computed_field

from ..agent.readers import read_all
from ..tools.case.case import Case
from ..tools.case.chronology.build import build_timeline
from ..tools.case.chronology.model import Status, Timeline
from ..tools.documents.document import Document
from . import datasets
from .report.sheet import Block, Published, Sheet, Table

# The paper's appendix: the probes, by number, that each kind of linking failed.
_PAPER_FAILED = {"lexical": {1, 5, 10, 11}, "embedding": {5, 10, 11}}


class ExpectedEvent(BaseModel):
    """An event that a probe's chronology must have."""

    model_config = ConfigDict(extra="forbid")

    values: list[str]
    status: Status
    documents: list[str]


class Probe(BaseModel):
    """A bundle of papers with known disputes. The head of datasets/probes.toml explains the fields."""

    model_config = ConfigDict(extra="forbid")

    name: str
    papers: dict[str, str]
    disputes: list[list[str]]
    events: list[ExpectedEvent] = []


class ProbeResult(BaseModel):
    """Whether one probe passed, and its faults if not."""

    name: str
    passed: bool
    faults: list[str] = []


class ProbeReport(BaseModel):
    """The results of every probe under one kind of linking."""

    embeddings: bool
    results: list[ProbeResult]
    notices: list[str] = []

    @computed_field
    @property
    def passed(self) -> int:
        return sum(result.passed for result in self.results)

    @computed_field
    @property
    def total(self) -> int:
        return len(self.results)


class LinkingComparison(BaseModel):
    """Both kinds of linking. `embedding` is None if it was not run, and `notices` says why."""

    lexical: ProbeReport
    embedding: ProbeReport | None = None
    notices: list[str] = []


def load_probes(text: str | None = None) -> list[Probe]:
    """The twelve shipped probes, or those in `text`."""
    text = text or files(datasets).joinpath("probes.toml").read_text(encoding="utf-8")
    return [Probe.model_validate(table) for table in tomllib.loads(text)["probe"]]


def run_probes(embeddings: bool = False) -> ProbeReport:
    """Build each probe's chronology and check it."""
    report = ProbeReport(embeddings=embeddings, results=[])
    for probe in load_probes():
        timeline = build_timeline(case_of(probe.papers), embeddings=embeddings)
        faults = faults_in(timeline, probe)
        report.results.append(ProbeResult(name=probe.name, passed=not faults, faults=faults))
        # A run that fell back to wording alone must not pass for one with embeddings.
        if fallback := [notice for notice in timeline.notices if "wording alone" in notice]:
            report.embeddings, report.notices = False, fallback
    return report


def case_of(papers: dict[str, str]) -> Case:
    """Read named texts into a case, with the rule reader."""
    documents = [Document(name=name, text=text) for name, text in papers.items()]
    return Case(documents=documents, graphs=read_all(documents, "rules", None))


def faults_in(timeline: Timeline, probe: Probe) -> list[str]:
    """Describe each way in which a chronology differs from what the probe expects."""
    found = sorted(
        ["cycle"] if contradiction.kind == "cycle" else contradiction.values
        for contradiction in timeline.contradictions
    )
    faults = (
        [] if found == sorted(probe.disputes) else [f"Expected disputes {probe.disputes}, found {found}."]
    )
    events = [(event.values, event.status, sorted(event.documents)) for event in timeline.events]
    return faults + [
        f"No {event.status} event has {event.values} from {event.documents}."
        for event in probe.events
        if (event.values, event.status, sorted(event.documents)) not in events
    ]


def compare_linking(embeddings: bool = True) -> LinkingComparison:
    """Run the probes with lexical linking and, optionally, with embeddings."""
    comparison = LinkingComparison(lexical=run_probes())
    if embeddings:
        report = run_probes(embeddings=True)
        comparison.embedding, comparison.notices = report if report.embeddings else None, report.notices
    return comparison


def comparison_sheet(comparison: LinkingComparison) -> Sheet:
    """Lay out the probes' results beside the paper's."""
    ours = {"lexical": comparison.lexical, "embedding": comparison.embedding}
    totals = {
        name: f"{report.passed}/{report.total}" if report else "not run" for name, report in ours.items()
    }
    rows = [
        (
            str(number),
            *(_mark(report.results[number - 1].passed) if report else "-" for report in ours.values()),
            "/".join(_mark(number not in failed) for failed in _PAPER_FAILED.values()),
            result.name,
        )
        for number, result in enumerate(comparison.lexical.results, 1)
    ]
    headings, note = ("#", "Lexical", "Embedding", "Paper", "Probe"), "The paper's is lexical/embedding."
    blocks: list[Block] = [*comparison.notices, Table("The probes", headings, rows, note)]
    if faults := [
        (name, f"{result.name}. {' '.join(result.faults)}")
        for name, report in ours.items()
        for result in (report.results if report else [])
        if result.faults
    ]:
        blocks.append(Table("Failures", ("Linking", "What went wrong"), faults))
    blocks.append(
        Published(
            [
                (name.capitalize(), totals[name], f"{len(rows) - len(failed)}/{len(rows)}")
                for name, failed in _PAPER_FAILED.items()
            ],
            "The paper publishes only each probe's name and result. The bundles and their expected results "
            "are ours (model-labelled), and our linker was developed on them, so the figures do not compare "
            "directly. The paper embeds with nomic-embed-text, and Actby with MiniLM.",
        )
    )
    headline = f"Probes passed: lexical {totals['lexical']}, embedding {totals['embedding']}."
    return Sheet("Contradiction probes", headline, blocks)


def _mark(passed: bool) -> str:
    return "pass" if passed else "fail"
