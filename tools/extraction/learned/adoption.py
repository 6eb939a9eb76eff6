"""When the classifier's reading of a date is taken, and when the patterns' reading stands."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import partial
from itertools import chain

from ...tdg.tags import Tag
from ...text import grammar
from ...text.grammar import stem
from ..attachment.place import Attachment
from ..drafts import Draft, Story
from ..lexicon import Cue, Meaning
from ..sentences import clause_span
from ..stance import drafted
from ..story.employment import settle_employment
from ..story.sequence import LONGEST_CONCILIATION
from ..story.wording import DISMISSAL_EVENTS, ENDINGS
from .classifier import classifier
from .features import Dated, class_of, dated, describe
from .support import is_supported, sounds_short

# The least probability at which each event is taken. Conciliation adds time, so it needs more.
_ENOUGH = {
    "termination": 0.45,
    "last_day_worked": 0.6,
    "resignation": 0.55,
    "notice_given": 0.5,
    "dismissal_sent": 0.6,
    "dismissal_received": 0.5,
    "act_complained_of": 0.45,
    "deduction": 0.45,
    "acas_day_a": 0.6,
    "acas_day_b": 0.6,
    "claim_presented": 0.6,
}
_SURE = 0.8
# One more act or short payment can turn an answer into a question.
_ANOTHER = 0.6
_OVERRULES = 0.9
# An earlier date with this much support is kept as a rival, so that doubt ends in a question.
_RIVAL = 0.3
# With this much, a date is only remembered, in case a later one is no more than implied.
_COULD_END = 0.2
_OPEN_TO_DOUBT = ("other", "adverse_treatment")
_OPEN = (
    "other", "hearing", "correspondence", "correspondence_received", "misconduct", "pay_day", "payment",
    "amendment", "absence", "employment", "paperwork", "other_application",
)  # fmt: skip
_FIRM = ("employment_start", "earlier_employment", "stated_deadline", *ENDINGS, "notice_given")
_LONGEST_NOTICE = timedelta(days=200)


@dataclass(eq=False)
class _Reading:
    dated: Dated
    event: str
    chance: float

    @property
    def day(self) -> date:
        return self.dated.first.first_day or date.min


def read_by_likeness(story: Story) -> None:
    """Give an event to each date that the patterns left open, where the classifier is sure enough."""
    if story.kind == "instrument":
        return
    dates = dated(story)
    readings: list[_Reading] = []
    for each, features in zip(dates, describe(story, dates), strict=True):
        chances = classifier().chances(features)
        for draft in each.drafts:
            draft.chance = chances.get(class_of(draft.event))
        if chances["termination"] >= _COULD_END and each.first.event in _OPEN_TO_DOUBT:
            each.first.tags.add(Tag.COULD_END)
        event = max(_ENOUGH, key=lambda name: chances[name])
        if chances[event] >= _RIVAL and _is_open(each, event, chances[event]):
            readings.append(_Reading(each, event, chances[event]))
    plain = (
        _by_patterns_alone(story) if any(reading.event in DISMISSAL_EVENTS for reading in readings) else story
    )
    taken: list[_Reading] = []
    for reading in sorted(readings, key=lambda reading: -reading.chance):
        rival = reading.event == "termination" and any(
            other.event == reading.event and other.day > reading.day and other.chance < _SURE
            for other in taken
        )
        if (reading.chance < _ENOUGH[reading.event] and not rival) or not is_supported(
            story, reading.dated.first, reading.event
        ):
            continue
        draft = _draft(story, reading)
        if rival or _fits(story, plain, draft, reading):
            _replace(story, reading.dated, draft)
            taken.append(reading)


def _by_patterns_alone(story: Story) -> Story:
    """A copy in which the end of employment is settled with no help from the classifier."""
    plain = replace(story, drafts=[replace(draft, tags=set(draft.tags)) for draft in story.drafts], notes=[])
    settle_employment(plain)
    return plain


def _is_open(each: Dated, event: str, chance: float) -> bool:
    first = each.first
    if not first.first_day or Tag.BOUND in first.tags or first.event == "document_date":
        return False
    if any(class_of(draft.event) == event or not draft.happened for draft in each.drafts):
        return False
    # A frame that says a date is of no account is as firm as one that gives it an event.
    if any(draft.how == "frame" or draft.event in _FIRM for draft in each.drafts):
        return False
    if event in DISMISSAL_EVENTS and any(
        draft.event in ("payment", "paperwork", "pay_day", "misconduct") for draft in each.drafts
    ):
        return False
    return chance >= _OVERRULES or all(draft.event in _OPEN for draft in each.drafts)


def _fits(story: Story, plain: Story, draft: Draft, reading: _Reading) -> bool:
    """Whether the reading sits with what is already known, rather than quarrelling with it."""
    day, written = reading.day, story.scan.written
    if written and day > written and draft.event not in ("termination", "last_day_worked"):
        return False
    if draft.event in ("acas_day_a", "acas_day_b"):
        return _fits_conciliation(story, draft, day)
    if draft.event == "pay_day":
        return not any(story.each_of("deduction")) and all(
            other.event != "pay_day" for other in reading.dated.drafts
        )
    if draft.event in ("deduction", "adverse_treatment"):
        others = any(story.each_of(draft.event, reading.event))
        return not others or (reading.chance >= _ANOTHER and draft.exact)
    if not draft.exact and reading.chance < _SURE:
        return False
    if draft.event in ENDINGS:
        return _fits_ending(story, plain, draft, reading)
    if draft.event == "dismissal_received":
        # Taken alone, the day of reading would hide the earlier day of writing.
        earlier = chain(_firm(plain, "dismissal_sent", "termination"), _firm(story, "dismissal_sent"))
        return any(earlier) or not any(story.each_of("correspondence"))
    return not any(_firm(story, draft.event))


def _firm(story: Story, *events: str) -> Iterator[Draft]:
    return (draft for draft in story.each_of(*events) if draft.exact and Tag.WEAK not in draft.tags)


def _known_endings(story: Story, plain: Story, event: str) -> Iterator[Draft]:
    yield from _firm(plain, "termination", "last_day_worked", "dismissal_sent", "dismissal_received")
    yield from (draft for draft in _firm(story, event) if Tag.LEARNED in draft.tags)
    if event == "resignation":
        yield from _firm(plain, "resignation")


def _fits_ending(story: Story, plain: Story, draft: Draft, reading: _Reading) -> bool:
    known = partial(_known_endings, story, plain, draft.event)
    if not any(known()):
        return True
    if draft.event != "termination":
        return False
    if draft.party and all(other.stance == "contended" for other in known()):
        return True
    # Employment can run on after the last shift, or after a dismissal on notice.
    return (
        reading.chance >= _SURE
        and all(_could_run_until(other, reading.day) for other in known())
        and any(story.says("on_notice", sentence) for sentence in story.sentences_with("notice", "garden"))
    )


def _could_run_until(ending: Draft, day: date) -> bool:
    if ending.base or not ending.first_day or not ending.first_day < day < ending.first_day + _LONGEST_NOTICE:
        return False
    return ending.event != "termination" or (Tag.TOLD in ending.tags and Tag.EFFECTIVE not in ending.tags)


def _fits_conciliation(story: Story, draft: Draft, day: date) -> bool:
    """Each end of conciliation is taken once, and only within reach of the other."""
    if not draft.exact or not story.names_conciliation:
        return False
    starts, ends = (
        [other.first_day for other in story.of(event) if other.first_day and Tag.WEAK not in other.tags]
        for event in ("acas_day_a", "acas_day_b")
    )
    if draft.event == "acas_day_b":
        in_reach = not starts or timedelta() <= day - min(starts) <= LONGEST_CONCILIATION
        awaited = story.says_anywhere("no_certificate")
        return in_reach and not awaited and all(day < end for end in ends)
    if not ends:
        return not starts
    return day <= min(ends) <= day + LONGEST_CONCILIATION and all(start > min(ends) for start in starts)


def _draft(story: Story, reading: _Reading) -> Draft:
    first = reading.dated.first
    # What a decision merely recounts is not complained of, and binding weighs it less.
    event = "adverse_treatment" if reading.event == "act_complained_of" else reading.event
    if event == "deduction" and not sounds_short(story, first):
        event = "pay_day"
    cue = _telling_word(first, reading.event)
    link = Attachment(Meaning(event, frozenset({Tag.LEARNED})), cue, cue.start, "learned")
    draft = drafted(story, first.sentence, first.mention, first.position, link)
    draft.chance = reading.chance
    if event == "adverse_treatment":
        draft.tags |= first.tags & {Tag.COULD_END}
    return draft


def _telling_word(draft: Draft, event: str) -> Cue:
    """The verb in the date's clause that says most for the event. Stance and subject are read from it."""
    text = draft.sentence.text
    verbs = grammar.VERB.finditer(text, *clause_span(text, draft.position))
    weights = {verb.span(): classifier().weight(f"word:{stem(verb[0])}", event) for verb in verbs}
    span = max(weights, key=lambda each: weights[each], default=(draft.position, draft.position + 1))
    return Cue(*span, Meaning(event), "verb")


def _replace(story: Story, old: Dated, draft: Draft) -> None:
    """A meeting or letter stays, as the occasion of the event."""
    kept = [other for other in old.drafts if story.words.vocabulary.events[other.event].setting]

    if draft.event == "termination" and kept:
        draft.tags |= {Tag.SPOKEN if kept[0].event == "hearing" else Tag.IN_WRITING, Tag.TOLD}
    elif draft.event == "termination" and re.search(r"\b(?:e-?mailed|texted|messaged|wrote)\b", draft.clause):
        draft.tags |= {Tag.IN_WRITING, Tag.TOLD}
    if draft.event.startswith("dismissal_") and story.says("confirming", draft.sentence):
        draft.tags.add(Tag.CONFIRMING)
    at = story.drafts.index(old.first)
    story.drafts[at : at + len(old.drafts)] = [*kept, draft]
