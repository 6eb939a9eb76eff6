"""Running the examples in rule packs."""

import os
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

from ..engine.compute import example_faults
from ..errors import ActbyError, UsageError
from ..packs.catalogue import (
    PackFile,
    find_pack,
    open_pack_file,
    own_packs,
    pack_files_in,
    pack_ids,
    shipped_packs,
)
from ..packs.files import SHIPPED
from ..packs.schema import Example, Pack


class PackCheck(BaseModel):
    """The result of running one rule pack's examples."""

    id: str
    file: str
    status: Literal["passed", "failed"]
    examples: int
    faults: list[str]


def check_packs(target: str | None) -> list[PackCheck]:
    """Run the examples of the packs that an id, a file or a folder names, or else of every pack."""
    if target is None:
        shipped = [PackFile(SHIPPED / f"{pack.id}.toml", pack) for pack in shipped_packs()]
        return [_check(pack_file) for pack_file in (*shipped, *own_packs())]
    if target not in pack_ids() and os.path.isdir(target):  # noqa: PTH112
        if paths := pack_files_in(Path(target)):
            return [_check(open_pack_file(path)) for path in paths]
        raise UsageError(f"There are no .toml files in {target}. Give a folder of rule packs.")
    return [_check(resolve_pack(target))]


def resolve_pack(target: str) -> PackFile:
    """Return the pack that an id or a file's path names, even a draft."""
    is_path = target.lower().endswith(".toml") or "/" in target or os.sep in target
    return open_pack_file(Path(target)) if is_path else find_pack(target)


def _check(file: PackFile) -> PackCheck:
    pack = None if file.problem else file.pack
    examples = pack.examples if pack else ()
    faults = [file.problem] if file.problem else []
    faults += [f"{example.name}: {fault}" for example in examples if pack for fault in _faults(pack, example)]
    return PackCheck(
        id=file.path.stem,
        file=str(file.path),
        status="failed" if faults else "passed",
        examples=len(examples),
        faults=faults,
    )


def _faults(pack: Pack, example: Example) -> list[str]:
    try:
        return example_faults(pack, example)
    except ActbyError as error:
        return [str(error)]
