"""Uploaded files, held in memory only."""

import sys

from fastapi import Request
from python_multipart.exceptions import FormParserError
from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser

from ...tools.case.store.files import Original
from .errors import Refusal

MAX_FILES = 500
_FILES = {"type": "array", "items": {"type": "string", "format": "binary"}}
_FORM = {"type": "object", "required": ["files"], "properties": {"files": _FILES}}
DOCUMENTED = {"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FORM}}}}
_HOW = f"Send 1 to {MAX_FILES} files as multipart/form-data, each under the name 'files'."


class _InMemory(MultiPartParser):
    # The default moves a large file to a temporary one. The guard's limit bounds memory instead.
    spool_max_size = sys.maxsize
    is_whole = False

    def on_end(self) -> None:
        """Without this, a body that stops early would silently lose its last file."""
        self.is_whole = True


async def read_uploads(request: Request) -> list[Original]:
    """Read the files in a multipart request. Raises Refusal if there are none, or it is damaged."""
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        raise Refusal("bad_request", f"No files came. {_HOW}")
    parser = _InMemory(request.headers, request.stream(), max_files=MAX_FILES, max_fields=10)
    try:
        form = await parser.parse()
    except (MultiPartException, FormParserError):
        raise Refusal("bad_request", f"The upload is damaged, or has too many files. {_HOW}") from None
    try:
        if not parser.is_whole:
            raise Refusal("bad_request", "The upload was cut short, so nothing was added. Send it again.")
        files = [upload_file for upload_file in form.getlist("files") if isinstance(upload_file, UploadFile)]
        if not files:
            raise Refusal("bad_request", f"No files came. {_HOW}")
        return [Original(upload_file.filename or "", await upload_file.read()) for upload_file in files]
    finally:
        await form.close()
