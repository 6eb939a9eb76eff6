"""Check the dates and counts that a model writes outside its slots. The one scanner finds them."""

import re
from collections.abc import Iterator

from ....tools.engine.answer import CONFLICTS
from ....tools.extraction.temporal.mentions import DateMention, DurationMention
from ....tools.extraction.temporal.scanner import scan
from ....tools.packs.catalogue import get_pack
from ....tools.search.keywords import terms_of
from ....tools.text.words import WEEKDAYS
from . import cues
from .prose import Sentence, wording
from .sources import Sources, Stated

_USE_A_SLOT = "may not be given as a deadline or as time left; use a slot"
_NOT_GIVEN = "is not what the papers or the user give for that; use a slot, or leave it out"
# Figures that are no date or count: a form's or file's name, a page, a sum of money, a helpline.
_HARMLESS = re.compile(r"\b(?:et|p|n|page )\d+\b|\S+\.(?:txt|pdf|docx|md)|[£$€][\d,.]+|0300 123 1100|116 123")
_COUNTS_FROM = r"(?: less \w+ day)?,? (?:from|after|of) (?:\w+ ){0,3}?(appeal|certificate|notice|hearing|\d)"


def time_faults(sentence: Sentence, sources: Sources) -> Iterator[tuple[str, str]]:
    """Yield the words and the fault for each date, count or figure that does not match."""
    text = rest = sentence.text
    read = scan(text, written=sources.grounds.today, is_question=True)
    faults: list[tuple[DateMention | DurationMention, str]] = []
    faults += [(each, _date_fault(each, sentence, sources, read.dates)) for each in read.dates]
    faults += [(each, _count_fault(each, sentence, sources)) for each in read.durations]
    for mention, fault in faults:
        if fault:
            yield text[mention.start : mention.end], fault
        rest = rest[: mention.start] + "_" * (mention.end - mention.start) + rest[mention.end :]
    weekday = WEEKDAYS[sources.main.act_by.weekday()].lower() if sources.main.act_by else None
    for match in cues.VAGUE.finditer(rest):
        before = sentence.clause_before(match.start())
        if not (match[0] == weekday and before.endswith(" a ")) and not _is_warning(before):
            yield match[0], "is a time that no tool gave; use a slot, or leave it out"
    # A figure that the scanner cannot read may be a date in any language, so it has to be a copy.
    for match in re.finditer(r"(?:[^\W\d_]+\W{1,2})?\d[\d\W]*", _HARMLESS.sub("_", rest)):
        is_copy = match[0][0].isalpha() and wording(match[0].replace("section", "s")) in sources.quotable
        is_limit = cues.DEADLINE.search(text) or cues.BY.search(text[: match.start()])
        if not is_copy or (is_limit and not re.match(r"(?:s|section|act|rule)\b", match[0])):
            yield match[0], _NOT_GIVEN


def _is_warning(before: str) -> bool:
    return bool(re.search(r"\b(?:not|no need to|never) (?:wait|leave|put|move|roll|extend)", before))


def _date_fault(mention: DateMention, sentence: Sentence, sources: Sources, dates: list[DateMention]) -> str:
    text, clause = sentence.text, sentence.clause_before(mention.start)
    before, after = text[: mention.start], text[mention.end :]
    if re.fullmatch(r"today|tonight|(?:(?:that|this|same) )+da(?:y|te)", text[len(before) : mention.end]):
        return _USE_A_SLOT if cues.THE_LIMIT_IS.search(clause) else ""
    if mention.value == str(sources.grounds.today) and re.search(r"today(?: is|,)? ?$", before):
        return ""
    stated = [each for each in sources.stated if _is_same(mention, each.value)]
    values = {each.value for each in stated}
    if _is_warning(clause) and (stated or mention.basis.startswith("from")):
        return ""
    if not stated or (mention.problem and mention.basis == "written"):
        return _USE_A_SLOT if cues.DEADLINE.search(text) else _NOT_GIVEN
    is_key, is_said = bool(values & sources.key_days), bool(cues.SAID.search(before))
    is_denied = re.search(r"\b(?:not|rather than)(?: from| on)?(?: [\w ]{0,24} on)?(?: the)? $", before)
    is_affirmed = cues.THE_LIMIT_IS.search(clause) and not is_said
    if (is_denied or (sentence.is_rebutted and not is_affirmed)) and not is_key:
        return _USE_A_SLOT if values & sources.deadlines else ""
    event = sentence.event(mention.start, mention.end)
    # A deadline word is about this date, unless the date has an event of its own.
    near = re.split(cues.EVENTS[event], before)[-1] if event else clause if is_key else text
    by = cues.BY.search(before) and (cues.ACTION.search(clause) or not (is_key or event))
    # "You have until your appeal on…" makes a deadline of another event's date.
    by = by or (not is_key and re.search(r"(?:have|file|claim|submit|act)\b.* (?:until|by|before) ", clause))
    is_limit = (
        by or cues.DEADLINE.search(near) or cues.IS_THE_LIMIT.match(after) or cues.THE_LIMIT_IS.search(before)
    )
    if is_limit or any(each.event == "stated_deadline" for each in stated if not is_key):
        return _USE_A_SLOT
    starts = sources.key_dates.get("anchor", set())
    is_reported = is_said or sentence.is_open(mention.start)
    if sources.main.cause in CONFLICTS and values & starts and len(starts) > 1:
        is_fair = (is_reported or len(dates) > 1) and not (sentence.is_rebutted or is_denied)
        return "" if is_fair and _is_from(clause, values, sources) else "is in conflict; say who gives it"
    if not is_key and values & sources.supposed and not is_reported:
        is_told_as_fact = re.search(r"\b(?:\w+ed|was|were|got|came|rang)\b", clause) and "if " not in before
        is_advice = not event and cues.ACTION.search(clause)
        return "is only supposed; say so" if is_told_as_fact or is_advice else ""
    return "" if _has_role(stated, event, text, sources, is_reported) else _NOT_GIVEN


