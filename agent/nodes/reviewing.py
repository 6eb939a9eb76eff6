"""Replies about the bundle as a whole, and what follows from a supposed or corrected date."""

from ...tools.case.whatif import whatif
from ...tools.errors import UsageError
from ...tools.render import reports
from ...tools.render import whatif as wording
from ...tools.render.reports import Report
from ..intents.plan import Lookup
from ..state import Turn
from .events import record_step

_MOST_LINES = 60
_COMMANDS = {
    "contradictions": "timeline",
    "what_if": "whatif",
    "stale_dates": "whatif",
    "unread_dates": "unread",
}


def looked_up(turn: Turn, lookup: Lookup) -> str:
    try:
        report = _report(turn, lookup)
    except UsageError as error:
        return str(error)
    turn.supposed = report.supposed
    record_step(turn, lookup.tool, dict(lookup.arguments), report.summary)
    return _shortened(report, lookup.tool)


def _report(turn: Turn, lookup: Lookup) -> Report:
    case, today, given = turn.case, turn.today, lookup.arguments
    if lookup.tool == "between":
        return reports.between(case, today, given["first"], given["second"])
    if lookup.tool == "what_if":
        return reports.what_if(case, today, [(given["event"], given["to"])])
    whole = (reports.timeline, reports.contradictions, reports.stale_dates, reports.unread_dates)
    return next(each for each in whole if each.__name__ == lookup.tool)(case, today)


def _shortened(report: Report, tool: str) -> str:
    shown = report.model_copy(update={"lines": report.lines[:_MOST_LINES]}).text
    if (left := len(report.lines) - _MOST_LINES) > 0:
        return f"{shown}\n\nThere are {left} more. 'actby {_COMMANDS.get(tool, tool)}' lists them all."
    return shown


def knock_on(turn: Turn) -> str:
    """The other dates that this message moves. A supposed deadline is worked out again if any does."""
    if not turn.case.papers:
        return ""
    if turn.plan.supposing and turn.supposed:
        return _supposed(turn)
    if turn.plan.corrections:
        report = reports.stale_dates(turn.case, turn.today)
        return _shortened(report, "stale_dates") if report.lines else ""
    return ""


def _supposed(turn: Turn) -> str:
    moves = [(correction.event, correction.day) for correction in turn.plan.supposing if correction.day]
    try:
        cascade = whatif.what_if(turn.case, moves, turn.today)
    except UsageError:
        # The words fit several events, so no one of them can be followed.
        return ""
    following = [wording.change_line(change, True) for change in cascade.changes if change.cause == "follows"]
    if not following:
        return ""
    after = {(change.rule, change.after.matter): change.after for change in cascade.deadlines}
    turn.supposed = [after.get((answer.rule, answer.matter), answer) for answer in turn.supposed]
    return _shortened(Report(summary="These would move too.", lines=following + cascade.notices), "what_if")
