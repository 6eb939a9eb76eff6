"""Blocks that several packs share, held in rulepacks/includes/ and named by a pack's `include`."""

from functools import cache
from typing import Any

from ..text.words import listed
from .parts import RULEPACKS, shipped_toml


@cache
def _block(name: str) -> dict[str, Any]:
    paths = {path.stem: path for path in RULEPACKS.glob("includes/*.toml")}
    if name not in paths:
        raise ValueError(f"include names {name!r}, which does not exist. Use {listed(sorted(paths), 'or')}")
    return shipped_toml(paths[name])


def _over(shared: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    merged = shared | own
    for key in shared.keys() & own.keys():
        if isinstance(shared[key], dict) and isinstance(own[key], dict):
            merged[key] = _over(shared[key], own[key])
    return merged


def with_includes(data: dict[str, Any]) -> dict[str, Any]:
    """Merge a pack's included blocks into it. Its own keys win, and its own sources come first."""
    names = data.get("include")
    for name in names if isinstance(names, list) else []:
        block = _block(str(name))
        data = _over(block, data)
        if isinstance(own := data.get("sources"), list):
            data["sources"] = own + [source for source in block.get("sources", []) if source not in own]
    return data
