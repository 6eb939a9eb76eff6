"""Read transcripts of evidence, in which the question names the event and the answer dates it."""

import re
from itertools import pairwise

from ...tdg.tags import Tag
from ...text.patterns import lazy
from ..attachment.attach import attach_events
from ..attachment.slot import Attachment
from ..drafts import DraftFact, ReaderState
from ..sentences import DATE, ParsedSentence, normalise

_TURN = lazy(r"(?:^|(?<=\s))(?:(?P<asks>Q|Question|QUESTION)|A|Answer|ANSWER)\d{0,3}[.:)]\s")
_ASKS_WHEN = lazy(r"\b(?:when|(?:what|which) (?:date|day)(?! of))\b(?: exactly)?(?: (?:did|do|does))? ?")
_ASKS_FOR_A_DATE = lazy(r"\b(?:what|which) (?=(?:was|is) [^?]*\b(?:date|day)\b)")
_INVERTED = lazy(r"^(was|were|is) (you|he|she|(?:the|your|his|her) \w+)\b")
_PAST = {"leave": "left", "get": "got", "finish": "finished", "end": "ended", "sack": "sacked"}
_NAMED = lazy(r"\b(?:mr|mrs|ms|miss|dr)\b")
_DENIES = lazy(r"(?:no\b|not\b|that(?:'s| is) (?:not|wrong)|i (?:don't|do not) (?:accept|agree))")
_BARE = lazy(
    r"(?:\b(?:no|yes|well|um|er|it|that|was|would|be|have|been|i|think|believe|on|the|actually|not|"
    r"wrong|is|'s|sorry|a|answer)\b|[\s,.:)'-])*"
)
_LONGEST_TURN = 400


def read_transcript(state: ReaderState) -> None:
    """Label each bare date in an answer with the event in its question."""
    prose = state.document.prose
    if "Q" not in prose:
        return
    turns = [*_TURN.finditer(prose)]
    for (asked, answered), following in zip(pairwise(turns), [*turns[2:], None], strict=False):
        if not asked["asks"] or answered["asks"] or answered.start() - asked.end() > _LONGEST_TURN:
            continue
        end = min(following.start() if following else len(prose), answered.end() + _LONGEST_TURN)
        put = [draft for draft in state.drafts if asked.end() <= draft.mention.start < answered.start()]
        given = [draft for draft in state.drafts if answered.end() <= draft.mention.start < end]
        lead = normalise(prose[answered.end() : given[0].mention.start if given else end])
        bare = given[0] if given and _BARE.fullmatch(lead) and not lead.endswith(("not", "not on")) else None
        if put and _DENIES.match(lead):
            _dispute(state, put, bare)
        elif bare and not put:
            question = normalise(prose[asked.end() : answered.start()])
            for attachment in _asked_about(state, question, bare)[-1:]:
                meaning = attachment.meaning
                _answer(state, bare, meaning.event, set(meaning.tags) - {Tag.ALSO, Tag.OR_OUTCOME})


def _dispute(state: ReaderState, put: list[DraftFact], instead: DraftFact | None) -> None:
    """A date that is put to a witness and denied is still the questioner's case."""
    for draft in put:
        draft.stance, draft.tags = "contended", draft.tags - {Tag.NARRATED}
    if instead and put[-1].event != "other":
        _answer(state, instead, put[-1].event, set(put[-1].tags))


def _answer(state: ReaderState, draft: DraftFact, event: str, tags: set[str]) -> None:
    draft.event, draft.tags, draft.how = event, tags, "frame"
    draft.why = "the event is named in the question"
    draft.stance, draft.party = "stated", state.default_stance[1]


def _asked_about(state: ReaderState, question: str, answer: DraftFact) -> list[Attachment]:
    """What "when were you dismissed?" would date, if it were put as "you were dismissed on §"."""
    asks = _ASKS_WHEN.search(question) or _ASKS_FOR_A_DATE.search(question)
    if asks is None:
        return []
    words = question[asks.end() :].partition("?")[0]
    # "You were dismissed. When was that?"
    if re.fullmatch(r"(?:was|did)? ?(?:that|this|it)?(?: happen)?", words):
        words = question[: asks.start()].rstrip(" .,?-")
    about_another = state.words.signal("third_party").search(words) or _NAMED.search(words)
    if about_another and not re.search(r"\byou\b", words):
        return []
    words = re.sub(r"\w+", lambda word: _PAST.get(word[0], word[0]), _INVERTED.sub(r"\2 \1", words, count=1))
    if "?" not in question[: asks.start()] and re.match(r"(?:the|your|his|her) \w+ (?:was|is) \w+ \w", words):
        words = re.sub(r" (?:was|is) ", " ", words, count=1) + " was"
    statement = ParsedSentence(0, 0, "", [answer.mention], [])
    statement.text = f"{words} on {DATE}"
    return next(attach_events(statement, state.words))[2]