def _is_same(mention: DateMention, value: str) -> bool:
    """Compare only as much of a date as the words state, since the scanner guesses the rest."""
    said, start = mention.value or "?", {"year_inferred": 5, "month_inferred": 8}.get(mention.basis, 0)
    return value[:1].isdigit() and said[start:] == value[start : len(said)]


def _is_from(clause: str, values: set[str], sources: Sources) -> bool:
    """Whether a date that the clause credits to a paper, by a word of the paper's name, is in that paper."""
    graphs = sources.grounds.case.graphs
    named = [each for each in graphs if set(re.findall(r"[a-z]{4,}", each.document)) & set(clause.split())]
    return not named or any(fact.value in values for each in named for fact in each.facts)


def _has_role(stated: list[Stated], event: str, text: str, sources: Sources, is_reported: bool) -> bool:
    """Whether the date is given for what the papers or the user gave it for."""
    values, key = {each.value for each in stated}, sources.key_dates
    if event and cues.EVENTS["anchor"].search(text) and not is_reported and not re.search(r"not|acas", text):
        event = "anchor"
    if event:
        is_told = any(each.event == event for each in stated) and (is_reported or event not in key)
        return is_told or bool(values & key.get(event, set()))
    return (bool(values & sources.key_days) and not cues.ACTION.search(text)) or _shares_words(stated, text)


def _shares_words(stated: list[Stated], text: str) -> bool:
    texts = (text, " ".join(each.sentence for each in stated))
    ours, theirs = (
        set(terms_of(re.sub(r"\d+ \w+|\d|claim", " ", re.sub(r"apela\w+", "appeal", each)))) for each in texts
    )
    return bool(ours & theirs)


def _count_fault(mention: DurationMention, sentence: Sentence, sources: Sources) -> str:
    text, iso, main = sentence.text, mention.period.iso, sources.main
    clause, after = sentence.clause_before(mention.start), text[mention.end :]
    # Qualifying service is no time limit, and "even a day" and "a day at a time" count nothing.
    is_idiom = re.search(r"\b(?:less|minus|even|every|each|being) (?:by )?$", clause) or after[:6] == " at a "
    if (iso == "P1D" and is_idiom) or re.match(r"'? ?(?:of )?(?:\w+ )?(?:service|employment)\b", after):
        return ""
    if re.match(r" (?:left|late|too|early|away|ago|remain|to (?:go|spare)|from (?:now|today))", after):
        return _USE_A_SLOT
    has = re.search(r"\b(?:you|she|he)(?: \w+)? (?:have|has|got)\b", clause)
    start = re.match(_COUNTS_FROM, after)
    is_period = re.search(r"\b(?:limit|period)\b", text) and iso == main.period and not start
    is_pause = iso == f"P{main.pause_days}D" and re.search(r"\b(?:added|adds|paused)\b", text)
    if (is_period or is_pause) and not has and mention.day_kind == "calendar":
        return ""
    if iso == "P1M" and start and start[1] == "certificate" and "1 month after" in sources.quotable:
        return ""
    # The employer's time to respond is asked about, and is no deadline of a claimant's.
    if main.pause_service and not has and re.match(r" to (?:respond|reply)", after):
        return "" if mention.period.words == get_pack("et-response").versions[-1].words else _NOT_GIVEN
    stated = [each for each in sources.stated if each.value == iso]
    if stated and sentence.is_rebutted and iso != main.period:
        return ""
    if cues.DEADLINE.search(clause + text[mention.start : mention.end + 12]):
        return _USE_A_SLOT
    if has and "appeal" not in after:
        return _USE_A_SLOT
    return "" if _shares_words(stated, text) or (stated and iso.endswith("Y")) else _NOT_GIVEN
