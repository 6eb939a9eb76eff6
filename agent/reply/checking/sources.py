"""What the papers, the user and the tools have said, arranged for looking up."""

import re
from dataclasses import dataclass
from functools import cached_property

from ....tools.extraction.temporal.scanner import scan
from ....tools.render.headline import deadline_line, headline
from ....tools.render.reply import reply_text
from ..grounds import Grounds
from ..slots import slots
from .prose import Sentence, sentences, wording

_INPUTS = {"anchor": "anchor", "acas_day_a": "day_a", "acas_day_b": "day_b", "claim_presented": "presented"}


@dataclass(frozen=True)
class Stated:
    """A date or period that the papers or the user give: its ISO value, its sentence and any event."""

    value: str
    sentence: str
    event: str = ""


class Sources:
    """The grounds of one reply."""

    def __init__(self, grounds: Grounds) -> None:
        self.grounds, self.main, self.slots = grounds, grounds.answers[0], slots(grounds)
        self.texts = [each.prose for each in grounds.case.documents] + grounds.user_words + grounds.guidance
        real = [each for one in grounds.answers for each in (one, *one.alternatives)]
        self.deadlines = {str(day) for each in real for day in (each.deadline, each.act_by)}
        self.supposed = {str(getattr(each, name)) for each in grounds.supposed for name in _INPUTS.values()}
        # The days that the answers rest on, by event.
        self.key_dates: dict[str, set[str]] = {}
        for answer in real:
            starts = {fact.event: "anchor" for fact in answer.key_facts if fact.name == "anchor"}
            for event, name in (_INPUTS | starts).items():
                if day := getattr(answer, name):
                    self.key_dates.setdefault(event, set()).add(str(day))
        self.key_days = {day for days in self.key_dates.values() for day in days}

    @cached_property
    def stated(self) -> list[Stated]:
        """The readers keep only what bears on a deadline, so the texts are scanned for the rest."""
        facts = [fact for graph in self.grounds.case.corrected_graphs() for fact in graph.facts]
        found = [Stated(fact.value, fact.sentence.lower(), fact.event) for fact in facts if fact.value]
        found += [Stated(day, "", event) for event, days in self.key_dates.items() for day in days]
        for sentence in (each for text in self.texts for each in sentences(text)):
            read = scan(sentence, written=self.grounds.today, is_question=True)
            found += [Stated(each.period.iso, sentence) for each in read.durations]
            event = Sentence(sentence).event
            found += [Stated(each.value or "", sentence, event(each.start, each.end)) for each in read.dates]
        return found

    @cached_property
    def quotable(self) -> str:
        """The wording of the papers and their names, the user's messages and code's own reply."""
        names = [each.name for each in self.grounds.case.documents]
        ours = [reply_text(self.grounds.answers), *self.slots.values(), *self.grounds.findings]
        return "|".join(map(wording, [*self.texts, *names, *ours]))

    def is_ours(self, sentence: str, earlier: str) -> bool:
        """Whether code wrote the sentence, and it cannot be taken for another claim's."""
        labelled, of_main = self._ours
        others = [each.title.lower() for each in self.grounds.answers if each.title != self.main.title]
        words = wording(sentence)
        return words in labelled or (words in of_main and not any(title in earlier for title in others))

    @cached_property
    def _ours(self) -> tuple[set[str], set[str]]:
        grounds = self.grounds
        named = [text for name, text in self.slots.items() if re.match(r"deadline|what_if|sum", name)]
        named += [*map(headline, grounds.answers), *grounds.findings, *grounds.guidance]
        of_main = [reply_text([self.main]), deadline_line(self.main), *self.slots.values()]
        return _wordings(named), _wordings(of_main)


def _wordings(texts: list[str]) -> set[str]:
    return {wording(each) for text in texts for each in sentences(text)}
