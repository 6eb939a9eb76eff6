"""Removes stated deadlines, day counts and conclusions by their wording. It never sees the labels."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from ...tools.documents.document import Document
from ...tools.extraction.temporal.documents import scan_document

MARK = "[REDACTED]"

Span = tuple[int, int]
Kind = Literal["deadline", "day count", "conclusion"]


def _words(pattern: str) -> re.Pattern[str]:
    """A space stands for any gap, since a PDF breaks its lines anywhere."""
    return re.compile(pattern.replace(" ", r"\s+"), re.IGNORECASE)


_NUMBER = (
    r"(?:\d+(?:\.\d+)?|an?|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen"
    r"|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|hundred|half|several|some|few|many)"
)
_AMOUNT = rf"(?:{_NUMBER}[\s-]+(?:and )?){{1,5}}(?:days?|weeks?|months?|years?)"
_LIMIT = (
    r"(?:time[\s-]+limits?|limitation(?: (?:period|date))?|deadline|cut[\s-]*off"
    r"|(?:primary|statutory|extended|(?:three|six|3|6)[\s-]+months?) (?:period|limit)|time (?:for|to) "
    r"(?:bring|present|claim|fil|lodg|submit)\w*|(?:last|final|latest) (?:day|date) (?:for|to|on which)"
    r"(?: \w+){0,4}? (?:bring|brought|present|claim|fil|lodg|submi|issu|contact)\w*"
    r"|time (?=(?:\w+ ){0,3}(?:expir|ran out|run out|extended)))"
)
_DAY_COUNT = _words(
    r"\b(?:(?:over|about|around|almost|nearly|approximately|only|just|more than) )*"
    rf"(?:{_AMOUNT}(?: and a half)?,? (?:and |or )?){{1,3}}"
    r"(?:(?:too )?(?:late|early)\b|out of time|overdue|to spare"
    rf"|(?:after|before|beyond|outside|past|over|inside|within)(?: \w+){{0,6}}? {_LIMIT})"
    rf"|\b(?:late|out of time|{_LIMIT}) by (?:\w+ )?{_AMOUNT}"
)
_CONCLUSION = _words(
    r"\b(?:not )?(?:out[\s-]+of[\s-]+time|(?:time|statute)[\s-]*barred|(?:un)?timely|timeous(?:ly)?|too late"
    r"|(?<!point\s)(?<!back\s)(?:with)?in (?:good )?time(?![\s-]+(?:limit|for work|off))"
    r"|(?:presented|brought|submitted|lodged|filed|issued) late"
    r"|(?:claims?|complaints?|ET1|form) (?:\w+ ){0,3}?(?:was|were|is|are) (?:\w+ ){0,2}?late"
    rf"|(?:outside|within|inside|beyond|missed|met|after (?:the )?expiry of)(?: [\w-]+){{0,4}}? {_LIMIT}"
    r"|outside (?:of )?the (?:\w+ )?period|reasonably practicable|just and equitable"
    r"|extend(?:ed|ing)? (?:the )?time|extension of time|time (?:is|was|be) (?:\w+ )?extended"
    r"|(?:claim|complaint)s?(?: [\w/-]+){0,12}? (?:is|are) (?:therefore )?(?:dismissed|struck out)"
    r"|(?:period of|reasons? for the|explanation for the) delay"
    r"|(?:no|lack(?:s|ed)?|not have|has|had|within the) jurisdiction)\b"
)
_NAMES_LIMIT = _words(rf"\b{_LIMIT}")
# What stands between the name of a limit and its date.
_LINK = _words(
    r"(?:\b(?:was|is|be|been|being|became|becomes|of|to|until|namely|(?:expir|end|f[ae]ll|pass|laps|clos)\w*"
    r"(?: \w+){0,3}? on|(?:ran|runs?) out on)"
    r"(?: (?:therefore|thus|then|on))*|[:(=–-])\s*(?:the )?(?:\w+day,? )?$"
)
_STARTS = _words(r"\b(?:runs?|ran|running) from|\b(?:began|begins?|beginning|start\w*)\b")
_NAMED_AFTER = _words(rf"\)?,? (?:was|is|being|which was|would be)(?: \w+){{0,3}}? {_LIMIT}")
_DUE = _words(
    r"\b(?:(?:should|ought to|needed to|had to|has to|must|required to)(?: \w+){0,4}? "
    r"(?:present|brought|bring|submit|lodg|fil|issu|claim)\w*(?: \w+){0,5}? (?:by|before|no later than)"
    r"|(?:had|has|have) until(?=[^.]{0,60}\bto (?:present|bring|submit|lodge|file|claim|issue|contact)))"
    r"(?: midnight)?(?: on)? (?:the )?(?:\w+day,? )?"
)
_BOUND = _words(r"\b(?:by|before|prior to|later than|earlier than|on or after) (?:the )?$")
_SENTENCE_END = re.compile(r"(?<!\bs)(?<!\bss)(?<!\bNo)(?<!\bMr)(?<!\bMs)(?<!\bMrs)[.?!][”\"’)]?\s+|\n\s*\n")
_CLAUSE_END = _words(
    r"[,;] | (?=(?:and|but|as|because|so|since|although|whereas|if)\s)|\n(?=\s*\(?[a-z\d]{1,3}\)\s)"
)


@dataclass(frozen=True)
class Cut:
    """A span of text to remove."""

    start: int
    end: int
    kind: Kind


def find_cuts(document: Document) -> list[Cut]:
    """Find the sentences that give an answer, or only their clauses if they also date an event."""
    text = document.prose
    found = scan_document(document)
    dates = [(mention.start, mention.end) for mention in found.dates]
    cuts: list[Cut] = []
    for sentence in _pieces(text, (0, len(text)), _SENTENCE_END, dates):
        own = _within(dates, sentence)
        limits = [day for day in own if _is_limit(text, sentence, day, own)]
        counts = [match.span() for match in _DAY_COUNT.finditer(text, *sentence)]
        rulings = [match.span() for match in _CONCLUSION.finditer(text, *sentence)]
        if not (limits or counts or rulings):
            continue
        # Beside a ruling, "before 5 May" is the limit or its boundary.
        limits += [day for day in own if _BOUND.search(text, sentence[0], day[0])]
        kind: Kind = "deadline" if limits else "day count" if counts else "conclusion"
        events = [day for day in own if day not in limits]
        for clause in _pieces(text, sentence, _CLAUSE_END, [*own, *counts]) if events else [sentence]:
            spans = [
                span for span in (*limits, *counts, *rulings) if span[0] < clause[1] and span[1] > clause[0]
            ]
            if spans:
                cuts += [Cut(*span, kind) for span in (spans if _within(events, clause) else [clause])]
    return _merged(text, cuts)


def apply_cuts(text: str, cuts: Iterable[Cut]) -> str:
    """Replace each cut with the same mark, so that the mark reveals nothing."""
    pieces, position = [], 0
    for cut in _merged(text, cuts):
        pieces += [text[position : cut.start], MARK]
        position = cut.end
    return "".join(pieces) + text[position:]


def _is_limit(text: str, sentence: Span, day: Span, dates: list[Span]) -> bool:
    since = max((end for _, end in dates if end <= day[0]), default=sentence[0])
    if _NAMED_AFTER.match(text, day[1], sentence[1]):
        return True
    if any(match.end() == day[0] for match in _DUE.finditer(text, since, sentence[1])):
        return True
    named = list(_NAMES_LIMIT.finditer(text, sentence[0], day[0]))
    if not named or not (link := _LINK.search(text, since, day[0])):
        return False
    # "The limit was 5 May, as the EDT was 6 February": a later date is a limit only if it moves one.
    if named[-1].end() <= since or _STARTS.search(text, named[-1].end(), day[0]):
        return bool(re.search(r"extend|expir|r[au]n out", text[since : day[0]], re.IGNORECASE))
    return not re.search(r"\b(?:as|because|since|but|given)\b", text[named[-1].end() : link.start()])


def _pieces(text: str, span: Span, breaks: re.Pattern[str], whole: list[Span]) -> Iterator[Span]:
    """A span in parts, never broken inside one of `whole`, and without the space around them."""
    ends = [
        match.end()
        for match in breaks.finditer(text, *span)
        if not any(start <= match.start() < end for start, end in whole)
    ]
    for start, end in pairwise([span[0], *ends, span[1]]):
        if piece := text[start:end].strip():
            first = text.index(piece, start)
            yield first, first + len(piece)


def _within(spans: list[Span], outer: Span) -> list[Span]:
    return [span for span in spans if outer[0] <= span[0] < outer[1]]


def _merged(text: str, cuts: Iterable[Cut]) -> list[Cut]:
    merged: list[Cut] = []
    for cut in sorted(cuts, key=lambda cut: cut.start):
        if merged and not text[merged[-1].end : cut.start].strip(" "):
            merged[-1] = Cut(merged[-1].start, max(merged[-1].end, cut.end), merged[-1].kind)
        else:
            merged.append(cut)
    return merged
