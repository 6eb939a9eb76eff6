"""The check on a redaction. It works from the labels, and shares no pattern with the redactor."""

import re
from collections.abc import Sequence
from datetime import date

from ...tools.documents.document import Document
from ...tools.extraction.temporal.documents import scan_document
from ...tools.extraction.temporal.mentions import DateMention
from ...tools.text.words import MONTHS, long_date
from ..datasets.labelled import INPUTS, LabelledCase
from ..reference import RULES, true_deadline
from .redactor import Cut

_SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_ORDINALS = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
    "twenty": "twentieth",
    "thirty": "thirtieth",
}
_VERDICT = re.compile(
    r"\bout\W+of\W+time\b|\btime\W*barred\b|\b(?:days?|weeks?|months?|years?|too)\s+late\b"
    r"|\b(?:claim|complaint)s?\b[^.]{0,60}?\b(?:was|were|is|are)\b[^.]{0,30}?\b(?:in\s+time|late|timely)\b(?!\s+\d)",
    re.IGNORECASE,
)


def find_leaks(document: Document, case: LabelledCase) -> list[Cut]:
    """Each place where the text still gives the deadline, the days late or the verdict."""
    text, mentions = document.prose, _mentions(document)
    found = [Cut(*match.span(), "conclusion") for match in _VERDICT.finditer(text)]
    deadlines = _deadlines(case)
    # A claim presented on its last day must keep that date.
    for day in deadlines - {day for _, day in _inputs(case)}:
        spans = {(mention.start, mention.end) for mention in mentions if day.isoformat() in _values(mention)}
        spelt = {match.span() for match in _spellings(day).finditer(text)}
        spans |= {
            span for span in spelt if not any(start < span[1] and span[0] < end for start, end in spans)
        }
        found += [Cut(*span, "deadline") for span in spans]
    for gap in {abs((case.presented - day).days) for day in deadlines if case.presented} - {0}:
        count = rf"\b(?:{gap}|{_cardinal(gap)})\s+(?:\w+\s+)?days?"
        near = rf"{count}(?=\s+(?:late|early|over|out|beyond|past|to\s+spare))|(?<=\bby\s){count}"
        found += [Cut(*match.span(), "day count") for match in re.finditer(near, text, re.IGNORECASE)]
    return sorted(found, key=lambda cut: cut.start)


def inputs_lost(before: Sequence[Document], after: Sequence[Document], case: LabelledCase) -> list[str]:
    """The labelled dates that the papers gave, and no longer give."""
    had, has = (
        {value for document in papers for mention in _mentions(document) for value in _values(mention)}
        for papers in (before, after)
    )
    return [f"{name}, {long_date(day)}" for name, day in _inputs(case) if day.isoformat() in had - has]


def _inputs(case: LabelledCase) -> list[tuple[str, date]]:
    fields = case.expect if isinstance(case.expect, dict) else {}
    named = [(words, getattr(case, name) or _day(fields.get(name))) for name, words in INPUTS.items()]
    return [(words, day) for words, day in named if day] + [("candidate", day) for day in case.candidates]


def _deadlines(case: LabelledCase) -> set[date]:
    fields = case.expect if isinstance(case.expect, dict) else {}
    days = [case.deadline, case.stated_deadline, _day(fields.get("deadline"))]
    if case.rule in RULES:
        for start in [case.anchor] if case.anchor else case.candidates:
            days += [true_deadline(start), true_deadline(start, case.day_a, case.day_b)]
    return {day for day in days if day}


def _day(value: object) -> date | None:
    return date.fromisoformat(value) if isinstance(value, str) else None


def _mentions(document: Document) -> list[DateMention]:
    return scan_document(document).dates


def _values(mention: DateMention) -> tuple[str | None, ...]:
    return mention.value, *mention.other_readings


def _spellings(day: date) -> re.Pattern[str]:
    """In figures or words, in either order, with its year, half of it or none."""
    tens, _, unit = _cardinal(day.day).rpartition(r"[\s-]")
    ordinal = (rf"{tens}[\s-]" if tens else "") + _ORDINALS.get(unit, f"{unit}th")
    number = rf"(?:0?{day.day}\s?(?:st|nd|rd|th)?|{ordinal})"
    name = MONTHS[day.month - 1]
    month = rf"(?:{name}|{name[:4]}|{name[:3]})\.?"
    year = rf"(?:{day.year}|['’]?{day.year % 100:02})"
    gap, mark = r"[\s,/-]*", r"\s?[./-]\s?"
    worded = rf"(?:{number}{gap}(?:day\s+)?(?:of\s+)?{month}|{month}{gap}(?:the\s+)?{number})"
    forms = (
        rf"{worded}{gap}(?<!\d){year}",
        rf"{worded}(?!{gap}\d{{4}})",
        rf"0?{day.day}{mark}0?{day.month}{mark}{year}",
        rf"0?{day.month}{mark}0?{day.day}{mark}{year}",
        rf"{day.year}{mark}0?{day.month}{mark}0?{day.day}",
        f"{day:%Y%m%d}",
    )
    return re.compile(rf"(?<![\w-])(?:{'|'.join(forms)})(?!\w)", re.IGNORECASE)


def _cardinal(number: int) -> str:
    """A pattern for a number in words."""
    small = _SMALL.split()
    if number < 20:
        return small[number]
    if number < 100:
        return _TENS.split()[number // 10 - 2] + (rf"[\s-]{small[number % 10]}" if number % 10 else "")
    rest = rf"\s+(?:and\s+)?{_cardinal(number % 100)}" if number % 100 else ""
    return rf"{_cardinal(number // 100)}\s+hundred{rest}"
