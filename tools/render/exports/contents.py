"""Everything that an export can show, gathered once."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from pathlib import Path

from ... import clock
from ...binding.claim_answers import assumption_notices, checked, claims_in
from ...case.case import Case
from ...case.chronology.build import build_timeline
from ...case.chronology.model import Timeline
from ...case.corrections import Correction, unmatched
from ...documents.unread import Unread
from ...engine.answer import Answer
from ...text.quoting import one_line


@dataclass(frozen=True)
class Contents:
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


def gather(case: Case, *, name: str, key: str | None = None, rule: str | None = None) -> Contents:
    today = clock.today()
    timeline = build_timeline(case, today)
    lapsed = unmatched(case.graphs, case.corrections)
    return Contents(
        name=name,
        key=key or _matter_key(name),
        today=today,
        now=datetime.now(UTC).replace(microsecond=0),
        answers=[checked(answer) for answer in case.answers(today, rule)],
        timeline=timeline,
        documents=[document.name for document in case.papers],
        corrections=[
            _correction_line(correction, applied=correction not in lapsed) for correction in case.corrections
        ],
        unread=case.unread,
        notices=[*timeline.notices, *assumption_notices(claims_in(case.strands(), rule, case.place))],
    )


def identify(matter: str | None, paths: Sequence[Path]) -> tuple[str, str]:
    """A name and a key. Loose papers go by their whole paths: two clients' files may share a folder."""
    if matter:
        return matter, _matter_key(matter)
    places = sorted({path.resolve() for path in paths})
    first = places[0].name or "Papers"
    name = first if len(places) == 1 else f"{first} and {len(places) - 1} more"
    return name, "paths:" + "\0".join(map(str, places))


def _matter_key(name: str) -> str:
    return f"matter:{unicodedata.normalize('NFKC', one_line(name)).casefold()}"


def _correction_line(correction: Correction, *, applied: bool) -> str:
    reason = f" Reason: “{correction.reason}”" if correction.reason else ""
    lapsed = "" if applied else " (not applied: the papers no longer give that fact)"
    return f"{correction.title}{lapsed}: {correction.words}{reason}"
