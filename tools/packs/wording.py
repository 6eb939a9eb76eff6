"""A rule's period in words."""

from ..text.words import long_date
from .schema import Pack


def limit_in_words(pack: Pack) -> str:
    """A rule's period, with each change to it."""
    first, *later = pack.versions
    counted = ", counting that day as the first" if first.counting == "inclusive" else ""
    way = "before" if first.direction == "before" else "from"
    if rule := pack.anchor.or_later:
        counted += f", or from {rule.plain} if that is later" + (
            f" and {rule.only_if}" if rule.only_if else ""
        )
    changes = [
        f"It is {version.words} if that day is on or after {long_date(version.in_force_from)}."
        for version in later
        if version.in_force_from
    ]
    limit = f"The limit is {first.words} {way} {pack.anchor.plain}{counted} ({pack.provision})."
    return " ".join([limit, *changes])
