"""Write a matter as a case file, or as one tdg-v1 file for each document."""

import json
import re
from pathlib import Path
from typing import Any, Literal

from ...disk import write_atomically
from ...documents.document import Document
from ...errors import ActbyError, UsageError
from ...text.words import count
from ..case import Case
from .graphs import has_text
from .hash_only import hash_only_file
from .model import FORMAT, FORMAT_VERSION, CaseFile, Paper
from .reading import detect_kind
from .tdg_writing import tdg_files

Style = Literal["actby", "tdg-v1"]


def case_file(case: Case, *, hash_only: bool = False) -> CaseFile:
    """Build the case file of a case, with or without its documents' words."""
    if hash_only:
        return hash_only_file(case).model_copy(update={"place": case.place})
    documents = {document.name: document for document in case.documents}
    papers: list[Paper] = []
    for graph in case.graphs:
        source = documents.get(graph.document) or Document(graph.document, "", graph=graph)
        papers.append(
            Paper(
                graph=graph,
                text=source.text if has_text(source) else None,
                page_starts=source.page_starts,
                furniture=source.furniture,
                written=source.written,
                is_question=source.is_question,
            )
        )
    return CaseFile(
        format=FORMAT,
        format_version=FORMAT_VERSION,
        documents=papers,
        corrections=case.corrections,
        unread=case.unread,
        place=case.place,
    )


def write_case(case: Case, out: Path, *, style: Style = "actby", hash_only: bool = False) -> list[Path]:
    """Write the case to `out` and return the files written. Only an earlier case file is replaced."""
    if style == "actby":
        files = {out: case_file(case, hash_only=hash_only).model_dump(mode="json")}
    else:
        files = _places(tdg_files(case, hash_only=hash_only), out)
    try:
        for path in files:
            if path.is_dir():
                raise UsageError(f"{path} is a folder. Give --out a file name, such as case.json.")
            if path.exists() and not (path.is_file() and detect_kind(path.read_bytes())):
                raise UsageError(f"{path} exists and is not a case file. Give --out another name.")
        if out not in files:
            out.mkdir(mode=0o700, exist_ok=True)
        for path, data in files.items():
            text = json.dumps(data, indent=2, ensure_ascii=False) + "\n"
            write_atomically(path, text.encode(errors="replace"))
    except OSError as error:
        raise ActbyError(f"Cannot write {out} ({error.strerror}). Give --out another place.") from error
    return list(files)


def _places(graphs: list[dict[str, Any]], out: Path) -> dict[Path, dict[str, Any]]:
    if out.suffix.lower() == ".json" and not out.is_dir():
        if len(graphs) == 1:
            return {out: graphs[0]}
        raise UsageError(
            f"A tdg-v1 file holds one document, and this matter has {count(len(graphs), 'document')}. "
            "Give --out a folder."
        )
    return {
        out / f"{number:03}-{re.sub(r'[^A-Za-z0-9]+', '-', graph['document_id'])[:80].strip('-')}.json": graph
        for number, graph in enumerate(graphs, 1)
    }
