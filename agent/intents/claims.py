"""Which claim a message names."""

import re

from ...tools.binding.claims import local_rule, raised_in
from ...tools.binding.jurisdiction import whereabouts
from ...tools.case.case import Case
from ...tools.extraction.fields import topics_in
from ...tools.extraction.lexicon import lexicon
from ...tools.packs.catalogue import all_packs
from ...tools.packs.schema import Pack
from ...tools.packs.vocabulary import vocabulary
from ...tools.tdg.model import Graph

_NOT_THIS = re.compile(r"\b(?:not|no|isn'?t|wasn'?t|don'?t|forget|than|instead of) (?:\w+ ){0,2}$")


def claim_named(text: str, case: Case, *, by_topic: bool) -> str | None:
    """The pack named by id or title or, failing that and if allowed, by one of its topics."""
    where = whereabouts(case.graphs, case.place)
    # The longest name first, so that "cpr-defence-28" is not taken for "cpr-defence".
    titled = [pack for pack in all_packs() if _says(text, _titles(pack))]
    titled = [
        pack for pack in titled if not any(pack.id in other.id and other is not pack for other in titled)
    ]
    if titled:
        return local_rule(titled[0], where).id
    if not by_topic:
        return None
    if common := next((pack for pack in all_packs() if _says(text, _phrases(pack))), None):
        return local_rule(common, where).id
    topics = topics_in(text, lexicon())
    said = Graph(document="", document_type="account", source_text_sha256="", topics=topics)
    raised = raised_in([*case.graphs, said], where) if topics else []
    return next(
        (each.pack.id for each in raised if each.covered and topics.keys() & {*each.pack.raised_by.topics}),
        None,
    )


def _says(text: str, names: list[str]) -> bool:
    return any(
        not _NOT_THIS.search(text[max(0, match.start() - 40) : match.start()])
        for name in names
        for match in re.finditer(rf"\b{re.escape(name.lower())}\b", text)
    )


def _titles(pack: Pack) -> list[str]:
    ids = [pack.id, pack.id.replace("-", " ")]
    # "Fixed-term" and "part-time" describe a job more often than they name a claim.
    named = (
        [f"{each} {word}" for each in ids for word in ("claim", "rule")] if pack.raised_by.secondary else ids
    )
    return [*named, pack.title.split(",")[0]]


def _phrases(pack: Pack) -> list[str]:
    return [phrase for topic in pack.raised_by.topics for phrase in vocabulary().topics.get(topic, ())]
