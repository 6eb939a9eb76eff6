"""Handle dates that the text itself corrects, moves, disputes or quotes from another day."""

import re
from collections import Counter
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

from ...periods import Period
from ...tdg.tags import Tag
from ...text.patterns import lazy
from ...text.words import long_date
from ..drafts import DraftFact, ReaderState
from ..sentences import normalise
from ..stance import party_in
from .wording import ENDINGS

_CAN_START_TIME = (*ENDINGS, "act_complained_of", "adverse_treatment", "deduction")
_MINE = lazy(r"\b(?:me|mine|i)(?: was| too| followed| next)*,?(?: on)?(?: the)?$")
_THEIRS = lazy(r"(?:,|:| -) (?:him|her|his|hers|them|he|she)(?: was)?(?: on)? $")
_PASTED_LETTER = lazy(r"\s*(?:[^\n]{0,60}\n\s*){0,6}?(?i:dear|hi|hello)\b")
# "On § he rang and said I was dismissed from today".
_REPORTED_TODAY = lazy(r"^(?:on )?§[^§]*\b(?:says?|said|told|tells?)\b[^§,;]*\b(?:from|as of) $")
_ANSWERS = lazy(r"[?.] (?:a|answer)[.:] ")
_NOT_UNTIL = lazy(
    r"(?:\b(?:no|not|nothing|never)\b|n't)[^§;]{0,60} (?:until|till) $|\bonly (?:\w+ ){1,4}on $"
)
_BEFORE_AN_ENDING = ("hearing", "misconduct", "adverse_treatment", "notice_given")
_USUAL_WAIT = timedelta(days=100)
_SAME_EPISODE = timedelta(days=60)


def apply_revisions(state: ReaderState) -> None:
    """Apply the text's own corrections, rival dates and changes of leaving date."""
    for earlier, later in pairwise(draft for draft in state.drafts if not _only_points_back(draft)):
        if earlier.event != "other" and 0 < later.mention.start - earlier.mention.end < 250:
            _read_pair(state, earlier, later)
    _supersede(state)


def _only_points_back(draft: DraftFact) -> bool:
    """Whether a date merely repeats another, as in "the email of that date"."""
    return draft.event == "correspondence" and draft.mention.basis == "from_mention"


def _read_pair(state: ReaderState, earlier: DraftFact, later: DraftFact) -> None:
    """Relabel a date that corrects or answers the one before it: "on §, sorry I mean §"."""
    between = normalise(state.document.prose[earlier.mention.end : later.mention.start])
    corrects = state.words.signal("corrects").search(between)
    # A witness who contradicts a question disputes it. Only a writer corrects their own date.
    is_own = corrects and corrects.end() == len(between) and not _ANSWERS.search(between)
    if is_own and later.event in ("other", earlier.event):
        later.copy_reading(earlier, "it corrects the date before it")
        earlier.stance, earlier.why = "rejected", "the writer corrected it"
    elif earlier.event not in _CAN_START_TIME:
        return
    elif _MINE.search(between) and _THEIRS.search(earlier.sentence.text, 0, earlier.position):
        later.copy_reading(earlier, "the event is named in the words before")
        earlier.event, earlier.why = "other", "it concerns someone else"
    elif earlier.stance == "contended" and later.event in ("other", "employment", "misconduct"):
        text = later.text_before
        if later.why is None and (
            state.words.signal("rival_date").search(text[-80:]) or _puts_it_later(state, text)
        ):
            later.copy_reading(earlier, "it answers the date before it")
            later.party = party_in(text, len(text), state.kind)


def _puts_it_later(state: ReaderState, words: str) -> bool:
    """Whether a party contends for a later date: "she says nothing was decided until §"."""
    return bool(_NOT_UNTIL.search(words) and state.words.has_any(words, "contended"))


