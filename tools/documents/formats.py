"""Which reader a file needs. A new format is one module and one row here."""

import re
from collections.abc import Callable
from pathlib import PurePosixPath

from ..case.casefile.format import CASE_FILE
from .containers import is_zip, read_zip
from .document import Format, Papers, Reader, refused
from .limits import UnreadableError
from .mail.mime import is_eml, is_mbox, read_eml, read_mbox
from .mail.outlook import is_compound_file, read_msg
from .office.formats import OFFICE_FORMATS, is_html
from .pdf import is_pdf, read_pdf
from .scans.pictures import is_picture, read_picture
from .text import read_text


def _starts(pattern: bytes) -> Callable[[bytes], bool]:
    return lambda data: re.match(pattern, data[:1024], re.DOTALL) is not None


def _unsupported(kind: str, mend: str = "save it as PDF or plain text") -> Reader:
    def refuse(name: str, data: bytes) -> Papers:
        raise UnreadableError(f"it is {kind}, which Actby does not read; {mend}")

    return refuse


_NEVER_TEXT = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".gif", ".webp", ".bmp", ".zip", ".msg")
_FORMATS = (
    CASE_FILE,
    *OFFICE_FORMATS,
    Format(read_zip, is_zip),
    Format(read_msg, is_compound_file),
    Format(read_mbox, is_mbox, (".mbox",)),
    Format(read_eml, is_eml, (".eml", ".mht", ".mhtml")),
    Format(read_pdf, is_pdf),
    Format(read_picture, is_picture),
    Format(
        _unsupported("a HEIC or AVIF picture", "save it as JPEG or PNG"),
        _starts(rb"....ftyp(?:hei|mif|avif)"),
    ),
    Format(
        _unsupported("an archive other than ZIP", "unpack it and give the files"),
        _starts(rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b"),
    ),
    Format(
        _unsupported("an Outlook data file", "save the emails one by one"), _starts(rb"!BDN|\x78\x9f\x3e\x22")
    ),
    Format(_unsupported("a data file"), suffixes=(".jsonl", ".xml", ".ics")),
)


def reader_for(name: str, data: bytes) -> Reader:
    """Content decides first, then the suffix. Anything else is tried as text."""
    suffix = PurePosixPath(name).suffix.lower()
    by_content = (kind.read for kind in _FORMATS if kind.has_content(data))
    by_suffix = (kind.read for kind in _FORMATS if suffix in kind.suffixes)
    read = next(by_content, None) or next(by_suffix, read_text)
    is_misnamed = suffix in _NEVER_TEXT and (read is read_text or is_html(data))
    return _doubted(read, suffix) if is_misnamed else read


def _doubted(read: Reader, suffix: str) -> Reader:
    """A failed download leaves an error message or a sign-in page under the paper's name."""
    reason = (
        f"it is named {suffix} but holds only text or a web page, which was read; "
        "if that is not the paper, download it again"
    )

    def read_and_report(name: str, data: bytes) -> Papers:
        papers = read(name, data)
        papers.extend(refused(name, reason))
        return papers

    return read_and_report
