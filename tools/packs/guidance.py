"""Cited guidance on what people ask next, from rulepacks/guidance*.toml."""

from collections.abc import Collection
from functools import cache
from typing import Literal

from pydantic import Field

from .parts import RULEPACKS, Day, Part, Words, shipped_toml
from .places import atlas


class Entry(Part):
    """One piece of guidance, with its sources and the questions that it answers."""

    id: Words
    title: Words
    text: Words
    sources: tuple[Words, ...] = Field(min_length=1)
    checked: Day
    # A search by keyword needs one of these words in the question.
    cues: Words
    asks: tuple[Words, ...] = Field(min_length=1)


class Guide(Part):
    """The guidance for some claims in one place."""

    format_version: Literal[1]
    version: Words
    place: Words
    applies: Words
    rules: tuple[Words, ...]
    unanswered: tuple[Words, ...] = ()
    entries: tuple[Entry, ...]

    def __hash__(self) -> int:
        return hash((self.place, self.version))


@cache
def all_guides() -> tuple[Guide, ...]:
    """Return the guides that ship with Actby."""
    return tuple(
        Guide.model_validate(shipped_toml(path)) for path in sorted(RULEPACKS.glob("guidance*.toml"))
    )


def guide_for(places: Collection[str], rules: Collection[str]) -> Guide | None:
    """Return the guide that covers every one of these places and rules, if any does."""
    for guide in all_guides():
        is_here = all(guide.place in atlas().outwards(place) for place in places)
        if places and is_here and set(rules) <= set(guide.rules):
            return guide
    return None
