"""The options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, Literal

import typer


def path_argument(metavar: str, help: str) -> Any:
    """Declare a path argument. Typer does not check it, since Actby reports an unreadable file itself."""
    return typer.Argument(metavar=metavar, readable=False, help=help)


AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else, on standard output.")]
Rule = Annotated[
    str | None,
    typer.Option(metavar="ID", help="Answer for this rule only. By default, for each claim that is raised."),
]
Where = Annotated[
    str | None,
    typer.Option("--place", metavar="PLACE", help="Where the matter arises, such as Scotland or Belfast."),
]
Reader = Annotated[
    Literal["rules", "model", "both"] | None,
    typer.Option(help="Who reads the text. With no model set, the rule reader does."),
]
Matter = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Work on this stored matter, with its corrections."),
]
Papers = Annotated[list[Path] | None, path_argument("[PATH...]", "The matter's files or folders.")]


def command_group(default: Callable[[], None]) -> typer.Typer:
    """Return a group of commands that runs `default` when none of them is named."""
    group = typer.Typer()

    @group.callback(invoke_without_command=True)
    def run_default(context: typer.Context) -> None:
        if context.invoked_subcommand is None:
            default()

    return group
