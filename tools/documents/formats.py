"""Which reader a file needs. A new format is one module and one row here."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import PurePosixPath

from .containers import is_zip, read_zip
from .document import FileFormat, FileReader, Papers
from .limits import UnreadableError
from .mail.mime import is_eml, is_mbox, read_eml, read_mbox
from .mail.outlook import read_msg
from .office.formats import OFFICE_FORMATS, is_compound_file, is_html
from .pdf.reading import is_pdf, read_pdf
from .scans.pictures import is_picture, read_picture
from .text import read_text

_PICTURES = (".png", ".jpg", ".jpeg", ".heic", ".heif", ".avif", ".tif", ".tiff", ".gif", ".webp", ".bmp")
_NEVER_TEXT = (".pdf", ".zip", ".msg", *_PICTURES)


def _starts(pattern: bytes) -> Callable[[bytes], bool]:
    return lambda data: re.match(pattern, data[:1024], re.DOTALL) is not None


def _unsupported(kind: str, advice: str = "save it as PDF or plain text") -> FileReader:
    def refuse(name: str, data: bytes) -> Papers:
        raise UnreadableError(f"it is {kind}, which Actby does not read; {advice}")

    return refuse


def builtin_formats(load: FileReader) -> tuple[FileFormat, ...]:
    """The formats in the order in which they are tried. Containers read their parts with `load`."""
    return (
        *OFFICE_FORMATS,
        FileFormat(partial(read_zip, load=load), is_zip),
        FileFormat(partial(read_msg, load=load), is_compound_file),
        FileFormat(partial(read_mbox, load=load), is_mbox, (".mbox",)),
        FileFormat(partial(read_eml, load=load), is_eml, (".eml", ".mht", ".mhtml")),
        FileFormat(read_pdf, is_pdf),
        FileFormat(read_picture, is_picture),
        FileFormat(
            _unsupported("an archive other than ZIP", "unpack it and give the files"),
            _starts(rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b"),
        ),
        FileFormat(
            _unsupported("an Outlook data file", "save the emails one by one"),
            _starts(rb"!BDN|\x78\x9f\x3e\x22"),
        ),
        FileFormat(_unsupported("a data file"), suffixes=(".jsonl", ".xml", ".ics")),
    )


def reader_for(name: str, data: bytes, formats: Sequence[FileFormat]) -> FileReader:
    """Choose a file's reader by its content, else by its suffix. Anything else is tried as text."""
    suffix = PurePosixPath(name).suffix.lower()
    by_content = (kind.read for kind in formats if kind.has_content(data))
    by_suffix = (kind.read for kind in formats if suffix in kind.suffixes)
    read = next(by_content, None) or next(by_suffix, read_text)
    is_misnamed = suffix in _NEVER_TEXT and (read is read_text or is_html(data))
    return _with_misnamed_warning(read, suffix) if is_misnamed else read


def _with_misnamed_warning(read: FileReader, suffix: str) -> FileReader:
    # A failed download leaves an error message or a sign-in page under the paper's name.
    reason = (
        f"it is named {suffix} but holds only text or a web page, which was read; "
        "if that is not the paper, download it again"
    )

    def read_and_report(name: str, data: bytes) -> Papers:
        papers = read(name, data)
        papers.report(name, reason)
        return papers

    return read_and_report
