"""Find every date and duration in a text, day first, without consulting the clock."""

from dataclasses import replace
from datetime import date

from ...text.patterns import lazy
from .boxed import find_boxed_dates
from .context import DateContext
from .dateline import find_dateline, find_hearing
from .durations import join_compound, read_duration
from .mentions import DateMention, DatePhrase, DurationMention, Scan
from .named import read_named_month
from .named_days import find_named_days
from .numeric import read_day_only, read_numeric_date, resolve_day_month_order
from .relative import SEASONS, TIMES_OF_DAY, read_offset_date, read_relative_date
from .resolve import resolve_dates
from .source import ScanText
from .vocabulary import MONTH_NUMBERS, ORDINAL, SUFFIX, UNITS, WEEKDAY, WEEKDAY_NUMBERS, YEAR, any_of

_WORDS = {
    *MONTH_NUMBERS, *UNITS, *TIMES_OF_DAY, *SEASONS, "today", "tonight", "yesterday", "tomorrow", "date",
    *(name + plural for name in WEEKDAY_NUMBERS if name.endswith("day") for plural in ("", "s")),
}  # fmt: skip
# It opens with the character before the word, which lets the regex engine skip along the text.
_TRIGGER = lazy(
    rf"[^a-z](?:({any_of(_WORDS)})(?![a-z])|(?<!\d)(\d)"
    rf"(?=\d?\s?(?:[-/.\\]\s?\d|{SUFFIX}\b)|\d?\s\d\d?\s{YEAR}|\d{{3}}{YEAR}\b)|(?<!\d)({YEAR})|"
    rf"(?<=the\s)({ORDINAL}))"
)
_WEEKDAY_BEFORE = lazy(rf"\b({WEEKDAY})\.?(?:\s(?:morning|afternoon|evening|night))?,?\s\(?(?:the\s)?\Z")
_WEEKDAY_AFTER = lazy(rf"\s?\((?:a\s)?({WEEKDAY})\)|,\s(?:which\swas\s)?a\s({WEEKDAY})(?=[,.;])")
_GLOSS_THEN_DATE = lazy(
    r"(?:\s(?:in|by|at|according\sto)(?:\s[a-z0-9]+){1,3}(?=,\son\s))?"
    r"\s?[,(:-]?\s?(?:(?:namely|being|i\.?e\.?|that\sis|which\swas|is|was),?\s)?(?:on\s|in\s)?(?:the\s)?"
)
_DATE_THEN_GLOSS = lazy(r"\s?[,(-]\s?(?:(?:i\.?e\.?|that\sis|which\swas|just|only|some),?\s)?(?:the\s)?")
_GLOSS_ENDS = lazy(r"\s?[,.;)-]|\s?\Z")


def scan(text: str, *, written: date | None = None, is_question: bool = False) -> Scan:
    """Find a text's dates and durations. `written` is its date from metadata, or today for a question."""
    source = ScanText(text)
    phrases, durations = find_phrases(source)
    resolve_day_month_order([(source, phrases)])
    return resolve_text(source, phrases, durations, written, is_question=is_question)


def resolve_text(
    source: ScanText,
    phrases: list[DatePhrase],
    durations: list[DurationMention],
    written: date | None,
    *,
    is_question: bool,
) -> Scan:
    """Give values to the phrases of a text that was written on one day."""
    dateline, is_decision = (None, False) if is_question else find_dateline(source, phrases)
    stated = dateline and dateline.full_date
    if written and stated != written:
        dateline = None
    written = written or stated
    mentions = [DateMention(phrase.start, phrase.end, None) for phrase in phrases]
    heard = find_hearing(source, phrases) if is_decision else None
    resolve_dates(DateContext(source, phrases, mentions, written, is_question, is_decision, dateline, heard))
    durations = [replace(duration) for duration in durations]
    for mention in (*mentions, *durations):
        mention.start, mention.end = source.original(mention.start), source.original(mention.end)
    stating = mentions[phrases.index(dateline)] if dateline else None
    return Scan(mentions, durations, written, stating, is_decision)


