"""The piece of guidance that answers a question, by keyword and by meaning together."""

from functools import cache, cached_property

from ..packs.guidance import Entry, Guide
from .embedding import EmbeddingsUnavailableError
from .keywords import KeywordIndex, terms_of
from .vectors import VectorIndex

# By keyword, an entry must know this share of the question's words.
_COVERED = 0.5
# The similarity that is enough with no keyword match, and the least that is enough with one.
_CLOSE, _RELATED = 0.65, 0.45
_KEYWORD_WEIGHT = 0.2
_NEAREST = 20
_PADDING = frozenset(
    terms_of("actually really please just still some anything things need go going now whats ve m ll much")
)


class GuidanceIndex:
    """Matches a question to the sample questions of one guide."""

    def __init__(self, guide: Guide) -> None:
        # A question that is nearest to one of the unanswered samples gets no guidance.
        self._samples: list[tuple[str, Entry | None]] = [(ask, None) for ask in guide.unanswered]
        self._samples += [(ask, entry) for entry in guide.entries for ask in entry.asks]
        self._keywords = KeywordIndex([ask for ask, _ in self._samples])
        self._known = {
            entry.id: set(terms_of(" ".join([entry.cues, *entry.asks]))) for entry in guide.entries
        }

    def find(self, question: str) -> Entry | None:
        """Return the entry that answers the question. Keywords alone serve if there are no embeddings."""
        terms = [term for term in terms_of(question) if term not in _PADDING and not term.isdigit()]
        by_keyword = {n: score for n, score in self._keywords.scores(terms).items() if self._fits(n, terms)}
        best = max(by_keyword.values(), default=1)
        scores = {number: score / best for number, score in by_keyword.items()}
        if similar := self._similarities(question):
            scores = {
                number: similarity + _KEYWORD_WEIGHT * scores.get(number, 0)
                for number, similarity in similar.items()
                if similarity >= (_RELATED if number in scores else _CLOSE)
            }
        return self._samples[min(scores, key=lambda n: (-scores[n], n))][1] if scores else None

    def _fits(self, number: int, terms: list[str]) -> bool:
        ask, entry = self._samples[number]
        if entry is None:
            return set(terms) <= set(terms_of(ask))
        known = sum(term in self._known[entry.id] for term in terms)
        # One known word of two is too little, as in "what does a divorce cost?".
        is_covered = known > _COVERED * len(terms) or (known == _COVERED * len(terms) and known > 1)
        return is_covered and not set(terms_of(entry.cues)).isdisjoint(terms)

    def _similarities(self, question: str) -> dict[int, float]:
        try:
            return self._vectors.similarities(question, _NEAREST) if self._vectors else {}
        except EmbeddingsUnavailableError:
            return {}

    @cached_property
    def _vectors(self) -> VectorIndex | None:
        try:
            return VectorIndex([ask for ask, _ in self._samples])
        except EmbeddingsUnavailableError:
            # Not kept, since the setting can change while a server runs.
            raise
        except Exception:  # Whatever stops Chroma, keywords still serve.
            return None


@cache
def guidance_index(guide: Guide) -> GuidanceIndex:
    """Return a guide's index, which is built once."""
    return GuidanceIndex(guide)
