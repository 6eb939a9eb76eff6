"""Date the dismissals that are dated only by a letter or a meeting."""

import re
from datetime import date, timedelta

from ...periods import Period
from ...tdg.tags import Tag
from ...text import grammar
from ...text.patterns import lazy
from ..drafts import DraftFact, ReaderState, grouped
from ..sentences import ParsedSentence
from ..temporal.documents import unclear_day
from ..temporal.mentions import DateMention
from .wording import ENDINGS, ENDS_EMPLOYMENT, derive_draft, find_ending_words

_SAME_LETTER = timedelta(days=35)
# Characters between a meeting's date and the telling of its outcome.
_NEARBY = 2500
# More dismissals than this in one file are not one person's, and each costs a pass over its dates.
_MOST_LETTERS = 50
_SACKED = ("sacked", "fired", "dismissed")
_AS_IT_HAPPENS = lazy(
    r"\b(?:you(?:'?re|r| are)(?: hereby| now)?|(?:i|i'?ve|i have) just (?:got|been)|(?:^|"
    r"(?<=: ))just (?:got|been)) "
    rf"(?:{'|'.join(_SACKED)})\b|\bjust (?:{'|'.join(_SACKED)}) me\b"
)
_ENDS_IT_NOW = lazy(r"\b(?:is|are) (?:\w+ )?(?:terminated|dismissed)\b")
_LOOKS_BACK = lazy(
    r"\b(?:was|were|had been) (?:\w+ly )?(?:dismissed|terminated|sacked)\b|"
    r"\b(?:uph[eo]ld\w*|original)\b[^.;]{0,20}\b(?:decision|dismissal|sanction)|"
    r"\b(?:decision|dismissal|sanction)\b.{0,80}\b(?:stands|is upheld)\b"
)


def find_dismissal_letter(state: ReaderState) -> None:
    """Label the sending and the reading of a dismissal letter. It takes effect when read."""
    for draft in state.of("termination"):
        if Tag.IN_WRITING in draft.tags and not {Tag.EFFECTIVE, Tag.STATUTORY} & draft.tags:
            draft.event = "dismissal_sent"
    letters = state.of("correspondence", "correspondence_received")
    for draft in letters:
        sent = draft.event == "correspondence"
        if state.words.signals["not_dismissal_letter"].search(draft.sentence.text):
            continue
        if re.search(r"\bresign", draft.sentence.text):
            if not sent:
                draft.event, draft.tags = "resignation", draft.tags | {Tag.RECEIVED}
        elif (said := _what_it_said(state, draft.sentence)) and "resign" in said.text:
            draft.event = "resignation"
            if state.says("immediate", said):
                draft.event, draft.tags = "termination", draft.tags | {Tag.RESIGNED}
        elif _announces_dismissal(state, draft.sentence):
            if state.says("confirming", draft.sentence):
                draft.tags.add(Tag.CONFIRMING)
            draft.event = "dismissal_sent" if sent else "dismissal_received"
    written = state.days_of("dismissal_sent")
    for draft in state.of("termination"):
        # A dismissal that is quoted from a letter, and that letter's late reading.
        quoted = re.search(r"\byour?\b", draft.sentence.text) and state.kind != "letter"
        if quoted and draft.first_day and any(state.says("first_read", other.sentence) for other in letters):
            draft.tags.add(Tag.IN_WRITING)
            written.append(draft.first_day)
    for draft in letters:
        soon_after = any(draft.first_day and day <= draft.first_day <= day + _SAME_LETTER for day in written)
        unrelated = state.words.signals["not_dismissal_letter"].search(draft.sentence.text)
        if draft.event == "correspondence_received" and soon_after and not unrelated:
            draft.event = "dismissal_received"


def _announces_dismissal(state: ReaderState, sentence: ParsedSentence) -> bool:
    if state.kind == "letter":
        return False
    # It is claims that a judgment dismisses.
    if any(cue.meaning.event == "ruling" and cue.form == "verb" for cue in sentence.cues) or re.search(
        r"\b(?:judgment|reconsider\w*)\b", sentence.text
    ):
        return False
    if ENDS_EMPLOYMENT.search(re.sub(r"(?:unfair|constructive) dismissal", "", sentence.text)):
        return True
    return _what_it_said(state, sentence) is not None


