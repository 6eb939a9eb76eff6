"""The user's messages, typed or piped."""

import io
import sys
from collections.abc import Iterable, Iterator

from ..screen.page import Page

PROMPT = "> "


def is_interactive() -> bool:
    return sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()


def stdin_lines() -> Iterator[str]:
    """Yield each line of standard input that is not blank."""
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")
    return (line for line in sys.stdin or () if line.strip())


def piped_lines(page: Page) -> Iterator[str]:
    """One message a line, echoed so that the output reads as a conversation."""
    for line in stdin_lines():
        page.text(line, marker=PROMPT)
        yield line


def typed_lines(page: Page, earlier: Iterable[str], commands: Iterable[str]) -> Iterator[str]:
    """Until Ctrl-D. History comes from the conversation, so deleting that leaves no copy behind."""
    from prompt_toolkit import PromptSession
    from prompt_toolkit.completion import NestedCompleter, PathCompleter
    from prompt_toolkit.history import InMemoryHistory
    from prompt_toolkit.shortcuts import CompleteStyle

    completions = {name: PathCompleter(expanduser=True) if name == "/add" else None for name in commands}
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
