"""Find every date and duration in a text, day first, without consulting the clock."""

from datetime import date

from ...text.patterns import lazy
from .cues import Story
from .dateline import find_dateline, find_hearing
from .durations import join_compound, read_length
from .mentions import DateMention, Draft, DurationMention, Scan
from .named import read_named
from .numeric import read_day_only, read_figures, settle_order
from .placing import place
from .relative import SEASONS, TIMES_OF_DAY, read_counted, read_pointed
from .source import Source
from .vocabulary import MONTH_NUMBERS, ORDINAL, SUFFIX, WEEKDAY, WEEKDAY_NUMBERS, YEAR, any_of

_UNITS = frozenset(
    unit + plural
    for unit in ("day", "week", "wk", "fortnight", "month", "mth", "year", "yr")
    for plural in ("", "s")
)
_WORDS = {
    *MONTH_NUMBERS, *_UNITS, *TIMES_OF_DAY, *SEASONS, "today", "tonight", "yesterday", "tomorrow", "date",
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
    """`written` is the document's own date if its container gives one, and today for a question."""
    source = Source(text)
    drafts, durations = find(source)
    dateline, is_decision = (None, False) if is_question else find_dateline(source, drafts)
    stated = dateline and dateline.full_date
    if written and stated != written:
        dateline = None
    written = written or stated
    mentions = [DateMention(draft.start, draft.end, None) for draft in drafts]
    heard = find_hearing(source, drafts) if is_decision else None
    place(Story(source, drafts, mentions, written, is_question, is_decision, dateline, heard))
    for mention in (*mentions, *durations):
        mention.start, mention.end = source.original(mention.start), source.original(mention.end)
    stating = next(
        (mention for draft, mention in zip(drafts, mentions, strict=True) if draft is dateline), None
    )
    return Scan(mentions, durations, written, stating, is_decision)


def find(source: Source) -> tuple[list[Draft], list[DurationMention]]:
    """Drafts and durations, in order and apart, with offsets into `Source.text`."""
    drafts: list[Draft] = []
    lengths: list[DurationMention] = []
    padded = " " + source.text
    floor = position = 0
    while match := _TRIGGER.search(padded, position):
        start, end = match.start(), match.end() - 1
        position = max(end, start + 1)
        if start < floor:
            continue
        word = match[1]
        if word in MONTH_NUMBERS:
            found = _read_month(source, start, end, drafts, lengths)
        elif word in _UNITS and (length := read_length(source, start, end, floor)):
            if not (lengths and lengths[-1].end == floor and join_compound(source, lengths[-1], length)):
                lengths.append(length)
            floor = lengths[-1].end
            counted = read_counted(source, lengths[-1])
            found = [counted] if counted else []
            if counted:
                lengths.pop()
        else:
            if word:
                draft = read_pointed(source, start, end)
            else:
                draft = read_day_only(source, start) if match[4] else read_figures(source, start)
            found = [draft] if draft and draft.start >= floor else []
        for draft in found:
            _add(source, drafts, draft, lengths[-1].end if lengths else 0)
            floor = draft.end
    settle_order(source, drafts)
    return _fold_glosses(source, drafts), lengths


def _read_month(
    source: Source, start: int, end: int, drafts: list[Draft], lengths: list[DurationMention]
) -> list[Draft]:
    """The "9th" of "the 9th and 15th June" was taken for a day alone, and now gets its month."""
    kept = len(drafts)
    while kept and len(drafts) - kept < 12 and _is_day_only(drafts[kept - 1]):
        kept -= 1
    floor = max(drafts[kept - 1].end if kept else 0, lengths[-1].end if lengths else 0)
    found = read_named(source, start, end, floor)
    while found and drafts and drafts[-1].end > found[0].start:
        drafts.pop()
    return found


def _is_day_only(draft: Draft) -> bool:
    return draft.day is not None and draft.month is None


def _add(source: Source, drafts: list[Draft], draft: Draft, floor: int) -> None:
    """Append the draft, with the weekday that stands beside it."""
    if draft.day is not None:
        could_have_one = source.word_before(draft.start) not in ("on", "to", "from", "and", "until", "dated")
        match = source.before(_WEEKDAY_BEFORE, draft.start, 28) if could_have_one else None
        if match and drafts and drafts[-1].kind == "weekday" and drafts[-1].end > match.start():
            draft.gloss = drafts.pop()
        if match and match.start() >= max(floor, drafts[-1].end if drafts else 0):
            draft.start, draft.weekday = match.start(), WEEKDAY_NUMBERS[match[1]]
        elif match := _WEEKDAY_AFTER.match(source.text, draft.end):
            draft.end, draft.weekday = match.end(), WEEKDAY_NUMBERS[match[1] or match[2]]
    drafts.append(draft)


def _fold_glosses(source: Source, drafts: list[Draft]) -> list[Draft]:
    """A relative phrase beside an explicit date says the same thing twice: keep the explicit one."""
    kept: list[Draft] = []
    for draft in drafts:
        last = kept[-1] if kept else None
        if last and _is_weekday_of(source, last, draft):
            draft.start, draft.pointer, draft.unit = kept.pop().start, last.pointer, "week"
        elif last and (last.kind == "calendar") != (draft.kind == "calendar"):
            if draft.kind == "calendar" and _GLOSS_THEN_DATE.fullmatch(source.text, last.end, draft.start):
                if source.text[last.end] not in "\n\r":
                    draft.gloss = kept.pop()
                    _take_span(draft, last)
            elif (
                last.day is not None
                and _DATE_THEN_GLOSS.fullmatch(source.text, last.end, draft.start)
                and _GLOSS_ENDS.match(source.text, draft.end)
            ):
                _take_span(last, draft)
                continue
        kept.append(draft)
    return kept


def _is_weekday_of(source: Source, week: Draft, day: Draft) -> bool:
    """ "Last week on Tuesday"."""
    is_week = week.kind == "span" and week.unit == "week" and week.pointer in ("last", "this", "next")
    is_bare = day.kind == "weekday" and day.pointer in ("", "the")
    return is_week and is_bare and bool(_GLOSS_THEN_DATE.fullmatch(source.text, week.end, day.start))


def _take_span(draft: Draft, span: Draft) -> None:
    """ "Last year, on 3 December" and "last month, on the 12th" supply the part that is missing."""
    missing = "year" if draft.month else "month"
    if span.kind == "span" and span.unit == missing and not (draft.year or draft.pointer):
        draft.pointer, draft.unit = span.pointer, span.unit
