"""Blocks that several packs share, held in rulepacks/includes/ and named by a pack's `include`."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from ... import rulepacks
from ..text.words import listed

_FOLDER = Path(rulepacks.__file__).parent / "includes"


@cache
def _block(name: str) -> dict[str, Any]:
    paths = {path.stem: path for path in _FOLDER.glob("*.toml")}
    if name not in paths:
        raise ValueError(f"include names {name!r}, which does not exist. Use {listed(sorted(paths), 'or')}")
    return tomllib.loads(paths[name].read_text(encoding="utf-8"))


def _over(shared: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    merged = shared | own
    for key in shared.keys() & own.keys():
        if isinstance(shared[key], dict) and isinstance(own[key], dict):
            merged[key] = _over(shared[key], own[key])
    return merged


def with_includes(data: dict[str, Any]) -> dict[str, Any]:
    """The pack's own keys win, and the blocks' sources follow its own."""
    names = data.get("include")
    for name in names if isinstance(names, list) else []:
        block = _block(str(name))
        data = _over(block, data)
        if isinstance(own := data.get("sources"), list):
            data["sources"] = own + [source for source in block.get("sources", []) if source not in own]
    return data
