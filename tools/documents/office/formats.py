"""Recognise an office file by its bytes, and choose its reader."""

import io
import re
import zipfile
from pathlib import PurePosixPath

from ..document import FileFormat, Papers
from ..limits import DAMAGED, UnreadableError
from ..text import read_text
from .delimited import read_delimited
from .doc import read_doc
from .docx import read_docx
from .html import read_html
from .ods import read_ods
from .odt import read_odt
from .package import LOCKED, OfficePackage, local_name
from .rtf import read_rtf
from .xlsx import read_xlsx

_FIRST_MEMBER = re.compile(
    rb"PK\x03\x04.{26}(?:\[Content_Types\]\.xml|_rels/\.rels|docProps/|word/\w+\.xml|xl/|mimetype)", re.DOTALL
)
_HTML = re.compile(
    rb"\s*(?:<\?xml[^>]{0,200}>\s*)?(?:<!--(?:(?!-->).)*-->\s*){0,5}<(?:!doctype\s+html|html|head|body)[\s>]",
    re.IGNORECASE | re.DOTALL,
)

_OTHER = "it is a kind of office file that Actby does not read, such as slides; save it as PDF"
_OLD_EXCEL = "it is in Excel's old format (.xls); open it and save it as .xlsx"
# The stream that marks each old binary or locked format, and why that format is refused.
_LEGACY = {
    "EncryptedPackage": LOCKED,
    "Workbook": _OLD_EXCEL,
    "Book": _OLD_EXCEL,
    "PowerPoint Document": _OTHER,
}


def _is_package(data: bytes) -> bool:
    """An Office or OpenDocument file, as against an ordinary ZIP archive that may hold one."""
    if not data.startswith(b"PK\x03\x04"):
        return False
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = set(archive.namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return _FIRST_MEMBER.match(data) is not None
    return "[Content_Types].xml" in names or {"mimetype", "content.xml"} <= names


def is_compound_file(data: bytes) -> bool:
    """Whether the bytes are an OLE file, as old Office files and Outlook messages are."""
    return data.startswith(b"\xd0\xcf\x11\xe0")


def _legacy_stream(data: bytes) -> str | None:
    """The stream that marks an old binary or a locked Office file. Outlook messages have none."""
    if not is_compound_file(data):
        return None
    import olefile

    try:
        with olefile.OleFileIO(io.BytesIO(data)) as container:
            return next((stream for stream in ("WordDocument", *_LEGACY) if container.exists(stream)), None)
    except Exception:  # olefile raises many kinds for a damaged file.
        return None


def _is_legacy(data: bytes) -> bool:
    return _legacy_stream(data) is not None


def _is_rtf(data: bytes) -> bool:
    return re.match(rb"(?:\xef\xbb\xbf)?\s*\{\\rtf", data[:64]) is not None


def is_html(data: bytes) -> bool:
    """Whether the bytes start as a web page does."""
    # Without its mark and its zero bytes, the start of UTF-16 or UTF-32 markup is plain ASCII.
    start = data[:4096].replace(b"\x00", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return _HTML.match(start) is not None


def _read_package(name: str, data: bytes) -> Papers:
    package = OfficePackage(data)
    if "mimetype" in package.names:
        return _read_open_document(name, package)
    main = next(iter(package.linked("", "officeDocument")), None)
    if main is None:
        raise UnreadableError(DAMAGED)
    if main.endswith(".bin"):
        raise UnreadableError("it is a binary workbook (.xlsb); open it and save it as .xlsx")
    root = package.xml(main)
    if reader := {"document": read_docx, "workbook": read_xlsx}.get(local_name(root)):
        return reader(name, package, main, root)
    raise UnreadableError(_OTHER)


def _read_open_document(name: str, package: OfficePackage) -> Papers:
    manifest = "META-INF/manifest.xml"
    if manifest in package.names and b"encryption-data" in package.read(manifest):
        raise UnreadableError(LOCKED)
    kind = package.read("mimetype")
    if b"opendocument.text" in kind:
        return read_odt(name, package)
    if b"opendocument.spreadsheet" in kind:
        return read_ods(name, package)
    raise UnreadableError(_OTHER)


def _read_legacy(name: str, data: bytes) -> Papers:
    if (stream := _legacy_stream(data)) == "WordDocument":
        return read_doc(name, data)
    raise UnreadableError(_LEGACY.get(stream or "", _OTHER))


def _read_mislabelled(name: str, data: bytes) -> Papers:
    """A file with an office suffix and other contents. Many systems export text or HTML under one."""
    suffix = PurePosixPath(name).suffix.lower()
    if data.startswith(b"PK") or is_compound_file(data):
        raise UnreadableError(DAMAGED)
    if b"<?xml" in data[:16]:
        raise UnreadableError("it is in an old XML format; open it and save it as .docx or .xlsx")
    if re.search(rb"(?i)<(?:table|p|div)[\s>]", data[:4096]):
        return read_html(name, data)
    return (read_delimited if suffix.startswith((".xls", ".ods")) else read_text)(name, data)


def _names_its_separator(data: bytes) -> bool:
    return re.match(rb'(?:\xef\xbb\xbf)?"?sep=.\"?[\r\n]', data[:16]) is not None


OFFICE_FORMATS = (
    FileFormat(_read_package, _is_package),
    FileFormat(_read_legacy, _is_legacy),
    FileFormat(read_rtf, _is_rtf),
    FileFormat(read_html, is_html, (".html", ".htm", ".xhtml")),
    FileFormat(read_delimited, _names_its_separator, (".csv", ".tsv", ".tab")),
    FileFormat(
        _read_mislabelled,
        suffixes=(".docx", ".docm", ".doc", ".odt", ".rtf", ".xlsx", ".xlsm", ".xls", ".ods"),
    ),
)
