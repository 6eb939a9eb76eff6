"""Resolve date phrases to ISO values."""

from datetime import date, timedelta

from ...text.patterns import lazy
from .context import DateContext
from .mentions import DateMention, DatePhrase, day_or_none, day_within, why_impossible, why_wrong_weekday
from .offsets import resolve_day_only, resolve_relative
from .years import choose_year, find_ceilings, last_occurrence, next_occurrence

_SHARES_YEAR = lazy(
    r"(?:,?\s(?:and|to|till?|until|or|through(?:\sto)?|up\sto)\s|\s?[-&,/]\s?)(?:the\s)?(?:(?:early|mid|late)[-\s])?"
)


def resolve_dates(context: DateContext) -> None:
    """Fill in each mention's value, with a second pass if a guessed year breaks the order of events."""
    _share_years(context)
    _resolve_all(context)
    if context.today and context.guessed and (ceilings := find_ceilings(context)):
        context.ceilings = ceilings
        context.guessed.clear()
        context.mentions[:] = [DateMention(phrase.start, phrase.end, None) for phrase in context.phrases]
        _resolve_all(context)


def _resolve_all(context: DateContext) -> None:
    """Dates written in full go first, so that the rest can lean on those after them too."""
    phrases, mentions = context.phrases, context.mentions
    for index, phrase in enumerate(phrases):
        if phrase.is_mistyped:
            mentions[index].problem = f"{context.source.quote(phrase)} is not a date: the year is mistyped."
        elif phrase.year and (context.is_question or not phrase.end_without_year):
            _fill(context, index, [phrase.year])
            _count_on(context, index)
    for index, (phrase, mention) in enumerate(zip(phrases, mentions, strict=True)):
        if mention.value is None and mention.problem is None:
            try:
                _infer(context, index)
                _count_on(context, index)
            except (ValueError, OverflowError):
                mention.value, mention.other_readings = None, ()
                mention.problem = f'"{context.source.quote(phrase)}" falls outside the calendar.'
            if mention.base and any(
                mentions[i] is mention.base for i in context.earlier(index) if i in context.guessed
            ):
                context.guessed.add(index)
        _check_weekday(phrase, mention)


def _share_years(context: DateContext) -> None:
    """In "18 December to 9 January 2026", the year at the end serves both."""
    phrases = context.phrases
    for index in range(len(phrases) - 2, -1, -1):
        phrase, following = phrases[index], phrases[index + 1]
        if phrase.year or phrase.pointer or not (phrase.month and following.month):
            continue
        if not _SHARES_YEAR.fullmatch(context.source.text, phrase.end, following.start):
            continue
        if following.year:
            wraps = (phrase.month, phrase.day or 0) > (following.month, following.day or 31)
            is_list = phrase.month == following.month and bool(
                {"and", "or"} & set(context.source.text[phrase.end : following.start].split())
            )
            phrase.year = following.year - (wraps and not is_list)
        elif following.unit == "year" and phrase.month <= following.month:
            phrase.pointer, phrase.unit = following.pointer, following.unit


def _infer(context: DateContext, index: int) -> None:
    phrase, mention = context.phrases[index], context.mentions[index]
    if phrase.kind != "calendar":
        resolve_relative(context, index, phrase, mention)
    elif phrase.year:
        _fill(context, index, _short_or_inferred_year(context, index, phrase.year))
    elif _agrees_with_gloss(context, index):
        mention.basis = "year_inferred" if phrase.month else "month_inferred"
    elif phrase.month is None:
        resolve_day_only(context, index)
    else:
        mention.basis = "year_inferred"
        is_possible = day_or_none(2000, phrase.month, 1 if phrase.day is None else phrase.day)
        _fill(context, index, choose_year(context, index) if is_possible else [])


def _short_or_inferred_year(context: DateContext, index: int, short: int) -> list[int]:
    """The 20 of "on 9 May 20 the claimant" is a year, or a line number from the margin."""
    inferred = choose_year(context, index)
    if not inferred or short in inferred:
        return [short]
    if abs(short - inferred[0]) <= 1:
        return [short, *inferred]
    mention = context.mentions[index]
    mention.basis, mention.end = "year_inferred", context.phrases[index].end_without_year or mention.end
    return [*inferred, short] if short > inferred[0] - 3 else inferred


