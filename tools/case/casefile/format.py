"""Case files among the formats. The readers load only when one is met."""

import re

from ...documents.document import Format, Papers

_MARK = re.compile(
    rb'(?:\xef\xbb\xbf)?\s*\{\s*"(?:format"\s*:\s*"actby-case|format_version|schema_version|document_id)"'
)


def _read(name: str, data: bytes) -> Papers:
    from .reading import read_case_file

    return read_case_file(name, data)


CASE_FILE = Format(_read, lambda data: _MARK.match(data[:1024]) is not None, (".json",))
