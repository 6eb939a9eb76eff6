"""What a rule does not cover, and the matters in rulepacks/outside.toml that no rule does."""

from collections.abc import Set
from functools import cache
from typing import Annotated

from pydantic import BeforeValidator, Field, StrictBool

from .parts import Part, Words, shipped_toml


class Outside(Part):
    """A kind of matter that has a limit of its own. The head of rulepacks/outside.toml explains the keys."""

    title: Words
    limit: Words
    topics: tuple[Words, ...] = Field(min_length=1)
    needs: tuple[tuple[Words, ...], ...] = ()
    unless: tuple[Words, ...] = ()
    unrelated: StrictBool = False
    disputes: tuple[Words, ...] = ()

    def fits(self, topics: Set[str]) -> bool:
        """Whether papers with these topics show this matter."""
        wanted = (self.topics, *self.needs)
        return topics.isdisjoint(self.unless) and not any(map(topics.isdisjoint, wanted))

    @property
    def topics_named(self) -> tuple[str, ...]:
        """Every topic that it depends on."""
        needs = (topic for group in self.needs for topic in group)
        return (*self.topics, *needs, *self.unless, *self.disputes)


@cache
def outside_matters() -> dict[str, Outside]:
    """Return the shipped matters that have no rule, the most specific first."""
    return {name: Outside(**keys) for name, keys in shipped_toml("outside.toml")["matters"].items()}


def _by_name(value: object) -> object:
    if not isinstance(value, str):
        return value
    if value not in outside_matters():
        raise ValueError(
            f"{value!r} is not in rulepacks/outside.toml; write a table with a title, a limit and topics"
        )
    return outside_matters()[value]


class Scope(Part):
    """The edges of a rule. Outside them it gives no date."""

    # Completes "It covers ...".
    covers: Words | None = None
    # Matters that look like this claim and have another limit: shipped ones by name, or the pack's own.
    excludes: tuple[Annotated[Outside, BeforeValidator(_by_name)], ...] = ()
    # Papers about an unrelated field of law raise this rule only if they have one of these topics too.
    shown_by: tuple[Words, ...] = ()

    def excluded(self, topics: Set[str]) -> list[Outside]:
        """The matters that put papers with these topics outside the rule."""
        unshown = bool(self.shown_by) and topics.isdisjoint(self.shown_by)
        unrelated = [matter for matter in outside_matters().values() if matter.unrelated and unshown]
        return [matter for matter in dict.fromkeys([*self.excludes, *unrelated]) if matter.fits(topics)]
