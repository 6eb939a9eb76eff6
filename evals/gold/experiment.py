"""The sheets of the gold evaluation: its scores, each miss, and the paper's figures."""

from ...tools.engine.answer import Answer
from ..datasets.gold import Appeal, GoldCase
from ..datasets.labelled import INPUTS, LabelledCase
from ..report.sheet import Block, CoveragePlot, CoveragePoint, Published, Sheet, Table
from ..runs.model import Experiment
from ..scorers.counts import Tally, coverage_point
from ..scorers.deadlines import Dates, DeadlineItem, DeadlineReport
from ..scorers.measures import Band, Measures
from ..systems.response import Response
from .scoring import Score, VerdictItem, VerdictReport, score_appeals, score_labelled

_PAPER_POINTS = (
    CoveragePoint("Paper: engine on the dates", 1, 6 / 7, published=True),
    CoveragePoint("Paper: pipeline, 28 runs", 14 / 28, 12 / 14, published=True),
)
_NARRATIVES = (
    "The texts are our own writing, invented around each row's dates. The paper read the judgments "
    "themselves, which are far longer and hold many more dates, so these figures are not comparable with "
    "its own."
)


def appeals_sheet(report: VerdictReport) -> Sheet:
    """Lay out the results on the seven appeals."""
    scores = {"verdicts": report.verdicts, "deadlines": report.deadlines, "boundary": report.boundaries}
    headline = ", ".join(f"{_fraction(score)} {name}" for name, score in scores.items()) + _failed(report)
    headings = ("Case", "Rule", "Deadline", "Court", "Given", "Result")
    read = (
        ["The texts are narratives of our own writing, not the judgments."] if report.data != "dates" else []
    )
    doubts = [
        _why_provisional(item.expected, item.got)
        for item in report.items
        if item.got and item.got.provisional
    ]
    blocks: list[Block] = [
        *read,
        Table(
            "",
            headings,
            [_verdict_row(item) for item in report.items],
            "* " + " ".join(doubts) if doubts else "",
        ),
        *_measures(report, report.measures, report.by_confidence, _PAPER_POINTS),
        _published(report),
        f"A provisional verdict counts as given. {report.credit}",
    ]
    return Sheet("The seven appeals", headline, blocks)


def labelled_sheet(report: DeadlineReport) -> Sheet:
    """Lay out the results on labelled texts."""
    counts = f"{report.abstained} abstained, {report.too_early} too early, {report.too_late} too late"
    scored = report.total - report.failed
    share = f" ({report.right / scored:.0%})" if scored else ""
    misses = [item for item in report.items if item.outcome != "right" or item.unsafe_act_by or item.layer]
    blocks: list[Block] = [
        *(_measures(report, report.measures, report.by_confidence, ()) if report.measures else ()),
        Table("Misses", ("Case", "Result", "Expected", "Got", "Why"), [_miss_row(item) for item in misses]),
        "These are not the paper's cases, so none of its figures is shown.",
    ]
    return Sheet("Labelled texts", f"{report.right}/{scored} right{share}: {counts}{_failed(report)}", blocks)


def _measures(
    counts: Tally, measures: Measures, bands: list[Band], published: tuple[CoveragePoint, ...]
) -> list[Block]:
    error = "none to score" if measures.mean_error_days is None else f"{measures.mean_error_days:g} days"
    layers = ", ".join(f"{layer}: {count}" for layer, count in measures.layers.items() if count)
    rows = [
        ("Coverage", str(measures.coverage)),
        ("Right when answering", str(measures.accuracy_when_answering)),
        ("Verdicts", str(measures.verdicts)),
        ("Exact deadlines", str(measures.exact_deadlines)),
        ("Mean error", error),
        ("Too late (harmful)", str(counts.too_late)),
        ("Too early", str(counts.too_early)),
        ("Right verdict on a wrong anchor", str(measures.right_by_margin)),
        ("Verdict against its own working", str(measures.divergence)),
        ("Failures by layer", layers or "none"),
    ]
    note = "Ranges are 95% intervals, clustered by case."
    if measures.layers["record"]:
        note += " “record” means that the dates given do not lead to what the court held."
    confidence = [
        (f"{band.low:.0%} to {band.high:.0%}", str(band.answered), f"{band.right / band.answered:.0%}")
        for band in bands
    ]
    blocks: list[Block] = [
        Table("Measures", ("Measure", "Result"), rows, note),
        Table("By confidence", ("Confidence", "Answered", "Right"), confidence),
    ]
    if points := coverage_point("This run", measures.coverage, measures.accuracy_when_answering):
        curve = [(threshold.coverage, threshold.accuracy) for threshold in measures.thresholds]
        blocks.append(CoveragePlot([*points, *published], curve))
    return blocks


