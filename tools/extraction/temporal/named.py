"""Dates that name their month: "8th of July 2024", "July 8", "9-15 June", "early September"."""

import re

from ...text.patterns import lazy
from .mentions import DatePhrase
from .source import ScanText
from .vocabulary import (
    CARDINAL,
    LINK_WORD,
    MONTH,
    MONTH_NUMBERS,
    ORDINAL,
    SUFFIX,
    UNIT,
    WEEKDAY,
    WEEKDAY_NUMBERS,
    YEAR,
    full_year,
    number_of,
)

_MARGIN = r"(?:[123][05]|5)"
_FREE = r"(?<![\w£$€#])(?<!\d[.,:/])"
_FIGURE = rf"\d\d?(?:\s?{SUFFIX})?"
_OF = rf"(?:\s(?:day\s)?of\s(?:{_MARGIN}\s)?|,?\s?|\s?[-/.]\s?)"
_NOT_A_COUNT = rf"(?![\w%]|[.,:/]\d|[-\s]?(?:{UNIT}|hours?|hrs|[ap]\.?m|per\s?cent|o'clock)\b)"

_DAY_BEFORE = lazy(rf"(?=\d){_FREE}({_FIGURE})({_OF})\Z")
_WORD_DAY_BEFORE = lazy(rf"\b(?:({ORDINAL})\s(?:day\s)?(?:of\s)?|({CARDINAL})\s)\Z")
_NUMBER_BEFORE = lazy(rf"(?=\d){_FREE}(?<!\d-)({_FIGURE})(\sof)?\s\Z")
_DAY_AFTER = lazy(rf"\.?[-\s]?(?:the\s)?({_FIGURE}(?!\s{MONTH}\b)|(?<=the\s){ORDINAL}){_NOT_A_COUNT}")
_DAY_IN_BRACKETS = lazy(rf"\s?\((?:the\s)?(\d\d?{SUFFIX})\)")
_DAY_THEN_YEAR = lazy(rf"\.?[-\s/]?({_FIGURE})(?=[,/]{YEAR}\b)")
_YEAR_AFTER = lazy(
    rf"(?:\.?,?\s?(?:of\s)?(?:{_MARGIN}\s)?|\s?[-/]\s?)({YEAR}|2\s?0\s?[0-4]\s?\d)"
    r"(?![\d%]|[,.:]\d{2,3}\b(?!\.\s[a-z])|/\d)"
    r"(?!\s?(?:hours|hrs)\b)|\.?\s?'(\d\d)\b"
)
_YEAR_APART = lazy(rf"\s?\(({YEAR})\)|,?\s(?:back\s)?in\s({YEAR})(?![\d%]|[,.:/]\d)")
_YEAR_IN_WORDS = lazy(rf",?\stwo\sthousand\s(?:and\s)?({CARDINAL})\b")
_WITHIN = lazy(rf"\bthe\s(?:(last)\sday|(first|second|third|fourth|last)\s({WEEKDAY}))\s(?:of|in)\s\Z")
_DAY_OF_POINTED = lazy(rf"(?=\d){_FREE}({_FIGURE})\sof\s(last|this|next)\s\Z")
_SHORT_YEAR = lazy(rf"([-/. ]?)(\d\d){_NOT_A_COUNT}(?![-\s](?:of\s)?{MONTH}\b)")
_MISTYPED_YEAR = lazy(rf",? (?:20\d|\d{{5}}|2[1-9]\d\d|[03-9]\d\d\d){_NOT_A_COUNT}")
_YEAR_BEFORE = lazy(rf"\b({YEAR})-\Z")
_CLOSES = lazy(rf"\s?(?:[^\w\s]|\Z)|[\n\r\t]|\s{LINK_WORD}\b")
_PUNCTUATION = lazy(r"[.,;:)?!]|\s?\Z")
_JOIN = r"(,?\s(?:and|to|till?|until|or(?:\s(?:maybe|possibly|perhaps))?|through)\s|\s?[-&,/]\s?)"
_LISTED_BEFORE = lazy(rf"(?=\d){_FREE}({_FIGURE}){_JOIN}(?:{WEEKDAY},?\s)?(?:the\s)?\Z")
_LISTED_AFTER = lazy(rf"{_JOIN}({_FIGURE}){_NOT_A_COUNT}(?!\s(?:of\s)?{MONTH}\b)")
_VERB_AFTER = lazy(
    r"\s(?:be|have|not|also|well|only|apply|still|need|make|seem|include|require|do|take|give|then|bring)\b"
)
# "Two January invoices".
_COUNTED_THINGS = lazy(r"\s(?!was\b|his\b|has\b|acas\b|this\b)[a-z]{3,}s\b")
_SURNAME = lazy(r" (?!Acas|The\b)[A-Z][a-z]+")
_POINTER_BEFORE = lazy(r"\b(last|next|this|that|following|previous)\s\Z")
_POINTER_AFTER = lazy(r",?\s(?:of\s)?(?:the\s)?(last|next|this|that|same|following|previous)\s(?:year|yr)\b")

