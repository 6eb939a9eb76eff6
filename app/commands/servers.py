"""`actby serve` and `actby mcp`: the workbench for a browser, and the tools for an assistant."""

import json
import sys
import webbrowser
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from threading import Thread
from typing import Annotated

import typer

from ...tools.errors import ActbyError
from ...tools.text.words import listed
from ..options import AsJson, path_argument


def serve(
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help="The port. 0 picks a free one.")
    ] = 8642,
    host: Annotated[
        str, typer.Option(metavar="H", help="The address. By default, only this machine can connect.")
    ] = "127.0.0.1",
    no_open: Annotated[bool, typer.Option("--no-open", help="Do not open a browser.")] = False,
    as_json: AsJson = False,
) -> None:
    """Open the workbench in your browser."""
    _require("serve", "fastapi", "uvicorn", "python-multipart")
    from ..web.guards import is_loopback
    from ..web.server import Workbench

    workbench = Workbench(host, port)
    if not is_loopback(host):
        print(
            f"actby: warning: other machines can reach {host}, and the papers and token travel unencrypted. "
            "Leave --host out unless you trust the whole network.",
            file=sys.stderr,
        )
    if as_json:
        print(json.dumps({"url": workbench.url, "token": workbench.token, "link": workbench.link}))
    else:
        print(f"The workbench is at {workbench.link}")
        print("That link opens your papers, so keep it to yourself. Ctrl-C stops it.")
    sys.stdout.flush()
    if not no_open:
        # A browser that runs in the terminal would otherwise hold up the server that it waits for.
        Thread(target=webbrowser.open, args=[workbench.link], daemon=True).start()
    with suppress(KeyboardInterrupt):
        workbench.run()


def mcp(
    folders: Annotated[
        list[Path] | None, path_argument("[FOLDER...]", "The only folders that it may read.")
    ] = None,
    matters: Annotated[bool, typer.Option("--matters", help="Let it read your stored matters too.")] = False,
) -> None:
    """Give an MCP assistant exact deadlines.

    It speaks the Model Context Protocol on standard input and output, and never uses a model itself.
    """
    _require("mcp", "mcp")
    from ..mcp.server import serve

    serve([path.expanduser() for path in folders or []], stored_matters=matters)


def _require(command: str, *packages: str) -> None:
    if missing := [package for package in packages if find_spec(package.replace("-", "_")) is None]:
        raise ActbyError(
            f"'actby {command}' needs {listed(missing)}. Install with: pip install -U {' '.join(missing)}"
        )
