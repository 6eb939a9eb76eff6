"""What the words around a date say about where it lies in time."""

import re
from enum import IntEnum
from typing import Literal

from ...text.patterns import lazy
from .drafts import Draft
from .source import Source

# "scheduled" is a present tense that looks ahead; "open" may lie either side of today.
Tense = Literal["past", "will", "scheduled", "open", "none"]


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
    r"(?P<will>(?:\b(?:will|shall|won't|going\sto|gonna|(?:plan|planning|intend|about)\sto|upcoming)|'ll)\b"
    r"(?!\shave\b)(?:\snot)?(?:\sbe(?:\s[a-z]+)?|\slet)?)|"
    r"\b(?:(?P<scheduled>(?:is|are|am|i'm|'re)\sbeing\s[a-z]+|ends|expires|finishes|starts|begins|terminates|"
    r"(?:is|are|am|'m|'re)\s(?:not\sbeing\s[a-z]+|letting|making\sme|finishing|closing|away\b|up\b|out(?=\son)|"
    r"on\s(?:garden(?:ing)?\sleave|notice)|(?:working|serving)\s(?:out\s)?(?:my\s)?notice)|"
    r"(?:(?<=\()|(?<=baby\s))due|(?:i|we)\s(?:leave|finish|retire)|runs|takes|(?:is|are|am|i'm|been)\s(?:now\s)?(?:due|scheduled|listed|booked|set|fixed|invited|leaving)|"
    r"(?:have|has|'ve)\s(?:got\s)?(?:a|an|my|until|till)|must|(?:have|has|need)\sto|please|"
    r"(?:hearing|meeting|appeal|deadline|last\s(?:working\s)?day|review)(?:\sof\s[a-z]+|\sdate)?\s(?:is|'s)|"
    r"(?:is|are)\s(?:required|invited|asked))|"
    r"(?P<open>would(?:\sbe(?:\s[a-z]+)?)?|is|are|ending|expiring|finishing|effective|with\seffect|due|"
    r"to\s(?:end|expire|take\seffect|finish|leave)|(?:scheduled|listed|booked|arranged|set)\sfor)|"
    r"(?P<past>was|were|wasn't|had|did|didn't|got|went|left|sent|told|gave|rang|came|took|began|made|said|"
    r"wrote|quit|lost|let|put|paid|met|heard|held|found|brought|read|since|(?!need\b)[a-z]{2,}ed))\b"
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
    rf"\b(?:{_PROCEDURE}|dismiss|sack|fired|resign|redundan|terminat|edt\b|ended|last\sday|let\sme\sgo|appeal)"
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


def tense_of(source: Source, draft: Draft) -> Tense:
    """The tense of the nearest verb before the date, or failing that the first one after it."""
    lead = source.lead_in(draft.start)
    verbs = list(_TENSE.finditer(lead))
    verb = verbs[-1] if verbs else _TENSE.search(source.lead_out(draft.end))
    if not verb:
        return "open" if _UNTIL.search(lead[-16:]) else "none"
    if verb["past"]:
        return "open" if _UNTIL.search(lead[-16:]) else "past"
    if verb["open"] and len(verbs) > 1 and verbs[-2]["will"]:
        return "will"
    return "will" if verb["will"] else "scheduled" if verb["scheduled"] else "open"


def has_past_verb(words: str) -> bool:
    return any(verb["past"] for verb in _TENSE.finditer(words))


def clause_before(source: Source, draft: Draft, floor: int) -> str:
    """The sentence so far, back to the date before this one."""
    return source.lead_in(draft.start, max(0, min(160, draft.start - floor)))


def is_background(source: Source, draft: Draft, floor: int) -> bool:
    """A birth or the start of a job, which says nothing about the year of later events."""
    clause = clause_before(source, draft, floor)
    starts = list(_START.finditer(clause))
    if starts:
        return not (_CASE_EVENT.search(clause, starts[-1].end()) or _SEQUEL.search(clause))
    return bool(_START_AFTER.match(source.text, draft.end))


def stage_of(source: Source, draft: Draft, floor: int) -> Stage | None:
    """The step that the words nearest to the date describe."""
    if is_background(source, draft, floor):
        return Stage.START
    clause = clause_before(source, draft, floor)
    if clause.startswith(":") and "\n" in clause:
        clause = clause.rpartition("\n")[2]
    found = list(_STAGE.finditer(clause))
    # In a chronology the words before a date belong to the row above.
    if (row := _ROW.match(source.text, draft.end)) and source.before(_OPENS_ROW, draft.start, 12):
        found = list(_STAGE.finditer(row[0]))[:1]
    elif not found and clause.split()[:1] in ([], ["on"]) and len(clause) < 12:
        found = list(_STAGE.finditer(source.lead_out(draft.end, 50)))[:1]
    stages = [Stage[match.lastgroup or ""] for match in found]
    # "Dismissed without notice" and "the appeal was dismissed" are named by their first word.
    if stages and stages[-1] <= Stage.ENDING:
        return max(stages) if Stage.APPEAL in stages or max(stages) <= Stage.ENDING else stages[-1]
    return stages[-1] if stages else None


def could_be_in_story(source: Source, draft: Draft, floor: int) -> bool:
    return bool(_FOLLOW_UP.search(clause_before(source, draft, floor) + source.lead_out(draft.end, 40)))


def is_history(source: Source, draft: Draft, floor: int) -> bool:
    return bool(_HISTORY.search(clause_before(source, draft, floor)))


def gives_cause(source: Source, draft: Draft, floor: int) -> bool:
    """ "Sacked on 10 December because I rang Acas on 3 March" tells the second thing first."""
    is_same_sentence = floor > 0 and source.same_sentence(floor, draft.start)
    return is_same_sentence and bool(_GIVES_CAUSE.search(clause_before(source, draft, floor)))


def is_other_case(source: Source, draft: Draft, floor: int) -> bool:
    return bool(_OTHER_CASE.search(clause_before(source, draft, floor)))


def sets_the_year(source: Source, draft: Draft) -> bool:
    """ "Back in 2024", "this all happened in 2024"."""
    return bool(_SETS_THE_YEAR.search(source.lead_in(draft.start, 60)))


def is_bracketed_aside(source: Source, draft: Draft) -> bool:
    """ "(Due 2 October)", but not the bare "(2 October)" that dates the words before it."""
    return bool(re.search(r"\((?!on\s)[a-z][^()]*\Z", source.lead_in(draft.start, 60)))


def is_expected(source: Source, draft: Draft) -> bool:
    return bool(_EXPECTED.search(source.lead_in(draft.start, 50)))


def is_case_event(source: Source, draft: Draft) -> bool:
    return bool(_CASE_EVENT.search(source.lead_in(draft.start) + " " + source.lead_out(draft.end)))


def is_sequel(source: Source, draft: Draft, floor: int) -> bool:
    """A step in the claim, which follows the events complained of."""
    clause = clause_before(source, draft, floor)
    return bool(_SEQUEL.search(clause if len(clause) > 8 else source.lead_out(draft.end, 40)))


def looks_back(source: Source, draft: Draft, floor: int) -> bool:
    return bool(_BACKWARDS.search(clause_before(source, draft, floor)[-70:]))
