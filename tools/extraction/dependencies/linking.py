"""Build the graph's edges. A period is linked to the event that it names, not to the nearest date."""

import re
from collections import defaultdict
from datetime import date, timedelta
from functools import cache

from ...packs.catalogue import all_packs
from ...periods import Period
from ...tdg.model import Edge, Fact
from ...tdg.propagation import counts_first_day, day_along
from ...text.grammar import match_before
from ...text.patterns import lazy
from ...text.words import long_date
from ..drafts import DraftFact, ReaderState, as_entity
from ..sentences import ParsedSentence
from ..temporal.mentions import DateMention
from .clauses import AlignedSentence, Clause, align_sentence, clauses_in
from .durations import duration_facts
from .events import EventIndex
from .naming import name_of, strip_determiners
from .words import OWN_DATE, key_of

_WORTH_READING = lazy(
    r"(?i)\b(?:before|after|prior|thereafter|anniversary|day\s+(?:following|preceding|from))\b"
)
_DATE_OF = lazy(
    r"^(?:the )?(?:(?:date|day|time) (?:of\b|(?:on|in|at) which|that|when|(?=you|we|he|she)) ?|that of )"
)
_THAT_DATE = lazy(r"(?:that|such|this|the said)(?: (?:date|day|time|event))?|then|")
_SUCH = lazy(r"(?:(?:the )?(?:date|day) of )?(?:such|that|the said) ")
_CONFIDENCE = 0.85

_COMPARES = lazy(
    r"(?<!no )(?<!not )(?<!on or )\b(?:(?:earlier|later|sooner) than|before|prior to|ahead of|after|beyond) $"
)
_SPANS = {
    ("employment_start", "termination"),
    ("acas_day_a", "acas_day_b"),
    ("conduct_start", "act_complained_of"),
}

_GLOSSED = lazy(
    r"(?:,? (?:about|around|some|roughly|approximately|nearly|almost))? ¤ (?:after|before|following) "
    r"[^§;,]{1,60}§, (?:[a-z]+ )?(?:in|on) (?:the )?(?P<own>§)"
)
_NAMES_A_LIMIT = lazy(r"\b(?:deadline|window|time limit)(?: for .*| to .*)?$")


def link_facts(state: ReaderState, dated: dict[DraftFact, Fact]) -> tuple[list[Fact], list[Edge]]:
    """Return a document's facts, with its periods and undated events added, and their edges."""
    lengths: list[Fact] = []
    clauses: list[Clause] = []
    worth_reading = {
        sentence.start
        for sentence in state.sentences_with("before", "after", "prior", "anniversary", "day")
        if _WORTH_READING.search(sentence.prose, sentence.start, sentence.end)
    }
    for sentence in state.sentences:
        if sentence.durations or sentence.start in worth_reading:
            passage = align_sentence(sentence)
            found = clauses_in(passage)
            lengths += duration_facts(state, passage, found, len(dated) + len(lengths) + 1)
            if renamed := _glossed_deadlines(passage, dated):
                dated = dated | renamed
            clauses += found
    linker = _Linker(state, dated, [*dated.values(), *lengths])
    edges = linker.edges(clauses)
    recounted = {edge.to_id for edge in edges if edge.kind == "additive"}
    # Where a clause names what a date counts from, that replaces the scanner's nearest date.
    recounted -= {fact.id for draft, fact in dated.items() if draft.base}
    earlier = [
        edge for edge in _date_edges(state, dated) if edge.kind != "additive" or edge.to_id not in recounted
    ]
    return list(linker.facts.values()), list(dict.fromkeys(earlier + edges))


@cache
def _anchor_names() -> frozenset[str]:
    return frozenset(
        name.lower() for pack in all_packs() for name in (pack.anchor.name, *pack.anchor.aliases)
    )


def _could_bind(name: str) -> bool:
    """Binding takes an untyped fact by its name, so such a name must not be given lightly."""
    return name.removeprefix("the ") in _anchor_names()


