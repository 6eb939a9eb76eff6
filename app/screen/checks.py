"""The result of the consistency checks."""

from ...tools.engine.consistency import ConsistencyReport
from ...tools.text.words import listed
from .page import Page


def show_checks(page: Page, reports: list[tuple[str | None, ConsistencyReport]]) -> None:
    for number, (rule, report) in enumerate(reports):
        if number:
            page.divider()
        summary, colour = _summary(report)
        page.headline(f"{rule}: {summary}" if rule else summary, f"bold {colour}")
        page.gap()
        rows = [
            (check.id, check.status, check.text + ("" if check.counted else " (Follows from K1-K3.)"))
            for check in report.checks
        ]
        page.table(("Check", "Result", "Finding"), rows)
    page.gap()
    page.text("This tests the answers against each other, not against the law.", style="dim")


def _summary(report: ConsistencyReport) -> tuple[str, str]:
    if not report.coherent:
        failed = [check.id for check in report.checks if check.counted and check.status == "fail"]
        return f"Not coherent: {listed(failed)} failed.", "red"
    if not report.complete:
        return f"Incomplete: no readable {listed(report.abstained, 'or')}.", "yellow"
    return "Coherent: the six answers agree with each other.", "green"
