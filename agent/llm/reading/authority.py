"""How much weight a model's fact may carry. The document's wording decides, never the model's say-so."""

import re

from ....tools.extraction.story.wording import ENDS_EMPLOYMENT
from ....tools.packs.vocabulary import vocabulary
from ....tools.tdg.model import Fact, Stance
from ....tools.tdg.tags import Tag
from .scanned import ScannedDocument, has_signal

# Events that are easily taken for one another, and wording that shows a sentence to be about them.
_FAMILIES = (
    (
        {"termination", "last_day_worked", "resignation", "notice_given", "notice_start",
         "dismissal_sent", "dismissal_received"},
        re.compile(rf"{ENDS_EMPLOYMENT.pattern}|\b(?:notice|edt|(?:last|final) (?:working )?day)\b"),
    ),
    (
        {"act_complained_of", "adverse_treatment", "conduct_start"},
        re.compile(r"discriminat|harass|victimis|detriment|complain|\bacts?\b|treat"),
    ),
    ({"deduction", "pay_day"}, re.compile(r"deduct|\bpa(?:y|id)|wage|salary|bonus|commission")),
    ({"acas_day_a"}, re.compile(r"\b(?:acas|conciliat\w+|ec|day a|lra)\b")),
    ({"acas_day_b"}, re.compile(r"\b(?:acas|conciliat\w+|ecc?|day b|lra|cert\w*)\b")),
    ({"claim_presented", "claim_sent"}, re.compile(r"\b(?:claims?|et1|complaints?|proceedings|tribunal)\b")),
    ({"claim_rejected"}, re.compile(r"reject|not accepted|returned")),
)  # fmt: skip
# These say where or how something happened, and leave open what it was.
_SETTINGS = {"correspondence", "correspondence_received", "misconduct", "payment", "paperwork"}
_TAG_WORDING: dict[str, re.Pattern[str]] = {
    Tag.STATUTORY: re.compile(r"effective date of termination|\bedt\b|\bday [ab]\b|receipt by acas"),
    Tag.LAST_IN_SERIES: re.compile(
        r"\b(?:(?:last|final|latest|most recent|only|sole) (?:\w+ ){0,2}"
        r"(?:acts?|incidents?|detriments?|occasion|time|one|of (?:these|them|which)|deduction|payment)|"
        r"(?:was|is|being) the last|lastly|finally|most recently|culminat\w+)\b"
    ),
    Tag.RECEIVED: re.compile(r"\b(?:recei\w+|read|opened|arrived|reached|got|came|delivered|stamped)\b"),
    Tag.WEAK: re.compile(""),
}
_OWN_VOICE: dict[str, tuple[Stance, str | None]] = {
    "decision": ("found", None),
    "claim_form": ("contended", "claimant"),
    "response": ("contended", "respondent"),
}


def family_of(event: str) -> set[str]:
    """Return the events that are easily confused with this one. Empty if no time limit depends on it."""
    return next((family for family, _ in _FAMILIES if event in family), set())


def has_event_wording(source: ScannedDocument, fact: Fact) -> bool:
    """Whether the sentence has any wording for the kind of event that the model names."""
    text = source.sentence_at(fact.start).text
    return any(fact.event in family and wording.search(text) for family, wording in _FAMILIES)


def contradicting_fact(source: ScannedDocument, fact: Fact) -> Fact | None:
    """The rule reader's fact for the same words, if the two cannot both be right."""
    others = [] if fact.derived else source.rules_at(fact.start)
    if twin := source.twin(fact):
        return twin if happened(fact) and not happened(twin) else None
    if any(happened(other) and other.event in family_of(fact.event) for other in others):
        return None
    open_to = {"other", *(_SETTINGS if has_event_wording(source, fact) else ())}
    return next((other for other in others if other.event not in open_to or not happened(other)), None)


def happened(fact: Fact) -> bool:
    """Whether the fact is asserted, and not rejected or hypothetical."""
    return fact.stance not in ("rejected", "hypothetical")


def keep_supported_labels(source: ScannedDocument, fact: Fact) -> Fact:
    """Return the fact with only the stance and tags that its document and sentence support."""
    text, kind, twin = source.sentence_at(fact.start).text, source.rules.document_type, source.twin(fact)
    finding = has_signal("finding", text) and (kind == "decision" or bool(re.search("tribunal|judge", text)))
    stance, party = fact.stance, fact.party if fact.stance == "contended" else None
    if (stance == "found" and not (finding or kind == "decision")) or (
        stance == "agreed"
        and (kind in ("letter", "claim_form", "response") or not has_signal("agreed", text))
    ):
        stance = "stated"
    if stance == "stated":
        own_voice = _OWN_VOICE.get(kind, ("stated", None))
        stance, party = (twin.stance, twin.party) if twin and happened(twin) else own_voice
    tags = {tag for tag in fact.tags if tag in _TAG_WORDING and _TAG_WORDING[tag].search(text)}
    if Tag.EXPRESS in fact.tags and stance == "found" and finding:
        tags.add(Tag.EXPRESS)
    if twin:
        tags.update(twin.tags)
    elif family_of(fact.event) and contradicting_fact(source, fact):
        tags = {Tag.WEAK, Tag.UNDECIDED}
    elif family_of(fact.event) and not has_event_wording(source, fact):
        # Only the model's word ties this date to the event, so it settles no difference.
        tags = (tags & {Tag.WEAK}) | {Tag.UNDECIDED}
    role = vocabulary().events[fact.event].role
    return fact.model_copy(
        update={"stance": stance, "party": party, "tags": tuple(sorted(tags)), "role": role}
    )
