"""Turning drafts into dates."""

from datetime import date, timedelta

from ...text.patterns import lazy
from .counting import place_day_only, place_relative
from .cues import Story
from .mentions import DateMention, Draft, day_or_none, day_within, why_impossible, why_wrong_weekday
from .years import choose_year, find_ceilings, first_from, last_until

_SHARES_YEAR = lazy(
    r"(?:,?\s(?:and|to|till?|until|or|through(?:\sto)?|up\sto)\s|\s?[-&,/]\s?)(?:the\s)?(?:(?:early|mid|late)[-\s])?"
)


def place(story: Story) -> None:
    _share_years(story)
    _place_all(story)
    if story.today and story.guessed and (ceilings := find_ceilings(story)):
        story.ceilings = ceilings
        story.guessed.clear()
        story.mentions[:] = [DateMention(draft.start, draft.end, None) for draft in story.drafts]
        _place_all(story)


def _place_all(story: Story) -> None:
    """Dates written in full go first, so that the rest can lean on those after them too."""
    drafts, mentions = story.drafts, story.mentions
    for index, draft in enumerate(drafts):
        if draft.is_mistyped:
            mentions[index].problem = f"{story.source.quote(draft)} is not a date: the year is mistyped."
        elif draft.year and (story.is_question or not draft.end_without_year):
            _fill(story, index, [draft.year])
    for index, (draft, mention) in enumerate(zip(drafts, mentions, strict=True)):
        if mention.value is None and mention.problem is None:
            try:
                _infer(story, index)
            except (ValueError, OverflowError):
                mention.value, mention.other_readings = None, ()
                mention.problem = f'"{story.source.quote(draft)}" falls outside the calendar.'
            if mention.base and any(
                mentions[i] is mention.base for i in story.earlier(index) if i in story.guessed
            ):
                story.guessed.add(index)
        _check_weekday(draft, mention)


def _share_years(story: Story) -> None:
    """In "18 December to 9 January 2026", the year at the end serves both."""
    drafts = story.drafts
    for index in range(len(drafts) - 2, -1, -1):
        draft, following = drafts[index], drafts[index + 1]
        if draft.year or draft.pointer or not (draft.month and following.month):
            continue
        if not _SHARES_YEAR.fullmatch(story.source.text, draft.end, following.start):
            continue
        if following.year:
            wraps = (draft.month, draft.day or 0) > (following.month, following.day or 31)
            is_list = draft.month == following.month and bool(
                {"and", "or"} & set(story.source.text[draft.end : following.start].split())
            )
            draft.year = following.year - (wraps and not is_list)
        elif following.unit == "year" and draft.month <= following.month:
            draft.pointer, draft.unit = following.pointer, following.unit


def _infer(story: Story, index: int) -> None:
    draft, mention = story.drafts[index], story.mentions[index]
    if draft.kind != "calendar":
        place_relative(story, index, draft, mention)
    elif draft.year:
        _fill(story, index, _short_or_inferred_year(story, index, draft.year))
    elif _agrees_with_gloss(story, index):
        mention.basis = "year_inferred" if draft.month else "month_inferred"
    elif draft.month is None:
        place_day_only(story, index)
    else:
        mention.basis = "year_inferred"
        is_possible = day_or_none(2000, draft.month, 1 if draft.day is None else draft.day)
        _fill(story, index, choose_year(story, index) if is_possible else [])


def _short_or_inferred_year(story: Story, index: int, short: int) -> list[int]:
    """The 20 of "on 9 May 20 the claimant" is a year, or a line number from the margin."""
    inferred = choose_year(story, index)
    if not inferred or short in inferred:
        return [short]
    if abs(short - inferred[0]) <= 1:
        return [short, *inferred]
    mention = story.mentions[index]
    mention.basis, mention.end = "year_inferred", story.drafts[index].end_without_year or mention.end
    return [*inferred, short] if short > inferred[0] - 3 else inferred


def _agrees_with_gloss(story: Story, index: int) -> bool:
    """Take the month and year of "the 11th" from the "a day earlier" beside it."""
    draft = story.drafts[index]
    if not draft.gloss or draft.day is None:
        return False
    glossed = DateMention(0, 0, None)
    place_relative(story, index, draft.gloss, glossed)
    if not glossed.value or len(glossed.value) < 10:
        return False
    day = date.fromisoformat(glossed.value)
    if draft.month and draft.gloss.loose and draft.gloss.kind == "from_today":
        # "Two years ago, on 3 May" is the 3 May nearest to then.
        near = min(last_until(draft, day), first_from(draft, day), key=lambda option: abs(option - day))
        if near.day == draft.day and near <= (story.written or near):
            mention = story.mentions[index]
            mention.value = near.isoformat()
            if abs(near - day).days > 120:
                other = last_until(draft, day) if near > day else first_from(draft, day)
                mention.other_readings = (other.isoformat(),)
                mention.problem = f"No year is given, so this could be in {near.year} or {other.year}."
            return True
    if day.day != draft.day or draft.month not in (None, day.month):
        return False
    story.mentions[index].value = glossed.value
    if not glossed.base or glossed.base.basis != "written":
        story.guessed.add(index)
    return True


def _fill(story: Story, index: int, years: list[int]) -> None:
    draft, mention = story.drafts[index], story.mentions[index]
    month, day = draft.month, draft.day
    if month is not None and day is not None and not day_or_none(years[0] if years else 2000, month, day):
        mention.problem = why_impossible(story.source.quote(draft), years[0] if years else None, month, day)
        return
    if not years:
        mention.problem = f'"{story.source.quote(draft)}" has no year, and nothing around it supplies one.'
        return
    if month is None:
        mention.value = str(years[0])
        return
    if draft.within:
        day = day_within(years[0], month, *draft.within)
    mention.value = f"{years[0]:04}-{month:02}" + ("" if day is None else f"-{day:02}")
    others = [day_or_none(year, month, day or 1) for year in years[1:]]
    if others:
        mention.problem = f"No year is given, so this could be in {years[0]} or {years[1]}."
    if draft.rival:
        others.append(day_or_none(years[0], draft.rival[1], draft.rival[0]))
        mention.problem = draft.problem
    mention.other_readings = tuple(other.isoformat() for other in others if other)


def _check_weekday(draft: Draft, mention: DateMention) -> None:
    if draft.kind != "calendar" or draft.weekday is None or not mention.value:
        return
    day = date.fromisoformat(mention.value)
    if day.weekday() != draft.weekday:
        nearest = day + timedelta((draft.weekday - day.weekday() + 3) % 7 - 3)
        mention.other_readings = (*mention.other_readings, nearest.isoformat())
        mention.problem = why_wrong_weekday(day, draft.weekday)
