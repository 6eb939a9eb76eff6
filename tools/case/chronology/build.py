"""From a matter's graphs to its chronology."""

from collections.abc import Mapping, Sequence
from datetime import date

from ...binding.evidence import FactIndex
from ...periods import bounds_of
from ...search.embedding import EmbeddingsUnavailableError, embed
from ...tdg.events import merge_events
from ...tdg.merging.mentions import Mention, mentions_of
from ...tdg.model import Graph
from ..case import Case
from .events import dispute_of, event_of, ordering_cycles
from .model import Contradiction, Event, Timeline
from .shifts import Deadlines

_MOST_MEASURED = 12


def build_timeline(case: Case, today: date | None = None, *, embeddings: bool = False) -> Timeline:
    """Build a case's chronology. `embeddings` compares meaning too, and may download a small model once."""
    timeline = Timeline(events=[], contradictions=[], unread=case.unread)
    bundles = case.split_by_claimant()
    if len(bundles) > 1:
        timeline.notices.append(f"These papers hold {len(bundles)} separate matters, which are kept apart.")
    for number, bundle in enumerate(bundles, 1):
        mentions = mentions_of(bundle.graphs)
        vectors = _vectors(mentions, timeline.notices) if embeddings else {}
        matter = (bundle.name or f"Matter {number}") if len(bundles) > 1 else None
        evidence = FactIndex(bundle.graphs)
        groups = merge_events(bundle.graphs, mentions, vectors)
        events = [(event_of(group, evidence, matter), group) for group in groups]
        _measure_disputes(bundle.graphs, events, today, timeline.notices)
        timeline.events += [event for event, group in events if not _is_implied(group)]
        timeline.contradictions += ordering_cycles(bundle.graphs, events)
        timeline.contradictions += [
            dispute_of(event) for event, _ in events if event.corrected and _is_contested(event, case)
        ]
    timeline.events.sort(key=_position)
    disputes = [dispute_of(event) for event in timeline.events if event.status == "disputed"]
    timeline.contradictions = sorted([*disputes, *timeline.contradictions], key=_urgency)
    timeline.notices = list(dict.fromkeys(timeline.notices))
    return timeline


def _measure_disputes(
    graphs: Sequence[Graph], events: list[tuple[Event, list[Mention]]], today: date | None, notices: list[str]
) -> None:
    disputed = [
        (event, group) for event, group in events if event.status == "disputed" and not event.is_period
    ]
    if not disputed:
        return
    deadlines = Deadlines(graphs, today)
    moving = [pair for pair in disputed if deadlines.can_move(pair[1])]
    moving.sort(key=lambda pair: not (pair[1][0].once or pair[0].event.startswith("acas")))
    for event, group in moving[:_MOST_MEASURED]:
        event.shifts = deadlines.shifts(event, group)
    if len(moving) > _MOST_MEASURED:
        notices.append(
            f"Only {_MOST_MEASURED} of the {len(moving)} disputes that could move a deadline were measured."
            " Try the others with `actby whatif`."
        )


def _vectors(mentions: Sequence[Mention], notices: list[str]) -> Mapping[str, Sequence[float]]:
    clauses = sorted({mention.clause for mention in mentions})
    try:
        return dict(zip(clauses, embed(clauses), strict=True))
    except EmbeddingsUnavailableError as error:
        notices.append(f"Events were linked by wording alone, because {error}.")
        return {}


def _is_contested(event: Event, case: Case) -> bool:
    """Whether a paper that arrived after the user's correction gives another date."""
    later = case.documents_since_correction(event.event)
    return any(
        source.citation.document in later
        and source.stance not in ("rejected", "hypothetical")
        and source.value in event.values
        and source.value != event.date
        for source in event.sources
    )


def _is_implied(group: Sequence[Mention]) -> bool:
    """An undated deadline, or a date only referred back to, says nothing that its period does not."""
    return all(
        mention.is_reference or (mention.is_deadline and not mention.span and not mention.fact.problem)
        for mention in group
    )


def _position(event: Event) -> tuple[int, date, str]:
    if event.is_period:
        return 1, date.min, event.label
    if value := event.date or (event.values[0] if event.status == "disputed" else None):
        return 0, bounds_of(value)[0], event.label
    return 2, date.min, event.label


def _urgency(contradiction: Contradiction) -> int:
    return -max((shift.days for shift in contradiction.shifts), default=0)
