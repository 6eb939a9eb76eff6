"""The sweep as an experiment, and its report beside the paper's figures."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ...agent.readers import READERS
from ...tools.errors import ActbyError, UsageError
from ...tools.text.words import count
from ..datasets.labelled import LabelledCase
from ..report import sheet as shown
from ..runs.archive import Archive
from ..runs.model import Experiment, System
from ..runs.runner import RunOptions, model_settings, run_items
from ..scorers.counts import coverage_point
from ..systems.catalogue import system_named
from ..systems.response import Response
from .scoring import PairedComparison, SweepFigures, SweepReport, SweepRun, compare, score
from .sweep import REACH, LeftOut, SweepItem, build_sweep, sweep_cases

_SYSTEMS = ("engine", "naive", "direct", "pipeline", *READERS)


def run_sweep(
    system: System[SweepItem, Response],
    options: RunOptions,
    data: Path | None = None,
    against: str | None = None,
    reach: int = REACH,
) -> tuple[SweepReport, SweepRun]:
    """Build, run and score a sweep. `against` names a second system, or the folder of its finished run."""
    sweep = build_sweep(sweep_cases(data), reach)
    if not sweep.items:
        first = sweep.left_out[0]
        raise ActbyError(
            f"No case in {data} can be swept. {first.case} is left out because {first.reason}. "
            "Label an anchor and a date of presentation that the text states."
        )
    rival = _second_system(against, sweep.items) if against else None
    context: dict[str, Any] = {"is_gold_set": data is None} | sweep.model_dump(include={"left_out"})
    run = run_items(COUNTERFACTUAL, sweep.items, system, options, context)
    if isinstance(rival, System):
        beside = replace(options, folder=run.folder / f"against-{against}" if run.folder else None)
        rival = run_items(COUNTERFACTUAL, sweep.items, rival, beside, context)
    report = score(run)
    report.comparison = compare(run, rival) if rival else None
    return report, run


def _second_system(against: str, items: Sequence[SweepItem]) -> System[SweepItem, Response] | SweepRun:
    """Resolve `--against` before the first system's long run, so that a mistake is found early."""
    if against in _SYSTEMS:
        system = sweep_system(against)
        if system.uses_model:
            model_settings()
        return system
    if not Path(against).is_dir():
        raise UsageError(
            f"There is no system or folder {against[:80]!r}. "
            f"Give --against one of {', '.join(_SYSTEMS)}, or the folder that --run made."
        )
    archive = Archive(Path(against))
    run = archive.load(COUNTERFACTUAL) if archive.manifest().experiment == COUNTERFACTUAL.name else None
    if run is None or run.items != list(items):
        raise UsageError(
            f"{archive.folder} holds a run on other items. Give --against a run of the same sweep."
        )
    return run


def sheet(report: SweepReport) -> shown.Sheet:
    """Lay out the sweep's report."""
    if report.total:
        headline = (
            f"Answered {report.coverage.count} of {report.total} items, {report.right} rightly; "
            f"{report.cases_with_one_flip} of {count(report.cases, 'case')} flip once"
        )
    else:
        headline = "Every case lacks an Acas date, so none has safe labels"
    return shown.Sheet("Counterfactual sweep", headline, list(_blocks(report)))


def _blocks(report: SweepReport) -> Iterator[shown.Block]:
    if report.total:
        yield shown.Table("Figures", ("Measure", "Result"), _rows(report), "Intervals are 95%, by case.")
    if report.without_acas_date:
        note = (
            "These give only one of Day A and Day B. Their labels ignore the pause, so a late one is "
            "unsafe, and asking for the other date is the careful answer. They are in no figure above."
        )
        yield shown.Table("Cases apart", ("Measure", "Result"), _rows(report.without_acas_date), note)
    yield shown.Table(
        "By case",
        ("Case", "Right", "Too late", "Too early", "Abstained", "Flips"),
        [
            (
                row.case + " (apart)" * row.lacks_acas_date,
                f"{row.right}/{row.total}",
                *map(str, (row.too_late, row.too_early, row.abstained, row.flips)),
            )
            for row in report.by_case
        ],
        "One flip is ideal. “Too late” calls a late claim in time, which is the harmful error.",
    )
    if report.bare_year_items:
        yield f"In {count(report.bare_year_items, 'item')} the text keeps the anchor's old year alone."
    if report.left_out:
        yield shown.Table("Left out", ("Why", "Cases"), _left_out(report.left_out))
    if report.comparison:
        yield _compared(report.comparison)
    yield _sweeps(report)
    yield _coverage(report)
    yield _beside_the_paper(report)


