"""Each verdict must be the tools' own, and neither firmer nor softer than theirs."""

import re
from collections.abc import Iterator

from ....tools.engine.answer import Answer
from ....tools.render.headline import deadline_line, has_passed
from . import cues
from .evidence import Evidence
from .phrases import Piece, is_verdict
from .roles import role_of
from .scope import answers_at
from .sentence import Sentence

# The questions to which "yes" or "no" has a known meaning, and the verdict that each then gives.
_SUBJECT = r"(?:am i|are we|was i|(?:is|was) (?:it|(?:my|the) claim))(?: still)?"
_QUESTIONS = {
    rf"{_SUBJECT} (?:in|on) time": {"yes": "in_time", "no": "late"},
    rf"{_SUBJECT} (?:(?:too )?late|out of time)|(?:have i missed|did i miss) the deadline": {
        "yes": "late",
        "no": "in_time",
    },
    r"do i (?:still )?have time|can i still (?:claim|file)": {"yes": "open", "no": "passed"},
}
_FILED = re.compile(r"\b(?:was|were|filed|presented|submitted|lodged|met|made|went|spare|early)\b")


def verdicts_in(sentence: Sentence) -> list[Piece]:
    return [each for each in sentence.pieces if is_verdict(each)]


def answers_the_question(sentence: Sentence, evidence: Evidence) -> Piece | None:
    """An opening "Yes" to "am I in time?" is a verdict too."""
    opening = re.match(r"(yes|no)(?=[.,!:;—]| - |$)", sentence.shape)
    if not opening or sentence.previous or not evidence.grounds.user_words:
        return None
    asked = evidence.grounds.user_words[-1].lower().strip()
    for question, kinds in _QUESTIONS.items():
        if asked.count("?") < 2 and re.search(rf"(?:^|[.!] )(?:{question})\??$", asked[-200:]):
            return Piece(kinds[opening[1]], opening[1], 0, opening.end())
    return None


def verdict_faults(sentence: Sentence, evidence: Evidence) -> Iterator[str]:
    for verdict in filter(None, (*verdicts_in(sentence), answers_the_question(sentence, evidence))):
        answers = answers_at(sentence, verdict.end - 1, evidence)
        agreeing = {each.rule for each in answers if _agrees(sentence, verdict, each)}
        if not answers or agreeing != {each.rule for each in answers}:
            truth = deadline_line(answers[0]).rstrip(".") if answers else "no answer has been worked out"
            yield sentence.fault(verdict.words, f"is not what the tools say, or not as firmly ({truth})")


def _agrees(sentence: Sentence, verdict: Piece, answer: Answer) -> bool:
    unsettled = answer.status == "indeterminate" or answer.provisional or answer.paused
    match verdict.kind:
        case "doubt":
            return unsettled or bool(answer.arguable_until or (answer.missing and not answer.verdict))
        case "paused":
            return answer.paused
        case "acas_in_time":
            return bool(answer.day_a and answer.primary_deadline and answer.day_a <= answer.primary_deadline)
        case "ahead":
            return answer.verdict != "late" and not has_passed(answer)
        case "all_clear":
            return answer.verdict == "in_time" and not unsettled
        case "welcome":
            return (answer.verdict == "in_time" or (answer.days_left or 0) > 0) and not unsettled
        case _ if answer.status == "indeterminate":
            return _holds_on_the_readings(sentence, verdict, answer)
        case _:
            return _holds(sentence, verdict, answer)


def _holds_on_the_readings(sentence: Sentence, verdict: Piece, answer: Answer) -> bool:
    readings = [_agrees(sentence, verdict, each) for each in answer.alternatives]
    if verdict.kind in ("late", "passed") and cues.POSSIBLE.search(verdict.words):
        return not readings or any(each.verdict == "late" or has_passed(each) for each in answer.alternatives)
    return bool(readings) and all(readings)


def _holds(sentence: Sentence, verdict: Piece, answer: Answer) -> bool:
    good = verdict.kind in ("in_time", "open")
    possible = bool(cues.POSSIBLE.search(verdict.words))
    following = sentence.following.shape if sentence.following else ""
    hedged = possible or bool(cues.HEDGED.search(sentence.shape)) or "provisional" in following
    # Good news against the answer needs the condition on which it would be true.
    rescued = possible and bool(re.search(r"\bif (?:you \w+ (?:\w+ ){0,2}acas|acas)\b", sentence.shape))
    if verdict.kind == "in_time" and "would" in verdict.words and _starts_on_the_boundary(sentence, answer):
        return True
    if verdict.kind == "passed" and (answer.verdict == "in_time" or not answer.presented):
        gone = bool(answer.today and answer.deadline and answer.deadline < answer.today)
        return gone and (possible if answer.paused else hedged or not answer.provisional)
    if answer.verdict:
        if verdict.kind == "open" and answer.verdict == "in_time":
            return bool(answer.today and answer.deadline and answer.today <= answer.deadline)
        if good != (answer.verdict == "in_time"):
            return answer.provisional and (rescued if good else possible)
        softened = possible or re.search(r"\b(?:would|probably|likely)\b", verdict.words)
        supposed = re.search(r"\b(?:if|suppos\w+|in that case)\b", sentence.shape)
        return hedged if answer.provisional else not softened or bool(supposed and not possible)
    if answer.presented or answer.days_left is None:
        return rescued if good else possible
    if answer.days_left >= 0:
        return good and not (_FILED.search(verdict.words) and "would" not in verdict.words)
    could_be_later = bool(answer.missing or answer.arguable_until)
    if good:
        return could_be_later and (rescued or (hedged and answer.paused))
    return possible if answer.paused else hedged or not could_be_later


def _starts_on_the_boundary(sentence: Sentence, answer: Answer) -> bool:
    """It supposes the earliest start for which the claim is in time."""
    starts = [each for each in sentence.dates if role_of(sentence, each) in ("termination", "anchor")]
    return " if " in f" {sentence.shape}" and any(each.fits(answer.boundary) for each in starts)
