"""Load files of every kind: the document formats, and case files."""

import re
from collections.abc import Sequence
from pathlib import Path

from ...documents.document import FileFormat, Papers
from ...documents.loading import Loader
from .reading import read_case_file

_MARK = re.compile(
    rb'(?:\xef\xbb\xbf)?\s*\{\s*"(?:format"\s*:\s*"actby-case|format_version|schema_version|document_id)"'
)
_LOADER = Loader(FileFormat(read_case_file, lambda data: _MARK.match(data[:1024]) is not None, (".json",)))


def load_paths(paths: Sequence[Path]) -> Papers:
    """Read one matter. Raises ActbyError if a path does not exist or nothing can be read."""
    return _LOADER.load_paths(paths)


def load_bytes(name: str, data: bytes) -> Papers:
    """Read one file's contents. A bad file comes back in `unread`, so this never raises for one."""
    return _LOADER.load_bytes(name, data)
