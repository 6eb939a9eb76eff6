"""Libraries that only one command needs."""

from importlib.util import find_spec

from ..tools.errors import ActbyError
from ..tools.text.words import listed


def require(command: str, *packages: str) -> None:
    if missing := [each for each in packages if find_spec(each.replace("-", "_")) is None]:
        raise ActbyError(
            f"'actby {command}' needs {listed(missing)}. Install with: pip install -U {' '.join(missing)}"
        )
