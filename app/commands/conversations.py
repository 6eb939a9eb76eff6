"""`actby conversations`: the chats that are saved."""

from typing import Annotated

import typer

from ..options import AsJson
from ..output import print_json

app = typer.Typer(help="List saved conversations, or delete one.")


@app.callback(invoke_without_command=True)
def _list_by_default(context: typer.Context) -> None:
    if context.invoked_subcommand is None:
        list_saved()


@app.command("list")
def list_saved(as_json: AsJson = False) -> None:
    """List saved conversations, newest first."""
    from ...agent.history.store import summaries
    from ..screen.page import Page
    from ..screen.turns import show_conversations

    if as_json:
        print_json({"conversations": summaries()})
    else:
        show_conversations(Page(), summaries())


@app.command()
def delete(
    conversation: Annotated[str, typer.Argument(metavar="ID", help="Its id, the start of it, or 'last'.")],
    as_json: AsJson = False,
) -> None:
    """Erase a conversation and its copy of the papers' text. Your own files are left alone."""
    from ...agent.history.store import delete_conversation

    deleted = delete_conversation(conversation)
    if as_json:
        print_json({"deleted": deleted})
    else:
        print(f"Deleted conversation {deleted}.")
