"""The day that notice is given, and the day that it runs out."""

import re
from dataclasses import replace
from datetime import date

from ...tdg.tags import Tag
from ...text.words import long_date
from ..drafts import Draft, Story, by_sentence
from ..sentences import DURATION, Sentence
from ..temporal.mentions import DurationMention
from .letters import letter_date
from .wording import derived, ends_it, is_summary, own_words


def tell_notice_from_ending(story: Story) -> None:
    """ "Dismissed on 1 March" is only the day of notice when the employment ran on after it."""
    latest = _latest_endings(story)
    notice_anywhere = any(_gives_notice(story, each) for each in story.sentences_with("notice", "garden"))
    for each in story.of("termination", "resignation", "dismissal_sent"):
        decided_only = each.event != "termination" or (
            Tag.TOLD in each.tags and Tag.EFFECTIVE not in each.tags
        )
        if not decided_only or Tag.STATUTORY in each.tags:
            continue
        bearing = [each.sentence.start, "last_day_worked", *([each.stance] if notice_anywhere else [])]
        runs_on = any(latest.get(key, date.min) > (each.first_day or date.max) for key in bearing)
        if is_summary(story, each):
            if each.event == "resignation":
                each.event, each.tags = "termination", each.tags | {Tag.RESIGNED}
        elif runs_on or (_on_notice(story, each) and not _paid_in_lieu(story)):
            each.event = "notice_given"
    _bring_forward(story)


def _latest_endings(story: Story) -> dict[int | str, date]:
    """The last day on which the employment ran: by stance, by event, and by the sentence that fixes it."""
    latest: dict[int | str, date] = {}
    claimed = min((each.first_day or date.max for each in story.of("claim_presented")), default=date.max)
    for each in story.of("termination", "last_day_worked"):
        # A "last day" after the claim is far more often the last day to make it.
        if each.event == "last_day_worked" and (each.first_day or date.min) >= claimed:
            continue
        is_fixed = {Tag.EFFECTIVE, Tag.PROSPECTIVE} & each.tags
        if each.first_day and (is_fixed or Tag.TOLD not in each.tags):
            for key in (each.stance, each.event, *([each.sentence.start] if is_fixed else [])):
                latest[key] = max(each.first_day, latest.get(key, date.min))
    return latest


def _gives_notice(story: Story, sentence: Sentence) -> bool:
    match = story.words.signal("on_notice").search(sentence.text)
    if not match or story.says("in_lieu", sentence):
        return False
    before = sentence.text[max(0, match.start() - 45) : match.start() + 6]
    return not (
        story.words.signal("not_notice_given").search(before)
        or re.search(r"\b(?:no|not|paid)\b|n't", before + match[0])
    )


def _on_notice(story: Story, draft: Draft) -> bool:
    if Tag.PROSPECTIVE in draft.tags or Tag.RANGE in draft.tags:
        return False
    if story.words.signal("on_notice").search(own_words(draft)):
        return _gives_notice(story, draft.sentence)
    following = story.sentence_after(draft.sentence)
    return bool(
        following and not following.dates and story.kind == "account" and _gives_notice(story, following)
    )


def _bring_forward(story: Story) -> None:
    """An ending that notice foretold is overtaken by an actual, earlier one that the text goes on to tell."""
    endings = story.of("termination")
    notices_beside = by_sentence(story.of("notice_given"))
    for each in endings:
        foretold = Tag.PROSPECTIVE in each.tags or notices_beside(each)
        if foretold and any(
            other.mention.start > each.mention.start
            and other.first_day and each.first_day and other.first_day < each.first_day
            and other.stance != "contended"
            and (Tag.TOLD in other.tags or is_summary(story, other)
                 or story.says("brought_forward", other.sentence))
            for other in endings
        ):  # fmt: skip
            each.stance, each.why = "rejected", "an earlier ending overtook it"


def _notice_length(story: Story, sentence: Sentence) -> DurationMention | None:
    """The length of the notice that a sentence says was given, not paid in lieu or merely owed."""
    if story.says("in_lieu", sentence):
        return None
    for position, duration in zip(sentence.positions(DURATION), sentence.durations, strict=False):
        text = sentence.text
        named = re.match(r"'?s?'? (?:\w+ ){0,2}notice(?! pay)", text[position + 1 :]) or re.search(
            r"notice(?: period| given §)?(?: of| is| was| being|:| which is|,| \()* ?$", text[:position]
        )
        owed = story.words.signal("not_notice_given").search(text, max(0, position - 45), position)
        if named and (not owed or "hereby give" in text):
            return duration
    return None


def _paid_in_lieu(story: Story) -> bool:
    return any(
        (match := story.words.signal("in_lieu").search(each.text))
        and not re.match(r" of (?:\w+ ){0,4}(?:holiday|annual leave|leave)", each.text[match.end() :])
        and not re.search(
            r"\b(?:not|no|balance|remainder|rest)\b|n't",
            each.text[max(0, match.start() - 30) : match.start()],
        )
        for each in story.sentences_with("lieu", "pilon", "instead of")
    )


def _occasion_of_notice(story: Story, sentences: list[Sentence]) -> list[Draft]:
    """ "Called in on § and handed a letter giving four weeks' notice": the sentence's only date."""
    return [
        each for each in story.of("other", "hearing", "correspondence", "correspondence_received")
        if each.exact and each.why is None and Tag.BOUND not in each.tags
        and any(each.sentence is sentence for sentence in sentences) and len(each.sentence.dates) == 1
        and re.search(r"\b(?:gave|giving|given) (?:\w+ ){0,2}¤", each.sentence.text)
        and _gives_notice(story, each.sentence) and not story.says("hypothetical", each.sentence)
    ][:1]  # fmt: skip


def derive_from_notice(story: Story) -> None:
    """Notice given as a length runs from the day after it is received (Wang v University of Keele)."""
    if story.of("termination"):
        return
    given = [
        each for each in story.of("notice_given", "notice_start") if each.exact and Tag.WEAK not in each.tags
    ]
    if _paid_in_lieu(story):
        for each in given:
            each.event, each.why = "termination", "notice was paid in lieu, not worked"
        return
    stated = [
        (each, length) for each in story.sentences_with("notice") if (length := _notice_length(story, each))
    ]
    if not stated or (story.of("last_day_worked") and not story.of("dismissal_received")):
        return
    received = [each for each in story.of("dismissal_received") if each.exact]
    starts = [each for each in given if each.event == "notice_start"]
    bases = starts or received or given or [each for each in story.of("dismissal_sent") if each.exact]
    if (
        not bases
        and story.kind == "letter"
        and any(ends_it(story, each) or story.says("giving_notice", each) for each in story.sentences)
    ):
        stated = [(each, length) for each, length in stated if not story.says("hypothetical", each)]
        bases = [draft for draft in [letter_date(story)] if draft and stated]
    bases = bases or _occasion_of_notice(story, [each for each, _ in stated])
    for base in bases:
        sentence, length = min(stated, key=lambda each: abs(each[0].start - base.sentence.start))
        if length.day_kind != "calendar" or not base.first_day or not length.period.fits(base.first_day):
            continue
        period, counted = length.period, "counted from the next day"
        if base.event == "notice_start":
            whole_days = period.weeks * 7 + period.days
            period, counted = replace(period, weeks=0, days=whole_days - 1), "counted from that day"
        why = f"notice of {length.period.words} on {long_date(base.first_day)}, {counted}"
        story.drafts.append(derived(base, sentence, period, why))
