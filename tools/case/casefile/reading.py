"""Read and validate case files, single graphs and tdg-v1 files."""

import json
import re
from datetime import date
from typing import Any, Literal

from pydantic import ValidationError
from pydantic_core import PydanticSerializationError

from ...documents import limits
from ...documents.document import Document, Papers
from ...documents.limits import UnreadableError, check_characters
from ...documents.paths import printable
from ...errors import ActbyError
from ...packs.places import atlas
from ...periods import Period
from ...tdg.model import Graph
from ...tdg.serialise import graph_from_json
from ...tdg.tags import Tag
from .graphs import WITHHELD, placeholder_text, rename_graph, restore_wording, text_sha256
from .model import FORMAT, FORMAT_VERSION, CaseFile, Paper
from .tdg_model import TdgDocument

Kind = Literal["case", "graph", "tdg"]
_ADVICE = "get a fresh copy, or write it again with `actby casefile write`"


def detect_kind(data: bytes) -> Kind | None:
    """Return which kind of case file the bytes are, or None if they are not one."""
    try:
        return _kind(_parsed(data))
    except UnreadableError:
        return None


def read_case_file(name: str, data: bytes) -> Papers:
    """Load a case file as documents that already have their graphs."""
    file = parse_case_file(name, data)
    documents: list[Document] = []
    characters = 0
    for paper in file.documents:
        _check_quotations(paper)
        graph = restore_wording(paper) if file.hash_only else paper.graph
        graph = rename_graph(graph, printable(graph.document))
        text = paper.text or placeholder_text(graph)
        check_characters(len(paper.text or ""))
        # A stand-in is as long as its offsets claim, so a few lines could otherwise fill the memory.
        if (characters := characters + len(text)) > limits.MAX_FILE_BYTES:
            raise UnreadableError(
                "its documents are too long to hold at once; write it as several case files"
            )
        documents.append(
            Document(
                graph.document,
                text,
                paper.page_starts,
                paper.furniture if paper.text else (),
                paper.written,
                paper.is_question,
                graph,
            )
        )
    corrections = [correction.model_dump(mode="json") for correction in file.corrections]
    return Papers(documents, list(file.unread), corrections, file.place and atlas().typed(file.place))


def parse_case_file(name: str, data: bytes) -> CaseFile:
    """Parse and validate any of the three kinds. Raises UnreadableError if it is not valid."""
    content = _parsed(data)
    try:
        match _kind(content):
            case "case":
                _check_version(content.get("format_version"), FORMAT_VERSION, "case file")
                file = CaseFile.model_validate_json(json.dumps(content), strict=True)
            case "graph":
                file = _of_one(Paper(graph=_valid_graph(json.dumps(content))))
            case "tdg":
                file = _of_one(_tdg_paper(name, content))
            case None:
                raise UnreadableError(
                    "it is a data file, but not an Actby case file or a tdg-v1 graph; save it as PDF or "
                    "plain text"
                )
        for paper in file.documents:
            _check(paper)
    except ValidationError as error:
        first = error.errors()[0]
        place = printable(".".join(map(str, first["loc"]))[:80]) or "the top"
        raise UnreadableError(f"it is wrong at {place} ({first['msg'][:200]}); {_ADVICE}") from error
    except PydanticSerializationError as error:
        raise UnreadableError(f"it holds a character that is not valid Unicode; {_ADVICE}") from error
    if not file.documents:
        raise UnreadableError(f"it holds no documents; {_ADVICE}")
    return file


def parse_tdg(data: bytes) -> TdgDocument:
    """Parse a tdg-v1 file as it stands, without converting it to a graph."""
    return TdgDocument.model_validate(_parsed(data))


def _parsed(data: bytes) -> dict[str, Any]:
    try:
        content = json.loads(data)
    except RecursionError as error:
        raise UnreadableError(f"its JSON is nested too deeply to be a case file; {_ADVICE}") from error
    except ValueError as error:
        raise UnreadableError(
            f"it is a data file that is not valid JSON ({str(error)[:100]}); {_ADVICE}"
        ) from error
    return content if isinstance(content, dict) else {}


def _kind(content: dict[str, Any]) -> Kind | None:
    if content.get("format") == FORMAT:
        return "case"
    if "document_id" in content and content.keys() & {"facts", "dependencies", "schema_version"}:
        return "tdg"
    return "graph" if {"format_version", "document"} <= content.keys() else None


def _check_version(version: object, known: int, kind: str) -> None:
    if type(version) is not int or version < 1:
        raise UnreadableError(f"it is a {kind} with no valid version; {_ADVICE}")
    if version > known:
        raise UnreadableError(
            f"it is a {kind} of version {version}, newer than this Actby reads ({known}); upgrade Actby"
        )


def _of_one(paper: Paper) -> CaseFile:
    return CaseFile(format=FORMAT, format_version=FORMAT_VERSION, documents=[paper])


def _tdg_paper(name: str, content: dict[str, Any]) -> Paper:
    from .tdg_reading import graph_from_tdg

    version = re.fullmatch(r"(\d{1,6})(?:\.\d+)*", str(content.get("schema_version") or "1"))
    _check_version(int(version[1]) if version else None, 1, "tdg-v1 graph")
    source = TdgDocument.model_validate(content)
    check_characters(len(source.source_text or ""))
    return Paper(graph=graph_from_tdg(source, name), text=source.source_text or None)


def _valid_graph(graph_json: str) -> Graph:
    try:
        return graph_from_json(graph_json)
    except ActbyError as error:
        cause = (
            str(error)
            .removesuffix(".")
            .replace("; make it again with `actby extract --json`", f"; {_ADVICE}")
        )
        raise UnreadableError(cause[0].lower() + cause[1:]) from error


def _check_quotations(paper: Paper) -> None:
    # Another program's offsets may be loose, and a correction quotes the user rather than the paper.
    for fact in paper.graph.facts:
        if not paper.text or fact.reader == "tdg-v1" or Tag.CORRECTION in fact.tags:
            continue
        if fact.sentence not in ("", WITHHELD, paper.text[fact.sentence_start : fact.sentence_end]):
            raise UnreadableError(
                f"fact {printable(fact.id[:40])} of {printable(paper.graph.document[:80])} quotes words that "
                f"are not at its place in the text, so it has been altered; {_ADVICE}"
            )


def _check(paper: Paper) -> None:
    graph = _valid_graph(paper.graph.model_dump_json())
    name = printable(graph.document[:80])
    if paper.text is not None and text_sha256(paper.text) != graph.source_text_sha256:
        raise UnreadableError(
            f"the text of {name} does not match its own hash, so it has been altered; {_ADVICE}"
        )
    if paper.text and any(end > len(paper.text) for _, end in paper.furniture):
        raise UnreadableError(f"a header or footer of {name} lies beyond its text; {_ADVICE}")
    for fact in graph.facts:
        try:
            if fact.value is not None and fact.precision == "none":
                Period.from_iso(fact.value)
            for reading in fact.other_readings:
                date.fromisoformat(reading)
            is_valid = fact.document == graph.document and 0 <= fact.confidence <= 1
            is_valid = is_valid and min(fact.start, fact.end, fact.sentence_start, fact.sentence_end) >= 0
        except ValueError:
            is_valid = False
        if not is_valid:
            raise UnreadableError(
                f"fact {printable(fact.id[:40])} of {name} has an impossible value, offset or confidence; "
                f"{_ADVICE}"
            )
