"""What a report shows, in no particular medium. Every string is plain text."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Table:
    """Rows of text under headings, with an optional note."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""


@dataclass(frozen=True)
class SweepPoint:
    """One item: how far its anchor moved, the true verdict, and what the system said."""

    offset: int
    expected: Literal["in_time", "late"]
    got: Literal["in_time", "late", "abstained", "failed"]


@dataclass(frozen=True)
class SweepSeries:
    """One case's points in a sweep plot."""

    label: str
    points: Sequence[SweepPoint]


@dataclass(frozen=True)
class SweepPlot:
    """Each case's verdicts along its axis. Drawn only in HTML."""

    sweeps: Sequence[SweepSeries]
    title: str = "Verdicts along each sweep"


@dataclass(frozen=True)
class CoveragePoint:
    """The share of items answered, and the share of those that are right."""

    label: str
    coverage: float
    accuracy: float
    published: bool = False


@dataclass(frozen=True)
class CoveragePlot:
    """A plot of coverage against accuracy, in HTML only. `curve` follows a falling confidence threshold."""

    points: Sequence[CoveragePoint]
    curve: Sequence[tuple[float, float]] = ()
    title: str = "Coverage against accuracy"


@dataclass(frozen=True)
class Published:
    """Rows of a measure, this run's figure and the paper's, with how the two sets of data differ."""

    rows: Sequence[tuple[str, str, str]]
    differences: str


# A string is a paragraph.
Block = str | Table | SweepPlot | CoveragePlot | Published


@dataclass(frozen=True)
class Sheet:
    """A report's title, headline and contents."""

    title: str
    headline: str
    blocks: Sequence[Block]
