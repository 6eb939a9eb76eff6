"""Passes over the steps of a claim: conciliation and presentation."""

import re
from datetime import date

from ...tdg.tags import Tag
from ...text.patterns import lazy
from ..drafts import Draft, Story
from .acts import find_acts
from .sequence import LONGEST_CONCILIATION, fill_in_steps
from .series import settle_series

_NAMES_CONCILIATION = lazy(r"\b(?:acas|conciliat\w+|ecc?|day [ab]|lra|r\d{6})\b")
_FORMAL = lazy(r"conciliation|notif|\bec\b|day a")


def settle_procedure(story: Story) -> None:
    _tell_advice_from_notification(story)
    fill_in_steps(story)
    _set_aside_plans(story)
    _doubt_what_adds_time(story)
    _close_same_day_conciliation(story)
    _set_aside_rejected_claims(story)
    find_acts(story)
    _set_aside_the_proceedings(story)
    settle_series(story)


def _set_aside_the_proceedings(story: Story) -> None:
    """The day on which a tribunal found a dismissal, or an act was pleaded, is not the day it happened."""
    if story.kind != "decision" and not story.narrated:
        return
    claims = [each.first_day or date.max for each in story.of("claim_presented") if Tag.WEAK not in each.tags]
    for each in story.of("termination", "adverse_treatment", "act_complained_of"):
        text = each.sentence.text
        is_guess = each.event != "termination" and {Tag.INFERRED, Tag.LEARNED} & each.tags
        if (
            is_guess
            and claims
            and max(claims) < (each.first_day or date.min)
            and Tag.LAST_IN_SERIES not in each.tags
        ):
            each.event, each.why = "other", "it comes after the claim"
            continue
        opens = each.position < 50 and text.startswith(("on §", "at ", "following ", "after ", "by "))
        is_loose = each.event == "adverse_treatment" or {Tag.WEAK, Tag.SPOKEN, Tag.LEARNED} & each.tags
        if opens and is_loose and story.words.signal("in_the_proceedings").search(text, each.position):
            each.event, each.why = "ruling", "it is a step in the proceedings"


def _set_aside_plans(story: Story) -> None:
    today = story.document.written if story.document.is_question else None
    for each in story.of("acas_day_a", "acas_day_b", "claim_presented", "claim_sent"):
        if Tag.PROSPECTIVE in each.tags or (today and each.first_day and each.first_day > today):
            each.stance = "hypothetical"


def _doubt_what_adds_time(story: Story) -> None:
    """Only the claimant's own notification and first certificate pause the clock."""
    signal = story.words.signal
    theirs = [
        each for each in story.of("acas_day_a")
        if signal("employer_notified").search(each.sentence.text[: each.position].rpartition("§")[2])
    ]  # fmt: skip
    for each in theirs:
        each.event, each.why = "other", "it was the employer who went to Acas"
        story.notes.append("Conciliation that the employer starts does not pause the clock.")
    for each in story.of("acas_day_a", "acas_day_b"):
        before = each.sentence.text[: each.position]
        other = signal("another_notified").search(before)
        if other and not re.search(r"\b(?:i|me|we|mine|my own|claimant)\b(?!')", before):
            each.event, each.why = "other", "it is someone else's conciliation"
    for each in story.of("acas_day_b"):
        before = each.sentence.text[: each.position].rpartition("§")[2]
        if signal("awaited").search(before):
            each.stance = "hypothetical"
        elif signal("second_certificate").search(before) or _follows_a_return(story, each):
            each.tags.add(Tag.SECOND)
        elif theirs and not story.of("acas_day_a"):
            each.event, each.why = "other_certificate", "it was the employer who went to Acas"
    if story.document.is_question:
        _prefer_the_formal_start(story)


def _follows_a_return(story: Story, certificate: Draft) -> bool:
    """What is issued after going back to Acas is not the first certificate, whatever it is called."""
    day = certificate.first_day or date.min
    starts = [each for each in story.each_of("acas_day_a") if (each.first_day or date.max) <= day]
    return (
        len({each.first_day for each in starts}) > 1
        and story.says_anywhere("several_certificates")
        and all((each.first_day or date.max) >= day for each in story.each_of("acas_day_b"))
        and not re.search(r"\bfirst\b", certificate.sentence.text[: certificate.position].rpartition("§")[2])
    )


