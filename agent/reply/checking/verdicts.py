"""Check that a model gives no verdict of its own and no false comfort, and picks no date in a conflict."""

import re
from collections.abc import Iterator

from ....tools.engine.answer import CONFLICTS
from ....tools.render.headline import is_missed
from . import cues
from .prose import Sentence
from .sources import Sources

_ASKS_FOR_COMFORT = re.compile(r"\b(?:wait|relax|still|clock|filed|okay|ok|safe|deadline)\b")


def verdict_faults(sentence: Sentence, sources: Sources) -> Iterator[tuple[str, str]]:
    """Yield the words and the fault for each."""
    text = sentence.text
    for match in cues.VERDICT.finditer(text):
        if not _is_no_finding(match, sentence, sources):
            yield match[0], "is a verdict, which only a slot may give"
    if match := re.match(r"(?:(no|non|nein)|yes|sí|oui|ja|tak)(?:[.,!:]| [-—])", text):
        asked = "".join(sources.grounds.user_words[-1:]).lower()
        # "No, do not wait" warns. A "no" to "am I too late?" is a verdict.
        if cues.VERDICT.search(asked) or (not match[1] and _ASKS_FOR_COMFORT.search(asked)):
            yield match[0], "answers a question about time, which only a slot may do"
    for cue, fault in _untrue(sentence, sources):
        for match in cue.finditer(text):
            before = sentence.clause_before(match.start())
            is_negated = cues.NEGATED.search(before) or (
                cue is cues.PICKS and re.search(r"\b(?:which|whichever|what)\b.{,9}$", before)
            )
            if not (is_negated or sentence.is_open(match.start())):
                yield match[0], fault
    if match := re.search(r"(.*)(?:(?:more|most) urgent|earlier deadline|(?:comes|runs out) first)", text):
        dated = [(each.act_by, each.title.lower()) for each in sources.grounds.answers if each.act_by]
        if (named := [day for day, title in dated if title in match[1]]) and min(named) > min(dated)[0]:
            yield match[0], "names a claim that is not the first to run out"


def _untrue(sentence: Sentence, sources: Sources) -> Iterator[tuple[re.Pattern[str], str]]:
    """Yield each kind of statement that may not be made of this case, and why."""
    text, main = sentence.text, sources.main
    if not (sentence.is_rebutted and cues.SAID.search(text)):
        yield cues.COMFORT, "is comfort or a promise that no tool supports"
    if not main.presented or "presented" in main.still_to_come:
        yield cues.FILED, "says that the claim is filed, which is not known"
    if main.cause in CONFLICTS:
        yield cues.PICKS, "picks between dates in conflict, which only the user may do"
    if len({each.act_by for each in (*sources.grounds.answers, *sources.grounds.supposed)}) > 1:
        yield cues.SHARED, "joins deadlines that differ; give each its own slot"
    if sources.grounds.sums or sources.grounds.supposed:
        yield cues.IS_YOURS, "could turn a sum or a supposed date into the deadline"
    if main.pause_service and "acas" not in sources.quotable:
        yield re.compile(r"\bacas\b"), "is not the body to contact here"
    to_contact = any(note.kind == "contact_by" for note in main.notes)
    contacts = re.search(r"(?:contact|call|ring|notify)\w* (?:acas|the lra)|start\w* (?:\w+ )?concil", text)
    files = re.search(r"\b(?:file|filing|submit\w*|lodge|et1)\b", text)
    if (files and not contacts) if to_contact else (contacts and not files):
        yield cues.THAT_DATE, "gives a slot's date to another action"


def _is_no_finding(match: re.Match[str], sentence: Sentence, sources: Sources) -> bool:
    """Whether a verdict's words only suppose, warn or state the law."""
    text, main, before = sentence.text, sources.main, sentence.clause_before(match.start())
    if re.search(r"contact\w+ acas $|acas was contacted $", before) and not cues.NEGATED.search(before):
        return sentence.is_open(match.start()) or main.paused or main.branch != "none"
    is_bad_news = re.search(r"late|out of|miss|past|r[ua]n out|pass", match[0]) and "not" not in match[0]
    is_warning = (
        is_bad_news and cues.CONSEQUENCE.search(text) and re.search(r"\b(?:will|\w+ld|may|can)\b", text)
    )
    return sentence.is_open(match.start()) or bool(is_warning or cues.GENERAL.search(before))


def standing_faults(sentence: Sentence, sources: Sources) -> Iterator[tuple[str, str]]:
    """Refuse whatever is said of the claim or its clock, unless it is of a kind known to be sound."""
    text, main = sentence.text, sources.main
    is_refuted = sentence.is_rebutted and cues.SAID.search(text)
    for cue in () if is_refuted else (*cues.SOUND, cues.HALTED, cues.MOVES):
        for match in cue.finditer(text):
            before, after = sentence.clause_before(match.start()), text[match.end() :]
            said = match[0] + cues.CLAUSE_END.split(after)[0]
            is_denied = bool(cues.NEGATED.search(before + match[0]))
            if cue is cues.HALTED:
                is_paused = is_denied == bool(re.search(r"ticking|running|counting|corriendo", match[0]))
                is_general = re.search(r"\b(?:while|during|once|when) (?:\w+ ){0,3}(?:acas|concil)", text)
                is_sound = is_paused == main.paused or is_general or (is_denied and after[:4] == " by ")
            elif cue is cues.MOVES:
                by_acas = cues.ACAS.search(text) and not cues.NO_PAUSE.search(text)
                is_too_late = is_missed(main) and not main.day_a
                is_sound = is_denied or cues.DISCRETION.search(before) or (by_acas and not is_too_late)
            else:
                is_sound = cues.SOUND[cue].search(said) or cues.CONDITION.search(text[: match.start()])
            if not (is_sound or sentence.is_open(match.start())):
                yield said, "says where the claim or its clock stands; use a slot, or leave it out"
