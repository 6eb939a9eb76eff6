"""Parse the clauses that count one event from another, or put two in order."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ...periods import Period
from ...text.patterns import lazy
from ..sentences import DATE, DURATION, ParsedSentence, normalise
from ..temporal.mentions import DateMention, DurationMention
from ..temporal.vocabulary import ORDINAL, number_of
from .naming import name_of, noun_phrase, verbs_in
from .words import DETERMINER, MODAL, NOUN_OF, PREPOSITION, PRONOUN, is_event

_BACK = r"before|prior to|preceding|in advance of|ahead of"
_COUNTED = lazy(
    r"(?:(?P<length>¤)(?: (?:period|(?:prior |written |advance ){0,2}(?P<notice>notice)(?: in writing)?))?"
    r"(?P<elapsed> (?:shall )?(?:has|have|had) (?:elapsed|passed|expired))?|"
    rf"\b(?:on|by|from|until|than) the (?:(?P<nth>{ORDINAL}|\d{{1,3}}(?:st|nd|rd|th)) )?"
    r"(?P<unit>(?:working |business |calendar )?day|anniversary))"
    rf"(?:,? (?:immediately|next|counted|calculated|running))?,? (?P<joint>{_BACK}|after|following|"
    r"from|of|since|"
    r"thereafter|(?:beginning|starting|commencing) (?:with|on|from)(?: the day (?:after|following))?)\b"
)
_LEAD = lazy(
    r"\b(?:(?P<limit>(?P<within>within|no(?:t)? later than)|no(?:t)? (?:more than|exceeding)|up to|"
    r"(?:before|by) the (?:end|expiry|expiration) of|(?:you|they|he|she) (?:will )?ha(?:ve|s))|"
    r"(?P<least>at least|no(?:t)? (?:less|fewer|earlier|sooner) than)|"
    r"(?:(?:up)?on|at|after|until|following) the (?:end|expiry|expiration|lapse) of|after|until|"
    r"(?P<lasts>for))?"
    r" ?(?:(?:an?|the) (?:(?:further|fixed|initial|minimum|maximum) )?(?:(?:period|term) (?:of|"
    r"not exceeding) )?)?\Z"
)
_HEDGE = lazy(
    r"\b(?:about|around|some|roughly|approximately|nearly|almost|over|under|(?:more|less|later) than|"
    r"\w+ (?:or|to)(?<=\d or|\d to)|(?:one|two|three|four|five|six) or) \Z"
)
# Frequencies, windows looked back over, and length of service.
_NO_LINK = lazy(r"\b(?:every|each|per|(?:in|during|over|of|for) (?:the|any)(?: first| last)?|service of) \Z")
_SERVICE = lazy(r"\b(?:worked|(?:was|were|been) (?:continuously )?employed|served (?:as|with))\b")
_FREQUENCY = lazy(r"\b(?:every|each|per) ¤ \Z")
_TAKES_PLACE = lazy(r"\b(?:(?:takes?|took|taken) place|occur(?:s|red)?|happen(?:s|ed)?|held) \Z")
_ORDER = lazy(r"(?<!\bor )(?<!\band )\b(?P<joint>before|prior to|after)\b(?! (?:or|and|all|which)\b)")
_UNSURE = lazy(r"\b(?:not|no|never|neither|whether|if|unless|would|could|might|look(?:ed|s)?)\b|n't")
_FORUM = lazy(
    r"(?:(?:the|an?|any|this) )?(?:\w+ ){0,2}(?:tribunals?|courts?|judge|panel|committee|board|me|us)\b(?!'s)"
    r"(?! (?:hearing|gives|makes|issues|delivers|has|decides))"
)
_SOURCE_END = lazy(
    r"[,;:()\[\]]|\.(?!\d)| - | (?:unless|if|provided|failing|whichever|but|because|otherwise|"
    r"so that|without|"
    r"in writing|in accordance|in order|subject to|until|by \w+ing|there (?:is|are|was|has)|within|at least|"
    rf"not? later than|(?:and|or) (?:without|{MODAL}|{PRONOUN}|is|are|was|then|not?|in any|within|"
    r"ending|ends)|"
    rf"and (?={DETERMINER} (?:\w+ ){{1,3}}(?:{MODAL}|is|was|did|has|had)\b)|{MODAL}(?! have))\b"
)
_TO_DO = lazy(rf" (?:in which )?to (?=(?:{'|'.join(NOUN_OF)}|make|give|bring|raise|send)\b)")
_NEW_SUBJECT = lazy(rf" (?:{DETERMINER}|{PRONOUN}|please)\b")
_WANTS_OBJECT = lazy(rf"\b(?:{PREPOSITION}|which|that|when|and|or|\w+ing(?<!hearing)(?<!meeting))\Z")
_OWN_DATE = lazy(r"(?:^| (?:on|of|dated) |^(?:the )?)(?:the )?§$")
_DATE_AFTER = lazy(
    r"(?P<gap>,? ?[(,:-] ?| )(?P<says>(?:that is(?: to say)?|i\.?e\.?|namely|so|being|which (?:is|"
    r"was|falls|fell)|"
    r"falling|ending|expiring),? )?(?P<by>by |no later than |on or before )?(?P<on>on |(?<=, )in )?(?:the )?§"
)
_DATE_BEFORE = lazy(
    r"§ ?[,(-] ?(?:(?:which|that) (?:is|was),? |being |i\.e\.,? )?(?:exactly |just |only )?\Z"
)
_SEGMENT = lazy(r";|\. (?=\D)")
_OTHER_CLAUSE = lazy(r",| (?:if|unless|and|that|which|who)\b")
_DATE_WHEN = lazy(r" the (?:date|day) (?:(?:on|in) which|that|when) ")
_VERB_AFTER_ASIDE = lazy(
    r"(?:, (?:or|and) [^,;]{1,60})?, (?:first )?\w+ed\b(?! that)(?:, or (?:should|ought)[^,;]{1,40},)?"
)
_REACH = 400

_WORD = lazy(r"\s*\S+|\s+")


@dataclass(eq=False)
class AlignedSentence:
    """A normalised sentence, with a map back to the document's offsets."""

    sentence: ParsedSentence
    # Lower case and single-spaced, with § for each date and ¤ for each duration.
    text: str
    # Where each character of `text` is in the document, and one past the end.
    offsets: list[int]
    dates: dict[int, DateMention]
    durations: dict[int, DurationMention]

    def span(self, start: int, end: int) -> tuple[int, int]:
        last = self.dates.get(end - 1) or self.durations.get(end - 1)
        return self.offsets[start], last.end if last else self.offsets[end - 1] + 1

    def words(self, start: int, end: int) -> str:
        """The document's own words for a stretch of `text`."""
        return " ".join(self.sentence.prose[slice(*self.span(start, end))].split())


