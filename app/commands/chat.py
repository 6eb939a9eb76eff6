"""`actby chat` and `actby conversations`. Each loads LangGraph only when it runs."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ...tools.errors import UsageError
from ..options import AsJson, Matter, Reader, Rule, command_group, path_argument
from ..output import print_done, print_result
from ..screen.progress import working


def chat(
    paths: Annotated[list[Path] | None, path_argument("[PATH...]", "Papers to read first.")] = None,
    matter: Matter = None,
    rule: Rule = None,
    reader: Reader = None,
    resume: Annotated[
        str | None,
        typer.Option(metavar="ID", help="Carry on a saved conversation: its id, the start of it, or 'last'."),
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Read one message a line, and print one outcome a line as JSON.")
    ] = False,
) -> None:
    """Talk a matter through: correct dates, ask why, try what-ifs."""
    if resume is not None and rule:
        raise UsageError("--rule is for a new conversation. In a resumed one, ask about the other claim.")
    with working("Starting"):
        from ...agent.conversation.session import Conversation
        from ..terminal import TerminalChat, chat_in_json

    if resume is None:
        conversation, paths = Conversation.start(paths or (), rule, reader, matter), None
    else:
        conversation = Conversation.resume(resume, reader, matter)
    run = partial(chat_in_json, conversation) if as_json else TerminalChat(conversation).run
    if not run(paths or ()):
        raise typer.Exit(1)


app = command_group(default=lambda: list_saved())


@app.command("list")
def list_saved(as_json: AsJson = False) -> None:
    """List saved conversations, newest first."""
    from ...agent.history.store import summaries
    from ..screen.turns import show_conversations

    saved = summaries()
    print_result(saved, as_json, show_conversations, {"conversations": saved})


@app.command()
def delete(
    conversation: Annotated[str, typer.Argument(metavar="ID", help="Its id, the start of it, or 'last'.")],
    as_json: AsJson = False,
) -> None:
    """Erase a conversation and its copy of the papers' text. Your own files are left alone."""
    from ...agent.history.store import delete_conversation

    deleted = delete_conversation(conversation)
    print_done(f"Deleted conversation {deleted}.", as_json, deleted=deleted)
