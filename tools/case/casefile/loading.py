"""Load files of every kind: the document formats, and case files."""

import re

from ...documents.document import Format
from ...documents.loading import Loader
from .reading import read_case_file

_MARK = re.compile(
    rb'(?:\xef\xbb\xbf)?\s*\{\s*"(?:format"\s*:\s*"actby-case|format_version|schema_version|document_id)"'
)
_LOADER = Loader(Format(read_case_file, lambda data: _MARK.match(data[:1024]) is not None, (".json",)))

load_paths = _LOADER.load_paths
load_bytes = _LOADER.load_bytes
