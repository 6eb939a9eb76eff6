"""Everything that moves with a date, whether it is only supposed or really corrected. Nothing is stored."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from ...engine.answer import Answer
from ...errors import UsageError
from ...extraction.temporal.typed import parse_date
from ...packs.vocabulary import vocabulary
from ...periods import Period
from ...tdg.merging.mentions import is_once
from ...tdg.model import Fact, Graph
from ...tdg.tags import Tag
from ...text.quoting import one_line
from ...text.words import listed, long_date
from ..analysis import analyse, answer_rule
from ..case import Case
from ..corrections import series_events
from ..references import CORRECTIONS
from .model import Cascade, Change, DeadlineChange
from .naming import NoSuchEvent, find_event, shift_in, stand_in_for, values_in_words
from .network import UNTYPED, Link, Network, Node
from .spread import Spread, spread, stale_dates

Move = tuple[str, str | date]


def parse_move(text: str) -> Move:
    """Split WHAT=DATE into the event's name and its new date or shift."""
    what, equals, when = text.rpartition("=")
    if not (equals and what.strip() and when.strip()):
        raise UsageError(
            f'"{one_line(text)[:80]}" is not a move. Write WHAT=DATE, '
            'such as "dismissal=3 March 2025" or "dismissal=+3d".'
        )
    return what.strip(), when.strip()


def what_if(case: Case, moves: Iterable[Move], today: date, rule: str | None = None) -> Cascade:
    """Work out all that follows if each named event had a new day, or a shift such as "+3d"."""
    network = Network(case)
    days: dict[Node, date] = {}
    for what, when in moves:
        node, day = _move(network, what, when, today)
        if days.setdefault(node, day) != day:
            raise UsageError(f"{node.label} is moved twice, to different days. Give it one.")
    moved = spread(network, days)
    after = analyse(_with_days(case, network, moved), today, rule).answers
    return _cascade(
        case, network, moved, _paired(_answers_before(after, case, today, rule), after), supposed=True
    )


def after_corrections(case: Case, today: date, rule: str | None = None) -> Cascade:
    """The same cascade, from the papers as they were read to the papers as the user has corrected them."""
    regrouping = [
        correction
        for correction in case.corrections
        if correction.kind in ("merge", "split", "raise", "drop")
    ]
    as_read = case.model_copy(update={"corrections": regrouping})
    network, now = Network(as_read), Network(case)
    moves = {node: day for node in network.nodes if (day := _corrected_day(node, now))}
    moved = spread(network, moves)
    real = analyse(case, today, rule).answers
    result = _cascade(
        case, network, moved, _paired(_answers_before(real, as_read, today, rule), real), supposed=False
    )
    result.changes = [
        change for change in result.changes if change.before != [str(day) for day in change.after]
    ]
    if moved.through:
        following = analyse(_with_days(case, now, moved), today, rule).answers
        result.notices += [
            f"{change.title}: if the dates that follow from your correction moved too, "
            f"the day to act by would be {long_date(change.after.act_by)}, so check them."
            for change in _paired(real, following)
            if change.days and change.after.act_by
        ]
    return result


def _corrected_day(node: Node, now: Network) -> date | None:
    current = [now.node_of(fact.document, fact.id) for fact in node.facts]
    kept = [other for other in current if other and (other.event == node.event or node.event in UNTYPED)]
    decided = [
        other for other in kept if other.corrected or any(Tag.REVIEWED in fact.tags for fact in other.facts)
    ]
    was_undated = not node.values and any(other.values for other in kept)
    if not (decided or None in current or was_undated):
        return None
    values = {value for other in decided or kept for value in other.values}
    return date.fromisoformat(min(values)) if len(values) == 1 and len(min(values)) == 10 else None


def _move(network: Network, what: str, when: str | date, today: date) -> tuple[Node, date]:
    try:
        node, start = find_event(network, what, today)
    except NoSuchEvent as missing:
        if missing.event is None or missing.event in UNTYPED:
            raise
        is_shift = isinstance(when, str) and shift_in(when) is not None
        stand_in = stand_in_for(network, missing.event) if is_shift else None
        node, start = stand_in or _supposed(network, missing.event), None
    if isinstance(when, date):
        return node, when
    if (shift := shift_in(when)) is None:
        return node, parse_date(when, today=today)
    if start is None and not (len(node.values) == len(node.days) == 1):
        mend = "Give the new date itself" + (", or name the date to move" if node.days else "")
        raise UsageError(
            f"{node.label} ({values_in_words(node.values)}) has no one day to move from. {mend}."
        )
    return node, _shifted(start or node.days[0], shift)


def _shifted(start: date, shift: Period) -> date:
    try:
        if 1900 <= (day := shift.after(start)).year <= 2199:
            return day
    except (OverflowError, ValueError):
        pass
    raise UsageError(f"{shift.words} from {long_date(start)} is too far. Keep to the years 1900 to 2199.")


def _supposed(network: Network, event: str) -> Node:
    label = vocabulary().label(event)
    if len({node.matter for node in network.nodes if node.matter}) > 1:
        raise UsageError(f"The papers hold more than one matter. To suppose “{label}”, give one matter's.")
    fact = Fact(id=event, document=CORRECTIONS, entity=label, event=event, reader="user")
    return network.add(Node(event, event, [fact]))