@dataclass(eq=False)
class Clause:
    """A clause that puts `dependent` a period from `source`, or merely before or after it."""

    passage: AlignedSentence
    # Where the trigger starts, where it ends and the source's name starts, and where that ends.
    start: int
    middle: int
    end: int
    backwards: bool
    period: Period | None = None
    day_kind: Literal["calendar", "working", "clear"] = "calendar"
    length: DurationMention | None = None
    # The period gives the day itself, the last day allowed, or the least gap allowed.
    bound: Literal["exact", "limit", "least"] = "exact"
    dependent: str = ""
    # Dates that the sentence itself gives for either end.
    source_date: DateMention | None = None
    stated_date: DateMention | None = None

    @property
    def source(self) -> str:
        return self.passage.text[self.middle : self.end].strip()

    @property
    def trigger(self) -> str:
        return self.passage.words(self.start, self.middle)


def clauses_in(passage: AlignedSentence) -> list[Clause]:
    """Return a sentence's counting and ordering clauses, in order."""
    counted = [*_counted(passage), *_thereafter(passage)]
    ordered = [
        clause
        for clause in _ordered(passage)
        if not any(other.start < clause.middle and clause.start < other.end for other in counted)
    ]
    return sorted([*counted, *ordered], key=lambda clause: clause.start)


