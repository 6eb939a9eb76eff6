"""Date-like words that the scanner cannot parse, where they may date the event that starts time."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from typing import TYPE_CHECKING

from ...tdg.tags import Tag
from ..drafts import DraftFact, ReaderState
from ..sentences import DATE, ParsedSentence
from ..temporal.lookalikes import lookalikes
from ..temporal.mentions import DateMention
from .windows import Span

if TYPE_CHECKING:
    from .encoder import Prediction

_STARTS = ("termination", "act_complained_of", "deduction")
_BELIEVED = 0.5
# A long paper is searched only where it speaks of these.
_LONG, _STEMS = 12_000, ("dismiss", "terminat", "sack", "leaving date")


def unparsed_dates(state: ReaderState) -> dict[Span, ParsedSentence]:
    """Return each garbled, foreign or named date that no scanned date covers, with its sentence."""
    prose, found = state.document.prose, dict[Span, ParsedSentence]()
    starts, ends = ([getattr(mention, edge) for mention in state.scan.dates] for edge in ("start", "end"))
    for sentence in state.sentences if len(prose) < _LONG else state.sentences_with(*_STEMS):
        for start, end, _ in lookalikes(
            prose[sentence.start : sentence.end], ("foreign", "garbled", "named")
        ):
            span = sentence.start + start, sentence.start + end
            if bisect_right(ends, span[0]) == bisect_left(starts, span[1]):
                found[span] = sentence
    return found


def add_unparsed(state: ReaderState, predictions: Mapping[Span, "Prediction"]) -> None:
    """Add a fact with no value for each that may start time, so that the gate asks for the day."""
    dated = {(draft.sentence.start, draft.event) for draft in state.drafts}
    for span, sentence in unparsed_dates(state).items():
        if prediction := predictions.get(span):
            event = max(_STARTS, key=prediction.belief)
            # Beside an exact date for the event, a holiday's name is usually only the setting.
            is_open = not any(draft.exact for draft in state.each_of(event)) or _dismisses(sentence)
            is_start = prediction.belief(event) >= _BELIEVED and is_open
        else:
            event, is_start = "termination", _dismisses(sentence)
        if (
            is_start
            and (sentence.start, event) not in dated
            and not (event != "termination" and sentence.dates)
        ):
            words = " ".join(state.document.prose[slice(*span)].split())
            problem = f"“{words}” seems to say when it happened, but does not give a day that can be used."
            mention = DateMention(*span, None, problem=problem)
            state.drafts.append(DraftFact(sentence, mention, event, words, tags={Tag.LEARNED}))


def _dismisses(sentence: ParsedSentence) -> bool:
    """Whether a sentence has a verb of dismissal that no scanned date stands near."""
    return any(cue.is_dismissal_verb and DATE not in sentence.text[: cue.end + 30] for cue in sentence.cues)
