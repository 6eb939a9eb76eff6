"""The event that the words after a date give it."""

import re
from dataclasses import replace

from ...tdg.tags import Tag
from ...text import grammar
from ...text.grammar import ending
from ...text.patterns import lazy
from ..lexicon import Cue
from ..sentences import DATE
from .place import Attachment, Place, at_occasion, without_filler

_LABEL_AFTER = lazy(
    r" ?(?:\(|[,.]? (?:which |that |this )?(?:was|is|being|as)(?: therefore| also)? )(?:the |his |"
    r"her |my |your |')*"
)

_EVENT_AFTER = lazy(
    r",? (?:when|at which(?: point| time| meeting)?|on which(?: date| day)?|where|whereupon|"
    r"during which|(?:at|in) the (?:end|close|conclusion|course) of which|"
    r"(?=(?:and|to) (?:was |were )?(?:told|informed|said|say|tell|inform)\b))"
)

_SAME_OCCASION = lazy(r"\b(?:and|when|at which|where|that|to say|saying|told|informed|informing|advised)\b")

_OTHER_OCCASION = lazy(r";|\b(?:but|because|although|about|against|before|if|why|whether|who|asking|asked)\b")

_LEAD_IN = lazy(r"(?:^|[;,] | - )(?P<when>when )?(?P<words>[^,;§]{1,60}) on $")
_SUBJECT_NEXT = lazy(r",? (?:i|he|she|they|we|the (?:claimant|respondent|company)|my \w+|mr?s?)\b")

_ROW_LEAD = lazy(r"[\s:|,-]*(?:the |(?:claimant|client|employee|c)'s |my |his |her )*")


def labelled_after(place: Place) -> list[Attachment]:
    """ "§ was the EDT", "§ (Day A)", "§, when he was dismissed"."""
    if label := _LABEL_AFTER.match(place.full_text, place.position + 1):
        for cue in place.all_cues:
            unclaimed = DATE not in place.full_text[cue.end : cue.end + 12]
            if cue.start == label.end() and cue.form == "noun" and unclaimed:
                return [replace(place.in_phase(cue, None, cue.start), how="label")]
    if link := _EVENT_AFTER.match(place.text, place.position + 1):
        return [replace(attachment, how="label") for attachment in _first_event(place, link.end())]
    return []


def _opens_second_row(place: Place) -> bool:
    """Two rows of a chronology run together: "§ Acas notified § certificate"."""
    bare = not re.search(
        r"(?:\b(?:on|of|from|to|until|dated|and|by|in)|[:(-]) $", place.text[: place.position]
    )
    return bool(
        place.previous
        and place.text.startswith(DATE)
        and bare
        and place.after
        and place.after[0].start == place.position + 2
    )


def has_bare_lead(place: Place) -> bool:
    lead = ending(grammar.FRONTED, place.text, place.position)
    return lead is None or not any(cue.start >= lead.start() for cue in place.before)


def fronted(place: Place) -> list[Attachment]:
    """ "On § she resigned", "§ - claim lodged", "By letter of § he was dismissed"."""
    if _opens_second_row(place):
        return _first_event(place, place.position + 1)
    if place.text.endswith("not until ", 0, place.position) and place.text.startswith(
        " that ", place.position + 1
    ):
        return _first_event(place, place.position + len("§ that"))
    lead = ending(grammar.FRONTED, place.text, place.position)
    if not lead or grammar.VERB.search(re.sub(r"\b(?:dated|held|sent)\b", "", lead["lead"] or "")):
        return []
    opens_sentence = not place.text[: lead.start()].strip()
    next_cue = place.after[0] if place.after else None
    row = next_cue is not None and _ROW_LEAD.fullmatch(place.text, place.position + 1, next_cue.start)
    if not opens_sentence:
        clause_follows = grammar.STARTS_CLAUSE.match(place.text, place.position + 1)
        taken = place.previous is not None and not any(
            c.start > place.previous.position for c in place.before
        )
        labelled = lead[0].lstrip().startswith((":", "-", "(")) and not lead["lead"]
        if labelled or not (clause_follows or (row and taken and not lead["lead"])):
            return []
        unfinished = re.match(r"(?:while|whilst|although|when|after|having)\b", place.text)
        if (
            lead[0].startswith(",")
            and place.before
            and place.clear(place.before[-1].end, lead.start())
            and not unfinished
        ):
            return []
    found = _first_event(place, place.position + 1)
    occasion = place.before[-1] if place.before and place.before[-1].start >= lead.start() else None
    if occasion and not place.words.vocabulary.events[occasion.meaning.event].setting:
        return []
    link = (lead["lead"] or "").split(" ")[0]
    if occasion:
        return [at_occasion(attachment, occasion, link) for attachment in found]
    return [] if link in ("after", "following") else found


