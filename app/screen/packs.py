"""Rule packs in words, and the drafts that are made from a statute."""

import shlex
from pathlib import Path

from ...tools.drafting.checking import PackCheck
from ...tools.drafting.model import Findings
from ...tools.drafting.writing import describe_period, statute_quote
from ...tools.packs.catalogue import PackFile, home_folder, own_packs
from ...tools.packs.files import UNCONFIRMED_DAY
from ...tools.packs.listing import by_jurisdiction, jurisdiction_name, periods_of
from ...tools.packs.schema import Example, Pack, Pause, ServiceMethod, Version
from ...tools.tdg.model import Graph
from ...tools.text.quoting import place
from ...tools.text.words import MONTHS, count, listed, long_date
from .page import Page

COUNTING = {
    "inclusive": "counting the starting day",
    "exclusive": "leaving out the starting day",
    "clear": "leaving out the starting day and the day of the step",
}
_ROLLS = {
    "none": "A {closed} does not extend it",
    "next_open": "A last day on a {closed} moves to the next open day",
    "arguable": "A last day on a {closed} arguably moves to the next open day, but do not rely on that",
}
_DRAFT = "This is a draft. It gives no deadline until it is confirmed: see 'actby rules confirm --help'."


def show_packs(page: Page, packs: list[Pack], own: list[PackFile]) -> None:
    """List the time limits by jurisdiction, then any pack files not in use."""
    yours = {pack_file.path.stem for pack_file in own if not pack_file.problem}
    width = max(len(pack.id) for pack in packs) + 2
    for number, (name, group) in enumerate(by_jurisdiction(packs).items()):
        if number:
            page.gap()
        page.text(name, style="bold")
        for pack in group:
            line = f"{pack.title}{' (your own)' if pack.id in yours else ''}: {periods_of(pack)}"
            page.text(line, indent=2, marker=pack.id.ljust(width))
    unused = [f"{file.path}{' (a draft)' if file.pack else ''}" for file in own if file.problem]
    page.section("Not in use ('actby rules check' says why)", unused)
    page.footnote("For the detail and sources: actby rules show RULE")


def show_pack(page: Page, pack: Pack) -> None:
    """Show one time limit in full."""
    _title(page, pack)
    extension = pack.extension
    sections = {
        "What it covers": [f"{pack.scope.covers}."] if pack.scope.covers else [],
        "What it does not cover": [f"{matter.title}. {matter.limit}" for matter in pack.scope.excludes],
        "Time runs from": _start(pack),
        "The limit": [*map(version_line, pack.versions), *_last_day(pack)],
        "Take care": list(pack.cautions),
        "When a document counts as served": [_service(name, way) for name, way in pack.service.items()],
        "Conciliation": _pause(pack.pause) if pack.pause else [],
        "If it is late": [f"Time can be extended if {extension.test} ({extension.source})."]
        if extension
        else [],
        "Not confirmed": [f"{s.supports} ({s.cite})." for s in pack.sources if not s.confirmed],
        "Examples": [example_line(example) for example in pack.examples],
        "Sources": [f"{s.cite}: {s.supports}" for s in pack.sources if s.confirmed],
    }
    for heading, lines in sections.items():
        page.section(heading, (line[0].upper() + line[1:] for line in lines))


def show_pack_graph(page: Page, pack: Pack, version: Version, graph: Graph) -> None:
    """Show a time limit as a graph of two facts."""
    _title(page, pack)
    (start, end), (edge,) = graph.facts, graph.dependencies
    page.gap()
    page.text(f"{start.entity} ({start.role}, {start.event})", marker="f1  ", style="bold")
    page.text(f"{edge.kind}, {edge.period or 'as given'}: {edge.trigger}", marker=" |  ")
    page.text(version_line(version), marker=" v  ")
    page.text(f"{end.entity} ({end.role})", marker="f2  ", style="bold")
    page.footnote("The graph leaves out any pause, closed day or cut-off time.")
    if pack.versions[1:]:
        page.text(f"The period is {periods_of(pack)}. Choose with --on DATE.", style="dim")


def show_checks(page: Page, checks: "list[PackCheck]") -> None:
    """Show which packs failed their examples."""
    failed = [pack_check for pack_check in checks if pack_check.status == "failed"]
    ran = count(sum(pack_check.examples for pack_check in checks), "example")
    if failed:
        page.headline(f"{len(failed)} of {count(len(checks), 'pack')} failed ({ran} run).", "bold red")
    else:
        page.headline(f"{count(len(checks), 'pack')} passed ({ran} run).", "bold green")
    for pack_check in failed:
        page.heading(f"{pack_check.id} ({pack_check.file})")
        page.bullets(pack_check.faults)


def _title(page: Page, pack: Pack) -> None:
    page.text(f"{pack.title} ({pack.id})", style="bold")
    where = jurisdiction_name(pack.jurisdiction)
    page.text(f"{pack.provision}. {where}. Law as at {long_date(pack.law_checked)}.")
    if pack.draft:
        page.text(_DRAFT, style="yellow")


