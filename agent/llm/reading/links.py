"""A reply's links: cleaned as in the paper, and followed by code to the dates that hang from them."""

import re
from dataclasses import replace
from datetime import date

from ....tools.extraction.sentences import normalise
from ....tools.periods import Period
from ....tools.tdg.model import Edge, Fact
from ....tools.tdg.propagation import day_along
from ....tools.tdg.tags import Tag
from ....tools.text.words import long_date
from .authority import family_of, happened
from .grounding import DropReason, Grounded, UngroundedError, dated_fact, fact_at, quoted_spans, spans_of
from .reply import DOCUMENT, QuotedFact, QuotedLink, Reading
from .scanned import ScannedDocument, Span, has_signal, overlapping

_DERIVED = 0.8
_TRIGGER = re.compile(r"\b(?:after|within|from|of|following|later|before|prior|earlier|notice|expir\w+)\b")
_BACKWARDS = re.compile(r"^\W*(?:s |notice )?(?:before|prior|earlier|previously|in advance)\b")


def ground(source: ScannedDocument, reading: Reading, part: Span) -> Grounded:
    """Everything in a reply that the document bears out, and why the rest was dropped."""
    grounded = Grounded()
    known = {DOCUMENT: dated} if (dated := _own_date(source)) else {}
    links = [link for link in reading.links if link.from_id != link.to_id]
    waiting = [quoted for quoted in reading.facts if quoted.id != DOCUMENT or quoted.date_words]
    while waiting:
        # A fact waits until the one that it is counted from has been settled.
        unsettled = {quoted.id for quoted in waiting} - {DOCUMENT}
        blocked = {link.to_id for link in links if link.from_id in unsettled}
        ready = [quoted for quoted in waiting if quoted.date_words or quoted.id not in blocked] or waiting
        waiting = [quoted for quoted in waiting if quoted not in ready]
        for quoted in ready:
            try:
                fact = _ground_fact(source, quoted, links, known, part, grounded)
                known.setdefault(quoted.id, grounded.add(fact))
            except UngroundedError as error:
                grounded.dropped.append((quoted, error.reason))
    for link in links:
        base, target = known.get(link.from_id), known.get(link.to_id)
        if base and target and base.id != target.id and not target.derived and link.kind != "same_day":
            # An additive link cannot move a date that is written out, so it only orders the two.
            kind = "interval" if link.kind == "interval" else "ordering"
            if base.bounds and target.bounds and base.bounds[0] <= target.bounds[1]:
                grounded.edges.append(Edge(from_id=grounded.add(base).id, to_id=target.id, kind=kind))
    return grounded


def _own_date(source: ScannedDocument) -> Fact | None:
    written, line = source.scan.written, source.scan.dateline
    if written is None or source.scan.is_decision:
        return None
    place = line or source.sentences[0]
    quoted = QuotedFact(id=DOCUMENT, quote="", event="document_date")
    doubts = {"other_readings": line.other_readings, "problem": line.problem} if line else {}
    return fact_at(source, quoted, (place.start, place.end), value=written.isoformat(), **doubts)


def _ground_fact(
    source: ScannedDocument,
    quoted: QuotedFact,
    links: list[QuotedLink],
    known: dict[str, Fact],
    part: Span,
    grounded: Grounded,
) -> Fact:
    leading = [
        link
        for link in links
        if link.to_id == quoted.id and link.from_id in known and link.kind in ("additive", "same_day")
    ]
    dated = None
    try:
        dated = dated_fact(source, quoted, part) if quoted.date_words or not leading else None
    except UngroundedError as error:
        if error.reason is not DropReason.NO_DATE or (quoted.date_words and not leading):
            raise
    # Code's count along a link is preferred to a value that only the model gives.
    if dated and Tag.READERS_DISAGREE not in dated.tags:
        return dated
    span = quoted_spans(source, quoted, part)[0]
    for link in leading:
        base = known[link.from_id]
        if edge := _edge(source, link, base, quoted, span, part):
            fact = _derived(source, quoted, span, base, edge)
            grounded.edges.append(
                edge.model_copy(update={"from_id": grounded.add(base).id, "to_id": fact.id})
            )
            return fact
    if dated or quoted.value:
        return dated or dated_fact(source, quoted, part)
    raise UngroundedError(DropReason.NO_LINK)


def _edge(
    source: ScannedDocument, link: QuotedLink, base: Fact, target: QuotedFact, span: Span, part: Span
) -> Edge | None:
    """The period is the scanner's, so money and percentages are never durations."""
    binds = bool(family_of(target.event))
    if base.day is None or (binds and not _may_date(source, base, target, link)):
        return None
    if link.kind == "same_day":
        text = source.sentence_at(span[0]).text
        if (
            binds
            and has_signal("on_notice", text)
            and not has_signal("in_lieu", text)
            and target.event == "termination"
        ):
            return None
        return Edge(from_id="", to_id="", kind="additive", period=Period().iso, confidence=_DERIVED)
    triggers = spans_of(source, link.trigger, part)
    if not triggers:
        return None
    trigger = min(triggers, key=lambda other: abs(other[0] - span[0]))
    durations = overlapping(source.scan.durations, trigger)
    if len(durations) != 1:
        return None
    duration, sentence = durations[0], source.sentence_at(durations[0].start)
    prose = source.document.prose
    if not _TRIGGER.search(normalise(prose[max(duration.start - 30, sentence.start) : duration.end + 30])):
        return None
    backwards = _BACKWARDS.match(normalise(prose[duration.end : duration.end + 30]))
    period = -duration.period if backwards else duration.period
    if binds and "termination" in family_of(target.event):
        # Notice that is paid in lieu or merely owed does not keep the employment going.
        if any(has_signal(signal, sentence.text) for signal in ("in_lieu", "not_notice_given")):
            return None
        if "notice" not in sentence.text:
            return None
        if base.event == "notice_start":
            period = replace(period, days=period.days - 1)
    return Edge(
        from_id="",
        to_id="",
        kind="additive",
        period=period.iso,
        day_kind=duration.day_kind,
        trigger=source.document.text[trigger[0] : trigger[1]],
        confidence=_DERIVED,
    )


def _may_date(source: ScannedDocument, base: Fact, target: QuotedFact, link: QuotedLink) -> bool:
    """A date that time runs from hangs only from a kindred event, the letter itself, or its meeting."""
    if not happened(base):
        return False
    if base.event == "document_date":
        return source.rules.document_type != "decision"
    return base.event in family_of(target.event) or (base.event == "hearing" and link.kind == "same_day")


def _derived(source: ScannedDocument, quoted: QuotedFact, span: Span, base: Fact, edge: Edge) -> Fact:
    start = base.day
    day = day_along(edge, start) if start else None
    if start is None or day is None:
        raise UngroundedError(DropReason.NO_LINK)
    if edge.trigger:
        why = f"counted from {long_date(start)} by “{' '.join(edge.trigger.split())}”"
    elif base.event == "document_date":
        why = "the letter's own date"
        # A dismissal by letter takes effect when it is read, which the binder weighs.
        if quoted.event == "termination":
            quoted = quoted.model_copy(update={"event": "dismissal_sent"})
    else:
        why = f"the same day as “{' '.join(base.raw_text.split())}”"
    readings = (day_along(edge, date.fromisoformat(reading)) for reading in base.other_readings)
    return fact_at(
        source,
        quoted,
        span,
        value=day.isoformat(),
        derived=True,
        other_readings=[day.isoformat() for day in readings if day],
        problem=base.problem,
        confidence=min(_DERIVED, base.confidence),
        evidence=[why],
    )
