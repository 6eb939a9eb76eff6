"""Reading and validating one pack file. Every error names the file, the key and the fix."""

import tomllib
from datetime import date
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from ..errors import ActbyError
from .parts import RULEPACKS
from .schema import Pack

if TYPE_CHECKING:
    from pydantic_core import ErrorDetails

SHIPPED = RULEPACKS / "limits"
# A draft's `in_force_from`, until a person gives the real one.
UNCONFIRMED_DAY = date.max
_MOST_SHOWN = 5
_FIXES = {
    "date_type": "write a date without quotation marks, such as 2026-10-01",
    "time_type": "write a time without quotation marks, such as 16:00:00",
    "bool_type": "write true or false, without quotation marks",
    "int_type": "write a whole number, without quotation marks",
    "string_type": "write text in quotation marks",
    "tuple_type": "write a list in square brackets, or head each entry with double ones, as in [[versions]]",
    "model_type": "write a table of keys, under a heading in square brackets",
    "too_short": "give at least one entry",
    "string_too_short": "it is empty; fill it in",
}


def load_pack(path: Path) -> Pack:
    """Read and validate a pack file. Raises ActbyError if it is faulty or misnamed."""
    pack = parse_pack(read_pack_text(path), path)
    if pack.id != path.stem:
        raise ActbyError(
            f"The rule pack {path} has the id {pack.id!r}. Name the file {pack.id}.toml, or change the id."
        )
    return pack


def read_pack_text(path: Path) -> str:
    """Return a pack file's text. Raises ActbyError if it cannot be read."""
    if not path.is_file():
        raise ActbyError(f"The rule pack {path} cannot be read: there is no such file. Check the path.")
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise ActbyError(f"The rule pack {path} cannot be read. Save it as UTF-8 text.") from None
    except OSError as error:
        raise ActbyError(
            f"The rule pack {path} cannot be read: {error.strerror}. Check its permissions."
        ) from None


def parse_pack(text: str, path: Path) -> Pack:
    """Validate a pack's TOML. Raises ActbyError with its faults."""
    try:
        table = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cause = (
            "it is nested too deeply" if isinstance(error, RecursionError) else str(error).partition(";")[0]
        )
        raise ActbyError(f"The rule pack {path} cannot be read: {cause}. Mend the TOML there.") from None
    try:
        pack = Pack.model_validate(table)
    except ValidationError as error:
        raise _refusal(path, _schema_faults(error.errors())) from None
    if path.parent != SHIPPED and (faults := _own_faults(pack)):
        raise _refusal(path, faults)
    return pack


def _refusal(path: Path, faults: list[tuple[str, str]]) -> ActbyError:
    shown = " Also ".join(f"at {key}: {fix.rstrip('.')}." for key, fix in faults[:_MOST_SHOWN])
    more = f" There are {len(faults)} faults in all." if faults[_MOST_SHOWN:] else ""
    return ActbyError(f"The rule pack {path} has a fault {shown}{more}")


def _own_faults(pack: Pack) -> list[tuple[str, str]]:
    from .cues import cue_faults

    faults = list(cue_faults(pack))
    for number, version in enumerate(pack.versions):
        if version.in_force_from == UNCONFIRMED_DAY and not pack.draft:
            fix = f"replace {UNCONFIRMED_DAY} with the first day on which this period applied"
            faults.append((f"versions.{number}.in_force_from", fix))
    return faults


def _schema_faults(errors: "list[ErrorDetails]") -> list[tuple[str, str]]:
    # A list whose only entry is faulty is also reported as empty, which would mislead.
    parents = {error["loc"][:size] for error in errors for size in range(len(error["loc"]))}
    return [
        (".".join(map(str, error["loc"])) or "the top level", _fix_for(error))
        for error in sorted(errors, key=lambda error: error["type"] != "extra_forbidden")
        if not (error["type"] == "too_short" and error["loc"] in parents)
    ]


def _fix_for(error: "ErrorDetails") -> str:
    kind, key = error["type"], str(error["loc"][-1]) if error["loc"] else ""
    if kind == "missing":
        return f"it is missing; add {key}"
    if kind == "extra_forbidden":
        return _for_unknown_key(key)
    if kind == "literal_error":
        return f"write {error.get('ctx', {}).get('expected')}"
    if kind == "string_pattern_mismatch" and key == "id":
        return 'use small letters, digits and hyphens, such as "rent-appeal"'
    return _FIXES.get(kind) or error["msg"].removeprefix("Value error, ")


def _for_unknown_key(key: str) -> str:
    schema: dict[str, Any] = Pack.model_json_schema()
    keys = {name for part in (schema, *schema["$defs"].values()) for name in part.get("properties", {})}
    if key in keys:
        return "the key does not belong in this table; move it (top-level keys go above the first [heading])"
    nearest = get_close_matches(key, sorted(keys), n=1)
    return f"there is no such key; {f'write {nearest[0]}, or ' if nearest else ''}remove it"