def _agrees_with_gloss(context: DateContext, index: int) -> bool:
    """Take the month and year of "the 11th" from the "a day earlier" beside it."""
    phrase = context.phrases[index]
    if not phrase.gloss or phrase.day is None:
        return False
    glossed = DateMention(0, 0, None)
    resolve_relative(context, index, phrase.gloss, glossed)
    if not glossed.value or len(glossed.value) < 10:
        return False
    day = date.fromisoformat(glossed.value)
    if phrase.month and phrase.gloss.loose and phrase.gloss.kind == "from_today":
        # "Two years ago, on 3 May" is the 3 May nearest to then.
        near = min(
            last_occurrence(phrase, day), next_occurrence(phrase, day), key=lambda option: abs(option - day)
        )
        if near.day == phrase.day and near <= (context.written or near):
            mention = context.mentions[index]
            mention.value = near.isoformat()
            if abs(near - day).days > 120:
                other = last_occurrence(phrase, day) if near > day else next_occurrence(phrase, day)
                mention.other_readings = (other.isoformat(),)
                mention.problem = f"No year is given, so this could be in {near.year} or {other.year}."
            return True
    if day.day != phrase.day or phrase.month not in (None, day.month):
        return False
    context.mentions[index].value = glossed.value
    if not glossed.base or glossed.base.basis != "written":
        context.guessed.add(index)
    return True


def _fill(context: DateContext, index: int, years: list[int]) -> None:
    phrase, mention = context.phrases[index], context.mentions[index]
    month, day = phrase.month, phrase.day
    year = years[0] if years else None
    if month is not None and day is not None and not day_or_none(2000 if year is None else year, month, day):
        mention.problem = why_impossible(context.source.quote(phrase), year, month, day)
        return
    if not years:
        mention.problem = f'"{context.source.quote(phrase)}" has no year, and nothing around it supplies one.'
        return
    if month is None:
        mention.value = str(years[0])
        return
    if phrase.within:
        day = day_within(years[0], month, *phrase.within)
    mention.value = f"{years[0]:04}-{month:02}" + ("" if day is None else f"-{day:02}")
    others = [day_or_none(year, month, day or 1) for year in years[1:]]
    if others:
        mention.problem = f"No year is given, so this could be in {years[0]} or {years[1]}."
    if phrase.rival:
        others.append(day_or_none(years[0], phrase.rival[1], phrase.rival[0]))
        mention.problem = phrase.problem
    mention.other_readings = tuple(other.isoformat() for other in others if other)


def _count_on(context: DateContext, index: int) -> None:
    """Finish a date that counts from a named day, now that its year is known."""
    phrase, mention = context.phrases[index], context.mentions[index]
    if not mention.value or (phrase.on_to is None and not phrase.spread):
        return
    days = [date.fromisoformat(value) for value in (mention.value, *mention.other_readings)]
    if phrase.on_to is not None:
        days = [day + timedelta((phrase.on_to - day.weekday()) % 7) for day in days]
    if phrase.spread:
        days = [day + timedelta(step) for day in days for step in (phrase.spread // 2, 0, phrase.spread)]
        mention.problem = f'"{context.source.quote(phrase)}" does not fix one day.'
    mention.value, mention.other_readings = days[0].isoformat(), tuple(day.isoformat() for day in days[1:])


def _check_weekday(phrase: DatePhrase, mention: DateMention) -> None:
    if phrase.kind != "calendar" or phrase.weekday is None or not mention.value:
        return
    day = date.fromisoformat(mention.value)
    if day.weekday() != phrase.weekday:
        nearest = day + timedelta((phrase.weekday - day.weekday() + 3) % 7 - 3)
        mention.other_readings = (*mention.other_readings, nearest.isoformat())
        mention.problem = why_wrong_weekday(day, phrase.weekday)
