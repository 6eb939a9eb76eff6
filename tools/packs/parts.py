"""The value types that every part of a rule pack is made of."""

import datetime as dt
import tomllib
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field, PlainSerializer, PlainValidator, Strict

from ... import rulepacks
from ..periods import Period

RULEPACKS = Path(rulepacks.__file__).parent


def _forward_period(value: object) -> Period:
    period = value if isinstance(value, Period) else Period.from_iso(str(value))
    if period.iso.startswith("-") or period == Period():
        raise ValueError("a period must be at least one day long")
    return period


Length = Annotated[
    Period,
    PlainValidator(_forward_period, json_schema_input_type=str),
    PlainSerializer(lambda period: period.iso, return_type=str),
]
Day = Annotated[dt.date, Strict()]
Time = Annotated[dt.time, Strict()]
Words = Annotated[str, Field(min_length=1)]


class Part(BaseModel):
    """The base of a pack's tables: frozen, and refusing unknown keys."""

    # A misspelt key must fail, since ignoring it could move a deadline.
    model_config = ConfigDict(extra="forbid", frozen=True)


class DatedPart(Part):
    """A table that applies from a date."""

    # Only the first of a list may leave this out, and it then covers every earlier date.
    in_force_from: Day | None = None


_D = TypeVar("_D", bound=DatedPart)


def in_force(entries: Sequence[_D], day: dt.date) -> _D | None:
    """Return the entry that applies on a day, or None if the day is before them all."""
    for entry in reversed(entries):
        if entry.in_force_from is None or entry.in_force_from <= day:
            return entry
    return None


def require_date_order(entries: Sequence[DatedPart], key: str) -> None:
    """Raises ValueError unless the entries are listed oldest first."""
    starts = [entry.in_force_from or dt.date.min for entry in entries]
    if any(earlier >= later for earlier, later in pairwise(starts)):
        raise ValueError(f"list {key} oldest first, each after the first with a later in_force_from")


# A rule has few periods, and every computation uses them again.
period_after = lru_cache(maxsize=1 << 14)(Period.after)


@lru_cache(maxsize=256)
def period_words(period: Period) -> str:
    """Return a period in words, cached."""
    return period.words


def shipped_toml(name: str | Path) -> dict[str, Any]:
    """Parse a TOML file in rulepacks/."""
    return tomllib.loads((RULEPACKS / name).read_text(encoding="utf-8"))
