"""What the papers show, on screen: a chronology, a what-if, an interval, unread dates, a document's facts."""

from collections.abc import Iterable, Sequence

from ...tools.case.chronology.model import Contradiction, Event, Source, Timeline
from ...tools.case.date_uses import USE_HEADINGS, DateUses
from ...tools.case.whatif.model import Cascade, Interval, UnreadDates
from ...tools.citation import Citation
from ...tools.documents.unread import Unread
from ...tools.packs.vocabulary import vocabulary
from ...tools.periods import Period, value_in_words
from ...tools.render import whatif as wording
from ...tools.render.disclaimer import NOT_LEGAL_ADVICE
from ...tools.render.secondary import HEADING
from ...tools.render.unread import INCOMPLETE, unread_line
from ...tools.tdg.model import Edge, Fact, Graph
from ...tools.text.quoting import excerpt, place
from ...tools.text.words import count, iso_in_words, listed, long_date
from .page import Page
from .replies import show_unread_files

_COLUMN = 20
_MOST_QUOTED = 6
_SETTLED = {"correction": "settled by your correction", "finding": "settled by a decision"}


def show_timeline(page: Page, timeline: Timeline) -> None:
    """Show the disputes, then every event with what each document says."""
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
        f"{event.label} [{status}]",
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


def show_cascade(page: Page, cascade: Cascade) -> None:
    """Show the deadlines and dates that a change moves."""
    supposed = cascade.supposed
    if not (cascade.changes or cascade.stale):
        page.text("No correction has moved a date. To try one, add --move WHAT=DATE.")
        show_unread_files(page, cascade.unread)
        return
    for change in cascade.changes:
        if change.cause != "follows":
            page.headline(wording.change_line(change, supposed), "bold")
    _warn_if_incomplete(page, cascade.unread)
    if cascade.deadlines:
        page.heading("Deadlines")
    said = {note.text for change in cascade.deadlines if change.before for note in change.before.notes}
    for deadline in (change for change in cascade.deadlines if not change.after.secondary):
        page.bullets([wording.deadline_line(deadline, supposed)])
        for text in filter(None, [deadline.after.reason, *(note.text for note in deadline.after.notes)]):
            if text not in said:
                page.text(text, indent=4)
                said.add(text)
    others = [change for change in cascade.deadlines if change.after.secondary]
    page.section(HEADING, (wording.deadline_line(change, supposed) for change in others))
    page.heading("Dates that follow")
    following = [change for change in cascade.changes if change.cause == "follows"]
    for change in following:
        page.bullets([wording.change_line(change, supposed)])
        _quote(page, change.citations)
    if not following:
        page.text("No other date moves.", indent=2)
    page.heading("Written dates that would be stale" if supposed else "Written dates that are now stale")
    quoted = [citation for change in following for citation in change.citations]
    for stale in cascade.stale:
        page.bullets([wording.stale_line(stale, supposed)])
        _quote(page, [] if stale.citation in quoted else [stale.citation])
    if not cascade.stale:
        page.text(wording.NO_STALE_DATES, indent=2)
    page.section("Check", cascade.notices)
    show_unread_files(page, cascade.unread)
    page.footnote(f"{wording.NOTHING_STORED if supposed else ''} {NOT_LEGAL_ADVICE}")


def show_interval(page: Page, interval: Interval) -> None:
    """Show how far apart two events are, with quotations."""
    verdict, *rest = interval.sentences
    page.headline(verdict, "bold")
    _warn_if_incomplete(page, interval.unread)
    for sentence in rest:
        page.text(sentence)
    ends = [(endpoint.label, endpoint.citations) for endpoint in (interval.a, interval.b)]
    for heading, citations in (*ends, ("What puts them in order", interval.citations)):
        if citations:
            page.heading(heading)
            _quote(page, citations, indent=2)
    show_unread_files(page, interval.unread)


def show_unread_dates(page: Page, found: UnreadDates) -> None:
    """Show the date-like text that gave no date."""
    page.headline(wording.unread_dates_summary(found), "bold")
    _warn_if_incomplete(page, found.unread)
    for unread_date in found.dates:
        page.gap()
        page.bullets([f"“{unread_date.text}”: {unread_date.reason}"])
        _quote(page, [unread_date.citation])
    if found.without_text:
        page.gap()
        page.text(
            f"Not searched, because the text is not here: {listed(found.without_text)}.", style="yellow"
        )
    show_unread_files(page, found.unread)
    if found.dates:
        page.footnote("If one of these matters, add it to a stored matter with 'actby correct'.")


def show_date_uses(page: Page, found: DateUses) -> None:
    """Show every date under the heading for what became of it."""
    page.headline(f"The papers hold {count(len(found.dates), 'date')}.", "bold")
    for use, heading in USE_HEADINGS.items():
        if alike := [date_use for date_use in found.dates if date_use.use == use]:
            page.heading(heading)
        for date_use in alike:
            page.bullets(
                [f"“{date_use.text}”{f' ({date_use.fact})' if date_use.fact else ''}: {date_use.reason}"]
            )
            _quote(page, [date_use.citation])
    show_unread_files(page, found.unread)
    page.footnote("If one is misread, put it right in a stored matter with 'actby correct'.")


def _quote(page: Page, citations: Iterable[Citation], indent: int = 4) -> None:
    for citation in citations:
        if citation.quote:
            page.quotation(excerpt(citation.quote), place(citation), indent=indent)


def _warn_if_incomplete(page: Page, unread: Sequence[Unread]) -> None:
    if unread:
        page.text(f"{INCOMPLETE} See below.", style="yellow")


def show_graph(page: Page, graph: Graph) -> None:
    """Show one document's facts and the links between them."""
    page.text(f"{graph.document}: {count(len(graph.facts), 'fact')}", style="bold")
    written = f", written {long_date(graph.written)}" if graph.written else ""
    page.text(f"Read as: {graph.document_type.replace('_', ' ')}{written}")
    width = max((len(fact.id) for fact in graph.facts), default=0) + 2
    for fact in graph.facts:
        page.gap()
        event = f": {fact.entity if fact.event == 'other' else vocabulary().label(fact.event)}"
        value = value_in_words(fact.value, fact.raw_text or "Undated")
        page.text(value + event, marker=fact.id.ljust(width), style="bold")
        page.text(_fact_details(fact), indent=width)
        if fact.sentence:
            page.quotation(excerpt(fact.sentence, fact.day), f"page {fact.page or 1}", indent=width)
    page.section("Links", map(_edge_line, graph.dependencies))
    page.section("Notes", graph.notes)


def _fact_details(fact: Fact) -> str:
    stance = f"{fact.stance} by {fact.party}" if fact.party else fact.stance
    readings = [f"or {iso_in_words(other)}" for other in fact.other_readings]
    parts = [stance, "worked out" if fact.derived else None]
    return "; ".join(filter(None, [*parts, *readings, fact.problem]))


def _edge_line(edge: Edge) -> str:
    if edge.period:
        side = "before" if edge.period.startswith("-") else "after"
        days = "" if edge.day_kind == "calendar" else f" ({edge.day_kind} days)"
        relation = f"is {Period.from_iso(edge.period).words}{days} {side}"
    else:
        relation = "ends the period begun by" if edge.kind == "interval" else "comes after"
    return f"{edge.to_id} {relation} {edge.from_id}" + (f': "{edge.trigger}"' if edge.trigger else "")
