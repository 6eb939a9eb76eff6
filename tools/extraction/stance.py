"""Detect whether a sentence finds, agrees, contends, denies or only supposes a dated event."""

import re
from dataclasses import dataclass

from ..tdg.model import Stance
from ..tdg.tags import Tag
from ..text import grammar
from ..text.patterns import lazy
from .attachment.slot import Attachment
from .drafts import DraftFact, ReaderState
from .lexicon import Lexicon
from .sentences import DATE, ParsedSentence
from .temporal.mentions import DateMention

# A denial or supposition reaches no further than these.
_NEW_ASSERTION = lazy(
    r";|[.?] |\b(?:but|however|in fact|in the event|instead|because|although|as i|since)\b|, (?:and|"
    r"so) |§,? and "
)
_NEW_VOICE = lazy(r";|\b(?:but|however|in fact)\b")
_CLOSES_CONDITION = lazy(r"§[^,]*,|\b(?:given|and (?:i|he|she|they) (?:was|got|then)|then)\b")
_CLOSES_BELIEF = lazy(r"§|, (?!giving|stating)|\b(?:and|so|when|until|before)\b")
_TRAILING_SOURCE = lazy(
    r",? \(?(?:(?:he|she|it|they|the \w+) (?:says|say|asserts|contends|claims)\)?[.,]?$|according to|"
    r"on (?:his|her|its|the \w+'s) (?:case|account))"
)
_DESCRIBED = lazy(r" (?:a|the|his|her) (?:claim|complaint|et1)(?: form)? ")
_LODGED = ("lodged", "presented", "submitted", "issued", "received")
_JUDGED = lazy(r" (?:fell|was (?:\w+ly |not )?(?:unfair|fair|wrongful|within|outside))\b")
_PARTIES = (
    ("claimant", lazy(r"\b(?:claimant|et1|claim form)\b")),
    ("respondent", lazy(r"\b(?:respondent|employer|company|et3|response|hr|boss|manager|they|it)\b")),
    ("P45", lazy(r"\bp45\b")),
    ("claimant", lazy(r"\b(?:he|she|his|her)\b")),
)
_SAYS = lazy(
    r"\b(?:(?P<own>i|we)(?: \w+ly| still| would|'d)? )?(?:says?|said|maintains?|reckons?|insists?|contends?|"
    r"asserts?|argues?|believed?|thinks?|thought)\b"
)
_WRITERS = {"account": "claimant", "claim_form": "claimant", "response": "respondent"}


@dataclass(frozen=True, slots=True)
class Attribution:
    """Who asserts an event, and how. A `stance` of None means the document's own."""

    stance: Stance | None = None
    party: str | None = None
    tags: frozenset[str] = frozenset()


def detect_stance(
    text: str, position: int, attachment: Attachment, words: Lexicon, kind: str = "other"
) -> Attribution:
    """Return the stance that a sentence takes on the date at `position`."""
    at = attachment.at
    opening = grammar.last_match(_NEW_ASSERTION, text, 0, at)
    start = opening.end() if opening else 0
    span = text[min(at, position) : max(at, position)]
    if Tag.DENIED in attachment.meaning.tags or _is_negated(text, position, attachment):
        return Attribution("rejected")
    # A deadline or a missed payment is naturally put as what "should have" been.
    counterfactual = attachment.meaning.event in ("stated_deadline", "deduction", "pay_day")
    if not counterfactual and (_is_hypothetical(text, start, at, words) or _is_question(text, start)):
        return Attribution("hypothetical")
    clause = grammar.last_match(grammar.CLAUSE_BREAK, text, 0, at)
    future = words.signal("prospective").search(
        " ".join([*text[clause.end() if clause else 0 : at].split()[-4:], span])
    )
    tags = frozenset({Tag.PROSPECTIVE} if future else ())
    stance, marker = _last_speaker(text, max(at, position), words)
    if stance == "found":
        # "I find that the dismissal on § was unfair" rules on the fairness, and only mentions the day.
        in_passing = attachment.cue.form == "noun" and _JUDGED.match(text, position + 1)
        return Attribution(stance, tags=tags if in_passing else tags | {Tag.EXPRESS})
    if stance == "contended":
        return Attribution(
            stance, party_in(text[max(0, marker - 70) : marker + 40], min(70, marker), kind), tags
        )
    if stance is None and _TRAILING_SOURCE.match(text, position + 1):
        return Attribution("contended", party_in(text[position:], len(text), kind), tags)
    if stance is None and words.signal("agreed").search(text, position) and DATE not in text[position + 1 :]:
        stance = "agreed"
    return Attribution(stance, tags=tags)


def _is_negated(text: str, position: int, attachment: Attachment) -> bool:
    if re.search(r"\b(?:until|till|til) $", text[:position]):
        return False
    if attachment.meaning.event in ("deduction", "pay_day", "adverse_treatment", "stated_deadline"):
        return False
    return any(
        grammar.match_before(grammar.NEGATION, text, end) for end in (attachment.at, position)
    ) or bool(re.search(r"\b(?:not|\w+n't) (?:on )?$", text[:position]))


