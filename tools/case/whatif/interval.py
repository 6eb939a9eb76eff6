"""How far apart two events are, and which came first."""

import re
from collections import defaultdict
from datetime import date
from itertools import product

from dateutil.relativedelta import relativedelta

from ...errors import UsageError
from ...packs.vocabulary import vocabulary
from ...periods import Period, bounds_of
from ...tdg.model import Fact
from ...text.words import count, iso_in_words, listed, long_date
from ..analysis import analyse
from ..case import Case
from .model import Endpoint, Gap, Interval, Order
from .naming import NoSuchEvent, as_day, find_event, stand_in_for, values_in_words
from .network import Link, Network, Node

_THE_DEADLINE = re.compile(
    r"(?i)(?:the |my )?(?:tribunal )?(?:deadline|time limit|last day to (?:claim|file))"
)


def between(case: Case, a: str, b: str, today: date) -> Interval:
    """Compare two named events. Either name may also be any date, or "the deadline"."""
    network = Network(case)
    (first, one), (second, other) = (_endpoint(case, network, name, today) for name in (a, b))
    if first is second and one.values == other.values:
        raise UsageError(f"Both names mean {one.label} ({values_in_words(one.values)}). Name two events.")
    gaps = [_gap(*pair) for pair in product(one.values, other.values)]
    result = Interval(
        a=one, b=other, order="unknown", basis="none", gaps=gaps, sentences=[], unread=case.unread
    )
    orders: set[Order] = {gap.order for gap in gaps}
    if orders - {"unknown"}:
        result.order, result.basis = orders.pop() if len(orders) == 1 else "disputed", "dates"
    sequence = _Sequence(network)
    forward, backward = sequence.shows(first, second), sequence.shows(second, first)
    if result.basis == "none" and (forward or backward):
        result.order = "disputed" if forward and backward else "a_first" if forward else "b_first"
        result.basis = "wording"
        result.citations = list(dict.fromkeys(link.citation for link in (*forward, *backward)))
        result.period = None if gaps or result.order == "disputed" else _period(network, first, second)
    result.sentences = [_verdict(result), *_lengths(result)]
    if against := result.basis == "dates" and {"a_first": backward, "b_first": forward}.get(result.order):
        result.citations = [link.citation for link in against]
        result.sentences.append(
            f"The wording of {against[0].citation.document} puts them the other way round."
        )
    return result


def _endpoint(case: Case, network: Network, name: str, today: date) -> tuple[Node, Endpoint]:
    if day := as_day(name, today):
        return _outside("Today" if day == today else long_date(day), [day])
    if _THE_DEADLINE.fullmatch(name.strip()) and (answers := analyse(case, today).answers):
        main = answers[0]
        days = [answer.deadline for answer in main.alternatives or [main] if answer.deadline]
        doubt = ", at the earliest" if main.paused else ", provisional" if main.provisional else ""
        return _outside(f"The deadline ({(main.title or main.rule).lower()}{doubt})", days)
    try:
        node, day = find_event(network, name, today)
    except NoSuchEvent as missing:
        if missing.event is None:
            raise
        if stand_in := stand_in_for(network, missing.event):
            return _endpoint(case, network, stand_in.id, today)
        return _outside(vocabulary().label(missing.event), [])
    values = [day.isoformat()] if day else node.values
    return node, Endpoint(event_id=node.id, label=node.label, values=values, citations=node.citations)


def _outside(label: str, days: list[date]) -> tuple[Node, Endpoint]:
    values = sorted({day.isoformat() for day in days})
    node = Node("", "other", [Fact(id="", document="", entity=label)], values)
    return node, Endpoint(event_id="", label=label, values=values)


def _gap(a: str, b: str) -> Gap:
    (a_first, a_last), (b_first, b_last) = bounds_of(a), bounds_of(b)
    least, most = (b_first - a_last).days, (b_last - a_first).days
    order: Order = "a_first" if least > 0 else "b_first" if most < 0 else "unknown"
    return Gap(a=a, b=b, least=least, most=most, order="same_day" if least == most == 0 else order)


