"""Scoring the controlled items, and the report beside the paper's figures."""

from collections.abc import Sequence

from pydantic import BaseModel

from ..report.sheet import Block, CoveragePlot, CoveragePoint, Published, Sheet, Table
from ..runs.model import Experiment, Run
from ..scorers.counts import Result, Share, Tally, coverage_point, share, tally
from .items import ControlledItem, Solution

# Each category's title, and the paper's count of 30 for its engine, the naive calendar, gemma4 and llama3.1.
_CATEGORIES = {
    "deadline-digits": ("Deadline, in digits", 30, 15, 20, 19),
    "deadline-words": ("Deadline, in words", 30, 21, 17, 12),
    "deadline-idiom": ("Deadline, as an idiom", 30, 20, 14, 7),
    "cascade-2-within": ("2 links, one document", 30, 11, 28, 0),
    "cascade-2-across": ("2 links, two documents", 30, 12, 29, 3),
    "cascade-3-within": ("3 links, one document", 30, 6, 29, 1),
    "cascade-3-across": ("3 links, two documents", 30, 2, 27, 0),
}
_PUBLISHED = {"engine": 210, "naive calendar": 87, "gemma4:e4b": 164, "llama3.1:8b": 42}
_MISSES_SHOWN = 10


class ScoredSolution(BaseModel):
    """One item's outcome, with the right answer and the one given."""

    id: str
    category: str
    outcome: Result
    expected: Solution
    got: Solution | None


class ControlledReport(Tally):
    """The totals, overall and by category, and every item."""

    system: str
    seed: int
    # Of the items that ran. An error is in neither.
    coverage: Share
    accuracy_when_answering: Share
    categories: dict[str, Tally]
    items: list[ScoredSolution]


def outcome_of(gold: Solution, got: Solution | None) -> Result:
    """Grade a solution. Every date and the verdict must be right; any part too late makes it too late."""
    if got is None:
        return "failed"
    errors = [(got.dates[name] - day).days for name, day in gold.dates.items() if name in got.dates]
    if gold.verdict and got.verdict and got.verdict != gold.verdict:
        errors.append(1 if got.verdict == "in_time" else -1)
    if any(errors):
        return "too_late" if max(errors) > 0 else "too_early"
    is_whole = got.dates.keys() >= gold.dates.keys() and (got.verdict or not gold.verdict)
    return "right" if is_whole else "abstained"


def score(run: Run[ControlledItem, Solution]) -> ControlledReport:
    """Grade each item, and total the outcomes."""
    items = [
        ScoredSolution(
            id=item.id,
            category=item.category,
            outcome=outcome_of(item.gold, attempt.output),
            expected=item.gold,
            got=attempt.output,
        )
        for item, attempt in run
    ]
    ran = [item for item in items if item.outcome != "failed"]
    return ControlledReport(
        **tally(item.outcome for item in items),
        system=run.manifest.system,
        seed=run.manifest.context.get("seed", 0),
        coverage=share((item.id, item.outcome != "abstained") for item in ran),
        accuracy_when_answering=share(
            (item.id, item.outcome == "right") for item in ran if item.outcome != "abstained"
        ),
        categories={
            name: Tally(**tally(item.outcome for item in items if item.category == name))
            for name in dict.fromkeys(item.category for item in items)
        },
        items=items,
    )


def sheet(report: ControlledReport) -> Sheet:
    """Lay out the controlled benchmark's report."""
    headings = ("Category", "Right", "Too late", "Too early", "Abstained", "Errors")
    rows = [
        (_CATEGORIES[name][0], f"{counts.right}/{counts.total}", *map(str, _misses(counts)))
        for name, counts in report.categories.items()
    ]
    blocks: list[Block] = [
        Table("By category", headings, rows),
        f"Answered: {report.coverage}. Right when answering: {report.accuracy_when_answering}.",
    ]
    if missed := [item for item in report.items if item.got and item.outcome != "right"]:
        note = f"The first {_MISSES_SHOWN} of {len(missed)}; --json has all." * (len(missed) > _MISSES_SHOWN)
        shown = [
            (item.id, _solution_words(item.expected), _solution_words(item.got))
            for item in missed[:_MISSES_SHOWN]
        ]
        blocks.append(Table("Missed", ("Item", "Right answer", "Given"), shown, note))
    points = [CoveragePoint(f"{name} (paper)", 1, right / 210, True) for name, right in _PUBLISHED.items()]
    points += coverage_point(report.system, report.coverage, report.accuracy_when_answering)
    blocks += [CoveragePlot(points), _beside_the_paper(report)]
    return Sheet("Controlled benchmark", f"{report.right}/{report.total} right", blocks)


def _misses(counts: Tally) -> Sequence[int]:
    return counts.too_late, counts.too_early, counts.abstained, counts.failed


def _solution_words(solution: Solution | None) -> str:
    parts = [*map(str, solution.dates.values()), solution.verdict or ""] if solution else []
    return ", ".join(filter(None, parts)).replace("_", " ") or "nothing"


def _beside_the_paper(report: ControlledReport) -> Published:
    rows = [
        (_CATEGORIES[name][0], str(counts.right), " / ".join(map(str, _CATEGORIES[name][1:])))
        for name, counts in report.categories.items()
    ]
    rows.append(("All", str(report.right), " / ".join(map(str, _PUBLISHED.values()))))
    dates = (
        f"Seed {report.seed} draws other dates than the paper's, which used seed 0."
        if report.seed
        else "The dates, periods and answers are the paper's."
    )
    return Published(
        rows,
        f"The paper's figures are, in order, for its {', '.join(_PUBLISHED)}. {dates} "
        "The sentences are ours. The paper hands its engine ready-made graphs; "
        "Actby's pipeline reads the text and the correction.",
    )


CONTROLLED = Experiment("controlled", ControlledItem, Solution, score, sheet)
