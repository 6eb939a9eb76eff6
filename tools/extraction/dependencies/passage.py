"""A sentence in the form that patterns match, with the way back to the document's offsets."""

from dataclasses import dataclass

from ...text.patterns import lazy
from ..sentences import DATE, DURATION, Sentence, normalise
from ..temporal.mentions import DateMention, DurationMention

_WORD = lazy(r"\s*\S+|\s+")


@dataclass(eq=False)
class Passage:
    sentence: Sentence
    # Lower case and single-spaced, with § for each date and ¤ for each duration.
    text: str
    # Where each character of `text` is in the document, and one past the end.
    offsets: list[int]
    dates: dict[int, DateMention]
    durations: dict[int, DurationMention]

    def span(self, start: int, end: int) -> tuple[int, int]:
        last = self.dates.get(end - 1) or self.durations.get(end - 1)
        return self.offsets[start], last.end if last else self.offsets[end - 1] + 1

    def words(self, start: int, end: int) -> str:
        """The document's own words for a stretch of `text`."""
        return " ".join(self.sentence.prose[slice(*self.span(start, end))].split())


def passage_of(sentence: Sentence) -> Passage:
    passage = Passage(sentence, "", [], {}, {})
    pieces: list[str] = []
    position = sentence.start
    for mention in [*sorted([*sentence.dates, *sentence.durations], key=lambda mention: mention.start), None]:
        for match in _WORD.finditer(sentence.prose, position, mention.start if mention else sentence.end):
            length = len(match[0].lstrip())
            if length < len(match[0]):
                pieces.append(" ")
                passage.offsets.append(match.start())
            pieces.append(normalise(match[0]).ljust(length)[:length])
            passage.offsets += range(match.end() - length, match.end())
        if mention is None:
            break
        if isinstance(mention, DateMention):
            passage.dates[len(passage.offsets)] = mention
        else:
            passage.durations[len(passage.offsets)] = mention
        pieces.append(DATE if isinstance(mention, DateMention) else DURATION)
        passage.offsets.append(mention.start)
        position = mention.end
    passage.text = "".join(pieces)
    passage.offsets.append(sentence.end)
    return passage
