"""What a statute was found to say, and what to do with the draft."""

import shlex
from pathlib import Path

from ...tools.drafting.model import Findings
from ...tools.drafting.writing import describe_period, statute_quote
from ...tools.packs.catalogue import home_folder, own_packs
from ...tools.packs.schema import Pack
from ...tools.text.quoting import place
from .packs import COUNTING, example_line, version_line
from .page import Page


def show_findings(page: Page, findings: Findings, out: Path) -> None:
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
    if findings.others:
        page.heading("Other periods (use one with --pick N)")
        page.bullets(map(describe_period, findings.others))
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
    page.headline(f"Confirmed {pack.id}.", "bold")
    pause = [f"{pack.pause.service} conciliation pauses the clock."] if pack.pause else []
    page.bullets([*map(version_line, pack.versions), *pause, *map(example_line, pack.examples)])
    page.gap()
    if not any(pack_file.path.resolve() == file.resolve() for pack_file in own_packs()):
        page.text(f"To use it, move it to {home_folder()}, or set ACTBY_PACKS to its folder.")
    page.text(f"Then: actby deadline --rule {pack.id} --anchor DATE", style="dim")