def _what_it_said(state: ReaderState, sentence: ParsedSentence) -> ParsedSentence | None:
    """The next sentence, if it says that the letter just told of ended the employment."""
    following = state.sentence_after(sentence)
    if state.kind == "letter" or following is None or following.dates:
        return None
    refers = re.match(r"(?:it|th(?:e|at|is) (?:letter|email)) ", following.text)
    return following if refers and ENDS_EMPLOYMENT.search(following.text) else None


def letter_date(state: ReaderState, sentence: ParsedSentence) -> DraftFact | None:
    """Return the draft for the date of a sentence's own letter, adding one if no words give it."""
    part = state.scan.part_at(sentence.start)
    own = [draft for draft in state.drafts if draft.exact and state.scan.part_at(draft.mention.start) is part]
    handed = [draft for draft in own if state.says("handed_over", draft.sentence)]
    dated = next(iter(handed or [draft for draft in own if draft.event == "document_date"]), None)
    days = part.days if part else (state.scan.written,) if state.scan.written else ()
    if dated is None and days:
        first = sentence if part else state.sentences[0]
        value, *others = (day.isoformat() for day in days)
        mention = DateMention(first.start, first.end, value, other_readings=tuple(others))
        mention.problem = unclear_day(days) if others else None
        state.drafts.append(dated := DraftFact(first, mention, "document_date", "date of the document"))
    return dated


def _on_p45(draft: DraftFact) -> bool:
    return "p45" in draft.text_before


def derive_from_letter_date(state: ReaderState) -> None:
    """Date an immediate dismissal by its own letter or message, or by the meeting that it confirms."""
    # A judgment's date is never the date of the dismissal that it tells of.
    if state.scan.is_decision or state.is_judgment:
        return
    endings = [draft for draft in state.of("termination", "last_day_worked") if Tag.WEAK not in draft.tags]
    earliest = min((draft.first_day or date.min for draft in endings), default=date.max)
    by_part = grouped(
        (id(state.scan.part_at(sentence.start)), sentence)
        for sentence in state.sentences_with("immediate", "summar", "without notice", "forthwith", *_SACKED)
        if state.says("immediate", sentence) or _is_said_as_it_happens(state, sentence)
        if find_ending_words(state, sentence)
    )
    for sentences in list(by_part.values())[:_MOST_LETTERS]:
        part, written = state.scan.part_at(sentences[0].start), state.scan.written_at(sentences[0].start)
        if part.is_decision if part else state.kind not in ("letter", "other"):
            continue
        # An ending that another part gives for a later day is a rival, and does not undo this one.
        own = [draft for draft in endings if state.scan.part_at(draft.mention.start) is part]
        is_ahead, count = bool(written and earliest > written), len(state.drafts)
        if not endings or (is_ahead and all(map(_is_foretold, own))):
            _date_by_letter(state, sentences, own)
        if is_ahead and own and len(state.drafts) == count:
            _offer_letter_date(state, sentences)


def _offer_letter_date(state: ReaderState, sentences: list[ParsedSentence]) -> None:
    """A letter that ends the job at once keeps its own date as a rival to any later one that it names."""
    for sentence in sentences:
        is_outright = not sentence.dates and _ENDS_IT_NOW.search(sentence.text)
        if (
            is_outright
            and not state.says("hypothetical", sentence)
            and (letter := letter_date(state, sentence))
        ):
            state.drafts.append(
                derive_draft(letter, sentence, Period(), "the letter's own date", "termination")
            )
            return


def _is_foretold(draft: DraftFact) -> bool:
    return Tag.PROSPECTIVE in draft.tags or _on_p45(draft)


def _is_said_as_it_happens(state: ReaderState, sentence: ParsedSentence) -> bool:
    """Whether a chat message is the dismissal, or news of it that is moments old."""
    part = state.scan.part_at(sentence.start)
    is_bare = not (sentence.dates or sentence.durations or sentence.text.endswith("?"))
    return part is not None and part.kind == "chat" and is_bare and bool(_AS_IT_HAPPENS.search(sentence.text))


