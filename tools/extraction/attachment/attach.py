"""Which event each date in a sentence belongs to.

A date belongs to the words that govern it, never simply to the nearest cue: a frame that spells
out the construction; the verb or noun before it in its clause; or, when the date opens its clause,
the first verb after it. One date can belong to two events: "dismissed at a meeting on §".
"""

from collections.abc import Iterator
from dataclasses import replace

from ...tdg.tags import Tag
from ...text import grammar
from ...text.grammar import ending
from ...text.patterns import lazy
from ..lexicon import Lexicon, Meaning
from ..sentences import DATE, Sentence
from ..temporal.mentions import DateMention
from .ahead import after_any_lead, fronted, has_bare_lead, labelled_after
from .behind import closes_range, governed, shared
from .place import Attachment, Place

_REASON = lazy(r" for (?:\w+ly |not )?(?!being drunk)\w+ing\b")


def attach(sentence: Sentence, words: Lexicon) -> Iterator[tuple[DateMention, int, list[Attachment]]]:
    """Yield each date in the sentence, with its position and the events that it dates."""
    frames = words.frames(sentence.text)
    previous: Place | None = None
    for mention, position in zip(sentence.dates, sentence.positions(DATE), strict=False):
        current = Place(sentence.text, position, sentence.cues, words, previous)
        framed = [Attachment(cue.meaning, cue, position, "frame") for cue in frames.get(position, [])]
        exclusive = [attachment for attachment in framed if Tag.ALSO not in attachment.meaning.tags]
        current.attachments = exclusive[:1] or _by_position(current)
        extra = [attachment for attachment in framed if attachment not in exclusive]
        yield mention, position, _one_each([*current.attachments, *extra])
        previous = current


def _one_each(attachments: list[Attachment]) -> list[Attachment]:
    merged: dict[str, Attachment] = {}
    for attachment in attachments:
        first = merged.get(attachment.meaning.event)
        if first and Tag.WEAK not in first.meaning.tags:
            attachment = first.tagged(*attachment.meaning.tags - {Tag.WEAK})
        merged[attachment.meaning.event] = attachment
    return list(merged.values())


def _by_position(place: Place) -> list[Attachment]:
    if ending(grammar.BOUND, place.text, place.position):
        return []
    labelled = labelled_after(place)
    ahead = [] if closes_range(place) else fronted(place)
    behind = shared(place) if not ahead else []
    if not behind and not (ahead and has_bare_lead(place)):
        behind = governed(place)
    behind = [_doubting_reasons(place, attachment) for attachment in behind]
    if labelled and Tag.STATUTORY in labelled[0].meaning.tags:
        return labelled + [
            attachment for attachment in behind if attachment.meaning.event == labelled[0].meaning.event
        ]
    return behind + labelled + ahead or after_any_lead(place)


def _doubting_reasons(place: Place, found: Attachment) -> Attachment:
    """In "dismissed for sending an email on §" the date may be the reason's, not the dismissal's."""
    if Tag.TOLD in found.meaning.tags and _REASON.match(place.text, found.cue.end):
        tags = found.meaning.tags - {Tag.IN_WRITING, Tag.SPOKEN} | {Tag.WEAK}
        return found if place.preposition()[0] else replace(found, meaning=Meaning(found.meaning.event, tags))
    return found
