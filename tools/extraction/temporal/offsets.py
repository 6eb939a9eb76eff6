"""Resolve the dates that count from today or from another date in the text."""

from datetime import date, timedelta

from dateutil.easter import easter

from ...periods import Period, bounds_of
from ...tdg.propagation import add_working_days
from ...text.patterns import lazy
from .context import DateContext, tense_of
from .mentions import DateMention, DatePhrase, day_or_none, why_impossible
from .relative import SEASONS
from .vocabulary import MONTH_NUMBERS, STEPS, any_of

# In "I appealed on 27 May after being sacked on the 23rd" the second day came first.
_CAME_FIRST = lazy(r",?\s(?:after|following)\s(?!that|this|which)[^,.;]{1,50}")
_MONTHS_PAY = lazy(
    rf"\b({any_of(MONTH_NUMBERS)})(?:'s)?\s(?:wages|pay|salary)\s(?:(?:was|were)\s)?due\son\s(?:the\s)?\Z"
)
_FROM_TODAY = ("last", "next", "this", "coming", "past", "gone", "before last")
_NOT_PAST = ("will", "scheduled", "open")


def resolve_relative(context: DateContext, index: int, phrase: DatePhrase, mention: DateMention) -> None:
    """Set the value of a relative date, or its problem if there is nothing to count from."""
    if phrase.kind == "weekday":
        _resolve_weekday(context, index, phrase, mention)
    elif phrase.kind == "easter":
        _resolve_easter(context, index, phrase, mention)
    elif phrase.kind == "span":
        _resolve_span(context, index, phrase, mention)
    else:
        _resolve_offset(context, index, phrase, mention)
    if mention.value is None:
        words = context.source.quote(phrase)
        missing = "the document has no date" if mention.basis == "from_today" else "no exact date precedes it"
        mention.problem = f'"{words}" cannot be placed: {missing}.'


def _set(context: DateContext, phrase: DatePhrase, mention: DateMention, day: date, *others: date) -> None:
    mention.value = day.isoformat()
    mention.other_readings = tuple(other.isoformat() for other in sorted({*others} - {day}))
    if mention.other_readings:
        mention.problem = f'"{context.source.quote(phrase)}" does not fix one day.'


def _base(context: DateContext, index: int, phrase: DatePhrase) -> int | None:
    earlier = context.earlier(index)
    if phrase.names:
        stem = phrase.names[:6]
        return next((i for i in earlier if stem in context.clause_before(i)), None)
    if phrase.pointer == "former":
        return earlier[1] if len(earlier) > 1 else None
    # Counting past a date that could not be placed would count from the wrong one.
    if index and context.phrases[index - 1] is not context.dateline and not context.mentions[index - 1].value:
        return None
    if len(earlier) > 1 and not context.same_sentence(earlier[0], index):
        is_aside = context.is_bracketed_aside(earlier[0])
        return earlier[1] if is_aside and context.same_sentence(earlier[1], earlier[0]) else earlier[0]
    return earlier[0] if earlier else None


def _resolve_offset(context: DateContext, index: int, phrase: DatePhrase, mention: DateMention) -> None:
    offset = phrase.offset or Period()
    if phrase.kind == "from_today":
        mention.basis = "from_today"
        today = context.heard or context.written
        starts = [today] if today else []
    else:
        mention.basis, mention.offset = "from_mention", None if phrase.is_working else offset
        base = _base(context, index, phrase)
        if base is None:
            return
        mention.base = context.mentions[base]
        value = mention.base.value or ""
        if len(value) == 4:
            return
        starts = [*bounds_of(value), *map(date.fromisoformat, mention.base.other_readings)]
    if starts and phrase.is_working:
        days = [add_working_days(start, offset.days) for start in starts]
        mention.offset = Period(days=(days[0] - starts[0]).days) if mention.base else None
        _set(context, phrase, mention, *days)
    elif starts:
        days = [step.after(start) for step in (offset, *(phrase.loose or ())) for start in starts]
        _set(context, phrase, mention, days[0], min(days), max(days))


