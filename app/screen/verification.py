"""What `actby verify` found, on screen."""

from ...tools.case.casefile.verifying import Checked, Verification
from ...tools.render.unread import unread_line
from ...tools.text.words import count
from .page import Page


def show_verification(page: Page, result: Verification) -> None:
    if result.ok:
        page.headline("The case file matches the originals.", "bold green")
    else:
        page.headline("The case file does not match the originals.", "bold red")
    page.gap()
    for checked in result.documents:
        page.text(f"{checked.document}: {_finding(checked)}", marker="- ")
        for line in (*checked.problems, *checked.remarks):
            page.text(line, indent=4)
    if result.corrections:
        page.gap()
        page.text(f"It also holds {count(result.corrections, 'correction')}, which no original can confirm.")
    if result.not_in_case_file:
        page.heading("Changed, or not in the case file")
        page.bullets(result.not_in_case_file)
    if result.unread:
        page.heading("Not read")
        page.bullets(map(unread_line, result.unread))


def _finding(checked: Checked) -> str:
    return {
        "match": f"matches {checked.original} ({count(checked.facts, 'fact')}).",
        "mismatch": f"has the hash of {checked.original}, but its facts differ.",
        "no_original": "no original has its hash. It is missing, or its text has changed.",
        "user_given": "the user's own words, which have no original.",
    }[checked.status]
