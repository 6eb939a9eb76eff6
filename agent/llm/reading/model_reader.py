"""The model reader: a document to its graph of facts, with a model that quotes and labels."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from langchain_core.messages import AIMessage, BaseMessage, HumanMessage, SystemMessage

from ....tools.documents.document import Document
from ....tools.tdg.model import Graph
from ....tools.text.words import count
from ..client import ModelClient
from ..errors import ModelError
from .cache import cache_key, load_replies, save_replies
from .disputes import find_disputes
from .grounding import DropReason, Grounded
from .links import ground
from .merging import merge, numbered
from .reply import Reading
from .request import instructions, part_request, part_size, repair_request, split_into_parts
from .scanned import ScannedDocument, Span
from .second_look import ask_again
from .settling import settle

_LONGEST_ECHO = 4000


def read_with_model(document: Document, client: ModelClient) -> Graph:
    """The model's facts, with the rule reader's key dates that it left out. Raises ModelError."""
    return _read(ScannedDocument(document), client, cross_check=False)


def read_with_both(document: Document, client: ModelClient) -> Graph:
    """The model's facts, with every date of the rule reader's that it left out. Raises ModelError."""
    return _read(ScannedDocument(document), client, cross_check=True)


def _read(source: ScannedDocument, client: ModelClient, *, cross_check: bool) -> Graph:
    merged = merge(source, model_graph(source, client), cross_check=cross_check)
    return numbered(settle(source, merged, ask_again(source, find_disputes(source, merged), client)))


def model_graph(source: ScannedDocument, client: ModelClient) -> Graph:
    """The model's grounded facts alone. They are not safe to bind until they are merged."""
    spans = split_into_parts(source, part_size(client.settings.context_tokens))
    pool = ThreadPoolExecutor(max_workers=client.settings.concurrency)
    try:
        results = list(pool.map(lambda part: _read_part(source, part, client), spans))
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    whole = Grounded()
    for grounded in results:
        for fact in grounded.facts.values():
            whole.add(fact)
        whole.edges += grounded.edges
    dropped = {(quoted.quote, quoted.event): why for grounded in results for quoted, why in grounded.dropped}
    return source.rules.model_copy(
        update={
            "facts": list(whole.facts.values()),
            "dependencies": list(dict.fromkeys(whole.edges)),
            "notes": _notes(source, Counter(dropped.values())),
        }
    )


def _notes(source: ScannedDocument, reasons: Counter[DropReason]) -> list[str]:
    """One sentence, with none of the model's words in it."""
    if not reasons:
        return []
    why = "; ".join(
        f"{reason} ({times})" if len(reasons) > 1 else reason for reason, times in reasons.items()
    )
    return [
        f"In {source.document.name}, Actby set aside {count(reasons.total(), 'date')} from the model: {why}."
    ]


def _read_part(source: ScannedDocument, part: Span, client: ModelClient) -> Grounded:
    asked, digest = part_request(source, part), source.rules.source_text_sha256
    model = (client.settings.model, client.settings.base_url)
    key = cache_key(model, instructions(), asked, repair_request([]), Reading.model_json_schema())
    replies = load_replies(digest, key)
    if replies is None:
        replies = _ask(source, part, client, [SystemMessage(instructions()), HumanMessage(asked)])
        save_replies(digest, key, replies)
    first, *repairs = (ground(source, reply, part) for reply in replies)
    return _with_repair(first, repairs[0]) if repairs else first


def _ask(
    source: ScannedDocument, part: Span, client: ModelClient, messages: list[BaseMessage]
) -> list[Reading]:
    """The first reply if it is well formed, and one repair if anything was wrong."""

    def repair(said: str, faults: list[str]) -> Reading:
        again = [*messages, AIMessage(said), HumanMessage(repair_request(faults))]
        return client.structured(again, Reading)

    try:
        reply = client.structured(messages, Reading)
    except ModelError as error:
        if error.kind != "malformed":
            raise
        said = error.raw[:_LONGEST_ECHO].strip() or "(nothing)"
        return [repair(said, [error.problem or "it is not JSON of the shape asked for"])]
    faults = [f"fact {quoted.id[:20]!r}: {why}" for quoted, why in ground(source, reply, part).dropped]
    if not faults:
        return [reply]
    try:
        return [reply, repair(reply.model_dump_json(exclude_defaults=True), faults)]
    except ModelError:
        # The first reply covered the whole part, and what it got wrong is reported.
        return [reply]


def _with_repair(first: Grounded, second: Grounded) -> Grounded:
    """A repair can add facts, and cannot take away one that was sound."""
    gained = {fact.event for fact in second.facts.values() if fact.id not in first.facts}
    for fact in second.facts.values():
        first.facts.setdefault(fact.id, fact)
    again = {quoted.event for quoted, _ in second.dropped}
    unrepaired = [drop for drop in first.dropped if drop[0].event not in gained | again]
    return Grounded(first.facts, first.edges + second.edges, unrepaired + second.dropped)