def find_phrases(source: ScanText) -> tuple[list[DatePhrase], list[DurationMention]]:
    """Return the date phrases and durations in order, with offsets into `ScanText.text`."""
    phrases: list[DatePhrase] = []
    lengths: list[DurationMention] = []
    padded = " " + source.text
    floor = position = 0
    # These are found whole, since the words that they are made of would each be read as something else.
    whole = sorted([*find_boxed_dates(source), *find_named_days(source)], key=lambda phrase: -phrase.start)
    while (match := _TRIGGER.search(padded, position)) or whole:
        start, end = (match.start(), match.end() - 1) if match else (len(padded), len(padded))
        position = max(end, start + 1)
        while whole and whole[-1].start <= start:
            if (ready := whole.pop()).start >= floor:
                _add(source, phrases, ready, floor)
                floor = ready.end
        if not match:
            break
        if start < floor:
            continue
        word = match[1]
        if word in MONTH_NUMBERS:
            found = _read_month(source, start, end, phrases, lengths)
        elif word in UNITS and (length := read_duration(source, start, end, floor)):
            if not (lengths and lengths[-1].end == floor and join_compound(source, lengths[-1], length)):
                lengths.append(length)
            floor = lengths[-1].end
            counted = read_offset_date(source, lengths[-1])
            found = [counted] if counted else []
            if counted:
                lengths.pop()
        else:
            if word:
                phrase = read_relative_date(source, start, end)
            else:
                phrase = read_day_only(source, start) if match[4] else read_numeric_date(source, start)
            found = [phrase] if phrase and phrase.start >= floor else []
        for phrase in found:
            _add(source, phrases, phrase, lengths[-1].end if lengths else 0)
            floor = phrase.end
    return _fold_glosses(source, phrases), lengths


def _read_month(
    source: ScanText, start: int, end: int, phrases: list[DatePhrase], lengths: list[DurationMention]
) -> list[DatePhrase]:
    """The "9th" of "the 9th and 15th June" was taken for a day alone, and now gets its month."""
    kept = len(phrases)
    while kept and len(phrases) - kept < 12 and _is_day_only(phrases[kept - 1]):
        kept -= 1
    floor = max(phrases[kept - 1].end if kept else 0, lengths[-1].end if lengths else 0)
    found = read_named_month(source, start, end, floor)
    while found and phrases and phrases[-1].end > found[0].start:
        phrases.pop()
    return found


def _is_day_only(phrase: DatePhrase) -> bool:
    return phrase.day is not None and phrase.month is None


def _add(source: ScanText, phrases: list[DatePhrase], phrase: DatePhrase, floor: int) -> None:
    """Append the phrase, with the weekday that stands beside it."""
    if phrase.day is not None:
        could_have_one = source.word_before(phrase.start) not in ("on", "to", "from", "and", "until", "dated")
        match = source.before(_WEEKDAY_BEFORE, phrase.start, 28) if could_have_one else None
        if match and phrases and phrases[-1].kind == "weekday" and phrases[-1].end > match.start():
            phrase.gloss = phrases.pop()
        if match and match.start() >= max(floor, phrases[-1].end if phrases else 0):
            phrase.start, phrase.weekday = match.start(), WEEKDAY_NUMBERS[match[1]]
        elif match := _WEEKDAY_AFTER.match(source.text, phrase.end):
            phrase.end, phrase.weekday = match.end(), WEEKDAY_NUMBERS[match[1] or match[2]]
    phrases.append(phrase)


def _fold_glosses(source: ScanText, phrases: list[DatePhrase]) -> list[DatePhrase]:
    """A relative phrase beside an explicit date says the same thing twice: keep the explicit one."""
    kept: list[DatePhrase] = []
    for phrase in phrases:
        last = kept[-1] if kept else None
        if last and _is_weekday_of(source, last, phrase):
            phrase.start, phrase.pointer, phrase.unit = kept.pop().start, last.pointer, "week"
        elif last and (last.kind == "calendar") != (phrase.kind == "calendar"):
            if phrase.kind == "calendar" and _GLOSS_THEN_DATE.fullmatch(source.text, last.end, phrase.start):
                if source.text[last.end] not in "\n\r":
                    phrase.gloss = kept.pop()
                    _take_span(phrase, last)
            elif (
                last.day is not None
                and _DATE_THEN_GLOSS.fullmatch(source.text, last.end, phrase.start)
                and _GLOSS_ENDS.match(source.text, phrase.end)
            ):
                _take_span(last, phrase)
                continue
        kept.append(phrase)
    return kept


def _is_weekday_of(source: ScanText, week: DatePhrase, day: DatePhrase) -> bool:
    """Whether the two phrases are one date, as in "last week on Tuesday"."""
    is_week = week.kind == "span" and week.unit == "week" and week.pointer in ("last", "this", "next")
    is_bare = day.kind == "weekday" and day.pointer in ("", "the")
    return is_week and is_bare and bool(_GLOSS_THEN_DATE.fullmatch(source.text, week.end, day.start))


def _take_span(phrase: DatePhrase, span: DatePhrase) -> None:
    """Take a missing year or month from a phrase beside the date: "last year, on 3 December"."""
    missing = "year" if phrase.month else "month"
    if span.kind == "span" and span.unit == missing and not (phrase.year or phrase.pointer):
        phrase.pointer, phrase.unit = span.pointer, span.unit
