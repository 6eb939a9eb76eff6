"""Confirm a draft pack, keeping the person's own edits and comments."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from pathlib import Path
from typing import Any

import tomlkit

from ..disk import save
from ..engine.compute import compute, example_faults
from ..errors import UsageError
from ..extraction.temporal.typed import parse_date
from ..packs.files import load_pack, parse_pack, read_pack_text
from ..packs.schema import Counting, Pack
from ..periods import Period
from .writing import ASK

UNCHECKED_EXAMPLE = "Worked out by Actby, and not checked by hand"


def confirm(
    path: Path,
    counting: Counting,
    in_force_from: str,
    *,
    changes: Sequence[str] = (),
    examples: Sequence[str] = (),
    today: date,
) -> Pack:
    """Turn a draft into a pack, or leave it as it was. `changes` are DATE=PERIOD, `examples` START=LAST."""
    if not load_pack(path).draft:
        raise UsageError(f"{path} is not a draft. To change it, edit the file.")
    lines = read_pack_text(path).splitlines(keepends=True)
    data: Any = tomlkit.parse("".join(line for line in lines if not line.startswith(ASK)).rstrip() + "\n")
    data["law_checked"] = today
    first = data["versions"][0]
    first["in_force_from"], first["counting"] = parse_date(in_force_from, today=today), counting
    if any(version["counting"] != counting for version in data["versions"]):
        raise UsageError(f"A later version in {path} is not {counting}. Confirm it by editing the file.")
    for day, period in sorted((parse_date(a, today=today), b) for a, b in _pairs(changes, "2026-10-01=P6M")):
        source = f"{first['source']}, as amended"
        _append(
            data,
            "versions",
            first.unwrap() | {"in_force_from": day, "period": _period(period), "source": source},
        )
    for start, last in _pairs(examples, "2026-01-15=2026-04-14"):
        dates = {"anchor": parse_date(start, today=today), "deadline": parse_date(last, today=today)}
        _append(data, "examples", {"name": "Given on confirming", **dates})
    pack = parse_pack(tomlkit.dumps(data), path).model_copy(update={"draft": False})
    if not pack.examples:
        anchor = max(today, (pack.versions[-1].in_force_from or today) + timedelta(days=1))
        worked = {"name": UNCHECKED_EXAMPLE, "anchor": anchor, "deadline": compute(pack, anchor).deadline}
        _append(data, "examples", worked)
    del data["draft"]
    text = re.sub(r"(?m)^(\w+ = .*\n)(?=\[+[a-z.]+\]+$)", r"\1\n", tomlkit.dumps(data))
    pack = parse_pack(text, path)
    for example in pack.examples:
        if faults := example_faults(pack, example):
            raise UsageError(
                f"Not confirmed: from {example.anchor}, the {faults[0]}. Check the counting and the example."
            )
    target = path.resolve()
    mode = target.stat().st_mode
    save(target, text.encode(), replace=True)
    target.chmod(mode)
    return pack


def _pairs(given: Sequence[str], sample: str) -> list[tuple[str, str]]:
    for pair in given:
        if pair.count("=") != 1:
            raise UsageError(f"{pair!r} needs two parts joined by =, such as {sample}.")
    return [(pair.partition("=")[0].strip(), pair.partition("=")[2].strip()) for pair in given]


def _period(text: str) -> str:
    try:
        return Period.from_iso(text.upper()).iso
    except ValueError as error:
        raise UsageError(f"{error}.") from None


def _append(data: Any, key: str, entry: dict[str, Any]) -> None:
    if key not in data:
        data[key] = tomlkit.aot()
    data[key].append(entry)
