"""Each date in a message, with the event it is given for and how firmly it is given."""

import re
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Literal

from ...tools.documents.document import Document
from ...tools.extraction.lexicon import lexicon
from ...tools.extraction.reader import read_document
from ...tools.text.words import long_date
from .dates import Said, dates_said

Mood = Literal["told", "supposed", "guessed", "denied", "asked"]

_OPENER = r"(?:(?:and|but|so|ok|okay|sorry|actually|no|then|also|wait|hmm|well|please),? ){0,4}"
_AUXILIARY = r"(?:is|was|were|are|am|do|does|did|has|have|can|could|would|will|should|shall|must)(?:n'?t)?"
QUESTION = re.compile(
    rf"{_OPENER}(?:(?:what|when|why|how|which|where|who)(?:'?s)?\b|"
    rf"{_AUXILIARY} (?:i|it|that|this|the|my|they|we|you|there|he|she|\d+\w*)\b)"
)
SUPPOSING = re.compile(
    r"\b(?:(?<!sure )(?<!know )(?<!remember )if(?! (?:i remember|i recall|memory|that helps|it helps))|"
    r"suppos(?:e|ing)|assum(?:e|ing)|imagine|let'?s say|^say|(?:what|how) about|hypothetically)\b"
)
WHAT_IF = re.compile(
    r"\b(?:what (?:happens |would happen )?if|suppos(?:e|ing) (?:that )?(?:i|we))\b|"
    r"^(?:suppos(?:e|ing)|imagine)\b"
)
# This "if" means "whether", or is only politeness.
_WHETHER = re.compile(
    r"\b(?:tell me|check|see|say|ask|wonder(?:ing)?|out|mention) if\b|"
    r"\bif (?:any|so|possible|you|(?:i|we) (?:want|wish|need|decide|choose))\b"
)
_INTENDING = re.compile(
    r"\b(?:(?:can|could|should|shall) (?:i|we)|too late|(?:ok|okay|in time|safe) to|\w+'ll|will|"
    r"going to|gonna|"
    r"plan(?:ning)? to|intend|hop(?:e|ing) to|want to|expect(?:ing|ed)?|(?:is|it's) due|"
    r"should (?:come|arrive))\b"
)
GUESSING = re.compile(
    r"\b(?:think|thought|guess|maybe|perhaps|probably|possibly|might|may (?:have|be)|could (?:have|be)|"
    r"sure|unsure|believe|reckon|roughly|approx\w*|ish|or so|either|remember|recall|don'?t know|dunno|"
    r"some ?time|more like|nearer|(?:early|mid|late|(?:end|start|beginning|middle) of)[ -]§|"
    r"(?:around|about|before|after|by|since) (?:the )?§|§ or|or (?:on )?(?:the )?§)(?!\w)"
)
DENYING = re.compile(
    r"\b(?:not|never|neither|nor|wrong|(?:was|is|did|have|has|had|do|does|were)n'?t|instead of|rather than)\b"
)
_REPORTING = re.compile(r"(?<!\bi )\b(?:says?|said|claims? (?:it|that|i)|insists?|reckons|according to)\b")
_CLAUSE_END = re.compile(
    r"[.!?;](?= |$)|,| - | (?=(?:but|and|because|how|what|whats|when (?:is|do|must)|instead of|rather than|"
    r"not (?:on |in )?(?:the )?§)(?!\w))"
)
_SENTENCE_END = re.compile(r"[.!?;](?= |$)")
# The short ways in which people name an event once it is under discussion. The first that matches wins.
_NAMES = {
    event: re.compile(rf"\b(?:{words})\b")
    for event, words in {
        "appeal": r"appeal\w*",
        "grievance": r"grievance",
        "acas_advice": r"advice|helpline",
        "acas_day_b": r"cert(?:ificate)?|day b|(?:conciliation|acas|lra) (?:end|finish|clos)\w*",
        "acas_day_a": r"acas|lra|labour relations agency|day a|conciliation",
        "claim_presented": r"fil(?:e|ed|ing)|submit\w*|lodg\w+|present(?:ed)?|et1|claim(?:ed)?",
        "termination": r"dismiss\w*|sack\w*|fired|terminat\w+|edt|(?:employment|job|contract|"
        r"notice) (?:had )?end\w*",
        "deduction": r"deduction|pay ?day|payment|wages",
        "act_complained_of": r"(?:last )?(?:act|incident)",
    }.items()
}
_COURTESY = frozenset(
    ["thanks", "thank", "cheers", "hi", "hello", "great", "good", "news", "update", "btw", "fyi"]
)
_FILLER = frozenset(
    re.findall(
        r"\S+",
        """§ a actually ah all am an and apologies are assume assuming at bad be been being believe but
        can change check checked correct correction could date dated day definitely did do er fact for
        from guess had happened has have he hmm how i i'd i'll i'm i've if imagine in instead is it it's
        its just let's lets made make may maybe me mean meant might mistake my no nope not now of oh ok
        okay on one oops or perhaps please possibly probably rather read really right said say she
        should so sorry start starting suppose supposing sure than that that's the then they think this
        to try typo until us use wait was wasn't wasnt we well were what will would wrong yeah yes you
        around about before after hang hold sec found""",
    )
)
# What may be said of a named event without making the date something else's.
_DOING = frozenset(
    re.findall(
        r"\S+",
        """acas arrive arrived arrives call called came come comes contact contacted early form get go
        got issued notified notify phone phoned put rang receive received ring says send sent shows
        started through tribunal went didn't didnt lra labour relations agency""",
    )
)


