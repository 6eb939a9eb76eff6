"""Read the topics and events that are special to each field of law. This runs after the common passes."""

import re
from collections import Counter
from collections.abc import Iterator
from copy import copy
from itertools import pairwise

from ..packs.catalogue import all_packs
from ..packs.places import ASKED_ABOUT, atlas
from ..packs.vocabulary import Field, refresh_vocabulary, vocabulary
from ..tdg.tags import Tag
from ..text.patterns import lazy
from .attachment.attach import attach_events
from .drafts import DraftFact, ReaderState, by_mention
from .lexicon import Lexicon
from .sentences import DATE, ParsedSentence
from .stance import make_draft

_UNASSERTED = lazy(
    r"\b(?:if|unless|whether|not|never|no|neither|nor|should|must|may|might|will|would|once|when|until|where)\b|n't\b"
)
_CLAUSE_ENDS = lazy(r"[.;?!] |\bbut\b")
_SENTENCE_ENDS = lazy(r"(?<=[.?!]) ")
_ASKS_WHEN = lazy(r"\?$|\b(?:deadline|time limit|how long)\b")
_WISHES = lazy(r"(?:i|we)(?:'d| would)? (?:want|wish|like) to (?!.*\b(?:if|suppos\w+|assum\w+)\b)")
_SALUTATION = lazy(r"\bdear \w")
# A paper says what it is near its head.
_HEAD = 4000

_VAGUE = ("other", "ruling", "adverse_treatment", "misconduct", "correspondence", "correspondence_received")
_SENDINGS = ("judgment_sent", "claim_served", "rejection_sent", "decision_sent")
_PAPER_SENT = lazy(
    r"(?:\b(?:their|its|tribunal's|office's) (?:letter|notice|e-?mail|decision)|\bthe decision|^it|"
    r"\b(?:letter|notice|e-?mail) from the (?:\w+ )?(?:tribunal|office)|\btribunal(?= \w+ it))"
    r"\b[^§]{0,50}\b(?:sent|dated|posted|e-?mailed|issued)"
    r"(?: it)?(?: out)?(?: to (?:me|us|him|her))?(?: on)? §"
)
# Such a letter is not the one that starts time, or is not the first.
_ANOTHER_PAPER = lazy(
    r"\b(?:(?:i|we) (?:sent|posted|e-?mailed|wrote)|solicitors?|lawyers?|remind\w*|chas\w+|second|another|"
    r"further|latest|later|again|cop(?:y|ies)|forward\w*|repl\w+|re-?sent|hearing|refus\w+ to|confirm\w*)\b"
)


def read_fields(state: ReaderState) -> None:
    """Add each field's topics and draft facts to the state."""
    refresh_vocabulary()
    state.topics = dict(Counter(state.topics) + topics_in(state.text, state.words))
    state.topics |= atlas().topics_in(state.document.prose)
    if state.document.is_question:
        asking = " ".join(part for part in _SENTENCE_ENDS.split(state.text) if _ASKS_WHEN.search(part))
        state.topics |= {ASKED_ABOUT + topic: 1 for topic in topics_in(asking, state.words)}
    fields = [field for field in vocabulary().fields if field.events]
    raised = [field for field in fields if not field.when or state.topics.keys() & set(field.when)]
    # Someone who names the rule may give no more than its date.
    unexplained = _unexplained_only_date(state) and not any(field.when for field in raised)
    for field in fields if unexplained else raised:
        words = state.words.for_field(field)
        found = [
            draft
            for before, sentence in pairwise([None, *state.sentences])
            if sentence and sentence.dates
            for draft in _read_sentence(state, _with_label(before, sentence), field, words)
        ]
        _add(state, found, field)
        _date_from_dateline(state, field)
    if lone := _unexplained_only_date(state) or _loosely_read_only_date(state):
        _label_as_sending(state, lone)


def topics_in(text: str, words: Lexicon) -> Counter[str]:
    """Count how often a normalised text raises each of the fields' topics."""
    topics = [
        (topic, sources, is_sign)
        for field in vocabulary().fields
        for is_sign, table in ((False, field.topics), (True, field.signs))
        for topic, sources in table.items()
    ]
    matches = words.any_of_each(tuple(sources for _, sources, _ in topics)).matches(text)
    found: Counter[str] = Counter()
    for number, (topic, _, is_sign) in enumerate(topics):
        found[topic] += sum(not is_sign or _asserted(text, match) for match in matches.get(number, ()))
    return +found


def _asserted(text: str, match: re.Match[str]) -> bool:
    before = _CLAUSE_ENDS.split(text[max(0, match.start() - 120) : match.start()])[-1]
    ending = re.search(r"[.?!]", text[match.end() : match.end() + 120])
    return not _UNASSERTED.search(before + match[0]) and not (ending and ending[0] == "?")


