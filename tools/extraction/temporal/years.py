"""Choosing the year that a date leaves out."""

import re
from collections.abc import Callable
from datetime import date

from ...text.patterns import lazy
from .cues import Stage, Story, Tense, has_past_verb, tense_of
from .mentions import Draft, day_or_none

_SOMEONE = lazy(r"\b(?:i|me|my|we|he|him|his|she|her|they|you|your|it|this|that|client|mr?s?|dated?)\b")

# A step that follows another by more than this says little about its year.
_LONGEST_WAIT = 200
_LONGEST_RUN_UP = 155


def first_from(draft: Draft, start: date) -> date:
    """The first time that the draft's day and month, or its month, comes round on or after `start`."""
    month, day = draft.month or 1, draft.day or 1
    start = start if draft.day else start.replace(day=1)
    # 29 February keeps its place in a common year, to be flagged there and not moved four years.
    options = (
        day_or_none(year, month, day) or date(year, month, 28) for year in (start.year, start.year + 1)
    )
    return next(option for option in options if option >= start or option.year > start.year)


def last_until(draft: Draft, end: date) -> date:
    option = first_from(draft, date(end.year, 1, 1))
    return option if option <= end else first_from(draft, date(end.year - 1, 1, 1))


def choose_year(story: Story, index: int) -> list[int]:
    """The likeliest year, then any other that is plausible. Empty when nothing dates the text."""
    draft = story.drafts[index]
    if draft.pointer:
        return _pointed(story, index)
    if index in story.ceilings:
        return [last_until(draft, story.ceilings[index]).year]
    tense = tense_of(story.source, draft)
    context = _context(story, index)
    today = story.today
    if tense == "none" and today and not story.is_question:
        tense = "open"
    if context is not None:
        options = _beside(story, index, context, tense)
        if today:
            options = _weigh_against_today(story, index, context, options, tense, today)
    elif story.written:
        options = _from_today(story, index, story.written, tense)
        story.guessed.add(index)
    else:
        return []
    years = list(dict.fromkeys(option.year for option in _echoed(story, index, options)))
    fitting = _by_weekday(story, draft, years, tense)
    if fitting != years:
        # The weekday has fixed the year, so other dates may lean on this one.
        story.guessed.discard(index)
    return fitting


def _echoed(story: Story, index: int, options: list[date]) -> list[date]:
    """Of several years, the only one in which the text dates something to the same few days."""
    if len(options) < 2 or story.is_question:
        return options
    near = [*story.earlier(index), *story.later(index)]
    stated = [story.day(i) for i in near if story.drafts[i].year and story.drafts[i].day]
    echoed = [option for option in options if any(abs((option - day).days) <= 3 for day in stated)]
    return echoed if len(echoed) == 1 else options


def _pointed(story: Story, index: int) -> list[int]:
    """ "Last September", "3 May this year", "the following March"."""
    draft = story.drafts[index]
    if draft.pointer in ("last", "next", "this"):
        base = story.written
    else:
        base = next((story.day(i) for i in story.earlier(index)), None)
    if base is None:
        return []
    step = {"last": -1, "previous": -1, "next": 1, "following": 1}.get(draft.pointer, 0)
    if draft.unit == "year" or not step:
        return [base.year + step]
    if step > 0:
        return [base.year + ((draft.month or 1) <= base.month)]
    return [base.year - ((draft.month or 1) >= base.month)]


def _context(story: Story, index: int) -> int | None:
    """The mention whose year this one leans on: in its sentence if possible, and earlier if possible."""
    today = story.today

    def serves(i: int) -> bool:
        if i in story.guessed or (
            today and (story.mentions[i].basis == "from_today" or story.day(i) > today)
        ):
            return False
        is_bare_year = len(story.mentions[i].value or "") == 4
        if is_bare_year and not story.is_question and not story.same_sentence(i, index):
            return False
        return not (story.is_background(i) or _is_aside(story, i, index) or _is_flashback(story, i, index))

    nearest = _nearest(story, index, serves)
    if nearest is None or not story.is_case_step(index) or story.is_case_step(nearest):
        return nearest
    # The steps of one case lie close together, whatever older matter is recited between them.
    steps = [i for i in (*story.earlier(index), *story.later(index)) if story.is_case_step(i) and serves(i)]
    if not steps or story.same_sentence(nearest, index):
        return nearest
    step = min(steps, key=lambda i: abs(i - index))
    is_far = abs((story.day(step) - story.day(nearest)).days) > 730
    if story.stage(index) == Stage.ENDING:
        wait = story.day(step) - last_until(story.drafts[index], story.day(step))
        is_far = is_far and step > index and wait.days <= 125
    return step if is_far else nearest


