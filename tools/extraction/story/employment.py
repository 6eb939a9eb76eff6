"""Resolve the effective date of termination."""

import re
from collections import Counter
from dataclasses import replace
from datetime import date, timedelta

from ...tdg.tags import Tag
from ...text.patterns import lazy
from ...text.words import long_date
from ..drafts import ReaderState, by_sentence
from .ineffective import set_aside_cited_cases, set_aside_dismissed_things, set_aside_ineffective_endings
from .letters import date_by_meeting, derive_from_letter_date, find_dismissal_letter
from .notice import derive_from_notice, tell_notice_from_ending
from .people import set_aside_other_people
from .revisions import flag_year_typos
from .sequence import infer_termination
from .wording import DISMISSAL_EVENTS, ENDINGS, ENDS_EMPLOYMENT

_LONGEST_NOTICE = timedelta(days=100)
_ELSEWHERE = lazy(r"\b(?:work\w*|employ\w+|job|post) (?:for|with|at|by|through) (?:an?|another)\b")
_THE_JOB_ITSELF = lazy(r"respondent|employ|company|firm|\bthe contract (?:continued|subsisted|remained)")
_THAT_JOB = lazy(r"\b(?:that|this) (?:employment|job|role|post|work|contract)\b|^it\b|\bthere\b")
# Someone else's job was given back, unless the claimant is named after them.
_SOMEONE_ELSE = lazy(
    r"\b(?:another (?!manager|director|panel|hearing|meeting|letter|appeal)\w+|"
    r"colleague|comparator|co-?worker)\b"
    r"(?!.*\b(?:i|me|my|claimant|and s?he)\b)"
)
_UNDOING = ("instated overturn upheld allowed succe won back rescind revoked withdrawn retract aside").split()  # noqa: SIM905


def resolve_termination(state: ReaderState) -> None:
    """Run the passes that decide when the claimant's employment ended."""
    _accept_question_premise(state)
    set_aside_cited_cases(state)
    set_aside_dismissed_things(state)
    set_aside_other_people(state)
    _set_aside_new_employers(state)
    _set_aside_other_jobs(state)
    find_dismissal_letter(state)
    set_aside_ineffective_endings(state)
    tell_notice_from_ending(state)
    derive_from_notice(state)
    derive_from_letter_date(state)
    date_by_meeting(state)
    infer_termination(state)
    _undo_on_reinstatement(state)
    _flag_end_before_start(state)
    flag_year_typos(state)
    _downweight_outliers(state)
    if any(state.says("undecided", draft.sentence) for draft in state.of(*ENDINGS)):
        for draft in state.of(*ENDINGS):
            draft.tags.add(Tag.UNDECIDED)


def _accept_question_premise(state: ReaderState) -> None:
    """Treat "what if I was sacked on §?" as a dismissal, if the text gives no other."""
    today = state.asked_on
    for draft in state.drafts if today and not state.of(*ENDINGS) else ():
        premise = re.search(
            r"\bif (?:i|my \w+|someone|an employee|the client) (?:was|got|left|resigned|ended)\b",
            draft.text_before,
        )
        if draft.event in ENDINGS and premise and today and draft.first_day and draft.first_day <= today:
            draft.stance = "stated"


def _set_aside_new_employers(state: ReaderState) -> None:
    """Set aside the end of a later job: "She joined a shop on §. That job ended on §"."""
    ended = min(state.days_of(*ENDINGS), default=date.max)
    for start in state.of("employment_start", "earlier_employment"):
        text = start.sentence.text
        elsewhere = _ELSEWHERE.search(text) or state.words.has_any(text, "new_job")
        if not elsewhere or "respondent" in text or (start.first_day or date.min) <= ended:
            continue
        start.event = "earlier_employment"
        for draft in state.of(*ENDINGS):
            follows = 0 <= draft.sentence.start - start.sentence.end < 5 and _THAT_JOB.search(
                draft.sentence.text
            )
            if start.is_before(draft) and (follows or draft.sentence is start.sentence):
                draft.event, draft.why = "earlier_employment", "it is a later job"


