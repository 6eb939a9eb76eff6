"""A text's dates in order, as the context from which each missing part is inferred."""

import re
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from ...periods import bounds_of
from . import cues
from .drafts import Draft
from .mentions import DateMention
from .source import Source

# How many mentions away a date can still serve as context.
REACH = 12


@dataclass
class Story:
    source: Source
    drafts: list[Draft]
    # One for each draft. A value of None is not placed, or not yet.
    mentions: list[DateMention]
    written: date | None
    is_question: bool
    is_decision: bool
    dateline: Draft | None
    # The last day of a decision's hearing, which is its "today".
    heard: date | None = None
    # Mentions whose year is only a guess from the document's own date.
    guessed: set[int] = field(default_factory=set)
    # The latest that a mention can be, given the steps that follow it.
    ceilings: dict[int, date] = field(default_factory=dict)
    _stages: dict[int, cues.Stage | None] = field(default_factory=dict)

    @cached_property
    def is_own_account(self) -> bool:
        return self.is_question and bool(re.search(r"\b(?:i|me|my)\b", self.source.text))

    @property
    def today(self) -> date | None:
        """The day the writer speaks from. A decision tells of events long before its date."""
        return None if self.is_decision else self.written

    def day(self, index: int) -> date:
        return bounds_of(self.mentions[index].value or "")[0]

    def floor(self, index: int) -> int:
        return self.drafts[index - 1].end if index else 0

    def earlier(self, index: int) -> list[int]:
        """The placed mentions before this one, nearest first."""
        return self._placed(range(index - 1, max(-1, index - 1 - REACH), -1))

    def later(self, index: int) -> list[int]:
        return self._placed(range(index + 1, min(len(self.drafts), index + 1 + REACH)))

    def _placed(self, indexes: range) -> list[int]:
        return [i for i in indexes if self.mentions[i].value and self.drafts[i] is not self.dateline]

    def is_background(self, index: int) -> bool:
        return self.stage(index) == cues.Stage.START

    def stage(self, index: int) -> cues.Stage | None:
        if index not in self._stages:
            self._stages[index] = cues.stage_of(self.source, self.drafts[index], self.floor(index))
        return self._stages[index]

    def is_case_step(self, index: int) -> bool:
        return (self.stage(index) or 0) >= cues.Stage.ENDING

    def same_sentence(self, one: int, other: int) -> bool:
        first, second = sorted((one, other))
        return self.source.same_sentence(self.drafts[first].end, self.drafts[second].start)

    def governs(self, context: int, index: int) -> bool:
        """Whether the two are plainly parts of one story, however long ago it was."""
        if self.same_sentence(context, index):
            return True
        return any(cues.is_case_event(self.source, self.drafts[i]) for i in (context, *self.earlier(index)))
