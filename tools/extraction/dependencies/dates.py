"""Links between dates that the reader has already placed: "three days later", "from ... to ..."."""

from ...periods import Period
from ...tdg.model import Edge, Fact
from ...text.grammar import ending
from ...text.patterns import lazy
from ..drafts import Draft, Story

_COMPARES = lazy(
    r"(?<!no )(?<!not )(?<!on or )\b(?:(?:earlier|later|sooner) than|before|prior to|ahead of|after|beyond) $"
)
_SPANS = {
    ("employment_start", "termination"),
    ("acas_day_a", "acas_day_b"),
    ("conduct_start", "act_complained_of"),
}


def _only_compares(draft: Draft, period: Period) -> bool:
    """What happens "earlier than that date" does not happen on it."""
    return period == Period() and ending(_COMPARES, draft.sentence.text, draft.position) is not None


def date_edges(story: Story, facts: dict[Draft, Fact]) -> list[Edge]:
    edges: list[Edge] = []
    first_of = {id(draft.mention): draft for draft in reversed(story.drafts)}
    previous: Draft | None = None
    for draft in story.drafts:
        base = draft.base or first_of.get(id(draft.mention.base))
        period = draft.period if draft.base else draft.mention.offset
        if base and period is not None and not _only_compares(draft, period):
            trigger = (draft.why or "") if draft.base else facts[draft].raw_text
            source, target = facts[base].id, facts[draft].id
            edges.append(
                Edge(from_id=source, to_id=target, kind="additive", period=period.iso, trigger=trigger)
            )
        if previous and previous.sentence is draft.sentence and (previous.event, draft.event) in _SPANS:
            edges.append(Edge(from_id=facts[previous].id, to_id=facts[draft].id, kind="interval"))
        previous = draft
    return edges