def after_any_lead(place: Place) -> list[Attachment]:
    """ "Out of the blue on § they sacked me", "When it resumed on § she was dismissed"."""
    lead = ending(_LEAD_IN, place.text, place.position)
    if not lead or not _SUBJECT_NEXT.match(place.text, place.position + 1):
        return []
    is_aside = not grammar.VERB.search(lead["words"]) and not any(
        c.start >= lead.start() for c in place.before
    )
    if grammar.HARD_BREAK.search(lead["words"]) or not (lead["when"] or is_aside):
        return []
    return _first_event(place, place.position + 1)


def _first_event(place: Place, start: int) -> list[Attachment]:
    """The first thing said to happen from here on, unless a later date claims it."""
    stop = place.text.find(DATE, start)
    stop = len(place.text) if stop < 0 else stop
    fallback: list[Attachment] = []
    for cue in (cue for cue in place.after if start <= cue.start < stop):
        gap = place.text[start : cue.start]
        own_words = re.sub(r"(?:, (?!and|but)[^,]{1,80}){1,2},", "", gap)
        if _OTHER_OCCASION.search(own_words.replace(";", "" if fallback else ";")) or grammar.LATER.search(
            own_words
        ):
            break
        event = place.words.vocabulary.events[cue.meaning.event]
        if cue.form == "noun":
            if ending(grammar.PREPOSITION_BEFORE, place.text[: cue.start][start:], cue.start - start):
                continue
            found = _with_its_verb(place, cue, stop)
            has_verb = re.match(r" (?:would|was|is|will|could|may|should)\b", place.text[cue.end :])
            listed = _ROW_LEAD.fullmatch(gap.rpartition(";")[2])
            if found is None and ((listed and not has_verb) or event.setting):
                found = place.in_phase(cue, None, cue.start)
            if found and not event.setting:
                return [*fallback, replace(found, how="fronted")]
            fallback = fallback or ([replace(found, how="fronted")] if found else [])
            continue
        verbs = grammar.VERB.search(without_filler(own_words))
        if verbs and not (_SAME_OCCASION.search(gap) or fallback):
            break
        found = replace(place.in_phase(cue, None, cue.start), how="fronted")
        if cue.meaning.event in ("correspondence", "correspondence_received", "hearing", "employment"):
            fallback = fallback or [found]
            continue
        claimed = stop < len(place.text) and place.clear(cue.end, stop) and (verbs or fallback)
        if claimed:
            break
        if fallback:
            written = fallback[0].meaning.event.startswith("correspondence")
            found = found.tagged(Tag.IN_WRITING if written else Tag.SPOKEN)
        return [*fallback, found]
    return fallback


def _with_its_verb(place: Place, noun: Cue, stop: int) -> Attachment | None:
    verbs = [
        (match, phase)
        for phase, pattern in place.words.phase_verbs.items()
        if place.words.phase_of(noun.meaning.event, phase)
        and (match := pattern.search(place.text, noun.end, stop))
    ]
    if not verbs:
        return None
    verb, phase = min(verbs, key=lambda each: each[0].start())
    between = without_filler(place.text[noun.end : verb.start()])
    if grammar.VERB.search(between) or grammar.CLAUSE_BREAK.search(between):
        return None
    if stop < len(place.text) and place.clear(verb.end(), stop) and "," not in place.text[verb.end() : stop]:
        return None
    return place.in_phase(noun, phase, verb.start())
