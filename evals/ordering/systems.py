"""The two routes to an answer: through the graph, or straight from a model."""

import json
from collections.abc import Callable
from functools import partial

from pydantic import BaseModel

from ...tools import clock
from ...tools.case.case import Case
from ...tools.case.whatif.interval import between
from ...tools.case.whatif.network import Network, Node, event_named
from ...tools.documents.document import Document
from ...tools.errors import UsageError
from ...tools.extraction.dependencies.words import key_of
from ..reply_json import last_flat_object
from ..runs.model import System
from ..systems.reading import READER_NAMES, chosen_reader, read_uncached
from .questions import Question, parse

_ORDERS = {"a_first": "before", "b_first": "after", "same_day": "same_time"}
_YES_OR_NO = {"yes": True, "true": True, "no": False, "false": False}
# The share of an event's name that a question must repeat to be taken to mean it.
_LEAST_OVERLAP = 0.5


class OrderReply(BaseModel):
    """Yes, no, or why neither."""

    affirms: bool | None = None
    why_not: str | None = None


class OrderReplies(BaseModel):
    """The replies to a question and to its reverse."""

    asked: OrderReply
    opposite: OrderReply | None = None


def ordering_system(name: str, reader: str | None = None) -> System[Question, OrderReplies]:
    """Return the system that answers from the graph, or asks a model directly."""
    if name == "direct":
        if reader:
            raise UsageError("--reader is for --system graph, not direct. Drop one of them.")
        return System("direct", _ask_model, True, "A model, given the paragraph and one question a call.")
    reader = chosen_reader(reader)
    description = f"The graph from {READER_NAMES[reader]}, put in order as `actby between` does."
    return System(f"graph ({reader})", partial(_by_graph, reader=reader), reader != "rules", description)


def _both_ways(item: Question, answer: Callable[[str], OrderReply]) -> OrderReplies:
    opposite = parsed.opposite if (parsed := parse(item.question)) else None
    return OrderReplies(asked=answer(item.question), opposite=answer(opposite) if opposite else None)


def _ask_model(item: Question) -> OrderReplies:
    from ..runs.recording import ask_text

    def answer(question: str) -> OrderReply:
        asked = json.dumps({"paragraph": item.paragraph, "question": question}, ensure_ascii=False)
        text = ask_text("ordering", asked)
        affirms = _YES_OR_NO.get(str(last_flat_object(text).get("answer", text)).strip(" .\n").lower())
        return OrderReply(
            affirms=affirms, why_not="The reply was neither yes nor no" if affirms is None else None
        )

    return _both_ways(item, answer)


def _by_graph(item: Question, reader: str) -> OrderReplies:
    document = Document("paragraph", item.paragraph)
    case = Case(documents=[document], graphs=read_uncached([document], reader))
    return _both_ways(item, partial(_from_graph, case, Network(case)))


def _from_graph(case: Case, network: Network, question: str) -> OrderReply:
    if (parsed := parse(question)) is None:
        return OrderReply(why_not="The question does not compare exactly two events")
    if len(network.nodes) < 2:
        return OrderReply(why_not="The graph has fewer than two events")
    first, second = (_node_for(name, network) for name in (parsed.first, parsed.second))
    if first is None or second is None or first is second:
        return OrderReply(why_not="The two events were not both found in the graph")
    found = _ORDERS.get(between(case, first.id, second.id, clock.today()).order)
    # Of two events on one day, either may have come first.
    if found is None or (found == "same_time" and parsed.relation != found):
        return OrderReply(why_not="The graph does not put the two events in order")
    return OrderReply(affirms=found == parsed.relation)


def _node_for(name: str, network: Network) -> Node | None:
    """The one event that the words fit best. Questions paraphrase, so an exact name is rare."""
    words, event = key_of(name.lower()), event_named(name)

    def fit(node: Node) -> tuple[int, float]:
        shared = [(len(key & words), len(key & words) / min(len(key), len(words))) for key in node.keys]
        fitting = [overlap for overlap in shared if overlap[1] >= _LEAST_OVERLAP]
        return max(fitting, default=(0, float(node.event == event)))

    best = max(map(fit, network.nodes))
    nodes = [node for node in network.nodes if fit(node) == best]
    return nodes[0] if len(nodes) == 1 and any(best) else None