def _counted(passage: AlignedSentence) -> Iterator[Clause]:
    text = passage.text
    for match in _COUNTED.finditer(text):
        joint, at = match["joint"], match.start()
        lead = _LEAD.search(text, max(0, at - 70), at) if match["length"] else None
        start = at - len(lead[0].lstrip()) if lead else at
        clause = Clause(passage, start, match.end(), match.end(), re.fullmatch(_BACK, joint) is not None)
        if not _measure(clause, match):
            continue
        limit = bool(lead and lead["limit"]) or match[0].startswith(("by", "than"))
        clause.bound = (
            "limit" if limit else "least" if match["elapsed"] or (lead and lead["least"]) else "exact"
        )
        if match["length"] and joint == "of" and not (lead and lead["within"]):
            continue
        if (lead and lead["lasts"] and clause.backwards) or (joint == "since" and not match["elapsed"]):
            continue
        if _NO_LINK.search(text, max(0, at - 60), at) and clause.bound != "limit":
            continue
        if lead and lead["lasts"] and _SERVICE.search(_before(clause)):
            continue
        if not _complete(clause):
            continue
        if joint == "from" and not (limit or is_event(clause.source)):
            continue
        if match["notice"]:
            clause.dependent = "notice"
        if clause.bound == "exact" and (hedge := _HEDGE.search(text, max(0, at - 20), at)):
            # "No claim may be made more than a year after" is a limit. "About a year after" gives no day.
            if not re.search(rf"\bno .*{MODAL}|{MODAL} not|cannot", text[max(0, at - _REACH) : at]):
                continue
            clause.start, clause.bound = hedge.start(), "least" if "less" in hedge[0] else "limit"
        yield clause


def _measure(clause: Clause, match: re.Match[str]) -> bool:
    if match["length"]:
        clause.length = clause.passage.durations[match.start()]
        period, clause.day_kind = clause.length.period, clause.length.day_kind
    else:
        number = number_of(match["nth"]) if match["nth"] else 1
        yearly = match["unit"] == "anniversary"
        if yearly != (match["joint"] == "of"):
            return False
        period = Period(years=number) if yearly else Period(days=number)
        clause.day_kind = "working" if match["unit"].startswith(("working", "business")) else "calendar"
    clause.period = -period if clause.backwards else period
    return True


def _thereafter(passage: AlignedSentence) -> Iterator[Clause]:
    """The scanner reads "30 days thereafter" as a date, but it may count from an event that has none."""
    for at, mention in passage.dates.items():
        if mention.offset and passage.words(at, at + 1).lower().endswith("thereafter"):
            lead = _LEAD.search(passage.text, max(0, at - 70), at)
            start = at - len(lead[0].lstrip()) if lead else at
            clause = Clause(passage, start, at + 1, at + 1, False, mention.offset, stated_date=mention)
            clause.bound = "limit" if lead and lead["limit"] else "exact"
            clause.dependent = _dependent(clause)
            yield clause


def _ordered(passage: AlignedSentence) -> Iterator[Clause]:
    text = passage.text
    for match in _ORDER.finditer(text):
        clause = Clause(passage, match.start(), match.end(), match.end(), match["joint"] != "after")
        if not _complete(clause) or "¤" in clause.source or clause.source in ("§", "the §"):
            continue
        before = _before(clause)
        if _UNSURE.search(before) or _FREQUENCY.search(before[-12:]):
            continue
        happens = (
            clause.dependent and _TAKES_PLACE.search(before[-15:]) and re.match(DETERMINER, clause.source)
        )
        if not (happens or (is_event(clause.source) and is_event(clause.dependent))):
            continue
        dated = re.search(r"\bon (?:the )?§,? (?:\w+ly )?\Z", before)
        clause.stated_date = passage.dates[text.rindex("§", 0, clause.start)] if dated else None
        yield clause


def _before(clause: Clause) -> str:
    return _SEGMENT.split(clause.passage.text[max(0, clause.start - 2 * _REACH) : clause.start])[-1]


def _is_fronted(before: str) -> bool:
    """The verb is still to come: "Within ...", "If after ...", "The buyer shall, within ..."."""
    return not verbs_in(before) or re.search(rf"\b(?:{MODAL}|if|that|and|to),? \Z", before[-12:]) is not None


