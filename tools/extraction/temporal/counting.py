"""Placing the dates that count from today or from another mention."""

from datetime import date, timedelta

from dateutil.easter import easter

from ...periods import Period, bounds_of
from ...text.patterns import lazy
from .cues import Story, tense_of
from .mentions import DateMention, Draft, day_or_none, why_impossible
from .relative import SEASONS
from .vocabulary import MONTH_NUMBERS, STEPS, any_of

# In "I appealed on 27 May after being sacked on the 23rd" the second day came first.
_CAME_FIRST = lazy(r",?\s(?:after|following)\s(?!that|this|which)[^,.;]{1,50}")
_MONTHS_PAY = lazy(
    rf"\b({any_of(MONTH_NUMBERS)})(?:'s)?\s(?:wages|pay|salary)\s(?:(?:was|were)\s)?due\son\s(?:the\s)?\Z"
)
_FROM_TODAY = ("last", "next", "this", "coming", "past", "gone", "before last")


def place_relative(story: Story, index: int, draft: Draft, mention: DateMention) -> None:
    if draft.kind == "weekday":
        _place_weekday(story, index, draft, mention)
    elif draft.kind == "easter":
        _place_easter(story, index, draft, mention)
    elif draft.kind == "span":
        _place_span(story, index, draft, mention)
    else:
        _place_offset(story, index, draft, mention)
    if mention.value is None:
        words = story.source.quote(draft)
        missing = "the document has no date" if mention.basis == "from_today" else "no exact date precedes it"
        mention.problem = f'"{words}" cannot be placed: {missing}.'


def _set(story: Story, draft: Draft, mention: DateMention, day: date, *others: date) -> None:
    mention.value = day.isoformat()
    mention.other_readings = tuple(other.isoformat() for other in sorted({*others} - {day}))
    if mention.other_readings:
        mention.problem = f'"{story.source.quote(draft)}" does not fix one day.'


def _base(story: Story, index: int, draft: Draft) -> int | None:
    earlier = story.earlier(index)
    if draft.names:
        stem = draft.names[:6]
        return next(
            (i for i in earlier if stem in story.clause_before(i)),
            None,
        )
    if draft.pointer == "former":
        return earlier[1] if len(earlier) > 1 else None
    # Counting past a date that could not be placed would count from the wrong one.
    if index and story.drafts[index - 1] is not story.dateline and not story.mentions[index - 1].value:
        return None
    if len(earlier) > 1 and not story.same_sentence(earlier[0], index):
        is_aside = story.is_bracketed_aside(earlier[0])
        return earlier[1] if is_aside and story.same_sentence(earlier[1], earlier[0]) else earlier[0]
    return earlier[0] if earlier else None


def _place_offset(story: Story, index: int, draft: Draft, mention: DateMention) -> None:
    offset = draft.offset or Period()
    if draft.kind == "from_today":
        mention.basis = "from_today"
        today = story.heard or story.written
        starts = [today] if today else []
    else:
        mention.basis, mention.offset = "from_mention", None if draft.is_working else offset
        base = _base(story, index, draft)
        if base is None:
            return
        mention.base = story.mentions[base]
        value = mention.base.value or ""
        if len(value) == 4:
            return
        starts = [*bounds_of(value), *map(date.fromisoformat, mention.base.other_readings)]
    if starts and draft.is_working:
        days = [_after_working_days(start, offset.days) for start in starts]
        mention.offset = Period(days=(days[0] - starts[0]).days) if mention.base else None
        _set(story, draft, mention, *days)
    elif starts:
        days = [step.after(start) for step in (offset, *(draft.loose or ())) for start in starts]
        _set(story, draft, mention, days[0], min(days), max(days))


def _after_working_days(day: date, count: int) -> date:
    step = timedelta(1 if count > 0 else -1)
    for _ in range(abs(count)):
        day += step
        while day.weekday() > 4:
            day += step
    return day


def _place_weekday(story: Story, index: int, draft: Draft, mention: DateMention) -> None:
    weekday, pointer, today = draft.weekday or 0, draft.pointer, story.today
    base = _base(story, index, draft)
    if base is not None and len(story.mentions[base].value or "") < 10:
        base = None
    in_story = base is not None and (not today or story.same_sentence(base, index) or pointer == "the")
    if pointer not in _FROM_TODAY and (in_story or pointer not in ("", "the")):
        mention.basis = "from_mention"
        if base is None:
            return
        start = story.day(base)
        ahead = (weekday - start.weekday()) % 7
        if pointer in ("previous", "preceding"):
            ahead -= 7
        elif pointer == "following":
            ahead = ahead or 7
        day = start + timedelta(ahead)
        is_recent = today is not None and not pointer and (today - start).days < 14
        if not (today and is_recent and day > today):
            mention.base, mention.offset = story.mentions[base], Period(days=ahead)
            others = [today - timedelta((today.weekday() - weekday) % 7)] if today and not pointer else []
            _set(story, draft, mention, day, *([] if is_recent else others))
            return
    mention.basis = "from_today"
    if today:
        _set(story, draft, mention, *_weekday_from_today(story, draft, today))


def _weekday_from_today(story: Story, draft: Draft, today: date) -> list[date]:
    weekday, pointer, week = draft.weekday or 0, draft.pointer, timedelta(7)
    this_week = today + timedelta(weekday - today.weekday())
    past = this_week if this_week < today else this_week - week
    coming = this_week if this_week > today else this_week + week
    if draft.offset:
        if this_week == today and draft.loose:
            return [draft.offset.after(today)]
        return [step.after(past if pointer == "past" else coming) for step in draft.loose or [draft.offset]]
    if pointer == "gone":
        return [past]
    if draft.unit == "week":
        return [this_week + week * STEPS.get(pointer, 0)]
    if pointer == "before last":
        return [past - week]
    if pointer in ("last", "past"):
        # Said on a Wednesday, "last Monday" often skips the one just gone.
        return [past, past - week] if past == this_week and (today - past).days <= 2 else [past]
    if pointer == "next":
        return [coming, coming + week] if coming == this_week else [coming]
    tense = tense_of(story.source, draft)
    if (
        pointer == "coming"
        or tense in ("will", "scheduled", "open")
        or (pointer == "this" and tense != "past")
    ):
        return [today, coming] if this_week == today else [coming]
    return [past, today] if this_week == today else [past]


