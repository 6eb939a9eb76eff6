"""Date-like text that no fact covers. The search is loose on purpose: a person reads the list."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from difflib import get_close_matches
from itertools import accumulate

from ...documents.document import Document
from ...tdg.model import Fact
from ...text.words import MONTHS, WEEKDAYS
from ..case import Case
from .model import UnreadDate, UnreadDates

_CONTEXT = 120
_BREAK = re.compile(r"[.!?]\s+(?=[A-Z])|\n\s*\n")
_REASONS = {
    "garbled": "It looks like a damaged or mistyped date.",
    "foreign": "It looks like a date in another language or calendar.",
    "partial": "It looks like a date, or part of one.",
    "named": "It names a holiday or a time of year, not a day.",
    "vague": "It gives a time only roughly.",
}

_MONTH = "|".join([*MONTHS, *(month[:3] for month in MONTHS), "sept"])
_FOREIGN_MONTH = (
    # Welsh, ten other European languages, and the Islamic calendar.
    "ionawr|chwefror|mawrth|ebrill|mai|mehefin|gorffennaf|awst|medi|hydref|tachwedd|rhagfyr|"
    "janvier|f[ée]vrier|mars|avril|juin|juillet|ao[ûu]t|septembre|octobre|novembre|d[ée]cembre|"
    "januar|februar|m[äa]rz|juni|juli|oktober|dezember|"
    "enero|febrero|marzo|abril|mayo|junio|julio|agosto|septiembre|octubre|noviembre|diciembre|"
    "janeiro|fevereiro|mar[çc]o|maio|junho|julho|setembro|outubro|novembro|dezembro|"
    "gennaio|febbraio|aprile|maggio|giugno|luglio|settembre|ottobre|dicembre|"
    "januari|februari|maart|mei|augustus|"
    "stycznia|lutego|marca|kwietnia|maja|czerwca|lipca|sierpnia|wrze[śs]nia|pa[źz]dziernika|"
    "listopada|grudnia|"
    "ianuarie|februarie|martie|aprilie|iunie|iulie|septembrie|octombrie|noiembrie|decembrie|"
    "sausio|vasario|kovo|balandžio|gegužės|birželio|liepos|rugpjūčio|rugsėjo|spalio|lapkričio|gruodžio|"
    "января|февраля|марта|апреля|мая|июня|июля|августа|сентября|октября|ноября|декабря|"
    "muharram|safar|rajab|sha'?ban|ramadan|shawwal"
)
# What a scanner makes of a digit.
_DIGIT = r"[\dOoIlSB|?_*xX#]"
_YEAR = r"(?:19|20)\d\d"
_WHEN = (
    r"(?:in|by|since|until|till|from|during|before|after|around|about|over|early|mid|late|last|"
    r"next|this|that)"
)
_PATTERNS = {
    "foreign": (
        rf"(?i:\d{{1,2}}(?:er|\.|º)? (?:de )?(?:{_FOREIGN_MONTH})(?:,? (?:de )?\d{{4}})?|"
        rf"(?:{_FOREIGN_MONTH}) (?:de )?{_YEAR})|\d{{4}}[年년] ?\d{{1,2}}[月월](?: ?\d{{1,2}}[日일])?|"
        r"\d{1,2}[./ ](?:I{1,3}|IV|VI{0,3}|IX|XI{0,2})[./ ]\d{4}"
    ),
    "garbled": (
        rf"(?=\S{{0,9}}\d)(?=[\d/.-]{{0,9}}[OoIlSB|?_*xX#])"
        rf"{_DIGIT}{{1,2}}(?P<mark>[/.-]){_DIGIT}{{1,2}}(?P=mark){_DIGIT}{{2,4}}|"
        r"\d{1,2}/\d{1,2}/(?:\d{3}|\d{5})|\d{1,2}//\d{1,2}/\d{2,4}|\d{1,2}/\d{1,2}//\d{2,4}|\d{4}/20\d\d|"
        rf"(?:\d[OoIl|?]|[OoIl|?]\d|\d{{3}}|[?_]{{1,4}}|[xX]{{2}}|\[[^\]\n]{{0,12}}\])(?:st|nd|rd|th)? "
        rf"(?i:{_MONTH}) {_DIGIT}{{4}}|"
        rf"(?:\d{{1,2}}(?:st|nd|rd|th)? )?(?i:{_MONTH}) (?:(?=\d{{0,3}}[OoIlSB|?_xX])[12]{_DIGIT}{{3}}|"
        rf"20\d|20\d{{3}})"
    ),
    "named": (
        rf"(?i:(?:(?:{_MONTH}|spring|summer|autumn) )?half[- ]term|easter(?: (?:sunday|monday|weekend))?|"
        r"good friday|(?:christmas|xmas)(?: eve| day)?|boxing day|new year(?:['’]?s (?:eve|day))?|"
        r"(?:(?:may|august|spring) )?bank holiday(?: monday| weekend)?|may day|whitsun|hallowe['’]?en|"
        r"bonfire night|valentine['’]?s day|(?:mother|father)['’]?s day|ramadan|diwali|passover|hanukkah|"
        r"yom kippur|rosh hashanah|vaisakhi|hogmanay|(?:school|summer) holidays|(?:first |second )?lockdown|"
        rf"(?:start|end|beginning) of (?:the )?(?:term(?! of)|(?:tax|school|financial) year)|"
        rf"(?:my|his|her) (?:\w+ )?birthday|{_WHEN}[- ](?:the )?(?:spring|summer|autumn|winter)(?: "
        rf"(?:of )?{_YEAR})?|"
        rf"(?:spring|summer|autumn|winter) (?:term|(?:of )?{_YEAR}))|Eid|Lent|Q[1-4] {_YEAR}"
    ),
    "vague": (
        r"(?i:(?:a few|a couple of|several|some|many|a number of) (?:days|weeks|months|years) "
        r"(?:ago|later|earlier|before|after(?:wards)?|back)|(?:shortly|soon) (?:afterwards|thereafter)|"
        r"a (?:little |short )?while (?:ago|back|later)|the other (?:day|week)|some ?time (?:ago|later)|"
        r"(?:last|next|the following|the previous) (?:week(?:end)?|month|year)(?!['’]s)|yesterday|tomorrow|"
        r"(?:end|start|beginning|middle) of (?:the|that|last|next) (?:week|month|year)|"
        r"\w{1,9} (?:days?|weeks?|months?|years?) ago|date (?:unknown|illegible|to be confirmed))"
    ),
    "partial": (
        r"\d{1,2}(?P<sign>[/.-])\d{1,2}(?P=sign)(?:\d{4}|\d\d)(?![.-]\d)|\d{4}[/.-]\d\d[/.-]\d\d|"
        rf"(?i:\d{{1,2}}(?:st|nd|rd|th)?[ -]?(?:of )?(?!may [a-z])(?:{_MONTH})(?:,?[ -]?\d{{4}})?)|"
        rf"(?:{_MONTH}),? (?:{_YEAR}|\d{{1,2}}(?:st|nd|rd|th)?)|(?i:{_WHEN}[- ](?!may\b)(?:{_MONTH}))|"
        rf"(?i:{_WHEN})[- ]May|(?i:(?:on|by|dated|from|until|since|w/[ce]) "
        rf"\d{{1,2}}/\d{{1,2}}(?:\d\d)?(?!/))|"
        r"(?i:(?:on|by|until|since) the \d{1,2}(?:st|nd|rd|th)(?! (?:floor|occasion|day|attempt|"
        r"anniversary)))|"
        rf"(?i:(?:on|by|last|next|that|this|following) (?:{'|'.join(WEEKDAYS)})(?!,? (?:the )?\d))|"
        rf"(?i:(?:in|since|during|early|late|mid)[- ]{_YEAR}|(?:on|dated) \d{{6}}(?:\d\d)?)"
    ),
}
_SEARCHES = {
    kind: re.compile(rf"(?<![\w/£$€.])(?:{source})(?![\w/])".replace(" ?", r"\s?").replace("[- ]", r"[-\s]"))
    for kind, source in _PATTERNS.items()
}
_NEAR_MONTH = re.compile(
    rf"(?<!\w)\d{{1,2}}(?:st|nd|rd|th)?\s(?P<word>[^\W\d]\w{{2,10}})(?:\s{_YEAR})?(?!\w)"
)
_MONTH_NAMES = [month.lower() for month in MONTHS]


def unread_dates(case: Case) -> UnreadDates:
    """Find the text in a case that looks like a date and gave no usable one."""
    facts = {graph.document: graph.facts for graph in case.graphs}
    mended = {
        (fact.document, fact.id) for graph in case.corrected_graphs() for fact in graph.facts if fact.value
    }
    with_text = {document.name for document in case.documents if document.text.strip()}
    found: list[UnreadDate] = []
    for document in case.documents:
        if document.name in with_text:
            found += sorted(
                _unread_in(document, facts.get(document.name, []), mended),
                key=lambda unread_date: unread_date.start,
            )
    return UnreadDates(
        dates=found, unread=case.unread, without_text=[name for name in facts if name not in with_text]
    )


def _unread_in(document: Document, facts: list[Fact], mended: set[tuple[str, str]]) -> Iterator[UnreadDate]:
    failed = {(fact.start, fact.end): fact for fact in facts if fact.problem and not fact.value}
    for (start, end), fact in failed.items():
        if (fact.document, fact.id) not in mended:
            yield _unread(document, start, end, "unplaced", fact.problem or "")
    # An undated event's words may well hold the date that was missed, so they cover nothing.
    spans = sorted((fact.start, fact.end) for fact in facts if fact.value or fact.problem)
    starts, reach = [start for start, _ in spans], list(accumulate((end for _, end in spans), max))
    seen: set[str] = set()
    for start, end, kind in _lookalikes(document.text):
        before = bisect_left(starts, end)
        # "l4 March 2025" read as the month alone has still lost its day.
        if before and reach[before - 1] > start:
            covers_all = (inside := bisect_left(starts, start + 1)) and reach[inside - 1] >= end
            if kind != "garbled" or covers_all or any(a < end and start < b for a, b in failed):
                continue
        words = document.text[start:end]
        if not document.prose[start:end].strip():
            # A running header repeats on every page.
            if words not in seen:
                yield _unread(document, start, end, "skipped", "It is in a header, a footer or quoted text.")
            seen.add(words)
        else:
            yield _unread(document, start, end, kind, _REASONS[kind])


def _unread(document: Document, start: int, end: int, kind: str, reason: str) -> UnreadDate:
    text, first = document.text, max(0, start - _CONTEXT)
    first = max((match.end() for match in _BREAK.finditer(text, first, start + 1)), default=first)
    stop = _BREAK.search(text, end, end + _CONTEXT)
    last = stop.start() + 1 if stop else min(len(text), end + _CONTEXT)
    citation = document.cite(min(first, start), last).model_copy(update={"page": document.page_of(start)})
    fields = {"text": " ".join(text[start:end].split()), "kind": kind, "reason": reason}
    return UnreadDate.model_validate(fields | {"start": start, "end": end, "citation": citation})


def _lookalikes(text: str) -> Iterator[tuple[int, int, str]]:
    """Each span and its kind. Where two overlap, the more telling kind is kept."""
    flat = text.replace("\n", " ").replace("\N{NO-BREAK SPACE}", " ")
    taken = bytearray(len(text))
    for kind, search in _SEARCHES.items():
        spans = [match.span() for match in search.finditer(flat)]
        for start, end in spans + (list(_misspelt(flat)) if kind == "garbled" else []):
            if not any(taken[start:end]):
                taken[start:end] = b"\1" * (end - start)
                yield start, end, kind


def _misspelt(text: str) -> Iterator[tuple[int, int]]:
    for match in _NEAR_MONTH.finditer(text):
        word = match["word"].lower()
        # Without a year to vouch for it, the word must be closer to a month's name.
        likeness = 0.6 if match.end() > match.end("word") else 0.82
        if not re.fullmatch(_MONTH, word, re.IGNORECASE) and get_close_matches(
            word, _MONTH_NAMES, 1, likeness
        ):
            yield match.span()
