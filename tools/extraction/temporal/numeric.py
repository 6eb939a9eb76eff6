"""Dates in figures: "11/7/25", "2025-07-11", "19/7", "the 20th", "since 2018"."""

import re
from collections.abc import Sequence

from ...packs.places import atlas
from ...text.patterns import lazy
from ...text.words import MONTHS
from .mentions import DatePhrase
from .source import ScanText
from .vocabulary import LINK_WORD, MONTH, ORDINAL, SUFFIX, UNIT, WEEKDAY, YEAR, full_year, number_of

_ENDS = r"(?![\d%]|[/.]\d|[a-su-z])"
_ISO = lazy(rf"({YEAR})([-/.])(\d\d?)\2(\d\d?){_ENDS}")
_FULL = lazy(rf"(\d\d?)\s?([-/.])\s?(\d\d?)\s?\2\s?({YEAR})(?![\d%]|/\d)")
_SHORT = lazy(rf"(\d\d?)([-/.])(\d\d?)\2(\d\d){_ENDS}(?!-\d+\b(?![-/.]\d))")
_LOOSE = lazy(rf"(\d\d?){SUFFIX}?([-/.\\ ])(\d\d?)[-/.\\ ]({YEAR})(?![\w%]|[/.]\d)")
_RUN_TOGETHER = lazy(rf"([0-3]\d)()([01]\d)({YEAR})(?!\w|[-/.]\d)")
_DOTTED = lazy(rf"(\d\d?)\.(\d\d?)(?![\w%]|[/.]\d|\s?(?:[ap]\.?m|{UNIT}|hours?|an\shour|per)\b)")
_EVENT_LED = lazy(
    r"\b(?:dismissed|sacked|fired|resigned|left|ended|acas|certificate|redundant)\s(?:me\s)?on\s(?:the\s)?\Z"
)
_RANGE_TO_DATE = lazy(r"(?:\s(?:to|until|and)\s|\s?-\s?)\d\d?/\d\d?/\d\d")
_EVERY_MONTH = lazy(r"\s(?:of\s)?(?:each|every)\s")
_HABIT = lazy(r"\b(?:normally|usually|always|(?:get|am|is|are|'m)\spaid|pay\s?day\sis)\s(?:\w+\s){0,4}\Z")
_DAY_MONTH = lazy(rf"(\d\d?)/(\d\d?)(?![\w%]|[/.]\d|\s(?:of|{UNIT}|hours?|pay|share|basis)\b)")
_PLAIN_DAY_MONTH = lazy(r"(?<![\d/])(?:1[3-9]|2\d|3[01])/(?:[1-9]|1[0-2])(?![\d/])")
_AMERICAN = lazy(rf"{MONTH}\.?\s\d\d?,\s{YEAR}")
_MONTH_YEAR = lazy(rf"(\d\d?)/({YEAR})(?![\w/])")
_BARE_YEAR = lazy(rf"{YEAR}(?![\w%/]|[-.,:]\d|\s(?:{UNIT}|hours|hrs|act|regulations|rules|pounds)\b)")
_OF_MONTH = (
    r"\sof\s(?:the\s)?(last|next|this|that|same|following|previous)\smonth\b|\s(inst|ult)(?:ant|imo)?\b"
)
_DAY_ONLY = lazy(
    rf"(\d\d?\s?{SUFFIX}|{ORDINAL})\b(?:{_OF_MONTH}|(?=\s?(?:[^\w\s-]|-\s?\d|-\s|\Z)|\r|\s{LINK_WORD}\b|\s[a-z]{{2,}}ed\b))"
)
_RANKS = lazy(
    rf"\s(?:(?:and|or|to)\s(?:the\s)?(?:\d+{SUFFIX}|{ORDINAL})\s)?(?:respondent|claimant|floor|edition|ground|named|amended)"
)
_MONTH_FOLLOWS = lazy(rf"\s(?:\d\d?\s)?(?:of\s)?{MONTH}\b")
_JOINED = lazy(r"(?:[\w£$€#]|\w/|\d[.,:])\Z")
_REFERENCE = lazy(
    r"\b(?:clauses?|paragraphs?|paras?|sections?|rules?|articles?|version|v|items?|sort\s?code|s/c|code|tel|"
    r"telephone|phone|ref|reference|no|number|issues?|allegations?|pages?|schedule|appendix|policy|see)"
    r"(?:\s(?:is|was))?[.:]?\s?(?:[\d.]{3,9}(?:,|\sand|\sto|\sor)\s){0,3}\Z"
)
# What a terse note puts straight before a date.
_DONE = r"terminated|redundant|suspended|appealed|came|arrived|received|lodged|submitted|filed|let\sgo"
_HANDED_IN = lazy(r"\b(?:put|sent|went|got|handed)\s(?:\w+\s){0,3}in\s\Z")
_LED = lazy(
    rf"\b(?:{_DONE})[:,]?\s\Z|"
    r"\b(?:on|from|to|until|till?|dated?|by|since|between|and|before|after|of|was|is|effective|edt|day\s[ab]|"
    rf"dismissed|sacked|fired|resigned|left|ended|acas|certificate|cert|et1|presented|issued|{WEEKDAY})"
    r"[:,]?\s(?:the\s)?\Z"
)
_FIRMLY_LED = lazy(
    r"\b(?:terminated|redundant|suspended|let\sgo|cert(?:ificate)?\s(?:came|arrived|issued)):?\s\Z|"
    r"\b(?:on|dated?|since|until|till?|edt|day\s[ab]|dismissed|sacked|fired|resigned|acas|certificate|cert|"
    rf"et1|{WEEKDAY}):?\s(?:the\s)?\Z"
)
_YEAR_LED = lazy(
    rf"\b(?:from|in|since|until|till|during|between|early|mid|late|(?:end|start|beginning)\sof|year\swas|"
    rf"(?:from|between)\s{YEAR}\s(?:to|and)|(?:spring|summer|autumn|winter)(?:\sof)?)[-\s]\Z"
)
_DAY_LED = lazy(
    rf"(?:\bthe|\b(?:on|from|until|till?|by|dated|sacked|dismissed|disciplinary|acas|{WEEKDAY}),?|{SUFFIX}\s(?:to|and))\s\Z"
)
_WORD_DAY_LED = lazy(rf"\b(?:on|until|{WEEKDAY})\sthe\s\Z")


