"""Infer the year of a date that leaves it out."""

import re
from collections.abc import Callable
from datetime import date

from ...text.patterns import lazy
from .context import DateContext, Stage, Tense, has_past_verb, tense_of
from .mentions import DatePhrase, day_or_none
from .vocabulary import STEPS

_SOMEONE = lazy(r"\b(?:i|me|my|we|he|him|his|she|her|they|you|your|it|this|that|client|mr?s?|dated?)\b")
_THING_FROM = lazy(r"\ban?\s(?:[a-z]+\s){0,2}[a-z]+(?<!ed)\s(?:from|dated|dating\sfrom)\s\Z")

# A step that follows another by more than this says little about its year.
_LONGEST_WAIT = 200
_LONGEST_RUN_UP = 155


def next_occurrence(phrase: DatePhrase, start: date) -> date:
    """Return the first time that the phrase's day and month occur on or after `start`."""
    month, day = phrase.month or 1, phrase.day or 1
    start = start if phrase.day else start.replace(day=1)
    # 29 February keeps its place in a common year, to be flagged there and not moved four years.
    options = (
        day_or_none(year, month, day) or date(year, month, 28) for year in (start.year, start.year + 1)
    )
    return next(option for option in options if option >= start or option.year > start.year)


def last_occurrence(phrase: DatePhrase, end: date) -> date:
    """Return the last time that the phrase's day and month occur on or before `end`."""
    option = next_occurrence(phrase, date(end.year, 1, 1))
    return option if option <= end else next_occurrence(phrase, date(end.year - 1, 1, 1))


def choose_year(context: DateContext, index: int) -> list[int]:
    """The likeliest year, then any other that is plausible. Empty when nothing dates the text."""
    phrase = context.phrases[index]
    if phrase.pointer:
        return _year_from_pointer(context, index)
    if index in context.ceilings:
        return [last_occurrence(phrase, context.ceilings[index]).year]
    tense = tense_of(context.source, phrase)
    reference = _reference_date(context, index)
    today = context.today
    if tense == "none" and today and not context.is_question:
        tense = "open"
    if reference is not None:
        options = _options_near(context, index, reference, tense)
        if today:
            options = _weigh_against_today(context, index, reference, options, tense, today)
    elif context.written:
        options = _from_today(context, index, context.written, tense)
        context.guessed.add(index)
    else:
        return []
    years = list(dict.fromkeys(option.year for option in _prefer_stated_year(context, index, options)))
    fitting = _by_weekday(context, phrase, years, tense)
    if fitting != years:
        # The weekday has fixed the year, so other dates may lean on this one.
        context.guessed.discard(index)
    return fitting


def _prefer_stated_year(context: DateContext, index: int, options: list[date]) -> list[date]:
    """Of several years, the only one in which the text dates something to the same few days."""
    if len(options) < 2 or context.is_question:
        return options
    near = [*context.earlier(index), *context.later(index)]
    stated = [context.day(i) for i in near if context.phrases[i].year and context.phrases[i].day]
    echoed = [option for option in options if any(abs((option - day).days) <= 3 for day in stated)]
    return echoed if len(echoed) == 1 else options


def _year_from_pointer(context: DateContext, index: int) -> list[int]:
    """Return the year of "last September", "3 May this year" or "the following March"."""
    phrase = context.phrases[index]
    if phrase.pointer in ("last", "next", "this"):
        base = context.written
    else:
        base = next((context.day(i) for i in context.earlier(index)), None)
    if base is None:
        return []
    step = STEPS.get(phrase.pointer, 0)
    if phrase.unit == "year" or not step:
        return [base.year + step]
    if phrase.pointer == "last" and phrase.day and phrase.weekday is not None:
        return [last_occurrence(phrase, base).year]
    if step > 0:
        return [base.year + ((phrase.month or 1) <= base.month)]
    return [base.year - ((phrase.month or 1) >= base.month)]


