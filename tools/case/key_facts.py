"""The few facts that an answer rests on: where each came from, and whether the user has confirmed them."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ..binding.jurisdiction import whereabouts
from ..binding.model import Claim
from ..citation import Citation
from ..engine.answer import Answer, Input, KeyFact, Note
from ..packs.places import SETTLED, atlas
from ..packs.schema import Pack
from ..packs.vocabulary import vocabulary
from ..tdg.model import Fact
from ..tdg.tags import Tag
from ..text.words import listed, long_date
from .case import Case, owners_of
from .correction import PLACE, Correction
from .proof_of_filing import is_filing_proved

# How much of a line to quote on each side of a place's name.
_CONTEXT = 80
_BREAK = re.compile(r"[\r\n]|(?<=[.?!]) ")


def with_key_facts(case: Case, claim: Claim, answer: Answer) -> Answer:
    """Return the answer with its key facts, and with whether they and any filing are vouched for."""
    own = _own_corrections(case, claim)
    facts = [_dated(claim, answer, name, event) for name, event in _events(claim.pack).items()]
    facts.append(_place(case, claim))
    values = values_of(facts).items()
    confirmed = answer.status == "determined" and any(values <= made.values.items() for made in own)
    proved = confirmed or is_filing_proved(case, claim, own)
    unproved = bool(answer.presented) and ("presented" in answer.still_to_come or not proved)
    flags = {"confirmed": confirmed, "filing_unproved": unproved}
    return answer.model_copy(
        update={
            **flags,
            "key_facts": facts,
            "notes": [*answer.notes, *(_unproved_note(answer) if unproved else [])],
            "alternatives": [each.model_copy(update=flags) for each in answer.alternatives],
            # Only the last act's date is among the key facts.
            "earlier_acts": [
                each.model_copy(update=flags | {"confirmed": False}) for each in answer.earlier_acts
            ],
        }
    )


def values_of(facts: Sequence[KeyFact]) -> dict[str, str | None]:
    """Return what a confirmation of these facts records."""
    return {fact.event: fact.value for fact in facts}


def _own_corrections(case: Case, claim: Claim) -> list[Correction]:
    if not (claim.matter and case.corrections):
        return case.corrections
    owners = owners_of(case.corrections, case.split_as_read())
    return [made for made, owner in zip(case.corrections, owners, strict=True) if owner == claim.matter]


def _events(pack: Pack) -> dict[Input, str]:
    events: dict[Input, str] = {"anchor": pack.anchor.events[0]}
    if pack.pause:
        events["day_a"], events["day_b"] = pack.pause.start_event, pack.pause.end_event
    events["presented"] = pack.presentation_event
    return events


def _dated(claim: Claim, answer: Answer, name: Input, event: str) -> KeyFact:
    label = vocabulary().label(event)
    # An abstention has no starting date of its own, but its candidates may all share one.
    readings = [answer] if getattr(answer, name) else answer.alternatives
    days = sorted({day for each in readings if (day := getattr(each, name))})
    if len(days) != 1:
        words = "not settled" if days else ""
        return KeyFact(name=name, event=event, label=label, words=words, source="missing")
    citations = readings[0].citations.get(name, [])
    cited = {(each.document, each.fact_id) for each in citations}
    facts = [fact for graph in claim.graphs for fact in graph.facts if (fact.document, fact.id) in cited]
    if facts and all(fact.event not in (event, "other") for fact in facts):
        # Another event stands in for the rule's own, so it is shown under its own name.
        label = vocabulary().label(facts[0].event)
    is_given = any(Tag.CORRECTION in fact.tags for fact in facts)
    return KeyFact(
        name=name,
        event=event,
        label=label,
        value=days[0].isoformat(),
        words=long_date(days[0]),
        source="given" if is_given else "assumed" if all(map(_is_inferred, facts)) else "quoted",
        citation=None if is_given else next(iter(citations), None),
    )


def _is_inferred(fact: Fact) -> bool:
    return fact.derived or Tag.WEAK in fact.tags


def _place(case: Case, claim: Claim) -> KeyFact:
    where, law = whereabouts(claim.graphs, case.place), claim.pack.jurisdiction
    places = where.places
    if where.assumed and law in where.known.places:
        places = [place for place in places if where.known.overlap(law, place)] or [law]
    is_given = places == [case.place] and not where.assumed
    return KeyFact(
        name="place",
        event=PLACE,
        label="Place",
        value=" ".join(sorted(places)),
        words=listed([where.known.name(place) for place in places], "or"),
        source="given" if is_given else "assumed" if where.assumed else "quoted",
        citation=None if is_given or where.assumed else _naming(case, claim, places[0]),
    )


def _naming(case: Case, claim: Claim, place: str) -> Citation | None:
    names = {graph.document for graph in claim.graphs if SETTLED + place in graph.topics}
    for document in case.documents:
        if document.name in names and (span := _line_naming(document.text, place)):
            start, end = span
            quote, page = document.text[start:end], document.page_of(start)
            return Citation(document=document.name, page=page, start=start, end=end, quote=quote)
    return None


@lru_cache(maxsize=8)
def _line_naming(text: str, place: str) -> tuple[int, int] | None:
    if (mention := atlas().first_settling(text, place)) is None:
        return None
    before = _BREAK.split(text[max(0, mention.start - _CONTEXT) : mention.start])[-1]
    after = _BREAK.split(text[mention.end : mention.end + _CONTEXT])[0]
    return mention.start - len(before.lstrip()), mention.end + len(after.rstrip())


def _unproved_note(answer: Answer) -> list[Note]:
    if "presented" in answer.still_to_come or not (answer.today and answer.act_by):
        return []
    text = (
        f"No official paper here shows that the {answer.action.noun} was {answer.action.taken}, so reminders "
        "go on until you confirm it or add the acknowledgment."
    )
    return [Note(kind="unproved_filing", text=text)] if answer.act_by >= answer.today else []
