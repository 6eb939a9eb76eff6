"""The event that the words before a date give it."""

import re
from dataclasses import replace

from ...tdg.tags import Tag
from ...text import grammar
from ...text.grammar import ending, last_match
from ...text.patterns import lazy
from ..lexicon import Cue, Meaning
from .place import Attachment, Place, at_occasion

_SUBJECT = lazy(r" (?:i|he|she|we|they)\b")
_RANGE = lazy(r"\b(?:between § and|from § (?:to|until|till)) $")


def closes_range(place: Place) -> bool:
    """In "between § and §, he claimed" the second date opens no clause."""
    first = place.previous
    return bool(first and first.attachments and ending(_RANGE, place.text, place.position))


def shared(place: Place) -> list[Attachment]:
    """The second date of a range or list takes its event from the first."""
    if not place.previous or not place.previous.attachments:
        return []
    link = re.sub(" +", " ", place.text[place.previous.position + 1 : place.position])
    between = place.text.endswith("between ", 0, place.previous.position)
    if grammar.RANGE_LINK.fullmatch(link) and (between or "and" not in link):
        first = place.previous.attachments[0]
        return [replace(place.in_phase(first.cue, "ends", first.at), how="shared")]
    opens_clause = link.endswith("and on ") and _SUBJECT.match(place.text, place.position + 1)
    if grammar.LIST_LINK.fullmatch(link) and not opens_clause:
        return [replace(attachment, how="shared") for attachment in place.previous.attachments]
    if re.fullmatch(r",? (?:and |but )?(?:not|rather than)(?: on)? ", link):
        return [attachment.tagged(Tag.DENIED) for attachment in place.previous.attachments]
    return []


def governed(place: Place) -> list[Attachment]:
    if not place.before:
        return []
    phase, end = place.preposition()
    nearest = place.before[-1]
    # In "a month after the dismissal, on §" the date is the end of the month.
    if re.search(
        r"¤ (?:after|from|of|before) (?:[\w']+ ){0,2}$", place.text[: nearest.start]
    ) and place.text.startswith(",", nearest.end):
        return []
    # In "the § letter" the date describes the noun after it.
    if (
        place.after
        and place.after[0].form == "noun"
        and place.after[0].start == place.position + 2
        and not re.search(r"\b(?:on|in|until|to|from) $", place.text[: place.position])
        and ending(grammar.PREPOSITION_BEFORE, place.text, place.position)
    ):
        return [place.in_phase(place.after[0], None, place.position)]
    if place.clear(nearest.end, end):
        return _by_cue(place, nearest, phase, end)
    if by_verb := _by_phase_verb(place, phase, end):
        return by_verb
    # "Resigned on § with effect from §", "employed from § as a fitter until §".
    if phase in ("effective", "ends"):
        for cue in reversed(place.before):
            gap = place.text[cue.end : end]
            if place.words.phase_of(cue.meaning.event, phase) and (
                phase == "effective" or not grammar.VERB.search(gap)
            ):
                return [place.in_phase(cue, phase, cue.start)]
            if cue.form == "verb" and cue.meaning.event != "payment":
                break
    return []


def _by_cue(place: Place, cue: Cue, phase: str | None, end: int) -> list[Attachment]:
    # What happens once does not last until a date.
    once = place.words.vocabulary.events[cue.meaning.event].once
    if phase == "ends" and once and not place.words.phase_of(cue.meaning.event, phase):
        return []
    if cue.form == "verb":
        return [place.in_phase(cue, phase, cue.start)]
    own = place.in_phase(cue, phase, cue.start)
    governor = _governor(place, cue, phase)
    preposition = ending(grammar.PREPOSITION_BEFORE, place.text, cue.start)
    link = preposition and (preposition[1] or preposition[2])
    if not place.words.vocabulary.events[cue.meaning.event].setting:
        return [governor] if governor and link not in ("after", "following") else [own]
    if not governor or link in ("for", "over", "about", "of", "to"):
        return [own]
    if phase == "effective" or len(place.text[cue.end : end].split()) > 4:
        return [governor]
    return [own, at_occasion(governor, cue, link)]


def _governor(place: Place, noun: Cue, phase: str | None) -> Attachment | None:
    """The verb that a noun near the date merely completes: "dismissed from her job on §"."""
    end = noun.start
    if preposition := ending(grammar.PREPOSITION_BEFORE, place.text, end):
        setting = place.words.vocabulary.events[noun.meaning.event].setting
        end = preposition.start() if setting else end
    for cue in reversed([cue for cue in place.before if cue.end <= end]):
        if not place.clear(cue.end, end) or re.search(r", (?:and )?$|\band $", place.text[cue.end : end]):
            break
        if cue.form == "verb":
            return place.in_phase(cue, phase, cue.start)
        end = cue.start
    by_verb = _by_phase_verb(place, phase, end, plain=False) if preposition else []
    return by_verb[0] if by_verb else None


def _by_phase_verb(place: Place, preposition: str | None, end: int, plain: bool = True) -> list[Attachment]:
    """A general verb takes its event from its subject: "conciliation began on § and ended on §"."""
    start = max([cue.end for cue in place.before if cue.end <= end], default=0)
    verbs = [
        (match, phase)
        for phase, pattern in place.words.phase_verbs.items()
        if (plain or phase != "at") and (match := last_match(pattern, place.text, start, end))
    ]
    if not verbs:
        return []
    verb, phase = max(verbs, key=lambda each: (each[0].end(), -each[0].start()))
    if not place.clear(verb.end(), end):
        return []
    if phase == "at" and len(place.text[verb.end() : end].replace("_", "").split()) > 3:
        return []
    if phase == "ends" and re.match(r" \w+ing\b", place.text[verb.end() :]):
        return []
    if phase == "at" and preposition:
        phase = preposition
    # "A claim that only came into existence on §" was not received then.
    if phase in ("sent", "received") and re.match(
        r" (?:into|back|about|across|up)\b", place.text[verb.end() :]
    ):
        return []
    subject = place.subject(verb.start(), phase)
    if subject is None:
        return []
    found = place.in_phase(subject, phase, verb.start())
    if found.meaning.event == "termination" and subject.meaning.event == "employment":
        tags = {Tag.EFFECTIVE} if preposition == "effective" else set()
        plain_range = verb[0].startswith(("ran", "lasted", "continued", "was", "remained"))
        found = found if plain_range else replace(found, meaning=Meaning("termination", frozenset(tags)))
    return [found]