def _complete(clause: Clause) -> bool:
    """Find where the source's name ends, what depends on it, and any date given for either."""
    text, start = clause.passage.text, clause.middle
    if not text.endswith("thereafter", 0, start):
        stop = _SOURCE_END.search(text, start, start + _REACH)
        if stop and stop[0] == "," and _DATE_WHEN.match(text, start):
            stop = _after_its_verb(text, start, stop)
        end = stop.start() if stop else min(len(text), start + _REACH)
        if (date_at := text.find("§", start, end)) >= 0 and _OWN_DATE.search(
            text[start : date_at + 1].strip()
        ):
            end, clause.source_date = date_at + 1, clause.passage.dates[date_at]
        elif (to_do := _TO_DO.search(text, start, end)) and re.search(
            r"\bha(?:ve|s)\b", _before(clause)[-20:] + clause.trigger
        ):
            end = to_do.start()
        elif _is_fronted(_before(clause)) and not text.startswith((",", " there"), end):
            subjects = [
                match.start()
                for match in _NEW_SUBJECT.finditer(text, start + 1, end)
                if not _WANTS_OBJECT.search(text, max(start, match.start() - 20), match.start())
            ]
            end = subjects[-1 if re.match(f" {MODAL}", text[end : end + 8]) else 0] if subjects else end
        clause.end = end
        if not re.search(r"[a-z§]", clause.source) or clause.source.startswith("¤"):
            return False
        if clause.backwards and text.endswith("before", 0, start) and _FORUM.match(clause.source):
            return False
    clause.dependent = _dependent(clause)
    _dates_beside(clause)
    return True


def _after_its_verb(text: str, start: int, comma: re.Match[str]) -> re.Match[str] | None:
    """In "the day on which the buyer, or its agent, signed", no comma before the verb ends the name."""
    verb = _VERB_AFTER_ASIDE.match(text, comma.start(), start + _REACH)
    return _SOURCE_END.search(text, verb.end(), start + _REACH) if verb else comma


def _dependent(clause: Clause) -> str:
    before = _before(clause)
    after = _SEGMENT.split(clause.passage.text[clause.end : clause.end + _REACH])[0]
    if to_do := _TO_DO.match(after):
        return name_of(f"you must {after[to_do.end() :]}", first=True)
    if before.endswith(", but "):
        return name_of(before, first=True)
    if re.match(rf", {MODAL}\b", after) and not re.search(rf"\b{MODAL}\b", before):
        return name_of(f"{before.partition(',')[0]} {_OTHER_CLAUSE.split(after[2:])[0]}")
    if not _is_fronted(before):
        return name_of(before)
    if re.search(rf"\b(?:{MODAL}|to),? \Z", before):
        return name_of(f"{before.rstrip(', ')} {_OTHER_CLAUSE.split(after.lstrip(', '))[0]}")
    if nothing := re.match(r",? there (?:is|has been) no ", after):
        return noun_phrase(after[nothing.end() :])
    if re.match(rf" {MODAL}\b", after):
        return name_of(before + after.lstrip(), first=True)
    return name_of(after, first=True) if verbs_in(after) else name_of(before) or name_of(after)


def _dates_beside(clause: Clause) -> None:
    text, dates = clause.passage.text, clause.passage.dates
    if earlier := _DATE_BEFORE.search(text, max(0, clause.start - 30), clause.start):
        if clause.bound == "exact" or text.endswith("by ", 0, earlier.start()):
            clause.stated_date = dates[earlier.start()]
    elif later := _DATE_AFTER.match(text, clause.end):
        mention, says = dates[later.end() - 1], later["says"] or ""
        glosses_source = says.startswith(("which", "being")) or not (says or later["on"] or later["by"])
        if clause.bound != "exact" and glosses_source:
            clause.source_date = clause.source_date or mention
        elif clause.bound == "exact" or says or later["by"]:
            clause.stated_date = mention


def align_sentence(sentence: ParsedSentence) -> AlignedSentence:
    """Normalise a sentence, keeping each character's offset in the document."""
    passage = AlignedSentence(sentence, "", [], {}, {})
    pieces: list[str] = []
    position = sentence.start
    for mention in [*sorted([*sentence.dates, *sentence.durations], key=lambda mention: mention.start), None]:
        for match in _WORD.finditer(sentence.prose, position, mention.start if mention else sentence.end):
            length = len(match[0].lstrip())
            if length < len(match[0]):
                pieces.append(" ")
                passage.offsets.append(match.start())
            pieces.append(normalise(match[0]).ljust(length)[:length])
            passage.offsets += range(match.end() - length, match.end())
        if mention is None:
            break
        if isinstance(mention, DateMention):
            passage.dates[len(passage.offsets)] = mention
        else:
            passage.durations[len(passage.offsets)] = mention
        pieces.append(DATE if isinstance(mention, DateMention) else DURATION)
        passage.offsets.append(mention.start)
        position = mention.end
    passage.text = "".join(pieces)
    passage.offsets.append(sentence.end)
    return passage
