"""Mentions gathered into events. An index proposes the pairs, and the best are joined first."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from .likeness import Likeness, contrasting
from .mentions import Mention, Span, overlap
from .terms import lexicon

# Under a common word, a mention is compared only with its neighbours in time.
_SHORT_LIST, _NEIGHBOURS, _WORDS_INDEXED = 24, 3, 6
_UNDATED = 0.75

Speaker = tuple[str, str | None]


@dataclass(eq=False, slots=True)
class _Cluster:
    mentions: list[Mention]
    # What each document, or each party within one, gives. A speaker that gives two dates tells of two events.
    speakers: dict[Speaker, Span]
    traits: dict[str, frozenset[str]]
    # The earliest last day and the latest first day: they cross when the dates differ.
    ends: Span
    once: str | None

    def admits(self, other: "_Cluster", days: int) -> bool:
        if self.once and other.once:
            return False
        if max(self.ends[1], other.ends[1]) - min(self.ends[0], other.ends[0]) > days:
            return bool(self.once or other.once)
        agree = max(self.ends[1], other.ends[1]) <= min(self.ends[0], other.ends[0])
        return not contrasting(self.traits, other.traits, agree=agree) and all(
            overlap(span, self.speakers.get(speaker, span)) for speaker, span in other.speakers.items()
        )

    def absorb(self, other: "_Cluster") -> None:
        self.mentions += other.mentions
        for speaker, span in other.speakers.items():
            self.speakers[speaker] = _narrower(span, self.speakers.get(speaker, span))
        self.traits = other.traits | self.traits
        self.ends = min(self.ends[0], other.ends[0]), max(self.ends[1], other.ends[1])
        self.once = self.once or other.once


def link(mentions: Sequence[Mention], likeness: Likeness) -> list[list[Mention]]:
    """Group the mentions into events. Each is in exactly one of the lists."""
    occasions: dict[str, list[Mention]] = defaultdict(list)
    alike: dict[Hashable, list[Mention]] = defaultdict(list)
    alone: list[list[Mention]] = []
    undated: list[Mention] = []
    for mention in mentions:
        if mention.fact.occasion:
            occasions[mention.fact.occasion].append(mention)
        elif mention.event == "document_date" or mention.is_reference:
            alone.append([mention])
        elif mention.span:
            alike[_signature(mention)].append(mention)
        else:
            undated.append(mention)
    dated = _joined(list(alike.values()), likeness)
    return [*occasions.values(), *alone, *_with_undated(dated, undated, likeness)]


def _signature(mention: Mention) -> Hashable:
    """Mentions with one signature are one event, and are compared with others only once."""
    traits = frozenset(mention.traits.items())
    # With no words to go by, nothing shows that two facts are one.
    words = mention.terms or id(mention)
    flags = mention.is_period, mention.is_deadline, mention.asserted, mention.fact.derived
    return mention.event, mention.span, words, traits, flags


def _joined(units: list[list[Mention]], likeness: Likeness) -> list[list[Mention]]:
    heads = [unit[0] for unit in units]
    groups = [_cluster(unit) for unit in units]
    parents = list(range(len(units)))

    def root(number: int) -> int:
        while parents[number] != number:
            parents[number] = parents[parents[number]]
            number = parents[number]
        return number

    first: dict[str, int] = {}
    for number, head in enumerate(heads):
        if head.once and (leader := first.setdefault(head.event, number)) != number:
            groups[leader].absorb(groups[number])
            parents[number] = leader
    scored = ((likeness.score(heads[one], heads[other]), one, other) for one, other in _pairs(heads))
    for _, one, other in sorted((-score, one, other) for score, one, other in scored if score):
        days = likeness.reach(heads[one], heads[other])
        large, small = sorted((root(one), root(other)), key=lambda number: -len(groups[number].mentions))
        if large != small and groups[large].admits(groups[small], days):
            groups[large].absorb(groups[small])
            parents[small] = large
    return [group.mentions for number, group in enumerate(groups) if parents[number] == number]


def _cluster(unit: list[Mention]) -> _Cluster:
    head = unit[0]
    span = head.span or (0, 0)
    speakers = {(mention.fact.document, mention.fact.party): span for mention in unit}
    traits = {} if head.once else head.traits
    return _Cluster([*unit], speakers, traits, (span[1], span[0]), head.event if head.once else None)


def _narrower(one: Span, other: Span) -> Span:
    return one if one[1] - one[0] <= other[1] - other[0] else other


def _pairs(heads: Sequence[Mention]) -> set[tuple[int, int]]:
    uses = Counter(term for head in heads for term in head.terms)
    faint = lexicon().faint
    index: dict[Hashable, list[int]] = defaultdict(list)
    for number in sorted(range(len(heads)), key=lambda number: heads[number].span or (0, 0)):
        head = heads[number]
        shared = sorted((term in faint, uses[term], term) for term in head.terms if uses[term] > 1)
        for key in (*(term for *_, term in shared[:_WORDS_INDEXED]), (head.event,), head.terms):
            index[head.is_period, key].append(number)
    return {pair for numbers in index.values() for pair in _neighbours(numbers)}


def _neighbours(numbers: list[int]) -> Iterator[tuple[int, int]]:
    ahead = len(numbers) if len(numbers) <= _SHORT_LIST else _NEIGHBOURS
    for place, one in enumerate(numbers):
        for other in numbers[place + 1 : place + 1 + ahead]:
            yield one, other


def _with_undated(
    dated: list[list[Mention]], undated: list[Mention], likeness: Likeness
) -> list[list[Mention]]:
    """An undated mention joins a dated event only if its name fits that one alone."""
    index: dict[str, dict[tuple[int, frozenset[str]], Mention]] = defaultdict(dict)
    once: dict[str, int] = {}
    for number, group in enumerate(dated):
        for mention in group:
            if mention.once:
                once[mention.event] = number
            if not (mention.is_period or mention.is_deadline):
                for term in mention.terms:
                    index[term][number, mention.terms] = mention
    named: dict[Hashable, list[Mention]] = defaultdict(list)
    for mention in undated:
        name = (
            mention.event
            if mention.once
            else (mention.is_period, mention.is_deadline, mention.terms or id(mention))
        )
        named[name].append(mention)
    left: list[list[Mention]] = []
    for group in named.values():
        head = group[0]
        rarest = min((index[term] for term in sorted(head.terms)), key=len, default={})
        fits = {
            number for (number, terms), mention in (rarest.items() if len(rarest) <= _SHORT_LIST else ())
            if (head.terms <= terms or likeness.wording(head.terms, terms) >= _UNDATED)
            and not (contrasting(head.traits, mention.traits) or (head.terms ^ terms) & lexicon().marks)
        }  # fmt: skip
        if head.once:
            fits = {once[head.event]} if head.event in once else set()
        if len(fits) == 1 and not (head.is_period or head.is_deadline):
            dated[fits.pop()] += group
        else:
            left.append(group)
    return dated + left
