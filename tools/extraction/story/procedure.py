"""Resolve the steps of a claim: conciliation and presentation."""

import re
from dataclasses import replace
from datetime import date

from ...tdg.tags import Tag
from ...text.patterns import lazy
from ..drafts import DraftFact, ReaderState
from .acts import find_acts
from .sequence import LONGEST_CONCILIATION, infer_claim_steps
from .series import resolve_series

_NAMES_CONCILIATION = lazy(r"\b(?:acas|conciliat\w+|ecc?|day [ab]|lra|r\d{6})\b")
_FORMAL = lazy(r"conciliation|notif|\bec\b|day a")


def resolve_procedure(state: ReaderState) -> None:
    """Run the passes over conciliation, the claim form and the acts complained of."""
    _separate_advice_from_notification(state)
    infer_claim_steps(state)
    _set_aside_plans(state)
    _check_conciliation_dates(state)
    _close_same_day_conciliation(state)
    _set_aside_rejected_claims(state)
    find_acts(state)
    _set_aside_the_proceedings(state)
    resolve_series(state)


def _set_aside_the_proceedings(state: ReaderState) -> None:
    """The day on which a tribunal found a dismissal, or an act was pleaded, is not the day it happened."""
    if not state.is_judgment:
        return
    claims = [draft for draft in state.of("claim_presented") if Tag.WEAK not in draft.tags]
    for draft in state.of("termination", "adverse_treatment", "act_complained_of"):
        text = draft.sentence.text
        is_guess = draft.event != "termination" and {Tag.INFERRED, Tag.LEARNED} & draft.tags
        is_late_guess = is_guess and claims and all(claim.is_before(draft) for claim in claims)
        if is_late_guess and Tag.LAST_IN_SERIES not in draft.tags:
            draft.event, draft.why = "other", "it comes after the claim"
            continue
        opens = draft.position < 50 and text.startswith(("on §", "at ", "following ", "after ", "by "))
        is_loose = draft.event == "adverse_treatment" or {Tag.WEAK, Tag.SPOKEN, Tag.LEARNED} & draft.tags
        if opens and is_loose and state.words.signal("in_the_proceedings").search(text, draft.position):
            draft.event, draft.why = "ruling", "it is a step in the proceedings"


def _set_aside_plans(state: ReaderState) -> None:
    today = state.asked_on
    for draft in state.of("acas_day_a", "acas_day_b", "claim_presented", "claim_sent"):
        if Tag.PROSPECTIVE in draft.tags or (today and draft.first_day and draft.first_day > today):
            draft.stance = "hypothetical"


def _check_conciliation_dates(state: ReaderState) -> None:
    """Only the claimant's own notification and first certificate pause the clock."""
    signal = state.words.signal
    theirs = [
        draft for draft in state.of("acas_day_a")
        if signal("employer_notified").search(draft.text_before.rpartition("§")[2])
    ]  # fmt: skip
    for draft in theirs:
        draft.event, draft.why = "other", "it was the employer who went to Acas"
        state.notes.append("Conciliation that the employer starts does not pause the clock.")
    for draft in state.of("acas_day_a", "acas_day_b"):
        before = draft.text_before
        other = signal("another_notified").search(before)
        if other and not re.search(r"\b(?:i|me|we|mine|my own|claimant)\b(?!')", before):
            draft.event, draft.why = "other", "it is someone else's conciliation"
    for draft in state.of("acas_day_b"):
        before = draft.text_before.rpartition("§")[2]
        if signal("awaited").search(before):
            draft.stance = "hypothetical"
        elif signal("second_certificate").search(before) or _follows_a_return(state, draft):
            draft.tags.add(Tag.SECOND)
        elif theirs and not state.of("acas_day_a"):
            draft.event, draft.why = "other_certificate", "it was the employer who went to Acas"
    if state.document.is_question:
        _prefer_the_formal_start(state)


def _follows_a_return(state: ReaderState, certificate: DraftFact) -> bool:
    """What is issued after going back to Acas is not the first certificate, whatever it is called."""
    day = certificate.first_day or date.min
    return (
        len({start for start in state.days_of("acas_day_a") if start <= day}) > 1
        and state.says_anywhere("several_certificates")
        and not any(draft.is_before(certificate) for draft in state.each_of("acas_day_b"))
        and not re.search(r"\bfirst\b", certificate.text_before.rpartition("§")[2])
    )


