"""Scan a document part by part, so that each letter or message counts from its own day."""

from dataclasses import replace
from datetime import date

from ...documents.document import Document
from ...documents.parts.part import Part
from ...text.words import listed, long_date
from .mentions import DateMention, DatePhrase, DurationMention, Scan, ScannedPart
from .numeric import resolve_day_month_order
from .scanner import find_phrases, resolve_text
from .source import ScanText

_Found = tuple[ScanText, list[DatePhrase], list[DurationMention]]


def scan_document(document: Document) -> Scan:
    """Find a document's dates and durations. No part borrows the day, or a year, of another."""
    prose, parts = document.prose, document.layout.parts
    texts = [_own_words(prose, parts), *(prose[part.start : part.end] for part in parts)]
    own, *inner = found = [(source, *find_phrases(source)) for source in map(ScanText, texts)]
    resolve_day_month_order([(source, phrases) for source, phrases, _ in found])
    whole = resolve_text(*own, document.written, is_question=document.is_question)
    for part, each in zip(parts, inner, strict=True):
        scanned, days = _scan_part(part, each, document)
        for mention in (*scanned.dates, *scanned.durations):
            mention.start, mention.end = mention.start + part.start, mention.end + part.start
        whole.dates += scanned.dates
        whole.durations += scanned.durations
        dateline = _dateline(part, scanned, days)
        whole.parts.append(ScannedPart(part.start, part.end, part.kind, days, dateline, scanned.is_decision))
    whole.dates.sort(key=lambda mention: mention.start)
    whole.durations.sort(key=lambda mention: mention.start)
    return whole


def _own_words(prose: str, parts: tuple[Part, ...]) -> str:
    """The text with its parts blanked. A mark is left for each, so that no date is read across one."""
    pieces: list[str] = []
    position = 0
    for part in parts:
        pieces += [prose[position : part.start], "¶".center(part.end - part.start, "\n")]
        position = part.end
    return "".join(pieces) + prose[position:]


def _scan_part(part: Part, found: _Found, document: Document) -> tuple[Scan, tuple[date, ...]]:
    """Scan a part from each day on which it may have been written, and return those days too."""
    source, phrases, durations = found

    def from_day(day: date | None) -> Scan:
        copies = [replace(phrase) for phrase in phrases]
        # A chat is its writer's own account, told as a question is.
        return resolve_text(source, copies, durations, day, is_question=part.kind == "chat")

    days = part.days
    if part.kind == "letter" and len(days) < 2:
        # The scanner knows more ways to date a letter, and which way round the file's figures go.
        scanned = from_day(None)
        if scanned.is_decision:
            return scanned, ()
        if line := scanned.dateline:
            days = tuple(sorted(date.fromisoformat(day) for day in (line.value, *line.other_readings) if day))
    scanned, *others = map(from_day, days or [None])
    for other in others:
        for mention, rival in zip(scanned.dates, other.dates, strict=True):
            _add_reading(mention, rival, days)
    if not days and document.is_question:
        # Whoever pastes a letter without its date still speaks of recent months, as in their own words.
        recent = from_day(document.written).dates
        for mention, guess in zip(scanned.dates, recent, strict=True):
            if mention.value is None and guess.basis == "year_inferred":
                mention.value, mention.other_readings = guess.value, guess.other_readings
                mention.problem = guess.problem
    return scanned, days


def unclear_day(days: tuple[date, ...]) -> str:
    """Tell the user that a part's own date is missing, or can be read in several ways."""
    when = listed([long_date(day) for day in days], "or") if days else "a day that is not given"
    return f"This counts from the day of its letter or message, which was written on {when}."


def _add_reading(mention: DateMention, rival: DateMention, days: tuple[date, ...]) -> None:
    if rival.value and rival.value != mention.value:
        readings = (*mention.other_readings, rival.value, *rival.other_readings)
        mention.other_readings = tuple(
            day for day in dict.fromkeys(readings) if len(day) == len("2000-01-01")
        )
        mention.problem = unclear_day(days)


def _dateline(part: Part, scanned: Scan, days: tuple[date, ...]) -> DateMention | None:
    """The mention that dates the part, made to agree with what its heading as a whole says."""
    if part.kind not in ("letter", "email"):
        return None
    start, end = part.stamp or (0, 0)
    stamped = [each for each in scanned.dates if start < each.end and each.start < end]
    values = [day.isoformat() for day in days]
    line = next((each for each in stamped if each.value in values), None) or scanned.dateline
    if line and len(days) > 1:
        line.value, line.other_readings, line.problem = values[0], tuple(values[1:]), unclear_day(days)
    return line
