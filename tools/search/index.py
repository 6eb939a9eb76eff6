"""The passages of the papers that answer a question, by keyword and by meaning together."""

from collections.abc import Sequence
from functools import cached_property

from ..citation import Citation
from ..documents.document import Document
from .embedding import EmbeddingsUnavailableError
from .keywords import KeywordIndex, terms_of
from .passages import SearchPassage, split_passages
from .query import parse_query
from .vectors import VectorIndex

# With no word in common, a passage less similar than this is about something else.
_RELATED = 0.3
# The similarity that counts for as much as the best keyword match.
_CLOSE = 0.5
_NAMED_DOCUMENT_BOOST = 2.5
_SHARE_OF_BEST = 0.35
_NEAREST = 50
# Embedding more than this would keep the user waiting for minutes.
_MOST_EMBEDDED = 5_000


class PaperIndex:
    """Searches documents by keyword and meaning. Nothing is loaded until the first search."""

    def __init__(self, documents: Sequence[Document]) -> None:
        self._documents = list(documents)
        # Set once a search has had to use keywords alone.
        self.notice: str | None = None

    def search(self, query: str, limit: int = 4) -> list[Citation]:
        """The best passages first, and none when nothing is relevant."""
        if limit < 1 or not self._passages:
            return []
        asked = parse_query(query, self._documents)
        if terms := terms_of(asked.topic):
            scores = self._scores(asked.topic, terms)
        else:
            scores = {
                n: 1.0 for n, passage in enumerate(self._passages) if passage.document.name in asked.named
            }
        for number in scores:
            if self._passages[number].document.name in asked.named:
                scores[number] *= _NAMED_DOCUMENT_BOOST
        least = _SHARE_OF_BEST * max(scores.values(), default=0)
        ranked = sorted((n for n in scores if scores[n] >= least), key=lambda n: (-scores[n], n))
        best = [self._passages[number] for number in ranked[:limit]]
        return [passage.document.cite(passage.start, passage.end) for passage in best]

    def _scores(self, topic: str, terms: list[str]) -> dict[int, float]:
        by_keyword = self._keywords.scores(terms)
        best = max(by_keyword.values(), default=1)
        scores = {number: score / best for number, score in by_keyword.items()}
        by_meaning = self._vectors.similarities(topic, _NEAREST) if self._vectors else {}
        for number, similarity in by_meaning.items():
            if number in scores or similarity >= _RELATED:
                scores[number] = scores.get(number, 0) + max(similarity, 0) / _CLOSE
        return scores

    @cached_property
    def _passages(self) -> list[SearchPassage]:
        return [passage for document in self._documents for passage in split_passages(document)]

    @cached_property
    def _keywords(self) -> KeywordIndex:
        return KeywordIndex([passage.text for passage in self._passages])

    @cached_property
    def _vectors(self) -> VectorIndex | None:
        cause = "the papers are too long to search by meaning"
        try:
            if len(self._passages) <= _MOST_EMBEDDED:
                return VectorIndex([passage.text for passage in self._passages])
        except EmbeddingsUnavailableError as error:
            cause = str(error)
        except Exception as error:  # Whatever stops Chroma, keywords still serve.
            cause = f"the search index could not be built ({type(error).__name__})"
        self.notice = f"Searched by keyword alone, because {cause}."
        return None