def _is_hypothetical(text: str, start: int, at: int, words: Lexicon) -> bool:
    for marker in words.signal("hypothetical").finditer(text, start, at + 1):
        between = text[marker.end() : at]
        if (
            marker[0].startswith(("if", "were the", "should the"))
            and words.signal("prospective").search(text, marker.end(), at + 20)
            and "§" not in between
        ):
            return True
        if marker[0] in ("if", "unless", "whether"):
            # In "whether a claim lodged on § is in time" the lodging is taken for granted.
            granted = _DESCRIBED.fullmatch(between) and text.startswith(_LODGED, at)
            if not granted and not _CLOSES_CONDITION.search(between) and "," not in between:
                return True
        elif len(between.split()) <= 7 and not re.search(r"[,§]|\b(?:and|when|after)\b", between):
            return True
    return False


def _is_question(text: str, start: int) -> bool:
    """A question in a list of issues asserts nothing: "Was the claimant dismissed on §?"."""
    return text.endswith("?") and bool(
        re.match(r"(?:was|did) the \w+ (?:\w+ly )?\w+ (?:on|with)", text[start:])
    )


def _last_speaker(text: str, end: int, words: Lexicon) -> tuple[Stance | None, int]:
    """The last voice named before the date, and where."""
    opening = grammar.last_match(_NEW_VOICE, text, 0, end)
    start = opening.end() if opening else 0
    last: dict[Stance, re.Match[str]] = {}
    voices: tuple[tuple[Stance, str], ...] = (
        ("rejected", "rejected"), ("found", "finding"), ("agreed", "agreed"), ("contended", "contended"),
    )  # fmt: skip
    for stance, signal in voices:
        if match := grammar.last_match(words.signal(signal), text, start, end):
            last[stance] = match
    # "Although she says §, the employment ended on §": a concession ends at its comma.
    if (
        "contended" in last
        and re.match(r"\W*(?:although|while|whilst|though|despite)\b.*§[^,]*, ", text[start:end])
        and DATE in text[last["contended"].end() : end]
    ):
        del last["contended"]
    believed = grammar.last_match(words.signal("believed"), text, start, end)
    if (
        believed
        and not _CLOSES_BELIEF.search(text, believed.end(), end)
        and all(match.start() <= believed.start() for match in last.values())
        and "rejected" not in last
    ):
        return "contended", believed.start()
    if not last:
        return None, 0
    stance = max(last, key=lambda stance: last[stance].end())
    if stance == "contended":
        # "I accept the claimant's evidence that", "I reject her case that".
        for ruling in ("rejected", "found"):
            if ruling in last and DATE not in text[last[ruling].end() : last[stance].start()]:
                return ruling, last[ruling].start()
    return stance, last[stance].start()


def party_in(text: str, marker: int, kind: str = "other") -> str | None:
    """Return the party named last before `marker`, or else after it. `kind` is the document's type."""
    said = [match for match in _SAYS.finditer(text) if match.start() <= marker]
    if said and (said[-1].end() > marker or marker == len(text)):
        if said[-1]["own"]:
            return _WRITERS.get(kind)
        # The speaker comes before the verb: in "she says it ended", "it" is no one.
        text, marker = (text[: said[-1].start()], said[-1].start()) if marker == len(text) else (text, marker)
    for part in (text[:marker], text[marker:]):
        named = [
            (match.start(), party)
            for party, pattern in _PARTIES[:3]
            if (match := grammar.last_match(pattern, part))
        ]
        if named:
            return max(named)[1]
    return next((party for party, pattern in _PARTIES if pattern.search(text)), None)


def make_draft(
    state: ReaderState, sentence: ParsedSentence, mention: DateMention, position: int, attachment: Attachment
) -> DraftFact:
    """Make a draft fact from a date and its event, with the stance of whoever asserts it."""
    view = detect_stance(sentence.text, position, attachment, state.words, state.kind)
    tags = (set(attachment.meaning.tags) | view.tags) - {Tag.ALSO, Tag.DENIED, Tag.OR_OUTCOME}
    stance, party = view.stance, view.party
    if stance == "found" and not (
        state.kind in ("decision", "other") or re.search(r"tribunal|judge|found to", sentence.text)
    ):
        stance, tags = None, tags - {Tag.EXPRESS}
    if stance == "agreed" and state.kind in ("letter", "claim_form", "response"):
        stance = None
    if stance is None:
        stance, party = state.default_stance
        if Tag.PROSPECTIVE in tags and stance == "found":
            stance = "stated"
        elif state.narrated and Tag.PROSPECTIVE not in tags:
            tags.add(Tag.NARRATED)
    entity = sentence.text[attachment.cue.start : attachment.cue.end]
    return DraftFact(
        sentence, mention, attachment.meaning.event, entity, position, attachment.how, tags, stance, party
    )