def _place_span(story: Story, index: int, draft: Draft, mention: DateMention) -> None:
    step = STEPS.get(draft.pointer, 0)
    if draft.pointer in _FROM_TODAY:
        mention.basis, start = "from_today", story.written
    else:
        base = _base(story, index, draft)
        mention.basis, start = "from_mention", None
        needs = {"year": 4, "week": 10}.get(draft.unit, 7)
        if base is not None and len(story.mentions[base].value or "") >= needs:
            mention.base, start = story.mentions[base], story.day(base)
    if start is None:
        return
    if draft.unit == "year":
        mention.value = str(start.year + step)
    elif draft.unit == "month":
        mention.value = Period(months=step).after(start).isoformat()[:7]
    elif draft.unit == "week":
        monday = start + timedelta(7 * step - start.weekday())
        _set(story, draft, mention, monday, monday + timedelta(6))
    else:
        season = Period(months=3, days=-1)
        firsts = [date(start.year + years, SEASONS[draft.unit], 1) for years in range(-2, 2)]
        if step < 0:
            first = max(day for day in firsts if season.after(day) < start)
        elif step > 0:
            first = min(day for day in firsts if day > start)
        else:
            first = min(firsts, key=lambda day: abs((start - day).days - 45))
        _set(story, draft, mention, first, season.after(first))


def _month_in_clause(story: Story, index: int) -> int | None:
    """The month of "the March wages due on the 31st", where the day is late enough to be in it."""
    draft = story.drafts[index]
    named = story.source.before(_MONTHS_PAY, draft.start, 50)
    return MONTH_NUMBERS[named[1]] if named and (draft.day or 0) >= 20 else None


def place_day_only(story: Story, index: int) -> None:
    """ "On the 20th": the next 20th after the date before it, or the last one before today."""
    draft, mention = story.drafts[index], story.mentions[index]
    mention.basis = "month_inferred"
    number, today, source = draft.day or 1, story.today, story.source
    is_ahead = tense_of(source, draft) in ("will", "scheduled", "open")
    base = next((i for i in story.earlier(index)[:1] if len(story.mentions[i].value or "") > 4), None)
    if today and base is not None and (story.is_background(base) or draft.pointer in _FROM_TODAY):
        base = None
    start = story.day(base) if base is not None else today
    if start is None:
        mention.problem = f'"{source.quote(draft)}" has no month, and no date precedes it.'
        return

    def in_month(origin: date, months: int) -> tuple[int, int, int]:
        first = Period(months=months).after(origin.replace(day=1))
        return first.year, first.month, number

    def latest(end: date) -> tuple[int, int, int]:
        return in_month(end, -(number > end.day))

    if index in story.ceilings:
        options = [latest(story.ceilings[index])]
    elif draft.pointer:
        options = [in_month(start, STEPS.get(draft.pointer, 0))]
    elif base is not None and (month := _month_in_clause(story, index)):
        options = [in_month(start, (month - start.month + 6) % 12 - 6)]
    elif base is None:
        options = [in_month(start, number < start.day) if is_ahead else latest(start)]
    elif len(story.mentions[base].value or "") == 10 and (
        story.looks_back(index) or _CAME_FIRST.fullmatch(source.text, story.floor(index), draft.start)
    ):
        options = [latest(start)]
    else:
        options = [in_month(start, number < start.day)]
        is_future = today is not None and options[0] > (today.year, today.month, today.day)
        is_just_before = number < start.day <= number + 7 and not is_future
        if today and is_future and not is_ahead:
            options = [latest(today)]
        elif is_just_before and not story.is_sequel(index):
            options = [latest(start), *options]
        elif today and not is_ahead and not story.governs(base, index):
            is_running_on = 0 <= number - start.day <= 14 and (today - start).days < 100
            options += [] if is_running_on else [latest(today)]
    if draft.weekday is not None:
        nearby = [*options, *(in_month(date(*options[0][:2], 1), months) for months in (-1, 1))]
        limit = today if today and not is_ahead else date.max
        days = [day for option in nearby if (day := day_or_none(*option)) and day <= limit]
        options = [(day.year, day.month, number) for day in days if day.weekday() == draft.weekday][
            :1
        ] or options
    days = [day for option in options if (day := day_or_none(*option))]
    if days:
        _set(story, draft, mention, *days)
        if base is None or base in story.guessed:
            story.guessed.add(index)
    else:
        mention.problem = why_impossible(f"The {source.quote(draft)}", *options[0])


def _place_easter(story: Story, index: int, draft: Draft, mention: DateMention) -> None:
    """With no year, it is the last one before the day of writing, unless the text gives other years."""
    offset, written = draft.offset or Period(), story.written
    mention.basis = "written" if draft.pointer.isdigit() else "from_today"
    if draft.pointer.isdigit():
        year = int(draft.pointer)
    elif written and draft.pointer:
        year = written.year - (draft.pointer == "last")
    elif written and story.is_question and not any(story.drafts[i].year for i in story.earlier(index)):
        year = written.year - (offset.after(easter(written.year)) > written)
    else:
        return
    mention.value = offset.after(easter(year)).isoformat()
