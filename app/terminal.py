"""The loop of a chat: take a message or a command, run the turn, show what came of it."""

import io
import json
import os
import re
import shlex
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

from rich.console import Console

from ..agent.conversation.runner import OnEvent
from ..agent.conversation.session import Conversation
from ..agent.intents.examples import example_messages
from ..agent.llm.settings import ModelSettings
from ..tools import clock
from ..tools.case.outcome import Outcome
from ..tools.errors import ActbyError, UsageError
from ..tools.render.disclaimer import NOT_LEGAL_ADVICE
from ..tools.text.words import long_date
from .screen.answers import show_outcome
from .screen.page import Page
from .screen.progress import narrating
from .screen.turns import show_turn

PROMPT = "> "
COMMANDS = {
    "/working": "Show the latest answer in full, with each step and quotation.",
    "/add": "Read more papers: /add PATH...",
    "/help": "Show this.",
    "/quit": "Leave. So does Ctrl-D. Ctrl-C cancels a turn.",
}
_QUIT = ("/quit", "/exit")
_COMMAND = re.compile(r"(/[a-z?]+)(?:\s+(.*))?", re.IGNORECASE | re.DOTALL)


class TerminalChat:
    """A conversation that reads messages from standard input and prints each reply."""

    def __init__(self, conversation: Conversation) -> None:
        self._conversation = conversation
        self._page = Page()
        self._interactive = sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()
        self._notes_shown: set[object] = set()

    def run(self, more_papers: Sequence[Path] = ()) -> bool:
        """Whether all went well. A person sees each failure and goes on, but a script needs telling."""
        self._begin(more_papers)
        earlier = [turn["text"] for turn in self._conversation.turns if turn["role"] == "user"]
        lines = _typed_lines(self._page, earlier) if self._interactive else _piped_lines(self._page)
        failed = False
        try:
            for line in lines:
                if line.strip().lower() in _QUIT:
                    break
                failed |= not self._attempt(line.strip())
                self._page.gap()
        finally:
            if self._conversation.outcome:
                self._page.headline(f"To carry on: actby chat --resume {self._conversation.id}", "dim")
        return self._interactive or not failed

    def _begin(self, more_papers: Sequence[Path]) -> None:
        page, conversation = self._page, self._conversation
        page.text(_model_line(), style="dim")
        page.text(NOT_LEGAL_ADVICE, style="dim")
        page.text("Type /help for help, or /quit to leave. The conversation is saved as you go.", style="dim")
        if more_papers:
            self._turn(partial(conversation.add, more_papers))
        elif self._turn(conversation.open):
            pass
        elif outcome := conversation.outcome:
            self._recap(outcome)
        else:
            page.gap()
            page.text("What happened, and when?")
        page.gap()

    def _recap(self, outcome: Outcome) -> None:
        page, conversation = self._page, self._conversation
        page.heading(f"Resuming conversation {conversation.id}")
        for turn in [turn for turn in conversation.turns if turn["role"] == "user"][-1:]:
            page.text(turn["text"], marker=PROMPT)
        page.gap()
        self._warn_if_stale(outcome)
        show_turn(page, outcome, conversation.pending, self._notes_shown)

    def _warn_if_stale(self, outcome: Outcome) -> None:
        given = next((answer.today for answer in outcome.answers if answer.today), None)
        if given and given != clock.today():
            self._page.text(
                f"This answer was given on {long_date(given)}, and counts its days from then. "
                'Ask "how long have I got?" for today\'s count.',
                style="bold yellow",
            )

    def _attempt(self, line: str) -> bool:
        try:
            self._handle(line)
        except KeyboardInterrupt:
            if not self._interactive:
                raise
            self._page.gap()
            self._page.text("Cancelled. The conversation is as it was.", style="yellow")
        except BrokenPipeError:
            raise
        except ActbyError as error:
            return _complain(str(error))
        except Exception as error:
            if os.environ.get("ACTBY_DEBUG"):
                raise
            return _complain(f"Unexpected {type(error).__name__}: {error}. ACTBY_DEBUG=1 shows where.")
        return True

    def _handle(self, line: str) -> None:
        command = _COMMAND.fullmatch(line)
        if command is None:
            self._turn(partial(self._conversation.say, line))
        elif (name := command[1].lower()) == "/add":
            self._turn(partial(self._conversation.add, _paths(command[2] or "")))
        elif name == "/working":
            self._show_working()
        elif name in ("/help", "/?"):
            self._show_help()
        else:
            raise UsageError(f"There is no command {name}. Type /help to see them.")

    def _turn(self, take: Callable[[OnEvent], Outcome | None]) -> bool:
        with narrating("Working") as on_event:
            outcome = take(on_event)
        if outcome:
            self._page.gap()
            show_turn(self._page, outcome, self._conversation.pending, self._notes_shown)
        return outcome is not None

    def _show_help(self) -> None:
        outcome = self._conversation.outcome
        self._page.heading("Say what happened, correct it, or ask")
        self._page.bullets(example_messages(outcome.answers[0] if outcome and outcome.answers else None))
        self._page.gap()
        self._page.table(["Command", "What it does"], COMMANDS.items())

    def _show_working(self) -> None:
        outcome = self._conversation.outcome
        if outcome is None or not (outcome.answers or outcome.supposed):
            raise UsageError("There is no working yet. Say what happened, and when.")
        self._page.gap()
        self._warn_if_stale(outcome)
        show_outcome(self._page, outcome)