def read_numeric_date(source: ScanText, start: int) -> DatePhrase | None:
    """Parse the date, if any, that begins with the digit at `start`."""
    text = source.text
    # A comma with no space parts the cells of a spreadsheet.
    is_cell = text[start - 1 : start] == "," and (_ISO.match(text, start) or _FULL.match(text, start))
    if source.before(_JOINED, start, 2) and not is_cell:
        return None
    if match := _ISO.match(text, start):
        if int(match[3]) > 12 or int(match[4]) > 31:
            return None
        return DatePhrase(start, match.end(), year=int(match[1]), month=int(match[3]), day=int(match[4]))
    if match := _FULL.match(text, start) or _SHORT.match(text, start):
        return _three_numbers(source, match)
    loose = _LOOSE.match(text, start) or _RUN_TOGETHER.match(text, start)
    if loose and source.before(_LED, start, 16) and not source.before(_REFERENCE, start):
        return _three_numbers(source, loose)
    if (match := _DOTTED.match(text, start)) and source.before(_EVENT_LED, start, 24):
        return _two_numbers(source, match) if int(match[2]) <= 12 else None
    if match := _DAY_MONTH.match(text, start):
        return _two_numbers(source, match)
    if match := _MONTH_YEAR.match(text, start):
        is_month = 1 <= int(match[1]) <= 12 and source.word_before(start) in ("in", "since", "from", "until")
        return DatePhrase(start, match.end(), month=int(match[1]), year=int(match[2])) if is_month else None
    if (match := _BARE_YEAR.match(text, start)) and source.before(_YEAR_LED, start, 20):
        return DatePhrase(start, match.end(), year=int(match[0]))
    return read_day_only(source, start)


def read_day_only(source: ScanText, start: int) -> DatePhrase | None:
    """Parse a day with no month, such as "the 20th"."""
    text = source.text
    match = _DAY_ONLY.match(text, start)
    if not match or not 1 <= number_of(match[1]) <= 31:
        return None
    if _RANKS.match(text, match.end()) or _MONTH_FOLLOWS.match(text, match.end()):
        return None
    if _EVERY_MONTH.match(text, match.end()) or (
        source.before(_HABIT, start, 44) and "paid" in source.lead_in(start, 30)
    ):
        return None
    if not source.before(_DAY_LED if text[start].isdigit() else _WORD_DAY_LED, start, 16):
        return None
    pointer = match[2] or {"inst": "this", "ult": "last"}.get(match[3], "")
    return DatePhrase(start, match.end(), day=number_of(match[1]), pointer=pointer)


