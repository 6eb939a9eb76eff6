"""Confirm an answer's key facts, or change them."""

from collections.abc import Mapping, Sequence
from datetime import date

from ..engine.answer import Answer, Input, KeyFact, KeyName
from ..errors import ActbyError, UsageError
from ..extraction.temporal.typed import parse_date
from ..packs.catalogue import get_pack
from ..packs.places import atlas
from ..text.words import long_date
from .analysis import analyse, answer_rule
from .case import Case
from .correction import Correction
from .corrections import with_given
from .key_facts import values_of
from .references import CORRECTIONS, FactRef, fact_named
from .typed_dates import FieldError


def confirm(
    case: Case, today: date, rule: str | None = None, claimant: str | None = None, reason: str = ""
) -> Correction:
    """Confirm a claim's key facts: by default, those of the first that is still unchecked."""
    return confirmation(next_unchecked(_answers(case, today, rule, claimant)), reason)


def next_unchecked(answers: Sequence[Answer]) -> Answer:
    """Return the answer that a bare confirmation is about."""
    return next((each for each in answers if not (each.confirmed or each.secondary)), answers[0])


def why_unconfirmable(answer: Answer) -> str | None:
    """Say why an answer's key facts cannot be confirmed, or return None if they can."""
    if answer.status != "determined":
        return f"The key facts cannot be confirmed until they are settled. {answer.question or ''}".strip()
    for name in answer.still_to_come:
        return f"{long_date(getattr(answer, name))} is still to come, so it cannot be confirmed yet."
    return "The key facts are already confirmed." if answer.confirmed else None


def confirmation(answer: Answer, reason: str = "") -> Correction:
    """Record the values that the user was shown. Raises UsageError if they cannot be confirmed."""
    if why := why_unconfirmable(answer):
        raise UsageError(why)
    return Correction(kind="confirm", values=values_of(answer.key_facts), reason=_whose(answer, reason))


def with_checked_facts(
    case: Case,
    today: date,
    rule: str,
    claimant: str | None,
    shown: Mapping[str, str | None],
    typed: Mapping[KeyName, str],
) -> Case:
    """Apply what the user typed over the values shown, and confirm the result. An empty text removes one."""
    answer = _answers(case, today, rule, claimant)[0]
    if shown != values_of(answer.key_facts):
        raise UsageError("The key facts have changed since they were shown. Reload the matter.")
    if not typed:
        return case.with_corrections([confirmation(answer)])
    meant = dict(shown)
    for fact in (fact for fact in answer.key_facts if fact.name in typed):
        try:
            case, meant[fact.event] = _changed(case, today, answer, fact, typed[fact.name].strip())
        except ActbyError as error:
            raise FieldError(fact.name, str(error)) from None
    after = answer_rule(case, answer.rule, today, claimant=claimant)
    # One change can bring in another date, which the user has not yet seen.
    if why_unconfirmable(after) or values_of(after.key_facts) != meant:
        return case
    return case.with_corrections([confirmation(after)])


def _answers(case: Case, today: date, rule: str | None, claimant: str | None) -> list[Answer]:
    if case.is_empty:
        raise UsageError("There is nothing to confirm yet. Add papers, or say what happened and when.")
    wanted = rule and get_pack(rule).id
    answers = [
        each
        for each in analyse(case, today).answers
        if wanted in (None, each.rule) and claimant in (None, each.matter)
    ]
    if not answers:
        raise UsageError("That is not among the claims here.")
    return answers


def _changed(case: Case, today: date, answer: Answer, fact: KeyFact, text: str) -> tuple[Case, str | None]:
    if fact.name == "place":
        place = atlas().typed(text) if text else None
        return case.model_copy(update={"place": place}), place
    if text:
        day = parse_date(text, today=today)
        made = Correction(event=fact.event, day=day, reason=_whose(answer, ""))
        return case.with_corrections([made]), day.isoformat()
    if fact.name == "anchor":
        raise UsageError("The starting date cannot be left empty.")
    return _without(case, today, answer, fact.name), None


def _without(case: Case, today: date, answer: Answer, name: Input) -> Case:
    """Reject every fact that gives this date, and each one that would then take its place."""
    graphs, trial, refs = with_given(case.graphs, case.corrections), case, list[FactRef]()
    while True:
        now = answer_rule(trial, answer.rule, today, claimant=answer.matter)
        names = [
            str(cited.fact_id) if cited.document == CORRECTIONS else f"{cited.document}:{cited.fact_id}"
            for reading in (now, *now.alternatives)
            for cited in reading.citations.get(name, [])
        ]
        more = [ref for each in dict.fromkeys(names) if (ref := fact_named(each, graphs)) not in refs]
        if not more:
            return trial
        refs += more
        trial = case.with_corrections([Correction(kind="reject", facts=tuple(refs))])


def _whose(answer: Answer, reason: str) -> str:
    """With several people in the papers, the name in the reason says whose correction it is."""
    return f"For {answer.matter}. {reason}".strip() if answer.matter else reason
