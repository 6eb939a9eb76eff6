"""The grounds, arranged for looking things up."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property
from itertools import pairwise

from ....tools.engine.answer import Answer
from ....tools.extraction.temporal.scanner import scan
from ....tools.packs.catalogue import all_packs
from ....tools.packs.vocabulary import vocabulary
from ....tools.periods import Period
from ....tools.render.disclaimer import NOT_LEGAL_ADVICE
from ....tools.render.reply import reply_text
from ....tools.search.keywords import terms_of
from .cues import EVENT
from .grounds import Grounds
from .text import lines_of, mark_quotations, plain, wording

_NEARBY = 120


@dataclass(frozen=True)
class Stated:
    """A date or period that the papers or the user state, and the words that go with it."""

    value: str
    event: str
    terms: frozenset[str]
    by_user: bool

    @property
    def day(self) -> date | None:
        return date.fromisoformat(self.value) if len(self.value) == 10 and self.value[4] == "-" else None

    @property
    def period(self) -> Period | None:
        return Period.from_iso(self.value) if "P" in self.value else None


@cache
def claim_names() -> re.Pattern[str]:
    """Matches a claim's name. Groups `t0` and `n0` are the first pack's, and so on."""
    # Whole titles come first, longest first, since one claim's name may lie inside another's title.
    titles = sorted(enumerate(pack.title.lower() for pack in all_packs()), key=lambda each: -len(each[1]))
    groups = [f"(?P<t{number}>{re.escape(title)})" for number, title in titles]
    for number, pack in enumerate(all_packs()):
        topics = [name.lower() for topic in pack.raised_by.topics for name in vocabulary().topics[topic]]
        names = {pack.title.lower(), *(f"{topic} claim" for topic in pack.raised_by.topics)}
        names |= {name for name in topics if not re.search(r"^(?:my|the|not|let) |ed$|ed |ly$", name)}
        names = {name for name in names if name.endswith("claim") or not EVENT.fullmatch(name)}
        names = {name for name in names if "termination" not in name} | {pack.id.replace("-", " ")}
        groups.append(f"(?P<n{number}>{'|'.join(map(re.escape, sorted(names, key=len, reverse=True)))})")
    return re.compile(rf"\b(?:{'|'.join(groups)})(?!\w)")


def rules_named(text: str) -> list[tuple[int, str]]:
    packs = all_packs()
    return [(each.start(), packs[int(str(each.lastgroup)[1:])].id) for each in claim_names().finditer(text)]


def family(answer: Answer) -> list[Answer]:
    return [answer, *answer.alternatives, *answer.earlier_acts]


class Evidence:
    def __init__(self, grounds: Grounds) -> None:
        self.grounds = grounds
        self.today = grounds.today

    @cached_property
    def every_answer(self) -> list[Answer]:
        return [each for one in (*self.grounds.answers, *self.grounds.supposed) for each in family(one)]

    @cached_property
    def papers(self) -> str:
        """The wording of the papers, their names and the user's messages."""
        documents = self.grounds.case.documents
        texts = [text for each in documents for text in (each.name, each.prose, each.text)]
        return "|".join(wording(text) for text in dict.fromkeys([*texts, *self.grounds.user_words]))

    @cached_property
    def paper_words(self) -> frozenset[str]:
        return frozenset(word for each in self.grounds.case.papers for word in wording(each.prose).split())

    @cached_property
    def law(self) -> str:
        """The wording of the rules and of the tools' own explanations."""
        texts = [text for pack in all_packs() for text in _strings(pack.model_dump(exclude={"examples"}))]
        texts += [pack_example.name for pack in all_packs() for pack_example in pack.examples]
        for answer in self.every_answer:
            texts += [each.text for each in (*answer.working, *answer.notes)]
        return "|".join(map(wording, texts))

    @cached_property
    def templated(self) -> dict[str, set[str]]:
        """Each sentence of our own reply, and the rules of which it is true."""
        answers = self.grounds.answers
        found: dict[str, set[str]] = {}
        for answer in answers:
            for sentence in _sentences(reply_text([answer])):
                found.setdefault(sentence, set()).add(answer.rule)
        anywhere = [reply_text(answers), NOT_LEGAL_ADVICE, *(each.text for each in self.grounds.sums)]
        for sentence in _sentences("\n\n".join([*anywhere, *self.grounds.findings])):
            found.setdefault(sentence, set())
        # A caveat on the law may name another claim in passing, and gives no date or verdict of the case.
        for note in (note for answer in answers for note in answer.notes):
            if note.kind in ("caution", "unconfirmed"):
                found |= {sentence: set() for sentence in _sentences(note.text)}
        return found

    @cached_property
    def templated_pairs(self) -> set[tuple[str, str]]:
        """Each sentence of our own reply, with the one that follows it."""
        answers = self.grounds.answers
        texts = [reply_text(answers), *(reply_text([each]) for each in answers)]
        return {pair for text in texts for pair in pairwise(_sentences(text))}

    @cached_property
    def stated(self) -> list[Stated]:
        case = self.grounds.case
        papers = {each.name for each in case.papers}
        found = []
        for graph in case.corrected_graphs():
            for fact in graph.facts:
                words = f"{fact.sentence} {fact.entity} {vocabulary().label(fact.event)}"
                if fact.event == "document_date":
                    words += f" {fact.document} letter email dated written sent"
                values = filter(None, (fact.value, *fact.other_readings))
                terms = _content(words)
                found += [Stated(value, fact.event, terms, graph.document not in papers) for value in values]
        for text in self.grounds.user_words:
            read = scan(text, written=self.today, is_question=True)
            spans = [(each.value, each) for each in read.dates] + [(e.period.iso, e) for e in read.durations]
            for value, each in spans:
                if value:
                    nearby = text[max(0, each.start - _NEARBY) : each.end + _NEARBY]
                    found.append(Stated(value, "other", _content(nearby), True))
        return found

    @cached_property
    def periods(self) -> list[Stated]:
        """The reader keeps only the periods that bear on a date, so the papers are scanned for the rest."""
        found = [each for each in self.stated if each.period]
        for paper in self.grounds.case.papers:
            for each in scan(paper.prose).durations:
                nearby = paper.prose[max(0, each.start - _NEARBY) : each.end + _NEARBY]
                found.append(Stated(each.period.iso, each.day_kind, _content(nearby), False))
        return found


def _content(text: str) -> frozenset[str]:
    return frozenset(term for term in terms_of(text) if not term.isdigit())


def _sentences(text: str) -> Iterator[str]:
    for line in lines_of(mark_quotations(plain(text))):
        yield from line


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list | tuple):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _strings(each)
