"""Planning a message about one of several people, against that person's papers alone."""

import re
from collections.abc import Sequence
from datetime import date

from ...tools.binding.parties.separation import Directory
from ...tools.case.analysis import analyse
from ...tools.case.case import Case, owners_of
from ...tools.engine.answer import Answer
from ...tools.text.names import TITLE
from .plan import Plan
from .planner import plan_turn


def plan_for_named(
    message: str, case: Case, previous: Sequence[Answer], today: date, earlier: Sequence[str] = ()
) -> Plan:
    bundles = case.split_as_read()
    named = Directory.of(bundles).named_in(message, informally=True) if bundles[1:] else set()
    if len(named) != 1:
        return plan_turn(message, case, previous, today, () if bundles[1:] else earlier)
    name = named.pop()
    owners = owners_of(case.corrections, bundles)
    own = case.model_copy(
        update={
            "graphs": next(bundle.graphs for bundle in bundles if bundle.name == name),
            "corrections": [
                each for each, owner in zip(case.corrections, owners, strict=True) if owner == name
            ],
        }
    )
    answers = [each for each in previous if each.matter == name] or (
        analyse(own, today).answers if previous else []
    )
    plan = plan_turn(_in_first_person(message, name), own, answers, today)
    plan.told = plan.told and "\n".join([message, *plan.told.splitlines()[1:]])
    # The name in its reason is what keeps a correction with its owner.
    plan.corrections = [each.model_copy(update={"reason": message}) for each in plan.corrections]
    plan.supposing = [each.model_copy(update={"reason": message}) for each in plan.supposing]
    return plan


def _in_first_person(message: str, name: str) -> str:
    """The planner knows "my employment ended" and a bare date, but no one's name."""
    words = [word for word in re.findall(r"[^\W\d_][\w'’-]+", name) if not re.fullmatch(TITLE, word)]
    if not words:
        return message
    word = "|".join(rf"{re.escape(each)}(?! \d)" for each in words)
    who = rf"(?:{TITLE}\.? )?\b(?<!\d )(?:{word})(?: (?:{word}))*\b"
    for pattern, replacement in (
        (rf"^(?:(?i:for|about|re) )?{who} ?[:,-] ?|,? (?:for|about) {who}(?!['’])|, {who}(?=[.?!]?$)", ""),
        (rf"{who}['’]s", "my"),
        (rf"{who}(?= [a-z])", "I"),
    ):
        message = re.sub(pattern, replacement, message)
    return message
