"""The `actby` command: its subcommands, and how it ends."""

import gc
import io
import os
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import Annotated

import typer

from ..tools.errors import ActbyError, UsageError

FAILURE, WRONG_USAGE, INTERRUPTED = 1, 2, 130

# Each command's module in commands/, and its line in `actby --help`, which imports none of them.
# The module holds a function of the command's name, or a group named `app`.
_COMMANDS = {
    "ask": ("papers", "Ask in your own words, with or without papers."),
    "chat": ("chat", "Talk a matter through: correct dates, ask why, try what-ifs."),
    "serve": ("servers", "Open the workbench in your browser."),
    "mcp": ("servers", "Give an MCP assistant exact deadlines."),
    "review": ("papers", "Read one matter's papers and give each deadline."),
    "batch": ("batch", "Review a folder of matters."),
    "deadline": ("deadline", "Work out the last day from dates that you know."),
    "timeline": ("papers", "Merge the papers into one chronology, and show where they disagree."),
    "whatif": ("papers", "Move a date and show everything that moves with it."),
    "between": ("papers", "Say how far apart two events are, and which came first."),
    "dates": ("papers", "Show what became of every date in the papers, and why."),
    "unread": ("papers", "List text that looks like a date but was not read as one."),
    "export": ("export", "Write a calendar file, a chronology or a report."),
    "verify": ("casefile", "Check a case file's hashes and dates against the original papers."),
    "extract": ("papers", "Show every date in a document, and what it belongs to."),
    "check": ("check", "Check that an answer agrees with itself (K1-K5)."),
    "doctor": ("doctor", "Check the model endpoint, and say what to fix."),
    "matter": ("matter", "Keep a matter's papers, corrections and conversations."),
    "correct": ("correct", "Correct a stored matter's facts, or undo a correction."),
    "casefile": ("casefile", "Write a matter as a portable case file, or show the file's schema."),
    "conversations": ("chat", "List saved conversations, or delete one."),
    "rules": ("rules", "List, show and check the time limits, or draft a new one from a statute."),
    "eval": ("evaluate", "Measure Actby, or a model, on the paper's experiments or your own cases."),
}


def build_app(only: str | None = None) -> typer.Typer:
    """Build the command line. With `only`, the other commands are listed but not imported."""
    app = typer.Typer(
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        add_completion=False,
        context_settings={"help_option_names": ["-h", "--help"]},
        epilog='Start with: actby ask "I was dismissed on 3 November. How long have I got?"',
    )
    app.callback(invoke_without_command=True)(_root)
    for name, (module_name, summary) in _COMMANDS.items():
        if only not in (None, name):
            app.command(name, help=summary)(lambda: None)
        elif hasattr(module := import_module(f".commands.{module_name}", __package__), name):
            app.command(name)(getattr(module, name))
        else:
            app.add_typer(module.app, name=name, help=summary)
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"actby {version('actby')}")
        raise typer.Exit


def _root(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """The last day to file, from your own papers, with working you can check."""
    if context.invoked_subcommand is None:
        print(context.get_help())


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command and give its exit code. Any failure is one line on standard error."""
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    try:
        app = build_app(next((word for word in arguments if not word.startswith("-")), ""))
        code = app(arguments, prog_name="actby", standalone_mode=False)
        sys.stdout.flush()
    except (KeyboardInterrupt, typer.Abort):
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes again on exit, and would complain about the same pipe.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILURE
    except typer.TyperException as error:
        return _fail(_with_help_hint(error), error.exit_code)
    except ActbyError as error:
        return _fail(str(error), WRONG_USAGE if isinstance(error, UsageError) else FAILURE)
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}." if error.filename else f"{error}.", FAILURE)
    except Exception as error:
        if os.environ.get("ACTBY_DEBUG"):
            raise
        return _fail(f"Unexpected {type(error).__name__}: {error}. ACTBY_DEBUG=1 shows where.", FAILURE)
    return code if isinstance(code, int) else 0


def main() -> None:
    """Run the command in `sys.argv`, and exit with its code."""
    # A terminal that cannot show a character must not lose the answer.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    # Imports make many objects that last. Sweeping them, then and at exit, slows a short command.
    gc.set_threshold(50_000)
    # Pydantic would search every installed package for plugins, and Actby uses none.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    code = run()
    gc.freeze()
    if code == INTERRUPTED or any(thread.name == "actby-turn" for thread in threading.enumerate()):
        # Python would wait here for a cancelled model call to finish.
        with suppress(OSError):
            sys.stdout.flush()
        os._exit(code)
    sys.exit(code)


def _with_help_hint(error: typer.TyperException) -> str:
    command = getattr(getattr(error, "ctx", None), "command_path", "actby")
    message = error.format_message()
    return f"{message}{'' if message.endswith(('.', '?', '?)')) else '.'} See '{command} --help'."


def _fail(message: str, code: int) -> int:
    from ..tools.text.quoting import one_line

    with suppress(OSError):
        print(f"actby: {one_line(message)}", file=sys.stderr)
    return code
