"""Cut a text into the short runs of tokens that the encoder reads, with each date masked."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

Span = tuple[int, int]

# The ids of [CLS], [SEP] and [MASK] in the vocabulary that BERT models share.
_START, _END, MASK = 101, 102, 103
LONGEST = 160
# The most tokens of a neighbouring sentence that are given as context.
_CONTEXT = 40
_BODY = LONGEST - 2 * _CONTEXT
_PLAIN_QUOTES = str.maketrans("’‘“”", "''\"\"")
_RULE = re.compile(r"([^\w\s])\1{2,}")


@dataclass
class Window:
    """Token ids, and for each date that is judged here, its span in the text and its place among them."""

    ids: list[int] = field(default_factory=list)
    dates: dict[Span, int] = field(default_factory=dict)


def windows(
    text: str,
    sentences: Sequence[Span],
    dates: Sequence[Span],
    tokenise: Callable[[str], list[int]],
    wanted: Callable[[int], bool] = lambda _: True,
) -> Iterator[Window]:
    """Yield windows that hold each date once. Only sentences whose number is `wanted` are judged."""
    starts = [start for start, _ in dates]
    inside = [dates[bisect_left(starts, start) : bisect_left(starts, end)] for start, end in sentences]
    cache: dict[int, Window] = {}

    def tokens(number: int) -> Window:
        if number not in cache:
            is_real = 0 <= number < len(sentences)
            cache[number] = (
                _sentence(text, sentences[number], inside[number], tokenise) if is_real else Window()
            )
        return cache[number]

    number = 0
    while number < len(sentences):
        first, number = number, number + 1
        if not (inside[first] and wanted(first)):
            continue
        before = [*tokens(first - 2).ids, *tokens(first - 1).ids][-_CONTEXT:]
        room, size = LONGEST - len(before), len(tokens(first).ids)
        # Take in later sentences for as long as they fit and another date is near.
        while any(inside[number : number + 2]) and size + len(tokens(number).ids) <= room - _CONTEXT // 2:
            size, number = size + len(tokens(number).ids), number + 1
        run = Window(before)
        for sentence in map(tokens, range(first, number)):
            run.dates |= {span: len(run.ids) + place for span, place in sentence.dates.items()}
            run.ids += sentence.ids
        run.ids += tokens(number).ids[: max(_CONTEXT // 2, min(_CONTEXT, room - size))]
        yield from _cut(run)


def _sentence(text: str, span: Span, dates: Sequence[Span], tokenise: Callable[[str], list[int]]) -> Window:
    def plain(start: int, end: int) -> list[int]:
        return tokenise(_RULE.sub(r"\1", text[start:end].translate(_PLAIN_QUOTES)))

    sentence, at = Window(), span[0]
    for date in dates:
        sentence.ids += plain(at, date[0])
        sentence.dates[date] = len(sentence.ids)
        sentence.ids.append(MASK)
        at = date[1]
    sentence.ids += plain(at, span[1])
    # A heading or a row has no full stop to part it from the next.
    if text[span[1] - 1] not in ".?!:\"”'’":
        sentence.ids += tokenise(".")
    return sentence


def _cut(run: Window) -> Iterator[Window]:
    """One window, or for a very long sentence several that overlap."""
    waiting = list(run.dates.items())
    while waiting:
        is_whole = len(run.ids) <= LONGEST + _CONTEXT
        start = 0 if is_whole else max(0, waiting[0][1] - _BODY)
        end = len(run.ids) if is_whole else start + LONGEST + _CONTEXT
        reach = end if end >= len(run.ids) else end - _CONTEXT
        taken = {span: place - start + 1 for span, place in waiting if place < reach}
        waiting = waiting[len(taken) :]
        yield Window([_START, *run.ids[start:end], _END], taken)
