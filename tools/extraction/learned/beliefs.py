"""Run the encoder over a document, and record what it believes of each date."""

import re
from typing import TYPE_CHECKING

from ...tdg.tags import Tag
from ...text.patterns import lazy
from ..drafts import DraftFact, ReaderState
from .unparsed import unparsed_dates
from .windows import Span, windows

if TYPE_CHECKING:
    from .encoder import Encoder, Prediction

# The encoder's share of a belief. It errs on other texts than the linear classifier, which supplies the rest.
_ENCODER_SHARE = 0.7
_LEAST_KEPT = 0.01
# In a long paper, only a date near one of these words could start or stop a clock.
_LONG = 12_000
_COULD_MATTER = lazy(
    r"(?i)dismiss|terminat|resign|employ(?:ed|ment)\b|notice|redundan|sack|fired|\bend(?:ed|s|ing)?\b|"
    r"\bleav|\bleft\b|last day|p45|edt|acas|concil|certif|claim\b|et1|present|lodg|wage|deduct|unpaid|"
    r"discrim|harass|detriment"
)


def predict_dates(state: ReaderState) -> dict[Span, "Prediction"]:
    """Return the encoder's reading of each date, parsed or not. Without it, a note says why there is none."""
    spans = sorted({*((mention.start, mention.end) for mention in state.scan.dates), *unparsed_dates(state)})
    if not spans:
        return {}
    from .encoder import load_encoder

    encoder = load_encoder()
    if isinstance(encoder, str):
        state.notes.append(
            f"The dates were read without the trained encoder, so more may be missed: {encoder}."
        )
        return {}
    prose, sentences = state.document.prose, [(sentence.start, sentence.end) for sentence in state.sentences]

    def could_matter(number: int) -> bool:
        return len(prose) < _LONG or _COULD_MATTER.search(prose, *sentences[number]) is not None

    for draft in state.drafts:
        if draft.event == "other" and len(prose) < _LONG and _has_unknown_words(draft, encoder):
            draft.tags.add(Tag.UNKNOWN_WORDS)
    return encoder.predict(windows(prose, sentences, spans, encoder.tokenise, could_matter))


def beliefs_of(prediction: "Prediction", linear: dict[str, float]) -> tuple[tuple[str, float], ...]:
    """Blend the two models into what a fact records, the strongest belief first."""
    beliefs = {event: prediction.belief(event) for event in prediction.events}
    for event in linear.keys() & beliefs.keys() - {"other"}:
        beliefs[event] = _ENCODER_SHARE * beliefs[event] + (1 - _ENCODER_SHARE) * linear[event]
    beliefs |= {mark: prediction.marks[mark] for mark in ("else", "not")}
    kept = [(name, round(belief, 2)) for name, belief in beliefs.items() if belief >= _LEAST_KEPT]
    return tuple(sorted(kept, key=lambda pair: (-pair[1], pair[0])))


def _has_unknown_words(draft: DraftFact, encoder: "Encoder") -> bool:
    """Whether the date's clause has a word, other than a name, that the encoder can only spell out."""
    text = draft.sentence.prose[draft.sentence.start : draft.sentence.end]
    words = set(re.findall(r"(?<![\w'’])[a-z]{4,}\b", text)) & set(re.findall(r"\w+", draft.clause))
    return any(len(pieces := encoder.tokenise(word)) > 1 and len(word) < 3.5 * len(pieces) for word in words)
