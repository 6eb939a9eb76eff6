"""Seeded prose in the manner of a tribunal's reasons. No sentence comes twice, so no cache is flattered."""

import re
import tomllib
from datetime import date, timedelta
from pathlib import Path
from random import Random

from ...tools.text.words import MONTHS, long_date, weekday_date

# The share of sentences that hold a date. It gives about two dates in 1,000 characters.
_DATED = 0.25
_SLOT = re.compile(r"\{(\w+)\}")
_FIRST_DAY, _DAYS = date(2021, 1, 4), 1600


class Prose:
    def __init__(self, seed: str) -> None:
        self.random = Random(seed)
        self._phrases: dict[str, list[str]] = tomllib.loads(
            Path(__file__).with_name("phrases.toml").read_text(encoding="utf-8")
        )
        self._used: set[str] = set()

    def pick(self, slot: str) -> str:
        return self.random.choice(self._phrases[slot])

    def day(self) -> date:
        return _FIRST_DAY + timedelta(self.random.randrange(_DAYS))

    def sentence(self, kind: str, near: date | None = None) -> str:
        """`kind` is "plain" or "dated". Dates fall in the weeks before `near`."""
        while (text := self._filled(self.pick(kind), near or self.day())) in self._used:
            pass
        self._used.add(text)
        return text[0].upper() + text[1:]

    def paragraph(self, near: date | None = None, dated: float = _DATED) -> str:
        near = near or self.day()
        kinds = (
            "dated" if self.random.random() < dated else "plain" for _ in range(self.random.randint(2, 5))
        )
        return " ".join(self.sentence(kind, near) for kind in kinds)

    def reasons(self, characters: int) -> str:
        """Numbered paragraphs of exactly this length."""
        paragraphs, size = ["EMPLOYMENT TRIBUNALS\n\nREASONS"], 0
        while size < characters:
            paragraphs.append(f"{len(paragraphs)}. {self.paragraph()}")
            size += len(paragraphs[-1]) + 2
        return "\n\n".join(paragraphs)[:characters]

    def _filled(self, pattern: str, near: date) -> str:
        def fill(slot: re.Match[str]) -> str:
            if slot[1] == "date":
                return self._written(near - timedelta(self.random.randrange(45)))
            if slot[1] == "month":
                return f"{MONTHS[near.month - 1]} {near.year}"
            if slot[1] == "number":
                return str(self.random.randint(2, 900))
            return self._filled(self.pick(slot[1]), near)

        return _SLOT.sub(fill, pattern)

    def _written(self, day: date) -> str:
        styles = (long_date(day), f"{day.day} {MONTHS[day.month - 1]}", f"{day:%d/%m/%Y}", weekday_date(day))
        return self.random.choices(styles, weights=(14, 3, 2, 1))[0]
