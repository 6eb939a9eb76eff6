"""Faults in a user's pack that would otherwise show only when papers are read, and spoil every reading."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache

from .parts import RULEPACKS, shipped_toml
from .schema import Pack

_tables = cache(shipped_toml)
_MACRO = re.compile(r"\{([a-z_]+)(:\d+)?\}")


@cache
def shipped_names(table: str) -> frozenset[str]:
    """Return the names in one table of the shipped vocabulary, without loading any pack."""
    paths = ["events.toml", "wording.toml", *RULEPACKS.glob("vocabulary/*.toml")]
    tables = (table, "signs") if table == "topics" else (table,)
    return frozenset(name for path in paths for key in tables for name in _tables(path).get(key, {}))


def cue_faults(pack: Pack) -> Iterator[tuple[str, str]]:
    """Yield each faulty key of a pack's vocabulary, with its fix."""
    for key, cue in _cues(pack):
        if fix := _cue_fault(cue, is_frame=key.endswith(".frames")):
            yield key, fix
    for table, own, uses in (
        ("events", pack.events, _events_named(pack)),
        ("topics", pack.topics, _topics_named(pack)),
    ):
        known = shipped_names(table) | own.keys()
        for key, name in uses:
            if name not in known:
                nearest = "".join(f"write {near!r}, or " for near in get_close_matches(name, known, n=1))
                where = f"[events.{name}]" if table == "events" else "[topics]"
                yield key, f"{name!r} is not in the vocabulary; {nearest}define it under {where}"


def _cues(pack: Pack) -> Iterator[tuple[str, str]]:
    for name, event in pack.events.items():
        for form, cues in (("verbs", event.verbs), ("nouns", event.nouns), ("frames", event.frames)):
            yield from ((f"events.{name}.{form}", cue) for cue in cues)
        yield from ((f"events.{name}.why_not", why_not.asked) for why_not in event.why_not)
        if event.paper is not None:
            yield f"events.{name}.paper", event.paper
    for name, cues in pack.topics.items():
        yield from ((f"topics.{name}", cue) for cue in cues)


def _cue_fault(cue: str, *, is_frame: bool) -> str | None:
    body = cue.split(" #")[0].partition(" => ")[0]
    if body.count("{date}") != is_frame:
        return f"in {cue!r}, " + ("write {date} exactly once" if is_frame else "{date} needs a frame")
    for name, size in _MACRO.findall(body):
        if name != "date" and not (size if name == "words" else name in shipped_names("macros")):
            return f"{{{name}}} in {cue!r} is not a macro; write the words out"
    try:
        # Cues are joined into one pattern, in which groups capture nothing.
        plain = re.sub(r"(?<!\\)\((?!\?)", "(?:", _MACRO.sub("x", body))
        pattern = re.compile(f"(?:{plain})")
    except (re.error, OverflowError) as error:
        return f"{cue!r} is not a regular expression ({error}); put a backslash before a literal bracket"
    if pattern.groups:
        return f"{cue!r} names a group; use plain brackets"
    return f"{cue!r} matches everywhere; give it some words" if pattern.fullmatch("") else None


def _topics_named(pack: Pack) -> Iterator[tuple[str, str]]:
    raised = pack.raised_by
    needs = [topic for group in raised.needs for topic in group]
    lists = {"topics": raised.topics, "hints": raised.hints, "needs": needs, "unless": raised.unless}
    lists |= {
        "suggested_by": raised.suggested_by,
        "together": [t for group in raised.together for t in group],
    }
    yield from ((f"raised_by.{key}", topic) for key, topics in lists.items() for topic in topics)
    yield from (("scope.shown_by", topic) for topic in pack.scope.shown_by)
    for matter in pack.scope.excludes:
        # A topic with a colon is a place, which the atlas supplies.
        yield from (("scope.excludes", topic) for topic in matter.topics_named if ":" not in topic)


def _events_named(pack: Pack) -> Iterator[tuple[str, str]]:
    yield "presentation_event", pack.presentation_event
    yield from (("anchor.events", name) for name in pack.anchor.events)
    yield from (("raised_by.events", name) for name in pack.raised_by.events)
    if later := pack.anchor.or_later:
        yield from (("anchor.or_later.events", name) for name in later.events)
    if pack.pause:
        yield from (("pause.start_event", pack.pause.start_event), ("pause.end_event", pack.pause.end_event))
    for name, event in pack.events.items():
        targets = [*event.phases.values(), *(f.partition(" => ")[2] for f in event.frames if " => " in f)]
        for other in (*event.stand_ins, *event.hints, *event.refines, *targets):
            yield f"events.{name}", other.split(" #")[0]
