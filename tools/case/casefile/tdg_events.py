"""Choose the event of an imported fact that has only a name, a role and a sentence."""

import re
from collections.abc import Sequence
from datetime import date
from functools import lru_cache

from ...documents.document import Document
from ...extraction.reader import read_document
from ...packs.catalogue import all_packs
from ...packs.vocabulary import vocabulary
from ...tdg.model import Fact
from ...tdg.tags import Tag
from ...text.words import long_date

_ANY_DAY = date(2021, 3, 17)
_BY_ROLE = {"START": "The {} began on {}.", "END": "The {} ended on {}."}
_UNTYPED = ("other", "employment", "conciliation")


def assign_event(fact: Fact, read: Sequence[Fact]) -> Fact:
    """Return the fact with an event, chosen by its statutory term, else its sentence, else its name."""
    name = " ".join(fact.entity.lower().replace("_", " ").split()).removeprefix("the ")
    sentence = " ".join(fact.sentence.split())
    same = [
        other for other in read if other.value == fact.value and other.value and _overlap(other, sentence)
    ]
    by_name = _by_name(name[:200], fact.role)
    by_sentence = next((other for other in same if other.event == by_name), None) or next(
        (other for other in same if other.event not in _UNTYPED), None
    )
    term = next((pack.anchor.events[0] for pack in all_packs() if pack.anchor.name.lower() == name), None)
    if fact.role == "DURATION":
        return fact.model_copy(update={"event": by_sentence.event if by_sentence else _period_event(name)})
    event = term or (by_sentence.event if by_sentence else by_name)
    changes: dict[str, object] = {"event": event, "evidence": ("given by a tdg-v1 file",)}
    if reading := by_sentence or next(iter(same), None):
        changes |= {"stance": reading.stance, "party": reading.party}
        if reading.event == event:
            tags = [tag for tag in reading.tags if event != by_name or tag not in (Tag.WEAK, Tag.LEARNED)]
            changes |= {"tags": tuple(tags), "problem": fact.problem or reading.problem}
    return fact.model_copy(update=changes)


def _overlap(reading: Fact, sentence: str) -> bool:
    own = " ".join(reading.sentence.split())
    return own in sentence or sentence in own


def _period_event(name: str) -> str:
    return "notice_period" if "notice" in name.split() else "other"


@lru_cache(maxsize=1024)
def _by_name(name: str, role: str) -> str:
    for event, entry in vocabulary().events.items():
        if name in (event.replace("_", " "), entry.label.lower()) and event not in _UNTYPED:
            return event
    day = long_date(_ANY_DAY)
    frames = [f"Date of {name}: {day}", f"{name.capitalize()}: {day}", f"The {name} was on {day}."]
    if role in _BY_ROLE and re.fullmatch(r"(?:acas |early )*conciliation(?: period| process)?", name):
        return "acas_day_a" if role == "START" else "acas_day_b"
    if role in _BY_ROLE:
        # "The employment ended" is an ending, but "the dismissal ended" is only the dismissal.
        frames.append(_BY_ROLE[role].format(name, day))
    for frame in frames:
        for fact in read_document(Document("name", frame)).facts:
            if (
                fact.day == _ANY_DAY
                and fact.event not in (*_UNTYPED, "document_date")
                and Tag.LEARNED not in fact.tags
            ):
                return fact.event
    return "other"
