"""Stored matters on screen: the list, one matter's facts, what was added, and the log."""

import shlex
from collections.abc import Sequence
from datetime import datetime

from ...agent.matters import Added, MatterStatus, Overview
from ...tools.case.case import Case
from ...tools.case.confirming import next_unchecked, why_unconfirmable
from ...tools.case.correcting import still_given_by
from ...tools.case.correction import Correction
from ...tools.case.references import fact_name
from ...tools.case.store.files import Addition, StoredFile
from ...tools.case.store.log import Entry
from ...tools.packs.vocabulary import vocabulary
from ...tools.periods import value_in_words
from ...tools.render.headline import headline
from ...tools.render.unread import INCOMPLETE, unread_note
from ...tools.tdg.model import Fact
from ...tools.tdg.tags import Tag
from ...tools.text.quoting import excerpt
from ...tools.text.words import count, listed, long_date
from .answers import show_headlines
from .page import Page


def show_overviews(page: Page, overviews: Sequence[Overview]) -> None:
    """List the stored matters, each with its leading deadline."""
    if not overviews:
        page.text("There are no stored matters. Start one with 'actby matter new NAME PATH...'.")
    for number, overview in enumerate(overviews):
        if number:
            page.gap()
        page.text(overview.matter.name, style="bold")
        if overview.problem:
            page.text(overview.problem, indent=2, style="red")
            continue
        show_headlines(page, list(filter(None, [overview.answer, overview.sooner])))
        unread = f", {overview.unread} not read" if overview.unread else ""
        told = f", {count(overview.messages, 'message')}" if overview.messages else ""
        held = f"{count(overview.documents, 'document')}{unread}{told}"
        page.text(f"{held}, {count(overview.corrections, 'correction')}", indent=2, style="dim")


def show_status(page: Page, status: MatterStatus, heading: str) -> None:
    """Show a matter's deadlines, notices and unapplied corrections."""
    answers, stale = status.answers, status.unmatched
    if answers:
        page.heading(heading)
        if status.case.unread:
            page.text(INCOMPLETE, indent=2, style="yellow")
    show_headlines(page, answers)
    page.warnings(status.notices, indent=2)
    if answers and not why_unconfirmable(next_unchecked(answers)):
        command = f"actby correct {shlex.quote(status.matter.name)} confirm"
        page.text(f"If the unchecked facts are right: {command}", indent=2, style="dim")
    page.section(
        "Corrections that no longer match the papers, and are not applied",
        (f"{correction.number}: {correction.words}" for correction in stale),
    )


def show_correction(page: Page, entry: Entry, before: MatterStatus, after: MatterStatus) -> None:
    """Show a new log entry, and the deadlines before and after it."""
    show_log(page, [entry], [])
    moved = [headline(answer) for answer in before.answers] != [headline(answer) for answer in after.answers]
    if moved:
        page.heading("Before")
        show_headlines(page, [answer for answer in before.answers if not answer.secondary])
    show_status(page, after, "Now" if moved else "No deadline has moved")
    if entry.correction and (names := still_given_by(after.case, entry.correction)):
        page.gap()
        page.text(f"That date is still given by {listed(names)}. If it is wrong there too, reject it there.")


def show_added(page: Page, added: Added) -> None:
    """Say what became of each file that was added."""
    for addition in added.files:
        if addition.status != "unread":
            page.text(_addition(addition))
        page.warnings(map(unread_note, addition.unread))
    page.warnings(added.notices)


def show_papers(page: Page, files: Sequence[StoredFile], case: Case) -> None:
    """List a matter's files and the facts in each."""
    page.heading("Files and messages" if any(file.is_message for file in files) else "Files")
    told = {
        document.name: f': "{excerpt(document.text)}"' for document in case.documents if document.is_question
    }
    page.bullets(f"{file.name}, added {_day(file.added)}{told.get(file.name, '')}" for file in files)
    if not files:
        page.text("None yet. Add some with 'actby matter add'.", indent=2)
    page.warnings(map(unread_note, case.unread), indent=2)
    for graph in case.corrected_graphs():
        if graph.facts:
            page.heading(f"Facts in {graph.document}")
        for fact in graph.facts:
            # Quoted as a shell needs it, and never wrapped, so that it can be copied.
            page.headline(f"{shlex.quote(fact_name(fact))} {_fact(fact)}", "")
            if fact.sentence:
                page.text(f'"{excerpt(fact.sentence, fact.day)}"', indent=4, style="dim")


def show_log(page: Page, entries: Sequence[Entry], stale: Sequence[Correction]) -> None:
    """List the corrections, marking those that are undone or no longer apply."""
    if not entries:
        page.text("No corrections have been made.")
    lapsed = {correction.number for correction in stale}
    for entry in entries:
        words = entry.correction.words if entry.correction else f"Undid correction {entry.undoes}."
        page.text(words, marker=f"{entry.number}. ".rjust(5), style="dim" if entry.undone_by else "")
        details = [
            f"{_day(entry.time)}, {entry.time.astimezone():%H:%M}.",
            f"Undone by {entry.undone_by}." if entry.undone_by else "",
            "Not applied: it no longer matches the papers." if entry.number in lapsed else "",
            f"Reason: {entry.reason}" if entry.reason else "",
        ]
        page.text(" ".join(details), indent=5, style="dim")


def _addition(file: Addition) -> str:
    if file.status == "unchanged":
        return f"Already held: {file.name}{'' if file.stored_as == file.name else f', as {file.stored_as}'}."
    if file.status == "added" and file.stored_as != file.name:
        return (
            f"Added {file.name} as {file.stored_as}: the matter has another file of that name, from another "
            "folder. If this replaces it, use 'actby matter remove'."
        )
    verb = {"added": "Added", "replaced": "Replaced", "reread": "Read again:"}[file.status]
    brought = f", with {count(file.corrections, 'correction')}" if file.corrections else ""
    return f"{verb} {file.stored_as}{brought}."


def _fact(fact: Fact) -> str:
    marks = [
        fact.stance if fact.stance != "stated" else "",
        "checked by you" if {Tag.CORRECTION, Tag.REVIEWED} & set(fact.tags) else "",
        "worked out" if fact.derived else "",
        "doubtful" if fact.problem or fact.other_readings else "",
    ]
    said = ", ".join(filter(None, marks))
    event = "" if fact.event == "other" else f": {vocabulary().label(fact.event)}"
    return f"{value_in_words(fact.value)}{event}{f' ({said})' if said else ''}"


def _day(time: datetime) -> str:
    return long_date(time.astimezone().date())
