"""Find a document's own date."""

import re
from datetime import date

from ...text.patterns import lazy
from .mentions import DatePhrase
from .source import ScanText

_TOP = 900
_FOOT = 700
_OPENS = r"(?:\A|[\n\r\t])[#>\s]{0,4}"
_LABEL = lazy(rf"{_OPENS}(?:date|dated|sent|date\sof\s(?:this\s)?letter|letter\sdate)\s?[:-]?\s?(?:the\s)?\Z")
_OWN_LINE = lazy(rf"{_OPENS}(?:the\s)?\Z")
_LINE_ENDS = lazy(r"\.?(?:[\n\r]|\s?\Z)")
_LABEL_ENDS = lazy(r"\.?(?:[\n\r\t]|\s?\Z)|,?\s(?:at\s)?\d\d?:\d\d")
_SALUTATION = lazy(r"(?:\A|[\n\r])(?:dear|hi|hello)\b")
_RUNS_INTO_LETTER = lazy(r"[.,]?\sdear\b")
_HEADING = lazy(r"(?!.*\b(?:on|from|since|until|by|was|is|i)\b)[^:\n\d]{0,80}")
_HEADS_A_NOTE = lazy(r"(?:\.|\s\()[^\d]{0,300}\b(?:today|forthwith|immediate)")
_SUBJECT = lazy(r"(?:\b(?:re|subject):[^\n\r]*|\b(?:on|of|from|dated|effective)\s(?:the\s)?)\Z")
_FIELD_ABOVE = lazy(
    r"(?::|\b(?:on|from|to|of|by|until|and|the|was|is|dated?|birth|dismissal|termination|day\s[ab]))[\n\r\t]\Z"
)
_DECISION = lazy(
    r"\bemployment\s(?:appeal\s)?(?:tribunals?|judge)\b[^.]{0,400}?\b(?:judgment|reasons|before:)|"
    r"(?:\A|[\n\r])(?:(?:reserved\s)?judgment|reasons)[\n\r]|\b(?:heard|held|sitting)\sat:|\bemployment\sjudge\b"
)
_HEARD = lazy(
    r"(?:(?:\A|\s)on:|[\n\r](?:heard|held)\s[^.]{0,60}\bon|\bdates?\sof\shearing:?|\bhearing\sdates?:)\s?(?:the\s)?\Z"
)
_SIGNED = lazy(
    rf"(?:{_OPENS}dated?:?|\bdate:|\bdate\sof\sjudgment:?|\bsent\sto\s(?:the\s)?parties(?:\son)?:?|"
    r"\bemployment\sjudge\s[a-z' -]{2,30}[\n\r])[\s.…]{0,20}\Z"
)
# "Attendance note, 21 December 2026": the title of a record, and the day on which it was made.
_TITLED = lazy(
    r"(?:\A|[\n\r])[^\n\r.]{0,40}\b(?:notes?|memo|memorandum|statement|summary|update|instructions|record)"
    r"(?:\s(?:of|for|to|by|from)\s(?![^\n\r]*(?:meeting|hearing|dismiss|terminat))[a-z' ]{2,40}?)?"
    r"(?:\s?[,:(|-]\s?|,?\s(?:dated|made|written|taken)(?:\son)?\s|[ \t])\Z"
)
_TITLE_ENDS = lazy(r"\)?\.?(?:[\n\r\t]|\s?\Z)|,?\s(?:at\s)?\d\d?[:.]\d\d|\s\(")
_YOURS = lazy(r"\byours\s(?:sincerely|faithfully)\b|\bsigned\b")


def find_dateline(source: ScanText, phrases: list[DatePhrase]) -> tuple[DatePhrase | None, bool]:
    """Return the phrase that dates the document, and whether the document is a decision."""
    text = source.text
    full = [phrase for phrase in phrases if phrase.full_date]
    top = [phrase for phrase in full if phrase.start < _TOP]
    foot = [phrase for phrase in full if phrase.end > len(text) - _FOOT]
    salutation = _SALUTATION.search(text, 0, 2 * _TOP)
    heard = [phrase for phrase in _heard(source, phrases) if phrase in top]
    if not salutation and (heard or _DECISION.search(text, 0, 2 * _TOP)):
        signed = [
            phrase
            for phrase in foot
            if source.before(_SIGNED, phrase.start, 70) and _LABEL_ENDS.match(text, phrase.end)
        ]
        return (signed[0] if signed else heard[-1] if heard else None), True
    if salutation:
        top = [phrase for phrase in full if phrase.start < salutation.end() + 40]
    for phrase in top:
        if source.before(_LABEL, phrase.start, 32) and _LABEL_ENDS.match(text, phrase.end):
            return phrase, False
    for phrase in top[:1]:
        is_titled = phrase.start < 200 and source.before(_TITLED, phrase.start, 120)
        if is_titled and _TITLE_ENDS.match(text, phrase.end):
            return phrase, False
    alone = [phrase for phrase in top if _stands_alone(source, phrase)]
    # Several dates on lines of their own, with no greeting, head the entries of a chronology.
    if alone and (
        salutation or (alone[0] is full[0] and not any(_stands_alone(source, phrase) for phrase in full[1:]))
    ):
        return alone[0], False
    if top and _RUNS_INTO_LETTER.match(text, top[0].end) and not source.before(_SUBJECT, top[0].start, 80):
        return top[0], False
    # Above a greeting, a date that opens a line is the letter's, whatever is noted after it.
    for phrase in top[:1] if salutation else ():
        if salutation and phrase.end <= salutation.start() and source.before(_OWN_LINE, phrase.start, 12):
            return phrase, False
    # A note whose line breaks were lost: a heading with no verb, its date, and then words that count from it.
    if top and _HEADING.fullmatch(text, 0, top[0].start) and _HEADS_A_NOTE.match(text, top[0].end):
        return top[0], False
    for phrase in foot:
        if source.before(_LABEL, phrase.start, 32) and _YOURS.search(
            text, max(0, phrase.start - 200), phrase.start
        ):
            return phrase, False
    return None, False


def find_hearing(source: ScanText, phrases: list[DatePhrase]) -> date | None:
    """The last day of the hearing, from a decision's heading."""
    days = [phrase.full_date for phrase in _heard(source, phrases)]
    return next(filter(None, reversed(days)), None)


def _heard(source: ScanText, phrases: list[DatePhrase]) -> list[DatePhrase]:
    top = [phrase for phrase in phrases if phrase.start < _TOP]
    return [phrase for phrase in top if source.before(_HEARD, _list_start(source, phrases, phrase), 80)]


def _list_start(source: ScanText, phrases: list[DatePhrase], last: DatePhrase) -> int:
    """Where "26 and 27 August" begins."""
    start = last.start
    for phrase in reversed(phrases[:60]):
        if phrase.end <= start and re.fullmatch(
            r"[,;]?\s?(?:and|to|&|-)?\s?", source.text[phrase.end : start]
        ):
            start = phrase.start
    return start


def _stands_alone(source: ScanText, phrase: DatePhrase) -> bool:
    return bool(
        _LINE_ENDS.match(source.text, phrase.end)
        and source.before(_OWN_LINE, phrase.start, 10)
        and not source.before(_FIELD_ABOVE, phrase.start, 14)
    )