def _date_by_letter(state: ReaderState, sentences: list[ParsedSentence], foretold: list[DraftFact]) -> None:
    for sentence in sentences:
        ends = find_ending_words(state, sentence)
        if not ends:
            continue
        # Notice that is already running is overtaken only by a dismissal told after it.
        if foretold and (
            any(draft.sentence.start >= sentence.start and not _on_p45(draft) for draft in foretold)
            or not re.search(r"dismissed|terminated", ends[0])
            or state.says("prospective", sentence)
        ):
            continue
        letter = letter_date(state, sentence)
        if letter is None or letter.first_day is None:
            if state.scan.part_at(sentence.start) and not (
                sentence.dates or _LOOKS_BACK.search(sentence.text)
            ):
                mention = DateMention(sentence.start, sentence.end, None, problem=unclear_day(()))
                state.drafts.append(DraftFact(sentence, mention, "termination", "end of employment"))
            return
        for draft in foretold:
            draft.stance, draft.why = "rejected", "an earlier ending overtook it"
        recent = letter.first_day - timedelta(days=21)
        meetings = [
            draft
            for draft in state.of("hearing")
            if draft.exact and draft.first_day and recent <= draft.first_day < letter.first_day
        ]
        told = any(
            state.says("told_earlier", sentence)
            for sentence in state.sentences
            if ENDS_EMPLOYMENT.search(sentence.text)
        )
        confirms_meeting = meetings and (told or state.says("confirming", sentence))
        if confirms_meeting:
            meeting = max(meetings, key=lambda draft: draft.first_day or recent)
            why = "the day of the meeting whose decision the letter confirms"
            state.drafts.append(derive_draft(meeting, sentence, Period(), why))
            if told:
                return
        # A letter that looks back on a dismissal, or upholds one, does not date it.
        if _LOOKS_BACK.search(sentence.text):
            if confirms_meeting:
                return
            continue
        event = "resignation" if ends[0].startswith("resign") else "dismissal_sent"
        state.drafts.append(derive_draft(letter, sentence, Period(), "the letter's own date", event))
        if sum(Tag.WEAK not in draft.tags for draft in state.of("termination")) == 1:
            state.drafts[-1].event = "termination"
        return


def date_by_meeting(state: ReaderState) -> None:
    """Date an undated dismissal by the meeting at which it was announced."""
    if state.of(*ENDINGS, "notice_given", "dismissal_sent"):
        return
    for sentence in state.sentences_with(
        "dismiss", "sack", "fired", "finished", "let go", "redundant", "terminat"
    ):
        told = next((cue for cue in sentence.cues if Tag.TOLD in cue.meaning.tags), None)
        # In "the appeal was heard on § and dismissed" it is no person who was dismissed.
        if told is None or re.search(r"\b(?:appeal|grievance)\b", sentence.text[: told.start]):
            continue
        before = sentence.text[: told.start].rpartition("§")[2]
        doubt = state.words.has_any(before, "hypothetical", "prospective")
        if (
            doubt
            or grammar.LATER.search(before)
            or re.search(r"\b(?:not|never|appeal|claim|complaint)s?\b|n't", before)
        ):
            continue
        earlier = [
            draft for draft in state.drafts
            if draft.exact and draft.happened and 0 <= sentence.start - draft.sentence.start < _NEARBY
            and (draft.sentence is not sentence or draft.position < told.start)
        ]  # fmt: skip
        meetings = [
            draft for draft in earlier if draft.event == "hearing" and Tag.PROSPECTIVE not in draft.tags
        ]
        if not meetings:
            continue
        meeting = meetings[-1]
        moved_on = any(meeting.is_before(draft) for draft in earlier[earlier.index(meeting) :])
        in_one_breath = meeting.sentence is sentence and re.match(r",? (?:and|where|at which)\b|;", before)
        announced = told.form == "verb" and (in_one_breath or state.says("at_the_meeting", sentence))
        if announced and not moved_on:
            state.drafts.append(
                derive_draft(meeting, sentence, Period(), "the day of the meeting at which it was announced")
            )
            return