def chat_in_json(conversation: Conversation, more_papers: Sequence[Path] = ()) -> bool:
    """Print one outcome, or one error, for each line of input. Return whether every turn went well."""
    latest = conversation.add(more_papers) if more_papers else conversation.open() or conversation.outcome
    went_well = True
    for line in map(str.strip, _stdin_lines()):
        command = _COMMAND.fullmatch(line)
        name = command and command[1].lower()
        if name in _QUIT:
            break
        try:
            if command and name == "/add":
                latest = conversation.add(_paths(command[2] or ""))
            elif command and not (name == "/working" and latest):
                raise UsageError(f"{name} gives no outcome here. Send a message, /add PATH or /quit.")
            elif not command:
                latest = conversation.say(line)
            result = latest.model_dump(mode="json") if latest else {}
        except ActbyError as error:
            went_well, result = _complain(str(error)), {"error": str(error)}
        print(json.dumps(result | {"conversation": conversation.id}), flush=True)
    return went_well


def _model_line() -> str:
    if settings := ModelSettings.from_env():
        host = urlsplit(settings.base_url).netloc
        return f"Using the model {settings.model}: your messages and papers are sent to {host}."
    return "No model is in use: your messages and papers stay on this machine."


def _paths(text: str) -> list[str]:
    """One path as it stands, spaces and all, or several quoted as a shell would have them."""
    if os.path.exists(whole := os.path.expanduser(text)):  # noqa: PTH110, PTH111
        return [whole]
    try:
        parts = shlex.split(text.replace("\\", "/") if os.name == "nt" else text)
    except ValueError:
        return [whole]
    return [os.path.expanduser(part) for part in parts]  # noqa: PTH111


def _complain(message: str) -> bool:
    sys.stdout.flush()
    Page(Console(stderr=True)).headline(f"actby: {message}", "red")
    return False


def _stdin_lines() -> Iterator[str]:
    """Yield each line of standard input that is not blank."""
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")
    return (line for line in sys.stdin or () if line.strip())


def _piped_lines(page: Page) -> Iterator[str]:
    """One message a line, echoed so that the output reads as a conversation."""
    for line in _stdin_lines():
        page.text(line, marker=PROMPT)
        yield line


def _typed_lines(page: Page, earlier: Iterable[str]) -> Iterator[str]:
    """Until Ctrl-D. History comes from the conversation, so deleting that leaves no copy behind."""
    from prompt_toolkit import PromptSession
    from prompt_toolkit.completion import NestedCompleter, PathCompleter
    from prompt_toolkit.history import InMemoryHistory
    from prompt_toolkit.shortcuts import CompleteStyle

    completions = {name: PathCompleter(expanduser=True) if name == "/add" else None for name in COMMANDS}
    session: PromptSession[str] = PromptSession(
        [("bold", PROMPT)],
        history=InMemoryHistory(list(earlier)),
        completer=NestedCompleter.from_nested_dict(completions),
        complete_while_typing=False,
        complete_style=CompleteStyle.READLINE_LIKE,
    )
    while True:
        try:
            line = session.prompt()
        except KeyboardInterrupt:
            if not session.default_buffer.text:
                page.text("To leave, press Ctrl-D or type /quit.", style="dim")
        except EOFError:
            return
        else:
            if line.strip():
                yield line
