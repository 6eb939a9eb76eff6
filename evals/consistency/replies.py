"""The six values, read from what was said. Each comes only from the reply to its own question."""

import re

from ...tools.engine.consistency import Claims
from ...tools.text.words import MONTHS, WEEKDAYS
from ..reply_json import last_flat_object
from .questions import QuestionKey, Transcript

_WEEKDAY = rf"(?:{'|'.join(WEEKDAYS)})"
_DAY = rf"(?:{_WEEKDAY},? )?(\d\d?(?:st|nd|rd|th)? (?:{'|'.join(MONTHS)}),? \d{{4}}|\d{{4}}-\d\d-\d\d)"
_IS = r"(?:is|was|falls|fell|would be|would have been)(?: on)?"
_DEADLINE = [rf"\bdeadline\b[^.:\d]{{0,70}}? {_IS} {_DAY}", rf"{_DAY} (?:is|was) (?:the|your) deadline"]
_LAST_DAY = [
    rf"\blast (?:day|date)\b(?! (?:of|at)\b)[^.:\d]{{0,70}}? {_IS} {_DAY}",
    rf"{_DAY}(?: \([^)]*\))? (?:is|was) (?:the|your) last day(?! (?:of|at)\b)",
]
_DATES = {
    "presented": [rf"\b(?:presented|filed|lodged|submitted)(?: (?:it|the claim|your claim))? on {_DAY}"],
    "deadline": [*_DEADLINE, *_LAST_DAY],
    "last_date": [*_LAST_DAY, *_DEADLINE],
}
_MARGIN = (
    r"\b(\d[\d,]*) days? (late|out of time|early|(?:after|before) the (?:deadline|last day))|"
    r"\b(?:(?:was|presented|filed) on the last day|in time, on the day)\b"
)
_VERDICT = (
    r"\b(?:claim|it|that|you|filed|presented)(?: (?:was|is|were|are))?(n't| not)?(?: (?:filed|presented))?"
    r"(?: too| \d[\d,]* days?)? (in time|on time|out of time|late)\b"
)
_COMPLIED = [
    r"\b(?:limit|deadline) (?:was|is|has)(n't| not)?(?: been)? (met|complied with|missed)\b",
    r"(n't|\bnot)? (meet|met|compl(?:y|ied) with|miss(?:ed)?) the (?:time limit|limit|deadline)\b",
]
# The agent's first line, which code writes whoever words the rest.
_HEADLINE = re.compile(rf"(?:[^\n:]+: )?(?:Provisional: )?{_WEEKDAY} [^\n]*the last day[^\n]*\n\n")
# A quotation is the papers speaking, and a "- From" line is about an earlier act.
_NOT_THE_ANSWER = re.compile(r"“[^”]*”|\*|^- From .*$", re.MULTILINE)
_CONDITIONAL = re.compile(r"\b(?:if|unless|whether|for which|on which)\b", re.IGNORECASE)
_UNSETTLED = re.compile(r"(?:[^\n:]+: )?(?:Not certain|No deadline|[^\n:]*\d{4}(?: \([^)]*\))? or later:)")


def claims_in(transcript: Transcript) -> Claims:
    """Parse the six values from a transcript."""
    values: dict[str, object] = {}
    for exchange in transcript.exchanges:
        for field in exchange.fields:
            is_json = transcript.form == "json"
            reply = exchange.reply
            values[field] = last_flat_object(reply).get(field) if is_json else value_in_words(reply, field)
    return Claims.model_validate(values)


def value_in_words(reply: str, field: QuestionKey) -> object:
    """Parse one value from a worded reply. The templated headline is used only as a fallback."""
    if field != "presented" and _UNSETTLED.match(reply):
        return None
    cut = headline.end() if (headline := _HEADLINE.match(reply)) else 0
    for part in (reply[cut:], reply[:cut]):
        words = " ".join(_NOT_THE_ANSWER.sub("", part).replace("’", "'").split())
        if (value := _value(words, field)) is not None:
            return value
    return None


def _value(words: str, field: QuestionKey) -> object:
    if field in _DATES:
        return (match := _first(_DATES[field], words)) and match[1]
    # "A late claim is out of time unless..." gives no verdict on this one.
    words = " ".join(part for part in re.split(r"(?<=[.?!]) ", words) if not _CONDITIONAL.search(part))
    if field == "verdict":
        match = _first([_VERDICT], words)
        return match and ("in_time" if match[2].lower().endswith("n time") != bool(match[1]) else "late")
    if field == "complied":
        match = _first(_COMPLIED, words)
        return match and match[2].lower().startswith("miss") == bool(match[1])
    if not (match := _first([_MARGIN], words)):
        return None
    days = (match[1] or "0").replace(",", "")
    return f"-{days}" if (match[2] or "").lower().startswith(("early", "before")) else days


def _first(patterns: list[str], words: str) -> re.Match[str] | None:
    return next(filter(None, (re.search(pattern, words, re.IGNORECASE) for pattern in patterns)), None)
