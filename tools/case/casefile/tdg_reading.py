"""A tdg-v1 file's facts and links as a graph. The values are the file's; the events are worked out."""

import re
from contextlib import suppress

from ...binding.parties.identify import identify
from ...documents.document import Document
from ...documents.limits import UnreadableError
from ...extraction.reader import read_document
from ...extraction.temporal.scanner import scan
from ...periods import Period, bounds_of, precision_of
from ...tdg.model import Edge, Fact, Graph, Party
from ...tdg.propagation import day_along
from ...text.names import is_organisation, person
from ...text.words import long_date
from .graphs import WITHHELD, text_sha256
from .tdg_events import assign_event
from .tdg_model import ACTBY_FACT_FIELDS, TdgDependency, TdgDocument, TdgFact

_SHORT = re.compile(r"([+-]?) ?(\d{1,5}) ?(y|mo?|w|d)\b|([+-]?)(\d{1,5})([ymwd])(?=[+\-\d])", re.IGNORECASE)
_BACKWARDS = re.compile(r"(?i)^\s*-|\b(?:before|prior|preceding|earlier)\b")
_DIRECTION = re.compile(r"(?i)\b(?:before|prior|preceding|earlier|after|later|from|following)\b")
_UNITS = {"y": "years", "m": "months", "w": "weeks", "d": "days"}


def graph_from_tdg(source: TdgDocument, name: str) -> Graph:
    """Convert a tdg-v1 document to a graph. Raises UnreadableError if its text fails its hash."""
    text = source.source_text or ""
    digest = text_sha256(text) if text else source.source_text_sha256 or ""
    if source.source_text_sha256 not in (None, digest):
        raise UnreadableError(
            "its text does not match its own hash, so it has been altered; get a fresh copy"
        )
    facts = [_fact(tdg_fact, name, text) for tdg_fact in source.facts]
    edges = [edge for dependency in source.dependencies if (edge := _edge(dependency))]
    if source.actby:
        graph = Graph.model_validate(source.actby | {"document": name, "source_text_sha256": digest})
    else:
        # With no text, the quoted sentences are all that there is to read.
        prose = text or "\n\n".join(
            dict.fromkeys(fact.sentence for fact in facts if fact.sentence != WITHHELD)
        )
        document = Document(name, prose)
        graph = read_document(document).model_copy(update={"parties": _parties(source.parties or [])})
        graph = identify(document, graph)
    facts = _resolved(facts, edges)
    foreign = {tdg_fact.id for tdg_fact in source.facts if tdg_fact.actby is None}
    facts = [assign_event(fact, graph.facts) if fact.id in foreign else fact for fact in facts]
    return graph.model_copy(
        update={
            "source_text_sha256": digest,
            "matter": source.matter or None,
            "facts": facts,
            "dependencies": edges,
        }
    )


def _parties(names: list[str]) -> list[Party]:
    people = [name for name in names if (who := person(name)) and who.surnames]
    if len(people) == 1 and all(is_organisation(name) or name in people or " " not in name for name in names):
        return [Party(name=name, role="claimant" if name in people else "respondent") for name in names]
    return [Party(name=name) for name in names]


def _fact(source: TdgFact, name: str, text: str) -> Fact:
    value, problem = _value(source)
    sentence = source.sentence or ""
    start, end = source.start_char or 0, source.end_char or 0
    fields = {
        "id": source.id,
        "document": name,
        "entity": source.entity,
        "role": "CONTAINS" if source.role == "UNKNOWN" else source.role,
        "value": value,
        "raw_text": source.raw_text or value or "",
        "start": start,
        "end": end,
        "sentence": sentence or WITHHELD,
        "confidence": source.confidence,
    }
    if source.actby is not None:
        return Fact.model_validate(
            fields | {key: source.actby[key] for key in ACTBY_FACT_FIELDS if key in source.actby}
        )
    if not sentence and text[start:end]:
        fields["sentence"] = sentence = text[start:end]
    place = (start, end)
    # Other programs' offsets are often loose, so the sentence is found again.
    if text and sentence.strip():
        matches = re.finditer(r"\s+".join(map(re.escape, sentence.split())), text)
        if match := min(matches, key=lambda match: abs(match.start() - start), default=None):
            place, fields["sentence"] = match.span(), match[0]
            found = scan(match[0])
            spans = [mention for mention in found.dates if mention.value == value]
            spans = spans or [duration for duration in found.durations if duration.period.iso == value]
            start, end = (place[0] + spans[0].start, place[0] + spans[0].end) if spans else place
            fields |= {"start": start, "end": end} | ({"raw_text": text[start:end]} if spans else {})
    if value and precision_of(value) == "none":
        fields["role"] = "DURATION"
    if problem and source.date_parsed:
        fields["other_readings"] = (source.date_parsed.isoformat(),)
    return Fact.model_validate(
        fields
        | {"sentence_start": place[0], "sentence_end": place[1], "reader": "tdg-v1", "problem": problem}
    )