def _reference_date(context: DateContext, index: int) -> int | None:
    """Pick the date to take the year from: in the same sentence if possible, and earlier if possible."""
    today = context.today

    def serves(i: int) -> bool:
        is_recent = today and (context.mentions[i].basis == "from_today" or context.day(i) > today)
        if i in context.guessed or is_recent:
            return False
        is_bare_year = len(context.value(i)) == 4
        if is_bare_year and not context.is_question and not context.same_sentence(i, index):
            return False
        return not (
            context.is_background(i) or _is_aside(context, i, index) or _is_flashback(context, i, index)
        )

    nearest = _nearest(context, index, serves)
    if nearest is None or not context.is_case_step(index) or context.is_case_step(nearest):
        return nearest
    # The steps of one case lie close together, whatever older matter is recited between them.
    steps = [i for i in context.around(index) if context.is_case_step(i) and serves(i)]
    if not steps or context.same_sentence(nearest, index):
        return nearest
    step = min(steps, key=lambda i: abs(i - index))
    is_far = abs((context.day(step) - context.day(nearest)).days) > 730
    if context.stage(index) == Stage.ENDING:
        wait = context.day(step) - last_occurrence(context.phrases[index], context.day(step))
        is_far = is_far and step > index and wait.days <= 125
    return step if is_far else nearest


def _is_flashback(context: DateContext, other: int, index: int) -> bool:
    """After "the course was back in 2023", a user's story resumes where it left off."""
    if not context.is_question or context.same_sentence(other, index) or context.is_case_step(other):
        return False
    is_under_way = any(context.is_case_step(i) for i in context.earlier(other))
    return is_under_way and context.looks_back(other)


def _is_aside(context: DateContext, other: int, index: int) -> bool:
    """Whether a user's old date is history ("I had an operation in 2019") and not the story's year."""
    today, source, phrase = context.today, context.source, context.phrases[other]
    if not (today and context.is_question and phrase.year):
        return False
    day = context.day(other)
    if (
        other > index
        and "\r" in source.text[context.phrases[index].end : phrase.start]
        and _is_unrelated(context, other)
    ):
        return True
    if not context.is_own_account or phrase.year >= today.year - 1:
        return False
    if context.is_case_step(other):
        return context.is_other_case(other)
    if phrase.month is None:
        is_apposed = other > index and context.phrases[other].start - context.phrases[index].end < 16
        is_remote = phrase.year < today.year - 2 or context.is_history(other)
        return is_remote and not (is_apposed or context.sets_the_year(other))
    own = context.phrases[index]
    if min(next_occurrence(own, day) - day, day - last_occurrence(own, day)).days <= 45:
        return False
    if other > index:
        return context.is_case_step(index)
    is_related = context.stage(other) is not None or context.could_be_related(other)
    return (today - day).days > 1095 and not (is_related or context.sets_the_year(other))


def _is_unrelated(context: DateContext, index: int) -> bool:
    """Whether a dated sentence tells of no one, and of nothing that happens in a case."""
    return not (
        context.stage(index) is not None
        or context.could_be_related(index)
        or context.sets_the_year(index)
        or _SOMEONE.search(context.sentence_around(index))
    )


def _nearest(context: DateContext, index: int, serves: Callable[[int], bool]) -> int | None:
    before = next((i for i in context.earlier(index) if serves(i)), None)
    if before is not None and context.same_sentence(before, index):
        return before
    after = next((i for i in context.later(index) if serves(i)), None)
    if before is None and after is None:
        return None if context.written else next(iter(context.earlier(index) or context.later(index)), None)
    if before is None or after is None:
        return after if before is None else before
    text, phrase = context.source.text, context.phrases[index]
    opens_paragraph = "\r" in text[context.phrases[before].end : phrase.start]
    shares_paragraph = "\r" not in text[phrase.end : context.phrases[after].start]
    return after if context.same_sentence(index, after) or (opens_paragraph and shares_paragraph) else before


