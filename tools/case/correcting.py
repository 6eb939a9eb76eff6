"""Corrections from what a user types, checked against the case in hand."""

import re
from collections.abc import Sequence
from datetime import date
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from ..errors import UsageError
from ..extraction.temporal.typed import parse_date
from ..packs.catalogue import get_pack
from ..packs.no_rule import NO_RULE
from ..packs.vocabulary import vocabulary
from ..periods import Period, precision_of
from ..tdg.model import Fact
from ..text.words import listed
from .analysis import analyse
from .case import Case
from .confirming import confirm
from .correction import Correction
from .corrections import with_given
from .references import FactRef, fact_name, fact_named

_PERIOD = re.compile(r"(\d{1,3}) ?(day|week|month|year)s?")


class Change(BaseModel):
    """A correction as a user gives it."""

    model_config = ConfigDict(extra="forbid")

    kind: Literal["accept", "reject", "change", "merge", "split", "add", "anchor", "raise", "drop", "confirm"]
    facts: list[str] = Field([], description="Each as a citation's `document`, a colon and its `fact_id`.")
    date: str | None = Field(None, description="For change, add and anchor: any UK spelling, or a period.")
    event: str | None = Field(None, description="For change and add: an event's id or label.")
    rule: str | None = Field(
        None,
        description="For raise and drop, and for anchor and confirm if there are several claims.",
    )
    reason: str = Field("", max_length=2000)


def correction_from(case: Case, given: Change, today: date) -> Correction:
    """Turn a change into a correction. Raises UsageError if it is incomplete or does not fit the case."""
    reason = given.reason
    match given:
        case Change(kind="accept" | "reject" | "merge" | "split" as kind):
            return on_facts(case, kind, given.facts, reason)
        case Change(kind="change", facts=[fact]):
            return change(case, fact, today, value=given.date, event=given.event, reason=reason)
        case Change(kind="add", event=str(event), date=str(day)):
            return add(event, day, today, reason)
        case (
            Change(kind="anchor", facts=[which], date=None) | Change(kind="anchor", facts=[], date=str(which))
        ):
            return anchor(case, which, given.rule, today, reason)
        case Change(kind="raise", rule=str(rule)):
            return raise_claim(rule, reason)
        case Change(kind="drop", rule=str(rule)):
            return drop(case, rule, today, reason)
        case Change(kind="confirm", facts=[], date=None, event=None):
            return confirm(case, today, given.rule, reason=reason)
        case Change(kind="confirm"):
            raise UsageError("A confirmation takes no fact, date or event. Correct those first.")
    needs = {"change": "exactly one fact", "add": "an event and a date", "anchor": "a fact or a date"}
    raise UsageError(f"That correction is incomplete. Give {needs.get(given.kind, 'a rule')}.")


def raise_claim(rule: str, reason: str = "") -> Correction:
    """Answer for a claim until it is dropped."""
    return Correction(kind="raise", rule=get_pack(rule).id, reason=reason)


def drop(case: Case, rule: str, today: date, reason: str = "") -> Correction:
    """Stop answering for a claim. Raises UsageError if it is not raised, or is the only one."""
    pack = get_pack(rule)
    made = Correction(kind="drop", rule=pack.id, reason=reason)
    before, after = (
        [answer.rule for answer in analyse(version, today).answers]
        for version in (case, case.with_corrections([made]))
    )
    dropped = {other.rule for other in case.corrections if other.kind == "drop"}
    # With nothing else left, a claim that was dropped before would come back in its place.
    if before.count(pack.id) == after.count(pack.id) or dropped & (set(after) - set(before)):
        why = "it is the only claim here" if pack.id in before else "it is not among the claims here"
        raise UsageError(f"{pack.title} cannot be dropped, because {why}.")
    return made


def on_facts(
    case: Case, kind: Literal["accept", "reject", "merge", "split"], names: Sequence[str], reason: str = ""
) -> Correction:
    refs = tuple(dict.fromkeys(_ref(case, name) for name in names))
    if len(refs) < (2 if kind == "merge" else 1):
        raise UsageError("Name two different facts to merge." if kind == "merge" else "Name a fact.")
    for ref in refs if kind == "accept" else ():
        if not _current(case, ref).value:
            raise UsageError(f"{fact_name(ref)} has no date to accept. Give it one with 'change'.")
    return Correction(kind=kind, facts=refs, reason=reason)