def _value(source: TdgFact) -> tuple[str | None, str | None]:
    """The value, or why it cannot be trusted."""
    value = re.sub(r"(?<=^\d{4}-\d\d-\d\d)T.*", "", source.value or "")
    parsed = source.date_parsed
    if re.fullmatch(r"\d{4}(?:-\d\d){0,2}", value):
        try:
            first, last = bounds_of(value)
        except ValueError:
            return None, f"The file gives {value}, which is not a date."
        if parsed and not first <= parsed <= last:
            return value, f"The file gives both {value} and {long_date(parsed)} for one fact."
        return value, None
    with suppress(ValueError):
        Period.from_iso(value)
        return value, None
    if parsed:
        return parsed.isoformat(), None
    if source.duration_days:
        return Period(days=source.duration_days).iso, None
    return None, f"The file gives “{value[:40]}”, which is not an ISO date or period." if value else None


def _edge(source: TdgDependency) -> Edge | None:
    # A periodic link says that something repeats, which fixes no date.
    if source.constraint_type == "periodic":
        return None
    ends = (source.from_id, source.to_id)
    words = source.constraint_expr or ""
    if source.constraint_type == "ordering" and source.allen_relation == "after" and not source.actby:
        ends = ends[::-1]
    edge = Edge(
        from_id=ends[0],
        to_id=ends[1],
        kind=source.constraint_type,
        trigger=words,
        confidence=source.confidence,
    )
    if own := source.actby:
        trigger = "beginning with" if own.first_day_counts else ""
        return edge.model_copy(update={"period": own.period, "day_kind": own.day_kind, "trigger": trigger})
    if source.constraint_type != "additive":
        return edge
    period, day_kind = _period(words, source.delta_days)
    return edge.model_copy(update={"period": period.iso if period else None, "day_kind": day_kind})


def _period(words: str, days: int | None) -> tuple[Period | None, str]:
    # The words come first, since three months is not a count of days.
    with suppress(ValueError):
        return Period.from_iso(words.strip().removeprefix("+")), "calendar"
    if not _SHORT.sub("", words).strip() and (parts := list(_SHORT.finditer(words))):
        sizes = [[group for group in part.groups() if group is not None] for part in parts]
        return Period(**{_UNITS[unit[0].lower()]: int(sign + size) for sign, size, unit in sizes}), "calendar"
    if len(durations := scan(_DIRECTION.sub("", words)).durations) == 1:
        backwards = days < 0 if days else _BACKWARDS.search(words)
        return -durations[0].period if backwards else durations[0].period, durations[0].day_kind
    return (None if days is None else Period(days=days)), "calendar"


def _resolved(facts: list[Fact], edges: list[Edge]) -> list[Fact]:
    """Give each undated end of a period the date that its link leads to."""
    known = {fact.id: fact for fact in facts}
    leaving: dict[str, list[Edge]] = {}
    for edge in edges:
        if edge.kind == "additive" and edge.to_id in known:
            leaving.setdefault(edge.from_id, []).append(edge)
    waiting = [fact.id for fact in facts if fact.day]
    while waiting:
        source = known[waiting.pop()]
        for edge in leaving.get(source.id, ()):
            target = known[edge.to_id]
            day = day_along(edge, source.day) if source.day else None
            if day is None or target.reader != "tdg-v1" or target.problem:
                continue
            if not target.bounds:
                role = "END" if target.role == "DURATION" else target.role
                known[target.id] = target.model_copy(
                    update={"value": day.isoformat(), "derived": True, "role": role}
                )
                waiting.append(target.id)
            elif target.derived and target.day != day:
                known[target.id] = target.model_copy(
                    update={"other_readings": (*target.other_readings, day.isoformat())}
                )
    return [known[fact.id] if len(known) == len(facts) else fact for fact in facts]