_LEADS = frozenset(
    "on from to until till til and dated of the by between since before after was is or for being effective "  # noqa: SIM905
    "commencing ending around about monday tuesday wednesday thursday friday saturday sunday dates".split()
)
_LABELS = frozenset(
    "page pages paragraph paragraphs para paras clause clauses section sections rule rules article articles "  # noqa: SIM905
    "regulation schedule item no number room flat unit band grade aged age version appendix tab part "
    "exhibit question box p pp s annex".split()
)
_MONTH_LEADS = frozenset(
    "in since from until till til to of by during between and or early mid late last next this that before "  # noqa: SIM905
    "after around about for through throughout following previous was".split()
)
_FIRM_LEADS = frozenset(["in", "since", "until", "till", "during", "early", "mid", "late", "last"])
_TITLES = frozenset(["mr", "mrs", "ms", "miss", "dr", "judge", "dear", "lord", "lady"])
_ALSO_NAMES = frozenset(["april", "may", "june", "august", "march"])


def read_named_month(source: ScanText, start: int, end: int, floor: int) -> list[DatePhrase]:
    """Parse the dates around the month name at `start`, using no text before `floor`."""
    text = source.text
    phrase = DatePhrase(start, end, month=MONTH_NUMBERS[text[start:end]])
    is_doubtful = text[start:end] in ("may", "march", "mar") and not source.cased[start:end].istitle()
    joiner = _read_day_before(source, phrase, floor)
    phrases = [phrase]
    if joiner is None:
        phrases += _read_days_after(source, phrase)
    _read_year(source, phrases[-1], joiner, floor)
    if phrase.day is None and _read_day_described(source, phrase, start, floor):
        return [phrase]
    if phrase.day is None:
        return [phrase] if _is_month(source, phrase, text[start:end], is_doubtful) else []
    if phrase.year is None and phrases[-1].year is None and is_doubtful and not _is_dated(source, phrase):
        return []
    if joiner is None:
        return phrases
    if source.word_before(phrase.start) in ("on", "from", "dated", "by"):
        return phrases
    if _is_footer(source, phrase, joiner):
        return []
    return [*_listed_before(source, phrase, floor), phrase]


def _read_day_before(source: ScanText, phrase: DatePhrase, floor: int) -> str | None:
    """Take the day that precedes the month, and return what joins them."""
    if match := source.before(_DAY_BEFORE, phrase.start, 20, floor):
        figure, joiner = match[1], match[2]
        if figure.isdigit():
            # "12. March was busy" opens a numbered paragraph, and "page 3 March 2017" is a page.
            is_numbering = joiner[:1] in (".", ",") and len(joiner) > 1
            is_numbering = is_numbering and source.word_before(match.start()) not in ("the", "on")
            is_label = source.word_before(match.start()) in _LABELS and source.text[match.start() - 1] == " "
            if is_numbering or is_label:
                return None
        phrase.start, phrase.day = match.start(), number_of(figure)
        if figure.isdigit():
            _settle_margin_number(source, phrase, floor)
        if phrase.day > 39:
            phrase.start, phrase.day = match.end(), None
            return None
        return joiner
    match = source.before(_WORD_DAY_BEFORE, phrase.start, 30, floor)
    if not match or number_of(match[1] or match[2]) > 31:
        return None
    is_led = source.word_before(match.start()) in _LEADS
    if match[2] and _COUNTED_THINGS.match(source.text, phrase.end):
        return None
    if not (_YEAR_AFTER.match(source.text, phrase.end) or "of" in match[0] or is_led):
        return None
    phrase.start, phrase.day = match.start(), number_of(match[1] or match[2])
    return " "


