"""The guidance that may be given in a matter. One place's guidance is never given for another."""

from collections.abc import Sequence

from ..binding.jurisdiction import whereabouts
from ..engine.answer import Answer
from ..packs.guidance import Entry, Guide, guide_for
from ..packs.no_rule import NO_RULE
from ..packs.places import atlas
from .case import Case


def guide_in(case: Case, answers: Sequence[Answer], message: str) -> Guide | None:
    """Return the guide for a matter's claims and place, and for any place that the message names."""
    if any(answer.cause == "no_rule" for answer in answers):
        return None
    places = set(whereabouts(case.graphs, case.place).places)
    places |= {topic.partition(":")[2] for topic in atlas().shown_in(message)}
    # Home is assumed, or shown by the mere word "Acas", so any other place outranks it.
    places = places - {atlas().home, atlas().home_country} or {atlas().home}
    rules = {answer.rule for answer in answers if not answer.secondary} - {NO_RULE}
    return guide_for(places, rules)


def look_up_guidance(guide: Guide | None, question: str) -> Entry | None:
    """Return the guide's entry that answers a question, if there is one."""
    from ..search.guidance import guidance_index

    return guidance_index(guide).find(question) if guide else None