def _supersede(state: ReaderState) -> None:
    """A leaving date that is moved, or that the writer comes back to put right, replaces the first."""
    endings = state.of("termination")
    for draft in endings:
        lead = state.document.prose[max(0, draft.sentence.start - 120) : draft.mention.start]
        edited = state.document.is_question and state.words.signal("revises").search(normalise(lead))
        if not draft.exact or draft.stance == "contended" or not (edited or Tag.MOVED in draft.tags):
            continue
        for other in endings:
            foretold = {Tag.PROSPECTIVE, Tag.EFFECTIVE} & other.tags and Tag.STATUTORY not in other.tags
            earlier = other.mention.start < draft.mention.start and other.first_day != draft.first_day
            if earlier and (other.sentence.end < draft.mention.start - 1 if edited else foretold):
                other.stance, other.why = "rejected", "a later passage changes it"


def flag_year_typos(state: ReaderState) -> None:
    """Flag an ending that is a year out from the events around it. Its value is not changed."""
    told = sorted((draft for draft in state.drafts if draft.exact), key=lambda draft: draft.mention.start)
    days = [draft.first_day or date.min for draft in told]
    counts = Counter(days)
    for at, draft in enumerate(told):
        if draft.event != "termination" or draft.mention.basis != "written" or draft.mention.problem:
            continue
        day = days[at]
        if counts[day] > 2:
            continue
        if _belongs_a_year_on(state, day):
            problem = f"{long_date(day)} is a year before the events that led to it. Check the year."
            readings = (Period(years=1).after(day).isoformat(),)
            draft.mention = replace(draft.mention, problem=problem, other_readings=readings)
            continue
        # The day is told twice at most, so a different one is within two places.
        before = [other for other in days[max(0, at - 2) : at] if other != day][-1:]
        after = [other for other in days[at : at + 3] if other != day][:1]
        if not (before and after):
            continue
        for meant in (Period(years=1).after(day), day - timedelta(days=365)):
            if before[0] <= meant <= after[0] <= before[0] + _SAME_EPISODE:
                problem = f"{long_date(day)} is a year away from the events around it. Check the year."
                draft.mention = replace(draft.mention, problem=problem)


def _belongs_a_year_on(state: ReaderState, day: date) -> bool:
    """The hearing or suspension comes just before the day's anniversary, and conciliation just after."""
    meant = Period(years=1).after(day)
    began = min(state.days_of("acas_day_a"), default=date.max)
    return timedelta() <= began - meant <= _USUAL_WAIT and any(
        draft.exact and timedelta() <= meant - (draft.first_day or date.min) <= _SAME_EPISODE
        for draft in state.each_of(*_BEFORE_AN_ENDING)
    )


def rebase_quoted_days(state: ReaderState) -> None:
    """Count "today" in a quoted letter or speech from the date of that letter or speech."""
    prose, today = state.document.prose, state.asked_on
    if today is None:
        return
    dates = [
        mention for mention in state.scan.dates if mention.value and len(mention.value) == len("2000-01-01")
    ]
    for draft in state.drafts:
        mention = draft.mention
        if mention.basis != "from_today" or state.scan.part_at(mention.start) or mention not in dates:
            continue
        opened = max(prose.rfind(mark, 0, mention.start) for mark in '"“')
        quoted = len(re.findall('["“”]', prose[: mention.start])) % 2 == 1
        earlier = [other for other in dates if other.end < mention.start and other.basis != "from_today"]
        headed = [mention for mention in earlier if _PASTED_LETTER.match(prose, mention.end)]
        in_letter = headed and not re.search(
            r"(?im)[\"”]\s*$|^yours\b|^(?:kind )?regards", prose[headed[-1].end : mention.start]
        )
        spoken = [mention for mention in earlier if quoted and opened - 200 < mention.start < opened]
        if _REPORTED_TODAY.search(draft.sentence.text, 0, draft.position):
            spoken = [mention for mention in earlier if mention.start >= draft.sentence.start]
        if base := headed[-1] if in_letter else spoken[-1] if spoken else None:
            shift = date.fromisoformat(base.value or "") - today
            mention.value = (date.fromisoformat(mention.value or "") + shift).isoformat()
            mention.basis = "from_mention"
        elif quoted and draft.event in ENDINGS:
            mention.problem = "The quoted words count from the day they were written, which is not given."
