"""Coverage and accuracy, and how often an order and its reverse are both affirmed."""

from collections import Counter

from pydantic import BaseModel

from ..report.sheet import Block, CoveragePlot, Published, Sheet, Table
from ..runs.model import Experiment, Run
from ..scorers.counts import Share, coverage_point, share
from .questions import Question
from .systems import OrderReplies


class OrderingItem(OrderReplies):
    """One question's replies, with the right answer."""

    row: int
    expected: bool


class OrderingReport(BaseModel):
    """The measures, with intervals clustered by paragraph. `errors` are left out of every share."""

    system: str
    errors: int
    coverage: Share
    accuracy: Share
    accuracy_when_answering: Share
    always_yes: Share
    # Of the questions that were answered in both directions.
    both_affirmed: Share
    both_denied: Share
    abstentions: dict[str, int]
    items: list[OrderingItem]


def score(run: Run[Question, OrderReplies]) -> OrderingReport:
    """Work out coverage, accuracy and agreement between the two directions."""
    done = [(item, attempt.output) for item, attempt in run if attempt.output]
    said = [(item, replies.asked.affirms) for item, replies in done]
    pairs = [
        (item, {replies.asked.affirms, replies.opposite.affirms})
        for item, replies in done
        if replies.opposite
    ]
    pairs = [(item, pair) for item, pair in pairs if None not in pair]
    return OrderingReport(
        system=run.manifest.system,
        errors=len(run.items) - len(done),
        coverage=share((item.paragraph, answer is not None) for item, answer in said),
        accuracy=share((item.paragraph, answer == item.expected) for item, answer in said),
        accuracy_when_answering=share(
            (item.paragraph, answer == item.expected) for item, answer in said if answer is not None
        ),
        always_yes=share((item.paragraph, item.expected) for item, _ in said),
        both_affirmed=share((item.paragraph, pair == {True}) for item, pair in pairs),
        both_denied=share((item.paragraph, pair == {False}) for item, pair in pairs),
        abstentions=dict(Counter(why for _, replies in done if (why := replies.asked.why_not)).most_common()),
        items=[OrderingItem(row=item.row, expected=item.expected, **dict(replies)) for item, replies in done],
    )


def sheet(report: OrderingReport) -> Sheet:
    """Lay out the ordering report."""
    coverage, answering = report.coverage, report.accuracy_when_answering
    rows = [
        ("Coverage", str(coverage)),
        ("Right when answering", str(answering)),
        ("Right, of all questions", str(report.accuracy)),
        ("Always saying yes would score", str(report.always_yes)),
        ("Both directions affirmed", str(report.both_affirmed)),
        ("Both directions denied", str(report.both_denied)),
    ]
    note = (
        "Each before-or-after question is also asked in reverse. Yes to both is a contradiction; no to both "
        "is right only for events at the same time. The graph gives one order, so it can do neither."
    )
    blocks: list[Block] = [Table("Order of events", ("Measure", "Result"), rows, note)]
    if report.abstentions:
        reasons = [(str(number), why) for why, number in report.abstentions.items()]
        blocks.append(Table("Why there was no answer", ("Questions", "Reason"), reasons))
    published = [
        ("Coverage", coverage.percent(), "graph 18%"),
        ("Right, of all questions", report.accuracy.percent(), "graph 13.0%, direct 73.9%"),
        ("Both directions affirmed", report.both_affirmed.percent(), "graph 0%, direct 32-52%"),
    ]
    differences = (
        "The paper's figures are on LexTime, with its own readers and models. They compare with this run "
        "only if your file is LexTime. Many of its events are implied and undated, so no graph holds them."
    )
    blocks.append(Published(published, differences))
    if points := coverage_point(report.system, coverage, answering):
        blocks.append(CoveragePlot(points))
    headline = f"Answered {coverage.count} of {coverage.total} questions, {answering.count} of them rightly."
    return Sheet("Order of events", headline, blocks)


ORDERING = Experiment("ordering", Question, OrderReplies, score, sheet)