class _Linker:
    def __init__(self, state: ReaderState, dated: dict[DraftFact, Fact], facts: list[Fact]) -> None:
        self.state = state
        self.facts = {fact.id: fact for fact in facts}
        self.events = EventIndex(state, dated)
        self._at = {id(draft.mention): fact for draft, fact in reversed(dated.items())}
        self._previous = dict(zip(map(id, state.sentences[1:]), state.sentences, strict=False))
        # Facts whose value is for their edge to give.
        self.open: set[str] = set()

    def edges(self, clauses: list[Clause]) -> list[Edge]:
        stated = {clause: self._fact_at(clause.stated_date) for clause in clauses}
        self.events.claimed = {fact.id for clause, fact in stated.items() if fact and clause.period}
        # Dependents come first, since a clause may count from one that is defined further on.
        due = {clause: self._dependent(clause, stated[clause]) for clause in clauses if clause.period}
        edges: dict[Edge, Clause] = {}
        last: list[tuple[Clause, Fact]] = []
        for clause in clauses:
            target = due.get(clause) or stated[clause] or self._event(clause, clause.dependent, None)
            source = self._source(clause, target, last)
            if source.id != target.id:
                edges[_edge(clause, source, target)] = clause
            last = [*last[-3:], (clause, target)]
        self._derive_values(edges)
        return list(edges)

    def _fact_at(self, mention: DateMention | None) -> Fact | None:
        return self._at.get(id(mention))

    def _new(self, clause: Clause, name: str, start: int, event: str = "other") -> Fact:
        span, fact_id = clause.passage.span(start, clause.end), f"f{len(self.facts) + 1}"
        fields = {"entity": as_entity(name) or "date due", "event": event, "confidence": _CONFIDENCE}
        fact = self.state.new_fact(clause.passage.sentence, *span, id=fact_id, **fields)
        self.facts[fact.id] = fact
        return fact

    def _dependent(self, clause: Clause, stated: Fact | None) -> Fact:
        name = clause.dependent
        if (
            stated
            and clause.source
            and (source := self.events.dated(clause.source))
            and source.value == stated.value
        ):
            stated = None
        # A limit is not the day on which the thing was done.
        fact = stated or (self.events.dated(name) if name and clause.bound == "exact" else None)
        if fact is None or fact is self._fact_at(clause.source_date):
            is_deadline = clause.bound == "limit" or _could_bind(name)
            fact = self._new(clause, name, clause.start, "stated_deadline" if is_deadline else "other")
            self.open.add(fact.id)
        elif fact.event != "other" or not (_could_bind(name) or _could_bind(fact.entity)):
            self._update(fact.id, entity=as_entity(name) or fact.entity)
            if stated and clause.source and _names_a_deadline(name):
                self.facts[fact.id] = _as_deadline(fact, name)
            if stated and not clause.source and clause.length is None and fact.event == "other":
                self.open.add(fact.id)
        if name:
            self.events.add_dependent(name, fact)
        return fact

    def _source(self, clause: Clause, target: Fact, last: list[tuple[Clause, Fact]]) -> Fact:
        mention, words = clause.source_date, clause.source
        points_back = mention is not None and mention.basis == "from_mention" and mention.offset == Period()
        if (points_back and words == "§") or _THAT_DATE.fullmatch(words):
            return self._antecedent(clause, target, last)
        if mention and mention.basis == "from_today" and mention.offset == Period():
            mention = self.state.scan.dateline_at(mention.start) or mention
        if fact := self._fact_at(mention):
            return fact
        if _SUCH.match(words):
            key = key_of(words)
            for earlier, fact in reversed(last):
                if key <= key_of(earlier.dependent):
                    return fact
            previous = self._previous.get(id(clause.passage.sentence))
            if previous and key <= key_of(name := name_of(previous.text)):
                return self._event(clause, name, target)
        return self._event(clause, words, target)

    def _event(self, clause: Clause, words: str, apart_from: Fact | None) -> Fact:
        if fact := self.events.find(words, clause.passage.offsets[clause.start], apart_from):
            return fact
        start = (
            clause.end - len(words) if clause.passage.text.endswith(words, 0, clause.end) else clause.start
        )
        plain = strip_determiners(words if key_of(words) == OWN_DATE else _DATE_OF.sub("", words)) or words
        fact = self._new(clause, plain, start)
        self.events.add_undated(words, fact)
        return fact

    def _antecedent(self, clause: Clause, target: Fact, last: list[tuple[Clause, Fact]]) -> Fact:
        """What "that date" or "thereafter" means: the latest event told, here or in the sentence before."""
        sentence, at = clause.passage.sentence, clause.passage.offsets[clause.start]
        previous: ParsedSentence = self._previous.get(id(sentence), sentence)
        told = [
            (mention.start, fact)
            for mention in (*previous.dates, *sentence.dates)
            if mention.start < at and (fact := self._fact_at(mention)) and fact is not target
        ]
        told += [
            (other.passage.offsets[other.end], fact)
            for other, fact in last
            if other.period and other.passage.sentence.start >= previous.start
        ]
        if told:
            return max(told, key=lambda each: each[0])[1]
        earlier = re.split(r"[;,] (?:and |then )|\. |; ", clause.passage.text[: clause.start])[:-1]
        words = earlier[-1] if earlier else previous.text if previous is not sentence else ""
        return self._event(clause, name_of(words) or "an event that is not named", target)

    def _update(self, fact_id: str, **fields: object) -> None:
        self.facts[fact_id] = self.facts[fact_id].model_copy(update=fields)

    def _derive_values(self, edges: dict[Edge, Clause]) -> None:
        """Give each open fact its day, a link at a time from the dated ones. A circle stays undated."""
        onward: dict[str, list[Edge]] = defaultdict(list)
        for edge in (edge for edge in edges if edge.kind == "additive"):
            onward[edge.from_id].append(edge)
            if edge.to_id in self.open:
                self._update(edge.to_id, value=None, problem=None, other_readings=())
        waiting = [fact_id for fact_id in onward if fact_id not in self.open]
        while waiting:
            source = self.facts[waiting.pop()]
            if source.day is None or source.problem or source.other_readings:
                continue
            for edge in onward[source.id]:
                target, clause, day = self.facts[edge.to_id], edges[edge], day_along(edge, source.day)
                if day and target.id in self.open and target.value is None:
                    self._update(
                        target.id,
                        value=day.isoformat(),
                        derived=True,
                        other_readings=_stricter_reading(clause, edge, source.day, day),
                        confidence=round(source.confidence * _CONFIDENCE, 2),
                        evidence=(f"{edge.trigger} {long_date(source.day)}",),
                    )
                    waiting.append(target.id)
                elif day and target.day and target.day != day and self._is_exact(clause, source):
                    self.state.notes.append(
                        f"“{clause.passage.words(clause.start, clause.end)}” gives {long_date(day)},"
                        f" but the text says {long_date(target.day)}."
                    )

    def _is_exact(self, clause: Clause, source: Fact) -> bool:
        """People round when they tell a story, and holidays move working days: neither is a contradiction."""
        if self.state.kind in ("decision", "account") or source.derived or clause.day_kind == "working":
            return False
        is_past = re.search(r"\b(?:was|were|had|did)\b", clause.passage.text)
        return clause.stated_date is not None and not is_past


