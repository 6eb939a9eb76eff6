"""Replies about the bundle as a whole, and what follows from a supposed or corrected date."""

from datetime import date

from ...tools.case.case import Case
from ...tools.case.whatif import whatif
from ...tools.engine.answer import Answer
from ...tools.errors import UsageError
from ...tools.render import reports
from ...tools.render import whatif as wording
from ...tools.render.reply import Paragraph
from ...tools.render.reports import Report
from ..intents.plan import Lookup, Plan
from ..state import State, Update
from .events import announced

_MOST_LINES = 60
_COMMANDS = {
    "contradictions": "timeline",
    "what_if": "whatif",
    "stale_dates": "whatif",
    "unread_dates": "unread",
    "every_date": "dates",
}


def look_up(state: State, lookup: Lookup) -> Update:
    """Reply with one of the lists that review the bundle."""
    try:
        report = _report(state.case, state.as_of, lookup)
    except UsageError as error:
        return {"reply": [Paragraph(str(error))]}
    return {
        "reply": [Paragraph(_shortened(report, lookup.tool))],
        "supposed": report.supposed,
        "steps": [*state.steps, announced(lookup.tool, dict(lookup.arguments), report.summary)],
    }


def _report(case: Case, today: date, lookup: Lookup) -> Report:
    given = lookup.arguments
    if lookup.tool == "between":
        return reports.between(case, today, given["first"], given["second"])
    if lookup.tool == "what_if":
        return reports.what_if(case, today, [(given["event"], given["to"])])
    whole = (
        reports.timeline,
        reports.contradictions,
        reports.stale_dates,
        reports.unread_dates,
        reports.every_date,
    )
    return next(each for each in whole if each.__name__ == lookup.tool)(case, today)


def _shortened(report: Report, tool: str) -> str:
    shown = report.model_copy(update={"lines": report.lines[:_MOST_LINES]}).text
    if (left := len(report.lines) - _MOST_LINES) > 0:
        return f"{shown}\n\nThere are {left} more. 'actby {_COMMANDS.get(tool, tool)}' lists them all."
    return shown


def knock_on(case: Case, plan: Plan, supposed: list[Answer], today: date) -> tuple[str, list[Answer]]:
    """Return the other dates that a message moves, and the supposed answers with those dates moved too."""
    if case.papers and plan.corrections and not supposed:
        report = reports.stale_dates(case, today)
        return _shortened(report, "stale_dates") if report.lines else "", []
    if not (case.papers and supposed):
        return "", supposed
    try:
        cascade = whatif.what_if(case, [(made.event, made.day) for made in plan.supposing if made.day], today)
    except UsageError:
        # The words fit several events, so no one of them can be followed.
        return "", supposed
    following = [wording.change_line(change, True) for change in cascade.changes if change.cause == "follows"]
    if not following:
        return "", supposed
    after = {(change.rule, change.after.matter): change.after for change in cascade.deadlines}
    moved = _shortened(Report(summary="These would move too.", lines=following + cascade.notices), "what_if")
    return moved, [after.get((answer.rule, answer.matter), answer) for answer in supposed]
