"""What became of every date in a case, and why."""

from collections.abc import Iterator
from datetime import date
from typing import Literal

from pydantic import BaseModel

from ..binding.model import Claim
from ..binding.rivals import is_unexplained
from ..citation import Citation
from ..documents.unread import Unread
from ..packs.vocabulary import vocabulary
from ..tdg.model import Fact
from ..tdg.tags import Tag
from .analysis import analyse
from .case import Case
from .references import fact_name
from .whatif.unread import unread_dates

Use = Literal["used", "candidate", "unproved", "unexplained", "unread", "set_aside"]
USE_HEADINGS: dict[Use, str] = {
    "used": "Used",
    "candidate": "In question",
    "unproved": "Not proved",
    "unexplained": "Not understood",
    "unread": "Not read as a date",
    "set_aside": "Set aside",
}


class DateUse(BaseModel):
    """One date, or date-like piece of text, and what became of it."""

    text: str
    value: str | None = None
    # Its name for `actby correct`. None if it was not read as a date.
    fact: str | None = None
    use: Use
    reason: str
    citation: Citation


class DateUses(BaseModel):
    """Every date in the papers, in the order in which they stand there."""

    dates: list[DateUse]
    unread: list[Unread] = []


def date_uses(case: Case, today: date | None, rule: str | None = None) -> DateUses:
    """Say of each date whether it was used, is a candidate, or was left out, with the reason."""
    analysis = analyse(case, today, rule)
    order = [(answer.matter, answer.rule) for answer in analysis.answers]
    claims = [claim for key in order for claim in analysis.claims if (claim.matter, claim.pack.id) == key]
    known: dict[tuple[str, str], tuple[Use, str]] = {}
    facts = {(fact.document, fact.id): fact for graph in case.corrected_graphs() for fact in graph.facts}
    for claim in claims:
        for fact, use, reason in _uses_by(claim):
            facts[fact.document, fact.id] = fact
            known.setdefault((fact.document, fact.id), (use, reason))
    dates: list[DateUse] = []
    for key, fact in facts.items():
        if fact.role != "DURATION" and (fact.bounds or key in known):
            use, reason = known.get(key) or _left_out(fact)
            text, citation = " ".join(fact.raw_text.split()), fact.citation
            dates.append(
                DateUse(
                    text=text,
                    value=fact.value,
                    fact=fact_name(fact),
                    use=use,
                    reason=reason,
                    citation=citation,
                )
            )
    dates += [
        DateUse(text=found.text, use="unread", reason=found.reason, citation=found.citation)
        for found in unread_dates(case).dates
    ]
    places = {graph.document: place for place, graph in enumerate(case.graphs)}
    dates.sort(key=lambda found: (places.get(found.citation.document, len(places)), found.citation.start))
    return DateUses(dates=dates, unread=case.unread)


def _uses_by(claim: Claim) -> Iterator[tuple[Fact, Use, str]]:
    binding, pack = claim.binding, claim.pack
    if claim.beyond:
        return
    start: tuple[Use, str] = (
        ("used", "Time runs from it") if claim.is_settled else ("candidate", "Time may run from it")
    )
    roles = [
        (binding.anchor.candidates, *start),
        (binding.anchor.earlier_acts, "used", "It is an earlier act, with a deadline of its own"),
        (binding.day_a, "candidate" if binding.day_a[1:] else "used", "Conciliation began then"),
        ([binding.day_b], "used", "Conciliation ended then"),
        ([binding.presented], "used", f"The {pack.action.noun} was {pack.action.taken} then"),
        ([binding.later_event], "used", "Time runs from it if it is the later event"),
    ]
    for candidates, use, role in roles:
        for fact in (fact for candidate in candidates if candidate for fact in candidate.facts):
            yield fact, use, f"{role} ({pack.title})."
    for step in binding.unproved:
        yield (
            step.fact,
            "unproved",
            f"{vocabulary().label(step.fact.event)}: not counted, because {step.why}.",
        )


def _left_out(fact: Fact) -> tuple[Use, str]:
    label = vocabulary().label(fact.event)
    if is_unexplained(fact):
        return "unexplained", "No reader could tell what happened then. Check that time does not run from it."
    if fact.reason and (fact.event == "other" or fact.stance == "rejected"):
        return "set_aside", f"{fact.reason[0].upper()}{fact.reason[1:]}."
    if fact.stance in ("rejected", "hypothetical"):
        said = "denied or withdrawn" if fact.stance == "rejected" else "only planned or supposed"
        return "set_aside", f"{label}, but it is {said}."
    if fact.event == "other" and fact.beliefs and Tag.REVIEWED not in fact.tags:
        judged = {"else": "another person's event", "not": "something that did not happen"}.get(
            fact.beliefs[0][0]
        )
        return (
            "set_aside",
            f"The trained reader takes it for {judged or f'this: {vocabulary().label(fact.beliefs[0][0])}'}.",
        )
    return "set_aside", f"{label}. No claim here runs from it, or another date for it counts instead."
