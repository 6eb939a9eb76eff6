"""Event groups, patterns and helpers that the passes share."""

import re
from dataclasses import replace
from datetime import date

from ...periods import Period
from ...text import grammar
from ...text.patterns import lazy
from ..drafts import DraftFact, ReaderState
from ..sentences import ParsedSentence

ENDINGS = ("termination", "last_day_worked", "resignation")
ENDINGS_AND_LETTERS = (*ENDINGS, "dismissal_sent", "dismissal_received")
DISMISSAL_EVENTS = (*ENDINGS_AND_LETTERS, "notice_given")
ENDS_EMPLOYMENT = lazy(
    r"\b(?:dismiss(?:ed|ing|al)?|sack(?:ed|ing)|fired|terminat(?:e[ds]?|ing|ion)|resign(?:ing|ation|ed)?|"
    r"let (?:me|you) go|"
    r"(?:employment|contract|job) (?:\w+ ){0,5}(?:end(?:s|ed)?|ceases?|over)|(?:am|are|was|is|"
    r"being) (?:made )?redundant)\b"
)
# After a date: it is the day of a report, and not of what was reported.
REPORTS_IT = lazy(r",? i (?:told|e-?mailed|rang|(?:spoke|wrote|went) to) (?:\w+ ){1,3}about\b")
# Before a date: "ever since I told them on §" and "a report made on §" date what led to the treatment.
LED_TO_IT = lazy(r"\bsince\b|\b(?:disclosures?|report)\b[^,]* made (?:to (?:\w+ ){1,4})?on $")
_TELLING = lazy(r"\b(?:told|said|informed|announced|shouted)\b")
_NOT_YET = lazy(
    r"\b(?:later|subsequently|eventually|afterwards|previously|appeal|nobody|never told|not told)\b"
)
_PARTS = lazy(r"[;,]| and | but ")


def find_ending_words(state: ReaderState, sentence: ParsedSentence) -> re.Match[str] | None:
    """Find the words that end the employment, unless they only threaten or decline to."""
    ends = ENDS_EMPLOYMENT.search(sentence.text)
    if ends is None or state.words.signal("hypothetical").search(sentence.text, 0, ends.end()):
        return None
    warning = re.search(
        r"\b(?:not|against|result in|lead to|including|warrant\w*|instead of)\b",
        sentence.text[: ends.start()][-40:],
    )
    return None if warning else ends


def dismisses_without_a_date(state: ReaderState, sentence: ParsedSentence) -> bool:
    """Whether a sentence tells of someone being told that it is over, before it gives any date."""
    words = sentence.text.partition("§")[0]
    if not _TELLING.search(words):
        return False
    words = re.split(r", and |;", words)[0] if sentence.dates else words
    told = next((cue for cue in sentence.cues if cue.is_dismissal_verb), None)
    said = state.words.signals["sounds_final"].search(words)
    at = told.end if told and told.end <= len(words) else said.end() if said else None
    if at is None or (sentence.dates and sentence.text[len(words)] == "§"):
        return False
    return not (
        _NOT_YET.search(words, 0, at) or state.words.has_any(words[:at], "hypothetical", "prospective")
    )


def own_words(draft: DraftFact) -> str:
    """The part of a sentence that concerns one date rather than its neighbours."""
    text = draft.sentence.text
    cue = text.rfind(draft.entity, 0, draft.position)
    earlier, later = text.rfind("§", 0, draft.position), text.find("§", draft.position + 1)
    start = earlier + 1 if cue < 0 else max(earlier + 1, cue - 25)
    if later > 0 and (mark := grammar.last_match(_PARTS, text, draft.position, later)):
        later = mark.start()
    return text[start : later if later > 0 else None]


def is_summary(state: ReaderState, draft: DraftFact) -> bool:
    """Whether the date's own words describe an ending without notice."""
    return state.words.signal("summary").search(own_words(draft)) is not None


def derive_draft(
    base: DraftFact, sentence: ParsedSentence, period: Period, why: str, event: str = "termination"
) -> DraftFact:
    """Make a draft whose date is `period` after another's."""

    def moved(day: date) -> str:
        return period.after(day).isoformat()

    readings = [date.fromisoformat(each) for each in base.mention.other_readings]
    mention = replace(
        base.mention,
        value=moved(base.first_day) if base.first_day else None,
        other_readings=tuple(map(moved, readings)),
    )
    if sentence is not base.sentence:
        mention = replace(mention, start=sentence.start, end=sentence.end)
    return DraftFact(
        sentence,
        mention,
        event,
        "end of employment",
        stance=base.stance,
        party=base.party,
        base=base,
        period=period,
        why=why,
    )
