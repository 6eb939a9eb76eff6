"""Each date must be a real one, in the role that the sentence gives it."""

import re
from collections.abc import Iterable, Iterator
from datetime import date

from ....tools.engine.answer import Answer
from ....tools.packs.catalogue import all_packs
from ....tools.render.headline import has_passed
from ....tools.search.keywords import terms_of
from ....tools.text.words import listed, long_date, weekday_date
from . import cues
from .evidence import Evidence, Stated
from .mentions import SaidDate
from .roles import INPUTS, is_denied, role_of
from .scope import answers_at, inputs_of, real_answers, variants
from .sentence import Sentence

# The dates on the way to the deadline, and the words that must mark them as such.
_STEPS = {
    "primary": (
        r"\b(?:basic|primary|original\w*|ordinar\w+|normal\w*|initial\w*|unextended|otherwise|would have|"
        r"(?:without|before|ignoring) (?:\w+ ){0,2}(?:acas|conciliation|pause|extension))\b|"
        r"¤,? (?:less|minus) ¤"
    ),
    "pause": r"\badd(?:ed|ing|s)?\b.*\b(?:gives?|giving|makes?|takes?)\b",
    "floor": r"¤ (?:after|from) (?:\w+ ){0,2}(?:day b|certificate)|\b(?:floor|minimum)\b",
    "arguable": r"\bargu\w+|\b(?:another|second|other|longer|alternative) (?:reading|count|way|view)",
}
_LABELS = {
    "termination": "the day the employment ended",
    "anchor": "the day time runs from",
    "day_a": "the day Acas was contacted (Day A)",
    "day_b": "the day of the certificate (Day B)",
    "presented": "the day the claim was presented",
}
_EVENTS = {"day_a": "acas_day_a", "day_b": "acas_day_b", "presented": "claim_presented"}
_SHIFTED = re.compile(r"\b(?:after|beyond|past|around|about|roughly|approximately|next|last|following) $")
_BASIC = re.compile(r"\b(?:basic|primary|without acas)\b(?!.*\b(?:add|exten|mov|paus))|less ¤ takes")
_STILL_OPEN = re.compile(r"\b(?:have|has|'ve got) (?:until|till|up to) $|\b(?:deadline|last day) is $")


def date_faults(sentence: Sentence, evidence: Evidence) -> Iterator[str]:
    for said in sentence.dates:
        if problem := _problem(sentence, said, evidence):
            yield sentence.fault(said.words, problem)


def _any(said: SaidDate, days: Iterable[date | None]) -> bool:
    return any(map(said.fits, days))


def _problem(sentence: Sentence, said: SaidDate, evidence: Evidence) -> str | None:
    role, before = role_of(sentence, said), sentence.before(said.at)
    if sentence.quotes(said.at) and role != "deadline" and not _presses(sentence):
        return None
    if said.weekday_only and before.endswith(" a "):
        return _weekday(sentence, said, evidence)
    if re.search(r"(?:^|\b)(?:today(?: is|,| \()|§ is) ?$", before) and said.fits(evidence.today):
        return None
    if said.words == "today" and re.match(r"(?: is|,) §", sentence.after(said.at)):
        return None
    if said.words == "today" and role not in ("deadline", "termination", "day_b"):
        done = role in INPUTS and re.search(r"\b(?:\w+ed|rang|was|were)\b", before) and "if" not in before
        if not done:
            return None
    if _is_law(sentence, said):
        return None
    if is_denied(sentence, said):
        return _denied(sentence, said, role, evidence)
    if role == "deadline" or (sentence.quotes(said.at) and role not in INPUTS):
        return _deadline(sentence, said, evidence)
    if role == "candidate" and _any(said, (day for each in evidence.every_answer for day in inputs_of(each))):
        return None
    if role in INPUTS:
        return _input(sentence, said, role, evidence)
    if _is_step(sentence, said, evidence) or _is_sum(sentence, said, evidence):
        return None
    if _is_stated(sentence, said, evidence):
        return None
    is_loose = any(each.kind == "neutral" and each.at == said.at for each in sentence.pieces)
    if not (role or said.weekday_only or is_loose) and _deadline(sentence, said, evidence) is None:
        return None
    return "is not a date that the papers, the user or a tool give for this; name its event or leave it out"


def _presses(sentence: Sentence) -> bool:
    """A quotation that speaks to the reader about claiming, unlike one that tells what happened."""
    return bool(
        cues.FILING.search(sentence.shape)
        and re.search(r"\b(?:can|may|must|should|will be|tell)\b", sentence.shape)
    )


def _weekday(sentence: Sentence, said: SaidDate, evidence: Evidence) -> str | None:
    own = [each for each in sentence.dates if each.at < said.at]
    subject = own or (
        [] if cues.DEADLINE.search(sentence.shape) or not sentence.previous else sentence.previous.dates
    )
    if subject:
        days = [subject[-1].exact] if subject[-1].exact else filter(subject[-1].fits, _every_day(evidence))
    else:
        days = [each.act_by for each in answers_at(sentence, said.at, evidence)]
    return (
        None
        if _any(said, days) != bool(cues.NEGATION.search(sentence.before(said.at)))
        else "is the wrong weekday"
    )


