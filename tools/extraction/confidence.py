"""How far a fact can be trusted, from the evidence for it."""

from ..tdg.tags import Tag
from .drafts import Draft

_LINKS = {
    "frame": (0.97, "the wording names the event"),
    "label": (0.96, "the wording names the event"),
    "clause": (0.95, "the date is in the event's own clause"),
    "shared": (0.94, "the date closes a range or list"),
    "fronted": (0.92, "the date opens the event's clause"),
}
_DOUBTED = 0.4
_INFERRED = {
    "year_inferred": (0.95, "the year is inferred"),
    "month_inferred": (0.9, "the month and year are inferred"),
    "from_today": (0.93, "it is counted from the day of writing"),
    "from_mention": (0.9, "it is counted from an earlier date"),
}


def _link(draft: Draft) -> tuple[float, str]:
    if draft.base:
        return 0.85 * (0.9 if Tag.LEARNED in draft.base.tags else 1), draft.why or ""
    if Tag.LEARNED in draft.tags:
        return 0.5 + 0.29 * (
            draft.chance or 0
        ), "no known wording names the event, so a trained model judged it"
    return _LINKS.get(draft.how, (0.9, ""))


def weigh(draft: Draft) -> tuple[float, tuple[str, ...]]:
    """A confidence, and the reasons for it."""
    factors = [_link(draft)]
    if draft.why and not draft.base:
        factors.append((0.95, draft.why))
    if draft.mention.basis in _INFERRED:
        factors.append(_INFERRED[draft.mention.basis])
    if draft.tags & {Tag.WEAK, Tag.INFERRED}:
        factors.append((0.8, "the event is only implied"))
    if draft.chance is not None and draft.chance < _DOUBTED and Tag.LEARNED not in draft.tags:
        factors.append((0.85, "a trained model doubts the event"))
    if draft.stance == "contended":
        factors.append((0.92, "it is one side's account"))
    if draft.mention.problem or draft.mention.other_readings:
        factors.append((0.5, "the date can be read in more than one way"))
    confidence = 1.0
    for factor, _ in factors:
        confidence *= factor
    return round(confidence, 2), tuple(reason for _, reason in factors if reason)
