"""The context of a date: its tense, its stage in the dispute, and the dates around it."""

import re
from dataclasses import dataclass, field
from datetime import date
from enum import IntEnum
from functools import cached_property
from typing import Literal

from ...periods import bounds_of
from ...text.patterns import lazy
from .mentions import DateMention, DatePhrase
from .source import ScanText

# "scheduled" is a present tense that looks ahead; "open" may lie either side of today.
Tense = Literal["past", "will", "scheduled", "open", "none"]

# How many mentions away a date can still serve as context.
REACH = 12


class Stage(IntEnum):
    """The steps of a dispute, in their usual order."""

    START = 0
    RUN_UP = 1
    ENDING = 2
    APPEAL = 3
    ACAS = 4
    CERTIFICATE = 5
    CLAIM = 6


_TENSE = lazy(
    r"(?P<will>(?:\b(?:will|shall|won't|going\sto|gonna|(?:plans?|planning|intends?|about)\sto|upcoming|"
    r"thinking\sof|(?:hoping|meaning)\sto)|'ll)\b"
    r"(?!\shave\b)(?:\snot)?(?:\sbe(?:\s[a-z]+)?|\slet)?)|"
    r"\b(?:(?P<scheduled>(?:is|are|am|i'm|'re)\sbeing\s[a-z]+|ends|expires|finishes|starts|begins|terminates|"
    r"(?:is|are|am|'m|'re)\s(?:not\sbeing\s[a-z]+|letting|making\sme|finishing|closing|away\b|up\b|out(?=\son)|"
    r"on\s(?:garden(?:ing)?\sleave|notice)|(?:working|serving)\s(?:out\s)?(?:my\s)?notice)|"
    r"(?:(?<=\()|(?<=baby\s))due|(?:i|we)\s(?:leave|finish|retire)|runs|run(?=\s(?:to|until|till)\b)|"
    r"takes|(?:is|are|am|i'm|been)\s(?:now\s)?(?:due|scheduled|listed|booked|set|fixed|invited|leaving)|"
    r"(?:have|has|'ve)\s(?:got\s)?(?:a|an|my|until|till)|must|(?:have|has|need)\sto|please|"
    r"(?:hearing|meeting|appeal|deadline|last\s(?:working\s)?day|review)(?:\sof\s[a-z]+|\sdate)?\s(?:is|'s)|"
    r"(?:is|are)\s(?:required|invited|asked))|"
    r"(?P<open>would(?:\sbe(?:\s[a-z]+)?)?|is|are|ending|expiring|finishing|effective|with\seffect|due|"
    r"to\s(?:end|expire|take\seffect|finish|leave)|(?:scheduled|listed|booked|arranged|set)\sfor)|"
    r"(?P<past>was|were|wasn't|had|did|didn't|got|went|left|sent|told|gave|rang|came|took|began|made|said|"
    r"wrote|quit|lost|let|put|paid|met|heard|held|found|brought|read|since|"
    r"ran|saw|spoke|knew|thought|became|broke|fell|felt|kept|threw|withdrew|won|chose|(?!need\b)[a-z]{2,}ed))\b"
)
_UNTIL = lazy(r"\b(?:until|till?|by|up\sto|notice\s(?:to|for))\s(?:the\s)?\Z")
_START = lazy(
    r"\b(?:since|born|birth|joined|hired|taken\son|start\sdate|first\sday|got\sthe\sjob|promoted|"
    r"appointed|recruited|(?:was|been)\semployed(?!\s(?:until|till|up))(?!.{0,60}\b(?:until|till)\b)|(?:been|was)\s(?:there|here)|"
    r"(?<!problems\s)(?<!trouble\s)(?<!bullying\s)(?<!\ball\s)(?<!\bit\s)(?<!\bthis\s)"
    r"(?:started|began|commenced)(?!\s(?:acas|early|ec\b|concil|proceed|the\sclaim|my\sclaim|a\s(?:claim|griev)))|"
    r"(?:work(?:ed|ing)|employ(?:ed|ment)|job)\b.{0,70}\b(?:from|between))\b",
    re.DOTALL,
)
_START_AFTER = lazy(r",?\s(?:i|he|she|you|the\sclaimant)\s(?:joined|(?:started|began)\s(?:work|my|at|as))")
_PROCEDURE = r"acas|conciliation|certificate|cert\b|et1|claim\b|tribunal|day\s[ab]\b|presented|lodged"
_SEQUEL = lazy(rf"\b(?:{_PROCEDURE})")
_CASE_EVENT = lazy(
    rf"\b(?:{_PROCEDURE}|dismiss|sack|fired|resign|redundan|terminat|edt\b|ended|last\sday|"
    r"let\s(?:me\s)?go|appeal)"
)
_BACKWARDS = lazy(
    r"\b(?:earlier|previous(?:ly)?|before\sthat|prior|back\s(?:in|on)|already|since|backdated|"
    r"(?:had|[a-z]+'d|having)\s(?:been|[a-z]+ed|sent|written|given|made|taken|told))\b"
)
# Each group is named for its stage.
_STAGE = lazy(
    r"\b(?:(?P<CERTIFICATE>cert(?:ificate)?\b|day\sb\b)|(?P<ACAS>acas|conciliation|ec\b|day\sa\b)|"
    r"(?P<CLAIM>et1|claim(?:ed)?\b|presented|lodged)|(?P<APPEAL>appeal)|"
    r"(?P<ENDING>dismiss|sack|fired|resigned|quit\b|redundant|terminat|edt\b|last\s(?:working\s)?day|"
    r"(?:leaving|finish)\sdate|let\s(?:me\s)?go|(?:employment|job|contract)\s(?:\w+\s){0,2}end|i\sleft|laid\soff|lost\s(?:my|his|her)\sjob)|"
    r"(?P<RUN_UP>suspen|warn|grievance|complain|disciplin|investigat|notice|consult|at\srisk|accus))"
)
_OPENS_ROW = lazy(r"[\n\r](?:(?:\d\d?[.)]|[-*•])\s)?\Z")
_ROW = lazy(r"\s?[-:]\s[a-z][^\n\r]{0,80}")
_FOLLOW_UP = lazy(r"\b(?:letter|meeting|hearing|told|e-?mail|sick|incident|pa(?:y|id)|wage|happened)")
_OTHER_CASE = lazy(r"\b(?:won|previous|earlier|old|another|last\s(?:job|employer))\b")
_SETS_THE_YEAR = lazy(
    r"(?:\A\W*(?:(?:back|but|so|then|early|late)\s)?(?:in|during)|"
    r"\b(?:this|it|all|that)\s(?:\w+\s){0,2}(?:happened|was|began|started|place)\s(?:back\s)?in|"
    r"\byear\swas)\s\Z"
)
_HISTORY = lazy(
    r"\b(?:baby|maternity|pregnan|operation|surgery|diagnos|accident|injur|went\sback|came\sback|returned|"
    r"moved|transfer|tupe|took\sover|bought|contract|qualified|award|with\s(?:them|the))"
)
_GIVES_CAUSE = lazy(r"\b(?:because|after|about|over|following|for\s(?:my|his|her|bringing|going))\b")
_EXPECTED = lazy(r"\b(?:would|(?:due|meant|supposed)\sto)\s(?:\w+\s){1,4}\Z")


