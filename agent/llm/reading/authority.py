"""How much weight a model's fact may carry. The model says what a date is; only the paper can rank it."""

import re

from ....tools.packs.catalogue import all_packs
from ....tools.packs.vocabulary import vocabulary
from ....tools.tdg.model import Fact, Stance
from ....tools.tdg.tags import Tag
from .scanned import ScannedDocument, has_signal

# Events that can be counted from one another.
_FAMILIES = (
    {"termination", "last_day_worked", "resignation", "notice_given", "notice_start",
     "dismissal_sent", "dismissal_received"},
    {"act_complained_of", "adverse_treatment", "conduct_start"},
    {"deduction", "pay_day"},
    {"acas_day_a"},
    {"acas_day_b"},
    {"claim_presented", "claim_sent"},
    {"claim_rejected"},
)  # fmt: skip
_STATUTORY = re.compile(r"effective date of termination|\bedt\b|\bday [ab]\b|receipt by acas")
_OWN_VOICE: dict[str, tuple[Stance, str | None]] = {
    "decision": ("found", None),
    "claim_form": ("contended", "claimant"),
    "response": ("contended", "respondent"),
}


def family_of(event: str) -> set[str]:
    """Return the events that are easily confused with this one. Empty if no time limit depends on it."""
    return next((family for family in _FAMILIES if event in family), set())


def filing_events() -> set[str]:
    """Return the events that say that a claim has been made."""
    events, names = vocabulary().events, {pack.presentation_event for pack in all_packs()}
    return names | {other for name in names & events.keys() for other in events[name].stand_ins}


def relief_events() -> set[str]:
    """Return the events that relax a deadline: a filing, and each end of a pause."""
    pauses = [pack.pause for pack in all_packs() if pack.pause]
    return filing_events() | {event for pause in pauses for event in (pause.start_event, pause.end_event)}


def happened(fact: Fact) -> bool:
    """Whether the fact is asserted, and not rejected or hypothetical."""
    return fact.stance not in ("rejected", "hypothetical")


def is_sure(fact: Fact) -> bool:
    """Whether the model was sure of its label."""
    return Tag.UNDECIDED not in fact.tags


def keep_supported_labels(source: ScannedDocument, fact: Fact) -> Fact:
    """Return the fact with no more rank than its document and sentence support."""
    text, kind = source.sentence_at(fact.start).text, source.rules.document_type
    finding = has_signal("finding", text) and (kind == "decision" or bool(re.search("tribunal|judge", text)))
    stance, party = fact.stance, fact.party if fact.stance == "contended" else None
    if (stance == "found" and not (finding or kind == "decision")) or (
        stance == "agreed"
        and (kind in ("letter", "claim_form", "response") or not has_signal("agreed", text))
    ):
        stance = "stated"
    if stance == "stated":
        stance, party = _OWN_VOICE.get(kind, ("stated", None))
    allowed = {Tag.LAST_IN_SERIES, Tag.RECEIVED, Tag.UNDECIDED}
    if _STATUTORY.search(text):
        allowed.add(Tag.STATUTORY)
    if stance == "found" and finding:
        allowed.add(Tag.EXPRESS)
    tags = tuple(sorted(set(fact.tags) & allowed))
    role = vocabulary().events[fact.event].role
    return fact.model_copy(update={"stance": stance, "party": party, "tags": tags, "role": role})