def _rows(figures: SweepFigures) -> list[tuple[str, str]]:
    return [
        ("Coverage", str(figures.coverage)),
        ("Right when answering", str(figures.accuracy_when_answering)),
        ("Right overall", str(figures.accuracy)),
        ("Exact deadline when answering", str(figures.exact_deadlines)),
        ("Too late, too early", f"{figures.too_late}, {figures.too_early}"),
        ("Right on a wrong anchor", str(figures.right_on_wrong_anchor)),
        ("Flips", f"{figures.flips} in {count(figures.cases, 'case')}"),
    ]


def _left_out(left_out: list[LeftOut]) -> list[tuple[str, str]]:
    cases: dict[str, list[str]] = defaultdict(list)
    for entry in left_out:
        cases[entry.reason].append(entry.case + f" ({count(len(entry.ks), 'item')})" * bool(entry.ks))
    return [(reason[0].upper() + reason[1:], ", ".join(names)) for reason, names in cases.items()]


def _compared(pair: PairedComparison) -> shown.Table:
    return shown.Table(
        f"On the items that {pair.first} answered",
        ("Measure", pair.first, pair.second),
        [
            ("Right", str(pair.first_right), str(pair.second_right)),
            ("Alone in being right", str(pair.only_first_right), str(pair.only_second_right)),
            ("Cases in which it did better", str(pair.cases_first_better), str(pair.cases_second_better)),
        ],
        f"McNemar's exact test gives p = {pair.mcnemar_p:.2g}. That treats items as independent, which they "
        f"are not: with one vote a case, p = {pair.by_case_p:.2g}. "
        f"Left out for an error in {pair.second}: {pair.second_overall.failed}.",
    )


def _sweeps(report: SweepReport) -> shown.SweepPlot:
    points: dict[str, list[shown.SweepPoint]] = defaultdict(list)
    for item in report.items:
        got = item.got or ("failed" if item.outcome == "failed" else "abstained")
        points[item.case + " (apart)" * item.lacks_acas_date].append(
            shown.SweepPoint(item.k, item.expected, got)
        )
    return shown.SweepPlot([shown.SweepSeries(label, sweep) for label, sweep in points.items()])


def _coverage(report: SweepReport) -> shown.CoveragePlot:
    points = coverage_point(report.system, report.coverage, report.accuracy_when_answering)
    if report.comparison:
        second = report.comparison.second_overall
        points += coverage_point(report.comparison.second, second.coverage, second.accuracy_when_answering)
    return shown.CoveragePlot([*points, shown.CoveragePoint("best pipeline (paper)", 0.67, 0.902, True)])


def _beside_the_paper(report: SweepReport) -> shown.Published:
    ours = (
        "These texts are short narratives that we wrote around the same dates, and are easier. Our labels "
        "correct 4 of its 427 verdicts, and the row that lacks Day B is left out of our figures."
        if report.is_gold_set
        else "These are other cases, so the figures cannot be compared."
    )
    return shown.Published(
        [
            ("Coverage", report.coverage.percent("none"), "67% (best pipeline)"),
            ("Right when answering", report.accuracy_when_answering.percent("none"), "90.2% (best pipeline)"),
            ("Right overall", report.accuracy.percent("none"), "60.4% (best pipeline), 64.6% (best direct)"),
            ("Flips", f"{report.flips} in {count(report.cases, 'case')}", "24 in 7 cases (best pipeline)"),
        ],
        f"The paper swept the texts of six appeal judgments. {ours}",
    )


COUNTERFACTUAL = Experiment("counterfactual", SweepItem, Response, score, sheet)


def sweep_system(name: str, reader: str | None = None) -> System[SweepItem, Response]:
    """Return the named system, adapted to sweep items. A reader's name means the pipeline with it."""
    system = system_named("pipeline", name) if name in READERS else system_named(name, reader)

    def answer(item: SweepItem) -> Response:
        case = LabelledCase(
            expect="answer",
            day_a=item.acas_day_a,
            day_b=item.acas_day_b,
            **item.model_dump(include={"id", "rule", "anchor", "presented", "today", "via"}),
        )
        if len(item.texts) == 1:
            (case.text,) = item.texts.values()
            return system.answer(case)
        with TemporaryDirectory() as folder:
            for number, text in enumerate(item.texts.values(), 1):
                case.paths.append(Path(folder, f"paper-{number}.txt"))
                case.paths[-1].write_text(text, "utf-8")
            return system.answer(case)

    return System(system.name, answer, system.uses_model, system.description)