def tense_of(source: ScanText, phrase: DatePhrase) -> Tense:
    """The tense of the nearest verb before the date, or failing that the first one after it."""
    lead = source.lead_in(phrase.start)
    verbs = list(_TENSE.finditer(lead))
    verb = verbs[-1] if verbs else _TENSE.search(source.lead_out(phrase.end))
    if not verb:
        return "open" if _UNTIL.search(lead[-16:]) else "none"
    if verb["past"]:
        return "open" if _UNTIL.search(lead[-16:]) else "past"
    if verb["open"] and len(verbs) > 1 and verbs[-2]["will"]:
        return "will"
    return "will" if verb["will"] else "scheduled" if verb["scheduled"] else "open"


def has_past_verb(words: str) -> bool:
    """Whether the words have a verb in the past tense."""
    return any(verb["past"] for verb in _TENSE.finditer(words))


@dataclass
class DateContext:
    """A text's dates in order, from which missing years and months are inferred."""

    source: ScanText
    phrases: list[DatePhrase]
    # One for each phrase. A value of None is not placed, or not yet.
    mentions: list[DateMention]
    written: date | None
    is_question: bool
    is_decision: bool
    dateline: DatePhrase | None
    # The last day of a decision's hearing, which is its "today".
    heard: date | None = None
    # Mentions whose year is only a guess from the document's own date.
    guessed: set[int] = field(default_factory=set)
    # The latest that a mention can be, given the steps that follow it.
    ceilings: dict[int, date] = field(default_factory=dict)
    _stages: dict[int, Stage | None] = field(default_factory=dict)

    @cached_property
    def is_own_account(self) -> bool:
        return self.is_question and bool(re.search(r"\b(?:i|me|my)\b", self.source.text))

    @property
    def today(self) -> date | None:
        """The day the writer speaks from. A decision tells of events long before its date."""
        return None if self.is_decision else self.written

    def value(self, index: int) -> str:
        return self.mentions[index].value or ""

    def day(self, index: int) -> date:
        return bounds_of(self.value(index))[0]

    def floor(self, index: int) -> int:
        return self.phrases[index - 1].end if index else 0

    def earlier(self, index: int) -> list[int]:
        """The placed mentions before this one, nearest first."""
        return self._placed(range(index - 1, max(-1, index - 1 - REACH), -1))

    def later(self, index: int) -> list[int]:
        return self._placed(range(index + 1, min(len(self.phrases), index + 1 + REACH)))

    def around(self, index: int) -> list[int]:
        return [*self.earlier(index), *self.later(index)]

    def _placed(self, indexes: range) -> list[int]:
        return [i for i in indexes if self.mentions[i].value and self.phrases[i] is not self.dateline]

    def is_background(self, index: int) -> bool:
        """Whether it dates a birth or the start of a job, which says nothing of later events' years."""
        return self.stage(index) == Stage.START

    def stage(self, index: int) -> Stage | None:
        if index not in self._stages:
            self._stages[index] = self._find_stage(index)
        return self._stages[index]

    def is_case_step(self, index: int) -> bool:
        return (self.stage(index) or 0) >= Stage.ENDING

    def same_sentence(self, one: int, other: int) -> bool:
        first, second = sorted((one, other))
        return self.source.same_sentence(self.phrases[first].end, self.phrases[second].start)

    def governs(self, reference: int, index: int) -> bool:
        """Whether the two are plainly parts of one story, however long ago it was."""
        if self.same_sentence(reference, index):
            return True
        return any(
            _CASE_EVENT.search(f"{self._lead_in(i)} {self._lead_out(i)}")
            for i in (reference, *self.earlier(index))
        )

    def _find_stage(self, index: int) -> Stage | None:
        """The step that the words nearest to the date describe."""
        source, phrase, clause = self.source, self.phrases[index], self.clause_before(index)
        if starts := list(_START.finditer(clause)):
            if not (_CASE_EVENT.search(clause, starts[-1].end()) or _SEQUEL.search(clause)):
                return Stage.START
        elif _START_AFTER.match(source.text, phrase.end):
            return Stage.START
        if clause.startswith(":") and "\n" in clause:
            clause = clause.rpartition("\n")[2]
        found = list(_STAGE.finditer(clause))
        # In a chronology the words before a date belong to the row above.
        if (row := _ROW.match(source.text, phrase.end)) and source.before(_OPENS_ROW, phrase.start, 12):
            found = list(_STAGE.finditer(row[0]))[:1]
        elif not found and clause.split()[:1] in ([], ["on"]) and len(clause) < 12:
            found = list(_STAGE.finditer(source.lead_out(phrase.end, 50)))[:1]
        stages = [Stage[match.lastgroup or ""] for match in found]
        # "Dismissed without notice" and "the appeal was dismissed" are named by their first word.
        if stages and stages[-1] <= Stage.ENDING:
            return max(stages) if Stage.APPEAL in stages or max(stages) <= Stage.ENDING else stages[-1]
        return stages[-1] if stages else None

    def _lead_in(self, index: int, reach: int = 160) -> str:
        return self.source.lead_in(self.phrases[index].start, reach)

    def _lead_out(self, index: int, reach: int = 80) -> str:
        return self.source.lead_out(self.phrases[index].end, reach)

    def sentence_around(self, index: int) -> str:
        return self._lead_in(index) + self._lead_out(index)

    def clause_before(self, index: int) -> str:
        """The sentence so far, back to the date before this one."""
        return self._lead_in(index, max(0, min(160, self.phrases[index].start - self.floor(index))))

    def could_be_related(self, index: int) -> bool:
        return bool(_FOLLOW_UP.search(self.clause_before(index) + self._lead_out(index, 40)))

    def is_history(self, index: int) -> bool:
        return bool(_HISTORY.search(self.clause_before(index)))

    def is_other_case(self, index: int) -> bool:
        return bool(_OTHER_CASE.search(self.clause_before(index)))

    def looks_back(self, index: int) -> bool:
        return bool(_BACKWARDS.search(self.clause_before(index)[-70:]))

    def gives_cause(self, index: int) -> bool:
        """Whether the date is told late as a reason: "sacked on 10 May because I rang Acas on 3 March"."""
        is_same_sentence = index > 0 and self.same_sentence(index - 1, index)
        return is_same_sentence and bool(_GIVES_CAUSE.search(self.clause_before(index)))

    def sets_the_year(self, index: int) -> bool:
        """Whether it sets the year of the whole account: "this all happened in 2024"."""
        return bool(_SETS_THE_YEAR.search(self._lead_in(index, 60)))

    def is_bracketed_aside(self, index: int) -> bool:
        """True of "(due 2 October)", but not of the bare "(2 October)" that dates the words before it."""
        return bool(re.search(r"\((?!on\s)[a-z][^()]*\Z", self._lead_in(index, 60)))

    def is_expected(self, index: int) -> bool:
        return bool(_EXPECTED.search(self._lead_in(index, 50)))

    def is_sequel(self, index: int) -> bool:
        """Whether it dates a step in the claim, which follows the events complained of."""
        clause = self.clause_before(index)
        return bool(_SEQUEL.search(clause if len(clause) > 8 else self._lead_out(index, 40)))