def _is_law(sentence: Sentence, said: SaidDate) -> bool:
    changes = [version.in_force_from for pack in all_packs() for version in pack.versions]
    before = sentence.before(said.at)
    framed = re.search(r"\b(?:before|or after|from|since|changed (?:on|in)) $", before)
    instructs = re.search(rf"\b(?:{cues.FILE}|act|contact acas) (?:\w+ )?before $|\bruns? from $", before)
    about_law = sentence.counts or re.search(r"\b(?:law|rules?|limit)\b", sentence.shape)
    return bool(framed and about_law and not instructs and _any(said, changes))


def _every_day(evidence: Evidence) -> list[date | None]:
    days = [each.day for each in evidence.stated]
    for answer in evidence.every_answer:
        days += [answer.act_by, answer.arguable_until, *(step.date for step in answer.working)]
    return days + [day for each in evidence.grounds.sums for day in (each.result, *each.given)]


def _denied(sentence: Sentence, said: SaidDate, role: str, evidence: Evidence) -> str | None:
    truths = [
        answer.deadline if role == "deadline" else _given(answer, role)
        for answer in real_answers(sentence, said.at, evidence)
        if role == "deadline" or role in INPUTS
    ]
    if _any(said, truths):
        return "is denied, but it is the date that the tools used"
    return None if _any(said, _every_day(evidence)) else "is not a date from the papers, the user or a tool"


def _deadline(sentence: Sentence, said: SaidDate, evidence: Evidence) -> str | None:
    before, after = sentence.before(said.at), sentence.after(said.at)
    if sentence.about_another_task(said.at) and (
        sentence.quotes(said.at)
        or _is_sum(sentence, said, evidence)
        or _is_stated(sentence, said, evidence, True)
    ):
        return None
    if sentence.reports(said.at) and sentence.disowns and _any(said, (each.day for each in evidence.stated)):
        return None
    if _is_step(sentence, said, evidence):
        return None
    answers = answers_at(sentence, said.at, evidence)
    if said.day is None and not (said.month and before.endswith("in ")):
        soon = [each for each in answers if each.days_left is not None and 0 <= each.days_left < 7]
        if not (said.weekday_only and _any(said, (each.act_by for each in soon))):
            return "is too vague for a deadline; give the whole date"
    if _SHIFTED.search(before) and not re.search(r"\b(?:late|out of time|barred)\b", sentence.shape):
        return "is made vague or later by the word before it; give the last day itself"
    if re.match(r",? \(?(?:plus|\+|and (?:then|another))", after):
        return "is the last day itself, and nothing is added to it"
    basic = [each.primary_deadline for each in answers if each.primary_deadline]
    if basic and _BASIC.search(before.rsplit("§", 1)[-1]) and not _any(said, basic):
        return f"is given as the basic limit, but that is {long_date(basic[0])}"
    matching = [each for each in answers if said.fits(each.act_by)]
    if len({each.act_by for each in answers}) > 1 and len(sentence.rules_at(said.at)) > 1 and sentence.named:
        matching = matching if len(matching) == len(answers) else []
    for answer in matching:
        if answer.deadline is None and not _is_cautious(sentence):
            return (
                "is only the earliest of several possible deadlines; say that it is the safe date to act by"
            )
        if _STILL_OPEN.search(before) and has_passed(answer) and "would" not in before:
            return "has already passed, so the user does not have until then"
        open_ended = re.match(r",? (?:or (?:later|after|so)|at the earliest)", after) or before.endswith(
            "at least "
        )
        if open_ended and answer.deadline and not (answer.missing or answer.arguable_until):
            return "is the last day itself, and it will not be later"
        return None
    if _is_listed_candidate(sentence, said, evidence):
        return None
    if sentence.reports(said.at):
        return "is someone else's deadline; say straight away that it is not to be relied on"
    truths = [weekday_date(each.act_by) for each in answers if each.act_by]
    truth = (
        f"the date to act by is {listed(truths, 'or')}" if truths else "no tool has given one for this claim"
    )
    return f"is offered as a deadline, but {truth}"


def _is_cautious(sentence: Sentence) -> bool:
    return bool(cues.CAUTIOUS.search(sentence.shape) or cues.POSSIBLE.search(sentence.shape))


def _is_listed_candidate(sentence: Sentence, said: SaidDate, evidence: Evidence) -> bool:
    """As in "either X or Y", where the safe date is among them and none is tied to a starting date."""
    for answer in real_answers(sentence, said.at, evidence):
        deadlines = [each.deadline for each in answer.alternatives]
        if (
            re.search(r"§,? or §", sentence.shape)
            and all(_any(each, deadlines) for each in sentence.dates)
            and any(each.fits(answer.act_by) for each in sentence.dates)
        ):
            return True
    return False