def _resolve_weekday(context: DateContext, index: int, phrase: DatePhrase, mention: DateMention) -> None:
    weekday, pointer, today = phrase.weekday or 0, phrase.pointer, context.today
    base = _base(context, index, phrase)
    if base is not None and len(context.value(base)) < 10:
        base = None
    in_story = base is not None and (not today or context.same_sentence(base, index) or pointer == "the")
    if pointer not in _FROM_TODAY and (in_story or pointer not in ("", "the")):
        mention.basis = "from_mention"
        if base is None:
            return
        start = context.day(base)
        ahead = (weekday - start.weekday()) % 7
        if pointer in ("previous", "preceding"):
            ahead -= 7
        elif pointer == "following":
            ahead = ahead or 7
        day = start + timedelta(ahead)
        is_recent = today is not None and not pointer and (today - start).days < 14
        if not (today and is_recent and day > today):
            mention.base, mention.offset = context.mentions[base], Period(days=ahead)
            others = [today - timedelta((today.weekday() - weekday) % 7)] if today and not pointer else []
            _set(context, phrase, mention, day, *([] if is_recent else others))
            return
    mention.basis = "from_today"
    if today:
        _set(context, phrase, mention, *_weekday_from_today(context, phrase, today))


def _weekday_from_today(context: DateContext, phrase: DatePhrase, today: date) -> list[date]:
    weekday, pointer, week = phrase.weekday or 0, phrase.pointer, timedelta(7)
    this_week = today + timedelta(weekday - today.weekday())
    past = this_week if this_week < today else this_week - week
    coming = this_week if this_week > today else this_week + week
    if phrase.offset:
        if this_week == today and phrase.loose:
            return [phrase.offset.after(today)]
        return [step.after(past if pointer == "past" else coming) for step in phrase.loose or [phrase.offset]]
    if pointer == "gone":
        return [past]
    if phrase.unit == "week":
        return [this_week + week * STEPS.get(pointer, 0)]
    if pointer == "before last":
        return [past - week]
    if pointer in ("last", "past"):
        # Said on a Wednesday, "last Monday" often skips the one just gone.
        return [past, past - week] if past == this_week and (today - past).days <= 2 else [past]
    if pointer == "next":
        return [coming, coming + week] if coming == this_week else [coming]
    tense = tense_of(context.source, phrase)
    if pointer == "coming" or tense in _NOT_PAST or (pointer == "this" and tense != "past"):
        return [today, coming] if this_week == today else [coming]
    return [past, today] if this_week == today else [past]


def _resolve_span(context: DateContext, index: int, phrase: DatePhrase, mention: DateMention) -> None:
    step = STEPS.get(phrase.pointer, 0)
    if phrase.pointer in _FROM_TODAY:
        mention.basis, start = "from_today", context.written
    else:
        base = _base(context, index, phrase)
        mention.basis, start = "from_mention", None
        needs = {"year": 4, "week": 10}.get(phrase.unit, 7)
        if base is not None and len(context.value(base)) >= needs:
            mention.base, start = context.mentions[base], context.day(base)
    if start is None:
        return
    if phrase.unit == "year":
        mention.value = str(start.year + step)
    elif phrase.unit == "month":
        mention.value = Period(months=step).after(start).isoformat()[:7]
    elif phrase.unit == "week":
        monday = start + timedelta(7 * step - start.weekday())
        _set(context, phrase, mention, monday, monday + timedelta(6))
    else:
        season = Period(months=3, days=-1)
        firsts = [date(start.year + years, SEASONS[phrase.unit], 1) for years in range(-2, 2)]
        if step < 0:
            first = max(day for day in firsts if season.after(day) < start)
        elif step > 0:
            first = min(day for day in firsts if day > start)
        else:
            first = min(firsts, key=lambda day: abs((start - day).days - 45))
        _set(context, phrase, mention, first, season.after(first))


