"""Read when notice was given and how long it was. `tdg/notice.py` works out when it expires."""

import re
from datetime import date

from ...tdg.notice import notice_expiry
from ...tdg.tags import Tag
from ..drafts import DraftFact, ReaderState, by_sentence
from ..sentences import DURATION, ParsedSentence
from ..temporal.mentions import DurationMention
from .letters import letter_date
from .wording import derive_draft, find_ending_words, is_summary, own_words


def tell_notice_from_ending(story: ReaderState) -> None:
    """ "Dismissed on 1 March" is only the day of notice when the employment ran on after it."""
    latest = _latest_endings(story)
    notice_anywhere = any(
        _gives_notice(story, sentence) for sentence in story.sentences_with("notice", "garden")
    )
    for draft in story.of("termination", "resignation", "dismissal_sent"):
        decided_only = draft.event != "termination" or (
            Tag.TOLD in draft.tags and Tag.EFFECTIVE not in draft.tags
        )
        if not decided_only or Tag.STATUTORY in draft.tags:
            continue
        bearing = [draft.sentence.start, "last_day_worked", *([draft.stance] if notice_anywhere else [])]
        runs_on = any(latest.get(key, date.min) > (draft.first_day or date.max) for key in bearing)
        if is_summary(story, draft):
            if draft.event == "resignation":
                draft.event, draft.tags = "termination", draft.tags | {Tag.RESIGNED}
        elif runs_on or (_on_notice(story, draft) and not _paid_in_lieu(story)):
            draft.event = "notice_given"
    _bring_forward(story)


def _latest_endings(story: ReaderState) -> dict[int | str, date]:
    """The last day on which the employment ran: by stance, by event, and by the sentence that fixes it."""
    latest: dict[int | str, date] = {}
    claimed = min((draft.first_day or date.max for draft in story.of("claim_presented")), default=date.max)
    for draft in story.of("termination", "last_day_worked"):
        # A "last day" after the claim is far more often the last day to make it.
        if draft.event == "last_day_worked" and (draft.first_day or date.min) >= claimed:
            continue
        is_fixed = {Tag.EFFECTIVE, Tag.PROSPECTIVE} & draft.tags
        if draft.first_day and (is_fixed or Tag.TOLD not in draft.tags):
            for key in (draft.stance, draft.event, *([draft.sentence.start] if is_fixed else [])):
                latest[key] = max(draft.first_day, latest.get(key, date.min))
    return latest


def _gives_notice(story: ReaderState, sentence: ParsedSentence) -> bool:
    match = story.words.signal("on_notice").search(sentence.text)
    if not match or story.says("in_lieu", sentence):
        return False
    before = sentence.text[max(0, match.start() - 45) : match.start() + 6]
    return not (
        story.words.signal("not_notice_given").search(before)
        or re.search(r"\b(?:no|not|paid)\b|n't", before + match[0])
    )


def _on_notice(story: ReaderState, draft: DraftFact) -> bool:
    if Tag.PROSPECTIVE in draft.tags or Tag.RANGE in draft.tags:
        return False
    if story.words.signal("on_notice").search(own_words(draft)):
        return _gives_notice(story, draft.sentence)
    following = story.sentence_after(draft.sentence)
    return bool(
        following and not following.dates and story.kind == "account" and _gives_notice(story, following)
    )


def _bring_forward(story: ReaderState) -> None:
    """An ending that notice foretold is overtaken by an actual, earlier one that the text goes on to tell."""
    endings = story.of("termination")
    notices_beside = by_sentence(story.of("notice_given"))
    for draft in endings:
        foretold = Tag.PROSPECTIVE in draft.tags or notices_beside(draft)
        if foretold and any(
            other.mention.start > draft.mention.start
            and other.first_day and draft.first_day and other.first_day < draft.first_day
            and other.stance != "contended"
            and (Tag.TOLD in other.tags or is_summary(story, other)
                 or story.says("brought_forward", other.sentence))
            for other in endings
        ):  # fmt: skip
            draft.stance, draft.why = "rejected", "an earlier ending overtook it"


def _notice_length(story: ReaderState, sentence: ParsedSentence) -> DurationMention | None:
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


def _paid_in_lieu(story: ReaderState) -> bool:
    return any(
        (match := story.words.signal("in_lieu").search(sentence.text))
        and not re.match(r" of (?:\w+ ){0,4}(?:holiday|annual leave|leave)", sentence.text[match.end() :])
        and not re.search(
            r"\b(?:not|no|balance|remainder|rest)\b|n't",
            sentence.text[max(0, match.start() - 30) : match.start()],
        )
        for sentence in story.sentences_with("lieu", "pilon", "instead of")
    )


def _occasion_of_notice(story: ReaderState, sentences: list[ParsedSentence]) -> list[DraftFact]:
    """ "Called in on § and handed a letter giving four weeks' notice": the sentence's only date."""
    return [
        draft for draft in story.of("other", "hearing", "correspondence", "correspondence_received")
        if draft.exact and draft.why is None and Tag.BOUND not in draft.tags
        and any(draft.sentence is sentence for sentence in sentences) and len(draft.sentence.dates) == 1
        and re.search(r"\b(?:gave|giving|given) (?:\w+ ){0,2}¤", draft.sentence.text)
        and _gives_notice(story, draft.sentence) and not story.says("hypothetical", draft.sentence)
    ][:1]  # fmt: skip


def derive_from_notice(story: ReaderState) -> None:
    """Add the end of employment that one text's notice leads to, if it states no other."""
    if story.of("termination"):
        return
    given = [
        draft
        for draft in story.of("notice_given", "notice_start")
        if draft.exact and Tag.WEAK not in draft.tags
    ]
    if _paid_in_lieu(story):
        for other in given:
            other.event, other.why = "termination", "notice was paid in lieu, not worked"
        return
    stated = [
        (sentence, length)
        for sentence in story.sentences_with("notice")
        if (length := _notice_length(story, sentence))
    ]
    if not stated or (story.of("last_day_worked") and not story.of("dismissal_received")):
        return
    received = [draft for draft in story.of("dismissal_received") if draft.exact]
    starts = [draft for draft in given if draft.event == "notice_start"]
    bases = starts or received or given or [draft for draft in story.of("dismissal_sent") if draft.exact]
    if (
        not bases
        and story.kind == "letter"
        and any(
            find_ending_words(story, sentence) or story.says("giving_notice", sentence)
            for sentence in story.sentences
        )
    ):
        stated = [
            (sentence, length) for sentence, length in stated if not story.says("hypothetical", sentence)
        ]
        bases = [draft for sentence, _ in stated[:1] if (draft := letter_date(story, sentence))]
    bases = bases or _occasion_of_notice(story, [sentence for sentence, _ in stated])
    for base in bases:
        sentence, length = min(stated, key=lambda each: abs(each[0].start - base.sentence.start))
        if length.day_kind != "calendar" or not base.first_day:
            continue
        if end := notice_expiry(base.first_day, length.period, first_day_counts=base.event == "notice_start"):
            story.drafts.append(derive_draft(base, sentence, end.offset, end.working))
