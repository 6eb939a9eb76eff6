"""Finding the JSON answer in a reply that may think aloud first."""

import json
import re
from contextlib import suppress
from typing import Any

_OPENING = re.compile(r'\{\s*"')


def last_flat_object(reply: str) -> dict[str, Any]:
    """The last JSON object that holds no other. Empty if there is none."""
    decoder = json.JSONDecoder(strict=False)
    for opening in reversed(list(_OPENING.finditer(reply))):
        with suppress(ValueError, RecursionError):
            found, _ = decoder.raw_decode(reply, opening.start())
            if not any(isinstance(value, dict) for value in found.values()):
                return found
    return {}
