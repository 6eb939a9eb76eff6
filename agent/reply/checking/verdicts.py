"""Check that a model gives no verdict of its own and no false comfort, and picks no date in a conflict."""

import re
from collections.abc import Iterator

from ....tools.engine.answer import CONFLICTS
from ....tools.render.headline import is_missed
from . import cues
from .prose import Sentence
from .sources import Sources

_YES_OR_NO = re.compile(r"(?:yes|no|sí|oui|non|ja|nein|tak)(?:[.,!:]| [-—])")
_ASKS_FOR_COMFORT = re.compile(r"\b(?:wait|relax|still|clock|filed|okay|ok|safe|deadline)\b")


def verdict_faults(sentence: Sentence, sources: Sources) -> Iterator[tuple[str, str]]:
    """Yield the words and the fault for each."""
    text, main = sentence.text, sources.main

    def asserted(cue: re.Pattern[str], *, unless_negated: bool = True) -> Iterator[str]:
        for match in cue.finditer(text):
            before = sentence.clause_before(match.start())
            is_negated = unless_negated and cues.NEGATED.search(before)
            if not (is_negated or sentence.is_open(match.start())):
                yield match[0]

    for match in cues.VERDICT.finditer(text):
        if not _is_no_finding(match, sentence, sources):
            yield match[0], "is a verdict, which only a slot may give"
    if (match := _YES_OR_NO.match(text)) and sources.grounds.user_words:
        asked = sources.grounds.user_words[-1].lower()
        is_no = match[0].startswith(("no", "nein"))
        # "No, do not wait" warns. A "no" to "am I too late?" is a verdict.
        if cues.VERDICT.search(asked) or (not is_no and _ASKS_FOR_COMFORT.search(asked)):
            yield match[0], "answers a question about time, which only a slot may do"
    if not (sentence.is_rebutted and cues.SAID.search(text)):
        yield from ((words, "is comfort or a promise that no tool supports") for words in asserted(cues.COMFORT))
    if not main.presented or "presented" in main.still_to_come:
        for words in asserted(cues.FILED):
            if not re.search(rf"(?:nothing|no \w+) {re.escape(words)}", text):
                yield words, "says that the claim is filed, which is not known"
    stale = [] if main.paused else [*asserted(cues.PAUSED)]
    if is_missed(main) and not main.day_a:
        stale += asserted(cues.PAUSES)
    yield from ((words, "is not so: the clock is not paused here") for words in stale)
    if main.cause in CONFLICTS:
        for words in asserted(cues.PICKS):
            if not re.search(r"\b(?:which|what)\b", text[: text.index(words)]):
                yield words, "picks between dates in conflict, which only the user may do"


def _is_no_finding(match: re.Match[str], sentence: Sentence, sources: Sources) -> bool:
    """Whether a verdict's words only suppose, warn or state the law."""
    text, main = sentence.text, sources.main
    before = sentence.clause_before(match.start())
    if re.search(r"contacted acas $|acas was contacted $", before) and not cues.NEGATED.search(before):
        return sentence.is_open(match.start()) or main.paused or main.branch != "none"
    is_bad_news = re.search(r"late|out of|miss|past|r[ua]n out|pass", match[0]) and "not" not in match[0]
    if is_bad_news and cues.CONSEQUENCE.search(text) and re.search(r"\b(?:will|would|could|may|can)\b", text):
        return True
    is_general = cues.GENERAL.search(f"{before}x") or re.search(r"\bto (?!say|be\b|have)(?:\w+ ){1,5}$", before)
    return sentence.is_open(match.start()) or bool(is_general)