def _prefer_the_formal_start(state: ReaderState) -> None:
    formal = [
        draft.first_day or date.min
        for draft in state.of("acas_day_a")
        if re.search(
            r"\b(?:formally|officially|actually|properly) \w+ed\b[^§]*$",
            draft.text_before,
        )
    ]
    for draft in state.of("acas_day_a") if formal else ():
        if draft.first_day and draft.first_day < min(formal) and not _FORMAL.search(draft.entity):
            draft.event = "acas_advice"


def _separate_advice_from_notification(state: ReaderState) -> None:
    """A call for advice is not Day A, and a certificate is Acas's only where conciliation is in view."""
    for draft in state.of("acas_day_a"):
        text = draft.sentence.text
        later = text.find("§", draft.position + 1)
        start = text.rfind("§", 0, draft.position) + 1
        cue = text.find(draft.entity, start)
        own = text[max(start, min(cue, draft.position) - 12) if start else 0 : later if later > 0 else None]
        own = re.split(
            r";|\b(?:but|then|and (?:\w+ ){0,2}(?:started|began|notified))\b", own[len(draft.entity) :]
        )[0]
        signals = state.words.signals
        is_formal = _FORMAL.search(draft.entity) or signals["starts_conciliation"].search(own)
        if signals["advice"].search(own) and not is_formal:
            draft.event = "acas_advice"
    if not _NAMES_CONCILIATION.search(state.text):
        for draft in () if state.document.is_question else state.of("acas_day_b"):
            draft.event = "other_certificate"
        for draft in state.of("acas_day_a"):
            draft.event = "other" if draft.entity == "notification" else draft.event
    starts = state.days_of("acas_day_a")
    ends = state.of("acas_day_b")
    for draft in ends:
        # A certificate that nothing ties to Acas, long before conciliation, is a licence or a sick note.
        others = starts or [other.first_day for other in ends if other.first_day and other is not draft]
        long_before = draft.first_day and others and min(others) - draft.first_day > LONGEST_CONCILIATION
        if long_before and not _NAMES_CONCILIATION.search(draft.sentence.text):
            draft.event = "other_certificate"


def _close_same_day_conciliation(state: ReaderState) -> None:
    for draft in state.of("acas_day_a", "acas_day_b"):
        if re.search(
            r"\b(?:began|started|commenced|opened) and (?:ended|finished|concluded|closed) on ",
            draft.sentence.text,
        ):
            twins = [other for other in state.drafts if other.mention is draft.mention]
            for event in {"acas_day_a", "acas_day_b"} - {other.event for other in twins}:
                twin = replace(
                    draft, event=event, tags=set(), base=None, period=None, why=None, probability=None
                )
                state.drafts.append(twin)


def _set_aside_rejected_claims(state: ReaderState) -> None:
    """A claim that was rejected counts from when it was put right, unless the rejection was wrong."""
    claims = state.of("claim_presented", "claim_sent")
    if not claims:
        return
    if state.says_anywhere("wrongly_rejected"):
        for draft in state.of("claim_rejected"):
            draft.stance, draft.why = "rejected", "the rejection was wrong"
        return
    for sentence in state.sentences_with("reject", "not accepted"):
        match = state.words.signal("claim_rejected").search(sentence.text)
        if not match or re.search(
            r"\b(?:appeal|grievance|request|offer|part|response)\b", sentence.text[: match.end()][-45:]
        ):
            continue
        before = [
            draft for draft in claims
            if 0 <= sentence.start - draft.sentence.start < 500 and Tag.AGAIN not in draft.tags
            and (draft.sentence is not sentence or draft.position < match.start())
        ]  # fmt: skip
        if before:
            first = min(before, key=lambda draft: draft.mention.value or "")
            for draft in claims:
                if draft.mention.value == first.mention.value and Tag.AGAIN not in draft.tags:
                    draft.stance, draft.why = "rejected", "the tribunal rejected this claim form"
            state.notes.append("A claim form was rejected. It counts as presented only once it is put right.")
