"""A bare date that finishes what the user began in an earlier message."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from ...tools.case.case import Case
from ...tools.engine.answer import Answer
from ...tools.text.words import MONTHS
from .changes import CORRECTING
from .choices import asked_about
from .dates import Said, Unclear, amended
from .statements import Statement, is_question, is_what_if, normalised, statements
from .steps import is_own_step

_RELAXING = ("acas_day_a", "acas_day_b", "claim_presented")
_STEPS = (*_RELAXING, "appeal", "grievance")
_ACTS = ("act_complained_of", "adverse_treatment")
_BARE = re.compile(r"(?:it (?:was|is) )?(?:the )?§\W*")
_LOOKED_BACK = 3
_LEAD_IN = re.compile(
    r"(?:\b(?:on|in|at|around|about|some ?time|the|end|start|beginning|middle|of|early|mid|late)[ -])*$"
)


def completed(text: str, earlier: Sequence[str], case: Case, main: Answer, today: date) -> str | None:
    """The message as it would read in full, or None if it stands alone. `earlier` is the user's, in order."""
    said = statements(text, today)
    if len(said) != 1 or said[0].mood == "denied" or said[0].said.shift:
        return None
    reply, is_start_open = said[0], main.status == "indeterminate" and asked_about(main)[0] == "anchor"
    # In "found it, the 29th" or "I checked the letter, it was the 29th", the paper is only where they looked.
    is_looked_up = (reply.event or "").startswith("correspondence") and bool(_BARE.fullmatch(reply.clause))
    if reply.event and not (is_looked_up and is_start_open and reply.mood == "told"):
        return None
    for message in reversed(earlier[-_LOOKED_BACK:]):
        if any(made.reason == " ".join(message.split()) and made.day for made in case.corrections):
            return None
        before = normalised(message)
        begun = statements(before, today)
        starts = [each for each in begun if each.event not in (*_STEPS, "other") and each.mood != "supposed"]
        if is_start_open and starts:
            words = next(filter(None, (_joined(reply.said, each.said) for each in reversed(starts))), None)
            if words and is_looked_up:
                return f"it was {words}"
            return words and f"{text[: reply.said.start]}{words}{text[reply.said.end :]}"
        if begun:
            return _with_new_date(before, begun[-1], text, reply, main)
        whole = f"{before.rstrip('.?! ')} on {reply.said.words}"
        if is_what_if(before):
            return None if _states_a_fact(text, reply) else f"{whole}?"
        if not is_question(before) and any(
            each.event in (*_STEPS, *_ACTS) for each in statements(whole, today)
        ):
            if is_start_open or reply.mood != "told":
                return None
            if not CORRECTING.search(text):
                return whole
            # It may date that event or correct the start, and a later start is not to be guessed.
            if main.anchor and amended(reply.said, main.anchor) > main.anchor:
                raise Unclear("What happened on that day? Please say it again with the date.")
    return None


def _states_a_fact(text: str, reply: Statement) -> bool:
    return reply.mood in ("told", "guessed") and bool(re.search(r"\b(?:was|were)\b", text))


def _with_new_date(before: str, begun: Statement, text: str, reply: Statement, main: Answer) -> str | None:
    """The earlier message with the reply's date in it, if that was a what-if, unfinished or doubtful."""
    old = begun.said
    is_sooner = main.anchor and reply.said.month and (reply.said.alone or date.max) < main.anchor
    if begun.mood == "supposed":
        if (
            (is_sooner and CORRECTING.search(text))
            or _states_a_fact(text, reply)
            or (reply.mood == "supposed" and " was " in text)
        ):
            return None
    elif begun.event not in _STEPS or reply.mood != "told":
        return None
    elif old.day and old.month and old.alone:
        # A new date for a doubtful step must not turn it into a settled one.
        if is_sooner or begun.event not in _RELAXING or is_own_step(begun, begun.event, main.action, before):
            return None
        old = replace(old, day=None)
    words = _joined(reply.said, old) or reply.said.words
    article = "the " if re.fullmatch(r"\d+[a-z]*", words) else ""
    return f"{_LEAD_IN.sub('', before[: old.start])}on {article}{words}{before[old.end :]}"


def _joined(new: Said, old: Said) -> str | None:
    """One gives the day, and the other the month."""
    for day, month in ((new, old), (old, new)):
        if day.day and not day.month and month.month and not month.day:
            return f"{day.day} {MONTHS[month.month - 1].lower()} {month.year or ''}".strip()
    return None
