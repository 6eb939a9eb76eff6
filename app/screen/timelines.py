"""A chronology: the disputes first, then every event with what each document says."""

from ...tools.case.chronology.model import Contradiction, Event, Source, Timeline
from ...tools.periods import value_in_words
from ...tools.render.unread import INCOMPLETE, unread_line
from ...tools.text.quoting import excerpt, place
from ...tools.text.words import count, listed, long_date
from .page import Page

_COLUMN = 20
_MOST_QUOTED = 6
_SETTLED = {"correction": "settled by your correction", "finding": "settled by a decision"}


def show_timeline(page: Page, timeline: Timeline) -> None:
    page.headline(_headline(timeline), "bold yellow" if timeline.contradictions else "bold")
    if timeline.unread:
        page.text(INCOMPLETE, style="yellow")
    page.bullets([*timeline.notices, *map(unread_line, timeline.unread)])
    if timeline.contradictions:
        page.heading("Where the papers disagree")
    for number, contradiction in enumerate(timeline.contradictions, 1):
        _show_dispute(page, number, contradiction)
    sections: dict[tuple[str | None, str], list[Event]] = {}
    for event in sorted(timeline.events, key=lambda event: event.matter or ""):
        sections.setdefault((event.matter, _section(event)), []).append(event)
    for (matter, section), events in sections.items():
        page.heading(f"{section}: {matter}" if matter else section)
        for event in events:
            _show_event(page, event)


def _headline(timeline: Timeline) -> str:
    if not timeline.events:
        return "No dates or periods were found in the papers."
    documents = {name for event in timeline.events for name in event.documents}
    found = f"{count(len(timeline.events), 'event')} in {count(len(documents), 'document')}"
    if not timeline.contradictions:
        return f"{found}. No dispute was found."
    moving = sum(bool(contradiction.shifts) for contradiction in timeline.contradictions)
    effect = f", of which {moving} {'moves' if moving == 1 else 'move'} a deadline" if moving else ""
    return f"{found}. {count(len(timeline.contradictions), 'dispute')}{effect}."


def _show_dispute(page: Page, number: int, dispute: Contradiction) -> None:
    marker = f"{number}. "
    page.gap()
    page.text(dispute.text, marker=marker, style="bold")
    for shift in dispute.shifts:
        page.text(
            f"Moves the deadline by {count(shift.days, 'day')}, from {long_date(shift.earliest)} to"
            f" {long_date(shift.latest)}: {shift.title}.",
            indent=len(marker),
            style="yellow",
        )
    quoted = {
        (source.citation.document, source.value or source.citation.quote): source
        for source in dispute.sources
    }
    for source in [source for source in quoted.values() if source.citation.quote][:_MOST_QUOTED]:
        where = f"{place(source.citation)}, fact {source.citation.fact_id}"
        page.quotation(excerpt(source.citation.quote), where, indent=len(marker))


def _section(event: Event) -> str:
    if event.is_period:
        return "Periods"
    if event.date or event.status == "disputed":
        return "Chronology"
    return "Rejected or only supposed" if event.values else "Undated"


def _show_event(page: Page, event: Event) -> None:
    disputed = event.status == "disputed"
    value = event.date or next(iter(event.values), None)
    when = value_in_words(value) + (" ?" if disputed else "") if value else ""
    status = _SETTLED[event.settled_by] if event.settled_by else event.status.replace("_", " ")
    if event.shifts:
        status += f", moves a deadline by {count(max(shift.days for shift in event.shifts), 'day')}"
    page.text(
        f"{event.label} [{status}; confidence {event.confidence:.2f}]",
        marker=f"{when} ".ljust(_COLUMN),
        style="bold yellow" if disputed else "",
    )
    said: dict[str, dict[str, None]] = {}
    for source in event.sources:
        said.setdefault(_says(source), {})[source.citation.document] = None
    for words, documents in said.items():
        plain = len(said) == 1 and words == (when or "no date")
        page.text(listed(list(documents)) + ("" if plain else f": {words}"), indent=_COLUMN + 2, style="dim")


def _says(source: Source) -> str:
    words = value_in_words(source.value) if source.value else "no date"
    if source.stance in ("rejected", "hypothetical", "found"):
        return f"{words} ({source.stance})"
    return f"{words} (worked out)" if source.derived else words