def _month_in_clause(context: DateContext, index: int) -> int | None:
    """The month of "the March wages due on the 31st", where the day is late enough to be in it."""
    phrase = context.phrases[index]
    named = context.source.before(_MONTHS_PAY, phrase.start, 50)
    return MONTH_NUMBERS[named[1]] if named and (phrase.day or 0) >= 20 else None


def resolve_day_only(context: DateContext, index: int) -> None:
    """Resolve "the 20th" to the next 20th after the date before it, or the last one before today."""
    phrase, mention = context.phrases[index], context.mentions[index]
    mention.basis = "month_inferred"
    number, today, source = phrase.day or 1, context.today, context.source
    is_ahead = tense_of(source, phrase) in _NOT_PAST
    base = next((i for i in context.earlier(index)[:1] if len(context.value(i)) > 4), None)
    if today and base is not None and (context.is_background(base) or phrase.pointer in _FROM_TODAY):
        base = None
    start = context.day(base) if base is not None else today
    if start is None:
        mention.problem = f'"{source.quote(phrase)}" has no month, and no date precedes it.'
        return

    def in_month(origin: date, months: int) -> tuple[int, int, int]:
        first = Period(months=months).after(origin.replace(day=1))
        return first.year, first.month, number

    def latest(end: date) -> tuple[int, int, int]:
        return in_month(end, -(number > end.day))

    if index in context.ceilings:
        options = [latest(context.ceilings[index])]
    elif phrase.pointer:
        options = [in_month(start, STEPS.get(phrase.pointer, 0))]
    elif base is not None and (month := _month_in_clause(context, index)):
        options = [in_month(start, (month - start.month + 6) % 12 - 6)]
    elif base is None:
        options = [in_month(start, number < start.day) if is_ahead else latest(start)]
    elif len(context.value(base)) == 10 and (
        context.looks_back(index) or _CAME_FIRST.fullmatch(source.text, context.floor(index), phrase.start)
    ):
        options = [latest(start)]
    else:
        options = [in_month(start, number < start.day)]
        is_future = today is not None and options[0] > (today.year, today.month, today.day)
        is_just_before = number < start.day <= number + 7 and not is_future
        if today and is_future and not is_ahead:
            options = [latest(today)]
        elif is_just_before and not context.is_sequel(index):
            options = [latest(start), *options]
        elif today and not is_ahead and not context.governs(base, index):
            is_running_on = 0 <= number - start.day <= 14 and (today - start).days < 100
            options += [] if is_running_on else [latest(today)]
    if phrase.weekday is not None:
        nearby = [*options, *(in_month(date(*options[0][:2], 1), months) for months in (-1, 1))]
        limit = today if today and not is_ahead else date.max
        days = [day for option in nearby if (day := day_or_none(*option)) and day <= limit]
        fitting = [(day.year, day.month, number) for day in days if day.weekday() == phrase.weekday]
        options = fitting[:1] or options
    days = [day for option in options if (day := day_or_none(*option))]
    if days:
        _set(context, phrase, mention, *days)
        if base is None or base in context.guessed:
            context.guessed.add(index)
    else:
        mention.problem = why_impossible(f"The {source.quote(phrase)}", *options[0])


def _resolve_easter(context: DateContext, index: int, phrase: DatePhrase, mention: DateMention) -> None:
    """With no year, it is the last one before the day of writing, unless the text gives other years."""
    offset, written = phrase.offset or Period(), context.written
    mention.basis = "written" if phrase.pointer.isdigit() else "from_today"
    if phrase.pointer.isdigit():
        year = int(phrase.pointer)
    elif written and phrase.pointer:
        year = written.year - (phrase.pointer == "last")
    elif (
        written
        and not context.is_decision
        and not any(context.phrases[i].year for i in context.earlier(index))
    ):
        is_ahead = offset.after(easter(written.year)) > written
        is_to_come = tense_of(context.source, phrase) in ("will", "scheduled")
        year = written.year + (not is_ahead) if is_to_come else written.year - is_ahead
    else:
        return
    mention.value = offset.after(easter(year)).isoformat()