def _with_label(before: ParsedSentence | None, sentence: ParsedSentence) -> ParsedSentence:
    """A date on a line of its own belongs to the line above."""
    if before is None or before.dates or sentence.text.strip(" .…_") != DATE:
        return sentence
    return ParsedSentence(before.start, sentence.end, sentence.prose, sentence.dates, before.durations)


def _read_sentence(
    state: ReaderState, sentence: ParsedSentence, field: Field, words: Lexicon
) -> Iterator[DraftFact]:
    own = [cue for cue in words.cues(sentence.text) if cue.form != "ignored"]
    if not own and not words.frames(sentence.text):
        return
    # The common cues stay in view, so that a date which one of them governs is left to it.
    common = [
        cue for cue in sentence.cues if all(cue.end <= other.start or other.end <= cue.start for other in own)
    ]
    reread = copy(sentence)
    reread.cues = sorted([*own, *common], key=lambda cue: cue.start)
    for mention, position, found in attach_events(reread, words):
        for attachment in found:
            if attachment.meaning.event in field.events and attachment.cue not in common:
                draft = make_draft(state, sentence, mention, position, attachment)
                # Here the rejection is the event, and no verdict on the date.
                rejects = draft.stance == "rejected" and "reject" in draft.entity
                # In "I want to challenge the decision of ...", the decision is no mere wish.
                wished = draft.stance == "hypothetical" and attachment.how == "frame"
                if rejects or (wished and _WISHES.match(sentence.text)):
                    draft.stance, draft.party = state.default_stance
                yield draft


def _add(state: ReaderState, found: list[DraftFact], field: Field) -> None:
    if not found:
        return
    twins_of = by_mention(state.drafts)
    # A date that another is worked out from keeps its own fact.
    derived = Counter(draft.base for draft in state.drafts)
    refined: set[DraftFact] = set()
    for draft in found:
        twins = twins_of(draft)
        if any(twin.event == draft.event for twin in twins):
            continue
        vaguer = ("other", *field.events[draft.event].refines)
        for other in [draft for draft in twins if draft.event in vaguer and not derived[draft]]:
            twins.remove(other)
            refined.add(other)
            derived[other.base] -= 1
        twins.append(draft)
        state.drafts.append(draft)
    state.drafts = [draft for draft in state.drafts if draft not in refined]


def _date_from_dateline(state: ReaderState, field: Field) -> None:
    """Date a notice by its dateline. That is safe, since it is not sent any earlier."""
    dated = next((draft for draft in state.drafts if draft.event == "document_date"), None)
    if dated is None or state.document.is_question:
        return
    for name, event in field.events.items():
        known = state.of(name, *(other for other in field.events if name in field.events[other].hints))
        # A judgment may tell of any notice, and is none of them.
        fits = state.kind != "decision" or "ruling" in event.refines or _SALUTATION.search(state.text, 0, 400)
        if event.paper and fits and not known and re.search(event.paper, state.text[:_HEAD]):
            draft = DraftFact(
                dated.sentence, dated.mention, name, event.label.lower(), dated.position, "label"
            )
            draft.tags.add(Tag.WEAK)
            state.drafts.append(draft)


def _unexplained_only_date(state: ReaderState) -> DraftFact | None:
    """Return a question's only date, if no cue explains it."""
    if not state.document.is_question or len({id(draft.mention) for draft in state.drafts}) != 1:
        return None
    vague = all(draft.event in _VAGUE or Tag.LEARNED in draft.tags for draft in state.drafts)
    return state.drafts[0] if vague else None


def _loosely_read_only_date(state: ReaderState) -> DraftFact | None:
    """Return a question's only date, if it was labelled by no more than a claim named beside it."""
    if not state.document.is_question or len(state.drafts) != 1:
        return None
    (lone,) = state.drafts
    is_guessed_act = lone.event == "act_complained_of" and Tag.INFERRED in lone.tags
    return lone if is_guessed_act or lone.event == "claim_sent" else None


def _label_as_sending(state: ReaderState, lone: DraftFact) -> None:
    """In "They rejected my claim. Their letter is dated ...", the letter is taken to be the rejection.

    No other lone date is taken for a claim's start, since people tell of much that came afterwards.
    """
    text = lone.sentence.text
    if not lone.happened or not _PAPER_SENT.search(text) or _ANOTHER_PAPER.search(text):
        return
    topics = state.topics.keys()
    starts = {
        pack.anchor.events[0]
        for pack in all_packs()
        if pack.anchor.events[0] in _SENDINGS
        and topics & {*pack.raised_by.topics}
        and topics.isdisjoint(pack.raised_by.unless)
        and all(topics & {*group} for group in pack.raised_by.needs)
    }
    if len(starts) == 1:
        lone.event, lone.tags, lone.probability = starts.pop(), {Tag.WEAK}, None
        lone.entity = state.words.vocabulary.label(lone.event).lower()
