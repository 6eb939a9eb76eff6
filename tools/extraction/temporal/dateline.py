"""The date a document gives itself."""

import re
from datetime import date

from ...text.patterns import lazy
from .mentions import Draft
from .source import Source

_TOP = 900
_FOOT = 700
_OPENS = r"(?:\A|[\n\r\t])[#>\s]{0,4}"
_LABEL = lazy(rf"{_OPENS}(?:date|dated|sent|date\sof\s(?:this\s)?letter|letter\sdate)\s?[:-]?\s?(?:the\s)?\Z")
_OWN_LINE = lazy(rf"{_OPENS}(?:the\s)?\Z")
_LINE_ENDS = lazy(r"\.?(?:[\n\r]|\s?\Z)")
_LABEL_ENDS = lazy(r"\.?(?:[\n\r\t]|\s?\Z)|,?\s(?:at\s)?\d\d?:\d\d")
_SALUTATION = lazy(r"(?:\A|[\n\r])(?:dear|hi|hello)\b")
_RUNS_INTO_LETTER = lazy(r"[.,]?\sdear\b")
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
_YOURS = lazy(r"\byours\s(?:sincerely|faithfully)\b|\bsigned\b")


def find_dateline(source: Source, drafts: list[Draft]) -> tuple[Draft | None, bool]:
    """The draft that dates the document, and whether the document is a decision."""
    text = source.text
    full = [draft for draft in drafts if draft.full_date]
    top = [draft for draft in full if draft.start < _TOP]
    foot = [draft for draft in full if draft.end > len(text) - _FOOT]
    salutation = _SALUTATION.search(text, 0, 2 * _TOP)
    heard = [draft for draft in _heard(source, drafts) if draft in top]
    if not salutation and (heard or _DECISION.search(text, 0, 2 * _TOP)):
        signed = [d for d in foot if source.before(_SIGNED, d.start, 70) and _LABEL_ENDS.match(text, d.end)]
        return (signed[0] if signed else heard[-1] if heard else None), True
    if salutation:
        top = [draft for draft in full if draft.start < salutation.end() + 40]
    for draft in top:
        if source.before(_LABEL, draft.start, 32) and _LABEL_ENDS.match(text, draft.end):
            return draft, False
    alone = [draft for draft in top if _stands_alone(source, draft)]
    # Several dates on lines of their own, with no greeting, head the entries of a chronology.
    if alone and (
        salutation or (alone[0] is full[0] and not any(_stands_alone(source, d) for d in full[1:]))
    ):
        return alone[0], False
    if top and _RUNS_INTO_LETTER.match(text, top[0].end) and not source.before(_SUBJECT, top[0].start, 80):
        return top[0], False
    for draft in foot:
        if source.before(_LABEL, draft.start, 32) and _YOURS.search(
            text, max(0, draft.start - 200), draft.start
        ):
            return draft, False
    return None, False


def find_hearing(source: Source, drafts: list[Draft]) -> date | None:
    """The last day of the hearing, from a decision's heading."""
    days = [draft.full_date for draft in _heard(source, drafts)]
    return next(filter(None, reversed(days)), None)


def _heard(source: Source, drafts: list[Draft]) -> list[Draft]:
    top = [draft for draft in drafts if draft.start < _TOP]
    return [draft for draft in top if source.before(_HEARD, _list_start(source, drafts, draft), 80)]


def _list_start(source: Source, drafts: list[Draft], last: Draft) -> int:
    """Where "26 and 27 August" begins."""
    start = last.start
    for draft in reversed(drafts[:60]):
        if draft.end <= start and re.fullmatch(r"[,;]?\s?(?:and|to|&|-)?\s?", source.text[draft.end : start]):
            start = draft.start
    return start


def _stands_alone(source: Source, draft: Draft) -> bool:
    return bool(
        _LINE_ENDS.match(source.text, draft.end)
        and source.before(_OWN_LINE, draft.start, 10)
        and not source.before(_FIELD_ABOVE, draft.start, 14)
    )
