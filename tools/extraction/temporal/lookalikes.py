"""Anything that a person might take for a date."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from functools import cache

from ...text.words import MONTHS, WEEKDAYS

REASONS = {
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
_NEAR_MONTH = re.compile(
    rf"(?<!\w)\d{{1,2}}(?:st|nd|rd|th)?\s(?P<word>[^\W\d]\w{{2,10}})(?:\s{_YEAR})?(?!\w)"
)
_MONTH_NAMES = [month.lower() for month in MONTHS]


def lookalikes(text: str, kinds: Iterable[str] = _PATTERNS) -> Iterator[tuple[int, int, str]]:
    """Each span and its kind. Where two overlap, the more telling kind is kept."""
    flat = text.replace("\n", " ").replace("\N{NO-BREAK SPACE}", " ")
    taken = bytearray(len(text))
    for kind in kinds:
        spans = [match.span() for match in _net(kind).finditer(flat)]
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


@cache
def _net(kind: str) -> re.Pattern[str]:
    source = rf"(?<![\w/£$€.])(?:{_PATTERNS[kind]})(?![\w/])"
    return re.compile(source.replace(" ?", r"\s?").replace("[- ]", r"[-\s]"))
