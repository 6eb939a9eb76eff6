"""The rule reader: a document to its graph of facts, with no model."""

import hashlib
import re

from ..documents.document import Document
from ..tdg.model import Fact, Graph
from ..tdg.tags import Tag
from ..text.grammar import BOUND, ending
from .attachment.attach import attach
from .confidence import weigh
from .dependencies.linking import link
from .drafts import Draft, Story, as_entity
from .fields import read_fields
from .genre import document_type
from .learned.adoption import read_by_likeness
from .lexicon import lexicon
from .sentences import DATE, Sentence, split
from .stance import drafted
from .story.doubts import mark_doubts, weigh_hedges
from .story.employment import settle_employment
from .story.procedure import settle_procedure
from .story.references import follow_references
from .story.revisions import follow_revisions, rebase_quoted_days
from .story.transcripts import read_transcript
from .temporal.scanner import scan


def first_reading(document: Document) -> Story:
    """Each date as the patterns read it, before it is weighed against the rest of the document."""
    found = scan(document.prose, written=document.written, is_question=document.is_question)
    sentences, topics = split(document.prose, found)
    story = Story(document, document_type(document), found, sentences, lexicon(), topics)
    for sentence in sentences:
        if sentence.dates:
            story.drafts += _drafts(story, sentence)
    follow_references(story)
    read_transcript(story)
    return story


def read_document(document: Document) -> Graph:
    """Every date and period in a document, each with its event, stance and sentence."""
    story = first_reading(document)
    rebase_quoted_days(story)
    read_by_likeness(story)
    follow_revisions(story)
    weigh_hedges(story)
    settle_employment(story)
    settle_procedure(story)
    mark_doubts(story)
    read_fields(story)
    story.drafts.sort(key=lambda draft: draft.mention.start)
    dated = {draft: _fact(story, draft, f"f{number}") for number, draft in enumerate(story.drafts, 1)}
    facts, edges = link(story, dated)
    return Graph(
        document=document.name,
        document_type=story.kind,
        written=story.scan.written,
        source_text_sha256=hashlib.sha256(document.text.encode("utf-8", "replace")).hexdigest(),
        facts=facts,
        dependencies=edges,
        topics=story.topics,
        notes=list(dict.fromkeys(story.notes)),
    )


def _drafts(story: Story, sentence: Sentence) -> list[Draft]:
    drafts: list[Draft] = []
    for mention, position, attachments in attach(sentence, story.words):
        if mention is story.scan.dateline:
            drafts.append(
                Draft(sentence, mention, "document_date", "date of the document", position, "label")
            )
        elif attachments:
            drafts += [drafted(story, sentence, mention, position, attachment) for attachment in attachments]
        else:
            tags: set[str] = {Tag.BOUND} if ending(BOUND, sentence.text, position) else set()
            drafts.append(
                Draft(sentence, mention, "other", _words_before(sentence, position), position, tags=tags)
            )
    return drafts


def _words_before(sentence: Sentence, position: int) -> str:
    before = re.split(rf"[{DATE};]", sentence.text[:position])[-1].split()
    after = re.split(rf"[{DATE};]", sentence.text[position + 1 :])[0].split()
    return " ".join(before[-8:] if len(before) > 2 else after[:8])


def _fact(story: Story, draft: Draft, fact_id: str) -> Fact:
    confidence, evidence = weigh(draft)
    event = story.words.vocabulary.events[draft.event]
    return story.new_fact(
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
    )
