"""A date's position in its sentence, with the cues, preposition and clauses around it."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from ...packs.vocabulary import Event
from ...tdg.tags import Tag
from ...text import grammar
from ...text.grammar import last_match, match_before
from ...text.patterns import lazy
from ..lexicon import Cue, Lexicon, Meaning
from ..sentences import DATE

# Words that look like a new clause and are not: an aside, a reason, "a week after, on §".
_NO_BREAK = lazy(
    r", (?!and|but)[^,]{1,90},(?= (?:on|from|between|until|with effect|as of)\b)|\b(?:that|"
    r"so)\b(?= ?(?:same )?$| (?:reason|day|date))|"
    r"\bbefore (?=mr?s?\b|miss|dr\b|ej\b|employment judge|me\b|a panel)|(?:¤ after|"
    r"the following \w+),|^ for (?:what|being|having) [^,;]{1,70}(?= on $)|, namely $"
)

_NEW_SUBJECT = lazy(r"(?:\band|,) (?:i|he|she|they|it)\b|, (?:\w+ ){1,2}$(?<!on )(?<!in )(?<!from )")


@dataclass(frozen=True, slots=True)
class Attachment:
    """A link from a date to an event. `at` is where its verb starts."""

    meaning: Meaning
    cue: Cue
    at: int
    how: Literal["frame", "label", "clause", "fronted", "shared", "learned"]

    def tagged(self, *tags: str) -> "Attachment":
        return replace(self, meaning=Meaning(self.meaning.event, self.meaning.tags | set(tags)))


def without_filler(text: str) -> str:
    """Strip auxiliaries and descriptive participles from the words before a verb."""
    words = text.split()
    while words and grammar.FILLER.fullmatch(words[-1]):
        words.pop()
    return re.sub(r"\b(?:relied|complained|issued|dated|named|numbered|headed)\b", "", " ".join(words))


def tag_by_occasion(event: Attachment, occasion: Cue, link: str | None) -> Attachment:
    """Tag an event as written or spoken at a letter or meeting, or as weak if it only follows one."""
    if link in ("after", "following"):
        return event.tagged(Tag.WEAK)
    return event.tagged(Tag.IN_WRITING if occasion.meaning.event == "correspondence" else Tag.SPOKEN)


class DateSlot:
    """One date in its sentence, with asides and the names of claims out of the way."""

    def __init__(
        self, text: str, position: int, cues: list[Cue], words: Lexicon, previous: "DateSlot | None"
    ) -> None:
        self.position, self.words, self.previous = position, words, previous
        self.full_text, self.all_cues = text, cues
        text = grammar.blank_asides(text, position)
        for cue in cues:
            if cue.form == "ignored":
                text = text[: cue.start] + "_" * (cue.end - cue.start) + text[cue.end :]
        self.text = text
        self.visible = visible = [cue for cue in cues if text[cue.start] not in " _"]
        self.before = [cue for cue in visible if cue.end <= position]
        self.after = [cue for cue in visible if cue.start > position]
        self.attachments: list[Attachment] = []

    def preposition(self) -> tuple[str | None, int]:
        """The phase that the preposition before the date gives, and where that preposition starts."""
        for phase in ("effective", "ends", "begins"):
            if match := match_before(self.words.phase_prepositions[phase], self.text, self.position):
                # "Not until §" is the day itself.
                return (None if phase == "ends" and self._negative() else phase), match.start()
        opens_range = re.match(r" ?(?:-|to|until|till) §", self.text[self.position + 1 :])
        if self.text.endswith(" to ", 0, self.position):
            return "ends", self.position - 3
        return ("begins" if opens_range else None), self.position

    def event_of(self, cue: Cue) -> Event:
        return self.words.vocabulary.events[cue.meaning.event]

    def _negative(self) -> bool:
        clause = re.split(rf"[{DATE};,]|\b(?:but|and)\b", self.text[: self.position])[-1]
        return bool(re.search(r"\b(?:not|no|didnt|wasnt)\b|n't", clause))

    def in_phase(self, cue: Cue, phase: str | None, at: int) -> Attachment:
        if outcome := self._outcome_of(cue):
            return outcome
        if cue.form == "verb" and phase is None and cue.meaning.event != "conciliation":
            return Attachment(cue.meaning, cue, at, "clause")
        target = self.words.phase_of(cue.meaning.event, phase or "at")
        if target is None and phase in ("begins", "ends") and cue.form == "noun":
            target = self.words.phase_of(cue.meaning.event, "at")
        if target is None:
            return Attachment(cue.meaning, cue, at, "clause")
        kept = cue.meaning.tags if target.event == cue.meaning.event else cue.meaning.tags & {Tag.WEAK}
        return Attachment(Meaning(target.event, target.tags | kept), cue, at, "clause")

    def clear(self, start: int, end: int) -> bool:
        """Nothing between two places starts another clause or has taken a date already."""
        gap = self.text[start:end]
        if DATE in gap or len(gap) > 200:
            return False
        gap = _NO_BREAK.sub(" ", gap)
        return not (
            grammar.VERB.search(gap)
            or grammar.HARD_BREAK.search(gap)
            or _NEW_SUBJECT.search(gap)
            or any(self.words.phase_verbs[phase].search(gap) for phase in ("begins", "ends", "effective"))
        )

    def subject(self, verb: int, phase: str) -> Cue | None:
        """The cue that a verb is said of, in its own clause or, if that names none, in one before."""
        end = verb
        for _ in range(7):
            start, mark = self._clause_before(end)
            cues = [cue for cue in self.before if start <= cue.start and cue.end <= end]
            own_clause = end == verb
            if cues:
                heads = [
                    cue for cue in cues if not match_before(grammar.PREPOSITION_BEFORE, self.text, cue.start)
                ]
                relative = not own_clause and re.match(r"[, ]*(?:which|that)\b", self.text[end:verb])
                # In "a deal that closed on §" the verb is said of the noun before "that", cue or not.
                if (
                    relative
                    and self.text[end:verb].startswith("that")
                    and self.text[cues[-1].end : end].strip()
                ):
                    return None
                choices = cues[::-1] if relative else heads[::-1] or cues
                if own_clause and self._has_other_subject(choices[0].end, verb):
                    return None
                for cue in choices:
                    if self.words.phase_of(cue.meaning.event, phase):
                        return cue
                if phase == "at" and not (heads and own_clause) and (wider := self._subject_before(mark)):
                    return wider
                if phase == "at" or (heads and phase != "sent" and (own_clause or heads[-1].form == "noun")):
                    return choices[0]
            elif own_clause and not grammar.FILLER.fullmatch(
                re.sub(r"_|^ ?(?:i|he|she|they) \w+(?= it)", "", self.text[start:end])
            ):
                return self._subject_before(mark)
            if mark is None:
                return None
            end = mark
        return None

    def _clause_before(self, end: int) -> tuple[int, int | None]:
        """Where the clause that runs up to `end` starts, and where the break before it does."""
        mark = last_match(grammar.CLAUSE_BREAK, self.text, 0, end)
        while mark and (holder := next((c for c in self.before if c.start <= mark.start() < c.end), None)):
            mark = last_match(grammar.CLAUSE_BREAK, self.text, 0, holder.start)
        start = mark.end() if mark else 0
        dated = self.text.rfind(DATE, start, end)
        if dated >= 0 and any(dated < cue.start < end for cue in self.before):
            return dated + 1, dated
        return start, mark.start() if mark else None

    def _subject_before(self, mark: int | None) -> Cue | None:
        """The noun that opens the sentence, if the subject ran on: "claims of X and Y were presented"."""
        if mark is None or not self.before or not re.match(r"(?:and|which|that)\b", self.text[mark:]):
            return None
        head = self.before[0]
        opens = head.form == "noun" and len(self.text[: head.start].split()) <= 3
        unfinished = not grammar.VERB.search(self.text, 0, mark) and DATE not in self.text[:mark]
        return head if opens and unfinished else None

    def _has_other_subject(self, start: int, verb: int) -> bool:
        between = without_filler(self.text[start:verb])
        return bool(grammar.VERB.search(between) or re.search(r"\b(?:i|he|she|we|you|they)\b", between))

    def _outcome_of(self, cue: Cue) -> Attachment | None:
        """A claim or an appeal is "dismissed" or "rejected" far more often than a person is."""
        has_object = re.match(r" (?:me|him|her|you|the claimant|mr?s?)\b", self.text[cue.end :])
        if Tag.OR_OUTCOME not in cue.meaning.tags or has_object:
            return None
        before, self.before = self.before, [other for other in self.visible if other.end <= cue.start]
        subject = self.subject(cue.start, "decided")
        self.before = before
        if (
            subject is None
            or subject.form == "verb"
            or not self.words.phase_of(subject.meaning.event, "decided")
        ):
            return None
        between = self.text[subject.end : cue.start]
        passive = re.search(r"\b(?:was|were|is|are|been|being)\b", between) or len(between.split()) <= 1
        person = grammar.PERSON.search(self.text[: subject.start] + " " + between)
        own_clause = not grammar.CLAUSE_BREAK.search(between)
        if not passive or grammar.PERSON.search(between) or (person and not own_clause):
            return None
        if match_before(grammar.PREPOSITION_BEFORE, self.text, subject.start):
            return None
        return self.in_phase(subject, "decided", cue.start)
