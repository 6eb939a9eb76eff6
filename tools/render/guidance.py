"""Guidance in words, always with its sources, its date and where it applies."""

from ..packs.guidance import Entry, Guide
from ..text.words import long_date

NO_GUIDANCE = "I have no guidance on that for your matter, so please ask an adviser."


def guidance_text(guide: Guide, entry: Entry) -> str:
    """Return one entry as two lines: what it says, and what it rests on."""
    checked = f"Checked {long_date(entry.checked)} against: {'; '.join(entry.sources)}."
    return f"{entry.title}. {entry.text}\nThis is for {guide.applies}. {checked}"
