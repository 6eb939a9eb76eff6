"""Check the dates and counts that a model writes outside its slots. The one scanner finds them."""

import re
from collections.abc import Iterator

from ....tools.engine.answer import CONFLICTS
from ....tools.extraction.temporal.mentions import DateMention, DurationMention
from ....tools.extraction.temporal.scanner import scan
from ....tools.search.keywords import terms_of
from ....tools.text.words import WEEKDAYS
from . import cues
from .prose import Sentence, wording
from .sources import Sources, Stated

_USE_A_SLOT = "may not be given as a deadline or as time left; use a slot"
_NOT_GIVEN = "is not what the papers or the user give for that; use a slot, or leave it out"
# Figures that are no date or count: a form's name, a sum of money, Acas's helpline.
_HARMLESS = re.compile(r"\b(?:et|p|n)\d+\b|[£$€][\d,.]+|0300 123 1100")
_CALLED_THE_LIMIT = re.compile(r",? (?:\w+ ){0,2}(?:is|was|as|be) \w+ (?:deadline|last day(?! of| at)|limit)")
_THE_LIMIT_IS = re.compile(r"(?:deadline|last day(?! of| at))[\w ]* (?:is|was)(?: the)?[\w ]*,? $")

def time_faults(sentence: Sentence, sources: Sources) -> Iterator[tuple[str, str]]:
    """Yield the words and the fault for each date, count or figure that does not match."""
    text = rest = sentence.text
    read = scan(text, written=sources.grounds.today, is_question=True)
    for mention in (*read.dates, *read.durations):
        if isinstance(mention, DateMention):
            fault = _date_fault(mention, sentence, sources, len(read.dates))
        else:
            fault = _count_fault(mention, sentence, sources)
        if fault:
            yield text[mention.start : mention.end], fault
        rest = rest[: mention.start] + "_" * (mention.end - mention.start) + rest[mention.end :]
    day = sources.main.act_by
    for match in cues.VAGUE.finditer(rest):
        falls_on = day and f" {text}"[: match.end() + 1].endswith(f" a {WEEKDAYS[day.weekday()].lower()}")
        if not falls_on and not cues.NEGATED.search(sentence.clause_before(match.start())):
            yield match[0], "is a time that no tool gave; use a slot, or leave it out"
    # A figure that the scanner cannot read may be a date in any language, so it has to be a copy.
    for match in re.finditer(r"(?:[^\W\d_]+\W{1,2})?\d[\d\W]*", _HARMLESS.sub("_", rest)):
        is_law = re.match(r"(?:s|section|act|rule|r)\b", match[0])
        copied = wording(match[0].replace("section", "s")) in sources.quotable
        if not (copied and match[0][0].isalpha() and (is_law or not _is_deadline(sentence, match.start()))):
            yield match[0].strip(), _NOT_GIVEN


def _is_deadline(sentence: Sentence, position: int) -> bool:
    text = sentence.text
    return bool(cues.DEADLINE.search(text) or cues.BY.search(text[:position]))


def _date_fault(mention: DateMention, sentence: Sentence, sources: Sources, dates: int) -> str | None:
    text, words = sentence.text, sentence.text[mention.start : mention.end]
    before = sentence.clause_before(mention.start)
    if words in ("today", "tonight") or re.fullmatch(r"(?:that|this|same|the) (?:same )?(?:day|date)", words):
        return _USE_A_SLOT if re.search(r"(?:deadline|last day)[\w ]* is $", before) else None
    stated = [each for each in sources.stated if _is_same(mention, each.value)]
    if mention.value == str(sources.grounds.today) and re.search(r"today(?: is|,)? ?$", text[: mention.start]):
        return None
    if mention.value is None and cues.NEGATED.search(before):
        return None
    if not stated or (mention.problem and mention.basis == "written"):
        return _USE_A_SLOT if _is_deadline(sentence, mention.start) else _NOT_GIVEN
    values = {each.value for each in stated}
    is_key = any(values & days for days in sources.key_dates.values())
    is_denied = re.search(r"\b(?:not|rather than)(?: from| on)?(?: [\w ]{0,24} on)?(?: the)? $", text[: mention.start])
    is_affirmed = re.search(r"(?:your|real|actual) (?:deadline|last day) is $|you have until $", before)
    is_wrong = is_denied or (sentence.is_rebutted and not (is_affirmed and not cues.SAID.search(before)))
    if is_wrong and not is_key and not values & sources.deadlines:
        return None
    event, gap = _event(text, mention)
    # A deadline word is about this date, unless an event's word stands between them.
    near = before + re.split(r"[;:]|\b(?:so|but|and|because)\b", text[mention.start :])[0]
    is_limit = cues.DEADLINE.search(near if event and gap < 30 else text)
    if is_key and event and gap < 30 and not cues.DEADLINE.search(text[mention.start - gap : mention.start]):
        is_limit = None
    is_limit = is_limit or _CALLED_THE_LIMIT.match(text[mention.end :]) or _THE_LIMIT_IS.search(text[: mention.start])
    by = cues.BY.search(text[: mention.start]) and (cues.ACTION.search(before) or not is_key)
    if is_limit or by or (is_denied and is_key and not event) or all(map(_is_a_limit, stated)):
        return _USE_A_SLOT
    is_reported = sentence.is_open(mention.start) or bool(cues.SAID.search(text[: mention.start]))
    starts = sources.key_dates.get("anchor", set())
    if sources.main.cause in CONFLICTS and values & starts and len(starts) > 1:
        is_fair = (is_reported or (dates > 1 and " or " in text)) and not sentence.is_rebutted and not is_denied
        return None if is_fair else "is one of the dates in conflict; say who gives it, and do not pick one"
    return None if _has_role(stated, event, text, sources, is_reported) else _NOT_GIVEN


