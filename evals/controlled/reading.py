"""A controlled item solved from its prose by the product's readers, links and cascade."""

from contextlib import suppress
from datetime import date

from ...agent.intents.statements import normalised, statements
from ...tools import clock
from ...tools.case.case import Case
from ...tools.case.whatif.naming import find_event
from ...tools.case.whatif.network import Network
from ...tools.case.whatif.whatif import what_if
from ...tools.documents.loading import text_document
from ...tools.errors import UsageError
from ..systems.reading import read_uncached
from .items import ItemText, Solution


def solve(prose: ItemText, reader: str = "rules") -> Solution:
    """Answer an item from its text. A date that cannot be settled is left out, which is an abstention."""
    documents = [text_document(f"paper-{number}.txt", text) for number, text in enumerate(prose.documents, 1)]
    case = Case(documents=documents, graphs=read_uncached(documents, reader))
    return _limit(case, *prose.asked) if prose.wants_verdict else _corrected(case, prose)


def _limit(case: Case, name: str) -> Solution:
    nodes = Network(case).nodes
    deadline = _only([day for node in nodes if node.is_limit for day in node.days])
    steps = [node for node in nodes if node.event == "claim_presented" and not node.is_limit]
    presented = _only([day for node in steps for day in node.days])
    if not deadline:
        return Solution()
    verdict = None if not presented else "late" if presented > deadline else "in_time"
    return Solution(dates={name: deadline}, verdict=verdict)


def _corrected(case: Case, prose: ItemText) -> Solution:
    today, solution = clock.today(), Solution()
    moves = [
        (statement.event, statement.said.alone)
        for statement in statements(normalised(prose.question), today)
        if statement.mood in ("told", "supposed") and statement.event and statement.said.alone
    ]
    try:
        moved = {change.event_id: change.after for change in what_if(case, moves, today).changes}
    except UsageError:
        return solution
    network = Network(case)
    for name in prose.asked if moves else []:
        with suppress(UsageError):
            node, _ = find_event(network, name, today)
            if day := _only(moved.get(node.id, node.days)):
                solution.dates[name] = day
    return solution


def _only(days: list[date]) -> date | None:
    return days[0] if len(set(days)) == 1 else None
