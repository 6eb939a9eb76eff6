"""Libraries that only one command needs."""

from importlib.util import find_spec

from ..tools.errors import ActbyError
from ..tools.text.words import listed


def require(command: str, *packages: str) -> None:
    if missing := [package for package in packages if find_spec(package.replace("-", "_")) is None]:
        raise ActbyError(
            f"'actby {command}' needs {listed(missing)}. Install with: pip install -U {' '.join(missing)}"
        )
