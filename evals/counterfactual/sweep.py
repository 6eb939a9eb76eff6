"""The items of a sweep, labelled by the reference arithmetic and never by the code that is scored."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

from ...tools.case.casefile.loading import load_paths
from ...tools.errors import ActbyError
from ..datasets.gold import load_appeals
from ..datasets.labelled import LabelledCase, load_labelled
from ..reference import RULES, true_deadline, true_primary, true_verdict
from .rewriting import DateShift, rewrite

REACH = 30
_FURTHEST = 1200


@dataclass(frozen=True)
class SweepCase:
    """A case to sweep. `centre` fixes the middle of its window, which is otherwise its boundary."""

    id: str
    rule: str
    texts: dict[str, str]
    anchor: date
    presented: date
    day_a: date | None = None
    day_b: date | None = None
    centre: int | None = None
    today: date | None = None
    via: Literal["ask", "review"] = "review"
    # Rows that come from one dispute share a cluster, and count as one in an interval.
    cluster: str | None = None

    def deadline(self, k: int) -> date:
        return true_deadline(self.anchor + timedelta(days=k), self.day_a, self.day_b)

    def verdict(self, k: int) -> Literal["in_time", "late"]:
        return true_verdict(self.deadline(k), self.presented)


class SweepItem(BaseModel):
    """The case with its anchor moved by `k` days."""

    id: str
    case: str
    cluster: str
    rule: str
    k: int
    anchor: date
    presented: date
    acas_day_a: date | None
    acas_day_b: date | None
    primary_deadline: date
    effective_deadline: date
    acas_applied: bool
    days_over: int
    verdict: Literal["in_time", "late"]
    text_hits: int
    bare_year_flags: int
    texts: dict[str, str]
    today: date | None
    via: Literal["ask", "review"]

    @property
    def lacks_acas_date(self) -> bool:
        """With one Acas date, the label ignores a pause of unknown length, so a late one is unsafe."""
        return (self.acas_day_a is None) != (self.acas_day_b is None)


class LeftOut(BaseModel):
    """A case that was not swept, or its items at the offsets `ks`, with the reason."""

    case: str
    reason: str
    ks: list[int] = []


class Sweep(BaseModel):
    """The items of a sweep, and what was left out."""

    items: list[SweepItem] = []
    left_out: list[LeftOut] = []


def build_sweep(cases: Iterable[SweepCase | LeftOut], reach: int = REACH) -> Sweep:
    """Make an item for each day within `reach` of each case's boundary."""
    sweep = Sweep()
    for case in cases:
        part = Sweep(left_out=[case]) if isinstance(case, LeftOut) else _sweep_of(case, reach)
        sweep.items += part.items
        sweep.left_out += part.left_out
    return sweep


def boundary_of(case: SweepCase) -> int | None:
    """The smallest move that makes the claim in time."""
    first = next((k for k in range(-_FURTHEST, _FURTHEST + 1) if case.verdict(k) == "in_time"), None)
    return None if first == -_FURTHEST else first


def count_flips(verdicts: Iterable[str | None]) -> int:
    """Changes of verdict along a sweep, passing over the items that were not answered."""
    return sum(a != b for a, b in pairwise(filter(None, verdicts)))


def flips_once(verdicts: Sequence[str]) -> bool:
    """Whether the verdicts change exactly once, from late to in time."""
    return count_flips(verdicts) == 1 and verdicts[0] == "late"


