"""A what-if, an interval and the unread dates, on screen."""

from collections.abc import Iterable, Sequence

from ...tools.case.whatif.model import Cascade, Interval, UnreadDates
from ...tools.citation import Citation
from ...tools.documents.unread import Unread
from ...tools.render import whatif as wording
from ...tools.render.disclaimer import NOT_LEGAL_ADVICE
from ...tools.render.secondary import HEADING
from ...tools.render.unread import INCOMPLETE
from ...tools.text.quoting import excerpt, place
from ...tools.text.words import listed
from .page import Page
from .replies import show_unread_files


def show_cascade(page: Page, cascade: Cascade) -> None:
    supposed = cascade.supposed
    if not (cascade.changes or cascade.stale):
        page.text("No correction has moved a date. To try one, add --move WHAT=DATE.")
        show_unread_files(page, cascade.unread)
        return
    for change in cascade.changes:
        if change.cause != "follows":
            page.headline(wording.change_line(change, supposed), "bold")
    _warn(page, cascade.unread)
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
    verdict, *rest = interval.sentences
    page.headline(verdict, "bold")
    _warn(page, interval.unread)
    for sentence in rest:
        page.text(sentence)
    ends = [(endpoint.label, endpoint.citations) for endpoint in (interval.a, interval.b)]
    for heading, citations in (*ends, ("What puts them in order", interval.citations)):
        if citations:
            page.heading(heading)
            _quote(page, citations, indent=2)
    show_unread_files(page, interval.unread)


def show_unread_dates(page: Page, found: UnreadDates) -> None:
    page.headline(wording.unread_dates_summary(found), "bold")
    _warn(page, found.unread)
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


def _quote(page: Page, citations: Iterable[Citation], indent: int = 4) -> None:
    for citation in citations:
        if citation.quote:
            page.quotation(excerpt(citation.quote), place(citation), indent=indent)


def _warn(page: Page, unread: Sequence[Unread]) -> None:
    if unread:
        page.text(f"{INCOMPLETE} See below.", style="yellow")
