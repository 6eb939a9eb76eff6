"""Set aside endings that never took effect, or that belong to another case."""

import re
from datetime import date, timedelta

from ...tdg.tags import Tag
from ...text.patterns import lazy
from ..drafts import DraftFact, ReaderState
from .wording import ENDINGS, ENDINGS_AND_LETTERS

_CITES_A_CASE = lazy(r"\b\w+ v\.? \w+.*\b(?:where|in which|in that case|was held)\b")
_OPENS_WITH_A_CASE = lazy(r"[\d.\s]{0,8}In (?:[A-Z][A-Za-z'’&-]+ |that case|the case of)(?!\d)")
_IT_WAS_DISMISSED = lazy(r"\bit (?:was|is|has been) (?:\w+ )?dismissed\b[^§,;]*$")
_PAID_UP_TO = lazy(
    r"\b(?:in lieu of|instead of(?: working)?) (?:my |his |her )?notice,? "
    r"(?:(?:which |that )?(?:taking|takes|took|bringing|covering|covered|running|ran) (?:\w+ )?)?"
    r"(?:up |through )?(?:to|until|till) $"
)
_COUNTS_TIME = lazy(
    r"conciliation|\b(?:acas|day [ab]|207b|140b|limit\w*|in time|late|add(?:ing|ed)|clock|exten\w+)\b"
)
# A law report's citation, and the quotation that it introduces.
_QUOTED_FROM_A_REPORT = lazy(r'\[(?:19|20)\d\d\] [^:"“]{2,150}:\s*["“](?P<passage>[^"”]{1,3000})["”]')
_STEPS = ("acas_day_a", "acas_day_b", "claim_presented")
_LAW_REPORT_AGE = timedelta(days=730)


def set_aside_cited_cases(state: ReaderState) -> None:
    """Set aside dates from case law: "In Dedman the employee was dismissed on §"."""
    steps = state.of(*ENDINGS_AND_LETTERS, *_STEPS)
    prose = state.document.prose
    quoted = (
        [range(*found.span("passage")) for found in _QUOTED_FROM_A_REPORT.finditer(prose)] if steps else []
    )
    own = [
        draft
        for draft in steps
        if not _OPENS_WITH_A_CASE.match(prose, draft.sentence.start)
        and not any(draft.mention.start in passage for passage in quoted)
    ]
    first = min((draft.first_day or date.max for draft in own), default=date.min)
    for draft in steps:
        if draft not in own and first - (draft.first_day or first) > _LAW_REPORT_AGE:
            draft.event, draft.why = "other", "it is from another case"


def set_aside_dismissed_things(state: ReaderState) -> None:
    """Relabel "it was dismissed on §" as a ruling, since "it" is not a person."""
    for draft in state.of("termination"):
        if Tag.TOLD in draft.tags and _IT_WAS_DISMISSED.search(draft.sentence.text, 0, draft.position):
            draft.event = "ruling"


def set_aside_ineffective_endings(state: ReaderState) -> None:
    """Set aside endings that were only offered, backdated, cited or contradicted."""
    endings = state.of(*ENDINGS, "notice_given")
    if not endings:
        return
    goes_on = _employment_goes_on(state) and all(
        draft.event == "last_day_worked" or Tag.LEARNED in draft.tags for draft in state.of(*ENDINGS)
    )
    for draft in endings:
        before = draft.text_before
        if _CITES_A_CASE.search(before) and not re.search(r"\b(?:here|this case|the claimant)\b", before):
            draft.event, draft.why = "other", "it is from another case"
        elif draft.event == "last_day_worked" and _is_last_day_to_claim(draft):
            draft.event = "stated_deadline"
        elif goes_on and draft.event in ENDINGS and Tag.PROSPECTIVE not in draft.tags:
            draft.stance, draft.why = "rejected", "the employment is said to continue"
        elif draft.event == "termination" and (why := _never_took_effect(state, draft)):
            draft.stance, draft.why = "rejected", why


def _is_last_day_to_claim(draft: DraftFact) -> bool:
    """Whether "the last day" is the deadline, and not the last day worked."""
    text = draft.sentence.text
    return draft.entity == "last day" and "the last day" in text and _COUNTS_TIME.search(text) is not None


def _employment_goes_on(state: ReaderState) -> bool:
    for sentence in state.sentences_with("still", "continu", "remain", "not ", "no ", "never", "n't"):
        said = state.words.signal("still_employed").search(sentence.text)
        if said and not state.words.has_any(sentence.text[: said.start()], "contended", "hypothetical"):
            return True
    return False


def _never_took_effect(state: ReaderState, ending: DraftFact) -> str | None:
    if state.says("offered_exit", ending.sentence) and state.says_anywhere("offer_refused"):
        return "it was only offered" if Tag.TOLD not in ending.tags else None
    # A dismissal cannot take effect before the employee is told of it (Gisda Cyf v Barratt).
    told_later = state.says("backdated", ending.sentence) and any(
        draft.sentence is ending.sentence and ending.is_before(draft)
        for draft in state.of("dismissal_sent", "dismissal_received")
    )
    if told_later:
        return "a dismissal cannot be backdated"
    paid_off = re.search(r"\bwould have (?:run|ended|expired|taken)", ending.sentence.text) and any(
        state.says("in_lieu", draft.sentence) and draft.is_before(ending) for draft in state.of("termination")
    )
    if paid_off or _PAID_UP_TO.search(ending.sentence.text, 0, ending.position):
        return "pay in lieu does not extend the employment"
    return None