def _is_step(sentence: Sentence, said: SaidDate, evidence: Evidence) -> bool:
    near = sentence.before(said.at).rsplit("§", 1)[-1] + "§" + sentence.after(said.at).split("§")[0]
    for answer in answers_at(sentence, said.at, evidence):
        days = {step.kind: step.date for step in answer.working} | {"arguable": answer.arguable_until}
        for kind, frame in _STEPS.items():
            is_final = kind != "arguable" and re.search(r"\b(?:your (?:deadline|last day)|you have)\b", near)
            if (
                said.fits(days.get(kind))
                and re.search(frame, near)
                and (not is_final or "would have" in near)
            ):
                return True
    return False


def _given(answer: Answer, role: str) -> date | None:
    if role != "termination":
        return getattr(answer, role)
    ends = any(pack.id == answer.rule and role in pack.anchor.events for pack in all_packs())
    return answer.anchor if ends else None


def _input(sentence: Sentence, said: SaidDate, role: str, evidence: Evidence) -> str | None:
    real = real_answers(sentence, said.at, evidence) if role == "anchor" else evidence.grounds.answers
    truths = {day for answer in real if (day := _given(answer, role))}
    if _any(said, truths) or _is_step(sentence, said, evidence):
        return None
    event = _EVENTS.get(role, role)
    stated = [each for each in evidence.stated if each.event == event or (role == "anchor" and not real)]
    others = variants(sentence, said.at, evidence)
    candidates = [_given(each, "anchor" if role == "termination" else role) for each in others]
    open_to_doubt = cues.CONDITIONAL.search(sentence.shape) or re.search(r"§,? or (?:on )?§", sentence.shape)
    asks = sentence.shape.endswith("?") or sentence.reports(said.at) or cues.POSSIBLE.search(sentence.shape)
    if (
        re.search(r"\bruns? from (?:\w+ ){0,4}$", sentence.before(said.at))
        and "if" not in sentence.shape.split()
    ):
        open_to_doubt = re.search(r"§,? or ", sentence.shape)
    if (open_to_doubt or asks or sentence.heading) and _any(said, candidates):
        return None
    disputed = len({each.day for each in stated}) > 1
    if _fits_stated(said, stated) and (asks or not (truths or disputed)):
        return None
    supposes = re.search(r"\b(?:would|earliest)\b", sentence.shape) and role in ("anchor", "termination")
    if supposes and _any(said, (each.boundary for each in real)):
        return None
    if not truths and not stated and _is_stated(sentence, said, evidence):
        return None
    if role == "anchor" and sentence.counts and _is_sum(sentence, said, evidence):
        return None
    truth = f"that is {listed(sorted(map(long_date, truths)), 'or')}" if truths else "no such date is settled"
    return f"is given as {_LABELS[role]}, but {truth}"


def _fits_stated(said: SaidDate, stated: Iterable[Stated]) -> bool:
    partial = (f"{said.year}-{said.month or 0:02}", str(said.year)) if said.day is None else ()
    return any(said.fits(each.day) or each.value in partial for each in stated)


def _is_stated(sentence: Sentence, said: SaidDate, evidence: Evidence, limits_too: bool = False) -> bool:
    """The papers or the user give this date, in words that the reply shares."""
    near = list(cues.EVENT.finditer(sentence.before(said.at).rsplit("§", 1)[-1]))
    cue = set(terms_of(near[-1][0])) if near else set()
    reported = sentence.reports(said.at)
    stated = [each for each in evidence.stated if limits_too or each.event != "stated_deadline"]
    if reported and sentence.disowns:
        return _fits_stated(said, evidence.stated)
    if not limits_too and cues.FILING.search(sentence.shape) and _is_after_deadline(said, evidence):
        stated = [each for each in stated if each.event != "other" and near]
    of_the_event = [each for each in stated if cue & each.terms]
    if of_the_event and not (reported and cue & {"letter", "email"}):
        return _fits_stated(said, of_the_event)
    words = sentence.terms(said.at) - set(terms_of(said.words))
    if reported and _any(said, (day for each in evidence.every_answer for day in inputs_of(each))):
        return True
    return _fits_stated(said, (each for each in stated if words & each.terms))


def _is_after_deadline(said: SaidDate, evidence: Evidence) -> bool:
    days = [each.day for each in evidence.stated if each.day and said.fits(each.day)]
    return any(each.act_by and day > each.act_by for each in evidence.grounds.answers for day in days)


def _is_sum(sentence: Sentence, said: SaidDate, evidence: Evidence) -> bool:
    """A sum's dates may be given with the sum, or as the limit for something other than the claim."""
    for each in evidence.grounds.sums:
        if _any(said, each.given) and (sentence.counts or any(one.weekday_only for one in sentence.dates)):
            return True
        shown = sentence.counts and any(_any(one, each.given) for one in sentence.dates)
        clean = not cues.FILING.search(sentence.shape) and not cues.DEADLINE.search(sentence.shape)
        if said.fits(each.result) and ((shown and clean) or sentence.about_another_task(said.at)):
            return True
    return False
