"""The packs by jurisdiction, in short words for a list and as a Markdown page."""

import re
from collections.abc import Iterable

from ..text.quoting import one_line
from ..text.words import long_date
from .schema import Pack
from .scope import outside_matters

_NAMES = {
    "great-britain": "Great Britain",
    "england-wales": "England and Wales",
    "scotland": "Scotland",
    "northern-ireland": "Northern Ireland",
    "united-kingdom": "United Kingdom",
    "ireland": "Ireland",
    "us-federal": "United States (federal)",
    "australia": "Australia",
    "eu": "European Union",
}
_FIRST_DAY = {"inclusive": "counted", "exclusive": "left out", "clear": "left out"}
_ROLLS = {"none": "stays", "next_open": "moves", "arguable": "arguably moves"}
_COLUMNS = ("Rule", "Time limit", "Provision", "Runs from", "Period", "First day", "Closed last day", "Pause")
_HEAD = """# The time limits

`actby rules list --markdown` writes this page from the packs. `actby rules show RULE` gives a rule's
scope, sources and examples. A star marks a rule with a point that is not confirmed. To add your own, see
[writing-a-pack.md](writing-a-pack.md)."""
_NO_RULE = """Actby recognises these and gives no date. The periods are warnings, and most have not
been checked against the legal text, so never count by them."""


def jurisdiction_name(jurisdiction: str) -> str:
    """Return a jurisdiction's display name."""
    return _NAMES.get(jurisdiction) or jurisdiction.replace("-", " ").title()


def by_jurisdiction(packs: Iterable[Pack]) -> dict[str, list[Pack]]:
    """Group packs under their jurisdiction's display name."""
    groups: dict[str, list[Pack]] = {name: [] for name in _NAMES.values()}
    for pack in packs:
        groups.setdefault(jurisdiction_name(pack.jurisdiction), []).append(pack)
    return {name: group for name, group in groups.items() if group}


def periods_of(pack: Pack) -> str:
    """Describe a pack's period, and each change to it with its date."""
    first, *later = pack.versions
    changes = [f"{v.words} from {long_date(v.in_force_from)}" for v in later if v.in_force_from]
    return "; ".join([first.words + (" before" if first.direction == "before" else ""), *changes])


def as_markdown(packs: Iterable[Pack]) -> str:
    """Return the page that lists every rule."""
    parts, groups = [_HEAD], by_jurisdiction(packs)
    for name, group in groups.items():
        rows = [_COLUMNS, ("---",) * len(_COLUMNS), *map(_row, group)]
        parts += [f"## {_plain(name)}", "\n".join(f"| {' | '.join(row)} |" for row in rows)]
    parts += ["## What they do not cover", _NO_RULE, "\n".join(_outside(groups))]
    return "\n\n".join(parts) + "\n"


def _outside(groups: dict[str, list[Pack]]) -> list[str]:
    packs = [pack for group in groups.values() for pack in group]
    matters = [*outside_matters().values(), *(matter for pack in packs for matter in pack.scope.excludes)]
    return [f"- {_plain(matter.title)}. {_plain(matter.limit)}" for matter in dict.fromkeys(matters)]


def _row(pack: Pack) -> tuple[str, ...]:
    star = "" if all(source.confirmed for source in pack.sources) else " \\*"
    cells = (
        pack.title,
        pack.provision,
        pack.anchor.plain,
        periods_of(pack) + (f", by {pack.cutoff.time:%H:%M}" if pack.cutoff else ""),
        _FIRST_DAY[pack.versions[-1].counting],
        _ROLLS[pack.roll.rule],
        pack.pause.service if pack.pause else "none",
    )
    return (f"`{pack.id}`{star}", *map(_plain, cells))


def _plain(text: str) -> str:
    return re.sub(r"([\\|<>*_`\[\]])", r"\\\1", one_line(text))