def _prefer_the_formal_start(story: Story) -> None:
    formal = [
        each.first_day or date.min
        for each in story.of("acas_day_a")
        if re.search(
            r"\b(?:formally|officially|actually|properly) \w+ed\b[^§]*$", each.sentence.text[: each.position]
        )
    ]
    for each in story.of("acas_day_a") if formal else ():
        if each.first_day and each.first_day < min(formal) and not _FORMAL.search(each.entity):
            each.event = "acas_advice"


def _tell_advice_from_notification(story: Story) -> None:
    """A call for advice is not Day A, and a certificate is Acas's only where conciliation is in view."""
    for each in story.of("acas_day_a"):
        text = each.sentence.text
        later = text.find("§", each.position + 1)
        start = text.rfind("§", 0, each.position) + 1
        cue = text.find(each.entity, start)
        own = text[max(start, min(cue, each.position) - 12) if start else 0 : later if later > 0 else None]
        own = re.split(
            r";|\b(?:but|then|and (?:\w+ ){0,2}(?:started|began|notified))\b", own[len(each.entity) :]
        )[0]
        formal = _FORMAL.search(each.entity)
        if (
            not formal
            and story.words.signals["advice"].search(own)
            and not story.words.signals["starts_conciliation"].search(own)
        ):
            each.event = "acas_advice"
    if not _NAMES_CONCILIATION.search(story.text) and not story.document.is_question:
        for each in story.of("acas_day_b"):
            each.event = "other_certificate"
    if not _NAMES_CONCILIATION.search(story.text):
        for each in story.of("acas_day_a"):
            each.event = "other" if each.entity == "notification" else each.event
    starts = [each.first_day for each in story.of("acas_day_a") if each.first_day]
    ends = story.of("acas_day_b")
    for each in ends:
        # A certificate that nothing ties to Acas, long before conciliation, is a licence or a sick note.
        others = starts or [other.first_day for other in ends if other.first_day and other is not each]
        long_before = each.first_day and others and min(others) - each.first_day > LONGEST_CONCILIATION
        if long_before and not _NAMES_CONCILIATION.search(each.sentence.text):
            each.event = "other_certificate"


def _close_same_day_conciliation(story: Story) -> None:
    for each in story.of("acas_day_a", "acas_day_b"):
        if re.search(
            r"\b(?:began|started|commenced|opened) and (?:ended|finished|concluded|closed) on ",
            each.sentence.text,
        ):
            twins = [other for other in story.drafts if other.mention is each.mention]
            for event in {"acas_day_a", "acas_day_b"} - {other.event for other in twins}:
                story.drafts.append(_twin(each, event))


def _twin(draft: Draft, event: str) -> Draft:
    return Draft(
        draft.sentence,
        draft.mention,
        event,
        draft.entity,
        draft.position,
        draft.how,
        set(),
        draft.stance,
        draft.party,
    )


def _set_aside_rejected_claims(story: Story) -> None:
    """A claim that was rejected counts from when it was put right, unless the rejection was wrong."""
    claims = story.of("claim_presented", "claim_sent")
    if not claims:
        return
    if story.words.signal("wrongly_rejected").search(story.text):
        for each in story.of("claim_rejected"):
            each.stance, each.why = "rejected", "the rejection was wrong"
        return
    for sentence in story.sentences_with("reject", "not accepted"):
        match = story.words.signal("claim_rejected").search(sentence.text)
        if not match or re.search(
            r"\b(?:appeal|grievance|request|offer|part|response)\b", sentence.text[: match.end()][-45:]
        ):
            continue
        before = [
            each for each in claims
            if 0 <= sentence.start - each.sentence.start < 500 and Tag.AGAIN not in each.tags
            and (each.sentence is not sentence or each.position < match.start())
        ]  # fmt: skip
        if before:
            first = min(before, key=lambda each: each.mention.value or "")
            for each in claims:
                if each.mention.value == first.mention.value and Tag.AGAIN not in each.tags:
                    each.stance, each.why = "rejected", "the tribunal rejected this claim form"
            story.notes.append("A claim form was rejected. It counts as presented only once it is put right.")