def _stricter_reading(clause: Clause, edge: Edge, start: date, day: date) -> tuple[str, ...]:
    """Tribunals count a limit "beginning with" a day from the day before, which can end it sooner."""
    if (
        clause.bound != "limit"
        or not clause.period
        or not counts_first_day(edge)
        or edge.day_kind != "calendar"
    ):
        return ()
    sooner = clause.period.after(start - timedelta(days=1))
    return (sooner.isoformat(),) if sooner < day else ()


def _edge(clause: Clause, source: Fact, target: Fact) -> Edge:
    if clause.period is None:
        first, second = (target, source) if clause.backwards else (source, target)
        return Edge(
            from_id=first.id, to_id=second.id, kind="ordering", trigger=clause.trigger, confidence=0.7
        )
    return Edge(
        from_id=source.id,
        to_id=target.id,
        kind="additive",
        period=clause.period.iso,
        day_kind=clause.day_kind,
        trigger=clause.trigger,
        confidence=_CONFIDENCE,
    )


def _only_compares(draft: DraftFact, period: Period) -> bool:
    """What happens "earlier than that date" does not happen on it."""
    return period == Period() and match_before(_COMPARES, draft.sentence.text, draft.position) is not None


def _date_edges(state: ReaderState, facts: dict[DraftFact, Fact]) -> list[Edge]:
    """Link dates that are already resolved: "three days later", "from ... to ..."."""
    edges: list[Edge] = []
    first_of = {id(draft.mention): draft for draft in reversed(state.drafts)}
    previous: DraftFact | None = None
    for draft in state.drafts:
        base = draft.base or first_of.get(id(draft.mention.base))
        period = draft.period if draft.base else draft.mention.offset
        if base and period is not None and not _only_compares(draft, period):
            trigger = (draft.why or "") if draft.base else facts[draft].raw_text
            source, target = facts[base].id, facts[draft].id
            edges.append(
                Edge(from_id=source, to_id=target, kind="additive", period=period.iso, trigger=trigger)
            )
        if previous and previous.sentence is draft.sentence and (previous.event, draft.event) in _SPANS:
            edges.append(Edge(from_id=facts[previous].id, to_id=facts[draft].id, kind="interval"))
        previous = draft
    return edges


def _as_deadline(fact: Fact, name: str) -> Fact:
    """Relabel a fact as a stated deadline, since its nearest words name what it is counted from."""
    update = {"entity": as_entity(name), "event": "stated_deadline", "role": "CONTAINS", "tags": ()}
    return fact.model_copy(update=update)


def _names_a_deadline(name: str) -> bool:
    return _NAMES_A_LIMIT.search(name) is not None


def _glossed_deadlines(passage: AlignedSentence, dated: dict[DraftFact, Fact]) -> dict[DraftFact, Fact]:
    """Relabel a deadline given after a gap: "closes two months after the dismissal on §, in §"."""
    renamed: dict[DraftFact, Fact] = {}
    for match in _GLOSSED.finditer(passage.text):
        if _names_a_deadline(name := name_of(passage.text[: match.start()])):
            own = passage.dates[match.start("own")]
            renamed |= {draft: _as_deadline(dated[draft], name) for draft in dated if draft.mention is own}
    return renamed
