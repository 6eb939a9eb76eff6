"""Which reader reads, and the fall back to the rule reader when a model fails."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ..tools.binding.parties.identify import identify
from ..tools.case.case import Case, stamped
from ..tools.case.casefile.graphs import rename_graph
from ..tools.case.correction import brought_by
from ..tools.case.store.intake import text_digest
from ..tools.documents.document import Document, Papers
from ..tools.documents.failures import Readings, read_each
from ..tools.documents.loading import why_nothing_was_read
from ..tools.errors import ActbyError, UsageError
from ..tools.extraction.reader import read_document
from ..tools.tdg.model import Graph
from ..tools.text.words import listed
from .llm.errors import ModelError
from .llm.privacy import silence_tracing
from .llm.settings import ModelSettings

if TYPE_CHECKING:
    from .llm.client import ModelClient

READERS = ("rules", "model", "both")
_MOST_NAMED = 5


Progress = Callable[[str], None]


@dataclass
class Reader:
    """Reads with the chosen reader. A document on which the model fails is read by the rule reader."""

    name: str = "rules"
    client: "ModelClient | None" = None
    progress: Progress = lambda _: None
    failure: ModelError | None = None
    # Why the model failed, by document.
    _failures: dict[str, ModelError] = field(default_factory=dict, repr=False)
    # Readings under way, by the document's identity. Each holds its document, so that none is reused.
    _started: dict[int, tuple[Document, Future[Graph]]] = field(default_factory=dict, repr=False)
    _has_model_read: bool = field(default=False, repr=False)

    def __call__(self, documents: Sequence[Document]) -> tuple[Readings, str]:
        """Return the readings and who made them. A document on which the reader crashes is left unread."""
        self.read_ahead(documents)
        try:
            readings = read_each(documents, self._read)
        except BaseException:
            for _, reading in self._started.values():
                reading.cancel()
            self._started.clear()
            raise
        by_rules = documents and all(document.name in self._failures for document in documents)
        return readings, "rules" if by_rules else self.name

    def read_ahead(self, documents: Sequence[Document]) -> None:
        """Start the model on these documents, as many at once as the settings allow."""
        new = [document for document in documents if id(document) not in self._started]
        if self.client is None or self.name == "rules" or len(new) < 2:
            return
        pool = ThreadPoolExecutor(max_workers=self.client.settings.concurrency)
        for document in new:
            self._started[id(document)] = document, pool.submit(self._as_chosen, document)
        pool.shutdown(wait=False)

    def _as_chosen(self, document: Document) -> Graph:
        return read_all([document], self.name, self.client)[0]

    def _read(self, document: Document) -> Graph:
        self.progress(f"Reading {document.name}")
        started = self._started.pop(id(document), None)
        try:
            graph = started[1].result() if started else self._as_chosen(document)
        except ModelError as error:
            self._failures[document.name], self.failure = error, self.failure or error
            graph = read_all([document], "rules", None)[0]
            note = f"The model could not read {document.name}, so the rule reader read it alone."
            return graph if document.is_question else graph.model_copy(update={"notes": [*graph.notes, note]})
        self._has_model_read |= any(fact.reader in ("model", "both") for fact in graph.facts)
        return graph

    @property
    def used(self) -> str:
        """The chosen reader, or "rules" if the model failed and no reading of its own was had."""
        return "rules" if self.failure and not self._has_model_read else self.name

    @property
    def can_ask(self) -> bool:
        """Whether the model is still worth asking. A failure that is one document's own does not count."""
        own = ("refused", "cut_off", "malformed", "context", "rejected")
        return self.client is not None and all(error.kind in own for error in self._failures.values())

    @property
    def notices(self) -> list[str]:
        """One sentence for each way in which the model failed, with the documents that it cost."""
        names: dict[str, list[str]] = {}
        for name, error in self._failures.items():
            names.setdefault(str(error), []).append(name)
        return [
            f"The model failed, so the rule reader was used for {_some(each)}. {why}"
            for why, each in names.items()
        ]


def _some(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return listed([*names[:_MOST_NAMED], f"{more} more"] if more > 0 else names)


def resolve_reader(name: str | None, progress: Progress | None = None) -> Reader:
    """Return the reader to use. By default it is the rule reader, with the model too if one is set."""
    if name is not None and name not in READERS:
        raise UsageError(f"There is no reader {name[:40]!r}. Use rules, model or both.")
    reader = Reader(progress=progress) if progress else Reader()
    if settings := ModelSettings.from_env():
        from .llm.client import ModelClient

        reader.name, reader.client = name or "both", ModelClient(settings)
        silence_tracing()
    elif name not in (None, "rules"):
        raise UsageError(f"--reader {name} needs a model. Set ACTBY_MODEL, or use --reader rules.")
    return reader


def read_case(papers: Papers, reader: Reader, case: Case | None = None) -> Case:
    """Return a case, or a copy of one, with the papers read into it. Raises ActbyError if it has no text."""
    case = case or Case()
    held = {_identity(document) for document in case.documents}
    names = {document.name for document in case.documents}
    new = [_named_apart(document, names) for document in papers.documents if _identity(document) not in held]
    (documents, graphs, failed), _ = reader(new)
    unread = list(dict.fromkeys([*case.unread, *failed, *papers.unread]))
    if not (documents or case.documents):
        raise ActbyError(why_nothing_was_read([], unread))
    carried = [document.graph for document in papers.documents if document.graph]
    brought = [
        made for given in brought_by(papers) if (made := stamped(given, carried)) not in case.corrections
    ]
    case = Case(
        documents=[*case.documents, *documents],
        graphs=[*case.graphs, *graphs],
        unread=unread,
        corrections=[*case.corrections, *brought],
        place=case.place or papers.place,
    )
    return reconciled(case) if documents and reader.used != "rules" else case


def reconciled(case: Case) -> Case:
    """Return the case with a model's readings checked against the other documents."""
    if len(case.documents) < 2:
        return case
    from .llm.reading.settling import reconcile

    return case.model_copy(update={"graphs": reconcile(case.documents, case.graphs)})


def read_all(documents: Sequence[Document], reader: str, client: "ModelClient | None") -> list[Graph]:
    """Raises ModelError if the model fails on any document, so that no answer rests on half a reading."""
    graphs: list[Graph] = []
    for document in documents:
        if document.graph:
            graphs.append(rename_graph(document.graph, document.name))
        elif client is None or reader == "rules":
            graphs.append(identify(document, read_document(document)))
        else:
            from .llm.reading.model_reader import read_with_both, read_with_model

            read = read_with_both if reader == "both" else read_with_model
            graphs.append(identify(document, read(document, client)))
    return graphs


def _identity(document: Document) -> str:
    """A case file may carry a graph and no text, and the same words mean another day when said on one."""
    if document.graph:
        return document.graph.source_text_sha256 or document.name
    return text_digest(document) + (str(document.written) if document.is_question else "")


def _named_apart(document: Document, taken: set[str]) -> Document:
    name, number = document.name, 1
    while name in taken:
        number += 1
        name = f"{document.name} ({number})"
    taken.add(name)
    return document if name == document.name else replace(document, name=name)
