"""`actby chat`: a conversation about one matter."""

from pathlib import Path
from typing import Annotated

import typer

from ...tools.errors import UsageError
from ..options import Matter, Reader, Rule


def chat(
    paths: Annotated[
        list[Path] | None, typer.Argument(metavar="[PATH...]", readable=False, help="Papers to read first.")
    ] = None,
    matter: Matter = None,
    rule: Rule = None,
    reader: Reader = None,
    resume: Annotated[
        str | None,
        typer.Option(metavar="ID", help="Carry on a saved conversation: its id, the start of it, or 'last'."),
    ] = None,
) -> None:
    """Talk a matter through: correct dates, ask why, try what-ifs."""
    from ..screen.progress import working

    if resume is not None and rule:
        raise UsageError("--rule is for a new conversation. In a resumed one, ask about the other claim.")
    with working("Starting"):
        from ...agent.conversation.session import Conversation
        from ..terminal.chat import Chat

    if resume is None:
        went_well = Chat(Conversation.start(paths or (), rule, reader, matter)).run()
    else:
        went_well = Chat(Conversation.resume(resume, reader, matter)).run(paths or ())
    if not went_well:
        raise typer.Exit(1)