def _is_flashback(story: Story, other: int, index: int) -> bool:
    """After "the course was back in 2023", a user's story resumes where it left off."""
    if not story.is_question or story.same_sentence(other, index) or story.is_case_step(other):
        return False
    is_under_way = any(story.is_case_step(i) for i in story.earlier(other))
    return is_under_way and story.looks_back(other)


def _is_aside(story: Story, other: int, index: int) -> bool:
    """Whether a user's old date is history ("I had an operation in 2019") and not the story's year."""
    today, source, draft = story.today, story.source, story.drafts[other]
    if not (today and story.is_question and draft.year):
        return False
    day = story.day(other)
    if (
        other > index
        and "\r" in source.text[story.drafts[index].end : draft.start]
        and _is_unrelated(story, other)
    ):
        return True
    if not story.is_own_account or draft.year >= today.year - 1:
        return False
    if story.is_case_step(other):
        return story.is_other_case(other)
    if draft.month is None:
        is_apposed = other > index and story.drafts[other].start - story.drafts[index].end < 16
        is_remote = draft.year < today.year - 2 or story.is_history(other)
        return is_remote and not (is_apposed or story.sets_the_year(other))
    own = story.drafts[index]
    if min(first_from(own, day) - day, day - last_until(own, day)).days <= 45:
        return False
    if other > index:
        return story.is_case_step(index)
    is_related = story.stage(other) is not None or story.could_be_in_story(other)
    return (today - day).days > 1095 and not (is_related or story.sets_the_year(other))


def _is_unrelated(story: Story, index: int) -> bool:
    """Whether a dated sentence tells of no one, and of nothing that happens in a case."""
    return not (
        story.stage(index) is not None
        or story.could_be_in_story(index)
        or story.sets_the_year(index)
        or _SOMEONE.search(story.sentence_around(index))
    )


def _nearest(story: Story, index: int, serves: Callable[[int], bool]) -> int | None:
    before = next((i for i in story.earlier(index) if serves(i)), None)
    if before is not None and story.same_sentence(before, index):
        return before
    after = next((i for i in story.later(index) if serves(i)), None)
    if before is None and after is None:
        return None if story.written else next(iter(story.earlier(index) or story.later(index)), None)
    if before is None or after is None:
        return after if before is None else before
    text, draft = story.source.text, story.drafts[index]
    opens_paragraph = "\r" in text[story.drafts[before].end : draft.start]
    shares_paragraph = "\r" not in text[draft.end : story.drafts[after].start]
    return after if story.same_sentence(index, after) or (opens_paragraph and shares_paragraph) else before


def _beside(story: Story, index: int, context: int, tense: Tense) -> list[date]:
    """Narrative moves forward, with short steps back."""
    draft, base = story.drafts[index], story.day(context)
    if len(story.mentions[context].value or "") == 4:
        return [first_from(draft, base)]
    ahead, behind = first_from(draft, base), last_until(draft, base)
    gap_ahead, gap_behind = (ahead - base).days, (base - behind).days
    is_sequel = story.is_sequel(index)
    stage, other = story.stage(index) or Stage.START, story.stage(context) or Stage.START
    precedes_step = Stage.ENDING <= stage < other and other >= Stage.ACAS and stage != Stage.APPEAL
    if stage == Stage.CLAIM and other == Stage.ENDING:
        options = [behind] if gap_behind <= 14 else [ahead]
    elif precedes_step or context > index:
        # A job can end just after Acas is called, and a second certificate can follow the claim.
        options = [ahead] if gap_ahead <= 45 else [behind, ahead] if gap_ahead <= 120 else [behind]
    elif story.looks_back(index) and not is_sequel:
        options = [ahead] if gap_ahead <= 21 else [ahead, behind] if gap_ahead <= 90 else [behind]
    elif gap_behind <= 90 and tense != "will":
        options = [behind]
    elif gap_ahead <= 183 or is_sequel or tense in ("will", "scheduled"):
        options = [ahead]
    else:
        options = [ahead, behind]
    if story.written and (tense in ("past", "none") or story.is_decision) and tense != "will":
        options = [option for option in options if option <= story.written]
        return options or [last_until(draft, story.written)]
    return options


