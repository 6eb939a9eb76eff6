"""The order in which things happen in a claim, which settles years that today's date alone cannot."""

from datetime import date

from . import cues
from .cues import Stage
from .story import Story
from .years import last_until

# A step that follows another by more than this says little about its year.
_LONGEST_WAIT = 200
_LONGEST_RUN_UP = 155


def find_ceilings(story: Story) -> dict[int, date]:
    """The latest day for each guessed date that has landed after a step which must follow it.

    "Sacked on 20 November, rang Acas on 10 February", said in December, began the year before.
    """
    ceilings: dict[int, date] = {}
    following: tuple[Stage, date] | None = None
    for index in reversed(range(len(story.drafts))):
        draft, stage = story.drafts[index], story.stage(index)
        if stage is None or len(story.mentions[index].value or "") < 7:
            continue
        day = story.day(index)
        is_open = index in story.guessed and draft.kind == "calendar" and not draft.pointer
        if is_open and following and stage <= following[0] and day > following[1]:
            limit = following[1]
            if draft.month is None:
                if stage == Stage.ENDING < following[0] and (day - limit).days <= 31:
                    ceilings[index] = day = limit
            elif stage < following[0] or stage >= Stage.ACAS:
                earlier = last_until(draft, limit)
                longest = _LONGEST_RUN_UP if stage == Stage.RUN_UP else _LONGEST_WAIT
                if stage == Stage.START or (limit - earlier).days <= longest:
                    ceilings[index], day = limit, earlier
        is_flashback = any(
            cue(story.source, draft, story.floor(index)) for cue in (cues.looks_back, cues.gives_cause)
        )
        if draft.day is not None and stage >= Stage.RUN_UP and not is_flashback:
            following = (stage, day)
    return ceilings
