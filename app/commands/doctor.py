"""`actby doctor`: is the model set up properly?"""

import typer

from ...agent.llm.checkup import Checkup
from ...agent.llm.settings import ModelSettings
from ...tools.text.words import listed
from ..options import AsJson
from ..output import print_result
from ..screen.page import Page
from ..screen.progress import working


def doctor(as_json: AsJson = False) -> None:
    """Check the model endpoint, and say what to fix.

    Tries the endpoint, the model, structured output, tool calling and the context size with fixed test
    texts. No case paper is sent. The exit code is 1 when a check fails.
    """
    checkup = Checkup()
    if settings := ModelSettings.from_env():
        with working("Trying the model"):
            from ...agent.llm.doctor import examine

            checkup = examine(settings)
    print_result(checkup, as_json, _show)
    if not checkup.ok:
        raise typer.Exit(1)


def _show(page: Page, checkup: Checkup) -> None:
    if checkup.model is None:
        page.headline("No model is set, so nothing was sent. Actby reads with its own rules.", "bold")
        page.gap()
        page.text("To use a model, set ACTBY_MODEL to its name, with:")
        page.bullets(
            [
                "OPENAI_API_KEY, for OpenAI; or",
                "OPENAI_BASE_URL, for another server (http://localhost:11434/v1 for Ollama).",
            ]
        )
        return
    if failed := [check.name for check in checkup.checks if check.status == "fail"]:
        page.headline(f"Not ready: {listed(failed)} failed.", "bold red")
    elif weak := [check.name for check in checkup.checks if check.status == "warn"]:
        page.headline(f"{checkup.model} is usable, with a warning on {listed(weak)}.", "bold yellow")
    else:
        page.headline(f"{checkup.model} is ready.", "bold green")
    page.gap()
    page.table(("Check", "Result", "Finding"), [(c.name, c.status, c.finding) for c in checkup.checks])
    fixes = [f"{check.name.capitalize()}: {check.fix}" for check in checkup.checks if check.fix]
    page.section("What to fix", fixes)
    page.footnote("This tests the connection, not how well the model reads.")