def _sweep_of(case: SweepCase, reach: int) -> Sweep:
    def refused(reason: str) -> Sweep:
        return Sweep(left_out=[LeftOut(case=case.id, reason=reason)])

    if case.rule not in RULES:
        return refused(f"the reference arithmetic does not cover {case.rule}")
    if case.anchor in (case.day_a, case.day_b, case.presented):
        return refused("its anchor shares a day with a step that must stay where it is")
    centre = boundary_of(case) if case.centre is None else case.centre
    if centre is None:
        return refused(f"its verdict does not turn within {_FURTHEST:,} days")
    window = range(centre - reach, centre + reach + 1)
    if not flips_once([case.verdict(k) for k in window]):
        return refused("its labels do not turn exactly once, from late to in time")
    items, dropped = list[SweepItem](), dict[str, list[int]]()
    for k in window:
        if isinstance(item := _item(case, k), str):
            dropped.setdefault(item, []).append(k)
        else:
            items.append(item)
    left_out = [LeftOut(case=case.id, reason=reason, ks=ks) for reason, ks in dropped.items()]
    return Sweep(items=items, left_out=left_out)


def _item(case: SweepCase, k: int) -> SweepItem | str:
    """The item, or why it is dropped."""
    steps = frozenset(filter(None, (case.day_a, case.day_b, case.presented)))
    move = DateShift(case.anchor, k, min(case.day_a or case.presented, case.presented), steps)
    if move.cutoff < move.new_anchor:
        return "the anchor would come after Day A or the claim"
    texts = {name: rewrite(text, move) for name, text in case.texts.items()}
    if survivors := [words for rewritten in texts.values() for words in rewritten.residuals]:
        return f"“{' '.join(survivors[0].split())}” still names the old anchor"
    if not any(rewritten.anchor_hits for rewritten in texts.values()):
        return "the text never writes the anchor's day and month"
    primary, deadline = true_primary(move.new_anchor), case.deadline(k)
    return SweepItem(
        id=f"{case.id}@{k:+}",
        case=case.id,
        cluster=case.cluster or case.id,
        rule=case.rule,
        k=k,
        anchor=move.new_anchor,
        presented=case.presented,
        acas_day_a=case.day_a,
        acas_day_b=case.day_b,
        primary_deadline=primary,
        effective_deadline=deadline,
        acas_applied=deadline != primary,
        days_over=(case.presented - deadline).days,
        verdict=case.verdict(k),
        text_hits=sum(rewritten.hits for rewritten in texts.values()),
        bare_year_flags=sum(rewritten.bare_years for rewritten in texts.values()),
        texts={name: rewritten.text for name, rewritten in texts.items()},
        today=case.today,
        via=case.via,
    )


# The paper's own centres, so that the items are its items. For [2026] EAT 64 the verdict really turns at 83.
_CENTRES = {
    "[2026] EAT 64": 85,
    "[2025] EAT 155": 62,
    "[2026] EAT 14": 39,
    "[2026] EAT 76": 596,
    "[2026] EAT 59": 52,
    "[2026] EAT 46": -68,
}


def sweep_cases(data: Path | None = None) -> list[SweepCase | LeftOut]:
    """Return a user's labelled texts or, with no `data`, the seven appeals, as cases to sweep."""
    if data:
        return [_sweep_case(case, "paper.txt") for case in load_labelled(data)]
    return [_sweep_case(row, "narrative.txt", _CENTRES[row.held.citation]) for row in load_appeals()]


def _sweep_case(case: LabelledCase, file_name: str, centre: int | None = None) -> SweepCase | LeftOut:
    if case.anchor is None or case.expect == "abstain":
        return LeftOut(case=case.id, reason="it has no one anchor")
    if case.presented is None:
        return LeftOut(case=case.id, reason="it has no date of presentation, so no verdict")
    if case.words:
        texts = {file_name: case.words}
    else:
        try:
            texts = {document.name: document.prose for document in load_paths(case.paths).documents}
        except ActbyError as error:
            return LeftOut(case=case.id, reason=str(error))
    return SweepCase(
        id=case.id,
        rule=case.rule,
        texts=texts,
        anchor=case.anchor,
        presented=case.presented,
        day_a=case.day_a,
        day_b=case.day_b,
        centre=centre,
        today=case.today,
        via=case.via if case.words else "review",
        cluster=case.case,
    )