def _three_numbers(source: ScanText, match: re.Match[str]) -> DatePhrase | None:
    first, mark, second, year = int(match[1]), match[2], int(match[3]), match[4]
    start = match.start()
    if not (0 < first < 40 and 0 < second < 40):
        return None
    if len(year) == 2:
        if source.before(_REFERENCE, start) or min(first, second) > 12 or max(first, second) > 31:
            return None
        if mark != "/" and second > 12 and not source.before(_FIRMLY_LED, start, 16):
            return None
        # "1.2.10" numbers a clause, unless it is led or padded as a date is.
        is_padded = len(match[1]) == len(match[3]) == 2 or match[3][0] == "0"
        is_cited = source.word_before(start) in ("at", "in", "under") and not source.before(_HANDED_IN, start)
        is_clause = is_cited or not 20 <= int(year) < 40
        if mark == "." and not is_padded and is_clause and not source.before(_FIRMLY_LED, start, 16):
            return None
    return DatePhrase(start, match.end(), day=first, month=second, year=full_year(year), is_numeric=True)


def _two_numbers(source: ScanText, match: re.Match[str]) -> DatePhrase | None:
    day, month, start = int(match[1]), int(match[2]), match.start()
    is_month_first = 1 <= day <= 12 < month <= 31 and source.before(_EVENT_LED, start, 24)
    if not (is_month_first or (1 <= day <= 31 and 1 <= month <= 12)) or source.before(_REFERENCE, start):
        return None
    is_led = source.before(_FIRMLY_LED, start, 16) or _RANGE_TO_DATE.match(source.text, match.end())
    if not (is_led or _is_house_style(source, match)):
        is_padded = match[1][0] == "0" or match[2][0] == "0"
        could_be_fraction = (day <= month and not is_padded) or match[0] == "24/7"
        is_bracketed = source.text[start - 1 : start] == "(" and source.text.startswith(")", match.end())
        if could_be_fraction or not (is_bracketed or is_padded or source.before(_LED, start, 16)):
            return None
    elif match[0] == "24/7" and source.word_before(start) == "on" and "call" in source.lead_in(start, 12):
        return None
    return DatePhrase(start, match.end(), day=day, month=month, is_numeric=True)


def _is_house_style(source: ScanText, match: re.Match[str]) -> bool:
    """A note that gives several dates as "14/5" means a date by "7/5" too."""
    near = source.text[max(0, match.start() - 400) : match.end() + 400]
    plain = set(_PLAIN_DAY_MONTH.findall(near)) - {"24/7"}
    return len(plain) >= 3 and match[0] not in ("24/7", "1/2", "1/3", "2/3", "1/4", "3/4")


def resolve_day_month_order(texts: Sequence[tuple[ScanText, list[DatePhrase]]]) -> None:
    """Read numeric dates day first, unless the other dates or the origin of a file's texts say otherwise."""
    numeric = [
        (source, phrase, phrase.day or 0, phrase.month or 0)
        for source, phrases in texts
        for phrase in phrases
        if phrase.is_numeric
    ]
    is_mixed = any(second <= 12 < first for *_, first, second in numeric)
    why = "the document writes dates in both orders"
    if not any(first <= 12 < second <= 31 for *_, first, second in numeric):
        if is_mixed or not numeric:
            return
        whole = "\n".join(source.cased for source, _ in texts)
        if not atlas().writes_month_first(whole, surely=True):
            if _names_month_first(texts):
                why = "the document puts the month first in its other dates"
            elif atlas().writes_month_first(whole, surely=False):
                why = "it may come from a place that puts the month first"
            else:
                return
            is_mixed = True
    for source, phrase, first, second in numeric:
        if first > 12 or first == second:
            continue
        if second > 12 or not is_mixed:
            phrase.day, phrase.month = second, first
        else:
            phrase.rival = (second, first)
            phrase.problem = (
                f"{source.quote(phrase)} could be {first} {MONTHS[second - 1]} or "
                f"{second} {MONTHS[first - 1]}: {why}."
            )


def _names_month_first(texts: Sequence[tuple[ScanText, list[DatePhrase]]]) -> bool:
    """Whether every date that names its month has the American form, "July 3, 2025"."""
    named = [
        _AMERICAN.search(source.text, phrase.start, phrase.end)
        for source, phrases in texts
        for phrase in phrases
        if phrase.day and phrase.month and not phrase.is_numeric
    ]
    return bool(named) and all(named)
