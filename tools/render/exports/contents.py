"""Everything that an export can show, gathered once."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from pathlib import Path

from ... import clock
from ...case.analysis import analyse
from ...case.case import Case
from ...case.chronology.build import build_timeline
from ...case.chronology.model import Timeline
from ...case.correction import Correction
from ...documents.unread import Unread
from ...engine.answer import Answer


@dataclass(frozen=True)
class Contents:
    """A matter's answers, chronology and warnings, ready for any format."""

    name: str
    # What tells this matter's calendar events from every other's.
    key: str
    today: date
    now: datetime
    answers: list[Answer]
    timeline: Timeline
    documents: list[str] = field(default_factory=list)
    corrections: list[str] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def gather(case: Case, *, name: str, key: str, rule: str | None = None) -> Contents:
    """Analyse a case for export. `key` comes from `matter_key` or `identify`."""
    today = clock.today()
    analysis, timeline = analyse(case, today, rule), build_timeline(case, today)
    return Contents(
        name=name,
        key=key,
        today=today,
        now=datetime.now(UTC).replace(microsecond=0),
        answers=analysis.answers,
        timeline=timeline,
        documents=[document.name for document in case.papers],
        corrections=[
            _correction_line(correction, applied=correction not in analysis.unmatched)
            for correction in case.corrections
        ],
        unread=case.unread,
        notices=[*timeline.notices, *analysis.notices],
    )


def matter_key(matter_id: str) -> str:
    """Return a stored matter's key, which no change of name alters and no other matter shares."""
    return f"matter-id:{matter_id}"


def identify(case: Case, paths: Sequence[Path]) -> tuple[str, str]:
    """Return a name and a key for loose papers.

    The key holds their whole paths and their claimants, since one client's file may take another's place.
    """
    places = sorted({path.resolve() for path in paths})
    first = places[0].name or "Papers"
    name = first if len(places) == 1 else f"{first} and {len(places) - 1} more"
    claimants = sorted(filter(None, (bundle.name for bundle in case.split_as_read())))
    return name, "paths:" + "\0".join([*map(str, places), *claimants])


def _correction_line(correction: Correction, *, applied: bool) -> str:
    reason = f" Reason: “{correction.reason}”" if correction.reason else ""
    lapsed = "" if applied else " (not applied: the papers no longer give that fact)"
    return f"{correction.title}{lapsed}: {correction.words}{reason}"