def _with_days(case: Case, network: Network, moved: Spread) -> Case:
    """A copy of the matter in which every fact of each moved event gives the new day."""
    series = series_events()
    new: dict[tuple[str, str], Fact] = {}
    for node, days in moved.days.items():
        values = tuple(day.isoformat() for day in days)
        for fact in node.facts:
            update: dict[str, object] = {
                "value": values[0] if values else None,
                "other_readings": values[1:],
                "problem": None if values else "it is counted from a date that is not settled",
            }
            if node not in moved.through:
                # Moving one act of a series, or one of several meetings, does not make it the last.
                alone = sum(
                    other.event == node.event and other.matter == node.matter for other in network.nodes
                )
                decides = node.event not in (*series, *UNTYPED) and (alone == 1 or is_once(node.event))
                update |= {
                    "event": node.event if fact.event == "other" else fact.event,
                    "stance": "stated" if fact.stance == "hypothetical" else fact.stance,
                    "tags": (*fact.tags, Tag.CORRECTION) if decides else fact.tags,
                    "evidence": ("you supposed this date",),
                    "confidence": 1.0,
                    "derived": False,
                }
            new[fact.document, fact.id] = fact.model_copy(update=update)
    graphs = [
        graph.model_copy(update={"facts": [new.pop((graph.document, fact.id), fact) for fact in graph.facts]})
        for graph in network.graphs
    ]
    if added := [fact for fact in new.values() if fact.document == CORRECTIONS]:
        given = [fact for graph in graphs if graph.document == CORRECTIONS for fact in graph.facts]
        graphs = [graph for graph in graphs if graph.document != CORRECTIONS]
        graphs.append(Graph(document=CORRECTIONS, source_text_sha256="", facts=given + added))
    return case.model_copy(
        update={"graphs": graphs, "corrections": [made for made in case.corrections if made.rule]}
    )


def _answers_before(after: list[Answer], case: Case, today: date, rule: str | None) -> list[Answer]:
    """The case's answers, and its answer under any secondary rule that only the move brings up."""
    before = analyse(case, today, rule).answers
    given = {(answer.rule, answer.matter) for answer in before}
    more = [answer for answer in after if answer.secondary and (answer.rule, answer.matter) not in given]
    return [*before, *(answer_rule(case, answer.rule, today, claimant=answer.matter) for answer in more)]


def _paired(before: list[Answer], after: list[Answer]) -> list[DeadlineChange]:
    earlier = {(answer.rule, answer.matter): answer for answer in before}
    changes = []
    for new in after:
        old = earlier.get((new.rule, new.matter))
        days = (new.act_by - old.act_by).days if old and old.act_by and new.act_by else None
        title = new.title or new.rule
        changes.append(DeadlineChange(rule=new.rule, title=title, before=old, after=new, days=days))
    return changes


def _cascade(
    case: Case, network: Network, moved: Spread, deadlines: list[DeadlineChange], *, supposed: bool
) -> Cascade:
    cycles = [[node.label for node in circle] for circle in moved.cycles]
    return Cascade(
        supposed=supposed,
        changes=[_change(node, days, moved.through.get(node), supposed) for node, days in moved.days.items()],
        deadlines=deadlines,
        stale=stale_dates(network, moved, deadlines),
        cycles=cycles,
        notices=[
            *(f"The papers count {listed(circle)} in a circle, so check those dates." for circle in cycles),
            *(f"{node.label} does not follow, because you settled its date." for node in moved.held),
            *dict.fromkeys(_out_of_order(network, moved.days)),
        ],
        unread=case.unread,
    )


def _change(node: Node, days: list[date], links: list[Link] | None, supposed: bool) -> Change:
    is_new = node.id == node.event
    is_exact = len(days) == len(node.values) == len(node.days) == 1
    own_cause = "supposed" if is_new else "moved" if supposed else "corrected"
    cited = list(dict.fromkeys(link.citation for link in links or []))
    return Change(
        event_id=node.id,
        event=node.event,
        label=node.label,
        entity=node.entity,
        cause="follows" if links else own_cause,
        before=node.values,
        after=days,
        days=(days[0] - node.days[0]).days if is_exact else None,
        because=list(dict.fromkeys(map(_link_in_words, links or []))),
        citations=[] if is_new else cited or node.citations,
    )


def _link_in_words(link: Link) -> str:
    iso = link.edge.period or "P0D"
    if iso == "P0D":
        return f"the same day as {link.source.label}"
    words = Period.from_iso(iso).words
    if link.edge.day_kind != "calendar":
        words = words.replace(" day", f" {link.edge.day_kind} day")
    return f"{words} {'before' if iso.startswith('-') else 'after'} {link.source.label}"


def _out_of_order(network: Network, new: Mapping[Node, list[date]]) -> Iterator[str]:
    for link in network.links:
        if link.edge.kind != "additive" and (link.source in new or link.target in new):
            first, second = (new.get(node, node.days) for node in (link.source, link.target))
            if first and second and min(first) > max(second):
                yield (
                    f"{link.source.label} would fall after {link.target.label}, "
                    f"though {link.citation.document} puts it before."
                )
