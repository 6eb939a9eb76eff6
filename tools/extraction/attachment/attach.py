"""Which event each date in a sentence belongs to.

A date belongs to the words that govern it, never simply to the nearest cue: a frame that spells
out the construction; the verb or noun before it in its clause; or, when the date opens its clause,
the first verb after it. One date can belong to two events: "dismissed at a meeting on §".
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...tdg.tags import Tag
from ...text import grammar
from ...text.grammar import last_match, match_before
from ...text.patterns import lazy
from ..lexicon import Cue, Lexicon, Meaning
from ..sentences import DATE, ParsedSentence
from ..temporal.mentions import DateMention
from .slot import Attachment, DateSlot, tag_by_occasion, without_filler

_REASON = lazy(r" for (?:\w+ly |not )?(?!being drunk)\w+ing\b")

_SUBJECT = lazy(r" (?:i|he|she|we|they)\b")
_RANGE = lazy(r"\b(?:between § and|from § (?:to|until|till)) $")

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


def attach_events(
    sentence: ParsedSentence, words: Lexicon
) -> Iterator[tuple[DateMention, int, list[Attachment]]]:
    """Yield each date in the sentence, with its position and the events that it dates."""
    frames = words.frames(sentence.text)
    previous: DateSlot | None = None
    for mention, position in zip(sentence.dates, sentence.positions(DATE), strict=False):
        current = DateSlot(sentence.text, position, sentence.cues, words, previous)
        framed = [Attachment(cue.meaning, cue, position, "frame") for cue in frames.get(position, [])]
        exclusive = [attachment for attachment in framed if Tag.ALSO not in attachment.meaning.tags]
        current.attachments = exclusive[:1] or _by_position(current)
        extra = [attachment for attachment in framed if attachment not in exclusive]
        yield mention, position, _merge_by_event([*current.attachments, *extra])
        previous = current


def _merge_by_event(attachments: list[Attachment]) -> list[Attachment]:
    merged: dict[str, Attachment] = {}
    for attachment in attachments:
        first = merged.get(attachment.meaning.event)
        if first and Tag.WEAK not in first.meaning.tags:
            attachment = first.tagged(*attachment.meaning.tags - {Tag.WEAK})
        merged[attachment.meaning.event] = attachment
    return list(merged.values())


def _by_position(slot: DateSlot) -> list[Attachment]:
    if match_before(grammar.BOUND, slot.text, slot.position):
        return []
    labelled = _from_label_after(slot)
    ahead = [] if _closes_range(slot) else _from_fronted_clause(slot)
    behind = _from_previous_date(slot) if not ahead else []
    if not behind and not (ahead and _has_bare_lead(slot)):
        behind = _from_preceding_words(slot)
    behind = [_weaken_if_reason(slot, attachment) for attachment in behind]
    if labelled and Tag.STATUTORY in labelled[0].meaning.tags:
        return labelled + [
            attachment for attachment in behind if attachment.meaning.event == labelled[0].meaning.event
        ]
    return behind + labelled + ahead or _from_clause_after_lead(slot)


def _weaken_if_reason(slot: DateSlot, found: Attachment) -> Attachment:
    """In "dismissed for sending an email on §" the date may be the reason's, not the dismissal's."""
    if Tag.TOLD in found.meaning.tags and _REASON.match(slot.text, found.cue.end):
        tags = found.meaning.tags - {Tag.IN_WRITING, Tag.SPOKEN} | {Tag.WEAK}
        return found if slot.preposition()[0] else replace(found, meaning=Meaning(found.meaning.event, tags))
    return found


def _closes_range(slot: DateSlot) -> bool:
    """In "between § and §, he claimed" the second date opens no clause."""
    first = slot.previous
    return bool(first and first.attachments and match_before(_RANGE, slot.text, slot.position))


def _from_previous_date(slot: DateSlot) -> list[Attachment]:
    """The second date of a range or list takes its event from the first."""
    if not slot.previous or not slot.previous.attachments:
        return []
    link = re.sub(" +", " ", slot.text[slot.previous.position + 1 : slot.position])
    between = slot.text.endswith("between ", 0, slot.previous.position)
    if grammar.RANGE_LINK.fullmatch(link) and (between or "and" not in link):
        first = slot.previous.attachments[0]
        return [replace(slot.in_phase(first.cue, "ends", first.at), how="shared")]
    opens_clause = link.endswith("and on ") and _SUBJECT.match(slot.text, slot.position + 1)
    if grammar.LIST_LINK.fullmatch(link) and not opens_clause:
        return [replace(attachment, how="shared") for attachment in slot.previous.attachments]
    if re.fullmatch(r",? (?:and |but )?(?:not|rather than)(?: on)? ", link):
        return [attachment.tagged(Tag.DENIED) for attachment in slot.previous.attachments]
    return []


def _from_preceding_words(slot: DateSlot) -> list[Attachment]:
    if not slot.before:
        return []
    phase, end = slot.preposition()
    nearest = slot.before[-1]
    # In "a month after the dismissal, on §" the date is the end of the month.
    if re.search(
        r"¤ (?:after|from|of|before) (?:[\w']+ ){0,2}$", slot.text[: nearest.start]
    ) and slot.text.startswith(",", nearest.end):
        return []
    # In "the § letter" the date describes the noun after it.
    if (
        slot.after
        and slot.after[0].form == "noun"
        and slot.after[0].start == slot.position + 2
        and not re.search(r"\b(?:on|in|until|to|from) $", slot.text[: slot.position])
        and match_before(grammar.PREPOSITION_BEFORE, slot.text, slot.position)
    ):
        return [slot.in_phase(slot.after[0], None, slot.position)]
    if slot.clear(nearest.end, end):
        return _by_cue(slot, nearest, phase, end)
    if by_verb := _by_phase_verb(slot, phase, end):
        return by_verb
    # "Resigned on § with effect from §", "employed from § as a fitter until §".
    if phase in ("effective", "ends"):
        for cue in reversed(slot.before):
            gap = slot.text[cue.end : end]
            if slot.words.phase_of(cue.meaning.event, phase) and (
                phase == "effective" or not grammar.VERB.search(gap)
            ):
                return [slot.in_phase(cue, phase, cue.start)]
            if cue.form == "verb" and cue.meaning.event != "payment":
                break
    return []


def _by_cue(slot: DateSlot, cue: Cue, phase: str | None, end: int) -> list[Attachment]:
    # What happens once does not last until a date.
    if phase == "ends" and slot.event_of(cue).once and not slot.words.phase_of(cue.meaning.event, phase):
        return []
    if cue.form == "verb":
        return [slot.in_phase(cue, phase, cue.start)]
    own = slot.in_phase(cue, phase, cue.start)
    governor = _governor(slot, cue, phase)
    preposition = match_before(grammar.PREPOSITION_BEFORE, slot.text, cue.start)
    link = preposition and (preposition[1] or preposition[2])
    if not slot.event_of(cue).setting:
        return [governor] if governor and link not in ("after", "following") else [own]
    if not governor or link in ("for", "over", "about", "of", "to"):
        return [own]
    if phase == "effective" or len(slot.text[cue.end : end].split()) > 4:
        return [governor]
    return [own, tag_by_occasion(governor, cue, link)]


def _governor(slot: DateSlot, noun: Cue, phase: str | None) -> Attachment | None:
    """The verb that a noun near the date merely completes: "dismissed from her job on §"."""
    end = noun.start
    if preposition := match_before(grammar.PREPOSITION_BEFORE, slot.text, end):
        end = preposition.start() if slot.event_of(noun).setting else end
    for cue in reversed([cue for cue in slot.before if cue.end <= end]):
        if not slot.clear(cue.end, end) or re.search(r", (?:and )?$|\band $", slot.text[cue.end : end]):
            break
        if cue.form == "verb":
            return slot.in_phase(cue, phase, cue.start)
        end = cue.start
    by_verb = _by_phase_verb(slot, phase, end, plain=False) if preposition else []
    return by_verb[0] if by_verb else None


def _by_phase_verb(slot: DateSlot, preposition: str | None, end: int, plain: bool = True) -> list[Attachment]:
    """A general verb takes its event from its subject: "conciliation began on § and ended on §"."""
    start = max([cue.end for cue in slot.before if cue.end <= end], default=0)
    verbs = [
        (match, phase)
        for phase, pattern in slot.words.phase_verbs.items()
        if (plain or phase != "at") and (match := last_match(pattern, slot.text, start, end))
    ]
    if not verbs:
        return []
    verb, phase = max(verbs, key=lambda each: (each[0].end(), -each[0].start()))
    if not slot.clear(verb.end(), end):
        return []
    if phase == "at" and len(slot.text[verb.end() : end].replace("_", "").split()) > 3:
        return []
    if phase == "ends" and re.match(r" \w+ing\b", slot.text[verb.end() :]):
        return []
    if phase == "at" and preposition:
        phase = preposition
    # "A claim that only came into existence on §" was not received then.
    if phase in ("sent", "received") and re.match(
        r" (?:into|back|about|across|up)\b", slot.text[verb.end() :]
    ):
        return []
    subject = slot.subject(verb.start(), phase)
    if subject is None:
        return []
    found = slot.in_phase(subject, phase, verb.start())
    if found.meaning.event == "termination" and subject.meaning.event == "employment":
        tags = {Tag.EFFECTIVE} if preposition == "effective" else set()
        plain_range = verb[0].startswith(("ran", "lasted", "continued", "was", "remained"))
        found = found if plain_range else replace(found, meaning=Meaning("termination", frozenset(tags)))
    return [found]


def _from_label_after(slot: DateSlot) -> list[Attachment]:
    """Read a label after the date: "§ was the EDT", "§ (Day A)", "§, when he was dismissed"."""
    if label := _LABEL_AFTER.match(slot.full_text, slot.position + 1):
        for cue in slot.all_cues:
            unclaimed = DATE not in slot.full_text[cue.end : cue.end + 12]
            if cue.start == label.end() and cue.form == "noun" and unclaimed:
                return [replace(slot.in_phase(cue, None, cue.start), how="label")]
    if link := _EVENT_AFTER.match(slot.text, slot.position + 1):
        return [replace(attachment, how="label") for attachment in _first_event(slot, link.end())]
    return []


def _opens_second_row(slot: DateSlot) -> bool:
    """Two rows of a chronology run together: "§ Acas notified § certificate"."""
    bare = not re.search(r"(?:\b(?:on|of|from|to|until|dated|and|by|in)|[:(-]) $", slot.text[: slot.position])
    return bool(
        slot.previous
        and slot.text.startswith(DATE)
        and bare
        and slot.after
        and slot.after[0].start == slot.position + 2
    )


def _has_bare_lead(slot: DateSlot) -> bool:
    lead = match_before(grammar.FRONTED, slot.text, slot.position)
    return lead is None or not any(cue.start >= lead.start() for cue in slot.before)


def _from_fronted_clause(slot: DateSlot) -> list[Attachment]:
    """Read a date that opens its clause: "On § she resigned", "§ - claim lodged"."""
    if _opens_second_row(slot):
        return _first_event(slot, slot.position + 1)
    if slot.text.endswith("not until ", 0, slot.position) and slot.text.startswith(
        " that ", slot.position + 1
    ):
        return _first_event(slot, slot.position + len("§ that"))
    lead = match_before(grammar.FRONTED, slot.text, slot.position)
    if not lead or grammar.VERB.search(re.sub(r"\b(?:dated|held|sent)\b", "", lead["lead"] or "")):
        return []
    opens_sentence = not slot.text[: lead.start()].strip()
    next_cue = slot.after[0] if slot.after else None
    row = next_cue is not None and _ROW_LEAD.fullmatch(slot.text, slot.position + 1, next_cue.start)
    if not opens_sentence:
        clause_follows = grammar.STARTS_CLAUSE.match(slot.text, slot.position + 1)
        taken = slot.previous is not None and not any(c.start > slot.previous.position for c in slot.before)
        labelled = lead[0].lstrip().startswith((":", "-", "(")) and not lead["lead"]
        if labelled or not (clause_follows or (row and taken and not lead["lead"])):
            return []
        unfinished = re.match(r"(?:while|whilst|although|when|after|having)\b", slot.text)
        if (
            lead[0].startswith(",")
            and slot.before
            and slot.clear(slot.before[-1].end, lead.start())
            and not unfinished
        ):
            return []
    found = _first_event(slot, slot.position + 1)
    occasion = slot.before[-1] if slot.before and slot.before[-1].start >= lead.start() else None
    if occasion and not slot.event_of(occasion).setting:
        return []
    link = (lead["lead"] or "").split(" ")[0]
    if occasion:
        return [tag_by_occasion(attachment, occasion, link) for attachment in found]
    return [] if link in ("after", "following") else found


def _from_clause_after_lead(slot: DateSlot) -> list[Attachment]:
    """Read a date after other opening words: "Out of the blue on § they sacked me"."""
    lead = match_before(_LEAD_IN, slot.text, slot.position)
    if not lead or not _SUBJECT_NEXT.match(slot.text, slot.position + 1):
        return []
    is_aside = not grammar.VERB.search(lead["words"]) and not any(
        c.start >= lead.start() for c in slot.before
    )
    if grammar.HARD_BREAK.search(lead["words"]) or not (lead["when"] or is_aside):
        return []
    return _first_event(slot, slot.position + 1)


def _first_event(slot: DateSlot, start: int) -> list[Attachment]:
    """The first thing said to happen from here on, unless a later date claims it."""
    stop = slot.text.find(DATE, start)
    stop = len(slot.text) if stop < 0 else stop
    fallback: list[Attachment] = []
    for cue in (cue for cue in slot.after if start <= cue.start < stop):
        gap = slot.text[start : cue.start]
        own_words = re.sub(r"(?:, (?!and|but)[^,]{1,80}){1,2},", "", gap)
        if _OTHER_OCCASION.search(own_words.replace(";", "" if fallback else ";")) or grammar.LATER.search(
            own_words
        ):
            break
        event = slot.event_of(cue)
        if cue.form == "noun":
            if match_before(grammar.PREPOSITION_BEFORE, slot.text[: cue.start][start:], cue.start - start):
                continue
            found = _with_its_verb(slot, cue, stop)
            has_verb = re.match(r" (?:would|was|is|will|could|may|should)\b", slot.text[cue.end :])
            listed = _ROW_LEAD.fullmatch(gap.rpartition(";")[2])
            if found is None and ((listed and not has_verb) or event.setting):
                found = slot.in_phase(cue, None, cue.start)
            if found and not event.setting:
                return [*fallback, replace(found, how="fronted")]
            fallback = fallback or ([replace(found, how="fronted")] if found else [])
            continue
        verbs = grammar.VERB.search(without_filler(own_words))
        if verbs and not (_SAME_OCCASION.search(gap) or fallback):
            break
        found = replace(slot.in_phase(cue, None, cue.start), how="fronted")
        if cue.meaning.event in ("correspondence", "correspondence_received", "hearing", "employment"):
            fallback = fallback or [found]
            continue
        claimed = stop < len(slot.text) and slot.clear(cue.end, stop) and (verbs or fallback)
        if claimed:
            break
        if fallback:
            written = fallback[0].meaning.event.startswith("correspondence")
            found = found.tagged(Tag.IN_WRITING if written else Tag.SPOKEN)
        return [*fallback, found]
    return fallback


def _with_its_verb(slot: DateSlot, noun: Cue, stop: int) -> Attachment | None:
    verbs = [
        (match, phase)
        for phase, pattern in slot.words.phase_verbs.items()
        if slot.words.phase_of(noun.meaning.event, phase)
        and (match := pattern.search(slot.text, noun.end, stop))
    ]
    if not verbs:
        return None
    verb, phase = min(verbs, key=lambda each: each[0].start())
    between = without_filler(slot.text[noun.end : verb.start()])
    if grammar.VERB.search(between) or grammar.CLAUSE_BREAK.search(between):
        return None
    if stop < len(slot.text) and slot.clear(verb.end(), stop) and "," not in slot.text[verb.end() : stop]:
        return None
    return slot.in_phase(noun, phase, verb.start())