def _read_day_described(source: ScanText, phrase: DatePhrase, start: int, floor: int) -> bool:
    """Take the day in "the last Friday of October" or "the 3rd of last December"."""
    if match := source.before(_WITHIN, start, 28, floor):
        which = match[1] or match[2]
        phrase.within = (-1 if which == "last" else number_of(which) - 1, WEEKDAY_NUMBERS.get(match[3]))
        phrase.start = match.start() + len("the ")
        return True
    if match := source.before(_DAY_OF_POINTED, start, 16, floor):
        phrase.start, phrase.day = match.start(), number_of(match[1])
        return True
    return False


def _settle_margin_number(source: ScanText, phrase: DatePhrase, floor: int) -> None:
    """In "on 3 15 June", one number is a line number from the margin: a multiple of 5 up to 35."""
    match = source.before(_NUMBER_BEFORE, phrase.start, 10, floor)
    if not match or phrase.day is None or phrase.month is None:
        return
    first, second = number_of(match[1]), phrase.day
    first_fits, second_fits = (number % 5 == 0 and number <= 35 for number in (first, second))
    word = source.word_before(match.start())
    is_led = word in _LEADS
    if not 1 <= first <= 31 or first == second or word in _LABELS or (first_fits and not second_fits):
        return
    if match[2] and match[1].isdigit() and not is_led:
        return
    if second_fits and (not match[1].isdigit() or second > 31 or (is_led and not first_fits)):
        phrase.start, phrase.day = match.start(), first
        return
    # A number that opens its line numbers a row or a paragraph.
    if is_led or (second_fits and word and not source.starts_line(match.start())):
        phrase.start, phrase.day = match.start(), min(first, second)
        phrase.rival = (max(first, second), phrase.month)
        phrase.problem = f"A stray number stands in this date, so the day could be {first} or {second}."


def _read_days_after(source: ScanText, phrase: DatePhrase) -> list[DatePhrase]:
    """Take the day in "July 8th", and return any more days, as in "July 8-12"."""
    text = source.text
    match = _DAY_THEN_YEAR.match(text, phrase.end) or _DAY_AFTER.match(text, phrase.end)
    match = match or _DAY_IN_BRACKETS.match(text, phrase.end)
    if not match or not 1 <= number_of(match[1]) <= 31:
        return []
    has_year = _YEAR_AFTER.match(text, match.end())
    if not has_year and (re.match(r"\.\s|[\n\r]", match[0]) and match[1].isdigit()):
        return []
    if match[1].isdigit() and source.word_before(phrase.start) in ("in", "early", "late", "during"):
        return []
    if match[1][0].isalpha() and not _CLOSES.match(text, match.end()):
        return []
    phrase.day, phrase.end = number_of(match[1]), match.end()
    phrases = [phrase]
    while (more := _LISTED_AFTER.match(text, phrases[-1].end)) and (
        (0 if _is_choice(more[1]) else phrases[-1].day or 0) < number_of(more[2]) <= 31
        and _CLOSES.match(text, more.end())
    ):
        if more[1].strip() in (",", "/") and more[2].isdigit():
            break
        phrases.append(DatePhrase(more.start(2), more.end(), day=number_of(more[2]), month=phrase.month))
    return phrases[1:]