def _options_near(context: DateContext, index: int, reference: int, tense: Tense) -> list[date]:
    """Return the likely days near the reference date. Narrative moves forward, with short steps back."""
    phrase, base = context.phrases[index], context.day(reference)
    if len(context.value(reference)) == 4:
        return [next_occurrence(phrase, base)]
    ahead, behind = next_occurrence(phrase, base), last_occurrence(phrase, base)
    gap_ahead, gap_behind = (ahead - base).days, (base - behind).days
    is_sequel = context.is_sequel(index)
    stage, other = context.stage(index) or Stage.START, context.stage(reference) or Stage.START
    precedes_step = Stage.ENDING <= stage < other and other >= Stage.ACAS and stage != Stage.APPEAL
    if stage == Stage.CLAIM and other == Stage.ENDING:
        options = [behind] if gap_behind <= 14 else [ahead]
    elif precedes_step or reference > index:
        # A job can end just after Acas is called, and a second certificate can follow the claim.
        options = [ahead] if gap_ahead <= 45 else [behind, ahead] if gap_ahead <= 120 else [behind]
    elif context.looks_back(index) and not is_sequel:
        options = [ahead] if gap_ahead <= 21 else [ahead, behind] if gap_ahead <= 90 else [behind]
    elif not context.written and tense in ("past", "none") and _heads_the_text(context, reference):
        # A date in a heading is most likely the day of writing, which the past comes before.
        options = [ahead, behind] if gap_ahead <= 90 else [behind] if gap_behind <= 183 else [behind, ahead]
    elif gap_behind <= 90 and tense != "will":
        options = [behind]
    elif gap_ahead <= 183 or is_sequel or tense in ("will", "scheduled"):
        options = [ahead]
    else:
        options = [ahead, behind]
    if context.written and (tense in ("past", "none") or context.is_decision) and tense != "will":
        options = [option for option in options if option <= context.written]
        return options or [last_occurrence(phrase, context.written)]
    return options


def _heads_the_text(context: DateContext, index: int) -> bool:
    """Whether the date closes a short line at the top that tells of no event."""
    phrase, source = context.phrases[index], context.source
    ends_line = source.text[phrase.end : phrase.end + 2].lstrip(").")[:1] in ("\n", "\r")
    is_event = context.stage(index) is not None or has_past_verb(source.lead_in(phrase.start))
    return index == 0 and phrase.start < 120 and bool(phrase.day) and ends_line and not is_event


def _only_describes(context: DateContext, index: int) -> bool:
    """Whether the date is a thing's and no step in the story: "I have a ticket from March 2017"."""
    is_related = context.stage(index) == Stage.ENDING or context.could_be_related(index)
    return not is_related and bool(context.source.before(_THING_FROM, context.phrases[index].start, 60))


def _weigh_against_today(
    context: DateContext, index: int, reference: int, options: list[date], tense: Tense, today: date
) -> list[date]:
    """Add or prefer the most recent year, if the reference date's year may no longer apply."""
    if tense == "will" or (tense == "scheduled" and (today - context.day(reference)).days < 365):
        return _from_today(context, index, today, tense)
    recent = last_occurrence(context.phrases[index], today)
    if recent <= options[0]:
        return options
    leaned_on = context.mentions[reference]
    if context.is_question and any(other[:4] > (leaned_on.value or "") for other in leaned_on.other_readings):
        # A year in doubt stays in doubt for the dates that lean on it.
        return [options[0], recent]
    is_far = abs((options[0] - context.day(reference)).days) > _LONGEST_WAIT
    is_apart = is_far and not context.same_sentence(reference, index)
    if is_apart and (today - recent).days <= 92 and _only_describes(context, reference):
        return [recent]
    if context.is_question and context.governs(reference, index):
        return options
    is_framed = (
        context.is_question and not context.phrases[reference].month and context.sets_the_year(reference)
    )
    if is_framed or context.same_sentence(reference, index):
        return options
    if context.is_question:
        return [options[0], *(option for option in options if options[0] < option < recent), recent]
    sentence = context.sentence_around(index)
    # A letter that addresses its reader about the last few weeks means this year's.
    is_news = (today - recent).days <= 31 and "you" in sentence and not context.is_case_step(reference)
    return [recent] if is_news else [recent, *options]


