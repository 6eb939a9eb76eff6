"""`actby mcp`: the deterministic tools, for an assistant."""

from pathlib import Path
from typing import Annotated

import typer

from ..libraries import require


def mcp(
    folders: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FOLDER...]", readable=False, help="The only folders that it may read."),
    ] = None,
    matters: Annotated[bool, typer.Option("--matters", help="Let it read your stored matters too.")] = False,
) -> None:
    """Give an MCP assistant exact deadlines.

    It speaks the Model Context Protocol on standard input and output, and never uses a model itself.
    """
    require("mcp", "mcp")
    from ..mcp.server import serve

    serve([path.expanduser() for path in folders or []], stored_matters=matters)
