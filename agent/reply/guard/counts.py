"""Each count of days, and each period, must be a real one, in its role and direction."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from ....tools.engine.answer import Answer
from ....tools.packs.catalogue import all_packs
from ....tools.packs.schema import Version
from ....tools.periods import Period
from . import cues
from .evidence import Evidence
from .mentions import SaidCount
from .scope import answers_at
from .sentence import Sentence

_THE_LIMIT = rf"(?:the |your |that )?(?:\S+ )?(?:{cues.LIMIT}|time)"
# Each role, with the words before a count and after it that give it that role. The first to fit wins.
_ROLES = [
    ("late", r"(?:miss\w*|late|out of time|over\w*|exceed\w*)\b[^¤]{0,40}\bby $|days late\W+$",
     rf"^ (?:too )?(?:late|overdue|out of time|(?:after|past|over|beyond|outside) {_THE_LIMIT})"),
    ("early", r"(?:beat|in time|early)\b[^¤]{0,30}\bby $",
     rf"^ (?:early|to spare|in hand|(?:before|inside|within|ahead of|short of) {_THE_LIMIT})"),
    ("left", r"(?:left|remaining)\W+$", r"^ (?:left|remain\w*|to go|away|from (?:now|today))"),
    ("ago", r"(?!)", r"^ (?:ago|(?:have|has) (?:passed|gone))"),
    ("floor", r"(?!)", r"^ (?:after|from) (?:\w+ ){0,2}(?:day b|certificate)|^ (?:floor|minimum|rule)"),
    ("limit", r"\blimit (?:\S+ ){0,3}?(?:is|was|of|be) (?:\w+ )?$|\bwithin $",
     r"^ (?:time )?(?:limit|period|deadline|window)|"
     r"^,? (?:from|of|beginning|starting|less|minus)\b(?! (?:acas|early|conc))"),
    ("pause", r"\b(?:paus|add|extend|stop|conciliation|froze|suspend|push|move)[^¤]{0,50}$",
     r"^[^¤]{0,30}\b(?:paus|add|conciliation|extension|acas)"),
    ("left", r"\b(?:have|has|got|leaves?(?: you)?|(?:is|ends|expires|out) in) "
     r"(?:only |just |still |another )?$", r"(?!)"),
]  # fmt: skip
_NAMES = {
    "late": "the days late",
    "early": "the days to spare",
    "left": "the days left",
    "ago": "the days since the deadline",
    "floor": "the least time after the certificate",
    "limit": "the length of the limit",
    "pause": "the days paused",
}
_LOOSE = re.compile(r"\b(?:over|more than|about|around|roughly|nearly|almost|under|less than|not|half) $")


def count_role(sentence: Sentence, said: SaidCount) -> str:
    before, after = sentence.before(said.at), sentence.after(said.at)
    if after.startswith(" from §") and [each.words for each in sentence.dates] == ["today"]:
        return "left"
    if re.match(r" to (?:\w+ ){0,2}(?:acas|file|claim)\b", after) and re.search(r"\bhave (?:\w+ )?$", before):
        return "limit" if said.months else "left"
    return next(
        (name for name, lead, tail in _ROLES if re.search(lead, before) or re.search(tail, after)), ""
    )


def count_faults(sentence: Sentence, evidence: Evidence) -> Iterator[str]:
    for said in sentence.counts:
        if problem := _problem(sentence, said, evidence):
            yield sentence.fault(said.words, problem)


def _problem(sentence: Sentence, said: SaidCount, evidence: Evidence) -> str | None:
    role, before = count_role(sentence, said), sentence.before(said.at)
    about_claim = cues.FILING.search(sentence.shape) or cues.DEADLINE.search(sentence.shape)
    another_task = sentence.about_another_task(said.at)
    if sentence.quotes(said.at) and (another_task or not (role or about_claim)):
        return None
    disowned = sentence.reports(said.at) and sentence.disowns
    if (another_task or disowned or not (role or about_claim)) and _is_stated(sentence, said, evidence):
        return None
    if (another_task or not role or (role in ("ago", "limit") and not about_claim)) and _is_sum(
        sentence, said, evidence
    ):
        return None
    if said.is_days(1) and re.search(r"¤,? \(?(?:less|minus) $", before):
        return None
    if _LOOSE.search(before):
        return "is made loose by the word before it; give the tool's own figure"
    answers = answers_at(sentence, said.at, evidence)
    if not role and said.months and re.search(r"\b(?:limit|law|rules?)\b", sentence.shape):
        role = "limit"
    if role in ("limit", "floor", "pause") and _is_law(sentence, said, role, answers):
        return None
    truths = [days for answer in answers for days in _days(sentence, answer, role)]
    if any(map(said.is_days, truths)):
        return None
    if not role:
        return "is not a count that a tool, the papers or the user give for this; leave it out"
    truth = f"the tools give {truths[0]}" if truths else "the tools give no such figure"
    return f"is given as {_NAMES[role]}, but {truth}"


def _days(sentence: Sentence, answer: Answer, role: str) -> list[int]:
    late, left = answer.days_late, answer.days_left
    if role == "pause":
        lasted = answer.day_a and answer.day_b and re.search(r"\b(?:lasted|took|ran)\b", sentence.shape)
        return (
            [(answer.day_b - answer.day_a).days]
            if lasted and answer.day_a and answer.day_b
            else [answer.pause_days]
        )
    if role == "ago" and answer.act_by and answer.today:
        left = (answer.act_by - answer.today).days
    signed = {
        "late": late if late is not None else left and -left,
        "early": None if late is None else -late,
        "left": left,
        "ago": left and -left,
        "": left if re.search(r"§\W{1,3}(?:in |which is |that is )?¤\W*$", sentence.shape) else None,
    }.get(role)
    return [signed] if signed is not None and signed >= 0 else []


def _is_law(sentence: Sentence, said: SaidCount, role: str, answers: list[Answer]) -> bool:
    rules = sentence.rules_at(said.at)
    packs = [pack for pack in all_packs() if pack.id in rules or not rules]
    pauses = [pack.pause for pack in packs if pack.pause]
    if said.special:
        return False
    if role == "floor":
        return any(said.is_period(pause.floor) for pause in pauses)
    if role == "pause":
        usual = re.search(r"\b(?:up to|usual\w*|maximum|normally)\b", sentence.before(said.at))
        return bool(usual) and any(said.is_period(pause.usual_lengths[-1].period) for pause in pauses)
    if re.match(r" (?:from|of) (?:§|(?:\w+ ){0,2}(?:appeal|grievance))", sentence.after(said.at)):
        start = next((each for each in sentence.dates if each.at > said.at), None)
        anchors = [each.anchor for answer in answers for each in (answer, *answer.alternatives)]
        if not (start and any(map(start.fits, anchors))):
            return False
    periods = {each.period for answer in answers for each in (answer, *answer.alternatives) if each.period}
    if not periods and len(packs) == 1 and not sentence.dates:
        # With no starting date, the shortest limit that the rule has had cannot make anyone late.
        limits = [each.period for each in packs[0].versions if each.period]
        return bool(limits) and said.is_period(min(limits, key=lambda each: each.after(date.min)))
    if len(periods) == 1 and said.is_period(Period.from_iso(periods.pop())):
        return True
    return any(_is_version(sentence, said, pack.versions) for pack in packs)


def _is_version(sentence: Sentence, said: SaidCount, versions: Sequence[Version]) -> bool:
    """A limit that has changed may be given only with the date of the change, on the right side of it."""
    if len(versions) == 1:
        return versions[0].period is not None and said.is_period(versions[0].period)
    for number, version in enumerate(versions[1:], 1):
        for day in sentence.dates:
            if day.fits(version.in_force_from):
                nearest = min(sentence.counts, key=lambda each: abs(each.at - day.at))
                is_old = sentence.before(day.at).endswith("before ") == (nearest is said)
                if (period := versions[number - is_old].period) and said.is_period(period):
                    return True
    return False


def _is_stated(sentence: Sentence, said: SaidCount, evidence: Evidence) -> bool:
    words = sentence.terms(said.at)
    return any(
        each.period
        and said.is_period(each.period)
        and words & each.terms
        and (each.by_user or each.event in (("working", "clear") if said.special else ("calendar",)))
        for each in evidence.periods
    )


def _is_sum(sentence: Sentence, said: SaidCount, evidence: Evidence) -> bool:
    direction = re.match(r" (?:(after|later|from)|(before|earlier))\b", sentence.after(said.at))
    base = next((each for each in sentence.dates if each.at > said.at), None)
    for each in evidence.grounds.sums:
        if each.days is None or said.special:
            continue
        if not (
            said.is_days(abs(each.days)) or (each.period and said.is_period(Period.from_iso(each.period)))
        ):
            continue
        ends = [*each.given, each.result]
        if not all(any(map(day.fits, ends)) for day in sentence.dates):
            continue
        forward = (each.days >= 0) == (not base or base.fits(each.given[0]))
        if not direction or not base or forward == bool(direction[1]):
            return True
    return False