def _weigh_against_today(
    story: Story, index: int, context: int, options: list[date], tense: Tense, today: date
) -> list[date]:
    """An old year in the story may or may not still be in force."""
    if tense == "will" or (tense == "scheduled" and (today - story.day(context)).days < 365):
        return _from_today(story, index, today, tense)
    recent = last_until(story.drafts[index], today)
    if recent <= options[0]:
        return options
    leaned_on = story.mentions[context]
    if story.is_question and any(other[:4] > (leaned_on.value or "") for other in leaned_on.other_readings):
        # A year in doubt stays in doubt for the dates that lean on it.
        return [options[0], recent]
    if story.is_question and story.governs(context, index):
        return options
    is_framed = story.is_question and not story.drafts[context].month and story.sets_the_year(context)
    if is_framed or story.same_sentence(context, index):
        return options
    if story.is_question:
        return [options[0], *(option for option in options if options[0] < option < recent), recent]
    sentence = story.sentence_around(index)
    # A letter that addresses its reader about the last few weeks means this year's.
    is_news = (today - recent).days <= 31 and "you" in sentence and not story.is_case_step(context)
    return [recent] if is_news else [recent, *options]


def _from_today(story: Story, index: int, today: date, tense: Tense) -> list[date]:
    draft = story.drafts[index]
    past, coming = last_until(draft, today), first_from(draft, today)
    wait, age = (coming - today).days, (today - past).days
    earlier = story.earlier(index)
    previous = story.day(earlier[0]) if earlier else None
    follows_recent = previous is not None and past < previous and (coming - previous).days <= 125
    if tense == "will":
        return [past] if age <= 31 else [coming]
    if tense == "scheduled":
        is_next = previous is not None and past < previous <= today
        if wait <= 125 or (wait <= 190 and (is_next or "notice" in story.source.lead_in(draft.start))):
            return [coming]
        return [past, coming] if wait <= 183 else [past]
    if follows_recent and _ends_notice(story, index, earlier[0]):
        return [coming]
    if tense == "open" and wait <= 45 and story.is_expected(index):
        return [coming]
    if tense == "open" and 92 < wait <= 183 and not story.is_question and story.stage(index) == Stage.ENDING:
        return [past, coming]
    if tense == "open" and wait <= 92:
        return [coming] if follows_recent or not story.is_question else [past, coming]
    if earlier and story.is_background(earlier[0]) and previous:
        # "From 3 March 2025 to 8 July" may end in either year.
        gap = story.source.text[story.drafts[earlier[0]].end : draft.start].split()
        if gap and gap[0] in ("to", "until", "till", "and", "-") and len(gap) <= 2:
            return [past, first_from(draft, previous)] if previous <= past else [past]
    if follows_recent and previous and earlier[0] in story.guessed and not story.is_background(index):
        return [coming] if _is_appeal_to_come(story, index, tense) else [past]
    return [past]


def _ends_notice(story: Story, index: int, previous: int) -> bool:
    """ "Given notice on 4 December, last day 29 January", with no verb to put the end in the past."""
    before = story.clause_before(previous)
    is_notice = "notice" in before and not re.search(r"\b(?:no|without)\b", before)
    own = story.clause_before(index).rpartition(". ")[2]
    return is_notice and story.stage(index) == Stage.ENDING and not has_past_verb(own)


def _is_appeal_to_come(story: Story, index: int, tense: Tense) -> bool:
    """ "Sacked on 10 December, appeal 5 January", said in December."""
    if story.stage(index) != Stage.APPEAL or story.looks_back(index):
        return False
    return tense != "past" or not has_past_verb(story.clause_before(index))


def _by_weekday(story: Story, draft: Draft, years: list[int], tense: Tense) -> list[int]:
    if draft.weekday is None or draft.day is None or draft.month is None:
        return years
    for year in (*years, years[0] - 1, years[0] + 1):
        day = day_or_none(year, draft.month, draft.day)
        if not day or day.weekday() != draft.weekday:
            continue
        if year in years or not story.written or day <= story.written:
            return [year]
        if tense != "past" and (day - story.written).days <= 183:
            return [year]
    return years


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
        is_flashback = story.looks_back(index) or story.gives_cause(index)
        if draft.day is not None and stage >= Stage.RUN_UP and not is_flashback:
            following = (stage, day)
    return ceilings