def _from_today(context: DateContext, index: int, today: date, tense: Tense) -> list[date]:
    phrase = context.phrases[index]
    past, coming = last_occurrence(phrase, today), next_occurrence(phrase, today)
    wait, age = (coming - today).days, (today - past).days
    earlier = context.earlier(index)
    previous = context.day(earlier[0]) if earlier else None
    follows_recent = previous is not None and past < previous and (coming - previous).days <= 125
    if tense == "will":
        return [past] if age <= 31 else [coming]
    if tense == "scheduled":
        is_next = previous is not None and past < previous <= today
        if wait <= 125 or (wait <= 190 and (is_next or "notice" in context.source.lead_in(phrase.start))):
            return [coming]
        return [past, coming] if wait <= 183 else [past]
    if follows_recent and _ends_notice(context, index, earlier[0]):
        return [coming]
    if tense == "open" and wait <= 45 and context.is_expected(index):
        return [coming]
    if (
        tense == "open"
        and 92 < wait <= 183
        and not context.is_question
        and context.stage(index) == Stage.ENDING
    ):
        return [past, coming]
    if tense == "open" and wait <= 92:
        return [coming] if follows_recent or not context.is_question else [past, coming]
    if earlier and context.is_background(earlier[0]) and previous:
        # "From 3 March 2025 to 8 July" may end in either year.
        gap = context.source.text[context.phrases[earlier[0]].end : phrase.start].split()
        if gap and gap[0] in ("to", "until", "till", "and", "-") and len(gap) <= 2:
            return [past, next_occurrence(phrase, previous)] if previous <= past else [past]
    if follows_recent and previous and earlier[0] in context.guessed and not context.is_background(index):
        return [coming] if _is_appeal_to_come(context, index, tense) else [past]
    return [past]


def _ends_notice(context: DateContext, index: int, previous: int) -> bool:
    """Whether the date ends notice still running: "given notice on 4 December, last day 29 January"."""
    before = context.clause_before(previous)
    is_notice = "notice" in before and not re.search(r"\b(?:no|without)\b", before)
    own = context.clause_before(index).rpartition(". ")[2]
    return is_notice and context.stage(index) == Stage.ENDING and not has_past_verb(own)


def _is_appeal_to_come(context: DateContext, index: int, tense: Tense) -> bool:
    """Whether an appeal is still ahead: "sacked on 10 December, appeal 5 January", said in December."""
    if context.stage(index) != Stage.APPEAL or context.looks_back(index):
        return False
    return tense != "past" or not has_past_verb(context.clause_before(index))


def _by_weekday(context: DateContext, phrase: DatePhrase, years: list[int], tense: Tense) -> list[int]:
    if phrase.weekday is None or phrase.day is None or phrase.month is None:
        return years
    for year in (*years, years[0] - 1, years[0] + 1):
        day = day_or_none(year, phrase.month, phrase.day)
        if not day or day.weekday() != phrase.weekday:
            continue
        if year in years or not context.written or day <= context.written:
            return [year]
        if tense != "past" and (day - context.written).days <= 183:
            return [year]
    return years


def find_ceilings(context: DateContext) -> dict[int, date]:
    """The latest day for each guessed date that has landed after a step which must follow it.

    "Sacked on 20 November, rang Acas on 10 February", said in December, began the year before.
    """
    ceilings: dict[int, date] = {}
    following: tuple[Stage, date] | None = None
    for index in reversed(range(len(context.phrases))):
        phrase, stage = context.phrases[index], context.stage(index)
        if stage is None or len(context.value(index)) < 7:
            continue
        day = context.day(index)
        is_open = index in context.guessed and phrase.kind == "calendar" and not phrase.pointer
        if is_open and following and stage <= following[0] and day > following[1]:
            limit = following[1]
            if phrase.month is None:
                if stage == Stage.ENDING < following[0] and (day - limit).days <= 31:
                    ceilings[index] = day = limit
            elif stage < following[0] or stage >= Stage.ACAS:
                earlier = last_occurrence(phrase, limit)
                longest = _LONGEST_RUN_UP if stage == Stage.RUN_UP else _LONGEST_WAIT
                if stage == Stage.START or (limit - earlier).days <= longest:
                    ceilings[index], day = limit, earlier
        is_flashback = context.looks_back(index) or context.gives_cause(index)
        if phrase.day is not None and stage >= Stage.RUN_UP and not is_flashback:
            following = (stage, day)
    return ceilings
