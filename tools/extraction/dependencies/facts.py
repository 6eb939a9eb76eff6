"""Facts tied to their words, for both the dates and the links."""

import re

from ...tdg.model import Stance
from ..drafts import Story
from ..sentences import DATE, DURATION, Sentence

_OWN_VOICE: dict[str, tuple[Stance, str | None]] = {
    "decision": ("found", None),
    "claim_form": ("contended", "claimant"),
    "response": ("contended", "respondent"),
}


def own_voice(story: Story) -> tuple[Stance, str | None]:
    """The stance, and the party, of what a document says without attributing it."""
    return _OWN_VOICE.get(story.kind, ("stated", None))


def placed(story: Story, sentence: Sentence, start: int, end: int) -> dict[str, object]:
    text = story.document.text
    return {
        "document": story.document.name,
        "raw_text": text[start:end],
        "start": start,
        "end": end,
        "sentence": text[sentence.start : sentence.end],
        "sentence_start": sentence.start,
        "sentence_end": sentence.end,
        "page": story.document.page_of(start),
    }


def as_entity(words: str) -> str:
    return " ".join(re.sub(f"[{DATE}{DURATION}]", "…", words).split()).strip(" ,.:-…")