def _start(pack: Pack) -> list[str]:
    anchor = pack.anchor
    series = " In a series, the last one counts." if anchor.series else ""
    lines = [f"{anchor.name}: {anchor.plain} ({anchor.source}).{series}"]
    if later := anchor.or_later:
        lines.append(
            f"Or, if later, {later.plain}{f', but only if {later.only_if}' if later.only_if else ''}."
        )
    if anchor.midnight_source:
        lines.append(f"If it came at the stroke of midnight, its own day counts ({anchor.midnight_source}).")
    return [*lines, *filter(None, [anchor.early_claim])]


def version_line(version: Version) -> str:
    """Describe one version's period, counting and start date."""
    first = version.in_force_from
    since = f", if time starts on or after {long_date(first)}" if first and first != UNCONFIRMED_DAY else ""
    back = " counted backwards" if version.direction == "before" else ""
    return f"{version.words}{back}, {COUNTING[version.counting]}{since} ({version.source})."


def _last_day(pack: Pack) -> list[str]:
    roll = _ROLLS[pack.roll.rule].format(closed=f"weekend or {pack.working_calendar.holiday}")
    if pack.versions[-1].direction == "before":
        roll = roll.replace("next open", "previous open")
    lines = [f"{roll} ({pack.roll.source})."]
    yearly = [f"{int(day[3:])} {MONTHS[int(day[:2]) - 1]} each year" for day in pack.roll.closed_yearly]
    if closed := [*yearly, *map(long_date, pack.closed)]:
        lines.append(f"Also closed: {listed(closed)}.")
    if pack.cutoff:
        lines.append(f"Time ends at {pack.cutoff.time:%H:%M} on the last day ({pack.cutoff.source}).")
    return lines


def _service(name: str, way: ServiceMethod) -> str:
    unit = "working day" if way.days == "working" else "day"
    when = f"{count(way.after, unit)} later" if way.after else "the same day"
    closed = ", or the next open day if that is closed" if way.next_open else ""
    return f"{way.plain.rstrip(',')} (--served-by {name}): {when}{closed} ({way.source}). {way.caution or ''}"


def _pause(pause: Pause) -> list[str]:
    return [
        f"Contacting {pause.service} in time pauses the clock, from the day after {pause.start_name} "
        f"to {pause.end_name}, the certificate's date ({pause.sources.statute}).",
        f"At least {pause.floor.words} is left after {pause.end_name} ({pause.sources.floor}).",
        f"Contact after the limit has run out adds nothing ({pause.sources.after_expiry}).",
        f"Only the first certificate counts ({pause.sources.first_certificate}).",
    ]


def example_line(example: Example) -> str:
    """Describe a worked example's dates and last day."""
    start = f"sent ({example.served_by})" if example.served_by else "start"
    given = {start: example.anchor, "later event": example.later_event, "Day A": example.day_a}
    given["Day B"] = example.day_b
    parts = [f"{name} {long_date(day)}" for name, day in given.items() if day]
    parts += filter(None, [example.period and example.period.words, example.place])
    parts += [f"closed {long_date(day)}" for day in example.closed]
    arguable = f", arguably {long_date(example.arguable_until)}" if example.arguable_until else ""
    return f"{example.name}: {', '.join(parts)}; last day {long_date(example.deadline)}{arguable}."


def show_findings(page: Page, findings: Findings, out: Path) -> None:
    """Show what a statute was found to say, and how to confirm the draft."""
    limit, discretion, pause = findings.limit, findings.discretion, findings.conciliation
    page.headline(f"Drafted {out} from {findings.provision}. It is not yet confirmed.", "bold")
    counting = f"{limit.counting}, {COUNTING[limit.counting or 'exclusive']}"
    rows = [
        (f"Period: {limit.words}", limit.citation),
        (f"Starting event: {limit.event or 'a new one'}", limit.start_citation),
        (f"Counting: probably {counting}", limit.counting_citation),
        ("In a series, the last counts", findings.series),
        (f"Late claims: {discretion and discretion.name}", discretion and discretion.citation),
        (
            f"Conciliation: {'pauses the clock' if pause and pause.include else 'mentioned'}",
            pause and pause.citation,
        ),
    ]
    for label, citation in rows:
        if citation:
            page.heading(label)
            page.quotation(statute_quote(citation), place(citation), indent=2)
    page.section("Other periods (use one with --pick N)", map(describe_period, findings.others))
    page.heading("Before it can give a deadline")
    asks = [
        "Confirm the counting. An interpretation Act or a ruling can override the words.",
        "Give the dates in force. If the period has changed since this text, add --change DATE=PERIOD.",
    ]
    page.bullets([*asks, *findings.doubts])
    page.gap()
    command = f"actby rules confirm {shlex.quote(str(out))} --counting {limit.counting} --in-force-from DATE"
    page.headline(command, "cyan")


def show_confirmed(page: Page, pack: Pack, file: Path) -> None:
    """Show a confirmed pack, and how to use it."""
    page.headline(f"Confirmed {pack.id}.", "bold")
    pause = [f"{pack.pause.service} conciliation pauses the clock."] if pack.pause else []
    page.bullets([*map(version_line, pack.versions), *pause, *map(example_line, pack.examples)])
    page.gap()
    if not any(pack_file.path.resolve() == file.resolve() for pack_file in own_packs()):
        page.text(f"To use it, move it to {home_folder()}, or set ACTBY_PACKS to its folder.")
    page.text(f"Then: actby deadline --rule {pack.id} --anchor DATE", style="dim")
