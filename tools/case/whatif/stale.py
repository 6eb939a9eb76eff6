"""The dates written in the papers that a change leaves wrong."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from ...tdg.model import Fact
from ...text.words import MONTHS
from ..references import CORRECTIONS
from .model import DeadlineChange, Stale
from .network import Network
from .spread import Spread

# "Two days later" stays true whatever moves. "On 3 March" does not.
_WRITTEN_OUT = re.compile(
    rf"(?i)\b(?:{'|'.join(month[:3] for month in MONTHS)})|\d[/.-]\d|\d(?:st|nd|rd|th)\b(?! day)|\d{{4}}"
)
_ABOUT_A_CLAIM = re.compile(r"(?i)\b(?:tribunal|et1|limitation)\b")


def stale_dates(network: Network, moved: Spread, deadlines: Sequence[DeadlineChange]) -> list[Stale]:
    found = [
        Stale(
            label=node.label,
            kind="dependent" if node in moved.through else "mention",
            stated=fact.value or "",
            now=days,
            citation=fact.citation,
        )
        for node, days in moved.days.items()
        for fact in node.facts
        if _is_written(fact) and not _fits(fact, days)
    ]
    found += _stated_deadlines(network, moved, deadlines)
    return list(
        {(stale.citation.document, stale.citation.start, stale.stated): stale for stale in found}.values()
    )


def _stated_deadlines(
    network: Network, moved: Spread, deadlines: Sequence[DeadlineChange]
) -> Iterator[Stale]:
    """A paper's own reckoning of the time limit rests on the same dates as ours, though no link says so."""
    changed = [(change.before, change.after) for change in deadlines if change.before and change.days]
    for node in network.nodes:
        if not node.is_limit or node in moved.days:
            continue
        for fact in filter(_is_written, node.facts):
            same = [
                new for old, new in changed if fact.day in (old.act_by, old.primary_deadline) and fact.day
            ]
            is_about_a_claim = node.event == "stated_deadline" and _ABOUT_A_CLAIM.search(fact.sentence)
            answers = same or ([new for _, new in changed] if is_about_a_claim else [])
            days = sorted({answer.act_by for answer in answers if answer.act_by})
            if days and not _fits(fact, days):
                yield Stale(
                    label="The stated time limit",
                    kind="stated_deadline",
                    stated=fact.value or "",
                    now=days,
                    citation=fact.citation,
                )


def _is_written(fact: Fact) -> bool:
    # A hash-only case file has no words to look at.
    is_dated = not fact.raw_text or _WRITTEN_OUT.search(fact.raw_text) is not None
    return bool(fact.bounds) and is_dated and not fact.derived and fact.document != CORRECTIONS


def _fits(fact: Fact, days: list[date]) -> bool:
    return any(day.isoformat().startswith(fact.value or "") for day in days)
