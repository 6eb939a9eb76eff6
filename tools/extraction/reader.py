"""The rule reader: turn a document into its graph of facts, with no language model."""

import hashlib
import re
from collections.abc import Iterator
from datetime import date

from ..documents.document import Document
from ..tdg.model import Fact, Graph
from ..tdg.tags import Tag
from ..text.grammar import BOUND, match_before
from .attachment.attach import attach_events
from .dependencies.linking import link_facts
from .drafts import DraftFact, ReaderState, as_entity
from .fields import read_fields
from .genre import document_type
from .learned.labelling import apply_models
from .lexicon import lexicon
from .sentences import DATE, ParsedSentence, split
from .stance import make_draft
from .story.doubts import flag_hedged_dates, tag_possible_starts
from .story.employment import resolve_termination
from .story.procedure import resolve_procedure
from .story.references import resolve_references
from .story.revisions import apply_revisions, rebase_quoted_days
from .story.transcripts import read_transcript
from .temporal.documents import scan_document

_LINK_FACTORS = {
    "frame": (0.97, "the wording names the event"),
    "label": (0.96, "the wording names the event"),
    "clause": (0.95, "the date is in the event's own clause"),
    "shared": (0.94, "the date closes a range or list"),
    "fronted": (0.92, "the date opens the event's clause"),
}
_BASIS_FACTORS = {
    "year_inferred": (0.95, "the year is inferred"),
    "month_inferred": (0.9, "the month and year are inferred"),
    "from_today": (0.93, "it is counted from the day of writing"),
    "from_mention": (0.9, "it is counted from an earlier date"),
}


def label_by_patterns(document: Document) -> ReaderState:
    """Label each date from its own and nearby sentences, before the document-wide passes."""
    found = scan_document(document)
    sentences, topics = split(document.prose, found)
    state = ReaderState(document, document_type(document), found, sentences, lexicon(), topics)
    for sentence in sentences:
        if sentence.dates:
            state.drafts += _drafts(state, sentence)
    resolve_references(state)
    read_transcript(state)
    return state


def read_document(document: Document) -> Graph:
    """Return a graph of a document's dates and periods, each with its event, stance and sentence."""
    state = label_by_patterns(document)
    rebase_quoted_days(state)
    apply_models(state)
    apply_revisions(state)
    flag_hedged_dates(state)
    resolve_termination(state)
    resolve_procedure(state)
    tag_possible_starts(state)
    read_fields(state)
    state.drafts.sort(key=lambda draft: draft.mention.start)
    dated = {draft: _fact(state, draft, f"f{number}") for number, draft in enumerate(state.drafts, 1)}
    facts, edges = link_facts(state, dated)
    return Graph(
        document=document.name,
        document_type=state.kind,
        written=state.scan.written or _first_dateline(state),
        source_text_sha256=hashlib.sha256(document.text.encode("utf-8", "replace")).hexdigest(),
        facts=facts,
        dependencies=edges,
        topics=state.topics,
        notes=list(dict.fromkeys(state.notes)),
    )


def _first_dateline(state: ReaderState) -> date | None:
    return next((state.scan.written_at(part.start) for part in state.scan.parts if part.dateline), None)


def _drafts(state: ReaderState, sentence: ParsedSentence) -> Iterator[DraftFact]:

    for mention, position, attachments in attach_events(sentence, state.words):
        if mention is state.scan.dateline_at(mention.start):
            yield DraftFact(sentence, mention, "document_date", "date of the document", position, "label")
        elif attachments:
            yield from (make_draft(state, sentence, mention, position, link) for link in attachments)
        else:
            tags: set[str] = {Tag.BOUND} if match_before(BOUND, sentence.text, position) else set()
            yield DraftFact(
                sentence, mention, "other", _words_before(sentence, position), position, tags=tags
            )


def _words_before(sentence: ParsedSentence, position: int) -> str:
    before = re.split(rf"[{DATE};]", sentence.text[:position])[-1].split()
    after = re.split(rf"[{DATE};]", sentence.text[position + 1 :])[0].split()
    return " ".join(before[-8:] if len(before) > 2 else after[:8])


def _fact(state: ReaderState, draft: DraftFact, fact_id: str) -> Fact:
    confidence, evidence = _score_confidence(draft)
    event = state.words.vocabulary.events[draft.event]
    return state.new_fact(
        draft.sentence,
        draft.mention.start,
        draft.mention.end,
        id=fact_id,
        entity=as_entity(draft.entity) or event.label.lower(),
        event=draft.event,
        role=event.role,
        value=draft.mention.value,
        stance=draft.stance,
        party=draft.party,
        confidence=confidence,
        evidence=evidence,
        derived=draft.base is not None,
        tags=sorted(draft.tags),
        other_readings=draft.mention.other_readings,
        problem=draft.mention.problem,
        reason=None if draft.base else draft.why,
        beliefs=None if draft.base else state.beliefs.get(draft.mention.start),
    )


def _link_factor(draft: DraftFact) -> tuple[float, str]:
    if draft.base:
        return 0.85 * (0.9 if Tag.LEARNED in draft.base.tags else 1), draft.why or ""
    if Tag.LEARNED in draft.tags:
        reason = "the papers do not name the event in so many words"
        return 0.5 + 0.29 * (draft.probability or 0), reason
    return _LINK_FACTORS.get(draft.how, (0.9, ""))


def _score_confidence(draft: DraftFact) -> tuple[float, tuple[str, ...]]:
    """A confidence, and the reasons for it."""
    factors = [_link_factor(draft)]
    if draft.why and not draft.base:
        factors.append((0.95, draft.why))
    if draft.mention.basis in _BASIS_FACTORS:
        factors.append(_BASIS_FACTORS[draft.mention.basis])
    if draft.tags & {Tag.WEAK, Tag.INFERRED}:
        factors.append((0.8, "the event is only implied"))
    if draft.stance == "contended":
        factors.append((0.92, "it is one side's account"))
    if draft.mention.problem or draft.mention.other_readings:
        factors.append((0.5, "the date can be read in more than one way"))
    confidence = 1.0
    for factor, _ in factors:
        confidence *= factor
    return round(confidence, 2), tuple(reason for _, reason in factors if reason)