def change(
    case: Case,
    name: str,
    today: date,
    *,
    value: str | None = None,
    event: str | None = None,
    reason: str = "",
) -> Correction:
    """`value` is a date in any ordinary spelling or, for a fact that is a period, one such as "3 months"."""
    if not value and not event:
        raise UsageError("Say what to change it to: give a date, an event, or both.")
    ref = _ref(case, name)
    if value:
        is_period = ref.value and precision_of(ref.value) == "none"
        value = _period(value) if is_period else parse_date(value, today=today).isoformat()
    return Correction(
        kind="change", facts=(ref,), to_value=value, to_event=event and event_named(event), reason=reason
    )


def add(event: str, day: str, today: date, reason: str = "") -> Correction:
    return Correction(kind="add", event=event_named(event), day=parse_date(day, today=today), reason=reason)


def anchor(case: Case, choice: str, rule: str | None, today: date, reason: str = "") -> Correction:
    """`choice` is a fact's name or a date."""
    main = (answer.rule for answer in analyse(case, today).answers if not answer.secondary)
    named = [get_pack(rule).id] if rule and rule != NO_RULE else dict.fromkeys(main)
    if not (rules := [each for each in named if each != NO_RULE]):
        raise UsageError("No claim is raised, so there is no starting date to set. Say which with --rule.")
    event, *others = dict.fromkeys(get_pack(each).anchor.events[0] for each in rules)
    if others:
        raise UsageError(f"Time runs from different events for {listed(rules)}. Say which with --rule.")
    if not re.fullmatch(r"(?i)(.*:)?[a-z]+[-_]?\d+[a-z]?", choice.strip()):
        return Correction(event=event, day=parse_date(choice, today=today), reason=reason)
    ref = _ref(case, choice)
    if (day := _current(case, ref).day) is None:
        raise UsageError(f"{fact_name(ref)} does not fix one day. Give the date itself.")
    return Correction(kind="anchor", event=event, day=day, facts=(ref,), reason=reason)


def still_given_by(case: Case, correction: Correction) -> list[str]:
    """After a rejection, the facts that stand and give the same date for the same event."""
    rejected = {(ref.event, ref.value) for ref in correction.facts if correction.kind == "reject"}
    return [
        fact_name(fact)
        for graph in case.corrected_graphs()
        for fact in graph.facts
        if fact.day and fact.event != "other" and fact.stance not in ("rejected", "hypothetical")
        if (fact.event, fact.value) in rejected
    ]


def event_named(text: str) -> str:
    """By its id, such as termination, or its label, such as "Employment ended"."""
    wanted = _plain(text)
    events = vocabulary().events
    for name, event in events.items():
        if wanted in (_plain(name), _plain(event.label)):
            return name
    close = [
        f"{name} ({event.label})"
        for name, event in events.items()
        if wanted and wanted in _plain(f"{name} {event.label}")
    ]
    raise UsageError(f"There is no event {text[:60]!r}. Use one of: {', '.join(close or events)}.")


def _ref(case: Case, name: str) -> FactRef:
    return fact_named(name, with_given(case.graphs, case.corrections))


def _current(case: Case, ref: FactRef) -> Fact:
    graphs = [*case.corrected_graphs(), *with_given(case.graphs, case.corrections)]
    facts = (fact for graph in graphs for fact in graph.facts)
    return next(fact for fact in facts if (fact.document, fact.id) == (ref.document, ref.id))


def _period(text: str) -> str:
    if match := _PERIOD.fullmatch(text.strip().lower()):
        return Period(**{f"{match[2]}s": int(match[1])}).iso
    raise UsageError(f"That fact is a period, and {text[:60]!r} is not. Write one such as '3 months'.")


def _plain(text: str) -> str:
    return " ".join(re.findall(r"[a-z0-9]+", text.lower()))
