"""The file that `actby check` is given: six fields, one of Actby's answers, or a list of them."""

import json
import sys
from pathlib import Path

from pydantic import ValidationError

from ..errors import ActbyError
from ..text.words import listed
from .answer import Answer
from .consistency import Claims, claims_of

_FIX = f"Give one JSON object with {listed(list(Claims.model_fields))}."


def read_claims(file: str) -> list[tuple[str | None, Claims]]:
    """Each set of claims in the file, with the rule that it names."""
    name = "Standard input" if file == "-" else file
    try:
        data = json.loads(sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes())
    except OSError as error:
        raise ActbyError(f"{name} cannot be read: {error.strerror}. Check the path.") from None
    except (ValueError, RecursionError) as error:
        raise ActbyError(f"{name} is not JSON ({error}). {_FIX}") from None
    entries = data.get("answers", [data]) if isinstance(data, dict) else data
    if not isinstance(entries, list) or not entries or not all(map(_holds_claims, entries)):
        raise ActbyError(f"{name} holds no answer to check. {_FIX}")
    return [_claims(entry) for entry in entries]


def _holds_claims(entry: object) -> bool:
    return isinstance(entry, dict) and bool(entry.keys() & Claims.model_fields.keys())


def _claims(entry: dict[str, object]) -> tuple[str | None, Claims]:
    try:
        answer = Answer.model_validate(entry)
    except ValidationError:
        return None, Claims.model_validate(entry)
    # A field that the file states outright is checked as stated, never replaced by a derived one.
    stated = {name: entry[name] for name in ("last_date", "delta_days", "complied") if name in entry}
    return answer.rule, Claims.model_validate(claims_of(answer).model_dump() | stated)