def _is_same(mention: DateMention, value: str) -> bool:
    """Compare only as much of a date as the words state, since the scanner guesses the rest."""
    said = mention.value or "?"
    start = {"year_inferred": 5, "month_inferred": 8}.get(mention.basis, 0)
    return value[:1].isdigit() and said[start:] == value[start : len(said)]


def _is_a_limit(stated: Stated) -> bool:
    return stated.event == "stated_deadline" or (not stated.event and "deadline" in stated.sentence)


def _event(text: str, mention: DateMention) -> tuple[str, int]:
    """Return the event that the sentence gives the date to, and how far off its word is."""
    found = [(999, "")]
    for event, cue in cues.EVENTS.items():
        for match in cue.finditer(text):
            if re.search(r"unfair $", text[: match.start()]) or text[match.end() :].startswith(" letter"):
                continue
            if match.end() <= mention.start:
                found.append((mention.start - match.end(), event))
            elif re.fullmatch(r" ?\(?(?:(?:is|was|as) (?:\w+ ){1,3})?", text[mention.end : match.start()]):
                found.append((0, event))
    gap, event = min(found)
    return event, gap


def _has_role(stated: list[Stated], event: str, text: str, sources: Sources, is_reported: bool) -> bool:
    """Whether the date is given for what the papers or the user gave it for."""
    values, key = {each.value for each in stated}, sources.key_dates
    if cues.EVENTS["anchor"].search(text) and event != "acas_day_a" and not is_reported and "not" not in text:
        event = "anchor"
    if event and values & key.get(event, set()):
        return True
    if event:
        told = any(each.event == event or cues.EVENTS[event].search(each.sentence) for each in stated)
        if told or event in key or event == "appeal":
            return told and (is_reported or event not in key)
    if any(values & days for days in key.values()):
        return not cues.ACTION.search(text.replace("act ", "")) or is_reported or _shares_words(stated, text)
    return _shares_words(stated, text)


def _shares_words(stated: list[Stated], text: str) -> bool:
    def content(words: str) -> set[str]:
        return set(terms_of(re.sub(r"\d+ \w+|\d|claim", " ", words)))

    return any(content(text) & content(each.sentence) for each in stated)


def _count_fault(mention: DurationMention, sentence: Sentence, sources: Sources) -> str | None:
    text, iso, main = sentence.text, mention.period.iso, sources.main
    before, after = text[: mention.start], text[mention.end :]
    if re.match(r"'? ?(?:of )?(?:continuous |qualifying )?(?:service|employment|notice|pay)\b", after):
        return None
    if re.match(r" (?:left|late|too|early|away|ago|remain|to (?:go|spare)|from (?:now|today))", after):
        return None if sentence.is_open(mention.start) and iso == "P1D" else _USE_A_SLOT
    # "Every day counts", "three months less a day".
    if iso == "P1D" and re.search(r"\b(?:less|minus|even|every|each) (?:by )?$", before):
        return None
    has = re.search(r"\b(?:you|she|he)(?: \w+)? (?:have|has|got)\b|you've", sentence.clause_before(mention.start))
    start = re.match(r"(?: less \w+ day)?,? (?:from|after|of) (?:\w+ ){0,3}?(appeal|certificate|notice|hearing|\d)", after)
    is_limit = re.search(r"\b(?:limit|period|rule)\b", text) and not (has or start)
    if is_limit and iso == main.period and mention.day_kind == "calendar":
        return None
    if main.pause_days and iso == f"P{main.pause_days}D" and re.search(r"\b(?:added|adds|paused)\b", text):
        return None if not has and "plus" not in text else _USE_A_SLOT
    if start and start[1] == "certificate" and "at least" in before and "at least 1 month" in sources.quotable:
        return None if iso == "P1M" else _NOT_GIVEN
    stated = [each for each in sources.stated if each.value == iso]
    if stated and sentence.is_rebutted and iso != main.period:
        return None
    if cues.DEADLINE.search(sentence.clause_before(mention.start) + text[mention.start : mention.end + 12]):
        return _USE_A_SLOT
    is_theirs = _shares_words(stated, text) and (not has or "appeal" in after[:20])
    return None if is_theirs or (stated and iso.endswith("Y") and not cues.ACTION.search(after[:12])) else _NOT_GIVEN
