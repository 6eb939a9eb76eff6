"""Days that are named from Easter: "Good Friday 2024", "the day after Easter Monday"."""

from dateutil.easter import easter

from ...periods import Period
from ...text.patterns import lazy
from .drafts import Draft
from .mentions import DateMention
from .source import Source
from .story import Story
from .vocabulary import YEAR

_FROM_SUNDAY = {"maundy thursday": -3, "good friday": -2, "easter sunday": 0, "easter monday": 1}
_NAME = lazy(r"(?:\bthe\sday\s(before|after)\s)?\b(maundy|good|easter)\s\Z")
_WHICH = lazy(rf"\s(?:({YEAR})\b|(this|last)\syear\b)")
_DATE_FOLLOWS = lazy(r",?\s\(?(?:the\s)?\d\d?(?!\d)")
_YEARS_AGO = {"this": 0, "last": 1}


def read_easter(source: Source, start: int, end: int) -> Draft | None:
    """`start` and `end` are the weekday's."""
    name = source.before(_NAME, start, 24)
    days = _FROM_SUNDAY.get(f"{name[2]} {source.text[start:end]}") if name else None
    if name is None or days is None or _DATE_FOLLOWS.match(source.text, end):
        return None
    days += {"before": -1, "after": 1}.get(name[1], 0)
    which = _WHICH.match(source.text, end)
    pointer = (which[1] or which[2]) if which else ""
    return Draft(
        name.start(), which.end() if which else end, "easter", pointer=pointer, offset=Period(days=days)
    )


def place_easter(story: Story, index: int, draft: Draft, mention: DateMention) -> None:
    """With no year, it is the last one before the day of writing, unless the text gives other years."""
    offset, written = draft.offset or Period(), story.written
    mention.basis = "written" if draft.pointer.isdigit() else "from_today"
    if draft.pointer.isdigit():
        year = int(draft.pointer)
    elif written and draft.pointer:
        year = written.year - _YEARS_AGO[draft.pointer]
    elif written and story.is_question and not any(story.drafts[i].year for i in story.earlier(index)):
        year = written.year - (offset.after(easter(written.year)) > written)
    else:
        return
    mention.value = offset.after(easter(year)).isoformat()
