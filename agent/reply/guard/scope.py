"""The answers that a statement can be about: the real one, unless it is framed as conditional."""

from datetime import date

from ....tools.engine.answer import Answer
from . import cues
from .evidence import Evidence, family
from .mentions import SaidDate
from .roles import role_of
from .sentence import Sentence


def inputs_of(answer: Answer) -> set[date]:
    return {day for day in (answer.anchor, answer.day_a, answer.day_b, answer.presented) if day}


def real_answers(sentence: Sentence, at: int, evidence: Evidence) -> list[Answer]:
    rules = sentence.rules_at(at)
    return [each for each in evidence.grounds.answers if each.rule in rules]


def variants(sentence: Sentence, at: int, evidence: Evidence) -> list[Answer]:
    """Candidates, earlier acts and suppositions."""
    found = [each for answer in real_answers(sentence, at, evidence) for each in family(answer)[1:]]
    rules = sentence.rules_at(at)
    return found + [each for one in evidence.grounds.supposed if one.rule in rules for each in family(one)]


def answers_at(sentence: Sentence, at: int, evidence: Evidence) -> list[Answer]:
    real, others = real_answers(sentence, at, evidence), variants(sentence, at, evidence)
    settled = {day for answer in real for day in inputs_of(answer)}
    for said in _conditions(sentence, at):
        if chosen := [each for each in others if any(map(said.fits, inputs_of(each) - settled))]:
            return chosen
        if any(said.fits(answer.anchor) for answer in real):
            return real
    if " would " in f" {sentence.before(at)} {sentence.after(at)}" and " if " in f" {sentence.shape}":
        rules = sentence.rules_at(at)
        supposed = [each for each in evidence.grounds.supposed if each.rule in rules]
        if not _conditions(sentence, at) and cues.EVENT.search(sentence.shape):
            return real + supposed
    return real


def _conditions(sentence: Sentence, at: int) -> list[SaidDate]:
    """The dates on which the statement here is made to depend, the likeliest first."""
    found: list[SaidDate] = []
    if cues.CONDITIONAL.search(sentence.shape) or (sentence.heading and sentence.heading.shape.endswith(":")):
        given = _given(sentence)
        earlier, later = [e for e in given if e.at < at][::-1], [e for e in given if e.at > at]
        leads = given and given[0] is sentence.dates[0]
        found = earlier + later if leads else later + earlier
    previous = sentence.previous
    if not found and previous and cues.CARRIED_ON.search(sentence.shape):
        carries = cues.CONDITIONAL.search(previous.shape) or " would " in sentence.shape
        return _given(previous)[::-1] if carries else []
    return found


def _given(sentence: Sentence) -> list[SaidDate]:
    return [each for each in sentence.dates if each.day and role_of(sentence, each) != "deadline"]
