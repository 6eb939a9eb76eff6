"""A time limit as a graph of two facts: the starting event, and the last day counted from it."""

from datetime import date

from ..errors import UsageError
from ..packs.schema import Pack, Version
from ..text.words import long_date
from .model import Edge, Fact, Graph

_TRIGGERS = {"inclusive": "beginning with", "exclusive": "after", "clear": "after"}


def version_on(pack: Pack, day: date) -> Version:
    """Return the version of a rule that is in force on a day. Raises UsageError if none is."""
    version = pack.versions[0] if pack.draft else pack.version_for(day)
    if version is None:
        raise UsageError(f"{pack.id} is not in force on {long_date(day)}. Give a later date with --on.")
    return version


def graph_of(pack: Pack, version: Version) -> Graph:
    """Return one version of a time limit as a graph."""
    backwards = version.direction == "before"
    trigger = f"{version.words} {'before' if backwards else _TRIGGERS[version.counting]}"
    sentence = f"The last day to {pack.action.verb} ends {trigger} {pack.anchor.plain} ({version.source})."
    shared = {"document": pack.id, "sentence": sentence, "reader": "pack"}
    start = {"id": "f1", "entity": pack.anchor.name, "event": pack.anchor.events[0], "role": "START"}
    end = {"id": "f2", "entity": f"last day to {pack.action.verb}", "event": "stated_deadline", "role": "END"}
    period = version.period and (-version.period if backwards else version.period)
    edge = Edge(
        from_id="f1",
        to_id="f2",
        kind="additive",
        period=period.iso if period else None,
        day_kind="clear" if version.counting == "clear" and version.days == "calendar" else version.days,
        trigger=trigger,
    )
    return Graph(
        document=pack.id,
        document_type="instrument",
        source_text_sha256="",
        facts=[Fact.model_validate(shared | fact) for fact in (start, end)],
        dependencies=[edge],
    )
