"""Work on dates that are already known: the engine and the chronology."""

from datetime import date, timedelta
from functools import partial
from random import Random

from ...tools.case.case import Case
from ...tools.case.chronology.build import build_timeline
from ...tools.engine.compute import compute
from ...tools.extraction.reader import read_document
from ...tools.packs.catalogue import get_pack
from ...tools.packs.schema import Pack
from .bench import Bench
from .papers import correspondence
from .report import Row
from .timing import TODAY, best_in_turn

Question = tuple[Pack, date, date | None, date | None, date | None]

# Each rule's share, in tenths. The last two count past holidays, in every place that they cover.
_RULES = {"unfair-dismissal": 5, "discrimination": 2, "redundancy-pay": 1, "et-response": 1, "eat-appeal": 1}
_FIRST_ANCHOR, _ANCHOR_DAYS = date(2025, 1, 6), 1_000
_TODAY = date.fromisoformat(TODAY)


def questions(random: Random, number: int) -> list[Question]:
    """Half have a presentation. Of those that can be paused, most have both Acas dates and some only one."""
    packs = [get_pack(rule) for rule in _RULES]
    made: list[Question] = []
    for pack in random.choices(packs, list(_RULES.values()), k=number):
        anchor = _FIRST_ANCHOR + timedelta(random.randrange(_ANCHOR_DAYS))
        day_a = day_b = None
        if pack.pause and random.random() < 0.8:
            day_a = anchor + timedelta(random.randint(-10, 100))
            day_b = day_a + timedelta(random.randint(0, 42)) if random.random() < 0.9 else None
        presented = (day_b or anchor) + timedelta(random.randint(1, 120)) if random.random() < 0.5 else None
        made.append((pack, anchor, day_a, day_b, presented))
    return made


def _answer(asked: list[Question]) -> None:
    for question in asked:
        compute(*question, today=_TODAY)


def engine(bench: Bench) -> list[Row]:
    random, number = bench.prose.random, bench.sizes.deadlines
    _answer(questions(random, number))
    (best,) = best_in_turn([[partial(_answer, questions(random, number))] for _ in range(bench.sizes.rounds)])
    return [
        Row(
            name="engine",
            work="Engine, warm, dates alone",
            bound="at least",
            target=10_000,
            unit="a second",
            measured=number / best,
            note="Each answer has its working and notes. The dates are new in each round, under "
            f"{len(_RULES)} rules; most have Acas dates and half a presentation.",
        )
    ]


def chronology(bench: Bench) -> list[Row]:
    few = bench.sizes.documents
    documents = correspondence(bench.prose, 10 * few)
    graphs = [read_document(document) for document in documents]
    small, large = (Case(documents=documents[:size], graphs=graphs[:size]) for size in (few, 10 * few))
    # Warmed on other documents, since the wording of those that were seen last is remembered.
    build_timeline(Case(documents=documents[-few:], graphs=graphs[-few:]), _TODAY)
    works = [partial(build_timeline, case, _TODAY) for case in (small, large)]
    short, long = best_in_turn([works] * bench.long_rounds)
    events = len(build_timeline(small, _TODAY).events)
    facts = sum(len(graph.facts) for graph in small.graphs)
    return [
        Row(
            name="chronology",
            work=f"Chronology of {few:,} documents already read",
            bound="at most",
            target=3,
            measured=short,
            note=f"They are one matter, whose {facts:,} facts make {events:,} events.",
        ),
        Row(
            name="chronology-scaling",
            work=f"Chronology of {10 * few:,} documents",
            bound="at most",
            target=12,
            measured=long,
            baseline=short,
            against=f"{few:,} of them",
        ),
    ]