@dataclass(frozen=True)
class Statement:
    said: Said
    clause: str
    mood: Mood
    # None for "it", and "other" for something that has no bearing.
    event: str | None
    # The clause says that the event was on the date, and little else.
    is_plain: bool
    # The message's other clauses that give no date and ask nothing, which may qualify this one.
    asides: tuple[str, ...] = ()


def normalised(message: str) -> str:
    return " ".join(re.sub(r"(?<=\w) ?\n", "; ", message.strip()).lower().replace("’", "'").split())


def is_question(text: str) -> bool:
    return text.endswith("?") or bool(QUESTION.match(text))


def is_what_if(text: str) -> bool:
    """Whether the words ask what would follow if something were so."""
    asks = is_question(text) and any("about" not in each[0] for each in SUPPOSING.finditer(text))
    return bool(WHAT_IF.search(text)) or (asks and not _WHETHER.search(text))


def statements(text: str, today: date) -> list[Statement]:
    dates = dates_said(text, today)
    if not dates:
        return []
    # One mark for each date, so that its own commas and words end no clause.
    pieces = [text[start:end].replace("§", " ") for start, end in _gaps(dates, len(text))]
    marked = "§".join(pieces)
    positions = [match.start() for match in re.finditer("§", marked)]
    clauses = [0, *(match.end() for match in _CLAUSE_END.finditer(marked)), len(marked) + 1]
    sentences = [0, *(match.end() for match in _SENTENCE_END.finditer(marked)), len(marked) + 1]
    parts = (marked[start:end].strip() for start, end in pairwise(clauses))
    asides = tuple(
        part
        for part in parts
        if "§" not in part and not QUESTION.match(part) and _spare_words(part) - _COURTESY
    )
    found: list[Statement] = []
    for said, position, read in zip(dates, positions, _events_read(pieces, dates, today), strict=True):
        start, end = _around(clauses, position)
        first, last = _around(sentences, position)
        clause = marked[start:end].strip()
        event = _event(clause, read, "" if found else marked[:start])
        mood = _mood(clause, marked[first:position].strip(), marked[position:last], event)
        found.append(Statement(said, clause, mood, event, len(_spare_words(clause) - _DOING) < 2, asides))
    return found


def _gaps(dates: list[Said], length: int) -> list[tuple[int, int]]:
    return list(
        zip([0, *(each.end for each in dates)], [*(each.start for each in dates), length], strict=True)
    )


def _around(bounds: list[int], position: int) -> tuple[int, int]:
    return max(at for at in bounds if at <= position), min(at for at in bounds if at > position)


def _events_read(pieces: list[str], dates: list[Said], today: date) -> list[str | None]:
    """The reader's event for each date, once the date is written in a form that it is sure to find."""
    text, starts = "", list[int]()
    for piece, said in zip(pieces, dates, strict=False):
        text += piece.removesuffix("the ")
        starts.append(len(text))
        text += long_date(said.alone or today)
    graph = read_document(Document("message", text + pieces[-1], written=today, is_question=True))
    facts = [fact for fact in reversed(graph.facts) if not fact.derived and fact.event != "other"]
    events = {fact.start: fact.event for fact in facts}
    return [events.get(start) for start in starts]


def _named(words: str) -> str | None:
    return next((event for event, name in _NAMES.items() if name.search(words)), None)


def _spare_words(clause: str) -> set[str]:
    for cue in reversed(lexicon().cues(clause)):
        clause = f"{clause[: cue.start]} {clause[cue.end :]}"
    for name in _NAMES.values():
        clause = name.sub(" ", clause)
    return set(re.findall(r"[\w'§]+", clause)) - _FILLER


def _event(clause: str, read: str | None, before: str) -> str | None:
    if set(re.findall(r"[\w'§]+", clause)) <= _FILLER:
        # "The certificate date is wrong, it was the 14th."
        cues = [cue.meaning.event for cue in lexicon().cues(before[-200:]) if cue.form != "ignored"]
        return read or _named(before) or next(reversed(cues), None)
    if read:
        return read
    if any(lexicon().signal(name).search(clause) for name in ("third_party", "relative")):
        return "other"
    return _named(clause) or (
        None if GUESSING.search(clause) and len(_spare_words(GUESSING.sub(" ", clause))) < 2 else "other"
    )


def _mood(clause: str, before: str, after: str, event: str | None) -> Mood:
    denied = DENYING.search(clause) and not re.search(r"\b(?:until|till) (?:the )?§", clause)
    doubted = GUESSING.search(clause) or GUESSING.search(before)
    # "I was not paid on Friday" tells of an event.
    if denied and event not in ("deduction", "adverse_treatment") and "sure" not in clause:
        return "denied"
    if SUPPOSING.search(before) or (SUPPOSING.search(clause) and QUESTION.match(clause)):
        return "supposed"
    if _INTENDING.search(clause) and event in ("acas_day_a", "acas_day_b", "claim_presented"):
        return "supposed"
    if QUESTION.match(clause) or clause.endswith("?") or re.search(r"(?:right|n'?t it|wasn'?t i)\?", after):
        return "asked"
    reported = _REPORTING.search(before) and event not in ("acas_day_a", "acas_day_b")
    trailing = GUESSING.search(after) and len(after) < 40
    return "guessed" if doubted or reported or trailing else "told"
