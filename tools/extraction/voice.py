"""A date and its event to a draft, in the voice of whoever asserts it."""

import re

from ..tdg.tags import Tag
from .attachment.place import Attachment
from .dependencies.facts import own_voice
from .drafts import Draft, Story
from .sentences import Sentence
from .stance import attitude
from .temporal.mentions import DateMention


def drafted(
    story: Story,
    sentence: Sentence,
    mention: DateMention,
    position: int,
    attachment: Attachment,
) -> Draft:
    view = attitude(sentence.text, position, attachment, story.words)
    tags = (set(attachment.meaning.tags) | view.tags) - {Tag.ALSO, Tag.DENIED, Tag.OR_OUTCOME}
    stance, party = view.stance, view.party
    if stance == "found" and not (
        story.kind in ("decision", "other") or re.search(r"tribunal|judge|found to", sentence.text)
    ):
        stance, tags = None, tags - {Tag.EXPRESS}
    if stance == "agreed" and story.kind in ("letter", "claim_form", "response"):
        stance = None
    if stance is None:
        stance, party = own_voice(story)
        if Tag.PROSPECTIVE in tags and stance == "found":
            stance = "stated"
        elif story.narrated and Tag.PROSPECTIVE not in tags:
            tags.add(Tag.NARRATED)
    entity = sentence.text[attachment.cue.start : attachment.cue.end]
    return Draft(
        sentence, mention, attachment.meaning.event, entity, position, attachment.how, tags, stance, party
    )
