"""What the benchmark found, and whether each target is met."""

from typing import Literal

from pydantic import BaseModel, computed_field

from ..report.sheet import Sheet, Table

Unit = Literal["s", "MB", "a second"]
Verdict = Literal["met", "missed", "not measured"]


class Measurement(BaseModel):
    """One target. With a baseline it bounds the ratio; without, the measurement itself."""

    name: str
    work: str
    bound: Literal["at most", "at least"]
    target: float
    unit: Unit = "s"
    measured: float | None = None
    baseline: float | None = None
    # What the baseline is. A row that names one is judged by its ratio.
    against: str | None = None
    note: str = ""

    @computed_field
    @property
    def ratio(self) -> float | None:
        """Times as long as the baseline or, where the target is "at least", times as fast."""
        if not (self.measured and self.baseline):
            return None
        return self.measured / self.baseline if self.bound == "at most" else self.baseline / self.measured

    @computed_field
    @property
    def verdict(self) -> Verdict:
        figure = self.ratio if self.against else self.measured
        if figure is None:
            return "not measured"
        within = figure <= self.target if self.bound == "at most" else figure >= self.target
        return "met" if within else "missed"


class SpeedReport(BaseModel):
    """The measurements, and the machine that they were made on."""

    format_version: int = 1
    quick: bool
    python: str
    system: str
    cores: int
    # The machine's one-minute load average before the run, where it reports one.
    load: float | None
    rows: list[Measurement]


def speed_sheet(report: SpeedReport) -> Sheet:
    """Lay out the speed report."""
    verdicts = [row.verdict for row in report.rows]
    others = [f", {verdicts.count(kind)} {kind}" for kind in ("missed", "not measured") if kind in verdicts]
    headline = f"Targets for speed: {verdicts.count('met')} met{''.join(others)}."
    if report.quick:
        headline += " This was a quick run, with smaller inputs than the targets are set for."
    cells = [(row.verdict, _figure(row), _target(row), row.work) for row in report.rows]
    load = "" if report.load is None else f", load {report.load:.1f} at the start"
    return Sheet(
        "Speed",
        headline,
        [
            Table("", ("Verdict", "Figure", "Target", "Work"), cells),
            *filter(None, map(_detail, report.rows)),
            f"Python {report.python} on {report.system}, {report.cores} cores{load}. Each time is the best "
            "of its rounds, taken in turn with its baseline. Other work on the machine distorts them.",
        ],
    )


def _amount(value: float, unit: Unit) -> str:
    return f"{value:.3g} s" if unit == "s" and value < 100 else f"{value:,.0f} {unit}"


def _figure(row: Measurement) -> str:
    if row.ratio is not None:
        return f"{row.ratio:.2f}x"
    return "-" if row.against or row.measured is None else _amount(row.measured, row.unit)


def _target(row: Measurement) -> str:
    return f"{row.bound} {f'{row.target:g}x' if row.against else _amount(row.target, row.unit)}"


def _detail(row: Measurement) -> str:
    times = ""
    if row.measured and row.baseline:
        times = f"{_amount(row.measured, row.unit)}, against {_amount(row.baseline, row.unit)} for "
        times += f"{row.against}. "
    return f"{row.work}: {times}{row.note}".strip() if times or row.note else ""
