"""What the papers, the user and the tools have said, arranged for looking up."""

import re
from dataclasses import dataclass
from functools import cached_property

from ....tools.engine.answer import Answer
from ....tools.extraction.temporal.scanner import scan
from ....tools.render.headline import deadline_line, headline
from ....tools.render.reply import reply_text
from ..grounds import Grounds
from ..slots import slots
from .prose import sentences, wording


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
        self.texts = [*(each.prose for each in grounds.case.documents), *grounds.user_words]

    @cached_property
    def answers(self) -> list[Answer]:
        """Every real answer, with its candidates."""
        return [each for one in self.grounds.answers for each in (one, *one.alternatives)]

    @cached_property
    def deadlines(self) -> set[str]:
        """Every day that code has worked out to be a limit."""
        answers = (*self.answers, *self.grounds.supposed)
        return {str(day) for each in answers for day in (each.deadline, each.act_by, each.primary_deadline)}

    @cached_property
    def key_dates(self) -> dict[str, set[str]]:
        """The days that the answers rest on, by event. An event that no answer has a day for is left out."""
        names = {"anchor": "anchor", "acas_day_a": "day_a", "acas_day_b": "day_b", "claim_presented": "presented"}
        found: dict[str, set[str]] = {}
        for answer in self.answers:
            events = {fact.event: "anchor" for fact in answer.key_facts if fact.name == "anchor"}
            for event, name in (names | events).items():
                if day := getattr(answer, name):
                    found.setdefault(event, set()).add(str(day))
        return found

    @cached_property
    def stated(self) -> list[Stated]:
        """The readers keep only what bears on a deadline, so the texts are scanned for the rest."""
        facts = [fact for graph in self.grounds.case.corrected_graphs() for fact in graph.facts]
        found = [Stated(fact.value, fact.sentence.lower(), fact.event) for fact in facts if fact.value]
        found += [Stated(day, "", event) for event, days in self.key_dates.items() for day in days]
        for sentence in (each for text in self.texts for each in sentences(text)):
            read = scan(sentence, written=self.grounds.today, is_question=True)
            values = [*(each.value for each in read.dates), *(each.period.iso for each in read.durations)]
            found += [Stated(value, sentence) for value in values if value]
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
        named += [*map(headline, grounds.answers), *grounds.findings]
        of_main = [reply_text([self.main]), deadline_line(self.main), *self.slots.values()]
        labelled, bare = ({wording(each) for each in sentences("\n".join(texts))} for texts in (named, of_main))
        return labelled, bare