def _set_aside_other_jobs(state: ReaderState) -> None:
    """Set aside the end of a renewed term, an earlier spell or a later job."""
    endings = state.of("termination")
    days = sorted({draft.first_day for draft in endings if draft.first_day and draft.exact})
    starts = state.days_of("employment_start")
    claimed = min(state.days_of("claim_presented"), default=None)
    for draft in endings:
        day, text = draft.first_day or date.min, draft.sentence.text
        plain_span = Tag.RANGE in draft.tags and not ENDS_EMPLOYMENT.search(text[draft.position :][:40])
        # "Worked in Leeds from § to §" may be a posting, so it yields to any other ending.
        if plain_span and len(days) > 1 and not _THE_JOB_ITSELF.search(text):
            draft.tags.add(Tag.WEAK)
        if state.words.signal("renewed").match(text, draft.position + 1):
            why = "the contract was renewed"
        elif plain_span and days and any(day < start < days[-1] for start in starts):
            why = "a later spell of employment followed"
        elif days and days[0] < day and state.words.signal("new_job").search(text, 0, draft.position):
            why = "it is a later job"
        elif claimed and days and days[0] <= claimed < day - _LONGEST_NOTICE:
            why = "it is long after the claim was made"
        else:
            continue
        draft.event, draft.why = "earlier_employment", why


def _undo_on_reinstatement(state: ReaderState) -> None:
    """A successful appeal undoes the dismissal (law on the effective date: J Sainsbury v Savage)."""
    for sentence in state.sentences_with(*_UNDOING):
        match = state.words.signal("reinstated").search(sentence.text)
        before = sentence.text[: match.start()] if match else ""
        if not match or re.search(
            r"\b(?:not|never|if|unless|whether|should|would|hope|hoping|want\w*|ask\w*|seek\w*)\b|n't",
            before[-45:],
        ):
            continue
        if _SOMEONE_ELSE.search(before):
            continue
        dated = [
            draft.first_day
            for draft in state.drafts
            if draft.sentence is sentence and draft.event in ("reinstatement", "appeal_outcome")
        ]
        for draft in state.of(*DISMISSAL_EVENTS):
            told_before = draft.sentence.start < sentence.start or (
                draft.sentence is sentence and draft.position < match.start()
            )
            final = Tag.RANGE in draft.tags or Tag.STATUTORY in draft.tags or Tag.EXPRESS in draft.tags
            earlier = all(day is None or (draft.first_day and draft.first_day <= day) for day in dated)
            # A decision opens with the final dismissal, and only then goes back over an earlier one.
            superseded = (
                state.kind == "account"
                or dated
                or any(draft.is_before(other) for other in state.of(*ENDINGS))
                or len(state.of(*ENDINGS)) == 1
            )
            if told_before and earlier and superseded and not final:
                draft.stance, draft.why = "rejected", "it was later undone"
                state.notes.append(
                    f"The ending on {long_date(draft.first_day or date.min)} was later undone, so "
                    "time does not run from it."
                )


def _downweight_outliers(state: ReaderState) -> None:
    """Mark as weak an ending that is mentioned once, months from one that is repeated."""
    told = [
        draft
        for draft in state.of("termination")
        if draft.exact and (draft.stance == "found" or Tag.NARRATED in draft.tags)
    ]
    support = Counter(
        day
        for day, _ in {
            (draft.first_day, draft.sentence.start) for draft in told if Tag.WEAK not in draft.tags
        }
    )
    for main, count in support.most_common(1):
        for draft in told if main and count >= 2 else ():
            day = draft.first_day or date.min
            slip_of_year = main and (day.month, day.day) == (main.month, main.day)
            passing = support[day] == 1 and not {Tag.STATUTORY, Tag.RANGE, Tag.EXPRESS} & draft.tags
            if main and passing and abs(day - main) > _LONGEST_NOTICE and not slip_of_year:
                draft.tags.add(Tag.WEAK)
                state.notes.append(
                    f"One passage seems to give {long_date(day)} for the end of an employment. It "
                    "was set aside: check that it is not this one."
                )


def _flag_end_before_start(state: ReaderState) -> None:
    starts_beside = by_sentence(state.of("employment_start"))
    for end in state.of("termination"):
        for start in starts_beside(end):
            if (
                start.position < end.position
                and end.exact
                and (day := end.first_day)
                and end.is_before(start)
            ):
                problem = f"The employment is said to end on {long_date(day)}, before it began."
                end.mention = replace(end.mention, problem=problem)
