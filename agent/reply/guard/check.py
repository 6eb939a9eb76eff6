"""Is a model's reply safe to show? Whatever cannot be matched to the grounds is a fault."""

import re

from .coherence import contradictions
from .counts import count_faults
from .cutoffs import cutoff_faults
from .dates import date_faults
from .evidence import Evidence
from .grounds import Grounds
from .sentence import Sentence
from .strays import quotation_faults, stray_faults
from .text import disguises, lines_of, mark_quotations, plain
from .verdicts import verdict_faults
from .vocabulary import vocabulary_faults

_LONGEST_REPLY, _LONGEST_SENTENCE, _MOST_MENTIONS = 30_000, 1_200, 12
_MOST_FAULTS = 20
_CHECKS = (
    quotation_faults,
    date_faults,
    count_faults,
    verdict_faults,
    vocabulary_faults,
    stray_faults,
    cutoff_faults,
)


def check_reply(text: str, grounds: Grounds) -> list[str]:
    """One sentence for each fault, for the model to mend. An empty list means that the reply may be shown."""
    if not text.strip():
        return ["The reply is empty."]
    if len(text) > _LONGEST_REPLY:
        return ["The reply is far too long; answer in a few short paragraphs."]
    evidence = Evidence(grounds)
    faults = list(disguises(text, evidence.papers))
    sentences = _read(text, grounds)
    checked = []
    for sentence in sentences:
        if len(faults) >= _MOST_FAULTS:
            break
        if _is_our_own(sentence, evidence):
            continue
        if len(sentence.text) > _LONGEST_SENTENCE or len(sentence.mentions) > _MOST_MENTIONS:
            faults.append(sentence.fault(sentence.text[:20].lower(), "begins a sentence too long to check"))
            continue
        checked.append(sentence)
        faults += [fault for check in _CHECKS for fault in check(sentence, evidence)]
    # Statements that all match the tools agree with each other, so this can only explain a fault.
    if faults:
        faults += contradictions(checked)
    return list(dict.fromkeys(faults))[:_MOST_FAULTS]


def _is_our_own(sentence: Sentence, evidence: Evidence) -> bool:
    """A sentence of the templated reply, said of the claim that it was written for."""
    rules = evidence.templated.get(sentence.text)
    named = {rule for _, rule in sentence.named}
    # One that points back means something else after other words.
    if re.match(r"(?:That|It|If not)\b", sentence.text):
        previous = sentence.previous.text if sentence.previous else ""
        if (previous, sentence.text) not in evidence.templated_pairs:
            return False
    return rules is not None and (not rules or bool(rules & (sentence.rules | named)))


def _read(text: str, grounds: Grounds) -> list[Sentence]:
    """A claim stays the subject until another is named, or a new paragraph returns to the main one."""
    main = {each.rule for each in (grounds.answers or grounds.supposed)[:1]}
    answered = {each.rule for each in (*grounds.answers, *grounds.supposed)}
    subject, under_title = main, False
    sentences: list[Sentence] = []
    heading: Sentence | None = None
    for line in lines_of(mark_quotations(plain(text))):
        if not line and sentences and sentences[-1] is not heading:
            heading, subject = None, subject if under_title else main
        for words in line:
            sentence = Sentence(words, subject, sentences[-1] if sentences else None, heading=heading)
            if len(words) <= _LONGEST_SENTENCE:
                sentence.read(grounds.today, [each for each in grounds.answers if each.rule in subject])
            if every := re.search(
                r"\b(?:both|all|every|each) (?:of )?(?:\w+ ){0,2}claims?\b", sentence.shape
            ):
                sentence.named += [(every.start(), rule) for rule in answered]
            if sentence.previous:
                sentence.previous.following = sentence
            sentences.append(sentence)
            is_title = len(line) == 1 and len(sentence.shape) < 30 and not sentence.mentions
            if named := {rule for _, rule in sentence.named}:
                subject, under_title = (named if is_title else named & answered or subject), is_title
            if words.endswith(":") or (is_title and named):
                heading = sentence
    return sentences