def _published(report: VerdictReport) -> Published:
    verdicts, measures = _fraction(report.verdicts), report.measures
    if report.data == "dates":
        rows = [
            ("Verdicts", verdicts, "6/7"),
            ("Stated deadlines", _fraction(report.deadlines), "2/2"),
            ("Stated boundary", _fraction(report.boundaries), "1/1"),
        ]
        return Published(rows, "The dates and labels are the paper's own. Its figures are for its engine.")
    if report.system == "direct":
        rows = [
            ("Verdicts", verdicts, "3/7 (its best model)"),
            ("Verdict against its own working", measures.divergence.fraction, "6/21 (its GPT models)"),
        ]
        return Published(rows, _NARRATIVES)
    rows = [
        ("Answered", measures.coverage.fraction, "14/28"),
        ("Right when answering", measures.accuracy_when_answering.fraction, "12/14"),
    ]
    return Published(rows, _NARRATIVES)


def _fraction(score: Score) -> str:
    return f"{score.right}/{score.total}"


def _failed(counts: Tally) -> str:
    return f"; {counts.failed} failed and not scored" if counts.failed else ""


def _verdict_row(item: VerdictItem) -> list[str]:
    case, got = item.expected, item.got
    if got is None:
        return [case.citation, case.rule, "-", _words(case.verdict), "-", "error"]
    given = _words(got.verdict or "none") + (" *" if got.provisional else "")
    if item.outcome == "right":
        result = f"wrong date ({item.layer})" if item.layer else "right"
    else:
        result = f"miss ({item.layer})"
    return [case.citation, case.rule, str(got.deadline or "-"), _words(case.verdict), given, result]


def _why_provisional(case: GoldCase, answer: Answer) -> str:
    missing = " and ".join(INPUTS[name] for name in answer.missing)
    why = f"missing Acas {missing}" if missing else "the rule has a second reading"
    return f"{case.citation} is provisional: {why}."


def _miss_row(item: DeadlineItem) -> list[str]:
    return [item.id, _words(item.outcome), _deadline(item.expected), _deadline(item.got), _why(item)]


def _deadline(dates: Dates | None) -> str:
    return "-" if dates is None else str(dates.deadline or "abstain")


def _why(item: DeadlineItem) -> str:
    if item.error or item.got is None:
        return item.error or ""
    reasons = [_words(item.got.cause)] if item.got.cause else []
    if item.got.candidates:
        reasons.append(" or ".join(map(str, item.got.candidates)))
    if item.unsafe_act_by:
        reasons.append(f"act-by date {item.got.act_by} is after {item.expected.act_by}")
    for name in item.differences:
        got, expected = getattr(item.got, name, None), getattr(item.expected, name, None)
        if name not in ("status", "deadline"):
            label = INPUTS.get(name, _words(name))
            reasons.append(f"{label} {got or 'none'}, not {expected or 'none'}" if got or expected else label)
    why = "; ".join(reasons)
    return ": ".join(filter(None, [item.layer, why]))


def _words(name: str) -> str:
    return name.replace("_", " ")


APPEALS = Experiment("gold", Appeal, Response, score_appeals, appeals_sheet)
LABELLED = Experiment("labelled", LabelledCase, Response, score_labelled, labelled_sheet)