class _Sequence:
    """What the papers' wording puts before what."""

    def __init__(self, network: Network) -> None:
        self._later: dict[Node, list[tuple[Node, Link]]] = defaultdict(list)
        self._earlier: dict[Node, list[tuple[Node, Link]]] = defaultdict(list)
        for link in network.links:
            if link.edge.period != "P0D":
                backwards = (link.edge.period or "").startswith("-")
                first, second = (link.target, link.source) if backwards else (link.source, link.target)
                self._later[first].append((second, link))
                self._earlier[second].append((first, link))

    def shows(self, first: Node, second: Node) -> list[Link]:
        """The links that put `first` before `second`, alone or by way of other events' dates."""
        after, before = _paths(first, self._later), _paths(second, self._earlier)
        if second in after:
            return after[second]
        ends = [
            (max(bounds_of(v)[1] for v in node.values), path) for node, path in after.items() if node.values
        ]
        starts = [
            (min(bounds_of(v)[0] for v in node.values), path) for node, path in before.items() if node.values
        ]
        if not (ends and starts):
            return []
        (end, onward), (start, back) = min(ends, key=lambda e: e[0]), max(starts, key=lambda e: e[0])
        return onward + back if end <= start else []


def _paths(start: Node, steps: dict[Node, list[tuple[Node, Link]]]) -> dict[Node, list[Link]]:
    paths: dict[Node, list[Link]] = {start: []}
    waiting = [start]
    for node in waiting:
        for other, link in steps.get(node, []):
            if other not in paths:
                paths[other] = [*paths[node], link]
                waiting.append(other)
    return paths


def _period(network: Network, first: Node, second: Node) -> str | None:
    periods: set[str] = set()
    for link in network.links:
        is_direct = {link.source, link.target} == {first, second}
        if is_direct and link.edge.period and link.edge.day_kind == "calendar":
            period = Period.from_iso(link.edge.period)
            periods.add((period if link.source is first else -period).iso)
    return periods.pop() if len(periods) == 1 else None


def _verdict(result: Interval) -> str:
    a, b = (
        endpoint.label
        if endpoint.label == (said := values_in_words(endpoint.values))
        else f"{endpoint.label} ({said})"
        for endpoint in (result.a, result.b)
    )
    how = ", by the papers' wording" if result.basis == "wording" else ""
    every = ", on every reading" if len(result.gaps) > 1 and not how else how
    return {
        "a_first": f"{a} comes before {b}{every}.",
        "b_first": f"{b} comes before {a}{every}.",
        "same_day": f"{a} and {b} are on the same day.",
        "unknown": f"The papers do not say which came first, {a} or {b}.",
        "disputed": f"The papers disagree on which came first, {a} or {b}.",
    }[result.order]


def _lengths(result: Interval) -> list[str]:
    if result.period:
        return [f"The papers put them {Period.from_iso(result.period).words} apart."]
    if not result.gaps:
        return ["The papers do not say how far apart they are."]
    return [] if result.order == "same_day" else [_length(gap) for gap in result.gaps]


def _length(gap: Gap) -> str:
    first, second = (gap.b, gap.a) if gap.order == "b_first" else (gap.a, gap.b)
    lead = f"From {iso_in_words(first)} to {iso_in_words(second)} is"
    short, long = sorted((abs(gap.least), abs(gap.most)))
    if gap.order == "unknown":
        return f"{lead} at most {count(long, 'day')}."
    if short != long:
        return f"{lead} between {short} and {count(long, 'day')}."
    apart = relativedelta(date.fromisoformat(second), date.fromisoformat(first))
    in_months = Period(years=apart.years, months=apart.months, days=apart.days).words
    in_months = listed(in_months.split(" and "))
    return f"{lead} {count(long, 'day')}{f' ({in_months})' if apart.years or apart.months else ''}."