def _read_year(source: ScanText, phrase: DatePhrase, joiner: str | None, floor: int) -> None:
    text = source.text
    if match := _YEAR_AFTER.match(text, phrase.end):
        phrase.year, phrase.end = full_year("".join((match[1] or match[2]).split())), match.end()
    elif phrase.day and (match := _YEAR_APART.match(text, phrase.end)):
        phrase.year, phrase.end = int(match[1] or match[2]), match.end()
    elif (match := _YEAR_IN_WORDS.match(text, phrase.end)) and number_of(match[1]) < 100:
        phrase.year, phrase.end = 2000 + number_of(match[1]), match.end()
    elif (
        phrase.day and (match := _MISTYPED_YEAR.match(text, phrase.end)) and _CLOSES.match(text, match.end())
    ):
        phrase.is_mistyped, phrase.end = True, match.end()
        return
    elif match := source.before(_YEAR_BEFORE, phrase.start, 5, floor):
        if joiner is None and phrase.day:
            phrase.year, phrase.start = int(match[1]), match.start()
    elif phrase.day and (match := _SHORT_YEAR.match(text, phrase.end)):
        is_spaced = match[1] == " "
        if _CLOSES.match(text, match.end()) if is_spaced else match[1] == joiner:
            if is_spaced and re.fullmatch(_MARGIN, match[2]) and not _PUNCTUATION.match(text, match.end()):
                phrase.end_without_year = phrase.end
            phrase.year, phrase.end = full_year(match[2]), match.end()
    if phrase.year is not None:
        return
    if match := _POINTER_AFTER.match(text, phrase.end):
        phrase.pointer, phrase.unit, phrase.end = match[1], "year", match.end()
    elif not phrase.day and (match := source.before(_POINTER_BEFORE, phrase.start, 11, floor)):
        phrase.pointer, phrase.start = match[1], match.start()


def _is_dated(source: ScanText, phrase: DatePhrase) -> bool:
    """Whether a lower-case "4 may" is a date, and not a number followed by a verb."""
    if _VERB_AFTER.match(source.text, phrase.end):
        return False
    # No count is written as an ordinal, or after a weekday.
    if phrase.weekday is not None or re.search(
        r"\d(?:st|nd|rd|th)\b", source.text[phrase.start : phrase.end]
    ):
        return True
    return source.word_before(phrase.start) in _LEADS or bool(_CLOSES.match(source.text, phrase.end))


def _is_month(source: ScanText, phrase: DatePhrase, name: str, is_doubtful: bool) -> bool:
    word = source.word_before(phrase.start - (source.text[phrase.start - 1 : phrase.start] == "-"))
    if word in _TITLES:
        return False
    if phrase.year or phrase.unit:
        return True
    if source.text[phrase.end : phrase.end + 1].isdigit():
        return False
    word = phrase.pointer or word
    if is_doubtful:
        is_led = word in _FIRM_LEADS or (word in ("of", "from") and _CLOSES.match(source.text, phrase.end))
        return bool(is_led) and not _VERB_AFTER.match(source.text, phrase.end)
    if name in _ALSO_NAMES or len(name) == 3:
        is_person = _SURNAME.match(source.cased, phrase.end) or source.text.startswith("'s", phrase.end)
        return word in _FIRM_LEADS or (word in _MONTH_LEADS and not is_person)
    return True


def _is_footer(source: ScanText, phrase: DatePhrase, joiner: str) -> bool:
    """A page count beside a template's date: "2 of 4 November 2023"."""
    match = source.before(_NUMBER_BEFORE, phrase.start, 10)
    if not (match and match[2] and match[1].isdigit()) or joiner.strip() or phrase.day is None:
        return False
    is_count = (
        source.text[phrase.start : phrase.start + 3].split()[0].isdigit() and int(match[1]) <= phrase.day
    )
    word = source.word_before(match.start())
    return is_count and (word == "page" or word not in _LABELS)


def _is_choice(joiner: str) -> bool:
    return "or" in joiner.split()


def _listed_before(source: ScanText, last: DatePhrase, floor: int) -> list[DatePhrase]:
    """The days that share this date's month: "7, 8 and 13 March"."""
    found: list[DatePhrase] = []
    sure, is_choice = 0, False
    following = last
    while match := source.before(_LISTED_BEFORE, following.start, 28, floor):
        day, joiner = number_of(match[1]), match[2].strip()
        word = source.word_before(match.start())
        if not 0 < day < (32 if _is_choice(joiner) else following.day or 0) or word in _LABELS:
            break
        following = DatePhrase(match.start(), match.end(1), day=day, month=last.month)
        found.append(following)
        opens = source.starts_line(match.start()) or ":" in source.text[match.start() - 2 : match.start()]
        is_led = word in _LEADS or not match[1].isdigit() or match[2] in ("-", "/")
        is_led = is_led or _is_choice(joiner) or (joiner == "," and sure == len(found) - 1 > 0 and is_choice)
        is_choice = is_choice or _is_choice(joiner)
        if (is_led and (joiner != "," or len(found) > 1 or word == "on")) or (opens and joiner != "-"):
            sure = len(found)
    return found[:sure][::-1]
